"""A benchmark instance in whole units, with its compatible pairs listed."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from pathlib import Path

from check_plan import Amount, Checker, Row, number, read_pairs, read_rows

Batch = dict[int, int]
"""The amount of each order in one batch."""


@dataclass
class Book:
    names: list[str]
    quantities: list[int]
    capacity: int
    unit: Fraction
    orders_per_batch: int
    partners: list[set[int]]
    smallest: list[int]
    """Each order's smallest piece: its quantity if it is kept whole, and 0 if it is cut freely."""

    @property
    def cuts_freely(self) -> bool:
        return not any(self.smallest)

    @property
    def all_whole(self) -> bool:
        return self.smallest == self.quantities

    def part(self, orders: Sequence[int]) -> "Book":
        """The book of whole components, with their orders numbered by their places in `orders`."""
        return replace(
            self,
            names=[self.names[order] for order in orders],
            quantities=[self.quantities[order] for order in orders],
            partners=partners_within(self.partners, orders),
            smallest=[self.smallest[order] for order in orders],
        )

    def least_batches(self, orders: Sequence[int]) -> int:
        """By volume, and by the pieces that the orders need."""
        pieces = sum(-(-self.quantities[order] // self.capacity) for order in orders)
        volume = sum(self.quantities[order] for order in orders)
        return max(-(-volume // self.capacity), -(-pieces // self.orders_per_batch))

    def read_plan(self, path: Path) -> list[Batch]:
        """The batches that hold this book's orders."""
        index = {name: order for order, name in enumerate(self.names)}
        batches: dict[str, Batch] = defaultdict(dict)
        for row in read_rows(path):
            if row["order"] in index:
                batches[row["batch"]][index[row["order"]]] = int(Fraction(row["quantity"]) / self.unit)
        return list(batches.values())


def pairs_by_rules(rows: list[Row], same: list[str], within: list[str]) -> Iterator[tuple[int, int]]:
    limits = {column: Fraction(limit.removesuffix("d")) for column, limit in (rule.split("=") for rule in within)}
    values = [[number(row[column]) for column in limits] for row in rows]
    scale = math.lcm(*(value.denominator for line in [*values, limits.values()] for value in line))
    points = [[int(value * scale) for value in line] for line in values]
    reach = [int(limit * scale) for limit in limits.values()]

    classes: dict[tuple[str, ...], list[int]] = defaultdict(list)
    for order in sorted(range(len(rows)), key=points.__getitem__):
        classes[tuple(rows[order][column] for column in same)].append(order)
    for members in classes.values():
        for at, a in enumerate(members):
            for b in members[at + 1 :]:
                if reach and points[b][0] - points[a][0] > reach[0]:
                    break
                if all(abs(x - y) <= most for x, y, most in zip(points[a], points[b], reach, strict=True)):
                    yield a, b


def read_partners(checker: Checker, folder: Path) -> list[set[int]]:
    problem, names, rows = checker.problem, list(checker.orders), list(checker.orders.values())
    index = {name: order for order, name in enumerate(names)}
    pairs = (
        ((index[a], index[b]) for a, b in read_pairs(folder / problem.pairs))
        if problem.pairs
        else pairs_by_rules(rows, problem.same, problem.within)
    )
    further_rules = problem.pairs or problem.conflicts or problem.overlap
    is_open = [checker.demand(name) > 0 for name in names]
    partners: list[set[int]] = [set() for _ in rows]
    for a, b in pairs:
        if is_open[a] and is_open[b] and (not further_rules or checker.compatible(rows[a], rows[b])):
            partners[a].add(b)
            partners[b].add(a)
    return partners


def components(partners: list[set[int]]) -> Iterator[list[int]]:
    seen: set[int] = set()
    for first in range(len(partners)):
        if first not in seen:
            seen.add(first)
            members = [first]
            for order in members:
                members += (found := partners[order] - seen)
                seen |= found
            yield members


def partners_within(partners: list[set[int]], orders: Sequence[int]) -> list[set[int]]:
    """For whole components, with their orders numbered by their places in `orders`."""
    place = {order: at for at, order in enumerate(orders)}
    return [{place[other] for other in partners[order]} for order in orders]


def common_unit(amounts: Sequence[Amount]) -> Fraction:
    return Fraction(math.gcd(*(a.numerator for a in amounts)), math.lcm(*(a.denominator for a in amounts)))


def places_in_batch(checker: Checker) -> int:
    limit = checker.problem.orders_per_batch
    return len(checker.orders) if limit == "unlimited" else int(limit)


def read_book(checker: Checker, partners: list[set[int]]) -> Book:
    problem, names, rows = checker.problem, list(checker.orders), list(checker.orders.values())
    amounts = [problem.capacity, problem.min_piece, *(Fraction(row[problem.quantity]) for row in rows)]
    unit = common_unit(amounts)
    capacity, min_piece, *quantities = (int(amount / unit) for amount in amounts)
    smallest = [
        quantity if checker.is_whole(name) or quantity < 2 * min_piece else min_piece
        for name, quantity in zip(names, quantities, strict=True)
    ]
    return Book(names, quantities, capacity, unit, places_in_batch(checker), partners, smallest)
