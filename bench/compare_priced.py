"""lotpack beside CP-SAT and HiGHS on the `priced` books. Every figure but the bounds is check_plan.py's."""

import json
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

from check_plan import Checker, InvalidPlan, Measures
from run_suite import cost_and_bound
from runs import Case, Runner, measure

PRICED_PEERS = ("cpsat", "highs")


@dataclass
class PricedRun:
    found: Measures
    bound: float | None

    def __str__(self) -> str:
        left = f"; leaves {', '.join(f'{float(amount):g}' for amount in self.found.left)}" * bool(self.found.left)
        return f"{float(self.found.cost):,.2f} / {'none' if self.bound is None else f'{self.bound:,.2f}'}{left}"

    def refutes(self, other: "PricedRun") -> bool:
        """A bound holds for the plans that leave no more of any rank."""
        leaves_no_more = all(a <= b for a, b in zip(self.found.left, other.found.left, strict=True))
        return leaves_no_more and other.bound is not None and other.bound > self.found.cost * (1 + 1e-6)


def checked(case: Case, bound: float | None) -> PricedRun:
    return PricedRun(Checker(case.folder / "orders.csv", case.flags).assess(case.folder / "plan.csv"), bound)


def run_lotpack(runner: Runner, case: Case, seconds: float) -> PricedRun:
    words = [*case.flags, f"--threads={runner.threads}", f"--time-limit={seconds:g}", "--output=plan.csv"]
    return checked(case, cost_and_bound(json.loads(runner.solve(case.folder, words, seconds)[0]))[1])


def run_peer(runner: Runner, case: Case, name: str, seconds: float) -> PricedRun:
    """From lotpack's first plan."""
    runner.solve(case.folder, [*case.flags, "--work-limit=0", "--output=start.csv"], 0)
    limits = [f"--threads={runner.threads}", f"--time-limit={seconds:g}"]
    command = [sys.executable, "-m", "peers.priced", name, *limits, *case.flags]
    output, _ = measure(["prlimit", f"--as={runner.peer_megabytes << 20}", *command], case.folder, seconds)
    return checked(case, json.loads(output.splitlines()[-1])["bound"])


def contest(runner: Runner, case: Case, seconds: float, peer_seconds: float) -> tuple[str, list[str]]:
    """A row of the table, and the faults."""
    name = Path(*case.folder.parts[-2:])
    runs: dict[str, PricedRun] = {}
    faults = []
    for solver in ("lotpack", *PRICED_PEERS):
        try:
            is_ours = solver == "lotpack"
            runs[solver] = (
                run_lotpack(runner, case, seconds) if is_ours else run_peer(runner, case, solver, peer_seconds)
            )
        except (subprocess.SubprocessError, InvalidPlan) as fault:
            faults.append(f"{name}: {solver} failed: {fault}")
    faults += [
        f"{name}: the bound of {solver} is above a checked plan"
        for solver, run in runs.items()
        if any(other.refutes(run) for other in runs.values())
    ]
    cells = (str(runs.get(solver, "failed")) for solver in ("lotpack", *PRICED_PEERS))
    return f"| {name} | {' | '.join(cells)} |\n", faults
