"""Orders that are left, at a price or by rank, and loads that are held back. All orders are made up."""

from pathlib import Path

import pytest

from program import answer, book, rows, run, write

ANY = "--orders-per-batch=unlimited"


def plan(*lines):
    return write("plan.csv", "batch,order,quantity", *lines)


def reasons(summary):
    return {each["order"]: (each["open"], each["reason"]) for each in summary["open_orders"]}


def causes(*flags):
    return [fault["cause"] for fault in answer("check", "orders.csv", "plan.csv", *flags, code=1)["faults"]]


def valued(*lines):
    return write("orders.csv", "order,quantity,value", *lines)


def test_a_part_that_is_left_costs_its_share():
    valued("a,7,10", "b,3,")
    flags = "--capacity=10", "--leave-cost=value"
    report = answer("check", "orders.csv", plan("1,a,2", "1,b,3"), *flags)
    assert (report["left"], report["costs"]["left"]) == (5, pytest.approx(50 / 7))
    assert report["cost"] == pytest.approx(57 / 7)
    plan("1,a,7")
    assert causes(*flags) == ["wrong_total"]


def test_what_is_left_is_measured_against_the_least_amount():
    valued("a,10,40")
    report = answer("check", "orders.csv", plan("1,a,6"), "--capacity=10", "--leave-cost=value", "--at-least=80%")
    assert (report["left"], report["cost"]) == (2, 11)


def test_each_order_that_is_left_has_its_reason():
    lines = ["good,10,99,dry", "late,10,50,dry", "frozen,5,99,ice", "cheap,10,1,cool", "light,2,99,wet"]
    write("orders.csv", "order,quantity,value,goods", *lines)
    write("fleet.csv", "vessel,capacity,cost,count,goods", "truck,10,5,1,dry", 'hired,10,5,,"cool, wet"')
    flags = "--vessels=fleet.csv", "--vessel-for=goods", "--same=goods", "--leave-cost=value", "--min-load=50%"
    summary = answer("solve", "orders.csv", *flags, "--output=plan.open.csv", "--show=goods")
    assert reasons(summary) == {
        "late": (10, "vessels_ran_out"),
        "frozen": (5, "no_vessel"),
        "cheap": (10, "not_worth_it"),
        "light": (2, "too_light"),
    }
    assert (summary["open"], summary["cost"], summary["status"]) == (27, 254, "optimal")
    assert {"order": "frozen", "open": "5", "reason": "no vessel takes it", "goods": "ice"} in rows("plan.open.csv")
    printed = run("solve", "orders.csv", *flags).stdout
    assert printed.count("its load stayed too light") == 2


def test_a_whole_order_that_fits_nothing_is_left():
    summary = answer("solve", book(12, 4), "--capacity=10", "--whole", "--leave-rest")
    assert (reasons(summary), summary["open_bound"], summary["status"]) == ({"o0": (12, "no_vessel")}, 12, "optimal")


def test_a_tolerance_does_not_make_a_whole_order_fit():
    flags = book(12, 4), "--capacity=10", "--whole", "--at-least=50%"
    assert "is kept whole" in run("solve", *flags, code=3).stderr
    assert answer("solve", *flags, "--leave-rest")["left"] == 6


def test_a_rest_below_the_smallest_piece_is_left():
    summary = answer("solve", book(11), "--capacity=10", "--min-piece=6", "--leave-rest")
    assert (reasons(summary), summary["status"]) == ({"o0": (1, "no_piece")}, "optimal")


@pytest.mark.parametrize(("flag", "cost"), [("--leave-cost=value", 5), ("--leave-rest", 2)])
def test_a_lock_may_leave_less_than_a_piece(flag, cost):
    valued("a,12,18", "b,7,30")
    flags = "--capacity=10", "--batch-cost=1", "--min-piece=6", "--lock", plan("1,a,10")
    summary = answer("solve", "orders.csv", *flags, flag)
    assert (reasons(summary), summary["cost"], summary["status"]) == ({"a": (2, "no_piece")}, cost, "optimal")


@pytest.mark.parametrize(
    ("cells", "flag"),
    [
        (("10", "", "9"), "--priority=class"),
        (("2027-02-01", "", "2027-01-15"), "--priority=class"),
        (("Normal", "", "rush"), "--priority=class=Rush,Normal"),
    ],
)
def test_the_first_rank_is_left_least(cells, flag):
    write("orders.csv", "order,quantity,class", *(f"{name},6,{cell}" for name, cell in zip("abc", cells, strict=True)))
    summary = answer("solve", "orders.csv", "--capacity=10", "--most-batches=1", flag)
    assert (summary["left_by_rank"], summary["ranks"]) == ([0, 2, 6], [cells[2], cells[0], ""])
    assert (summary["status"], summary["open_bound"], summary["open_rank"]) == ("optimal", 6, 2)


def test_a_plan_that_leaves_too_much_is_not_called_optimal():
    flags = book(6, 6), plan("1,o0,6"), "--capacity=10", "--whole", "--leave-rest"
    assert answer("check", *flags)["status"] == "feasible"
    assert "optimal" not in run("check", *flags).stdout
    book(6, 7)
    tidied = answer("tidy", *flags, "--most-batches=1")
    assert (tidied["open"], tidied["status"]) in [(7, "feasible"), (6, "feasible"), (6, "optimal")]


