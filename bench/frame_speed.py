"""Times the same orders from a CSV file, a pandas frame and a Polars frame, side by side.

    python bench/frame_speed.py [ROWS]

Needs lotpack, pandas and Polars installed. What is timed is all that differs between the three:
from the orders to a problem that is ready to solve. Exits with 1 if a frame is slower than the file.
"""

import sys
import tempfile
import time
from pathlib import Path

import numpy
import pandas
import polars

import lotpack

ROUNDS = 5


def made_up_orders(rows: int) -> dict[str, object]:
    random = numpy.random.default_rng(0)
    return {
        "order": [f"o{row}" for row in range(rows)],
        "quantity": random.integers(1, 6000, rows) / 10,
        "grade": [f"G{grade}" for grade in random.integers(0, 40, rows)],
        "width": random.integers(90, 210, rows) * 10,
        "due": numpy.datetime64("2027-01-01") + random.integers(0, 60, rows),
    }


def seconds_to_read(orders: object, rows: int) -> float:
    start = time.perf_counter()
    problem = lotpack.Problem(orders, capacity=250, same="grade", within={"width": 100, "due": "7d"})
    seconds = time.perf_counter() - start
    if len(problem) != rows:
        sys.exit(f"Read {len(problem)} orders of {rows}.")
    return seconds


def main(rows: int) -> int:
    columns = made_up_orders(rows)
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "orders.csv")
        polars.DataFrame(columns).write_csv(file)
        sources = {"file": file, "pandas": pandas.DataFrame(columns), "Polars": polars.DataFrame(columns)}
        rounds = [{name: seconds_to_read(orders, rows) for name, orders in sources.items()} for _ in range(ROUNDS)]
    best = {name: min(times[name] for times in rounds) for name in sources}
    print(f"{rows:,} orders, best of {ROUNDS}")
    for name, seconds in best.items():
        print(f"{name:8}{seconds:7.3f} s  {seconds / best['file']:.2f} of the file's time")
    return int(max(best.values()) > best["file"])


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1]) if len(sys.argv) > 1 else 1_000_000))
