"""A plan as a sequence, a frame, a file and a table; check, tidy and explain."""

import json
import pickle
import resource
import shutil
from decimal import Decimal
from fractions import Fraction

import pandas
import pytest
from support import EXAMPLE, HOSTILE, MILL

import lotpack


def test_a_plan_is_a_sequence_of_batches(example):
    plan = example.plan
    assert [batch.number for batch in plan] == list(range(1, example.batches + 1))
    assert [plan[at] for at in range(-len(plan), 0)] == list(plan) == plan[:]
    assert sum(batch.repeat for batch in plan.compact()) == len(plan)
    with pytest.raises(IndexError):
        plan[len(plan)]


def test_no_cost_grows_with_the_count_of_identical_batches():
    result = lotpack.solve({"a": 10**15}, capacity=1)
    assert len(result.plan) == result.plan[-1].number == 10**15
    assert result.plan.to_dict(compact=True) == {"batch": [1], "order": ["a"], "quantity": [1], "repeat": [10**15]}
    assert lotpack.check(result.problem, result.plan)
    with pytest.raises(lotpack.InputError, match="compact"):
        result.plan.to_pandas()


@pytest.mark.parametrize("convert", [lotpack.Plan.to_pandas, lotpack.Plan.to_polars, lotpack.Plan.to_dict])
@pytest.mark.parametrize("options", [{}, {"compact": True}, {"exact": True}])
def test_a_frame_reads_back(example, convert, options):
    report = lotpack.check(example.problem, convert(example.plan, **options))
    assert (report.valid, report.batches) == (True, example.batches)


def test_a_frame_holds_the_rows_of_the_csv(example, tmp_path):
    example.plan.write(tmp_path / "plan.csv")
    written = pandas.read_csv(tmp_path / "plan.csv")[["batch", "order", "quantity"]]
    pandas.testing.assert_frame_equal(example.plan.to_pandas(), written)
    assert {type(size) for size in example.plan.to_pandas(exact=True).quantity} == {Decimal}


@pytest.mark.parametrize("extension", ["csv", "json", "xlsx"])
def test_a_file_reads_back(example, tmp_path, extension):
    example.plan.write(tmp_path / f"plan.{extension}")
    assert lotpack.check(EXAMPLE, tmp_path / f"plan.{extension}", config=MILL).batches == example.batches


def test_a_plan_never_replaces_its_orders(tmp_path):
    orders = shutil.copy(EXAMPLE, tmp_path)
    with pytest.raises(lotpack.InputError):
        lotpack.solve(orders, capacity=250, output=orders, on_progress=pytest.fail)
    assert (tmp_path / EXAMPLE.name).read_bytes() == EXAMPLE.read_bytes()


def test_a_failed_write_leaves_the_old_file(example, tmp_path):
    (tmp_path / "plan.csv").write_text("old")
    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (100, before[1]))
    try:
        with pytest.raises(lotpack.SystemFailure):
            example.plan.write(tmp_path / "plan.csv")
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]


def test_a_notebook_gets_a_short_table_of_text(example):
    assert "The first" in example.plan._repr_html_()
    shown = lotpack.solve(dict.fromkeys(HOSTILE, 1), capacity=1)._repr_html_()
    assert "&lt;/script&gt;&lt;b&gt;" in shown
    assert not any(text in shown for text in HOSTILE)


def test_check_lists_every_fault():
    report = lotpack.check({"a": 30, "b": 3}, [(1, "a", 30), (2, "x", 3)], capacity=20)
    assert not report
    assert {fault.cause for fault in report.faults} == {"over_capacity", "unknown_order", "wrong_total"}
    assert all(fault.message in str(report) for fault in report.faults)


def test_tidy_drops_needless_batches():
    assert len(lotpack.tidy({"a": 10}, [(1, "a", 5), (2, "a", 5)], capacity=20).plan) == 1


def test_a_result_pickles_without_its_files(tmp_path):
    (tmp_path / "apart.csv").write_text("first,second\nA-102,A-103\n")
    (tmp_path / "mill.toml").write_text('capacity = 250\nconflicts = "apart.csv"\n')
    result = lotpack.solve(shutil.copy(EXAMPLE, tmp_path), config=tmp_path / "mill.toml", work_limit=10**5)
    shutil.rmtree(tmp_path)
    copy = pickle.loads(pickle.dumps(result))
    assert copy.plan == result.plan
    assert copy.plan.to_bytes("html") == result.plan.to_bytes("html")
    assert "apart.csv" in lotpack.explain(copy.problem, "A-102", "A-103")[0]


def test_a_problem_from_a_frame_pickles_as_it_was_read():
    frame = pandas.read_csv(EXAMPLE, parse_dates=["due"]).assign(cost=Decimal("1.5"))
    problem = lotpack.Problem(frame, config=MILL, same=["grade", "cost"])
    frame["quantity"] = 1
    copy = pickle.loads(pickle.dumps(problem))
    assert lotpack.solve(copy, method="matching").plan == lotpack.solve(problem, method="matching").plan


def test_a_plan_for_json_loses_no_digit():
    sizes = {"a": Fraction(1, 3), "b": Decimal("0.1"), "c": 1}
    columns = json.loads(json.dumps(lotpack.solve(sizes, capacity=1, whole=True).plan.to_dict(json=True)))
    assert dict(zip(columns["order"], columns["quantity"], strict=True)) == {"a": "1/3", "b": 0.1, "c": 1}
