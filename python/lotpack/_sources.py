"""Turns what a user passes as orders, pairs or a plan into a source that the library reads."""

import dataclasses
import os
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, TypeAlias, TypeGuard

from lotpack._cells import Cells, from_array, from_values, joined_id, to_text
from lotpack._core import Source
from lotpack._errors import InputError
from lotpack._frames import frame_columns, is_a, is_frame
from lotpack._records import Batch

FilePath: TypeAlias = str | os.PathLike[str]

# The library refuses a larger file, and does so without reading it.
_MOST_KEPT_BYTES = 4 * 10**9


def is_path(value: object) -> TypeGuard[FilePath]:
    return isinstance(value, str | os.PathLike)


def file_source(path: FilePath) -> Source:
    """Keeps the content, so that a pickled problem needs no file."""
    file = Path(path)
    try:
        if file.is_file() and file.stat().st_size <= _MOST_KEPT_BYTES:
            return Source(os.fsencode(path).decode(errors="replace"), file.read_bytes())
    except OSError:
        pass  # The library meets the same fault, and words it as the command does.
    return Source.file(path)


def orders_source(orders: Any) -> tuple[Source, bool]:
    """Also says whether the ids are keys, which are then in the column "order"."""
    if is_path(orders):
        return file_source(orders), False
    if is_a(orders, "pandas", "Series"):
        if orders.index.nlevels > 1:
            orders = orders.set_axis([joined_id(key) for key in orders.index])
        return _table("orders", frame_columns(orders.rename_axis("order").to_frame("quantity"))), True
    if not isinstance(orders, Mapping) or _is_columns(orders):
        return _table("orders", _columns("orders", orders, ["order", "quantity"])), False
    values = list(orders.values())
    if values and _fields(values[0]) is not None:
        columns = [column for column in _row_columns("orders", values, []) if column[0] != "order"]
    else:
        columns = [("quantity", from_values(values))]
    return _table("orders", [("order", from_values(list(orders))), *columns]), True


def pairs_source(name: str, pairs: Any) -> Source:
    if is_path(pairs):
        return file_source(pairs)
    if is_a(pairs, "networkx", "Graph"):
        pairs = list(pairs.edges())
    elif is_a(pairs, "networkx.classes.reportviews", "OutEdgeView"):
        pairs = [edge[:2] for edge in pairs]
    elif is_a(pairs, "pandas", "DataFrame"):
        pairs = pairs.reset_index(drop=True)
    return _table(name, _columns(name, pairs, ["first", "second"]))


def vessels_source(vessels: Any) -> Source:
    if is_path(vessels):
        return file_source(vessels)
    return _table("vessels", _columns("vessels", vessels, ["vessel", "capacity", "cost", "count"]))


def plan_source(name: str, plan: Any) -> Source:
    if is_path(plan):
        return file_source(plan)
    if not is_frame(plan):
        plan = getattr(plan, "plan", plan)
        if hasattr(plan, "compact"):
            plan = plan.compact()
        if isinstance(plan, Iterable) and not isinstance(plan, Mapping):
            plan = list(plan)
            if plan and all(isinstance(batch, Batch) for batch in plan):
                rows = [(b.number, *piece, b.repeat, b.vessel or "") for b in plan for piece in b.pieces.items()]
                return _table(name, _row_columns(name, rows, ["batch", "order", "quantity", "repeat", "vessel"]))
    return _table(name, _columns(name, plan, ["batch", "order", "quantity"]))


def _table(name: str, columns: Iterable[tuple[object, Cells]]) -> Source:
    return Source(name, ((to_text(title), kind, data) for title, (kind, data) in columns))


def _is_columns(table: Mapping[Any, Any]) -> bool:
    return bool(table) and all(
        isinstance(cells, list | range) or is_a(cells, "numpy", "ndarray") for cells in table.values()
    )


def _columns(name: str, table: Any, titles: Sequence[str]) -> Iterable[tuple[object, Cells]]:
    """`titles` name the places of rows that are plain tuples."""
    if is_frame(table):
        return frame_columns(table)
    if is_a(table, "numpy", "ndarray") and table.dtype.names:
        table = {title: table[title] for title in table.dtype.names}
    if isinstance(table, Mapping) and _is_columns(table):
        return [
            (title, from_array(cells) if hasattr(cells, "dtype") else from_values(list(cells)))
            for title, cells in table.items()
        ]
    if isinstance(table, Mapping | bytes) or hasattr(table, "read") or not isinstance(table, Iterable):
        raise InputError(f"{name} is of type {type(table).__name__}, but must be a path, a frame or a list of rows")
    return _row_columns(name, list(table), titles)


def _fields(row: Any) -> Mapping[Any, Any] | None:
    if isinstance(row, Mapping):
        return row
    if hasattr(row, "_asdict"):
        return dict(row._asdict())
    if dataclasses.is_dataclass(row):
        return {field.name: getattr(row, field.name) for field in dataclasses.fields(row)}
    return None


def _row_columns(name: str, rows: list[Any], titles: Sequence[str]) -> list[tuple[object, Cells]]:
    records = []
    for number, row in enumerate(rows, 1):
        record = _fields(row)
        if record is None:
            if isinstance(row, str | bytes) or not hasattr(row, "__len__") or len(row) != len(titles):
                shape = f"a dict or a tuple ({', '.join(titles)})" if titles else "a dict"
                raise InputError(f"{name}, row {number}: {row!r:.80} is not {shape}", file=name, row=number)
            record = dict(zip(titles, row, strict=True))
        records.append(record)
    found = dict.fromkeys(title for record in records for title in record) or titles
    return [(title, from_values([record.get(title) for record in records])) for title in found]
