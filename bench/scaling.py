"""How the search grows with ten times the orders, and what more threads gain."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path

import sets
from runs import SHORTEST_SECONDS, Case, Run, Runner
from tables import Target


def gaps(run: Run) -> list[tuple[float, float]]:
    """Seconds, and the proven gap in per cent of the plan."""
    return [(at, 100 * (batches - bound) / batches) for at, batches, bound in run.history if batches]


def time_to_gap(run: Run, gap: float) -> float:
    return max(next(at for at, own in gaps(run) if own <= gap), SHORTEST_SECONDS)


@dataclass
class Scaling:
    runner: Runner
    folder: Path
    seed: str
    faults: list[str] = field(default_factory=list)

    def case(self, group: str, kind: str, orders: int) -> Case:
        folder = self.folder / "scale" / f"{kind}-{orders}"
        return Case(folder, sets.generate(group, kind, orders, self.seed).write(folder))

    def succeeded(self, name: str, *runs: Run) -> bool:
        self.faults += (f"{name}: {run.failure}" for run in runs if run.failure)
        print(f"{name:24}", *(f"{run.batches} / {run.bound}" for run in runs), sep="   ", flush=True)
        return not any(run.failure for run in runs)

    def sizes(self, orders: int, seconds: float) -> Iterator[Target]:
        for kind in ("mill", "open"):
            name, case = f"`{kind}-{orders}`", self.case("scale", kind, orders)
            matching, large = self.runner.lotpack(case, "--method=matching"), self.runner.lotpack(case, seconds=seconds)
            small = self.runner.lotpack(self.case("scale", kind, orders // 10), seconds=seconds)
            if not self.succeeded(name, matching, large, small):
                continue
            assert large.batches and matching.batches and large.megabytes and small.megabytes
            counts = f"{large.batches} batches; `matching`, tidied, has {matching.batches}"
            yield Target(name, counts, "fewer", large.batches < matching.batches)
            gap = gaps(large)[-1][1]
            yield Target(name, f"bound {large.bound}, a gap of {gap:.2f}%", "at most 5%", gap <= 5)
            yield Target(name, f"{large.megabytes:.0f} MB", "under 1 GB", large.megabytes < 1000)

            name += ", against a tenth of the orders"
            ratio = large.megabytes / small.megabytes
            yield Target(name, f"{ratio:.1f} times the memory", "at most 12", ratio <= 12)
            common = max(gap, gaps(small)[-1][1])
            slow, quick = time_to_gap(large, common), time_to_gap(small, common)
            times = f"{slow:.2f} s against {quick:.2f} s to a gap of {common:.2f}%: {slow / quick:.1f} times"
            yield Target(name, times, "at most 15", slow <= 15 * quick)

    def threads(self, orders: int, work: int) -> Iterator[Target]:
        for kind, shape in (("mill", "many components"), ("wide", "one large component")):
            name, case = f"`{kind}-{orders}`, {shape}", self.case("pairs", kind, orders)
            runners = (replace(self.runner, threads=1), self.runner)
            one, many = (runner.lotpack(case, f"--work-limit={work}") for runner in runners)
            if not self.succeeded(name, one, many):
                continue
            if (one.batches, one.bound) != (many.batches, many.bound):
                self.faults.append(f"{name}: the result depends on the threads")
            slow, quick = one.history[-1][0], max(many.history[-1][0], SHORTEST_SECONDS)
            times = f"{quick:.2f} s on {self.runner.threads} threads, {slow:.2f} s on 1: {slow / quick:.2f} times"
            yield Target(name, times, "1.7 times on 2", slow >= 1.7 * quick)
