"""Runs the real program, named by $LOTPACK, in the test's own folder."""

import csv
import json
import os
import random
import resource
import subprocess
from pathlib import Path

import check_plan
import instances

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = Path(os.environ.get("LOTPACK", ROOT / "build/release/lotpack")).resolve()
MILL = [str(ROOT / "examples/orders.csv"), "--config", str(ROOT / "examples/mill.toml")]
# Only a hang takes this long.
PATIENCE = 120


def run(*words, code=0, **options):
    options.setdefault("stdout", subprocess.PIPE)
    options.setdefault("stderr", subprocess.PIPE)
    if "input" not in options:
        options["stdin"] = subprocess.DEVNULL
    done = subprocess.run([PROGRAM, *map(str, words)], encoding="utf-8", timeout=PATIENCE, **options)
    assert done.returncode == code, f"exit {done.returncode}: {done.stderr}"
    return done


def answer(*words, **options):
    return json.loads(run(*words, "--json", **options).stdout)


def capped(kind, most):
    return lambda: resource.setrlimit(kind, (most, most))


def write(name, *lines):
    Path(name).write_text("".join(f"{line}\n" for line in lines), encoding="utf-8")
    return name


def book(*quantities):
    """Orders o0, o1 and so on."""
    return write("orders.csv", "order,quantity", *(f"o{at},{quantity}" for at, quantity in enumerate(quantities)))


def hard_book():
    """Writes an order book that no test could wait to see proven, and returns its flags."""
    return instances.uniform(4000, 50, 3000, 6, random.Random(1)).write(Path())


def rows(name):
    with open(name, encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def checked_count(flags, plan="plan.csv"):
    """The batches in a plan, by the checker that shares no code with lotpack."""
    return check_plan.count_batches(Path("orders.csv"), Path(plan), flags)