def test_a_group_is_planned_or_left_as_one():
    write("orders.csv", "order,quantity,customer,value", "a,3,Alder,1", "b,3,Alder,50", "c,7,Birch,40")
    flags = "--capacity=10", "--most-batches=1", "--together=customer", "--leave-cost=value", ANY
    assert reasons(answer("solve", "orders.csv", *flags)) == {"c": (7, "vessels_ran_out")}
    for lines in (["1,b,3", "1,c,7"], ["1,c,6"]):
        plan(*lines)
        assert causes(*flags) == ["parted_group"]


def test_room_takes_no_member_of_a_group_that_is_left():
    write("orders.csv", "order,quantity,customer,value", "a,2,Alder,1", "b,8,Alder,1", "c,7,,40")
    flags = "--capacity=10", "--batch-cost=5", "--together=customer", "--leave-cost=value", "--at-least=90%", ANY
    assert set(reasons(answer("solve", "orders.csv", *flags))) == {"a", "b"}


def test_made_batches_use_up_the_vessels():
    flags = "--capacity=10", "--most-batches=2", "--leave-rest", "--made", plan("1,gone,10")
    summary = answer("solve", book(9, 8), *flags, "--whole")
    assert reasons(summary) == {"o1": (8, "vessels_ran_out")}


def test_a_starting_plan_keeps_what_it_can():
    flags = "--capacity=10", "--most-batches=2", "--leave-rest", "--whole", "--min-load=8"
    summary = answer("solve", book(5, 5, 6, 4, 3), *flags, "--start-from", plan("1,o0,5", "1,o1,5", "2,o4,3"))
    assert (summary["open"], summary["changed"]) == (3, 1)


def test_a_minimum_load_adds_no_surplus_and_a_minimum_fill_does():
    held = answer("solve", book(10, 3), "--capacity=10", "--whole", "--leave-rest", "--min-load=5", "--min-fill=8")
    assert (reasons(held), held["surplus"]) == ({"o1": (3, "too_light")}, 0)
    topped = answer("solve", book(10, 6), "--capacity=10", "--whole", "--leave-rest", "--min-load=5", "--min-fill=8")
    assert (topped["open"], topped["surplus"]) == (0, 2)
    book(10, 3)
    plan("1,o0,10", "2,o1,3")
    assert causes("--capacity=10", "--min-load=5", "--min-fill=8") == ["too_light"]
    assert (
        "below the minimum load"
        in run("solve", "orders.csv", "--capacity=10", "--min-load=5", "--lock=plan.csv", code=2).stderr
    )


@pytest.mark.parametrize("lines", [["a,9,5"], ["a,5,", "b,4,0"]])
def test_a_tolerance_helps_to_reach_the_minimum_load(lines):
    write("orders.csv", "order,quantity,least", *lines)
    summary = answer("solve", "orders.csv", "--capacity=10", "--min-load=8", "--at-least=least")
    assert (summary["batches"], summary["planned"], summary["status"]) == (1, 9, "optimal")


def test_a_vessel_below_the_minimum_load_is_not_used():
    fleet = write("fleet.csv", "vessel,capacity,cost", "van,4,1", "truck,10,9")
    assert answer("solve", book(4, 4), "--vessels", fleet, "--min-load=5")["cost"] == 9


def test_what_if_prices_the_minimum_load_and_the_fleet():
    said = answer(
        "what-if", book(9, 9, 3), "--capacity=10", "--whole", "--leave-rest", "--min-load=5", "--most-batches=3"
    )
    assert (said["left"], said["without"][0]["left"]) == (3, 0)
    assert {each["rule"] for each in said["without"] if each["left"] == 0} == {
        "no batch lighter than 5",
        "no order is cut",
    }


def test_explain_knows_that_a_part_may_be_left():
    flags = book(9, 9), "o0", "o1", "--capacity=10", "--min-piece=5"
    assert [answer("explain", *flags, *more)["compatible"] for more in ([], ["--leave-rest"])] == [False, True]


def test_a_short_fleet_names_the_remedy_and_gives_its_numbers():
    error = answer("solve", book(6, 7, 8), "--capacity=10", "--whole", "--most-batches=1", code=3)["error"]
    assert "--leave-rest" in error["message"] and error["short"] == [{"vessel": None, "more": 2}]
    fleet = write("fleet.csv", "vessel,capacity,count", "truck,10,1", "van,7,1")
    error = answer("solve", book(7, 9, 9), "--vessels", fleet, "--whole", code=3)["error"]
    assert (error["short"], error["open"], error["open_orders"]) == ([{"vessel": "truck", "more": 1}], 9, 1)


def test_a_load_that_stays_too_light_is_named_as_the_cause():
    error = answer("solve", book(9, 3), "--capacity=10", "--whole", "--min-load=5", code=3)["error"]
    assert "--min-load" in error["message"] and "--leave-rest" in error["message"] and "too few" not in error["message"]
    assert (error["short"], error["open"]) == ([], 3)


def test_flags_replace_the_way_of_leaving_in_a_settings_file():
    valued("a,6,1", "b,6,1")
    Path("depot.toml").write_text('capacity = 10\nbatch-cost = 5\nleave-cost = "value"\ncost-per = ["order=1"]\n')
    assert answer("solve", "orders.csv", "--config=depot.toml")["open"] == 12
    assert answer("solve", "orders.csv", "--config=depot.toml", "--leave-rest")["open"] == 0
