"""How an order book is read."""

import json
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, Unpack

from lotpack import _core
from lotpack._flags import PROBLEM_KEYWORDS, check_keywords
from lotpack._keywords import ProblemKeywords, Table
from lotpack._problem import Problem, standing
from lotpack._records import SkippedRow


class ColumnFacts(NamedTuple):
    place: int
    """Counted from 1, as in "#3"."""
    name: str
    kind: Literal["text", "number", "time"]
    distinct: int
    empty: int
    least: str | None
    most: str | None
    doubt: str | None
    """Why its numbers or dates cannot be read without a keyword."""


class RowRange(NamedTuple):
    first: int
    last: int
    kind: Literal["total", "title", "other_table", "filtered"]


@dataclass(frozen=True)
class Inspection:
    """The members of `lotpack inspect --json`. Prints as the command does."""

    file: str
    read_as: Literal["text", "workbook", "json", "table"]
    sheets: list[str]
    sheet: str | None
    encoding: str | None
    separator: str | None
    decimal: str | None
    header_row: int | None
    id_columns: list[str]
    quantity_column: str | None
    unit_column: str | None
    unit: str | None
    columns: list[ColumnFacts]
    rows: dict[str, int] | None
    """How many are orders, totals, titles, of another table, filtered and skipped."""
    left_out: list[RowRange]
    skipped: list[SkippedRow]
    warnings: list[str]
    refusal: str | None
    """Why `solve` would refuse the book."""
    text: str = field(repr=False)
    date_order: Literal["dmy", "mdy", "ymd"] | None = None

    def __str__(self) -> str:
        return self.text.rstrip("\n")


def inspect(orders: Table | Problem, **keywords: Unpack[ProblemKeywords]) -> Inspection:
    """Shows how the orders are read, and what becomes of every row. It needs no capacity."""
    check_keywords("inspect", keywords, PROBLEM_KEYWORDS)
    source, request = standing(orders)
    members, text = _core.inspect(source, request.merged(keywords).flags)
    seen = json.loads(members)
    del seen["format"]
    seen["columns"] = [ColumnFacts(**column) for column in seen["columns"]]
    seen["left_out"] = [RowRange(**rows) for rows in seen["left_out"]]
    seen["skipped"] = [SkippedRow(row["row"], row["id"], row["reason"]) for row in seen["skipped"]]
    return Inspection(**seen, text=text)
