"""One made-up order book, and the plan that every form of it must give."""

import csv
import io
from datetime import date
from pathlib import Path

from program import answer, rows

HEADER = ["order", "quantity", "grade", "due"]
ORDERS = [
    ("A1", 1234.5, "hard", date(2027, 1, 25)),
    ("A2", 765.5, "hard", date(2027, 2, 1)),
    ("A3", 600.25, "hard", date(2027, 2, 13)),
    ("A4", 2400, "soft", date(2027, 1, 2)),
    ("A5", 1600, "soft", date(2027, 1, 3)),
]
RULES = ["--capacity", 2000, "--same", "grade", "--within", "due=7d"]
PLAN = [
    {"A1": "1234.5", "A2": "765.5"},
    {"A3": "600.25"},
    {"A4": "2000"},
    {"A4": "400", "A5": "1600"},
]


def table(header=HEADER, number=str, day=str):
    return [list(header), *([name, number(quantity), grade, day(due)] for name, quantity, grade, due in ORDERS)]


def text(cells=None, separator=",", ending="\n"):
    buffer = io.StringIO()
    csv.writer(buffer, delimiter=separator, lineterminator=ending).writerows(cells or table())
    return buffer.getvalue()


def save(content, encoding="utf-8", name="orders.csv"):
    Path(name).write_bytes(content.encode(encoding))
    return name


def batches_in(name):
    batches = {}
    for row in rows(name):
        if row["batch"]:
            batches.setdefault(row["batch"], {})[row["order"]] = row["quantity"]
    return sorted(batches.values(), key=sorted)


def gives_the_plan(name, *flags, rules=RULES):
    """Returns the summary."""
    summary = answer("solve", name, *rules, *flags, "--output", "plan.csv")
    assert batches_in("plan.csv") == PLAN
    return summary
