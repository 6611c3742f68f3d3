"""Small problems that other tools get wrong, and the paper's examples."""

from fractions import Fraction

import pytest

from program import answer, book, checked_count, rows, run, write


def proven(*flags):
    summary = answer("solve", "orders.csv", *flags, "--output", "plan.csv")
    assert (summary["status"], summary["stopped_by"]) == ("optimal", "finished")
    assert answer("check", "orders.csv", "plan.csv", *flags)["batches"] == summary["batches"]
    return summary["batches"]


def pairs(*listed):
    return ["--pairs", write("pairs.csv", "first,second", *(f"o{a},o{b}" for a, b in listed))]


def loads():
    total = {}
    for row in rows("plan.csv"):
        total[row["batch"]] = total.get(row["batch"], 0) + Fraction(row["quantity"])
    return list(total.values())


@pytest.mark.parametrize(
    ("quantities", "flags", "batches"),
    [
        ("30 3 4", "--capacity 20", 2),
        ("30 20 10 6 3 3", "--capacity 24 --orders-per-batch 1", 7),
        ("30 20 10 6 3 3", "--capacity 24", 4),
        ("30 20 10 6 3 3", "--capacity 24 --orders-per-batch 3", 3),
        ("15 " * 7, "--capacity 53", 4),
        ("15 " * 7, "--capacity 53 --orders-per-batch 3", 3),
        ("15 " * 7, "--capacity 53 --orders-per-batch 4", 2),
        ("62.23", "--capacity 1.27", 49),
        ("2.1", "--capacity 0.3", 7),
        ("3.4 2.9", "--capacity 5", 2),
        ("1/3 2/3", "--capacity 1", 1),
        ("24 42", "--capacity 20", 4),
        ("0", "--capacity 20", 0),
        ("9030", "--capacity 100", 91),
        ("6 6 6", "--capacity 10", 2),
        ("6 6 6", "--capacity 10 --min-piece 4", 3),
        ("10", "--capacity 010", 1),
    ],
)
def test_all_orders_compatible(quantities, flags, batches):
    book(*quantities.split())
    assert proven(*flags.split()) == batches == checked_count(flags.split())


def test_compatibility_is_not_transitive():
    book(3, 3, 3)
    assert proven("--capacity", 10, "--orders-per-batch", 3, *pairs((0, 1), (1, 2))) == 2


def test_equal_batches_are_stated_once():
    run("solve", book(9030), "--capacity", 100, "--compact", "--output", "plan.csv")
    assert sorted((row["quantity"], row["repeat"]) for row in rows("plan.csv")) == [("100", "89"), ("65", "2")]


def test_due_dates_keep_orders_apart():
    days = ["a,30,2027-01-01", "b,30,2027-01-03", "c,20,2027-01-20", "d,20,2027-01-22"]
    write("orders.csv", "order,quantity,due", *days)
    assert proven("--capacity", 50) == 2
    assert proven("--capacity", 50, "--within", "due=7d") == 3


def test_minimum_fill_is_met_by_moving_quantity():
    book(60)
    assert proven("--capacity", 50, "--min-fill", 25) == 2
    assert all(25 <= load <= 35 for load in loads())


def test_minimum_fill_needs_the_least_surplus():
    book(150)
    assert proven("--capacity", 100, "--min-fill", 90) == 2
    assert sum(max(0, 90 - load) for load in loads()) == 30
    assert answer("solve", "orders.csv", "--capacity", 100, "--min-fill", 90)["surplus"] == 30


def test_a_lock_keeps_its_batch_and_number():
    book(6, 6, 4, 4)
    assert proven("--capacity", 10, "--lock", write("lock.csv", "batch,order,quantity", "7,o2,4", "7,o3,4")) == 3
    assert {row["order"] for row in rows("plan.csv") if row["batch"] == "7"} == {"o2", "o3"}


@pytest.mark.parametrize(
    ("quantities", "capacity", "listed", "best", "method", "constructed"),
    [
        ((4, 10, 6), 12, ((0, 1), (1, 2)), 2, "matching", 3),
        ((6, 6, 6, 4, 4), 10, ((0, 3), (1, 4)), 3, "halves", 5),
    ],
)
def test_guaranteed_methods_at_their_worst(quantities, capacity, listed, best, method, constructed):
    flags = ["--capacity", capacity, *pairs(*listed)]
    assert answer("solve", book(*quantities), *flags, "--method", method)["constructed"] == constructed
    assert proven(*flags) == best
