#!/usr/bin/env python3
"""Measures proofs: how much of the bound they certify, and what they cost to write and to verify.

    proofs.py pairs plant mixed priced --solver build/release/lotpack --time-limit 10
    proofs.py pairs plant mixed priced --solver build/release/lotpack --work-limit 300000000
    proofs.py scale --only 1000000 --solver build/release/lotpack --time-limit 10

With a time limit, each book is solved once. With a work limit it is solved without --proof too, which gives
the cost of that flag at equal work. `lotpack-verify` must lie beside the solver, and what follows `--` goes to
`lotpack solve`. Exits 1 on a fault: a proof that fails or claims too much, or a result that --proof changes.
"""

import argparse
import json
import math
import statistics
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

import sets
from run_suite import cost_and_bound, find_program, read_reference, split_options
from runs import measure
from tables import Target, target_table

HEAD = f"{'instance':24}{'plan':>12}{'bound':>12}{'certified':>12}{'solve, s':>10}{'plain, s':>10}"
HEAD += f"{'verify, s':>11}{'its MB':>8}{'file, MB':>10}"


class ProofFault(Exception):
    pass


@dataclass
class Timed:
    output: str
    seconds: float
    megabytes: float


@dataclass
class Figures:
    name: str
    orders: int
    cost: float
    bound: float
    certified: float
    optimal: bool
    solve: Timed
    plain: Timed | None
    """The solve without --proof, at equal work."""
    verify: Timed
    file_bytes: int

    @property
    def shortfall(self) -> float:
        """In per cent of the printed bound."""
        return 0 if math.isclose(self.certified, self.bound) else 100 * (1 - self.certified / self.bound)

    def row(self) -> str:
        line = f"{self.name:24}{self.cost:12.9g}{self.bound:12.9g}{self.certified:12.9g}{self.solve.seconds:10.2f}"
        line += f"{self.plain.seconds:10.2f}" if self.plain else f"{'-':>10}"
        return f"{line}{self.verify.seconds:11.2f}{self.verify.megabytes:8.0f}{self.file_bytes / 2**20:10.2f}"


def timed(command: Sequence[str], folder: Path) -> Timed:
    start = time.monotonic()
    try:
        output, megabytes = measure(command, folder, 0)
    except subprocess.SubprocessError as failure:
        raise ProofFault(f"{Path(command[0]).name}: {failure}") from failure
    return Timed(output, time.monotonic() - start, megabytes)


def figures_of(name: str, solve: Sequence[str], folder: Path, repeats: bool, best: float) -> Figures:
    """`solve` is the command, and `best` the cost of a plan that is known from elsewhere."""
    proving = timed([*solve, "--output=plan.csv", "--proof=bound.proof"], folder)
    summary = json.loads(proving.output)
    cost, bound, certified = (float(Fraction(each)) for each in (*cost_and_bound(summary), summary["certified_bound"]))
    verify = timed([f"{solve[0]}-verify", "bound.proof"], folder)
    if not math.isclose(proven := Fraction(verify.output.splitlines()[-1]), certified):
        raise ProofFault(f"the solver certifies {certified}, and the file proves {proven}")
    # Where orders are left by rank, a cheaper plan may leave more, and refutes nothing.
    if certified > min(cost, cost if summary.get("left") else best) * (1 + 1e-12):
        raise ProofFault(f"the certified bound {certified} is above a known plan")
    plain = timed([*solve, "--output=plain.csv"], folder) if repeats else None
    if plain and cost_and_bound(json.loads(plain.output)) != cost_and_bound(summary):
        raise ProofFault("--proof changes the cost or the bound")
    if plain and (folder / "plain.csv").read_bytes() != (folder / "plan.csv").read_bytes():
        raise ProofFault("--proof changes the plan")
    optimal, size = summary["status"] == "optimal", (folder / "bound.proof").stat().st_size
    return Figures(name, summary["orders"], cost, bound, certified, optimal, proving, plain, verify, size)


def targets(group: str, books: Sequence[Figures]) -> Iterator[Target]:
    name = f"`{group}`, {len(books)} books"
    mean, worst = statistics.fmean(book.shortfall for book in books), max(books, key=lambda book: book.shortfall)
    measured = f"{mean:.3f}% in the mean" + f"; at most {worst.shortfall:.2f}%, on `{worst.name}`" * (mean > 0)
    yield Target(f"{name}: certified below printed", measured, "0.2% in the mean", mean <= 0.2)
    if equal := [book.shortfall == 0 for book in books if book.optimal]:
        measured = f"{sum(equal)} of {len(equal)}, or {100 * statistics.fmean(equal):.0f}%"
        yield Target(f"{name}: equal where proven optimal", measured, "85%", 100 * sum(equal) >= 85 * len(equal))

    if pairs := [(book.solve.seconds, book.plain.seconds) for book in books if book.plain]:
        proving, plain = map(sum, zip(*pairs, strict=True))
        measured = f"{proving:.1f} s against {plain:.1f} s, or {100 * (proving / plain - 1):+.1f}%"
        measured += f"; {100 * (statistics.median(a / b for a, b in pairs) - 1):+.1f}% on the median book"
        yield Target(f"{name}: `--proof` at equal work", measured, "at most 10% more", proving <= 1.1 * plain)

    slowest = max(books, key=lambda book: book.verify.seconds / book.solve.seconds)
    ratio = slowest.verify.seconds / slowest.solve.seconds
    verifying, solving = sum(book.verify.seconds for book in books), sum(book.solve.seconds for book in books)
    measured = f"{verifying:.1f} s against {solving:.1f} s; at most {ratio:.2f} times, on `{slowest.name}`"
    yield Target(f"{name}: verifying", measured, "no longer than the solve", ratio <= 1)
    largest = max(books, key=lambda book: book.verify.megabytes)
    measured = f"{largest.verify.megabytes:.0f} MB, on `{largest.name}` with {largest.orders:,} orders"
    yield Target(f"{name}: the verifier's peak", measured, "1 GB", largest.verify.megabytes <= 1000)


def main(argv: list[str]) -> int:
    own, options = split_options(argv)
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    sets.add_selection_flags(parser)
    parser.add_argument("--solver", type=find_program, default="lotpack")
    limit = parser.add_mutually_exclusive_group(required=True)
    limit.add_argument("--time-limit", metavar="S")
    limit.add_argument("--work-limit", metavar="N")
    args = parser.parse_args(own)
    repeats = args.work_limit is not None
    options += [f"--work-limit={args.work_limit}" if repeats else f"--time-limit={args.time_limit}"]
    reference = read_reference(args.seed)

    failed = False
    results: dict[str, list[Figures]] = defaultdict(list)
    print(HEAD)
    for entry, instance in sets.selected(args):
        with tempfile.TemporaryDirectory() as scratch:
            solve = [args.solver, "solve", "orders.csv", *instance.write(Path(scratch)), *options, "--json", "--quiet"]
            best = reference.get(entry.name, {}).get("best", math.inf)
            try:
                book = figures_of(entry.name, solve, Path(scratch), repeats, best)
            except ProofFault as fault:
                print(f"{entry.name:24}FAULT: {fault}", flush=True)
                failed = True
                continue
        results[entry.group].append(book)
        print(book.row(), flush=True)
    print()
    print(target_table(target for group, books in results.items() for target in targets(group, books)), end="")
    return int(failed)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
