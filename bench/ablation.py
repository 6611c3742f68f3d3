#!/usr/bin/env python3
"""What each technique earns: the plans and bounds of some sets, with each switched off in turn.

    ablation.py build/bench/bench/without_technique pairs plant --most-orders 1000 --work-limit 200000000

Work is counted and not timed, so the runs repeat exactly, and share the cores. Changes of plans and
bounds are means of their percentages, since some instances count batches and others money.
"""

import argparse
import json
import os
import statistics
import subprocess
import tempfile
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import sets
from run_suite import cost_and_bound, find_program


def solve(program: str, technique: str, work: int, case: tuple[Path, list[str]]) -> tuple[float, float]:
    folder, flags = case
    words = [program, technique, "orders.csv", *flags, "--work-limit", str(work), "--threads", "1"]
    return cost_and_bound(json.loads(subprocess.run(words, cwd=folder, capture_output=True, check=True).stdout))


def percent(change: float, plan: float) -> float:
    return 100 * change / plan if plan else 0


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("program", type=find_program)
    sets.add_selection_flags(parser)
    parser.add_argument("--work-limit", type=int, required=True)
    parser.add_argument("--without", nargs="+", metavar="TECHNIQUE", help="only these; all by default")
    args = parser.parse_args()
    techniques = args.without or dict.fromkeys(subprocess.check_output([args.program], text=True).splitlines())
    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(os.cpu_count()) as pool:
        cases = {
            entry.name: (Path(scratch, entry.name), instance.write(Path(scratch, entry.name)))
            for entry, instance in sets.selected(args)
        }
        base = list(pool.map(partial(solve, args.program, "none", args.work_limit), cases.values()))
        print(f"{len(cases)} instances, {sum(plan == bound for plan, bound in base)} proven\n")
        print("| without | plans, % | bounds, % | proofs | the gap grows most on |\n|---|---|---|---|---|")
        for technique in techniques:
            own = list(pool.map(partial(solve, args.program, technique, args.work_limit), cases.values()))
            pairs = list(zip(base, own, strict=True))
            changes = [[percent(b[side] - a[side], a[0]) for side in (0, 1)] for a, b in pairs]
            growth = {name: plan - bound for name, (plan, bound) in zip(cases, changes, strict=True)}
            worst = max(growth, key=growth.__getitem__)
            plans, bounds = map(statistics.fmean, zip(*changes, strict=True))
            proofs = sum((b[0] == b[1]) - (a[0] == a[1]) for a, b in pairs)
            figures = f"{plans:+.3f} | {bounds:+.3f} | {proofs:+} | `{worst}`, {growth[worst]:+.2f}%"
            print(f"| {technique} | {figures} |", flush=True)


if __name__ == "__main__":
    main()
