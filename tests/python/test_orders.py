"""The forms that orders take, and the exactness of their numbers."""

import gzip
from collections import namedtuple
from dataclasses import dataclass
from datetime import UTC, date, datetime, timedelta, timezone
from decimal import Decimal
from fractions import Fraction

import numpy
import pandas
import polars
import pytest
from support import EXAMPLE, MILL, WORKBOOKS, totals

import lotpack

COLUMNS = {"order": ["a", "b", "c"], "quantity": [30, 3, 4]}
ROWS = list(zip(*COLUMNS.values(), strict=True))
Row = namedtuple("Row", COLUMNS)


@dataclass
class Order:
    order: str
    quantity: int


FORMS = {
    "dict": dict(ROWS),
    "dict of records": {order: {"quantity": size} for order, size in ROWS},
    "columns": COLUMNS,
    "records": [Row(*row)._asdict() for row in ROWS],
    "named tuples": [Row(*row) for row in ROWS],
    "dataclasses": [Order(*row) for row in ROWS],
    "tuples": ROWS,
    "structured array": numpy.array(ROWS, dtype=[("order", "U1"), ("quantity", "u2")]),
    "pandas": pandas.DataFrame(COLUMNS),
    "pandas with an index": pandas.DataFrame(COLUMNS).set_index("order"),
    "pandas nullable": pandas.DataFrame(COLUMNS).convert_dtypes(),
    "pandas with Python's strings": pandas.DataFrame(COLUMNS).astype({"order": "string[python]"}),
    "pandas cut from a larger one": pandas.DataFrame([("xyz", 1), *ROWS, ("y", 1)], columns=[*COLUMNS])[1:4],
    "pandas in chunks": pandas.concat(pandas.DataFrame([row], columns=[*COLUMNS]) for row in ROWS),
    "pandas in reverse": pandas.DataFrame(COLUMNS)[::-1],
    "pandas on Arrow": pandas.DataFrame(COLUMNS).convert_dtypes(dtype_backend="pyarrow"),
    "pandas categories": pandas.DataFrame(COLUMNS).astype("category"),
    "pandas series": pandas.Series(dict(ROWS)),
    "polars": polars.DataFrame(COLUMNS),
    "polars lazy": polars.LazyFrame(COLUMNS),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_plan(form):
    result = lotpack.solve(FORMS[form], capacity=20)
    assert (len(result.plan), result.lower_bound, result.status, result.stopped_by) == (2, 2, "optimal", "finished")
    assert totals(result.plan) == dict(ROWS)


@pytest.mark.parametrize(
    "read",
    [
        str,
        pandas.read_csv,
        lambda path: pandas.read_csv(path, parse_dates=["due"]),
        lambda path: pandas.read_csv(path, parse_dates=["due"]).to_dict("records"),
        lambda path: polars.read_csv(path, try_parse_dates=True),
        lambda path: polars.read_csv(path, try_parse_dates=True).to_dicts(),
    ],
)
def test_a_frame_gives_the_plan_of_its_file(read, example):
    assert lotpack.solve(read(EXAMPLE), config=MILL, work_limit=10**6).plan == example.plan


@pytest.mark.parametrize(
    ("given", "meant"),
    [
        (0.1, Decimal("0.1")),
        (1e-7, Decimal("0.0000001")),
        (numpy.float32(0.1), Decimal("0.1")),
        (numpy.float64(0.1), Decimal("0.1")),
        (numpy.int8(7), 7),
        (2**53 + 1, 2**53 + 1),
        (numpy.uint64(2**53 + 1), 2**53 + 1),
        (Decimal("0.12345678901234567"), Decimal("0.12345678901234567")),
        (Decimal("1.250"), Decimal("1.25")),
        (Decimal("1E+2"), 100),
        (Fraction(1, 3), Fraction(1, 3)),
        ("1/3", Fraction(1, 3)),
        ("0.1", Decimal("0.1")),
    ],
)
def test_numbers_are_exact(given, meant):
    (batch,) = lotpack.solve({"a": given}, capacity=given).plan
    assert batch.pieces == {"a": meant}
    assert type(batch.load) is type(meant)


@pytest.mark.parametrize("frame", [pandas.DataFrame, polars.DataFrame, dict])
@pytest.mark.parametrize("dtype", ["float32", "float64"])
def test_a_tenth_and_two_tenths_fill_three_tenths(frame, dtype):
    orders = frame({"order": ["a", "b"], "quantity": numpy.array([0.1, 0.2], dtype)})
    assert [batch.load for batch in lotpack.solve(orders, capacity=0.3).plan] == [Decimal("0.3")]


def test_kinds_of_number_mix():
    orders = {"a": Fraction(1, 3), "b": 0.5, "c": Decimal("0.25"), "d": "1.250", "e": numpy.int64(2)}
    assert sum(totals(lotpack.solve(orders, capacity=5).plan).values()) == Fraction(13, 3)


@pytest.mark.parametrize(
    "orders",
    [
        {"a": 1.0, "b": float("nan")},
        {"a": 1, "b": None},
        {"a": 1, "b": Decimal("NaN")},
        {"a": 1, "b": numpy.float32("nan")},
        {"a": 1.0, "b": float("inf")},
        {"a": 1, "b": -1},
        {"a": 1, "b": True},
        {"a": 1, "b": 10**50},
        {"a": 1, "\ud800": 1},
        [("a", 1), ("b", 1, 1)],
        pandas.DataFrame({"order": ["a", "b"], "quantity": [1, numpy.nan]}),
        pandas.DataFrame({"order": ["a", "b"], "quantity": pandas.array([1, None])}),
        polars.DataFrame({"order": ["a", "b"], "quantity": [1, None]}),
        polars.DataFrame({"order": ["a", "b"], "quantity": [1.0, float("nan")]}),
        pandas.DataFrame({"quantity": [1, numpy.nan, 2]}),
    ],
)
def test_what_is_no_quantity_is_an_error_that_names_the_row(orders):
    with pytest.raises(lotpack.InputError, match="row 2") as raised:
        lotpack.solve(orders, capacity=5)
    assert raised.value.row == 2


def test_ids_stay_text():
    assert totals(lotpack.solve({"007": 1, 7: 2, "=1+1": 4}, capacity=9).plan) == {"007": 1, "7": 2, "=1+1": 4}
    with pytest.raises(lotpack.InputError, match="7"):
        lotpack.solve({"7": 1, 7: 2}, capacity=9)


@pytest.mark.parametrize("frame", [pandas.DataFrame, list])
def test_times_in_different_zones_are_compared_as_moments(frame):
    noon = datetime(2027, 1, 1, 12, tzinfo=UTC)
    times = {"a": noon, "b": noon.astimezone(timezone(timedelta(hours=9))), "c": noon + timedelta(hours=2)}
    orders = frame([{"order": order, "quantity": 1, "due": due} for order, due in times.items()])
    problem = lotpack.Problem(orders, capacity=2, within={"due": timedelta(hours=1)})
    assert lotpack.explain(problem, "a", "b") == []
    assert "2 hours apart" in lotpack.explain(problem, "a", "c")[0]


@pytest.mark.parametrize("frame", [pandas.DataFrame, polars.DataFrame, dict])
@pytest.mark.parametrize("cells", [["x", None], [1, None], [date(2027, 1, 1), None]])
def test_an_empty_cell_in_a_rule_is_a_warning_at_the_callers_line(frame, cells):
    orders = frame({"order": ["a", "b"], "quantity": [1, 1], "kind": cells, "unused": [[1], [2]]})
    with pytest.warns(lotpack.InputWarning, match="kind") as warned:
        assert len(lotpack.solve(orders, capacity=2, same="kind").plan) == 2
    assert warned[0].filename == __file__


@pytest.mark.parametrize("orders", [None, 7, b"order,quantity", [1, 2]])
def test_what_is_no_table_is_an_input_error(orders):
    with pytest.raises(lotpack.InputError, match="orders"):
        lotpack.solve(orders, capacity=1)


@pytest.mark.parametrize("frame", [pandas.DataFrame, polars.DataFrame])
def test_a_frames_text_keeps_every_letter(frame):
    ids = ["é", "日本語", "a,b", "\U0001f3ed" * 9]
    assert set(totals(lotpack.solve(frame({"order": ids, "quantity": [1] * 4}), capacity=9).plan)) == set(ids)


@pytest.mark.parametrize("orders", [{}, [], pandas.DataFrame(COLUMNS)[:0], polars.DataFrame(COLUMNS)[:0]])
def test_no_orders_need_no_batches(orders, recwarn):
    assert list(lotpack.solve(orders, capacity=1).plan) == []


@pytest.mark.filterwarnings("ignore:.*total")
@pytest.mark.parametrize("name", ["orders.xls", "orders.ods"])
def test_other_workbooks_packed_or_not(name, tmp_path):
    packed = tmp_path / "orders.gz"
    packed.write_bytes(gzip.compress((WORKBOOKS / name).read_bytes()))
    for path in (WORKBOOKS / name, packed):
        assert lotpack.solve(path, capacity=2000, same="grade", within={"due": "7d"}).batches == 4


def test_date_format():
    orders = {"quantity": [1, 1], "due": [270131, 270201]}
    assert lotpack.solve(orders, capacity=2, within={"due": "1d"}, date_format="%y%m%d").batches == 1


def test_inspect_accounts_for_the_rows_of_records():
    records = [
        {"order": "A1", "qty": 1, "unit": "t", "plant": 10},
        {"order": "A2", "qty": 500, "unit": "kg", "plant": None},
        {"order": "A3", "qty": 2, "unit": "t", "plant": 20},
        {"order": "Total", "qty": 3.5, "unit": "t", "plant": None},
    ]
    assert "--convert-to" in lotpack.inspect(records).refusal
    keywords = {"convert_to": "kg", "fill_down": "plant", "where": {"plant": 10}}
    seen = lotpack.inspect(records, **keywords)
    assert seen.left_out == [(3, 3, "filtered"), (4, 4, "total")]
    assert (seen.columns[1].kind, seen.unit_column, seen.refusal) == ("number", "unit", None)
    assert "2 orders, 1 total, 1 filtered" in str(seen)
    with pytest.warns(lotpack.InputWarning, match="total"):
        assert totals(lotpack.solve(records, capacity=2000, **keywords).plan) == {"A1": 1000, "A2": 500}


WAITS = [timedelta(days=-2), timedelta(days=5), None]


@pytest.mark.filterwarnings("ignore::lotpack.InputWarning")
@pytest.mark.parametrize(
    "orders",
    [
        COLUMNS | {"wait": WAITS},
        COLUMNS | {"wait": numpy.array(WAITS, dtype="timedelta64[ns]")},
        pandas.DataFrame(COLUMNS | {"wait": WAITS}),
        polars.DataFrame(COLUMNS | {"wait": WAITS}),
    ],
)
def test_durations_take_a_limit_with_a_unit(orders):
    def may_share(limit):
        return not lotpack.explain(orders, "a", "b", capacity=100, within={"wait": limit})

    assert [may_share(limit) for limit in ("7d", timedelta(hours=168), "167h")] == [True, True, False]
    with pytest.raises(lotpack.InputError, match=r"holds durations.*7d"):
        may_share(7)


def test_durations_as_quantities():
    orders = {"a": timedelta(hours=5), "b": timedelta(hours=3)}
    assert lotpack.solve(orders, capacity=8 * 3600).plan[0].pieces == {"a": 18000, "b": 10800}


@pytest.mark.parametrize("fill", [0, 3, numpy.nan])
@pytest.mark.parametrize("kind", ["int64", "float32", "float64"])
def test_sparse_columns(kind, fill):
    cells = pandas.arrays.SparseArray(numpy.array(COLUMNS["quantity"], dtype=kind), fill_value=fill)
    assert totals(lotpack.solve(pandas.DataFrame(COLUMNS | {"quantity": cells}), capacity=20).plan) == dict(ROWS)


@pytest.mark.parametrize("kind", ["int64", "uint64", "float16", "float32", "float64", "U2", "m8[s]", "M8[D]"])
def test_a_masked_cell_is_empty(kind):
    cells = numpy.ma.masked_array(numpy.array([20000, 20000, 20000]).astype(kind), mask=[False, True, False])
    with pytest.warns(lotpack.InputWarning, match="empty"):
        problem = lotpack.Problem(COLUMNS | {"x": cells}, capacity=100, same="x")
    assert lotpack.explain(problem, "a", "b") and not lotpack.explain(problem, "a", "c")


def test_a_masked_quantity_is_refused():
    with pytest.raises(lotpack.InputError, match="row 2"):
        lotpack.solve(COLUMNS | {"quantity": numpy.ma.masked_equal([30, -1, 4], -1)}, capacity=20)


HALVES = {"order": ["a", "b", "c"], "quantity": numpy.array([0.1, 0.2, 12.3], dtype="float16")}


@pytest.mark.parametrize("table", [dict, pandas.DataFrame, polars.DataFrame])
def test_a_float_of_16_bits_is_its_shortest_decimal(table):
    plan = lotpack.solve(table(HALVES), capacity=20).plan
    assert totals(plan) == {"a": Decimal("0.1"), "b": Decimal("0.2"), "c": Decimal("12.3")}


def test_the_levels_of_a_series_are_joined_into_ids():
    frame = pandas.DataFrame({"part": [7, 7, 7], "due": pandas.to_datetime(["2027-01-05"] * 2 + ["2027-01-06"])})
    sums = frame.assign(size=[1, 2, 4]).groupby(["part", "due"])["size"].sum()
    assert totals(lotpack.solve(sums, capacity=20).plan) == {"7_2027-01-05": 3, "7_2027-01-06": 4}
