"""Each change edits a book and its plan in place. The pair is used only if the checker accepts it."""

import itertools
import math
import random
from collections import Counter
from fractions import Fraction

from check_plan import Amount
from planting.book import Book, Plan


def shuffle(book: Book, plan: Plan, rng: random.Random) -> None:
    book.orders = dict(rng.sample(list(book.orders.items()), len(book.orders)))
    book.vessels = dict(rng.sample(list(book.vessels.items()), len(book.vessels)))


def scale(book: Book, plan: Plan, rng: random.Random) -> None:
    factor = rng.choice([7, 1000003, 10**9, Fraction(1, 100), Fraction(1, 3)])
    for row in [book.flags, *book.orders.values(), *book.vessels.values()]:
        for key in ("capacity", "quantity", "least", "min fill", "min-fill", "min-piece"):
            if row.get(key):
                row[key] *= factor
    for _, pieces in plan:
        pieces.update({name: size * factor for name, size in pieces.items()})
    if rng.random() < 0.4:
        book.flags["step"] = factor


def scale_costs_and_limits(book: Book, plan: Plan, rng: random.Random) -> None:
    costs: list[Amount] = [10**6, 10**8, Fraction(1, 100)]
    factor = rng.choice(costs)
    for vessel in book.vessels.values():
        vessel["cost"] = (vessel["cost"] + rng.randint(0, 1)) * factor + rng.randint(0, 1)
        vessel["count"] = vessel["count"] if vessel["count"] != "" else rng.choice(["", 10**3, 10**12])
    loads: list[Amount] = [10**6, Fraction(1, 7)]
    factor = rng.choice(loads)
    for row, column in itertools.product([*book.orders.values(), *book.vessels.values()], book.limits()):
        row[column] *= factor
    rules = (rule.split("=") for rule in book.flags.get("limit", []))
    book.flags["limit"] = [f"{column}={int(most) * factor}" for column, most in rules]


def multiply(book: Book, plan: Plan, rng: random.Random) -> None:
    """Makes every batch several times, so that orders span many batches."""
    times = rng.choice([2, 3, 20])
    book.flags.pop("together", None)
    for row in book.orders.values():
        for column in ["least", *(["units"] if "units" in row else ["quantity", *book.limits()])]:
            if column in row:
                row[column] *= times
    for vessel in book.vessels.values():
        vessel["count"] *= times
    book.flags |= {flag: book.flags[flag] * times for flag in ("most-pieces", "most-batches") if flag in book.flags}
    plan[:] = [(vessel, dict(pieces)) for vessel, pieces in plan * times]


def use_room(book: Book, plan: Plan, rng: random.Random) -> None:
    """Orders grow into the plan's empty room, which makes that plan harder to find."""
    for vessel, pieces in plan if not book.limits() else []:
        room = book.vessels.get(vessel, book.flags)["capacity"] - sum(pieces.values())
        name = rng.choice(list(pieces))
        row = book.orders[name]
        count, size = ("units", row["quantity"]) if "units" in row else ("quantity", 1)
        row[count] += room // size
        pieces[name] += room // size * size


def add_bulky_order(book: Book, plan: Plan, rng: random.Random) -> None:
    """It fills each limit exactly in several batches, so its pieces are odd fractions."""
    if not book.limits() or "units" in book.flags:
        return
    name, pieces = rng.choice(plan)
    vessel = book.vessels.get(name) or book.flags | dict(rule.split("=") for rule in book.flags["limit"])
    times = rng.choice([3, 7, 17, 23])
    row = book.orders["bulky"] = book.orders[next(iter(pieces))] | {c: int(vessel[c]) * times for c in book.limits()}
    row["quantity"] = vessel["capacity"] // 2 * times + 1
    row |= {"least": row["quantity"]} if "least" in row else {}
    if vessel.get("count"):
        vessel["count"] += times
    plan += [(name, {"bulky": Fraction(row["quantity"], times)}) for _ in range(times)]


