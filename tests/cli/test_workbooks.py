"""Workbooks in: as openpyxl and LibreOffice write them, and files that only look like one."""

import re
import zipfile

import openpyxl
import pytest
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from books import HEADER, ORDERS, RULES, batches_in, gives_the_plan
from program import ROOT, answer, run

DATA = ROOT / "tests/data"
SHARED_ORDERS = ROOT.parent / "shared/data/orders"
SHEET = "xl/worksheets/sheet1.xml"


def workbook(cells=(HEADER, *ORDERS), change=lambda book: None):
    book = openpyxl.Workbook()
    for row in cells:
        book.active.append(row)
    change(book)
    book.save("orders.xlsx")
    return "orders.xlsx"


def with_cell(place, xml):
    """The workbook with one cell in a form that openpyxl does not write."""
    with zipfile.ZipFile(workbook()) as old, zipfile.ZipFile("changed.xlsx", "w") as new:
        for name in old.namelist():
            content = old.read(name).decode()
            if name == SHEET:
                content, count = re.subn(f'<c r="{place}".*?</c>', f'<c r="{place}" {xml}</c>', content)
                assert count == 1
            new.writestr(name, content)
    return "changed.xlsx"


def test_openpyxl():
    gives_the_plan(workbook())


def test_libreoffice_with_formulas_rich_text_and_a_cover_sheet():
    assert gives_the_plan(DATA / "libreoffice/orders.xlsx")["sheet"] == "Orders"


def test_dates_from_1904():
    name = workbook(change=lambda book: setattr(book, "epoch", CALENDAR_MAC_1904))
    gives_the_plan(name, "--output", "plan.xlsx")
    dates = {row[-1].date() for row in openpyxl.load_workbook("plan.xlsx")["By order"].iter_rows(2, values_only=True)}
    assert dates == {order[3] for order in ORDERS}


@pytest.mark.parametrize(
    ("place", "xml"),
    [
        ("A2", 't="inlineStr"><is><t>A1</t></is>'),
        ("A2", 't="inlineStr"><is><r><t>A</t></r><r><rPr><b/></rPr><t>1</t></r><rPh><t>x</t></rPh></is>'),
        ("A2", 't="str"><f>"A"&amp;1</f><v>A1</v>'),
        ("B2", "><f>1234+0.5</f><v>1234.5</v>"),
        ("B2", "><v>1234.4999999999998</v>"),
    ],
)
def test_kinds_of_cell(place, xml):
    gives_the_plan(with_cell(place, xml))


@pytest.mark.parametrize("xml", ["><f>1+1</f>", 't="e"><v>#REF!</v>'])
def test_a_formula_without_a_value_names_its_row(xml):
    assert "row 2" in run("solve", with_cell("B2", xml), *RULES, code=2).stderr


def test_sparse_cells():
    gives_the_plan(workbook([[], *([None, row[0], None, None, *row[1:]] for row in (HEADER, *ORDERS))]))


def test_several_sheets():
    def add_sheets(book):
        book.create_sheet("Notes", 0).append(["Made up"])
        later = book.create_sheet("Next week")
        later.append(HEADER)
        later.append(("B1", 5, *ORDERS[0][2:]))

    gives_the_plan(workbook(change=add_sheets))
    run("solve", "orders.xlsx", *RULES, "--sheet", "next week", "--output", "plan.csv")
    assert batches_in("plan.csv") == [{"B1": "5"}]
    assert "Next week" in run("solve", "orders.xlsx", *RULES, "--sheet", "June", code=2).stderr


def test_a_workbook_with_a_password_is_named():
    assert "without a password" in run("solve", DATA / "libreoffice/locked.xlsx", *RULES, code=2).stderr


@pytest.mark.skipif(not SHARED_ORDERS.is_dir(), reason="the public order books are not in this checkout")
@pytest.mark.parametrize(
    ("name", "flags", "constructed"),
    [
        (
            "brunel_supply_chain.xlsx",
            "--quantity,Unit quantity,--capacity,2000,--same,Customer,--same,Product ID",
            17451,
        ),
        (
            "truck_loads.csv",
            "--id,Item_ID,--quantity,Weight,--capacity,20000000,"
            "--same,Destination,--same,Danger_Type,--within,Deadline=1d",
            3654,
        ),
    ],
)
def test_public_order_books_as_they_are(name, flags, constructed):
    problem = [SHARED_ORDERS / name, *flags.split(",")]
    assert answer("solve", *problem, "--method", "matching", "--output", "plan.csv")["constructed"] == constructed
    run("check", *problem, "plan.csv")
