"""The one call, through --request."""

import base64
import gzip
import json
from datetime import datetime
from pathlib import Path

import openpyxl
import pytest

from program import MILL, ROOT, answer, run, write

SAVED = ROOT / "tests/data/saved/format-1.week.json"
ORDERS = [{"order": name, "quantity": 4, "grade": grade} for name, grade in zip("abcd", "XYXY", strict=True)]
EXPORT = "Order;Qty;Due;Note\nA;1,5;25.01.2027;first\nB;2,5;26.01.2027;\nC;3;27.01.2027;last\nTotal;7;;\n"


def ask(request, *words, command="solve", code=0):
    text = request if isinstance(request, str) else json.dumps(request)
    return json.loads(run(command, "--request", "-", *words, input=text, code=code).stdout)


def company(solved):
    batches = {}
    for row in solved["plan"]:
        batches[row["batch"]] = batches.get(row["batch"], "") + row["order"]
    return sorted(batches.values())


def test_a_request_is_answered_as_the_files_are():
    by_files = answer("solve", *MILL, "--work-limit", 10**6, "--output", "-")
    orders = {"name": MILL[0], "base64": base64.b64encode(gzip.compress(Path(MILL[0]).read_bytes())).decode()}
    settings = {"capacity": 250, "same": "grade", "within": ["width=100", "due=7d"], "work_limit": 1e6}
    by_request = ask({"orders": orders, "settings": settings})
    assert by_request.keys() == by_files.keys() and by_request["plan"] == by_files["plan"] != []


def test_numbers_keep_their_digits():
    digits = "0.123456789012345678"
    request = f'{{"orders": [{{"order": "a", "quantity": {digits}}}], "settings": {{"capacity": {digits}}}}}'
    assert f'"quantity": {digits}' in run("solve", "--request", "-", input=request).stdout


@pytest.mark.parametrize(
    ("more", "expected"),
    [
        ({"pairs": [{"first": "a", "second": "d"}]}, ["ad", "b", "c"]),
        ({"lists": {"p": {"text": "first,second\nb,c\n"}}, "settings": {"pairs": "p"}}, ["a", "bc", "d"]),
        ({"allow": {"grade": {"text": "first,second\nX,X\n"}}}, ["ac", "bd"]),
        ({"plan": [{"batch": 7, "order": "b", "quantity": 4}], "marks": {"locked": [7]}}, ["b"]),
    ],
)
def test_lists_and_marks_bind(more, expected):
    solved = ask({"orders": ORDERS} | more, "--capacity", 8)
    assert set(expected) <= set(company(solved))


def test_a_request_opens_no_path_and_writes_none():
    write("pairs.csv", "first,second", "a,b")
    path = str(Path("pairs.csv").resolve())
    for more in ({"orders": path}, {"pairs": path}, {"settings": {"pairs": path}}, {"settings": {"start-from": path}}):
        assert "opens no path" in ask({"orders": ORDERS} | more, "--capacity", 8, code=2)["error"]["message"]
    for flag in ("output", "config"):
        assert "no setting" in ask({"orders": ORDERS, "settings": {flag: "x.csv"}}, code=2)["error"]["message"]
    assert not Path("x.csv").exists()
    assert company(ask({"orders": ORDERS}, "--capacity", 8, "--pairs", path)) == ["ab", "c", "d"]


@pytest.mark.parametrize(
    ("request_text", "words"),
    [
        ("", "damaged"),
        ("[]", "must be an object"),
        ('{"orders": [', "breaks off"),
        ('{"page": ' + "[" * 65 + "]" * 65 + "}", "limit of 64"),
        ('{"format": 2, "something new": 1}', "newer lotpack"),
        ('{"orders": [], "orders": []}', "twice"),
        ('{"capacity": 5}', 'belongs in "settings"'),
        ('{"settings": {"capacty": 5}}', 'Did you mean "capacity"'),
        ('{"settings": {"capacity": [5, 6]}}', "one value"),
        ('{"settings": {"whole": "yes"}}', "true or false"),
        ('{"orders": {"base64": "a?"}}', "not base64"),
        ('{"orders": [{"order": "' + "x" * 70_000 + '"}], "settings": {"capacity": 1}}', "64 KB"),
        ('{"marks": {"locked": ["x"]}}', "numbers of batches"),
    ],
    ids=lambda text: text[:30],
)
def test_a_malformed_request_is_explained(request_text, words):
    assert words in ask(request_text, code=2)["error"]["message"]