def drop_rule(book: Book, plan: Plan, rng: random.Random) -> None:
    rules = (
        "same",
        "within",
        "overlap",
        "distinct",
        "limit",
        "most-pieces",
        "min-piece",
        "whole",
        "whole-if",
        "vessel-for",
        "together",
        "near",
        "vessel-among",
        "min-load",
        "cost-per",
    )
    if stated := [rule for rule in rules if book.flags.get(rule)]:
        del book.flags[rng.choice(stated)]
    else:
        book.flags["orders-per-batch"] = "unlimited"


def drop_orders(book: Book, plan: Plan, rng: random.Random) -> None:
    for name in rng.sample(list(book.orders), rng.randint(1, 3)):
        del book.orders[name]
        book.pair_lists = {flag: [p for p in pairs if name not in p] for flag, pairs in book.pair_lists.items()}
        for _, pieces in plan:
            pieces.pop(name, None)
    plan[:] = [batch for batch in plan if batch[1]]


def split_orders(book: Book, plan: Plan, rng: random.Random) -> None:
    """Makes a piece an order of its own; under --units, that splits a row."""
    for at, (_, pieces) in enumerate(plan):
        name = rng.choice(list(pieces))
        share = Fraction(pieces[name]) / book.demand(name)
        if share < 1 and not book.pair_lists and "at-least" not in book.flags:
            row = book.orders[name]
            columns = ["units"] if "units" in row else ["quantity", *book.limits()]
            book.orders[f"{name}-{at}"] = row | {column: row[column] * share for column in columns}
            row |= {column: row[column] * (1 - share) for column in columns}
            pieces[f"{name}-{at}"] = pieces.pop(name)


def add_vessel(book: Book, plan: Plan, rng: random.Random) -> None:
    if not book.vessels:
        book.vessels["V0"] = {"capacity": book.flags.pop("capacity"), "cost": 1000, "count": ""}
        for flag in ("min-fill", "batch-cost", "most-batches"):
            book.flags.pop(flag, None)
        plan[:] = [("V0", pieces) for _, pieces in plan]
    model = rng.choice(list(book.vessels.values()))
    book.vessels["extra"] = model | {
        "capacity": math.ceil(model["capacity"] * rng.uniform(0.3, 1)),
        "cost": model["cost"] + rng.choice([0, 1, 500]),
        "count": rng.choice(["", 0, 1]),
        "min fill": "",
    }


def count_vessels(book: Book, plan: Plan, rng: random.Random) -> None:
    used = Counter(vessel for vessel, _ in plan)
    for name, vessel in book.vessels.items():
        vessel["count"] = used[name] if rng.random() < 0.8 else vessel["count"]
    if not book.vessels:
        book.flags["orders-per-batch"] = max(len(pieces) for _, pieces in plan)


def even_costs(book: Book, plan: Plan, rng: random.Random) -> None:
    """Yields plans of few batches, to hold against the first run's bound on batches."""
    for vessel in book.vessels.values():
        vessel["cost"] = rng.choice([100, 100, 101])


def tighten_pieces(book: Book, plan: Plan, rng: random.Random) -> None:
    cuts = Counter(name for _, pieces in plan for name in pieces)
    sizes = [size for _, pieces in plan for name, size in pieces.items() if size < book.demand(name)]
    book.flags |= {"min-piece": min(sizes)} if sizes and rng.random() < 0.5 else {"most-pieces": max(cuts.values())}


def lock(book: Book, plan: Plan, rng: random.Random) -> None:
    book.given_plans["lock"] = rng.sample(plan, rng.randint(1, max(1, len(plan) // 2)))


def start_from(book: Book, plan: Plan, rng: random.Random) -> None:
    book.given_plans["start-from"] = rng.sample(plan, rng.choice([len(plan), rng.randint(1, len(plan))]))


CHANGES = (
    shuffle, scale, scale_costs_and_limits, multiply, use_room, add_bulky_order, drop_rule, drop_orders,
    split_orders, add_vessel, count_vessels, even_costs, tighten_pieces, lock, start_from,
)  # fmt: skip
