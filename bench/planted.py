#!/usr/bin/env python3
"""Hunts false proofs with order books of 10 to 300 orders that are built around a known plan.

    planted.py SOLVER SEED COUNT

Each case draws rules, fills batches tightly, and reads the orders off them. The best plan in hand
is then carried into changed copies of the book. check_plan.py judges every plan, and no bound may
lie above a plan that it accepts. A fault's files are kept under ./planted-faults/. Where
lotpack-verify lies beside SOLVER, each run also writes a proof, which must hold.

"No plan found" (exit 4) is counted apart and is no fault: the fleets here are often exact.
"""

import sys
import tempfile
from collections import Counter
from pathlib import Path

from planting.hunt import Hunt
from run_suite import find_program


def main() -> int:
    if len(sys.argv) != 4:
        sys.exit(__doc__)
    solver, seed, count = find_program(sys.argv[1]), sys.argv[2], int(sys.argv[3])
    counts: Counter[str] = Counter()
    for at in range(count):
        with tempfile.TemporaryDirectory() as folder:
            hunt = Hunt(solver, Path(folder))
            hunt.try_case(f"{seed}-{at}")
            counts += hunt.counts
    outcomes = f"{counts['optimal']} optimal, {counts['no plan found']} with no plan found, {counts['faults']} faults"
    print(f"{count} books, {counts['runs']} runs, {outcomes}")
    return 1 if counts["faults"] else 0


if __name__ == "__main__":
    sys.exit(main())