def test_edits_leave_the_total_of_the_file_true_and_reach_the_workbook():
    edits = [
        {"cells": {"Order": "R", "Qty": "0,25", "Due": "28.01.2027", "Note": "rush"}},
        {"order": "A", "cells": {"Qty": "4,5"}},
        {"order": "B", "cancel": True},
        {"order": "gone", "cells": {"Qty": "1"}},
        {"cells": {"Order": "C", "Qty": "9"}},
    ]
    request = {"orders": {"text": EXPORT}, "edits": edits, "settings": {"capacity": 10, "orders-per-batch": 3}}
    solved = ask(request, "--output", "plan.xlsx")
    assert {row["order"]: row["quantity"] for row in solved["plan"]} == {"A": 4.5, "C": 3, "R": 0.25}
    assert sum("by hand" in warning for warning in solved["warnings"]) == 2
    assert [[cell or None for cell in row] for row in openpyxl.load_workbook("plan.xlsx")["Order book"].values] == [
        ["in batches", "note", "Order", "Qty", "Due", "Note"],
        ["1", "changed", "A", 4.5, datetime(2027, 1, 25), "first"],
        [None, "cancelled", "B", 2.5, datetime(2027, 1, 26), None],
        ["1", None, "C", 3, datetime(2027, 1, 27), "last"],
        [None, "left out", "Total", 7, None, None],
        ["1", "added", "R", 0.25, datetime(2027, 1, 28), "rush"],
    ]


def test_typed_cells_join_a_workbooks_own_numbers_and_dates():
    orders = {"base64": base64.b64encode((ROOT / "tests/data/libreoffice/orders.xlsx").read_bytes()).decode()}
    request = {"orders": orders, "settings": {"capacity": 2000, "within": "due=7d"}}
    solved = ask(request | {"edits": [{"cells": {"order": "R", "quantity": "1.250", "due": "2027-01-25"}}]})
    assert solved["warnings"] == ask(request)["warnings"]
    assert [row["quantity"] for row in solved["plan"] if row["order"] == "R"] == [1.25]


@pytest.mark.parametrize(
    ("edit", "words"),
    [
        ({"cells": {"Qty": "1"}}, "needs its id"),
        ({"order": "A", "cells": {"Order": "Z"}}, "another id"),
        ({"order": "A", "cells": {"Qty": "soon"}}, "soon"),
        ({"order": "A", "cells": {"Colour": "red"}}, "no column"),
    ],
)
def test_a_wrong_edit_is_refused(edit, words):
    assert words in ask({"orders": {"text": EXPORT}, "edits": [edit]}, "--capacity", 9, code=2)["error"]["message"]


def test_a_week_saved_in_format_1_is_checked_and_planned_again():
    week = json.loads(SAVED.read_text())
    assert answer("check", SAVED)["valid"]
    solved = answer("solve", "--request", SAVED, "--work-limit", 10**6)
    assert (solved["locked"], solved["made"]) == (2, 1)
    assert "R-1" in {row["order"] for row in solved["plan"]}
    assert not ask(week | {"edits": []}, command="check", code=1)["valid"]
    run("solve", "--request", SAVED, "orders.csv", code=2)


def test_a_week_is_printed_as_it_was_saved_if_changes_are_dear():
    plan = [{"batch": number, "order": order["order"], "quantity": 4} for number, order in enumerate(ORDERS, 1)]
    week = {"lotpack": "week", "orders": ORDERS, "settings": {"capacity": 8}, "plan": plan}
    assert ask(week)["batches"] == 2
    assert ask(week, "--change-cost", "1e9", "--output", "plan.sheets.html")["plan"] == plan
    assert 'data-opens="sheets"' in Path("plan.sheets.html").read_text()
