"""Puts a plan beside the caller's own rows."""

from typing import Any

from lotpack._cells import joined_id, to_text
from lotpack._errors import InputError
from lotpack._frames import is_a, is_frame
from lotpack._problem import Problem

_ADDED = {"batch": "batch", "quantity": "piece", "units": "units", "vessel": "vessel"}


def joined(frame: Any, problem: Problem, plan: dict[str, list[Any]]) -> Any:
    if not is_frame(frame):
        raise InputError(f"the orders are of type {type(frame).__name__}, but must be a pandas or Polars frame")
    is_pandas = is_a(frame, "pandas", "DataFrame")
    frame = frame if is_pandas else frame.lazy().collect()
    places = _places_by_id(frame, problem, is_pandas)
    if lacking := [order for order in plan["order"] if order not in places]:
        raise InputError(f"the frame has no row for order {lacking[0]!r}; join the frame that was planned")
    others = places.keys() - set(plan["order"])
    unplanned = [order for order in problem._native.ids() if order in others]
    rows = [places[order] for order in (*plan["order"], *unplanned)]
    added = {}
    for key, name in _ADDED.items():
        if key in plan:
            # A zero of the type that the other cells have.
            filler = (0 * plan[key][0] if plan[key] else 0) if key in ("quantity", "units") else None
            added[f"plan_{name}" if name in frame.columns else name] = plan[key] + [filler] * len(unplanned)
    batch = next(iter(added))
    if is_pandas:
        import pandas

        # Plain integers would turn into floats beside an empty cell.
        numbers = {batch: pandas.array(added[batch], dtype="Int64")} if unplanned else {}
        return frame.iloc[rows].assign(**added | numbers)
    import polars

    columns = (polars.Series(name, cells, polars.Int64 if name == batch else None) for name, cells in added.items())
    return frame[rows].with_columns(columns)


def _places_by_id(frame: Any, problem: Problem, is_pandas: bool) -> dict[str, int]:
    names = problem._native.id_columns()
    if not names:
        return {str(place + 1): place for place in range(len(frame))}
    parts = [_cells(frame, name, is_pandas) for name in names]
    unplanned = {row.row - 1 for row in problem.skipped} | _filtered(problem, len(frame))
    places: dict[str, int] = {}
    for place, part in enumerate(zip(*parts, strict=True)):
        order = joined_id(part)
        # A row that was not planned may have the id of one that was.
        if order not in places or places[order] in unplanned:
            places[order] = place
        elif place not in unplanned and order:
            raise InputError(f"the frame has two rows for order {order!r}; join the frame that was planned")
    return places


def _filtered(problem: Problem, count: int) -> set[int]:
    return {place for first, last in problem._native.left_out() for place in range(first - 1, min(last, count))}


def _cells(frame: Any, name: str, is_pandas: bool) -> list[Any]:
    for title in frame.columns:
        if to_text(title).strip() == name:
            return list(frame[title].to_list())
    for level, title in enumerate(frame.index.names if is_pandas else []):
        if ("index" if title is None else to_text(title).strip()) == name:
            return list(frame.index.get_level_values(level))
    raise InputError(f"the frame has no column {name!r}, which holds the orders' ids", column=name)
