"""The page of lotpack-web, in Chromium."""

import csv
import io
import re

import openpyxl
import pandas
import pytest
from page_steps import add_rule, checked, download, drop, press, settle
from playwright.sync_api import expect
from support import EXAMPLE, HOSTILE, WORKBOOKS, web_server


@pytest.fixture(scope="module")
def address():
    with web_server("--max-upload", "1") as (address, _):
        yield address


@pytest.fixture
def page(page, address):
    page.goto(address)
    return page


def test_from_a_dropped_workbook_to_a_checked_plan(page, tmp_path, example):
    orders = tmp_path / "book.xlsx"
    workbook = openpyxl.Workbook()
    workbook.active.append(["Made-up orders follow."])
    sheet = workbook.create_sheet("Week 3")
    for row in [
        ["Order No", "Qty (t)", "grade", "width", "due"],
        *pandas.read_csv(EXAMPLE, parse_dates=["due"]).values,
    ]:
        sheet.append(list(row))
    workbook.save(orders)

    drop(page, orders.name, orders.read_bytes())
    expect(page.locator("th small")).to_contain_text(["order id", "quantity", "text, ", "numbers, ", "dates, "])
    page.get_by_label("Capacity of a batch").fill("250")
    add_rule(page, "grade")
    add_rule(page, "width", "100")
    add_rule(page, "due", "7d")
    page.get_by_label("Time limit").fill("1")
    press(page, "Solve")
    report = page.locator("#view")
    expect(report).to_contain_text(re.compile("Week 3.*due at most 7 days apart", re.DOTALL))
    batches = int(report.locator("h1").inner_text().split()[0])
    assert example.lower_bound <= batches < example.unconsolidated
    assert checked(page, "Excel", orders) == checked(page, "CSV", orders) == batches
    assert f"{batches} batches" in download(page, "Download report", tmp_path).read_text()


def test_the_example_and_a_change_after_its_plan(page):
    press(page, "Take the example")
    expect(page.locator("#rules li")).to_have_count(3)
    page.get_by_label("Time limit").fill("0.2")
    page.get_by_label("Time limit").press("Enter")
    expect(page.locator("#view").locator(".rules")).to_contain_text("width at most 100 apart")
    page.get_by_label("Capacity of a batch").fill("200")
    page.get_by_label("Capacity of a batch").blur()
    expect(page.locator("#faults")).to_contain_text("above the capacity of 200")


@pytest.mark.parametrize(
    ("kind", "usual", "other"), [("Trucks", "leave-rest", "min-piece"), ("Cutting", "units", "together")]
)
def test_each_kind_of_work_has_its_fields_and_its_example(page, kind, usual, other):
    page.get_by_label(kind).check()
    press(page, "Take the example")
    expect(page.locator(f"[name={usual}]")).to_be_visible()
    expect(page.locator(f"[name={other}]")).to_be_hidden()
    page.get_by_label("Time limit").fill("0.2")
    press(page, "Solve")
    expect(page.locator("#view h1")).to_contain_text("batches")


@pytest.mark.parametrize("name", ["orders.xls", "orders.ods"])
def test_other_workbooks(page, name):
    settle(page)
    page.set_input_files("#file", WORKBOOKS / name)
    page.get_by_label("Capacity of a batch").fill("2000")
    press(page, "Solve")
    assert checked(page, "CSV", WORKBOOKS / name) == 4


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "empty"),
        (bytes.fromhex("d0cf11e0a1b11ae1") + bytes(600), "damaged"),
        (b"x" * 1_000_001, "larger than 1 MB"),
    ],
    ids=["empty", "xls", "large"],
)
def test_a_bad_file_is_explained_beside_it(page, content, message):
    drop(page, "orders.dat", content)
    expect(page.locator("#book-error")).to_contain_text(message)


def test_errors_appear_beside_their_causes_and_the_form_keeps_its_text(page):
    drop(page, "orders.csv", "order,quantity,width,depth\na,1,10,1\nb,soon,20,1\nc,1,15,1\n")
    page.get_by_label("Capacity of a batch").fill("lots")
    add_rule(page, "depth", "5")
    add_rule(page, "width", "far")
    press(page, "Solve")
    expect(page.locator(".field:has([name=capacity]) .error")).to_contain_text("lots")

    page.get_by_label("Capacity of a batch").fill("2")
    press(page, "Solve")
    expect(page.locator("#rules li").last.locator(".error")).to_contain_text("far")
    expect(page.get_by_label("Limit", exact=True).last).to_have_value("far")

    page.get_by_label("Limit", exact=True).last.fill("10")
    press(page, "Solve")
    expect(page.locator("section:has(#drop) .error")).to_contain_text(re.compile("row 3.*soon", re.I | re.DOTALL))

    page.get_by_label("Skip rows").check()
    press(page, "Solve")
    expect(page.locator("#view").locator("#skipped")).to_contain_text("Row 3")
    expect(page.locator(".error")).to_have_count(0)


def test_users_text_stays_text_at_phone_width(page, tmp_path):
    page.set_viewport_size({"width": 360, "height": 700})
    text = io.StringIO()
    csv.writer(text).writerows([["order", "quantity", HOSTILE[0]], *([order, 1, HOSTILE[1]] for order in HOSTILE)])
    (tmp_path / "orders.csv").write_text(text.getvalue())
    drop(page, f"{HOSTILE[1]}.csv", text.getvalue())
    expect(page.locator("#preview td:first-child")).to_have_text(HOSTILE)
    page.get_by_label("Capacity of a batch").fill("2")
    add_rule(page, HOSTILE[0])
    press(page, "Solve")
    report = page.locator("#view")
    expect(report.locator(".rules")).to_contain_text(f"same {HOSTILE[0]}")
    assert page.locator("img").count() == 0
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    assert checked(page, "Excel", tmp_path / "orders.csv") == 2


def test_a_doubt_names_the_field_that_settles_it_and_goes_once_settled(page):
    drop(page, "orders.csv", "order,Qty (t),Qty (kg)\na,1,1000\n")
    expect(page.locator("#book-warnings")).to_contain_text("name one with “Quantity”")
    page.locator("select[name=quantity]").select_option("Qty (t)")
    expect(page.locator("#book-warnings li")).to_have_count(0)
