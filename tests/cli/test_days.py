"""Which vessel makes a batch, and under which number. All orders and vessels are made up."""

import pytest

from program import answer, book, checked_count, rows, run, write


def vessels_of(name="plan.csv"):
    return {row["order"]: row["vessel"] for row in rows(name)}


def numbers_of(name="plan.csv"):
    return {row["order"]: int(row["batch"]) for row in rows(name)}


def dated_orders():
    lines = ["a,8,2027-01-05,2027-01-06", "b,8,,2027-01-04", "c,8,2027-01-06,"]
    return write("orders.csv", "order,quantity,ready,due", *lines)


def days(*names):
    lines = (f"{name},10,1,2027-01-0{4 + at}" for at, name in enumerate(names))
    return write("fleet.csv", "vessel,capacity,count,date", *lines)


def test_each_day_takes_the_orders_that_it_may():
    flags = ["--vessels", days("Mon", "Tue", "Wed"), "--vessel-when", "ready:due", "--whole"]
    assert answer("solve", dated_orders(), *flags, "--output=plan.csv")["status"] == "optimal"
    assert vessels_of() == {"a": "Tue", "b": "Mon", "c": "Wed"}
    assert checked_count(flags) == 3
    assert answer("explain", "orders.csv", "b", "c", *flags)["reasons"] == ["vessels: none is for both orders"]
    write("plan.csv", "batch,order,quantity,vessel", "1,a,8,Mon", "2,b,8,Tue", "3,c,8,Wed")
    faults = answer("check", "orders.csv", "plan.csv", *flags, code=1)["faults"]
    assert [fault["cause"] for fault in faults] == ["wrong_vessel"] * 2


def test_one_name_on_several_days_is_several_vessels():
    flags = ["--vessels", days("oven", "oven", "oven"), "--vessel-when", "ready:due", "--whole"]
    run("solve", dated_orders(), *flags, "--output=plan.csv")
    assert vessels_of() == {"a": "oven (2)", "b": "oven", "c": "oven (3)"}


def test_an_order_without_a_day_is_named():
    error = run("solve", dated_orders(), "--vessels", days("Mon", "Tue"), "--vessel-when=ready:", code=3).stderr
    assert 'no vessel is for order "c"' in error
    assert "a vessel's date from ready" in error


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--capacity=10 --vessel-when=:due", "give --vessels too"),
        ("--capacity=10 --vessel-among=due", "give --vessels too"),
        ("--vessels=fleet.csv --vessel-when=due", "give FROM:UNTIL"),
        ("--vessels=fleet.csv --vessel-when=:due", 'needs a column "date"'),
        ("--vessels=fleet.csv --batch-cost=3", "is for one capacity"),
        ("--vessels=fleet.csv --most-batches=3", "is for one capacity"),
        ("--capacity=10 --batch-cost=-3", "0 or more"),
        ("--capacity=10 --most-batches=2.5", "a whole number"),
    ],
)
def test_flags_that_make_no_sense_are_refused(flags, words):
    write("fleet.csv", "vessel,capacity", "van,10")
    assert words in run("solve", dated_orders(), *flags.split(), code=2).stderr


def test_an_order_uses_only_the_vessels_that_it_lists():
    write("orders.csv", "order,quantity,gate", 'a,8,"Truck, lorry"', "b,8,")
    fleet = write("fleet.csv", "vessel,capacity,cost", "van,10,1", "truck,10,5")
    flags = ["--vessels", fleet, "--vessel-among", "gate"]
    result = answer("solve", "orders.csv", *flags, "--whole", "--output=plan.csv")
    assert vessels_of() == {"a": "truck", "b": "van"}
    assert 'lists "lorry"' in result["warnings"][0]
    saving = answer("what-if", "orders.csv", *flags)["without"][0]
    assert (saving["rule"], saving["cost"]) == ("only the vessels listed in gate", 2)


def test_names_of_vessels_are_no_units():
    write("orders.csv", "order,quantity,may", "a,8,S", "b,8,L")
    fleet = write("fleet.csv", "vessel,capacity,cost", "S,10,1", "L,20,5")
    assert answer("solve", "orders.csv", "--vessels", fleet, "--vessel-among", "may")["cost"] == 6


def test_one_capacity_has_a_cost_and_a_count():
    flags = [book(6, 6, 6), "--capacity=10", "--batch-cost=12.5"]
    result = answer("solve", *flags, "--most-batches=2", "--output=plan.csv")
    assert (result["cost"], result["cost_bound"], result["status"]) == (25, 25, "optimal")
    assert list(rows("plan.csv")[0]) == ["batch", "order", "quantity"]
    checked = answer("check", flags[0], "plan.csv", *flags[1:])
    assert (checked["cost"], checked["cost_bound"]) == (25, 25)
    [fault] = answer("check", flags[0], "plan.csv", *flags[1:], "--most-batches=1", code=1)["faults"]
    assert fault["message"] == "there are 2 batches, above the limit of 1"
    assert "--most-batches" in run("solve", *flags, "--most-batches=1", code=3).stderr


