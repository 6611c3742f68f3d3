#!/usr/bin/env python3
"""Runs two builds of lotpack side by side, and checks every plan.

    compare_builds.py OLD NEW pairs plant --most-orders 1000 --work-limit 20000000 --expect-equal
    compare_builds.py OLD NEW plant varied --seed second --time-limit 10 -- --threads 2

Gives both plans and bounds for each instance, and their sums for each set. At a work limit, runs
repeat exactly, so it also says whether the plans are equal piece for piece, and the ratio of CPU
times. What follows `--` goes to `lotpack solve`. Exits 1 on an invalid plan, or on a bound above
the other build's plan.
"""

import argparse
import hashlib
import json
import sys
import tempfile
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import asdict
from pathlib import Path

import sets
from check_plan import InvalidPlan
from instances import Instance
from run_suite import Outcome, Reference, find_program, read_reference, solve, split_options

Pair = tuple[Outcome, Outcome]


def outcome(program: str, instance: Instance, options: Sequence[str], known: Reference, keep: Path | None) -> Outcome:
    """A kept result is reused only for the same program, instance and options."""
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        flags = instance.write(folder)
        if keep is None:
            return solve(program, folder, flags, options, known)
        digest = hashlib.sha256(repr([flags, options]).encode())
        for path in (Path(program), *sorted(folder.iterdir())):
            digest.update(path.read_bytes())
        kept = keep / f"{digest.hexdigest()[:24]}.json"
        if not kept.exists():
            result = json.dumps(asdict(solve(program, folder, flags, options, known)))
            keep.mkdir(parents=True, exist_ok=True)
            kept.with_suffix(".part").write_text(result)
            kept.with_suffix(".part").replace(kept)
        return Outcome(**json.loads(kept.read_text()))


def differences(old: Outcome, new: Outcome) -> list[str]:
    return ["plan"] * (old.plan_digest != new.plan_digest) + ["bound"] * (old.bound != new.bound)


def refuted(old: Outcome, new: Outcome) -> bool:
    """Plans that leave different amounts by rank say nothing of each other's cost."""
    return old.aims["left"] == new.aims["left"] and max(old.bound, new.bound) > min(old.cost, new.cost)


def row(name: str, pairs: Sequence[Pair], repeatable: bool) -> str:
    """One instance, or the sum of several. The gap is the mean of the proven gaps."""
    sides = [pair[0] for pair in pairs], [pair[1] for pair in pairs]
    line = f"{name:28}"
    for old, new in (
        [sum(each.cost for each in side) for side in sides],
        [sum(each.bound for each in side) for side in sides],
    ):
        line += f"{old:12.10g}{new:12.10g}{f'{new - old:+.7g}' if new != old else '':>10}"
    for side in sides:
        line += f"{100 * sum(1 - each.bound / each.cost for each in side if each.cost) / len(side):7.2f}"
    before, after = (sum(each.cpu_seconds for each in side) for side in sides)
    line += f"{before:8.2f}{after:8.2f}"
    line += "".join(f"{sum(each.aims['pieces'] for each in side):9}" for side in sides)
    if not repeatable:
        return line
    changed = [found for pair in pairs if (found := differences(*pair))]
    if len(pairs) > 1:
        verdict = f"{len(pairs) - len(changed)} of {len(pairs)} equal"
    else:
        verdict = "other " + " and ".join(changed[0]) if changed else "equal"
    return f"{line}{after / max(before, 1e-3):7.2f}  {verdict}"


def main(argv: list[str]) -> int:
    own, options = split_options(argv)
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("old", type=find_program, help="the program to compare with")
    parser.add_argument("new", type=find_program)
    sets.add_selection_flags(parser)
    limit = parser.add_mutually_exclusive_group(required=True)
    limit.add_argument("--work-limit", metavar="N")
    limit.add_argument("--time-limit", metavar="S")
    parser.add_argument("--expect-equal", action="store_true", help="exit 1 if any plan or bound differs")
    parser.add_argument("--keep", type=Path, metavar="DIR", help="keep the old build's results here, and reuse them")
    args = parser.parse_args(own)
    repeatable = args.work_limit is not None
    if args.expect_equal and not repeatable:
        parser.error("--expect-equal needs --work-limit, since runs at a time limit do not repeat")
    options += [f"--work-limit={args.work_limit}" if repeatable else f"--time-limit={args.time_limit}"]
    reference = read_reference(args.seed)

    failed = False
    results: dict[str, list[Pair]] = defaultdict(list)
    print(f"{'':28}{'batches or cost':>24}{'bound':>34}{'gap, %':>24}{'CPU seconds':>16}{'pieces':>18}")
    sides = f"{'old':>12}{'new':>12}{'':10}" * 2 + f"{'old':>7}{'new':>7}{'old':>8}{'new':>8}{'old':>9}{'new':>9}"
    print(f"{'instance':28}{sides}{'  ratio' * repeatable}")
    for entry, instance in sets.selected(args):
        found = []
        for side, program, keep in (("old", args.old, args.keep), ("new", args.new, None)):
            try:
                found.append(outcome(program, instance, options, reference.get(entry.name, {}), keep))
            except InvalidPlan as fault:
                print(f"{entry.name:28}FAULT of the {side} build: {fault}", flush=True)
        if len(found) < 2:
            failed = True
            continue
        pair = found[0], found[1]
        results[entry.group].append(pair)
        print(row(entry.name, [pair], repeatable) + "  FAULT: a bound is above a plan" * refuted(*pair), flush=True)
        failed |= refuted(*pair) or (args.expect_equal and bool(differences(*pair)))
    print()
    for group, pairs in results.items():
        print(row(f"{group}, {len(pairs)} in all", pairs, repeatable))
    return int(failed)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
