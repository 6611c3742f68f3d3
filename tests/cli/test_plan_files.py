"""Plans out: what a spreadsheet shows of them, and that each one reads back."""

import csv
import re
import zipfile
from datetime import datetime
from xml.etree import ElementTree

import openpyxl
import pytest

from books import PLAN, RULES, batches_in, gives_the_plan, save, text
from program import ROOT, answer, rows, run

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
    assert book.sheetnames == ["Summary", "By batch", "By order"]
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
