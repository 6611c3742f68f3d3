"""The mean gap against time: of each solver's plan to the best bound known, and to its own."""

import statistics
from collections.abc import Sequence
from pathlib import Path

from matplotlib.figure import Figure

from runs import SHORTEST_SECONDS, Run
from tables import Contest

STEPS = 300


def gap_at(run: Run, seconds: float, bound: int | None) -> float:
    """In per cent of the plan; 100 while there is none."""
    known = [(batches, own) for at, batches, own in run.history if at <= seconds and batches]
    if not known:
        return 100
    batches, own = known[-1]
    return 100 * (batches - (own if bound is None else bound)) / batches


def draw(contests: Sequence[Contest], path: Path) -> None:
    last = max(run.history[-1][0] for contest in contests for run in contest.runs.values())
    span = max(1.05 * last / SHORTEST_SECONDS, 10)
    times = [SHORTEST_SECONDS * span ** (step / STEPS) for step in range(STEPS + 1)]
    panels: dict[str, Sequence[int | None]] = {
        "Plan against the best bound of any solver": [max(c.ours.bound, c.peer_bound) for c in contests],
        "Plan against the solver's own bound": [None] * len(contests),
    }
    figure = Figure(figsize=(11, 4.2), layout="constrained")
    for at, (title, bounds) in enumerate(panels.items(), 1):
        axes = figure.add_subplot(1, 2, at)
        for solver in contests[0].runs:
            runs = [(contest.runs[solver], bound) for contest, bound in zip(contests, bounds, strict=True)]
            gaps = [statistics.fmean(gap_at(run, seconds, bound) for run, bound in runs) for seconds in times]
            axes.step(times, gaps, "--" if solver.endswith("warm") else "-", where="post", label=solver)
        axes.set(title=title, xlabel="seconds", ylabel=f"mean gap over {len(contests)} instances, %", xscale="log")
        axes.set_yscale("symlog", linthresh=1)
        axes.set_yticks([0, 0.5, 1, 3, 10, 30, 100], ["0", "0.5", "1", "3", "10", "30", "no plan"])
        axes.set_ylim(0, 120)
        axes.grid(alpha=0.3)
    figure.axes[0].legend()
    figure.savefig(path, dpi=110)
