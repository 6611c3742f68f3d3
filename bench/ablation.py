#!/usr/bin/env python3
"""What each technique earns: the batches and bounds of some sets, with each switched off in turn.

    ablation.py build/bench/bench/without_technique pairs plant --most-orders 1000 --work-limit 200000000

Work is counted and not timed, so the runs repeat exactly, and share the cores.
"""

import argparse
import json
import os
import subprocess
import tempfile
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import sets
from run_suite import find_program


def solve(program: str, technique: str, work: int, case: tuple[Path, list[str]]) -> tuple[int, int]:
    folder, flags = case
    words = [program, technique, "orders.csv", *flags, "--work-limit", str(work), "--threads", "1"]
    answer = json.loads(subprocess.run(words, cwd=folder, capture_output=True, check=True).stdout)
    return answer["batches"], answer["lower_bound"]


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
        print("| without | batches | bounds | proofs | the gap grows most on |\n|---|---|---|---|---|")
        for technique in techniques:
            own = list(pool.map(partial(solve, args.program, technique, args.work_limit), cases.values()))
            pairs = list(zip(base, own, strict=True))
            growth = {name: (b[0] - b[1]) - (a[0] - a[1]) for name, (a, b) in zip(cases, pairs, strict=True)}
            worst = max(growth, key=growth.__getitem__)
            batches, bounds = (sum(b[side] - a[side] for a, b in pairs) for side in (0, 1))
            proofs = sum((b[0] == b[1]) - (a[0] == a[1]) for a, b in pairs)
            print(f"| {technique} | {batches:+} | {bounds:+} | {proofs:+} | `{worst}`, {growth[worst]:+} |", flush=True)


if __name__ == "__main__":
    main()
