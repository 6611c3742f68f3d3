"""Changes that add prices, a minimum load, or orders that the plan leaves. See changes.py."""

import math
import random
from collections import Counter
from fractions import Fraction

from check_plan import Amount
from planting.book import Book, Plan


def price_loads(book: Book, plan: Plan, rng: random.Random) -> None:
    rates: list[Amount] = [0, 1, 2, Fraction(7, 10), Fraction(1234, 10**5)]
    for vessel in book.vessels.values():
        vessel["cost per quantity"] = rate = rng.choice(rates)
        vessel["minimum cost"] = rng.choice(["", vessel["cost"] + math.ceil(rate * vessel["capacity"] * rng.random())])


def price_distances(book: Book, plan: Plan, rng: random.Random) -> None:
    if not book.vessels:
        return
    for vessel in book.vessels.values():
        vessel["cost per distance"] = rng.choice([0, 1, 3, Fraction(5, 4)])
    for row in book.orders.values():
        row["km"] = rng.randrange(400)
    for _, pieces in plan:
        region = rng.randrange(400)
        for name in pieces:
            book.orders[name]["km"] = region + rng.choice([0, 0, rng.randrange(30)])
    book.flags["farthest"] = "km"


def price_values(book: Book, plan: Plan, rng: random.Random) -> None:
    columns = [
        column for column in ("order", "stop", "grade") if column in {"order", *next(iter(book.orders.values()))}
    ]
    dearest = max(vessel["cost"] for vessel in book.vessels.values()) if book.vessels else book.batch_cost()
    prices = (rng.choice([Fraction(1, 20), Fraction(2, 5)]) * max(1, dearest) for _ in columns)
    book.flags["cost-per"] = [f"{column}={price}" for column, price in zip(columns, prices, strict=True)][-2:]


def hold_light_loads(book: Book, plan: Plan, rng: random.Random) -> None:
    fills = (Fraction(sum(pieces.values())) / book.vessels.get(name, book.flags)["capacity"] for name, pieces in plan)
    book.flags["min-load"] = f"{math.floor(100 * min(fills) * rng.choice([1, 1, Fraction(4, 5)]))}%"


def drop_batches(book: Book, plan: Plan, rng: random.Random) -> None:
    """Mostly with their vessels."""
    plan[:] = rng.sample(plan, rng.randint((len(plan) + 1) // 2, len(plan)))
    if rng.random() < 0.7:
        used = Counter(vessel for vessel, _ in plan)
        for name, vessel in book.vessels.items():
            vessel["count"] = used[name]
        book.flags |= {} if book.vessels else {"most-batches": len(plan)}


def leave_at_prices(book: Book, plan: Plan, rng: random.Random) -> None:
    """An order is worth about its share of a batch."""
    vessel = next(iter(book.vessels.values()), {"cost": book.batch_cost(), **book.flags})
    before = list(plan)
    drop_batches(book, plan, rng)
    left = {name for batch in before if before.count(batch) > plan.count(batch) for name in batch[1]}
    for name, row in book.orders.items():
        share = book.demand(name) * max(1, vessel["cost"]) / vessel["capacity"] * rng.uniform(0.5, 3)
        row["value"] = "" if name not in left and rng.random() < 0.2 else Fraction(round(100 * share), 100)
    book.flags["leave-cost"] = "value"


def leave_by_ranks(book: Book, plan: Plan, rng: random.Random) -> None:
    drop_batches(book, plan, rng)
    for row in book.orders.values():
        row["rank"] = rng.choice([1, 2, 2, ""])
    book.flags |= rng.choice([{"priority": "rank"}, {"leave-rest": True}])


def leave_orders(book: Book, plan: Plan, rng: random.Random) -> None:
    rng.choice([leave_at_prices, leave_by_ranks])(book, plan, rng)


PRICES = (price_loads, price_distances, price_values, hold_light_loads, leave_orders)
