"""An order book with its rules."""

import warnings
from decimal import Decimal
from fractions import Fraction
from typing import Any, Unpack

from lotpack import _core
from lotpack._errors import InputWarning
from lotpack._flags import PROBLEM_KEYWORDS, check_keywords
from lotpack._frames import is_frame
from lotpack._keywords import ProblemKeywords, Request, Table
from lotpack._records import Quantity, SkippedRow
from lotpack._sources import orders_source


class Problem:
    """An order book with its rules, read and validated once. It never changes, and it pickles.

    It takes the orders and keywords that `solve` does, but for those of the search and the output.
    Where `orders` is a problem, the keywords replace its own. It keeps a copy of what it read, so
    a later change to a file or a frame does not reach it.
    """

    __module__ = "lotpack"

    def __init__(self, orders: "Table | Problem", **keywords: Unpack[ProblemKeywords]) -> None:
        check_keywords("Problem", keywords, PROBLEM_KEYWORDS)
        source, request = standing(orders)
        self.__setstate__((source, request.merged(keywords)))
        _warn(self, orders, stacklevel=3)

    def __getstate__(self) -> tuple[_core.Source, Request]:
        return self._orders, self._request

    def __setstate__(self, state: tuple[_core.Source, Request]) -> None:
        self._read(*state, needs_capacity=True)

    def _read(self, orders: _core.Source, request: Request, needs_capacity: bool) -> None:
        self._orders, self._request = orders, request
        self._native = _core.Problem(orders, request.flags, request.fetch, needs_capacity)
        unit = self._native.unit()
        self._exact: type[int | Decimal | Fraction] = Fraction if "/" in unit else Decimal if "." in unit else int

    @property
    def capacity(self) -> Quantity:
        """That of the largest vessel, where there are several."""
        return self._exact(self._native.capacity())

    @property
    def rules(self) -> list[str]:
        """Each rule in words."""
        return self._native.rules()

    @property
    def warnings(self) -> list[str]:
        return self._native.warnings()

    @property
    def skipped(self) -> list[SkippedRow]:
        """The rows that `skip_invalid` left out."""
        return [SkippedRow(*row) for row in self._native.skipped()]

    def __len__(self) -> int:
        """The number of orders."""
        return self._native.order_count()

    def __repr__(self) -> str:
        return f"<lotpack.Problem: {len(self)} orders, capacity {self.capacity}>"


def read_quietly(orders: _core.Source, request: Request, needs_capacity: bool = True) -> Problem:
    problem = Problem.__new__(Problem)
    problem._read(orders, request, needs_capacity)
    return problem


def prepare(function: str, orders: Any, keywords: Any, known: dict[str, str]) -> tuple[Problem, Request]:
    """The problem that a call states, and all of that call's flags."""
    check_keywords(function, keywords, known)
    stated = {name: value for name, value in keywords.items() if name in PROBLEM_KEYWORDS}
    if isinstance(orders, Problem) and not stated:
        problem = orders
    else:
        source, request = standing(orders)
        problem = read_quietly(source, request.merged(stated), needs_capacity=function != "explain")
        _warn(problem, orders, stacklevel=4)
    return problem, problem._request.merged({name: keywords[name] for name in keywords if name not in stated})


def standing(orders: Any) -> tuple[_core.Source, Request]:
    if isinstance(orders, Problem):
        return orders._orders, orders._request
    source, keyed = orders_source(orders)
    request = Request({"id": ["order"]} if keyed else {})
    request.protect(orders)
    return source, request


def _warn(problem: Problem, orders: object, stacklevel: int) -> None:
    if is_frame(orders) and not problem._native.id_columns():
        warnings.warn(
            "the frame has no id column, so its orders are numbered from 1, which need not match its index. "
            "Name one with id=, or get your rows back with plan.join(frame)",
            InputWarning,
            stacklevel=stacklevel,
        )
    for warning in problem.warnings:
        warnings.warn(warning, InputWarning, stacklevel=stacklevel)
