"""A plan as a sequence of batches, a frame, a file and a table in a notebook."""

import html
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cached_property
from itertools import accumulate, islice
from typing import Any, Literal, overload

from lotpack import _core
from lotpack._errors import InputError
from lotpack._join import joined
from lotpack._problem import Problem
from lotpack._records import Batch, Quantity, exact_number
from lotpack._sources import FilePath

_SHOWN_ROWS = 20
_MOST_FRAME_ROWS = 50_000_000


class Plan(Sequence[Batch]):
    """The batches of a result. Identical ones are stored once, however many there are."""

    __module__ = "lotpack"

    def __init__(self, problem: Problem, result: _core.Result) -> None:
        self._problem = problem
        self._result = result

    @cached_property
    def _starts(self) -> list[int]:
        """How many batches come before each entry, and last how many there are."""
        return list(accumulate(self._result.repeats(), initial=0))

    def _batch(self, entry: int, copy: int | None = None) -> Batch:
        stated = self._result.entry(self._problem._native, entry)
        number, repeat, pieces, load, surplus, locked, vessel, fill, units, limits, cost = stated
        if copy is not None:
            number, repeat = number + copy, 1
        exact = self._problem._exact
        sizes = {order: exact(size) for order, size in pieces}
        further = (vessel, fill, units, limits, exact_number(cost))
        return Batch(number, sizes, exact(load), exact(surplus), locked, repeat, *further)

    def __len__(self) -> int:
        return self._starts[-1]

    @overload
    def __getitem__(self, index: int) -> Batch: ...
    @overload
    def __getitem__(self, index: slice) -> list[Batch]: ...
    def __getitem__(self, index: int | slice) -> Batch | list[Batch]:
        if isinstance(index, slice):
            return [self[place] for place in range(len(self))[index]]
        if not -len(self) <= index < len(self):
            raise IndexError(f"the plan has {len(self)} batches")
        place = index % len(self)
        entry = bisect_right(self._starts, place) - 1
        return self._batch(entry, place - self._starts[entry])

    def __iter__(self) -> Iterator[Batch]:
        for entry, repeat in enumerate(self._result.repeats()):
            for copy in range(repeat):
                yield self._batch(entry, copy)

    def compact(self) -> Iterator[Batch]:
        """The batches, with each run of identical ones given once, with its `repeat`."""
        return map(self._batch, range(len(self._starts) - 1))

    def __eq__(self, other: object) -> bool:
        return list(self.compact()) == list(other.compact()) if isinstance(other, Plan) else NotImplemented

    def to_dict(self, *, compact: bool = False, exact: bool = True, json: bool = False) -> dict[str, list[Any]]:
        """The columns `batch`, `order` and `quantity`, with one row for each order in each batch.

        `units`, `vessels` and `show` add their columns, and `compact` adds `repeat`.
        Without `exact`, quantities that are not all whole become floats.
        With `json`, `json.dumps` takes the result and loses no digit: a quantity that no float states is text.
        """
        batches = list(self.compact())
        if not compact and sum(batch.repeat * len(batch.pieces) for batch in batches) > _MOST_FRAME_ROWS:
            raise InputError(f"the plan has over {_MOST_FRAME_ROWS:,} rows; pass compact=True", flag="compact")
        keep = exact or self._problem._exact is int
        columns: dict[str, list[Any]] = {"batch": [], "order": [], "quantity": []}
        for batch in batches:
            copies = 1 if compact else batch.repeat
            columns["batch"] += [batch.number + copy for copy in range(copies) for _ in batch.pieces]
            columns["order"] += list(batch.pieces) * copies
            columns["quantity"] += [size if keep else float(size) for size in batch.pieces.values()] * copies
            if batch.units:
                columns.setdefault("units", []).extend(list(batch.units.values()) * copies)
            if batch.vessel is not None:
                columns.setdefault("vessel", []).extend([batch.vessel] * (copies * len(batch.pieces)))
        if compact:
            columns["repeat"] = [batch.repeat for batch in batches for _ in batch.pieces]
        if json:
            columns["quantity"] = list(map(_for_json, columns["quantity"]))
        for name, cells in self._problem._native.shown().items():
            columns[f"book: {name}" if name in columns else name] = [cells[order] for order in columns["order"]]
        return columns

    def join(self, frame: Any, *, exact: bool = False) -> Any:
        """The rows of a pandas or Polars frame of the orders, one for each piece, in the plan's sequence.

        They keep their index and types, and gain `batch`, `piece` (its quantity) and any `units` and `vessel`.
        A name that the frame has already gets the prefix `plan_`. Orders that are in no batch, such as those
        of zero, come last, with an empty `batch` and a `piece` of 0.
        """
        return joined(frame, self._problem, self.to_dict(exact=exact))

    def to_pandas(self, *, compact: bool = False, exact: bool = False) -> Any:
        """`to_dict` as a pandas frame."""
        import pandas

        return pandas.DataFrame(self.to_dict(compact=compact, exact=exact))

    def to_polars(self, *, compact: bool = False, exact: bool = False) -> Any:
        """`to_dict` as a Polars frame."""
        import polars

        return polars.DataFrame(self.to_dict(compact=compact, exact=exact))

    def write(self, path: FilePath, *, compact: bool = False) -> None:
        """Writes .csv, .json, .xlsx, .html or load sheets as .sheets.html. The file appears whole or not at all."""
        check_output(self._problem, path)
        self._result.write(self._problem._native, path, compact)

    def to_bytes(
        self, format: Literal["csv", "json", "xlsx", "html", "sheets.html"], *, compact: bool = False
    ) -> bytes:
        """What `write` would put in a file of that format."""
        return self._result.to_bytes(self._problem._native, f"plan.{format}", compact)

    def __repr__(self) -> str:
        return self._result.table(self._problem._native, 2 * _SHOWN_ROWS).rstrip("\n")

    def _repr_html_(self) -> str:
        shown = list(islice(self.compact(), _SHOWN_ROWS))
        rows = [html_row("th", ["batch", "orders", "load", "fill"])]
        for batch in shown:
            last = "" if batch.repeat == 1 else f"–{batch.number + batch.repeat - 1}"
            pieces = [f"{order}: {size}" for order, size in batch.pieces.items()]
            if len(pieces) > _SHOWN_ROWS:
                pieces[_SHOWN_ROWS:] = [f"and {len(pieces) - _SHOWN_ROWS} more"]
            fill = f"{int(100 * batch.fill + 1e-9)}%" + (f" of {batch.vessel}" if batch.vessel else "")
            rows.append(html_row("td", [f"{batch.number}{last}", ", ".join(pieces), batch.load, fill]))
        count = sum(batch.repeat for batch in shown)
        caption = f"{len(self):,} {'batch' if len(self) == 1 else 'batches'}"
        if count < len(self):
            caption = f"The first {count:,} of {caption}"
        return f"<table><caption>{caption}</caption>{''.join(rows)}</table>"


def _for_json(size: Quantity | float) -> int | float | str:
    if isinstance(size, float):
        return size
    if size == int(size):
        return int(size)
    return float(size) if Fraction(repr(float(size))) == size else str(size)


def check_output(problem: Problem, path: FilePath) -> None:
    _core.check_output(path, [_core.Source.file(name) for name in problem._request.inputs])


def html_row(tag: str, cells: Iterable[object]) -> str:
    # The class keeps a notebook from reading the dollar signs in an id as mathematics.
    opening = f'<{tag} class="tex2jax_ignore mathjax_ignore" style="text-align: left">'
    return "<tr>" + "".join(f"{opening}{html.escape(str(cell))}</{tag}>" for cell in cells) + "</tr>"
