"""What a run found."""

from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, Literal

from lotpack import _core
from lotpack._plan import Plan, html_row
from lotpack._plot import plot_plan
from lotpack._problem import Problem
from lotpack._records import BoundReason, OpenComponent, Progress, Quantity, exact_number


@dataclass(frozen=True, eq=False)
class Result:
    """A checked plan, and how far from the best it can be. Prints as the command's summary."""

    plan: Plan = field(repr=False)
    batches: int
    lower_bound: int
    """No plan has fewer batches."""
    status: Literal["optimal", "feasible"]
    """Optimal exactly when `batches` equals `lower_bound`, or `cost` equals `cost_bound`; and no plan leaves less."""
    stopped_by: Literal["finished", "time_limit", "work_limit", "interrupt", "gap"]
    problem: Problem = field(repr=False)
    method: str = field(repr=False)
    unconsolidated: int = field(repr=False)
    """The count with no batch shared."""
    constructed: int | None = field(repr=False)
    """A guaranteed method's own count, before tidying."""
    changed: int | None = field(repr=False)
    """How many batches of `start_from` are not in this plan."""
    history: list[Progress] = field(repr=False)
    work: int = field(repr=False)
    """In the unit of `work_limit`."""
    seconds: float = field(repr=False)
    open_components: list[OpenComponent] = field(repr=False, default_factory=list)
    """Up to five, the largest gap first."""
    declined_components: int = field(repr=False, default=0)
    """How many of all open components a prover found too large."""
    cost: Quantity = field(repr=False, default=None)
    """With vessels, any price or `most_batches`. No plan costs less than `cost_bound`."""
    cost_bound: Quantity = field(repr=False, default=None)
    saved_without_order_limit: int | None = field(repr=False, default=None)
    """About how many batches it costs that `orders_per_batch` was left at its default of 2, if any."""
    open_bound: Quantity = field(repr=False, default=None)
    """With `leave_rest` or `priority`: no plan that does as well on the ranks before `open_rank` leaves less of it."""
    open_rank: int = field(repr=False, default=0)
    """The first that is not proven, or else the last that leaves anything; a place in `left_by_rank`."""
    certified_bound: Quantity = field(repr=False, default=None)
    """With `proof`: what that file proves of `cost_bound`, or where there is no cost, of `lower_bound`."""

    @property
    def gap(self) -> float:
        """The most that a better plan could save, as a share of this one's batches or cost."""
        size, bound = (self.batches, self.lower_bound) if self.cost is None else (self.cost, self.cost_bound)
        return float(1 - Fraction(bound) / Fraction(size)) if size else 0.0

    @property
    def costs(self) -> dict[str, Quantity]:
        """The cost by its causes, such as "batches", "distance" and "per stop"."""
        return {cause: exact_number(amount) for cause, amount in self.plan._result.costs(self.problem._native).items()}

    @property
    def why_not_fewer(self) -> list[BoundReason]:
        """A few reasons for the bound, the largest first. No batch serves two of them, so they add up."""
        return [
            BoundReason(cause, text, orders, batches, exact_number(cost), dearest)
            for cause, text, orders, batches, cost, dearest in self.plan._result.reasons(self.problem._native)
        ]

    def _fill_and_open(self) -> tuple[float, list[tuple[str, str, str]], str, list[tuple[str, str]]]:
        return self.plan._result.fill_and_open(self.problem._native)

    @property
    def fill(self) -> float:
        """What is planned, as a share of the capacity of all batches."""
        return self._fill_and_open()[0]

    @property
    def open(self) -> dict[str, Quantity]:
        """What is not planned of each order, under `at_least` or since it is left."""
        return {order: self.problem._exact(rest) for order, rest, _ in self._fill_and_open()[1]}

    @property
    def open_reasons(self) -> dict[str, str]:
        """Why, for each of those orders, such as "vessels_ran_out"."""
        return {order: reason for order, _, reason in self._fill_and_open()[1]}

    @property
    def left(self) -> Quantity:
        """What the orders lack of their least amounts."""
        return self.problem._exact(self._fill_and_open()[2])

    @property
    def left_by_rank(self) -> dict[str, Quantity]:
        """The same by a cell of each rank, the most urgent first. The last may be the empty one."""
        return {rank: self.problem._exact(amount) for rank, amount in self._fill_and_open()[3]}

    @property
    def pieces(self) -> int:
        """Over all batches. An order that is not cut is one piece."""
        return int(self.plan._result.pieces_and_mixes(self.problem._native)[0])

    @property
    def pieces_bound(self) -> int:
        """No plan with this many batches has fewer pieces."""
        return int(self.plan._result.pieces_and_mixes(self.problem._native)[1])

    @property
    def mixes(self) -> int | None:
        """With `prefer_together`: the values after each batch's first, over all batches and those columns."""
        digits = self.plan._result.pieces_and_mixes(self.problem._native)[2]
        return int(digits) if digits else None

    def plot(self, ax: Any = None, *, most: int = 60) -> Any:
        """Draws the first `most` batches as bars, and returns the axes. Needs `pip install lotpack[plot]`."""
        return plot_plan(self.plan, ax, most)

    def __str__(self) -> str:
        return self.plan._result.summary_text(self.problem._native).rstrip("\n")

    def _repr_html_(self) -> str:
        lines = self.plan._result.summary_lines(self.problem._native)
        return f"<table>{''.join(html_row('td', line) for line in lines)}</table>{self.plan._repr_html_()}"


def make_result(problem: Problem, native: _core.Result) -> Result:
    figures = native.figures()
    figures["history"] = [Progress(*moment[:3]) for moment in figures["history"]]
    figures["open_components"] = [
        OpenComponent._make([*state[:-2], *map(exact_number, state[-2:])]) for state in figures["open_components"]
    ]
    figures |= {name: exact_number(figures[name]) for name in ("cost", "cost_bound", "open_bound", "certified_bound")}
    return Result(plan=Plan(problem, native), problem=problem, **figures)
