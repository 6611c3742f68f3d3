"""Keywords mirror the flags, and exceptions the exit codes."""

import json
import math
import pickle
import re

import networkx
import numpy
import pandas
import pytest
from support import EXAMPLE, MILL, command, totals

import lotpack
from lotpack._flags import SOLVE_KEYWORDS

ONES = {1: 1, 2: 1, 3: 1, 4: 1}


def shared(result):
    return sorted("".join(sorted(batch.pieces)) for batch in result.plan if len(batch.pieces) > 1)


def test_every_flag_is_a_keyword():
    flags = set(re.findall(r"^ +--([a-z-]+)", command("solve", "--help").stdout, re.MULTILINE))
    assert {name.replace("_", "-") for name in SOLVE_KEYWORDS} == flags - {"json", "quiet", "help", "request"}
    assert "no piece is below Q" in lotpack.solve.__doc__


def test_groups_places_and_days_take_python_forms():
    orders = [
        {"order": name, "quantity": 4, "customer": customer, "lat": lat, "lon": 8, "due": 2}
        for name, customer, lat in [("a", "Alder", 50), ("b", "Birch", 50), ("c", "Alder", 50.1), ("d", "Cedar", 53)]
    ]
    days = [{"vessel": f"day {day}", "capacity": 8, "cost": day, "count": 2, "date": day} for day in (1, 2, 3)]
    rules = {"together": "customer", "near": {("lat", "lon"): "50km"}, "vessel_when": (None, "due")}
    result = lotpack.solve(orders, vessels=days, prefer_together="customer", **rules)
    assert (shared(result), result.cost) == (["ac"], 4)
    assert (result.pieces, result.pieces_bound, result.mixes) == (4, 4, 0)


def test_prices_take_python_forms():
    orders = {"order": [*"abc"], "quantity": [4, 3, 9], "km": [10, 30, 5], "stop": [*"xyz"], "value": [None, 90, 1]}
    fleet = [{"vessel": "truck", "capacity": 10, "cost": 20, "cost per distance": 0.5}]
    rules = {"vessels": fleet, "farthest": "km", "cost_per": {"stop": 7}, "leave_cost": "value", "whole": True}
    result = lotpack.solve(orders, **rules)
    assert (result.cost, result.plan[0].cost, result.status) == (43, 42, "optimal")
    assert result.costs == {"batches": 20, "distance": 15, "per stop": 7, "left": 1}
    assert (result.open, result.open_reasons) == ({"c": 9}, {"c": "not_worth_it"})
    assert lotpack.check(result.problem, result.plan).left == result.left == 9


def test_ranks_take_python_forms():
    orders = {"order": [*"abc"], "quantity": [6, 6, 1], "class": ["Normal", "Rush", "Normal"]}
    rules = {"capacity": 10, "most_batches": 1, "whole": True, "min_load": "50%"}
    result = pickle.loads(pickle.dumps(lotpack.solve(orders, priority={"class": ["Rush", "Normal"]}, **rules)))
    assert (result.left_by_rank, result.open_bound, result.open_rank) == ({"Rush": 0, "Normal": 6}, 6, 1)
    assert "no plan leaves less" in str(result)
    assert lotpack.what_if(orders, leave_rest=True, **rules).left_without["at most 1 batch"] == 0
    with pytest.raises(lotpack.InfeasibleError) as raised:
        lotpack.solve(orders, capacity=10, most_batches=1)
    assert pickle.loads(pickle.dumps(raised.value)).short == {None: 1}


def test_the_command_gives_the_same_plan(tmp_path):
    flags = "--capacity 250 --same grade --within width=100 --step 0.5 --seed 3 --work-limit 100000 --json"
    ran = command("solve", EXAMPLE, *flags.split(), "--output", tmp_path / "command.csv")
    keywords = {"same": ["grade"], "within": {"width": 100}, "step": 0.5, "seed": 3, "work_limit": 10**5}
    result = lotpack.solve(EXAMPLE, capacity=250, output=tmp_path / "python.csv", **keywords)
    assert (tmp_path / "python.csv").read_text() == (tmp_path / "command.csv").read_text()
    summary = json.loads(ran.stdout)
    for name in ("batches", "lower_bound", "status", "stopped_by", "method", "unconsolidated"):
        assert getattr(result, name) == summary[name]


