#!/usr/bin/env python3
"""Adds a rush order to plans of full batches, and counts the batches that lotpack changes for it.

    rush.py SOLVER [SEED] -- --time-limit 10

Each batch of the starting plan has five whole orders. All are full but three, whose room together is
the rush order, so those three must change unless a batch is added. The books are made up around a
plan that changes no other. Exits 1 if a run needs a batch more, or changes more than three.
"""

import itertools
import json
import random
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path

from check_plan import count_batches
from instances import Instance, write_csv
from run_suite import find_program, split_options

BATCHES = (10, 40, 200, 1000)
CAPACITIES = (250, 1000, 24_000)
FEWEST_CHANGES = 3


def five_orders(load: int, rng: random.Random) -> list[int]:
    first = [rng.randint(load * 14 // 100, load * 22 // 100) for _ in range(4)]
    return [*first, load - sum(first)]


def write_book(folder: Path, batches: int, capacity: int, rng: random.Random) -> list[str]:
    """Writes orders.csv, and the plan without the rush order as start.csv. Returns the problem's flags."""
    rush = rng.randint(capacity * 9 // 100, capacity * 12 // 100)
    plan = [five_orders(capacity - rush, rng)]
    # The first batch has room for the rush order. It trades two orders for larger ones, which parts that room.
    for place in range(2):
        small = plan[0][place]
        large = plan[0][place] = small + rng.randint(rush // 4, rush // 3)
        others = [rng.randint(capacity * 16 // 100, capacity * 20 // 100) for _ in range(3)]
        plan.append([small, *others, capacity - large - sum(others)])
    plan += (five_orders(capacity, rng) for _ in range(batches - 3))
    rng.shuffle(plan)
    pieces = [(number, size) for number, sizes in enumerate(plan, 1) for size in sizes]
    rng.shuffle(pieces)
    book = Instance(
        [*(size for _, size in pieces), rush], f"--capacity {capacity} --orders-per-batch unlimited --whole"
    )
    flags = book.write(folder)
    rows = sorted((number, f"o{at}", size) for at, (number, size) in enumerate(pieces))
    write_csv(folder / "start.csv", ["batch", "order", "quantity"], rows)
    return flags


def replan(solver: str, folder: Path, flags: Sequence[str], options: Sequence[str]) -> tuple[int, int]:
    """The batches of the checked plan, and how many of the starting plan it changes."""
    words = ["--start-from", "start.csv", "--output", "plan.csv", "--json", "--quiet", *options]
    run = subprocess.run([solver, "solve", "orders.csv", *flags, *words], cwd=folder, capture_output=True, check=True)
    return count_batches(folder / "orders.csv", folder / "plan.csv", flags), json.loads(run.stdout)["changed"]


def main() -> int:
    own, options = split_options(sys.argv[1:])
    if len(own) not in (1, 2):
        sys.exit(__doc__)
    solver, seed = find_program(own[0]), [*own, "public"][1]
    met = []
    print(f"{'instance':20}{'before':>8}{'after':>8}{'changed':>9}")
    for batches, capacity in itertools.product(BATCHES, CAPACITIES):
        name = f"rush-{batches}-{capacity}"
        with tempfile.TemporaryDirectory() as scratch:
            flags = write_book(Path(scratch), batches, capacity, random.Random(f"{seed}/{name}"))
            after, changed = replan(solver, Path(scratch), flags, options)
        print(f"{name:20}{batches:8}{after:8}{changed:9}", flush=True)
        met.append((after, changed) == (batches, FEWEST_CHANGES))
    print(f"{sum(met)} of {len(met)} keep their batches with {FEWEST_CHANGES} changes")
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
