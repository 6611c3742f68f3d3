"""Planning again on the page, in Chromium."""

import csv

import pytest
from page_steps import add_rule, checked, download, drop, press
from playwright.sync_api import expect
from support import CHECKOUT, EXAMPLE, command, web_server

DEPOT = CHECKOUT / "examples/depot"


@pytest.fixture(scope="module")
def address():
    with web_server() as (address, _):
        yield address


@pytest.fixture
def page(page, address):
    page.goto(address)
    return page


def solve(page, heading):
    press(page, "Solve")
    expect(page.frame_locator("#report").locator("h1")).to_contain_text(heading)
    expect(page.locator("#solve")).to_be_enabled()


def rows_of(plan, *batches):
    with plan.open() as file:
        return [row[:3] for row in csv.reader(file) if row[0] in batches]


def test_the_week_at_the_mill(page, tmp_path):
    orders = tmp_path / "orders.csv"
    orders.write_text(EXAMPLE.read_text())
    drop(page, "orders.csv", orders.read_text())
    page.get_by_label("Capacity of a batch").fill("250")
    for rule in [("grade",), ("width", "100"), ("due", "7d")]:
        add_rule(page, *rule)
    page.get_by_text("Cutting and filling").click()
    page.get_by_label("Smallest piece").fill("10")
    solve(page, "36 batches")
    cast = rows_of(download(page, "CSV", tmp_path), *"123456")
    monday = download(page, "Excel", tmp_path).read_bytes()

    page.get_by_text("Lock batches, or move").click()
    for batch in range(1, 7):
        page.get_by_label(f"Lock batch {batch}", exact=True).check()
    expect(page.locator("#lock-note")).to_contain_text("6 batches are locked")

    orders.write_text(orders.read_text() + "R-900,180,S235JR,1300,2027-01-14\n")
    drop(page, "orders.csv", orders.read_text())
    expect(page.locator("#book-note")).to_have_text("49 rows")
    drop(page, "monday.xlsx", monday)
    expect(page.locator("#verdict")).to_contain_text('order "R-900": planned 0, ordered 180')

    solve(page, "37 batches")
    expect(page.locator("#changes")).to_have_text("1 batch is new or changed: 37.")

    page.get_by_text("Ask why two orders").click()
    page.get_by_label("First order").fill("R-900")
    page.get_by_label("Second order").fill("A-104")
    press(page, "Ask")
    expect(page.locator("#reasons")).to_contain_text("due: 8 days apart, limit 7")

    page.get_by_label("Find").fill("#37")
    page.get_by_role("button", name="R-900 180").focus()
    page.keyboard.press("Enter")
    page.keyboard.type("20\n")
    expect(page.locator("#verdict")).to_contain_text("above the capacity of 250")
    expect(page.get_by_role("button", name="Download CSV")).to_be_disabled()
    press(page, "Undo")
    expect(page.locator("#verdict")).to_have_text("The plan is valid, with 37 batches.")

    assert checked(page, "CSV", orders) == 37
    assert rows_of(tmp_path / "plan.csv", *"123456") == cast


def test_pieces_are_dragged_and_cut_and_the_download_follows(page, tmp_path):
    drop(page, "orders.csv", "order,quantity\na,6.5\nb,6\nc,2\n")
    page.get_by_label("Capacity of a batch").fill("10")
    solve(page, "2 batches")
    page.get_by_text("Lock batches, or move").click()
    piece = page.get_by_role("button", name="c 2")
    target = "2" if piece.evaluate("piece => piece.closest('li').dataset.batch") == "1" else "1"
    piece.drag_to(page.locator(f"#edit-list li[data-batch='{target}']"))
    expect(page.locator("#changes")).to_contain_text("2 batches are new or changed")
    page.get_by_role("button", name="a 6.5").click()
    page.get_by_label("Amount of").fill("0.25")
    press(page, "Move")
    expect(page.locator("#verdict")).to_have_text("The plan is valid, with 3 batches.")
    plan = download(page, "CSV", tmp_path)
    assert rows_of(plan, "3") == [["3", "a", "0.25"]] and [target, "c", "2"] in rows_of(plan, target)


def test_settings_survive_a_reload_and_a_file_of_them_opens_no_path(page, tmp_path):
    pairs = tmp_path / "pairs.csv"
    pairs.write_text("first,second\na,b\n")
    book = "order,quantity\na,1\nb,1\nc,1\nd,1\n"
    drop(page, "orders.csv", book)
    expect(page.locator("#book-note")).to_have_text("4 rows")
    drop(page, "mill.toml", f'capacity = 9\npairs = ["{pairs}"]\n')
    expect(page.get_by_label("Capacity of a batch")).to_have_value("9")
    page.reload()
    drop(page, "orders.csv", book)
    expect(page.locator("#book-note")).to_have_text("4 rows")
    press(page, "Solve")
    expect(page.locator("#error")).to_contain_text("Complete this rule")
    with page.expect_file_chooser() as chooser:
        press(page, "Choose pairs.csv")
    chooser.value.set_files(pairs)
    solve(page, "3 batches")
    (tmp_path / "orders.csv").write_text(book)
    assert checked(page, "CSV", tmp_path / "orders.csv") == 3


def test_the_default_limit_is_named_as_a_field_and_what_if_counts_it(page):
    drop(page, "orders.csv", "order,quantity\n" + "".join(f"o{at},2\n" for at in range(10)))
    page.get_by_label("Capacity of a batch").fill("10")
    solve(page, "5 batches")
    expect(page.frame_locator("#report").locator(".answer .warnings")).to_contain_text("“Most orders in a batch”")
    press(page, "What do the rules cost?")
    expect(page.locator("#savings td")).to_have_text(["at most 2 orders in a batch", "3", "2", "2"])


def test_a_typed_fleet_is_planned_and_handed_to_the_command(page, tmp_path):
    drop(page, "export.csv", (DEPOT / "export.csv").read_text())
    expect(page.locator("#book-facts")).to_contain_text("semicolon")
    drop(page, "depot.toml", (DEPOT / "depot.toml").read_text())
    expect(page.locator("#rules li")).to_have_count(3)
    page.get_by_text("Several batch sizes").click()
    for number, cells in enumerate([("truck", "24000", "400", "82"), ("van", "1200", "120", "14")], 1):
        press(page, "Add a vessel")
        for name, cell in zip(("vessel", "capacity", "cost", "Volume"), cells, strict=True):
            page.get_by_label(f"{name} of vessel {number}").fill(cell)
    solve(page, "batches")
    expect(page.frame_locator("#report").locator(".vessels")).to_contain_text("24,000")
    download(page, "vessels", tmp_path)
    plan, settings = (download(page, name, tmp_path) for name in ("Excel", "settings"))
    assert command("check", DEPOT / "export.csv", plan, "--config", settings).returncode == 0


def test_the_preview_shows_what_was_understood_and_left_out(page):
    drop(page, "export.csv", "Note;Due;Order;Qty\nx;25.01.2027;A1;1.200,5\ny;03.02.2027;A2;7\n;;Total;1.207,5\n")
    expect(page.locator("#preview tbody tr").first.locator("td")).to_have_text(
        ["A1", "1200.5 from 1.200,5", "x", "2027-01-25 from 25.01.2027"]
    )
    expect(page.locator("#book-facts")).to_contain_text("Decimal mark: comma. Dates: day, month, year.")
    page.get_by_text("1 row is left out").click()
    expect(page.locator("#left-out-rows td").first).to_have_text("4")