@pytest.mark.parametrize(
    "form",
    [
        list,
        set,
        networkx.Graph,
        networkx.MultiDiGraph,
        numpy.array,
        lambda rows: pandas.DataFrame(rows, columns=[*"xy"]),
    ],
)
def test_pairs_and_conflicts(form):
    assert shared(lotpack.solve(ONES, capacity=2, pairs=form([(1, 3), (2, 4)]))) == ["13", "24"]
    assert shared(lotpack.solve(ONES, capacity=2, conflicts=form([(1, 2), (1, 3)]))) == ["14", "23"]


def test_a_graph_with_no_edges_lets_none_share(recwarn):
    assert len(lotpack.solve(ONES, capacity=2, pairs=networkx.empty_graph(ONES)).plan) == 4


def test_several_files_of_pairs_all_hold(tmp_path):
    (tmp_path / "a.csv").write_text("first,second\n1,2\n3,4\n")
    (tmp_path / "b.csv").write_text("first,second\n1,2\n")
    assert shared(lotpack.solve(ONES, capacity=2, pairs=[tmp_path / "a.csv", tmp_path / "b.csv"])) == ["12"]


@pytest.mark.parametrize("overlap", ["low:high", ("low", "high"), [("low", "high")], {"low": "high"}, ["low:high"]])
def test_overlap(overlap):
    orders = {"order": [*"abc"], "quantity": [1, 1, 1], "low": [0, 5, 2], "high": [2, 6, 3]}
    assert shared(lotpack.solve(orders, capacity=3, overlap=overlap, orders_per_batch=math.inf)) == ["ac"]


def test_allow_and_whole_if():
    orders = {"order": [*"abc"], "quantity": [2, 2, 2], "grade": [*"xyz"], "keep": [False, True, False]}
    mixes = {"grade": [("x", "y"), ("y", "z")]}
    assert shared(lotpack.solve(orders, capacity=3, allow=mixes)) == ["ab", "bc"]
    assert len(lotpack.solve(orders, capacity=3, allow=mixes, whole_if="keep").plan) == 3


def test_keywords_win_over_the_config_and_over_a_problem():
    problem = lotpack.Problem(EXAMPLE, config=MILL, capacity=300)
    changed = lotpack.Problem(problem, same=[], step=None)
    assert (problem.capacity, changed.capacity) == (300, 300)
    assert set(problem.rules) - set(changed.rules) == {"same grade"}


def test_lock_and_start_from(example):
    kept = example.plan[3:6]
    result = lotpack.solve(example.problem, lock=kept, work_limit=10**5)
    assert [(b.number, b.pieces) for b in result.plan if b.locked] == [(b.number, b.pieces) for b in kept]
    assert lotpack.solve(example.problem, start_from=example.plan, work_limit=0).changed == 0


def test_skip_invalid_lists_the_rows():
    with pytest.warns(lotpack.InputWarning):
        result = lotpack.solve({"a": 1, "b": "soon"}, capacity=2, skip_invalid=True)
    assert [(row.row, row.order) for row in result.problem.skipped] == [(2, "b")]
    assert totals(result.plan) == {"a": 1}


def test_an_unknown_keyword_suggests_a_known_one():
    with pytest.raises(TypeError, match="did you mean 'time_limit'"):
        lotpack.solve(ONES, capacity=2, timelimit=1)


@pytest.mark.parametrize(
    "keywords",
    [{"capacity": 0}, {"capacity": math.nan}, {"time_limit": -1}, {"seed": 0.5}, {"whole": "no"}, {"same": "colour"}],
)
def test_a_bad_value_names_its_flag(keywords):
    with pytest.raises(lotpack.InputError) as raised:
        lotpack.solve(ONES, **{"capacity": 2, **keywords})
    copy = pickle.loads(pickle.dumps(raised.value))
    assert (copy.flag.replace("-", "_"), str(copy)) == (*keywords, str(raised.value))


@pytest.mark.parametrize(
    ("error", "orders", "keywords", "flags"),
    [
        (lotpack.InputError, "missing.csv", {}, []),
        (lotpack.InfeasibleError, EXAMPLE, {"whole": True}, ["--whole"]),
    ],
)
def test_exceptions_match_the_exit_codes(error, orders, keywords, flags):
    with pytest.raises(error) as raised:
        lotpack.solve(orders, capacity=250, **keywords)
    ran = command("solve", orders, "--capacity", "250", *flags)
    assert ran.returncode == raised.value.exit_code
    assert str(raised.value) in ran.stderr
