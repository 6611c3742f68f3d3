"""What a result gives back: the caller's own rows, vessels, figures, a plot and a live line."""

import pickle
from datetime import date, datetime, timedelta, timezone
from decimal import Decimal

import pandas
import polars
import pytest

import lotpack

VESSELS = [{"vessel": "big", "capacity": 10, "cost": 4.5}, {"vessel": "van", "capacity": 3, "cost": 2}]


def test_join_keeps_the_index_and_the_types():
    frame = pandas.DataFrame({"order": [7, 8, 9], "quantity": [30, 3, 4], "batch": list("xyz")}, index=[50, 40, 30])
    rows = lotpack.solve(frame, capacity=20).plan.join(frame.iloc[::-1])
    assert rows.dtypes.iloc[:3].equals(frame.dtypes)
    assert rows.groupby(level=0)["piece"].sum().to_dict() == {50: 30, 40: 3, 30: 4}
    assert rows.groupby("plan_batch")["piece"].sum().max() == 20


def test_join_takes_polars_joined_ids_and_filtered_rows():
    frame = polars.DataFrame({"doc": [1, 1, 1], "line": [10, 20, 20], "qty": [4, 99, 5], "state": ["a", "b", "a"]})
    rows = lotpack.solve(frame, capacity=20, id=["doc", "line"], where={"state": "a"}).plan.join(frame)
    assert rows.select("line", "qty", "piece", "batch").rows() == [(10, 4, 4, 1), (20, 5, 5, 1)]


@pytest.mark.parametrize("table", [pandas.DataFrame, polars.DataFrame])
@pytest.mark.parametrize(
    "dues",
    [
        [date(2027, 1, 5), date(2027, 1, 6)],
        [datetime(2027, 1, 5), datetime(2027, 1, 5, 8, 30, 0, 250000)],
        [datetime(2027, 1, 5, hour, tzinfo=timezone(timedelta(hours=1))) for hour in (1, 2)],
    ],
)
@pytest.mark.parametrize("columns", [["due"], ["part", "due"]])
def test_join_takes_a_date_in_the_id(table, dues, columns):
    frame = table({"part": ["x", "x"], "due": dues, "quantity": [4, 5]})
    rows = lotpack.solve(frame, capacity=20, id=columns).plan.join(frame[::-1])
    assert sorted(zip(rows["quantity"], rows["piece"], strict=True)) == [(4, 4), (5, 5)]


@pytest.mark.filterwarnings("ignore::lotpack.InputWarning")
@pytest.mark.parametrize("table", [pandas.DataFrame, polars.DataFrame])
@pytest.mark.parametrize("exact", [False, True])
def test_join_gives_back_orders_of_zero(table, exact):
    frame = table({"order": list("abcd"), "quantity": [0.0, 2.5, 0.0, 9.0], "state": ["open", "open", "open", "done"]})
    rows = lotpack.solve(frame, capacity=20, where={"state": "open"}).plan.join(frame, exact=exact)
    assert (list(rows["order"]), list(rows["piece"])) == (["b", "a", "c"], [2.5, 0, 0])
    assert [None if pandas.isna(batch) else batch for batch in rows["batch"]] == [1, None, None]
    assert str(rows["batch"].dtype) == "Int64"


def test_a_frame_with_no_ids_warns_and_joins_by_place():
    frame = pandas.DataFrame({"quantity": [9, 2]}, index=[1, 2])
    with pytest.warns(lotpack.InputWarning, match="numbered from 1"):
        plan = lotpack.solve(frame, capacity=20).plan
    assert plan.join(frame)["piece"].to_dict() == {1: 9, 2: 2}
    with pytest.raises(lotpack.InputError, match="no row"):
        plan.join(frame.head(1))


@pytest.mark.parametrize("table", [list, pandas.DataFrame, polars.DataFrame])
def test_vessels_come_as_records_or_a_frame_and_survive_a_pickle(table):
    result = pickle.loads(pickle.dumps(lotpack.solve({"a": 10, "b": 2}, vessels=table(VESSELS))))
    assert (result.cost, result.cost_bound, result.gap) == (Decimal("6.5"), Decimal("6.5"), 0)
    assert sorted(result.plan.to_dict()["vessel"])[-1] == "van"
    assert result.fill == 12 / 13
    assert lotpack.check(result.problem, result.plan).cost == Decimal("6.5")
    assert lotpack.solve(result.problem, capacity=12).cost is None


def test_the_reasons_for_a_bound_name_their_orders_and_survive_a_pickle():
    orders = {"order": [*"abc"], "quantity": [6, 7, 2], "grade": [*"XXY"]}
    result = pickle.loads(pickle.dumps(lotpack.solve(orders, vessels=VESSELS, same="grade")))
    assert [(each.cause, each.orders, each.batches, each.cost) for each in result.why_not_fewer] == [
        ("volume", ["a", "b"], 2, Decimal("6.5")),
        ("apart", ["c"], 1, 2),
    ]
    assert str(result.why_not_fewer[1]) == "grade Y: 1 order (c) of 2 costs at least 2. It needs 1 batch."


def test_units_limits_and_what_stays_open():
    orders = [{"order": "a", "quantity": 2, "pallets": 6, "volume": 1.5, "stop": "x"}]
    result = lotpack.solve(orders, capacity=10, units="pallets", limit={"volume": 6}, at_least="50%", show="stop")
    assert (result.plan[0].units, result.plan[0].limits, result.open) == ({"a": 4}, {"volume": 6}, {"a": 4})
    assert result.plan.to_dict() == {"batch": [1], "order": ["a"], "quantity": [8], "units": [4], "stop": ["x"]}


def test_a_live_line_and_a_callback_that_stops_by_mistake(capsys):
    lotpack.solve({"a": 3}, capacity=10, progress=True)
    assert capsys.readouterr().err.endswith("batches 1   bound 1   gap 0.00%\n")
    with pytest.warns(RuntimeWarning, match="stopped the run"):
        lotpack.solve({"a": 3}, capacity=10, on_progress=lambda now: now.batches)


def test_a_plot_has_a_bar_for_each_piece_and_batch():
    axes = lotpack.solve({"$a$": 30, "b": 3}, capacity=20).plot()
    assert len(axes.patches) == 2 + 3
    axes.figure.canvas.draw()


def test_help_states_the_defaults():
    assert "unlimited. Default: 2." in " ".join(lotpack.solve.__doc__.split())


def test_a_proof_is_written_and_checked(tmp_path):
    orders, proof = {"a": 12, "b": 8, "c": 2}, tmp_path / "plan.proof"
    result = lotpack.solve(orders, vessels=VESSELS, proof=proof)
    assert pickle.loads(pickle.dumps(result)).certified_bound == result.certified_bound == result.cost_bound == 11
    assert lotpack.check(orders, result.plan, vessels=VESSELS, proof=proof).cost_bound == 11
    other = lotpack.check(orders, result.plan, vessels=VESSELS, orders_per_batch=3, proof=proof)
    assert [fault.cause for fault in other.faults] == ["proof"] and other.cost_bound is None
    assert lotpack.solve(orders, vessels=VESSELS).certified_bound is None
