"""Problems that come with a good plan: lotpack accepts it, matches it, and proves nothing against it."""

import shutil
from pathlib import Path

import pytest

from check_plan import Checker
from program import ROOT, answer
from run_suite import cost_and_bound

DATA = ROOT / "tests/data"
SEARCH = "--work-limit", 500_000_000, "--compact", "--output", "plan.csv"


@pytest.fixture(params=sorted((DATA / "plans").iterdir()), ids=lambda folder: folder.name)
def flags(request, own_folder):
    shutil.copytree(request.param, ".", dirs_exist_ok=True)
    return Path("flags").read_text().split()


def checked_cost(plan, flags):
    return Checker(Path("orders.csv"), flags).assess(Path(plan)).cost


def test_the_known_plan_is_matched(flags):
    cost, bound = cost_and_bound(answer("solve", "orders.csv", *flags, *SEARCH))
    assert bound <= cost == checked_cost("plan.csv", flags) <= checked_cost("known.csv", flags)


def test_the_known_plan_passes_the_check(flags):
    report = answer("check", "orders.csv", "known.csv", *flags)
    cost, bound = cost_and_bound(report)
    assert report["valid"] and bound <= cost == checked_cost("known.csv", flags)


def test_a_run_from_the_known_plan_is_no_worse(flags):
    start = "--start-from", "known.csv", "--work-limit", 0
    cost, bound = cost_and_bound(answer("solve", "orders.csv", *flags, *start, "--compact", "--output", "plan.csv"))
    assert bound <= cost == checked_cost("plan.csv", flags) <= checked_cost("known.csv", flags)


@pytest.mark.parametrize(("name", "stock", "bars"), [("rebar_counts", 12000, 142), ("profile_counts", 6000, 187)])
def test_a_cut_list_that_needs_no_waste(name, stock, bars):
    flags = "--capacity", stock, "--quantity", "length", "--units", "count", "--orders-per-batch", "unlimited"
    summary = answer("solve", DATA / f"cut_lists/{name}.csv", *flags, *SEARCH)
    assert (summary["batches"], summary["lower_bound"]) == (bars, bars)
