"""Small problems under prices and second aims, against stored optima and against brute force."""

import itertools
import json
import random
import shutil
from fractions import Fraction
from pathlib import Path

import pytest

import run_suite
import rush
from check_plan import Checker, InvalidPlan, Measures, share_or_amount
from instances import Instance
from program import PROGRAM, ROOT, answer, rows

DATA = ROOT / "tests/data"
CASES = [json.loads(line) for line in (DATA / "costs.jsonl").read_text().splitlines()]
SEARCH = ["--threads=1", "--work-limit=100000000"]


@pytest.mark.parametrize("line", range(1, len(CASES) + 1))
def test_a_stored_case_is_solved_and_proven(line):
    case = dict(CASES[line - 1])
    best, aims = case.pop("optimum"), case.pop("aims", {})
    found = run_suite.solve(str(PROGRAM), Path(), Instance(**case).write(Path()), SEARCH, {"best": best})
    assert (found.cost, found.optimal, {aim: found.aims[aim] for aim in aims}) == (best, True, aims)


def test_a_rush_order_changes_at_most_three_heats_of_the_week():
    shutil.copytree(DATA / "week", ".", dirs_exist_ok=True)
    flags = "--config=mill.toml", "--lock=cast.csv", "--start-from=monday.csv", "--work-limit=500000000"
    summary = answer("solve", "wednesday.csv", *flags, "--output=plan.csv")
    before, after = (
        {(row["batch"], row["order"], Fraction(row["quantity"])) for row in rows(name)}
        for name in ("monday.csv", "plan.csv")
    )
    assert summary["batches"] == 142
    assert len({batch for batch, _, _ in before ^ after}) == summary["changed"] <= 3


@pytest.mark.parametrize(("batches", "capacity"), [(10, 250), (40, 1000)])
def test_three_full_batches_make_room_for_a_rush_order(batches, capacity):
    flags = rush.write_book(Path(), batches, capacity, random.Random(batches))
    assert rush.replan(str(PROGRAM), Path(), flags, SEARCH) == (batches, 3)


def random_book(dice):
    """Few enough amounts to try them all."""
    is_whole = dice.random() < 0.5
    count = 5 if is_whole else 3

    def cells(*values):
        return dice.choices(values, k=count)

    def sometimes(share, flags):
        return f" {flags}" * (dice.random() < share)

    book = Instance(cells(2, 3, 4, 5), f"--orders-per-batch {dice.choice([2, 3, 'unlimited'])}")
    book.add(km=cells(0, 2, 5), stop=cells(*"ABC"), grade=cells(*"XXXY"), rank=cells(1, 2, ""), volume=cells(1, 2, 3))
    book.add(value=cells("", 0, 3, 7, 12, 30), customer=cells("", "", "P", "Q"), site=cells("north", "south"))
    book.flags += " --whole" + sometimes(0.2, "--limit volume=4") if is_whole else sometimes(0.3, "--min-piece 2")
    book.flags += sometimes(0.4, "--cost-per stop=3") + sometimes(0.15, "--cost-per order=1")
    book.flags += sometimes(0.2, "--distinct stop=2") + sometimes(0.2, "--same grade")
    book.flags += sometimes(0.3, dice.choice(["--min-load 4", "--min-load 50%"]))
    book.flags += " " + dice.choice(["", "--leave-cost value", "--leave-cost value", "--leave-rest", "--priority rank"])
    if dice.random() < 0.25:
        book.flags += " --together customer"
    elif dice.random() < 0.25:
        book.add("--at-least least", least=[dice.randint(0, size) for size in book.quantities])
    if dice.random() < 0.4:
        book.flags += f" --capacity {dice.choice([4, 6, 8])} --batch-cost 6" + sometimes(0.5, "--most-batches 2")
        return book

    def pair(*values):
        return dice.choices(values, k=2)

    book.flags += " --farthest km" + sometimes(0.3, "--vessel-for site")
    book.vessels = {"vessel": ["large", "small"], "capacity": [8, 4], "cost": pair(0, 2, 5), "count": pair("", 1, 2)}
    book.vessels |= {"cost per quantity": pair(0, 1, 2), "cost per distance": pair(0, 0, 1), "min fill": pair("", 3)}
    book.vessels |= {"minimum cost": pair("", 6, 9), "site": pair("", "north")}
    return book


def legal_batches(checker):
    names, groups = list(checker.orders), checker.groups()
    for sizes in itertools.product(*(range(checker.demand(name) + 1) for name in names)):
        pieces = {name: size for name, size in zip(names, sizes, strict=True) if size}
        is_cut = any(checker.is_whole(name) and size < checker.demand(name) for name, size in pieces.items())
        parted = (0 < sum(pieces.get(name, 0) for name in group) < sum(map(checker.demand, group)) for group in groups)
        if not pieces or is_cut or any(parted):
            continue
        for at, vessel in enumerate(checker.vessels.values()):
            is_light = sum(sizes) < share_or_amount(checker.problem.min_load or "0", vessel.capacity)
            if not is_light and not checker.batch_fault(pieces, vessel):
                yield sizes, at, checker.batch_cost(pieces, vessel)


def best_in_whole_amounts(checker):
    """What the best plan leaves of each rank, and its cost. None if there is no plan."""
    batches, fleet = list(legal_batches(checker)), list(checker.vessels.values())
    demands = [checker.demand(name) for name in checker.orders]
    # By the amounts made and the vessels in stock. Amounts only grow, so the least state is final.
    costs = {((0,) * len(demands), tuple(vessel.count for vessel in fleet)): 0}
    results = []
    while costs:
        made, stock = state = min(costs)
        found = Measures(cost=costs.pop(state))
        for sizes, at, cost in batches:
            more = tuple(map(sum, zip(made, sizes, strict=True)))
            if stock[at] and all(a <= b for a, b in zip(more, demands, strict=True)):
                after = more, (*stock[:at], stock[at] - 1, *stock[at + 1 :])
                costs[after] = min(costs.get(after, found.cost + cost), found.cost + cost)
        try:
            checker.charge_for_leaving(dict(zip(checker.orders, made, strict=True)), found)
            results.append((found.left, found.cost))
        except InvalidPlan:
            pass
    return min(results, default=None)


@pytest.mark.parametrize("seed", range(150))
def test_a_random_mix_agrees_with_brute_force(seed):
    flags = random_book(random.Random(seed)).write(Path())
    checker = Checker(Path("orders.csv"), flags)
    best = best_in_whole_amounts(checker)
    if best is None:
        assert answer("solve", "orders.csv", *flags, *SEARCH, code=3)["error"]["kind"] == "infeasible"
        return
    summary = answer("solve", "orders.csv", *flags, *SEARCH, "--output=plan.csv")
    found = checker.assess(Path("plan.csv"))
    assert (summary["cost"], summary["cost_bound"]) == pytest.approx((float(found.cost),) * 2)
    assert tuple(map(Fraction, summary.get("left_by_rank", []))) == found.left
    # A cut between whole amounts may end a minimum charge better.
    assert (found.left, found.cost) <= best
    assert all(each["reason"] != "not_planned" for each in summary.get("open_orders", []) if "reason" in each)
