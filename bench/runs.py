"""One solver on one instance: run in a process of its own, measured, checked, and kept on disk."""

import hashlib
import json
import os
import signal
import subprocess
import sys
from collections.abc import Callable, Sequence
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from check_plan import Checker, InvalidPlan
from peers.trace import Point
from run_suite import cost_and_bound

BENCH = Path(__file__).resolve().parent
PEERS = ("cpsat", "cpsat-warm", "highs", "highs-warm")
# These solve the clique model even where it is a relaxation, and then give a bound alone.
BOUNDERS = ("cpsat-cliques", "highs-cliques")
# A clock reading below this says more about the clock than about the solver.
SHORTEST_SECONDS = 0.001
# A peer's limit starts once its model is built, and it may overrun. Past this it counts as failed.
GRACE_SECONDS = 600
# A peer that asks for more fails by itself, rather than taking the machine down with it.
PEER_MEGABYTES = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") // 2**21


@dataclass
class Run:
    history: Sequence[Point]
    """The last point is the result, and its plan passed check_plan.py. With vessels, the figures are costs."""
    megabytes: float | None = None
    thinned: bool = False
    failure: str = ""

    @property
    def batches(self) -> int | None:
        return self.history[-1][1]

    @property
    def bound(self) -> int:
        return self.history[-1][2]

    def time_to(self, batches: int) -> float | None:
        return next((at for at, count, _ in self.history if count is not None and count <= batches), None)

    def time_to_proof(self) -> float | None:
        return next((at for at, count, bound in self.history if count == bound), None)


def whole_figures(summary: dict[str, Any]) -> tuple[int, int]:
    """The peers' books have only whole costs."""
    cost, bound = cost_and_bound(summary)
    return round(cost), round(bound)


def measure(command: Sequence[str], folder: Path, seconds: float) -> tuple[str, float]:
    """The command's output and peak megabytes. Under GNU time, so that our own pages do not count."""
    timed = ["/usr/bin/time", "--format=%M", "--output=peak.txt", *command]
    environment = os.environ | {"PYTHONPATH": str(BENCH)}
    with subprocess.Popen(timed, cwd=folder, env=environment, stdout=subprocess.PIPE, process_group=0) as child:
        try:
            output = child.communicate(timeout=seconds + GRACE_SECONDS)[0]
        except BaseException:
            os.killpg(child.pid, signal.SIGKILL)
            raise
    if child.returncode != 0:
        raise subprocess.SubprocessError(f"exit {child.returncode}")
    return output.decode(), int((folder / "peak.txt").read_text()) / 1024


@dataclass
class Case:
    """An instance on disk, beside the results kept for it."""

    folder: Path
    flags: Sequence[str]
    many_partners: bool = False
    """Then a peer takes one component at a time, and its warm start is lotpack's first plan."""
    large_batches: bool = False
    """Then a peer that cannot list the sets of orders that fit a batch assigns orders to batches."""

    def result(self, solver: str, code: Sequence[Path], options: Sequence[str], solve: Callable[[], Run]) -> Run:
        """A kept result is reused only for the same instance, code and options. A failure is not kept."""
        inputs = [self.folder / name for name in ("orders.csv", *self.flags) if name.endswith(".csv")]
        digest = hashlib.sha256(repr([self.flags, options]).encode())
        for path in (*inputs, *code):
            digest.update(path.read_bytes())
        kept = self.folder / f"{solver}-{digest.hexdigest()[:12]}.json"
        if kept.exists():
            return Run(**json.loads(kept.read_text()))

        (self.folder / "plan.csv").unlink(missing_ok=True)
        try:
            run = solve()
            if run.batches is not None:
                written = Checker(self.folder / "orders.csv", self.flags).assess(self.folder / "plan.csv").cost
                if written != run.batches:
                    raise InvalidPlan(f"claims {run.batches}, wrote {written}")
        except (subprocess.SubprocessError, InvalidPlan) as fault:
            return Run([(0.0, None, 0)], failure=str(fault))
        kept.with_suffix(".part").write_text(json.dumps(asdict(run)))
        kept.with_suffix(".part").replace(kept)
        return run


@dataclass
class Runner:
    program: Path
    threads: int
    peer_megabytes: int = PEER_MEGABYTES

    def lotpack(self, case: Case, *options: str, seconds: float | None = None) -> Run:
        """Its clock includes reading."""
        words = [*options, f"--threads={self.threads}", *([] if seconds is None else [f"--time-limit={seconds:g}"])]

        def solve() -> Run:
            output, megabytes = self.solve(case.folder, [*case.flags, *words, "--output=plan.csv"], seconds or 0)
            summary = json.loads(output)
            read = summary["seconds"]["read"]
            points = [(read + at["seconds"], *whole_figures(at)) for at in summary["history"]]
            return Run([*points[:-1], (points[-1][0], *whole_figures(summary))], megabytes)

        return case.result("lotpack", [self.program], words, solve)

    def peer(self, case: Case, solver: str, seconds: float) -> Run:
        name, _, variant = solver.partition("-")
        limits = [f"--threads={self.threads}", f"--time-limit={seconds:g}"]
        limits += ["--by-component"] * case.many_partners + ["--cliques"] * (variant == "cliques")
        limits += ["--assign"] * case.large_batches

        def solve() -> Run:
            start = ["--start-from", self.start_plan(case)] if variant == "warm" else []
            command = [sys.executable, "-m", "peers", name, *limits, *start, *case.flags]
            output, megabytes = measure(
                ["prlimit", f"--as={self.peer_megabytes << 20}", *command], case.folder, seconds
            )
            return Run(megabytes=megabytes, **json.loads(output.splitlines()[-1]))

        return case.result(solver, [BENCH / "requirements.txt", *sorted(BENCH.glob("peers/*.py"))], limits, solve)

    def start_plan(self, case: Case) -> str:
        """Algorithm 4.1 puts two orders in a batch, which suits any larger limit too."""
        flags = case.flags
        paired = ["2" if at and flags[at - 1] == "--orders-per-batch" else word for at, word in enumerate(flags)]
        words = [*flags, "--work-limit=0"] if case.many_partners else [*paired, "--method=matching"]
        self.solve(case.folder, [*words, "--output=start.csv"], 0)
        return "start.csv"

    def solve(self, folder: Path, words: Sequence[str], seconds: float) -> tuple[str, float]:
        return measure([str(self.program), "solve", "orders.csv", *words, "--json", "--quiet"], folder, seconds)
