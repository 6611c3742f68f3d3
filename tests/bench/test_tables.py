"""The comparison's verdicts, on made-up runs."""

from runs import Run
from tables import Contest, markdown


def contest(name, ours, first, second=((0, None, 0),), orders=200):
    runs = {"lotpack": Run(ours), "first": Run(first), "second": Run(second)}
    return Contest(name, orders, runs)


def verdict(what, *contests):
    row = next(line for line in markdown(contests, "").splitlines() if line.startswith(f"| {what}"))
    _, measured, _, outcome = (cell.strip() for cell in row.strip("|").split("|"))
    return measured, outcome


def test_a_loss_to_any_peer_is_named():
    won = contest("won", [(1, 10, 9)], [(1, None, 8)])
    lost = contest("lost", [(1, 10, 8)], [(1, 11, 9)], [(1, 9, 7)])
    assert verdict("plans", won, lost) == ("better on 1, equal on 0, worse on 1: lost", "missed")
    assert verdict("bounds", won, lost) == ("better on 1, equal on 0, worse on 1: lost", "missed")


def test_a_peers_bound_above_a_checked_plan_is_a_fault_and_no_win():
    refuted = contest("a", [(1, 744, 744)], [(1, 849, 745)])
    assert list(refuted.faults()) == ["a: the bound of first is above a checked plan"]
    assert verdict("bounds", refuted) == ("better on 0, equal on 1, worse on 0", "met")


def test_our_bound_above_a_checked_plan_is_a_fault():
    refuted = contest("a", [(1, 12, 11)], [(1, 10, 9)])
    assert list(refuted.faults()) == ["a: the bound of lotpack is above a checked plan"]


def test_the_race_is_against_the_first_peer_at_the_best_count():
    tenfold = contest("a", [(0.5, 12, 1), (2, 10, 1), (9, 8, 1)], [(1, 11, 1), (50, 10, 1)], [(20, 10, 1)])
    thousandfold = contest("b", [(0.01, 10, 1)], [(10, 10, 1)])
    small = contest("c", [(5, 10, 1)], [(1, 10, 1)], orders=50)
    assert verdict("time", tenfold, thousandfold, small)[0] == "100.0 times sooner, as a geometric mean of 2"


def test_a_count_that_lotpack_never_reaches_misses_the_target():
    quick = contest("quick", [(0.01, 10, 1)], [(50, 10, 1)])
    behind = contest("behind", [(0.01, 11, 1)], [(50, 10, 1)])
    measured, outcome = verdict("time", quick, behind)
    assert measured.endswith("lotpack never got there on behind")
    assert outcome == "missed"
