"""What a run found."""

from dataclasses import dataclass, field
from typing import Literal

from lotpack import _core
from lotpack._plan import Plan, html_row
from lotpack._problem import Problem
from lotpack._records import OpenComponent, Progress


@dataclass(frozen=True, eq=False)
class Result:
    """A checked plan, and how far from the best it can be. Prints as the command's summary."""

    plan: Plan = field(repr=False)
    batches: int
    lower_bound: int
    """No plan has fewer batches."""
    status: Literal["optimal", "feasible"]
    """Optimal exactly when `batches` equals `lower_bound`."""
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

    def __str__(self) -> str:
        return self.plan._result.summary_text(self.problem._native).rstrip("\n")

    def _repr_html_(self) -> str:
        lines = self.plan._result.summary_lines(self.problem._native)
        return f"<table>{''.join(html_row('td', line) for line in lines)}</table>{self.plan._repr_html_()}"


def make_result(problem: Problem, native: _core.Result) -> Result:
    figures = native.figures()
    figures["history"] = [Progress(*moment) for moment in figures["history"]]
    figures["open_components"] = [OpenComponent(*state) for state in figures["open_components"]]
    return Result(plan=Plan(problem, native), problem=problem, **figures)
