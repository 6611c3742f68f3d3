"""The comparison as Markdown. Losses are named as plainly as wins."""

import statistics
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from runs import SHORTEST_SECONDS, Run


@dataclass
class Target:
    name: str
    measured: str
    target: str
    met: bool


@dataclass
class Contest:
    """Every solver's run on one instance."""

    name: str
    orders: int
    runs: dict[str, Run]

    @property
    def ours(self) -> Run:
        return self.runs["lotpack"]

    @property
    def peers(self) -> list[Run]:
        return [run for solver, run in self.runs.items() if solver != "lotpack"]

    @property
    def peer_batches(self) -> int | None:
        return min((run.batches for run in self.peers if run.batches is not None), default=None)

    @property
    def fewest(self) -> int | None:
        return min((run.batches for run in self.runs.values() if run.batches is not None), default=None)

    @property
    def peer_bound(self) -> int:
        """Round-off can lift a peer's bound above a checked plan. It then counts as that plan's size."""
        claimed = max(run.bound for run in self.peers)
        return claimed if self.fewest is None else min(claimed, self.fewest)

    def race(self) -> tuple[float | None, float] | None:
        """When lotpack, and the first peer, reached the peers' best count."""
        if self.peer_batches is None:
            return None
        times = (run.time_to(self.peer_batches) for run in self.peers)
        return self.ours.time_to(self.peer_batches), min(at for at in times if at is not None)

    def faults(self) -> Iterator[str]:
        for solver, run in self.runs.items():
            if run.failure:
                yield f"{self.name}: {solver} failed: {run.failure}"
            if self.fewest is not None and run.bound > self.fewest:
                yield f"{self.name}: the bound of {solver} is above a checked plan"


def table(head: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines: list[Sequence[object]] = [head, ["---"] * len(head), *rows]
    return "".join(f"| {' | '.join('-' if cell is None else str(cell) for cell in line)} |\n" for line in lines)


def target_table(targets: Iterable[Target]) -> str:
    rows = ([each.name, each.measured, each.target, "met" if each.met else "missed"] for each in targets)
    return table(["what", "measured", "target", ""], rows)


def rounded(value: float | None, digits: int) -> str | None:
    return None if value is None else f"{value:.{digits}f}"


def score(what: str, leads: dict[str, float], target: str, losses_in_ten: int) -> Target:
    losses = [name for name, lead in leads.items() if lead < 0]
    wins = sum(lead > 0 for lead in leads.values())
    measured = f"better on {wins}, equal on {len(leads) - wins - len(losses)}, worse on {len(losses)}"
    return Target(what, measured + named(": ", losses), target, 10 * len(losses) <= losses_in_ten * len(leads))


def named(lead_in: str, names: Sequence[str]) -> str:
    return lead_in + ", ".join(names) if names else ""


def plan_lead(contest: Contest) -> float:
    ours, theirs = (float("inf") if n is None else n for n in (contest.ours.batches, contest.peer_batches))
    return 0 if ours == theirs else theirs - ours


def speed(contests: Sequence[Contest]) -> Iterator[Target]:
    races = {c.name: race for c in contests if c.orders >= 200 and (race := c.race())}
    if not races:
        return
    never = [name for name, (ours, _) in races.items() if ours is None]
    given = [name for name, (_, theirs) in races.items() if theirs == 0]
    ratios = [theirs / max(ours, SHORTEST_SECONDS) for ours, theirs in races.values() if ours is not None and theirs]
    mean = statistics.geometric_mean(ratios) if ratios else 0
    measured = f"{mean:.1f} times sooner, as a geometric mean of {len(ratios)}" if ratios else "no race"
    measured += named("; lotpack never got there on ", never) + named("; no peer improved on its start on ", given)
    yield Target("time to the best peer's count, from 200 orders up", measured, "100 times", mean >= 100 and not never)


def detail_rows(contest: Contest) -> Iterator[list[object]]:
    for solver, run in contest.runs.items():
        reached = None if contest.peer_batches is None else run.time_to(contest.peer_batches)
        note = run.failure or ("thinned model" if run.thinned else "")
        times = [rounded(reached, 3), rounded(run.time_to_proof(), 3)]
        yield [contest.name, solver, run.batches, run.bound, *times, rounded(run.megabytes, 0), note]


def overview(contests: Sequence[Contest]) -> str:
    def result(run: Run) -> str:
        return f"{'no plan' if run.batches is None else run.batches} / {run.bound}"

    solvers = list(contests[0].runs)
    rows = [[contest.name, *map(result, contest.runs.values())] for contest in contests]
    proofs = (sum(c.runs[solver].time_to_proof() is not None for c in contests) for solver in solvers)
    return table(["batches or cost / bound", *solvers], [*rows, [f"proven optimal, of {len(contests)}", *proofs]])


def markdown(contests: Sequence[Contest], setting: str) -> str:
    targets = [
        score("plans, against the best peer", {c.name: plan_lead(c) for c in contests}, "never worse", 0),
        score("bounds", {c.name: c.ours.bound - c.peer_bound for c in contests}, "no worse on nine in ten", 1),
        *speed(contests),
    ]
    head = ["instance", "solver", "batches or cost", "bound", "s to peers' best", "s to proof", "peak MB", "note"]
    return "\n".join(
        [
            f"# lotpack beside general solvers\n\n{setting}\n",
            *(f"**Fault.** {fault}\n" for contest in contests for fault in contest.faults()),
            target_table(targets),
            overview(contests),
            table(head, (row for contest in contests for row in detail_rows(contest))),
        ]
    )
