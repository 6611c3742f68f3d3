"""--together, and the second aims' figures. All orders are made up."""

import itertools
import random
from pathlib import Path

import pytest

import check_plan
from program import answer, checked_count, rows, run, write

FLAGS = ["--capacity", "10", "--orders-per-batch", "unlimited", "--together", "customer"]


def orders(*lines):
    return write("orders.csv", "order,quantity,customer", *lines)


def batches(name="plan.csv"):
    found = {}
    for row in rows(name):
        found.setdefault(row["batch"], []).append(row["order"])
    return found


def three_customers():
    return orders("a,3,Alder", "b,3,Alder", "c,2,Birch", "d,4,Birch", "e,6,Cedar")


def test_groups_cost_a_batch_and_the_bound_knows_it():
    result = answer("solve", three_customers(), *FLAGS, "--output", "plan.csv")
    assert (result["batches"], result["lower_bound"], result["pieces"], result["pieces_bound"]) == (3, 3, 5, 5)
    assert sorted(batches().values()) == [["a", "b"], ["c", "d"], ["e"]]
    assert answer("what-if", "orders.csv", *FLAGS)["without"] == [
        {"rule": "each customer in one batch", "batches": 2, "lower_bound": 2}
    ]


def test_empty_cells_bind_nothing():
    assert answer("solve", orders("a,6,", "b,6,", "c,8,"), *FLAGS)["batches"] == 2


def test_a_group_that_is_no_batch_gets_a_warning():
    result = answer("solve", orders("a,7,Alder", "b,7,Alder", "c,6,Birch"), *FLAGS)
    assert result["batches"] == 2
    assert result["warnings"] == [
        'customer "Alder" only prefers to stay together, since as one batch it holds 14, above the capacity of 10'
    ]


def test_check_names_a_parted_group():
    plan = write("plan.csv", "batch,order,quantity", "1,a,3", "1,c,2", "1,d,4", "2,b,3", "2,e,6")
    [fault] = answer("check", three_customers(), plan, *FLAGS, code=1)["faults"]
    assert (fault["cause"], fault["row"]) == ("parted_group", 5)
    assert 'customer "Alder" lies in 2 batches' in fault["message"]


def test_a_lock_holds_all_of_a_group_or_none():
    lock = write("lock.csv", "batch,order,quantity", "7,a,3")
    error = run("solve", three_customers(), *FLAGS, "--lock", lock, code=2).stderr
    assert 'customer "Alder"' in error
    assert 'locked batch 7 holds "a" without "b"' in error
    write("lock.csv", "batch,order,quantity", "7,a,3", "7,b,3")
    run("solve", "orders.csv", *FLAGS, "--lock", lock, "--output", "plan.csv")
    assert batches()["7"] == ["a", "b"]


def test_a_new_order_joins_its_group_in_the_starting_plan():
    run("solve", three_customers(), *FLAGS, "--output", "old.csv")
    write("orders.csv", *Path("orders.csv").read_text().splitlines(), "f,1,Birch")
    assert answer("solve", "orders.csv", *FLAGS, "--start-from", "old.csv", "--output", "plan.csv")["changed"] == 1
    assert ["c", "d", "f"] in batches().values()


def test_tidy_keeps_groups():
    plan = write("plan.csv", "batch,order,quantity", "1,a,3", "1,b,3", "2,c,2", "2,d,4", "3,e,6")
    assert answer("tidy", three_customers(), plan, *FLAGS)["changed"] == 0


def test_explain_knows_what_comes_with_an_order():
    [reason] = answer("explain", three_customers(), "a", "c", *FLAGS)["reasons"]
    assert 'customer "Alder" and customer "Birch" holds 12, above the capacity of 10' in reason
    assert answer("explain", "orders.csv", "a", "b", *FLAGS)["compatible"]
    assert answer("explain", "orders.csv", "a", "c", *FLAGS[2:])["compatible"]


def test_room_goes_to_a_member_only_in_its_own_batch():
    flags = [*FLAGS, "--at-least", "50%"]
    result = answer("solve", orders("a,10,Alder", "b,10,Alder", "c,2,Birch"), *flags, "--output", "plan.csv")
    assert (result["open"], checked_count(flags)) == (10, 2)


