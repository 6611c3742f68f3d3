#!/usr/bin/env python3
"""Times Algorithm 4.1 beside the same algorithm on LEMON, and how it and the sweep scale.

    matching_speed.py --solver build/release/lotpack

Needs liblemon-dev, and 3 GB of memory for LEMON. lotpack's time is `seconds.solve`; LEMON's is
that of building the auxiliary graph from listed pairs and matching it. Exits 1 if a target is
missed, or if the two disagree on a count.
"""

import argparse
import itertools
import json
import math
import os
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from fractions import Fraction
from pathlib import Path

import instances
import sets
from runs import BENCH, measure

# For each instance: how many times faster than LEMON, and how many times less memory.
BESIDE_LEMON = {
    "sparse-100000": (30, None),
    "bulk-10000": (100, None),
    "bulk-100000": (100, 10),
    "mill-100000": (4, None),
}
# For each kind: the method, and the most that ten times the orders may multiply its time by.
SCALING = {"mill": ("matching", 20), "open": ("matching", 20), "interval": ("interval", 15)}
MOST_MEGABYTES = 1000
# `seconds.solve` is printed to this precision.
SHORTEST_SECONDS = 0.001


@dataclass
class Timing:
    seconds: float
    megabytes: float
    constructed: int


@dataclass
class Row:
    name: str
    measured: str
    target: str
    met: bool


def time_command(command: Sequence[str], folder: Path, repeats: int) -> Timing:
    """The median time and the highest peak of memory."""
    runs = [measure(command, folder, 0) for _ in range(repeats)]
    reports = [json.loads(output) for output, _ in runs]
    seconds = statistics.median(report["seconds"]["solve"] for report in reports)
    return Timing(max(seconds, SHORTEST_SECONDS), max(peak for _, peak in runs), reports[0]["constructed"])


def mill_pairs(instance: instances.Instance) -> Iterator[instances.Edge]:
    limits = dict(re.findall(r"--within (\w+)=(\d+)", instance.flags))
    most_width, most_days = int(limits["width"]), int(limits["due"])
    by_grade = defaultdict(list)
    rows = zip(*(instance.columns[name] for name in ("grade", "width", "due")), strict=True)
    for order, (grade, width, due) in enumerate(rows):
        by_grade[grade].append((int(str(width)), date.fromisoformat(str(due)).toordinal(), order))
    for orders in by_grade.values():
        orders.sort()
        for at, (width, day, order) in enumerate(orders):
            for other_width, other_day, other in itertools.islice(orders, at + 1, None):
                if other_width - width > most_width:
                    break
                if abs(other_day - day) <= most_days:
                    yield order, other


def write_for_lemon(instance: instances.Instance, path: Path) -> None:
    flags = instance.flags.split()
    amounts = [Fraction(flags[flags.index("--capacity") + 1]), *map(Fraction, map(str, instance.quantities))]
    scale = math.lcm(*(amount.denominator for amount in amounts))
    capacity, *quantities = (int(amount * scale) for amount in amounts)
    pairs = list(mill_pairs(instance)) if instance.pairs is None else instance.pairs
    numbers = itertools.chain([capacity, len(quantities), len(pairs)], quantities, *pairs)
    path.write_text(" ".join(map(str, numbers)))


@dataclass
class Bench:
    solver: str
    seed: str
    repeats: int
    threads: int
    folder: Path

    def make(self, name: str) -> instances.Instance:
        return next(entry for entry in sets.generated(self.seed) if entry.name == name).make()

    def time_lotpack(self, instance: instances.Instance, method: str) -> Timing:
        options = [f"--method={method}", "--output=plan.csv", "--json", "--quiet"]
        threads = [f"--threads={self.threads}"] if self.threads else []
        command = [self.solver, "solve", "orders.csv", *instance.write(self.folder), *options, *threads]
        return time_command(command, self.folder, self.repeats)

    def time_lemon(self, instance: instances.Instance) -> Timing:
        program = self.folder / "lemon_matching"
        if not program.exists():
            flags = ["-std=c++17", "-O3", "-DNDEBUG", "-o", str(program), str(BENCH / "lemon_matching.cpp"), "-llemon"]
            subprocess.run([os.environ.get("CXX", "c++"), *flags], check=True)
        write_for_lemon(instance, self.folder / "book.txt")
        return time_command([str(program), "book.txt"], self.folder, 1)

    def beside_lemon(self, name: str) -> Iterator[Row]:
        instance = self.make(name)
        ours, lemon = self.time_lotpack(instance, "matching"), self.time_lemon(instance)
        faster, smaller = BESIDE_LEMON[name]
        counts = f"{ours.constructed} batches, LEMON {lemon.constructed}"
        yield Row(name, counts, "equal", ours.constructed == lemon.constructed)
        ratio = lemon.seconds / ours.seconds
        times = f"{ours.seconds:.3f} s, LEMON {lemon.seconds:.2f} s: {ratio:.1f} times faster"
        yield Row(name, times, f"{faster} times", ratio >= faster)
        if smaller:
            ratio = lemon.megabytes / ours.megabytes
            peaks = f"{ours.megabytes:.0f} MB, LEMON {lemon.megabytes:.0f} MB: {ratio:.1f} times less"
            yield Row(name, peaks, f"{smaller} times", ratio >= smaller)

    def scaling(self, name: str) -> Iterator[Row]:
        method, most = SCALING[name.partition("-")[0]]
        small, large = (self.time_lotpack(self.make(sized), method) for sized in (name[:-1], name))
        ratio = large.seconds / small.seconds
        times = f"{large.seconds:.3f} s, {small.seconds:.3f} s at 100,000: {ratio:.1f} times"
        yield Row(name, times, f"at most {most} times", ratio <= most)
        yield Row(name, f"{large.megabytes:.0f} MB", f"under {MOST_MEGABYTES} MB", large.megabytes < MOST_MEGABYTES)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--solver", default=str(BENCH.parent / "build/release/lotpack"))
    parser.add_argument("--only", default="", help="a regular expression on instance names")
    parser.add_argument("--seed", default="public")
    parser.add_argument("--repeats", type=int, default=5, help="runs of lotpack; LEMON runs once")
    parser.add_argument("--threads", type=int, default=0, help="for lotpack; all cores unless given")
    args = parser.parse_args()
    names = [n for n in [*BESIDE_LEMON, *(f"{kind}-1000000" for kind in SCALING)] if re.search(args.only, n)]
    if (solver := shutil.which(args.solver)) is None:
        parser.error(f"there is no program {args.solver}; build it, or name it with --solver")
    if not names or args.repeats < 1:
        parser.error("--only and --repeats leave nothing to run")
    all_met = True
    print("| instance | measured | target | |\n|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(str(Path(solver).resolve()), args.seed, args.repeats, args.threads, Path(folder))
        for name in names:
            for row in bench.beside_lemon(name) if name in BESIDE_LEMON else bench.scaling(name):
                print(
                    f"| `{row.name}` | {row.measured} | {row.target} | {'met' if row.met else 'missed'} |", flush=True
                )
                all_met &= row.met
    return 0 if all_met else 1


if __name__ == "__main__":
    sys.exit(main())
