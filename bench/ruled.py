"""The `plant` books of 1,000 orders, each with one more rule that binds, or with three vessels."""

import dataclasses
import math
import random
from collections.abc import Callable
from functools import partial

import plant
from instances import Instance, Kind

Change = Callable[[Instance, random.Random], Instance]


def with_rule(book: Instance, flags: str, **columns: list[str] | list[int]) -> Instance:
    return dataclasses.replace(book, flags=f"{book.flags} {flags}", columns={**book.columns, **columns})


def limit(book: Instance, rng: random.Random) -> Instance:
    """The volume is about as tight as the weight, and each is the tighter one for some orders."""
    most = 100 if "--whole" in book.flags else math.inf
    # A batch takes 125 t of the lightest order, so that any can be cut into legal pieces.
    volumes = [f"{min(most, float(size) * min(0.8, 0.4 * rng.lognormvariate(0, 0.4))):.2f}" for size in book.quantities]
    return with_rule(book, "--limit volume=100", volume=volumes)


def units(book: Instance, rng: random.Random) -> Instance:
    """Coils of up to 30 t."""
    counts = [math.ceil(float(size) / rng.uniform(12, 30)) for size in book.quantities]
    sizes = [f"{float(size) / count:.1f}" for size, count in zip(book.quantities, counts, strict=True)]
    return with_rule(dataclasses.replace(book, quantities=sizes), "--units coils", coils=counts)


def distinct(book: Instance, rng: random.Random) -> Instance:
    """With two orders to a batch, only a limit of one value binds."""
    most = 2 if "--orders-per-batch" in book.flags else 1
    return with_rule(book, f"--distinct customer={most}", customer=[f"C{rng.randrange(6)}" for _ in book.quantities])


def most_pieces(book: Instance, _rng: random.Random) -> Instance:
    return with_rule(book, "--most-pieces 1")


def at_least(book: Instance, rng: random.Random) -> Instance:
    """A tolerance of a tenth, and one order in ten is a filler."""
    least = ["0" if rng.random() < 0.1 else f"{0.9 * float(size):.2f}" for size in book.quantities]
    return with_rule(book, "--at-least least", least=least)


def vessels(book: Instance, _rng: random.Random) -> Instance:
    """The large vessel is the cheapest by the tonne, and can take about a quarter of the book."""
    count = int(sum(map(float, book.quantities)) / 4 / 320)
    table: dict[str, list[str | int]] = {
        "vessel": ["large", "usual", "small"],
        "capacity": [320, 250, 120],
        "cost": [110, 100, 60],
        "count": [count, "", ""],
    }
    return dataclasses.replace(book, flags=book.flags.replace("--capacity 250", ""), vessels=table)


def changed(make: Callable[[int, random.Random], Instance], change: Change, n: int, rng: random.Random) -> Instance:
    return change(make(n, rng), rng)


def everything(n: int, rng: random.Random) -> Instance:
    book = units(plant.book(50, max(8, n // 2000), "--orders-per-batch 6", n, rng), rng)
    return with_rule(distinct(limit(book, rng), rng), "--most-pieces 2 --at-least 80%")


RULES: dict[str, Change] = {
    "limit": limit,
    "units": units,
    "distinct": distinct,
    "pieces": most_pieces,
    "least": at_least,
}
BOOKS = [(name, make) for _, name, sizes, make in plant.KINDS if 1000 in sizes]
KINDS: list[Kind] = [
    *(
        ("ruled", f"{name}-{rule}", (1000,), partial(changed, make, change))
        for name, make in BOOKS
        for rule, change in RULES.items()
        if not (name.startswith("whole") and rule in ("units", "pieces"))
    ),
    ("ruled", "everything", (1000, 100_000), everything),
    *(("vessels", f"{name}-vessels", (1000,), partial(changed, make, vessels)) for name, make in BOOKS),
]
