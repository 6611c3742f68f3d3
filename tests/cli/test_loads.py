"""Vessels and the rules on loads, from the command. The solver's own tests are in tests/solve."""

import csv
import io
from pathlib import Path

import openpyxl
import pytest

from program import MILL, answer, book, rows, run, write

ANY = ["--orders-per-batch", "unlimited"]
FLEET = ["vessel,capacity,cost,count", "own,10,4,1", "hired,10,7,", "van,3,2,"]


def table(*lines):
    return write("orders.csv", *lines)


def fleet(*lines):
    return ["--vessels", write("vessels.csv", *(lines or FLEET))]


def causes(*words):
    return [fault["cause"] for fault in answer("check", *words, code=1)["faults"]]


def test_two_capacities_are_filled_by_a_cycle():
    orders = table("order,qty,volume", "steel,15,5", "foam,5,15")
    assert answer("solve", orders, "--capacity", 10, "--limit", "volume=10", "--output", "plan.csv")["batches"] == 2
    assert [row["quantity"] for row in rows("plan.csv")] == ["2.5", "7.5"] * 2


def test_only_thirds_fill_three_batches():
    flags = [table("order,qty,volume", "a,10,30"), "--capacity", 10, "--limit", "volume=10"]
    assert answer("solve", *flags, "--output", "plan.csv")["status"] == "optimal"
    assert [row["quantity"] for row in rows("plan.csv")] == ["10/3"] * 3
    plan = write(
        "near.csv",
        "batch,order,quantity",
        "1,a,3.333333333333333333334",
        "2,a,3.333333333333333333333",
        "3,a,3.333333333333333333333",
    )
    assert causes(flags[0], plan, *flags[1:]) == ["over_limit"]


