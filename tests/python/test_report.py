"""The HTML report, in Chromium."""

import re
from fractions import Fraction

import pytest
from playwright.sync_api import expect
from support import HOSTILE

import lotpack

ORDERS = {
    "order": ["a", "b", "c", "d", "e"],
    "quantity": [35, 5, 2, 7, 9],
    "grade": ["X", "X", "Y", "Z", "W"],
}


@pytest.fixture
def show(page, tmp_path):
    def show(result):
        result.plan.write(tmp_path / "plan.html")
        page.goto((tmp_path / "plan.html").as_uri())

    return show


@pytest.fixture
def small(show):
    show(lotpack.solve(ORDERS, capacity=10, same="grade"))


def names(page, within="#list"):
    return page.locator(f"{within} .name bdi").all_text_contents()


def test_the_answer_shows_without_scripts(browser):
    page = browser.new_page(java_script_enabled=False)
    page.set_content(lotpack.solve(ORDERS, capacity=10, same="grade", min_fill=4).plan.to_bytes("html").decode())
    expect(page.locator("h1")).to_have_text("7 batches for 5 orders")
    expect(page.locator("dl")).to_contain_text(re.compile("optimal.*82.8%.*same grade", re.DOTALL))
    page.close()


def test_choosing_an_order_lights_all_its_pieces(page, small):
    page.locator(".name", has_text="a").first.click()
    expect(page.locator("#list .bar .chosen")).to_have_count(2)
    expect(page.locator("#order dd")).to_have_text(["35", "X"])
    expect(page.locator("#order")).to_contain_text("Lies in 4 batches")


def test_search_filter_and_sort(page, small):
    page.get_by_label("Sort by").select_option(label="Fill, rising")
    assert names(page)[:3] == ["c", "d", "e"]
    page.get_by_label("Filter by").select_option(label="grade")
    page.locator("#value").select_option(label="X")
    assert set(names(page)) == {"a", "b"}
    expect(page.locator("#count")).to_have_text("4 of 7 batches")
    page.get_by_label("Search").fill("D")
    page.get_by_role("button", name="Show all batches").click()
    page.get_by_label("Search").fill("D")
    assert names(page) == ["d"]
    page.get_by_label("Search").fill("#7")
    expect(page.locator("#list .number")).to_contain_text(["7"])


def test_batches_are_grouped_sorted_and_found_by_their_facts(page, show):
    fleet = [{"vessel": "big", "capacity": 10, "cost": 7}, {"vessel": "small", "capacity": 5, "cost": 4}]
    show(lotpack.solve(ORDERS, vessels=fleet, same="grade"))
    big, small = (page.locator("#list .row", has_text=name).first.locator(".bar") for name in ("big", "small"))
    assert big.bounding_box()["width"] == pytest.approx(2 * small.bounding_box()["width"], abs=1)
    page.get_by_label("Group by").select_option("Vessel")
    expect(page.locator("#list .heading")).to_have_text(["Vessel big6 batches", "Vessel small1 batch"])
    page.get_by_label("Group by").select_option(label="Nothing")
    page.get_by_label("Sort by").select_option(label="Cost, rising")
    assert names(page)[0] == "c"
    page.get_by_label("Search").fill("small")
    expect(page.locator("#list .row")).to_have_text(re.compile("small.*Y.*2 of 5.*40%, 3 free4"))


def test_load_sheets_are_a_page_for_each_batch_with_its_lines_by_stop(page, tmp_path):
    orders = {"order": [*"abcd"], "quantity": [1.5, 2, 3.25, 20], "stop": ["Gouda", "Delft", "Gouda", "Breda"]}
    result = lotpack.solve(orders, capacity=10, orders_per_batch=3, distinct={"stop": 2}, most_pieces=1)
    result.plan.write(tmp_path / "plan.sheets.html")
    page.goto((tmp_path / "plan.sheets.html").as_uri())
    shared = page.locator(".sheet", has_text="Gouda")
    expect(shared.locator("tbody tr")).to_have_text(
        ["stop Delft2", "b2", "stop Gouda4.75", "a1.5", "c3.25", "Total6.75"]
    )
    assert len(re.findall(rb"/Type\s*/Page\b", page.pdf())) == 3
    page.get_by_role("button", name="Back to the plan").click()
    expect(page.locator("#list")).to_be_visible()


