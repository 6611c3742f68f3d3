"""A benchmark instance in whole units, with its compatible pairs listed."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

from check_plan import Row, number, parse_flags, read_pairs, read_rows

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

    def components(self) -> Iterator[list[int]]:
        seen: set[int] = set()
        for first in range(len(self.names)):
            if first not in seen:
                seen.add(first)
                members = [first]
                for order in members:
                    members += (found := self.partners[order] - seen)
                    seen |= found
                yield members

    def least_batches(self, orders: Sequence[int]) -> int:
        """By volume, and by the pieces that the orders need."""
        pieces = sum(-(-self.quantities[order] // self.capacity) for order in orders)
        volume = sum(self.quantities[order] for order in orders)
        return max(-(-volume // self.capacity), -(-pieces // self.orders_per_batch))

    def read_plan(self, path: Path) -> list[Batch]:
        index = {name: order for order, name in enumerate(self.names)}
        batches: dict[str, Batch] = defaultdict(dict)
        for row in read_rows(path):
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


def read_book(folder: Path, flags: Sequence[str]) -> Book:
    problem = parse_flags(flags)
    ruled = problem.same or problem.within
    if problem.whole or problem.min_piece or problem.overlap or problem.conflicts or (problem.pairs and ruled):
        raise ValueError("the peers' model covers a pair list, or --same and --within rules")
    rows = read_rows(folder / "orders.csv")
    names = [row[problem.id] for row in rows]
    amounts = [problem.capacity, *(Fraction(row[problem.quantity]) for row in rows)]
    unit = Fraction(math.gcd(*(a.numerator for a in amounts)), math.lcm(*(a.denominator for a in amounts)))
    capacity, *quantities = (int(amount / unit) for amount in amounts)

    index = {name: order for order, name in enumerate(names)}
    pairs = (
        ((index[a], index[b]) for a, b in read_pairs(folder / problem.pairs))
        if problem.pairs
        else pairs_by_rules(rows, problem.same, problem.within)
    )
    partners: list[set[int]] = [set() for _ in rows]
    for a, b in pairs:
        if quantities[a] and quantities[b]:
            partners[a].add(b)
            partners[b].add(a)
    return Book(names, quantities, capacity, unit, int(problem.orders_per_batch), partners)