def test_a_cost_that_was_not_given_is_called_capacity():
    flags = ["--vessels", write("fleet.csv", "vessel,capacity", "van,10")]
    summary = run("solve", book(6), *flags, "--output=plan.csv").stdout
    summary += run("check", "orders.csv", "plan.csv", *flags).stdout
    assert "Capacity used" in summary
    assert "cost" not in summary.lower()


def plates(count):
    return ["--vessels", write("fleet.csv", "vessel,capacity,cost,count", *(f"P{n},10,5,1" for n in range(count)))]


def test_equal_vessels_are_dealt_out_as_listed():
    flags = [*plates(300), "--whole"]
    result = answer("solve", book(*[6] * 200), *flags, "--output=plan.csv")
    assert (result["cost"], result["cost_bound"], checked_count(flags)) == (1000, 1000, 200)
    assert set(vessels_of().values()) == {f"P{n}" for n in range(200)}


def test_locks_and_starting_plans_keep_their_vessels():
    lock = write("lock.csv", "batch,order,quantity,vessel", "1,o0,6,P3")
    start = write("old.csv", "batch,order,quantity,vessel", "2,o1,6,P4", "3,o2,6,P0")
    flags = [*plates(5), "--whole", "--lock", lock, "--start-from", start, "--output=plan.csv"]
    assert answer("solve", book(6, 6, 6, 6), *flags)["changed"] == 0
    assert vessels_of() == {"o0": "P3", "o1": "P4", "o2": "P0", "o3": "P1"}


def test_the_most_urgent_batch_gets_the_first_vessel():
    write("orders.csv", "order,quantity,due", "a,8,3", "b,8,1", "c,8,2")
    run("solve", "orders.csv", *plates(3), "--whole", "--number-by=due", "--output=plan.csv")
    assert vessels_of() == {"b": "P0", "c": "P1", "a": "P2"}


def made_plan():
    return write("made.csv", "batch,order,quantity,vessel", "1,gone,10,P0", "3,o0,10,P1")


def test_made_batches_keep_their_numbers_and_use_up_counts():
    flags = [*plates(4), "--whole", "--made", made_plan()]
    result = answer("solve", book(6, 7), *flags, "--output=plan.csv")
    assert (result["batches"], result["cost"], result["made"]) == (2, 10, 2)
    first = {"batch": 1, "repeat": 1, "vessel": "P0", "pieces": [{"order": "gone", "quantity": 10}]}
    assert result["made_batches"][0] == first
    assert (numbers_of(), vessels_of()) == ({"o0": 2, "o1": 4}, {"o0": "P2", "o1": "P3"})
    assert "2 batches before this plan: 1, 3" in run("solve", "orders.csv", *flags).stdout
    assert "too few" in run("solve", book(6, 7, 8), *flags, code=3).stderr


def test_a_plan_may_still_list_what_was_made():
    flags = [*plates(4), "--made", made_plan()]
    old = write("old.csv", "batch,order,quantity,vessel", "1,gone,10,P0", "3,o0,10,P1", "7,o0,6,P3")
    assert answer("check", book(6), old, *flags)["batches"] == 1
    assert answer("solve", "orders.csv", *flags, "--start-from", old, "--output=plan.csv")["changed"] == 0
    assert (numbers_of(), vessels_of()) == ({"o0": 7}, {"o0": "P3"})
    write("old.csv", "batch,order,quantity,vessel", "3,o0,6,P0")
    faults = answer("check", "orders.csv", old, *flags, code=1)["faults"]
    assert [fault["cause"] for fault in faults] == ["too_few_vessels", "made_number"]


def test_a_made_batch_needs_a_number_and_a_vessel():
    made = write("made.csv", "batch,order,quantity,vessel", "1,gone,10,bike")
    assert 'row 2: made batch 1 is in the unknown vessel "bike"' in (
        run("solve", book(6), *plates(2), "--made", made, code=2).stderr
    )
    write("made.csv", "batch,order,quantity", "first,gone,10")
    assert "must be a whole number" in run("solve", book(6), "--capacity=10", "--made", made, code=2).stderr


@pytest.mark.parametrize("cells", [["1.3.2027", "", "15.1.2027", "2.2.2027"], ["100", "", "9", "20"]])
def test_batches_are_numbered_by_their_smallest_value(cells):
    write("orders.csv", "order,quantity,due", *(f"{name},8,{cell}" for name, cell in zip("abcd", cells, strict=True)))
    run("solve", "orders.csv", "--capacity=10", "--whole", "--number-by=due", "--output=plan.csv")
    assert numbers_of() == {"c": 1, "d": 2, "a": 3, "b": 4}