def test_no_cost_grows_with_units_or_batches():
    orders = table("order,qty,bars", "a,3,1000000000000", "b,7,1")
    assert answer("solve", orders, "--capacity", 10, "--units", "bars")["batches"] == 333_333_333_334
    assert answer("solve", book(10**13 + 3), *fleet())["cost"] == 4 + 2 * ((10**13 + 3 - 10) // 3)


def test_a_tolerance_saves_a_batch_and_a_filler_comes_before_surplus():
    orders = table("order,qty,least,grade", "a,11,10,X", "b,4,,Y", "filler,20,0,Y", "other,5,0,Z")
    flags = ["--capacity", 10, "--at-least", "least", "--same", "grade", "--min-fill", 8]
    result = answer("solve", orders, *flags, "--output", "plan.csv")
    assert (result["batches"], result["status"], result["surplus"], result["open"]) == (2, "optimal", 0, 20)
    assert {row["order"]: row["quantity"] for row in rows("plan.csv")} == {"a": "10", "b": "4", "filler": "6"}


@pytest.mark.parametrize("flags", [[], ["--totals"], ["--step", 300]])
def test_a_limit_on_the_units_counts_them(flags):
    flags = [table("order,kg,pallets", "a,500,10", "b,400,12"), "--capacity", 24000, "--units", "pallets", *flags]
    for most, batches in ((22, 1), (21, 2), (5, 5)):
        limit = ["--limit", f"pallets={most}"]
        assert answer("solve", *flags, *limit, "--output", "plan.csv")["batches"] == batches
        assert answer("check", flags[0], "plan.csv", *flags[1:], *limit)["batches"] == batches
    run("solve", *flags, "--output", "plan.csv")
    assert causes(flags[0], "plan.csv", *flags[1:], "--limit", "pallets=21") == ["over_limit"]


def test_totals_are_shared_by_the_units_of_their_row():
    flags = [table("order,weight,n,volume", "a,100,3,6", "b,40,2,8"), "--units", "n", "--totals", "--capacity", 70]
    result = answer("solve", *flags, "--output", "plan.csv")
    assert (result["planned"], result["batches"]) == (140, 3)
    assert sum(int(row["units"]) for row in rows("plan.csv")) == 5
    assert answer("solve", *flags, "--limit", "volume=4")["batches"] == 4


def test_quantities_that_look_like_totals_are_warned_of():
    flags = ["--units", "n", "--capacity", 9000]
    totals = table("order,kg,n", "a,810,1", "b,7900,10", "c,3100,4")
    assert "--totals" in run("solve", totals, *flags).stderr
    assert "--totals" not in run("solve", totals, *flags, "--totals").stderr
    assert "--totals" not in run("solve", table("order,kg,n", "a,810,1", "b,790,10", "c,310,4"), *flags).stderr
    assert "--totals" in run("solve", table("order,Total weight,n", "a,810,2"), *flags).stderr


@pytest.mark.parametrize(
    ("flags", "left"),
    [
        (["--tolerance", "10%"], 10),
        (["--tolerance", "10"], 10),
        (["--tolerance", "Tol %"], 10),
        (["--tolerance", "signed"], 10),
        (["--at-least", "least"], 10),
        (["--tolerance", "4%"], 0),
    ],
)
def test_an_order_may_fall_short_by_a_share(flags, left):
    orders = table("order,qty,Tol %,signed,least", "a,110,10,10%,90%", "b,100,,,100")
    result = answer("solve", orders, "--capacity", 100, *flags)
    assert (result["batches"], result["open"]) == (2 if left else 3, left)


@pytest.mark.parametrize(
    ("flags", "expected"),
    [
        (["--at-least", "Tol %"], "--tolerance"),
        (["--tolerance", "101%"], "0% to 100%"),
        (["--tolerance", "much"], "above 100%"),
        (["--tolerance", "amount"], "no percentage"),
        (["--tolerance", "5", "--at-least", "95%"], "one of them"),
        (["--totals"], "--units too"),
        (["--units", "none", "--totals"], "row 2"),
    ],
)
def test_a_share_or_total_that_cannot_be_meant_is_refused(flags, expected):
    orders = table("order,qty,Tol %,much,amount,none", "a,110,10,120,5 t,0")
    assert expected in run("solve", orders, "--capacity", 100, "--quantity", "qty", *flags, code=2).stderr


def test_a_plan_names_its_vessels_and_reads_back_in_every_format():
    flags = [book(10, 9, 2), *fleet()]
    result = answer("solve", *flags, "--output", "plan.csv", "--output", "plan.xlsx", "--output", "plan.json")
    assert (result["cost"], result["cost_bound"], result["status"]) == (12, 12, "optimal")
    assert sum(vessel["cost"] for vessel in result["vessels"]) == 12
    for name in ("plan.csv", "plan.xlsx", "plan.json"):
        checked = answer("check", flags[0], name, *flags[1:])
        assert (checked["cost"], checked["status"]) == (12, "optimal")


def test_each_new_fault_is_found():
    orders = table("order,qty,n,stop,site", "a,2,3,p,N", "b,1,1,q,N", "c,1,1,r,S")
    flags = ["--units", "n", "--distinct", "stop=2", "--most-pieces", 1, "--vessel-for", "site", *ANY]
    flags += fleet("vessel,capacity,count,site", "north,9,1,N", "any,9,,")
    plan = write(
        "plan.csv",
        "batch,order,quantity,vessel",
        "1,a,3,north",
        "1,b,1,north",
        "1,c,1,north",
        "2,a,2,north",
        "3,a,1,boat",
    )
    wanted = ["too_many_values", "cut_unit", "too_many_pieces", "unknown_vessel", "wrong_vessel", "too_few_vessels"]
    assert causes(orders, plan, *flags) == wanted


def test_a_capacity_for_each_grade_keeps_the_guarantee_and_one_vessel_the_plan():
    grades = sorted({row["grade"] for row in rows(MILL[0])})
    each = fleet("vessel,capacity,grade", *(f"for {grade},250,{grade}" for grade in grades))
    matched = answer("solve", *MILL, "--method", "matching")["constructed"]
    assert answer("solve", *MILL, *each, "--vessel-for", "grade", "--method", "matching")["constructed"] == matched
    run("solve", *MILL, "--output", "plain.csv")
    run("solve", *MILL, *fleet("capacity", "250"), "--output", "one.csv")
    assert [row | {"vessel": "250"} for row in rows("plain.csv")] == rows("one.csv")


@pytest.mark.parametrize("cost", ["$1200.50", '"€ 1.200,50"', "EUR 1200.5", "1200.50 €", '"US$1,200.50"'])
def test_a_cost_may_have_a_currency(cost):
    assert answer("solve", book(1), *fleet("capacity,cost", f"5,{cost}"))["cost"] == 1200.5


def test_two_currencies_are_refused():
    assert answer("solve", book(1), *fleet("capacity,cost", "5,$4", "6,£5"), code=2)["error"]["row"] == 3


def test_locked_batches_use_up_their_vessels():
    lock = write("lock.csv", "batch,order,quantity,vessel", "5,o0,1,own")
    assert answer("solve", book(11), *fleet(), "--lock", lock)["cost"] == 4 + 7


@pytest.mark.parametrize("lines", [["capacity,count", "10,2"], ["capacity,count", "10,1", "8,1"]])
def test_too_few_vessels_exit_3_with_the_remedy(lines):
    message = answer("solve", book(9, 9, 9), *fleet(*lines), code=3)["error"]["message"]
    assert "too few" in message and "a dear vessel with no count" in message


def test_an_order_that_no_batch_takes_is_named():
    orders = table("order,qty,n,site", "a,12,1,N", "b,1,1,S")
    assert '"a"' in answer("solve", orders, "--capacity", 10, "--units", "n", code=3)["error"]["message"]
    only_north = [*fleet("capacity,site", "20,N"), "--vessel-for", "site"]
    assert 'no vessel is for order "b"' in answer("solve", orders, *only_north, code=3)["error"]["message"]
    message = answer("solve", book(*[11] * 7, 3), "--capacity", 10, "--whole", code=3)["error"]["message"]
    assert "7 whole orders" in message and '"o4" and more' in message and "--most-pieces 1" in message


@pytest.mark.parametrize("line", ["b,0,1,1", "b,5,-1,1", "b,5,1,0.5", "b,,1,1", "b,five,1,1"])
def test_a_bad_vessel_is_refused_by_its_row(line):
    assert answer("solve", book(1), *fleet(*FLEET[:2], line), code=2)["error"]["row"] == 3


@pytest.mark.parametrize(
    ("flags", "line"),
    [
        (["--limit", "x=9"], "b,0,4"),
        (["--limit", "x=9"], "b,2,"),
        (["--limit", "x=9"], "b,2,-4"),
        (["--units", "x"], "b,2,1.5"),
        (["--units", "x"], "b,2,"),
        (["--at-least", "x"], "b,2,3"),
    ],
)
def test_a_bad_cell_is_refused_by_its_row(flags, line):
    error = answer("solve", table("order,qty,x", "a,5,1", line), "--capacity", 10, *flags, code=2)["error"]
    assert (error["row"], error["column"]) == (3, "x")


@pytest.mark.parametrize("flags", [["--limit", "x=4"], ["--units", "x"], ["--most-pieces", 1]])
def test_a_guaranteed_method_names_the_rule_that_it_cannot_honour(flags):
    orders = table("order,qty,x", "a,3,7", "b,14,1" if "--units" not in flags else "b,4,1", "c,2,2")
    error = answer("solve", orders, "--capacity", 10, "--method", "matching", *flags, code=2)["error"]
    assert flags[0] in error["message"]


def test_the_default_limit_says_what_it_costs_and_what_if_agrees():
    flags = [book(*[2] * 10), "--capacity", 10]
    assert answer("solve", *flags)["saved_without_order_limit"] == 3
    assert "--orders-per-batch" in run("solve", *flags).stdout
    assert "saved_without_order_limit" not in answer("solve", *flags, "--orders-per-batch", 2)
    asked = answer("what-if", *flags, "--time-limit", "1m")
    assert (asked["batches"], asked["without"]) == (
        5,
        [{"rule": "at most 2 orders in a batch", "batches": 2, "lower_bound": 2}],
    )


def test_what_if_drops_one_list_of_two():
    lists = [
        "--conflicts",
        write("one.csv", "a,b", "o0,o1"),
        "--conflicts",
        write("two.csv", "a,b", "o0,o1", "o1,o2", "o0,o2"),
    ]
    without = answer("what-if", book(1, 1, 1), "--capacity", 10, *ANY, *lists)["without"]
    assert {each["rule"][-7:]: each["batches"] for each in without} == {"two.csv": 2, "one.csv": 3}


def test_standard_output_has_the_plan_alone_and_shown_text_stays_text():
    orders = table("order,qty,customer", "a,4,=Alder", 'b,5,"Birch, Sons"')
    printed = run("solve", orders, "--capacity", 10, "--show", "customer", "--output", "-").stdout
    assert [row["customer"] for row in csv.DictReader(io.StringIO(printed))] == ["'=Alder", "Birch, Sons"]
    assert not Path("-").exists()


def test_explain_needs_no_capacity_and_knows_limits():
    orders = table("order,qty,volume", "a,400,6", "b,500,6")
    assert answer("explain", orders, "a", "b", "--whole")["compatible"]
    assert "12 of volume" in answer("explain", orders, "a", "b", "--whole", "--limit", "volume=10")["reasons"][0]


def test_printed_pages_have_a_title_and_break_between_batches():
    run("solve", book(*[4] * 300), "--capacity", 12, "--orders-per-batch", 3, "--output", "plan.xlsx")
    sheet = openpyxl.load_workbook("plan.xlsx")["By batch"]
    assert "orders.csv" in sheet.oddHeader.left.text and "&P" in sheet.oddFooter.right.text
    ends = [line.id for line in sheet.row_breaks.brk]
    assert len(ends) > 3 and all(sheet.cell(end, 1).value != sheet.cell(end + 1, 1).value for end in ends)
