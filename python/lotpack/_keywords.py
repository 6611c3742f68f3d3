"""Turns keywords into the command's flags, as text. The library alone judges their values."""

import math
import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import timedelta
from typing import Any, Literal, SupportsFloat, TypeAlias, TypedDict

from lotpack import _core
from lotpack._cells import to_text
from lotpack._errors import InputError
from lotpack._flags import FLAGS
from lotpack._sources import FilePath, file_source, is_path, pairs_source, plan_source, vessels_source

Number: TypeAlias = SupportsFloat | str
Columns: TypeAlias = str | Sequence[str]
Table: TypeAlias = Any
"""A path, a frame, or rows. The frames' own types would tie this package to their libraries."""


# For type checkers only. A test holds these to the table of flags.
class ProblemKeywords(TypedDict, total=False):
    capacity: Number | None
    vessels: Table
    vessel_for: Columns | None
    vessel_when: tuple[str | None, str | None] | str | None
    vessel_among: str | None
    vessel_column: Mapping[str, str] | Columns | None
    vessel_where: Mapping[str, object] | Columns | None
    vessel_count: int | None
    batch_cost: Number | None
    most_batches: int | None
    farthest: str | None
    cost_per: Mapping[str, Number] | Columns | None
    leave_cost: str | None
    leave_rest: bool | None
    priority: Mapping[str, Sequence[object]] | str | None
    min_load: Number | None
    limit: Mapping[str, Number] | Columns | None
    orders_per_batch: Number | None
    id: Columns | None
    quantity: str | None
    same: Columns | None
    within: Mapping[str, Number | timedelta] | Columns | None
    overlap: Mapping[str, str] | tuple[str, str] | Sequence[tuple[str, str]] | Columns | None
    near: Mapping[tuple[str, str], str] | Columns | None
    allow: Mapping[str, Table] | None
    pairs: Table
    conflicts: Table
    distinct: Mapping[str, int] | Columns | None
    together: str | None
    whole: bool | None
    whole_if: Columns | None
    units: str | None
    totals: bool | None
    most_pieces: int | None
    at_least: str | None
    tolerance: Number | None
    min_piece: Number | None
    step: Number | None
    min_fill: Number | None
    lock: Table
    made: Table
    prefer_together: Columns | None
    even: bool | None
    number_by: str | None
    show: Columns | None
    skip_invalid: bool | None
    sheet: str | None
    encoding: str | None
    separator: str | None
    decimal: str | None
    date_order: str | None
    date_format: str | None
    header_row: int | None
    where: Mapping[str, object] | Columns | None
    fill_down: Columns | None
    convert_to: str | None
    config: FilePath | None


class TidyKeywords(ProblemKeywords, total=False):
    output: FilePath | Sequence[FilePath] | None
    compact: bool | None


class WhatIfKeywords(ProblemKeywords, total=False):
    method: Literal["auto", "matching", "halves", "set-cover", "greedy", "interval"] | None
    time_limit: Number | timedelta | None
    work_limit: int | None
    gap: str | None
    threads: int | None
    seed: int | None


class CheckKeywords(ProblemKeywords, total=False):
    proof: FilePath | None


class SolveKeywords(TidyKeywords, WhatIfKeywords, CheckKeywords, total=False):
    start_from: Table
    change_cost: Number | None


_WORD_FOR_INFINITY = {"orders-per-batch": "unlimited", "time-limit": "none"}


@dataclass
class Request:
    """Flags, and the content of the tables that they name."""

    flags: dict[str, list[str]] = field(default_factory=dict)
    tables: dict[str, _core.Source] = field(default_factory=dict)
    inputs: list[str] = field(default_factory=list)
    """The files that a plan must not replace."""

    def merged(self, keywords: Mapping[str, Any]) -> "Request":
        """Keywords win over their `config`, and that over this request. None leaves a flag as it is."""
        merged = Request(dict(self.flags), dict(self.tables), list(self.inputs))
        if (config := keywords.get("config")) is not None:
            merged._replace(_core.read_config(_core.Source.file(config)))
        given = {}
        for keyword, value in keywords.items():
            if keyword != "config" and value is not None:
                flag = keyword.replace("_", "-")
                given[flag] = merged._texts(flag, value)
        merged._replace(given)
        return merged

    def _replace(self, given: dict[str, list[str]]) -> None:
        self.flags = _core.merge_flags(self.flags, given)

    def fetch(self, name: str) -> _core.Source:
        """A name that no keyword gave comes from a configuration file."""
        if name not in self.tables:
            self.tables[name] = file_source(name)
            if not any(name in self.flags.get(flag, []) for flag in ("lock", "start-from")):
                self.protect(name)
        return self.tables[name]

    def protect(self, table: object) -> None:
        if is_path(table):
            self.inputs.append(os.path.abspath(table))

    def _attach(self, source: _core.Source) -> str:
        name = f"<table {len(self.tables)}>"
        self.tables[name] = source
        return name

    def _attach_pairs(self, name: str, pairs: object) -> str:
        self.protect(pairs)
        return self._attach(pairs_source(name, pairs))

    def _texts(self, flag: str, value: Any) -> list[str]:
        spec = FLAGS[flag]
        match flag:
            case _ if spec.placeholder == "PLAN":
                # A new plan holds the locked batches, but not the made ones.
                self.protect(value if flag == "made" else None)
                return [self._attach(plan_source(flag.replace("-", "_"), value))]
            case "vessels":
                self.protect(value)
                return [self._attach(vessels_source(value))]
            case "pairs" | "conflicts":
                files = isinstance(value, list | tuple) and value and all(map(is_path, value))
                return [self._attach_pairs(flag, pairs) for pairs in (value if files else [value])]
            case "allow" if isinstance(value, Mapping):
                return [f"{column}={self._attach_pairs(flag, pairs)}" for column, pairs in value.items()]
            case _ if spec.placeholder.startswith(("COL=", "ROLE=")) and isinstance(value, Mapping):
                return [f"{column}={text}" for column, values in value.items() for text in _each(values)]
            case "near" if isinstance(value, Mapping):
                return [f"{','.join(_each(columns))}={distance}" for columns, distance in value.items()]
            case "priority" if isinstance(value, Mapping):
                if len(value) != 1:
                    raise InputError("priority takes one column, with its words from the most urgent on", flag=flag)
                return [f"{column}={','.join(_each(words))}" for column, words in value.items()]
            case "vessel-when" if not isinstance(value, str):
                return [":".join("" if end is None else to_text(end) for end in value)]
            case "overlap":
                return _ranges(value)
            case "id":
                return [",".join(_each(value))]
            case "time-limit" if isinstance(value, timedelta):
                return [to_text(value.total_seconds())]
        if flag in _WORD_FOR_INFINITY and isinstance(value, float) and value == math.inf:
            return [_WORD_FOR_INFINITY[flag]]
        if spec.kind == "toggle" and to_text(value) not in ("true", "false"):
            raise InputError(f"{flag.replace('-', '_')} is {value!r:.80}, but must be True or False", flag=flag)
        return _each(value) if spec.repeats else [to_text(value)]


def _each(value: object) -> list[str]:
    values = value if isinstance(value, Iterable) and not is_path(value) else [value]
    return [os.fspath(one) if is_path(one) else to_text(one) for one in values]


def _ranges(value: Any) -> list[str]:
    if isinstance(value, Mapping):
        value = value.items()
    elif isinstance(value, str) or (len(value) == 2 and all(isinstance(end, str) and ":" not in end for end in value)):
        value = [value]
    return [":".join(_each(ends)) for ends in value]