def test_empty_room_lone_orders_and_history(page, small):
    expect(page.locator("#room .shares > :is(bdi, span)")).to_have_text(
        ["Y", "8 in 1 batch", "Z", "3 in 1 batch", "W", "1 in 1 batch"]
    )
    page.get_by_text("Without a partner").click()
    page.get_by_text("Plan and bound").click()
    expect(page.locator("#lone button")).to_have_text(["c", "d", "e"])
    expect(page.locator("#history")).to_contain_text("Best plan: 7 batches")
    page.locator("#lone button").last.click()
    expect(page.locator("#order h3")).to_have_text("e")


def test_the_reasons_lead_to_their_orders(page, small):
    page.get_by_role("button", name="Why not fewer?").click()
    expect(page.locator("#bound-reasons")).to_be_in_viewport()
    expect(page.locator("#bound-reasons li p")).to_have_text(
        [
            "grade X: 2 orders of 40 need 4 batches of 10.",
            "3 orders (c, d, e) of 18 can share with none of each other, and need 3 batches.",
        ]
    )
    page.locator("#bound-reasons").get_by_role("button", name="d", exact=True).click()
    expect(page.locator("#order h3")).to_have_text("d")


def test_spellings_of_one_value_are_one(page, show):
    with pytest.warns(lotpack.InputWarning):
        show(
            lotpack.solve({"order": [*"abc"], "quantity": [6, 6, 10], "g": [*"xXy"]}, capacity=10, same="g", whole=True)
        )
    expect(page.locator("#room .shares > span")).to_have_text(["8 in 2 batches"])


def test_the_keyboard_chooses_and_clears(page, small):
    page.get_by_label("Sort by").select_option(label="Fill, rising")
    page.get_by_label("Sort by").focus()
    for key in ("Tab", "ArrowDown", "ArrowDown", "ArrowUp", "Enter"):
        page.keyboard.press(key)
    expect(page.locator("#order h3")).to_have_text("d")
    page.keyboard.press("Escape")
    expect(page.locator(".chosen")).to_have_count(0)


def test_users_text_stays_text_at_phone_width(page, show):
    column, long = HOSTILE[0], "long" * 60
    orders = {"order": [*HOSTILE, long, "<i>"], "quantity": [1, 1, 1, 1, 1, "<b>"], column: [*HOSTILE, column, "x"]}
    page.set_viewport_size({"width": 360, "height": 700})
    with pytest.warns(lotpack.InputWarning):
        show(lotpack.solve(orders, capacity=2, same=column, skip_invalid=True))
    assert sorted(names(page)) == sorted([*HOSTILE, long])
    page.locator(".name", has_text=column).click()
    expect(page.locator("#order dt").last).to_have_text(column)
    expect(page.locator("#skipped")).to_contain_text(re.compile("Row 6, <i>.*<b>"))
    expect(page.locator("#bound-reasons")).to_contain_text(f"{column} {column}: 2 orders")
    expect(page.locator("img, header b, #order b, #bound-reasons b")).to_have_count(0)
    assert page.evaluate("document.documentElement.scrollWidth") == 360


def test_quantities_and_counts_are_exact(page, show):
    show(lotpack.solve({"a": Fraction(2**60 + 1, 3)}, capacity="1/3"))
    expect(page.locator("#list .number")).to_contain_text(f"1–{2**60 + 1}")
    expect(page.locator("#list .name")).to_have_text(f"a 1/3 (1–{2**60 + 1} of {2**60 + 1})")


def test_dark_follows_the_system(page, small):
    def brightness():
        colour = page.evaluate("getComputedStyle(document.body).backgroundColor")
        return sum(map(int, re.findall(r"\d+", colour)))

    light = brightness()
    page.emulate_media(color_scheme="dark")
    assert brightness() < light / 4


def test_paper_gets_the_batches_that_are_out_of_sight(page, show):
    show(lotpack.solve({f"o{n}": 1 for n in range(100)}, capacity=1))
    page.evaluate("addEventListener('beforeprint', () => { window.rows = byId('printed').children.length; })")
    page.pdf()
    assert page.evaluate("rows") == 100 > len(names(page))


def test_a_huge_plan_draws_only_what_is_in_sight(page, show):
    count = 160_000  # Past the height at which the list scrolls faster than its scroll bar.
    show(lotpack.solve(dict.fromkeys(range(count), 1), capacity=1, orders_per_batch=1))
    page.locator("#list").press("End")
    expect(page.locator("#list .number").last).to_have_text(str(count))
    expect(page.locator("#list .active")).to_be_in_viewport()
    assert page.locator("#list .row").count() < 40
