"""Plans out: what a spreadsheet shows of them, and that each one reads back."""

import csv
import re
import zipfile
from datetime import datetime
from xml.etree import ElementTree

import openpyxl
import pytest

from books import PLAN, RULES, batches_in, gives_the_plan, save, text
from program import ROOT, answer, rows, run, write

DATA = ROOT / "tests/data"
HOSTILE = [
    "=1+1",
    "+1",
    "-1",
    "@a",
    "'=1",
    "007",
    "1e3",
    'a,"b";c',
    "two\nlines",
    "\x1b[31m",
    "_x0041_",
    "Ж€",
    "<r>&</r>",
]


def hostile_book():
    return save(text([["order", "quantity"], *([name, 6] for name in HOSTILE)]))


def test_a_workbook_has_real_numbers_and_dates_under_frozen_filtered_headers():
    gives_the_plan(save(text()), "--output", "plan.xlsx")
    book = openpyxl.load_workbook("plan.xlsx")
    assert book.sheetnames == ["Summary", "By batch", "By order", "Batches", "Not planned", "Order book"]
    for sheet in book.worksheets[1:]:
        assert (sheet.freeze_panes, sheet.auto_filter.ref) == ("A2", sheet.dimensions)
    header, first, *_ = book["By batch"].values
    cells = dict(zip(header, first, strict=True))
    assert [cells[name] for name in ("order", "quantity", "grade", "due")] == [
        "A1",
        1234.5,
        "hard",
        datetime(2027, 1, 25),
    ]


def test_no_id_becomes_a_formula():
    run("solve", hostile_book(), "--capacity", 10, "--output", "plan.csv", "--output", "plan.xlsx")
    assert not [row for row in rows("plan.csv") if row["order"][0] in "=+-@"]
    for sheet in openpyxl.load_workbook("plan.xlsx"):
        assert not [cell for row in sheet for cell in row if cell.data_type == "f"]


@pytest.mark.parametrize("name", ["plan.csv", "plan.json", "plan.xlsx"])
def test_ids_come_back_unchanged(name):
    run("solve", hostile_book(), "--capacity", 10, "--output", name)
    assert answer("check", "orders.csv", name, "--capacity", 10)["valid"]


def test_control_characters_do_not_reach_the_terminal():
    done = run("solve", hostile_book(), "--capacity", 10)
    assert "[31m" in done.stdout and "\x1b" not in done.stdout + done.stderr


def test_a_plan_saved_again_by_openpyxl():
    gives_the_plan(save(text()), "--output", "plan.xlsx")
    openpyxl.load_workbook("plan.xlsx").save("saved.xlsx")
    assert answer("solve", "orders.csv", *RULES, "--start-from", "saved.xlsx")["changed"] == 0


def test_a_plan_saved_again_with_decimal_commas():
    gives_the_plan(save(text()))
    with open("plan.csv") as file:
        cells = [[cell.replace(".", ",") for cell in row] for row in csv.reader(file)]
    run("check", "orders.csv", save(text(cells, ";", "\r\n"), "utf-16", "saved.csv"), *RULES)


@pytest.mark.parametrize(
    "name", ["saved/plan.csv", "saved/compact.csv", "saved/plan.json", "saved/plan.xlsx", "libreoffice/plan.xlsx"]
)
def test_saved_plans_and_settings_open_whole(name):
    run("tidy", save(text()), DATA / name, "--config", DATA / "saved/settings.toml", "--output", "plan.csv")
    assert batches_in("plan.csv") == PLAN


@pytest.mark.parametrize("name", ["plan.csv", "plan.json", "plan.xlsx"])
def test_saved_plans_with_every_column_open_under_settings_with_every_key(name):
    saved = DATA / "saved/every_flag"
    problem = [saved / "orders.csv", "--config", saved / "settings.toml"]
    assert answer("check", *problem, saved / name)["valid"]
    again = answer("solve", *problem, "--start-from", saved / name)
    assert (again["batches"], again["changed"], again["locked"], len(again["skipped"])) == (6, 0, 1, 1)


@pytest.mark.parametrize("name", ["P&G orders", "&[Picture]", "&&G&F&", "&" * 200, "_x0041_é" * 20, "a" + "钢" * 60])
def test_a_files_name_is_only_text_in_the_page_header(name):
    run("solve", save(text(), name=f"{name}.csv"), *RULES, "--output", "plan.xlsx")
    with zipfile.ZipFile("plan.xlsx") as file:
        header = ElementTree.fromstring(file.read("xl/worksheets/sheet1.xml")).findtext(".//{*}oddHeader")
    assert len(header) <= 255
    title = re.fullmatch("&L((?:[^&]|&&)*)&R&A", header)[1].replace("&&", "&").replace("_x005F_", "_")
    assert f"Batch plan for {name}.csv".startswith(title) and len(title) > 20


def test_full_width_signs_of_a_formula_are_guarded():
    ids = ["＝1+1", "＋1", "－1", "＠a", "'＝1"]
    name = save(text([["order", "quantity"], *([order, 6] for order in [*ids, "Ａ＝1"])]))
    run("solve", name, "--capacity", 6, "--output", "plan.csv")
    assert {row["order"] for row in rows("plan.csv")} == {*(f"'{order}" for order in ids), "Ａ＝1"}
    run("check", name, "plan.csv", "--capacity", 6)


def test_a_duration_is_no_date_in_a_workbook():
    name = save(text([["order", "quantity", "wait"], ["a", 6, "25:30"]]))
    run("solve", name, "--capacity", 6, "--within", "wait=1h", "--output", "plan.xlsx")
    header, row = openpyxl.load_workbook("plan.xlsx")["By batch"].values
    assert row[header.index("wait")] == "25:30"


def test_a_batch_has_one_fill_and_a_piece_its_own_share_of_a_limit():
    write("orders.csv", "order,quantity,volume,grade", "a,4,15,X", "b,10,2,Y")
    flags = ["--capacity", 10, "--limit", "volume=10", "--same", "grade", "--most-batches", 2, "--leave-rest"]
    lock = write("lock.csv", "batch,order,quantity", "1,a,2", "2,b,10")
    answer("solve", "orders.csv", *flags, "--lock", lock, "--output", "plan.xlsx")
    book = openpyxl.load_workbook("plan.xlsx")
    pieces, batches, left = (
        [dict(zip(next(sheet.values), row, strict=True)) for row in list(sheet.values)[1:]]
        for sheet in (book["By batch"], book["Batches"], book["Not planned"])
    )
    assert [(row["volume"], row["batch fill"]) for row in pieces] == [(7.5, 0.75), (2, 1)]
    assert [(row["grade"], row["fill"], row["free"]) for row in batches] == [("X", 0.75, 8), ("Y", 1, 0)]
    assert [(row["order"], row["not planned"], row["reason"]) for row in left] == [("a", 2, "the vessels ran out")]


def test_a_wide_sheet_goes_on_to_further_pages_and_does_not_shrink():
    names = [f"a rather long name {n}" for n in range(20)]
    write("orders.csv", ",".join(["order", "quantity", *names]), ",".join(["a", "1", *names]))
    run("solve", "orders.csv", "--capacity", 1, *(f"--show={name}" for name in names), "--output", "plan.xlsx")
    for sheet in openpyxl.load_workbook("plan.xlsx").worksheets[1:]:
        assert sheet["A1"].font.size * sheet.page_setup.scale / 100 >= 8 and sheet.print_title_cols
        assert not (sheet.sheet_properties.pageSetUpPr and sheet.sheet_properties.pageSetUpPr.fitToPage)