@pytest.mark.parametrize("flag", [["--together", "customer"], ["--prefer-together", "customer"], ["--even"]])
def test_a_guaranteed_method_refuses(flag):
    error = run("solve", three_customers(), "--capacity", "10", "--method", "matching", *flag, code=2).stderr
    assert f"cannot honour {flag[0]}" in error


def test_check_and_solve_count_mixes_alike():
    flags = [*FLAGS[:4], "--prefer-together", "customer"]
    result = answer("solve", three_customers(), *flags, "--output", "plan.csv")
    found = check_plan.Checker(Path("orders.csv"), flags).assess(Path("plan.csv"))
    checked = answer("check", "orders.csv", "plan.csv", *flags)
    assert (result["mixes"], result["pieces"]) == (checked["mixes"], checked["pieces"]) == (found.mixes, found.pieces)
    assert found.mixes > 0


def test_a_change_cost_needs_a_starting_plan():
    assert "give --start-from too" in run("solve", three_customers(), *FLAGS, "--change-cost", "1", code=2).stderr
    assert "a number from 0" in run("solve", "orders.csv", *FLAGS, "--change-cost=-1", code=2).stderr


def partitions(names):
    if not names:
        yield []
        return
    for rest in partitions(names[1:]):
        yield [[names[0]], *rest]
        for at, part in enumerate(rest):
            yield [*rest[:at], [names[0], *part], *rest[at + 1 :]]


def random_rules(rng, names):
    pairs = list(itertools.combinations(names, 2))
    write("pairs.csv", "a,b", *(f"{a},{b}" for a, b in rng.sample(pairs, len(pairs) - 3)))
    write("conflicts.csv", "a,b", *(f"{a},{b}" for a, b in rng.sample(pairs, 3)))
    write("colours.csv", "a,b", *(f"c{a},c{b}" for a, b in rng.sample(list(itertools.combinations(range(4), 2)), 4)))
    rules = [
        "--within=width=4",
        "--allow=colour=colours.csv",
        "--pairs=pairs.csv",
        "--conflicts=conflicts.csv",
        "--distinct=colour=2",
        "--limit=volume=15",
        "--near=lat,lon=60km",
    ]
    return rng.sample(rules, rng.randint(1, 2))


@pytest.mark.parametrize("seed", range(60))
def test_whole_orders_in_groups_agree_with_brute_force(seed):
    rng = random.Random(seed)
    names = [f"o{at}" for at in range(7)]
    cells = (
        f"{name},{rng.randint(1, 6)},{rng.choice(['', *'ABCD'])},{rng.randint(0, 6)},c{rng.randrange(4)},"
        f"{rng.randint(1, 7)},{rng.uniform(50, 50.7):.4f},{rng.uniform(8, 8.7):.4f}"
        for name in names
    )
    write("orders.csv", "order,quantity,customer,width,colour,volume,lat,lon", *cells)
    places = rng.choice(["2", "3", "4", "unlimited"])
    flags = ["--capacity=16", "--whole", "--together=customer", f"--orders-per-batch={places}"]
    flags += random_rules(rng, names)
    checker = check_plan.Checker(Path("orders.csv"), flags)
    groups = [set(group) for group in checker.groups()]

    def is_batch(part):
        fault = checker.batch_fault({name: checker.demand(name) for name in part}, checker.vessels[""])
        return not fault and all(group <= set(part) or group.isdisjoint(part) for group in groups)

    best = min(len(plan) for plan in partitions(names) if all(map(is_batch, plan)))
    result = answer("solve", "orders.csv", *flags, "--output", "plan.csv", "--threads=1", "--time-limit=5")
    assert (checked_count(flags), result["lower_bound"]) == (best, best)


def test_a_group_takes_its_places_beside_cut_orders():
    # By quantity two batches would do, but each group leaves a place for only one piece.
    book = orders("a,1,Alder", "b,1,Alder", "c,1,Birch", "d,1,Birch", "e,9,", "f,7,")
    flags = ["--capacity", "10", "--orders-per-batch", "3", "--together", "customer"]
    result = answer("solve", book, *flags, "--output", "plan.csv", "--time-limit=5")
    assert (checked_count(flags), result["lower_bound"]) == (3, 3)
