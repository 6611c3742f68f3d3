"""Times reading a clean order book of a million rows, beside pandas.read_csv.

    python bench/read_speed.py [PROGRAM]

Needs pandas. lotpack's time is `seconds.read`, which also covers exact quantities, unique ids and
the rules. Exits with 1 if lotpack is the slower.
"""

import json
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import pandas

import instances

ROUNDS = 7


def main(program: str) -> int:
    ours, theirs = [], []
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        flags = instances.mill(1_000_000, 1, random.Random(0)).write(folder)
        command = [program, "solve", str(folder / "orders.csv"), *flags, "--json", "--quiet"]
        for _ in range(ROUNDS):
            ours.append(json.loads(subprocess.run(command, capture_output=True, check=True).stdout)["seconds"]["read"])
            start = time.perf_counter()
            pandas.read_csv(folder / "orders.csv")
            theirs.append(time.perf_counter() - start)
    print(f"best of {ROUNDS}: lotpack {min(ours):.3f} s, pandas {pandas.__version__} {min(theirs):.3f} s")
    print(f"{min(ours) / min(theirs):.2f} of the time of pandas")
    return int(min(ours) > min(theirs))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1] if len(sys.argv) > 1 else "build/release/lotpack"))
