"""Measures lotpack, one run at a time on the same cores, and writes tables and a plot.

Parts: `peers` runs it beside CP-SAT and HiGHS, and `priced` does so under real costs; `scale` times its
search on up to a million orders, and on one thread; `matching` times Algorithm 4.1 beside LEMON. Results
of `peers` and `scale` are kept as they come, so a run that was stopped goes on where it was. Exits 1 if a
solver failed, wrote an invalid plan, or gave a bound above a checked plan.
"""

import argparse
import importlib.metadata
import os
import platform
import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

import compare_priced
import gap_plot
import sets
from runs import BENCH, BOUNDERS, PEER_MEGABYTES, PEERS, Case, Runner
from scaling import Scaling
from tables import Contest, markdown, target_table

BUILD = BENCH.parent / "build"
PARTS = ("peers", "priced", "scale", "matching")
MANY_PARTNERS = ("plant", "varied", "ruled", "vessels", "mixed")
PEER_SETS = ("pairs", "groups", "real", *MANY_PARTNERS)


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser("bench/compare", description=__doc__)
    parser.add_argument("--parts", nargs="+", default=PARTS, choices=PARTS)
    parser.add_argument("--sets", nargs="+", choices=PEER_SETS, help="for `peers`; by default pairs, mill3 and real")
    parser.add_argument("--most-orders", type=int, default=sys.maxsize, help="of a generated instance, for `peers`")
    parser.add_argument("--only", default="", help="a regular expression on instance names, for `peers` and `priced`")
    parser.add_argument("--seeds", nargs="+", default=["public", "second", "third"], help="of the generator")
    parser.add_argument("--peers", nargs="+", default=PEERS, choices=PEERS + BOUNDERS)
    parser.add_argument("--peer-megabytes", type=int, default=PEER_MEGABYTES, help="half of the memory by default")
    parser.add_argument("--seconds", type=float, default=10, help="for lotpack beside the peers; 10 by default")
    parser.add_argument("--peer-seconds", type=float, default=60, help="for each peer on each instance; 60 by default")
    parser.add_argument(
        "--scale-orders", type=int, default=1_000_000, help="the most for `scale`; a million by default"
    )
    parser.add_argument("--scale-seconds", type=float, default=30, help="30 by default")
    parser.add_argument("--scale-work", type=int, default=10**9, help="the work limit for the threads; 1e9 by default")
    parser.add_argument("--threads", type=int, default=2, help="also the number of cores; 2 by default")
    parser.add_argument("--solver", type=Path, help="by default, the release build, brought up to date")
    parser.add_argument("--results", type=Path, default=BUILD / "compare", metavar="DIR")
    sets.add_data_flag(parser)
    return parser.parse_args()


def release_build() -> Path:
    subprocess.run([BENCH.parent / "scripts/quickstart"], stdout=subprocess.DEVNULL, check=True)
    return BUILD / "release/lotpack"


def chosen(args: argparse.Namespace) -> Iterator[tuple[str, sets.Entry]]:
    groups = args.sets or ["pairs", "groups", "real"]
    for seed in args.seeds:
        for entry in sets.select([group for group in groups if group != "real"], args.only, seed, None):
            usual = entry.group != "groups" or entry.name.startswith("mill3")
            if (args.sets or usual) and (entry.orders or 0) <= args.most_orders:
                yield f"{entry.name}/{seed}", entry
    if "real" in groups:
        yield from ((entry.name, entry) for entry in sets.select(["real"], args.only, "", args.data))


def hardware(threads: int) -> str:
    processor = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    cores = len(os.sched_getaffinity(0))
    return f"{threads} threads on {cores} cores of {processor[1] if processor else platform.machine()}"


def beside_peers(args: argparse.Namespace, runner: Runner) -> list[str]:
    versions = ", ".join(f"{name} {importlib.metadata.version(name)}" for name in ("ortools", "highspy"))
    limits = f"lotpack at {args.seconds:g} s and the peers ({versions}) at {args.peer_seconds:g} s"
    contests = []
    for name, entry in chosen(args):
        instance = entry.make()
        flags = instance.write(args.results / name)
        case = Case(args.results / name, flags, entry.group in MANY_PARTNERS, large_batches=entry.group == "mixed")
        runs = {}
        for solver in ("lotpack", *args.peers):
            run = runs[solver] = (
                runner.peer(case, solver, args.peer_seconds)
                if solver != "lotpack"
                else runner.lotpack(case, seconds=args.seconds)
            )
            print(f"{name:28}{solver:14}{run.batches or '-':>8}{run.bound:8}  {run.failure}", flush=True)
        contests.append(Contest(name, len(instance.quantities), runs))
        # After each instance, so that a run that is stopped leaves its tables.
        (args.results / "peers.md").write_text(markdown(contests, f"{limits}, with {hardware(args.threads)}."))
    if not contests:
        return [f"no instance matches --only {args.only}"]
    gap_plot.draw(contests, args.results / "gap.png")
    return [fault for contest in contests for fault in contest.faults()]


def under_prices(args: argparse.Namespace, runner: Runner) -> list[str]:
    limits = f"lotpack at {args.seconds:g} s and the peers at {args.peer_seconds:g} s, with {hardware(args.threads)}"
    table = f"# Under real costs\n\nCost / bound: {limits}.\n\n| book | lotpack | CP-SAT | HiGHS |\n|---|---|---|---|\n"
    faults = []
    for seed in args.seeds:
        for entry in (entry for entry in sets.select(["priced"], args.only, seed, None) if entry.orders == 200):
            folder = args.results / entry.name / seed
            case = Case(folder, entry.make().write(folder))
            row, found = compare_priced.contest(runner, case, args.seconds, args.peer_seconds)
            print(row, end="", flush=True)
            table += row
            faults += found
            (args.results / "priced.md").write_text(table)
    return faults


def at_scale(args: argparse.Namespace, runner: Runner) -> list[str]:
    scaling = Scaling(runner, args.results, args.seeds[0])
    targets = [*scaling.sizes(args.scale_orders, args.scale_seconds)]
    targets += scaling.threads(args.scale_orders // 100, args.scale_work)
    setting = f"At {args.scale_seconds:g} s or {args.scale_work:,} of work, with {hardware(args.threads)}."
    (args.results / "scale.md").write_text(f"# lotpack at scale\n\n{setting}\n\n{target_table(targets)}")
    return scaling.faults


def beside_lemon(args: argparse.Namespace, runner: Runner) -> list[str]:
    command = [sys.executable, str(BENCH / "matching_speed.py"), f"--solver={runner.program}"]
    done = subprocess.run([*command, f"--seed={args.seeds[0]}"], capture_output=True, text=True)
    title = f"# Algorithm 4.1 beside LEMON\n\nWith {hardware(args.threads)}."
    (args.results / "matching.md").write_text(f"{title}\n\n{done.stdout}")
    return [done.stderr] if done.stderr else []


def main() -> int:
    args = parse_arguments()
    runner = Runner((args.solver or release_build()).resolve(), args.threads, args.peer_megabytes)
    if not runner.program.is_file():
        sys.exit(f"there is no program {args.solver}")
    os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[: args.threads])
    args.results.mkdir(parents=True, exist_ok=True)
    parts = dict(zip(PARTS, (beside_peers, under_prices, at_scale, beside_lemon), strict=True))
    faults = [fault for part in args.parts for fault in parts[part](args, runner)]
    print(f"The results are in {args.results}")
    for fault in faults:
        print(fault, file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except KeyboardInterrupt:
        sys.exit("Stopped. The same command goes on from here.")
