"""A benchmark instance with vessels and rules on loads, in whole numbers.

An order is a count of steps: one if it is whole, its units if it has any, and otherwise a fine grid.
"""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from pathlib import Path

from check_plan import Checker, read_rows
from peers.book import common_unit, components, partners_within, places_in_batch

# A vessel's capacity has at least so many steps of an order that is cut freely, and a limit so many parts.
GRID, LIMIT_PARTS = 10**4, 10**9


@dataclass
class Order:
    name: str
    step: Fraction
    is_fluid: bool
    """Whether its steps are only the model's grid."""
    steps: int
    least: int
    smallest: int
    loads: list[Fraction]
    """What one step takes of the capacity, and of each limit."""
    values: list[str]
    """In each column of --distinct."""
    vessels: list[int]
    most_pieces: int | None


@dataclass
class Vessel:
    name: str
    room: list[int]
    cost: int
    count: int | None


@dataclass
class Load:
    """One batch: its vessel, and the steps of each order."""

    vessel: int
    pieces: dict[int, Fraction]


@dataclass
class LoadedBook:
    orders: list[Order]
    vessels: list[Vessel]
    partners: list[set[int]]
    places: int
    most_values: list[int]

    def part(self, orders: Sequence[int]) -> "LoadedBook":
        return replace(self, orders=[self.orders[o] for o in orders], partners=partners_within(self.partners, orders))

    def hold(self, order: int, vessel: int) -> Fraction:
        """The most steps of the order in one batch."""
        own = self.orders[order]
        rooms = zip(self.vessels[vessel].room, own.loads, strict=True)
        most = min([Fraction(own.steps), *(room / load for room, load in rooms if load)])
        return (most if own.is_fluid else Fraction(most // 1)) * (vessel in own.vessels)

    def largest_hold(self, order: int) -> Fraction:
        return max(self.hold(order, vessel) for vessel in range(len(self.vessels)))

    def fewest_pieces(self, order: int) -> int:
        least = self.orders[order].least
        return least and math.ceil(least / self.largest_hold(order))

    def may_mix(self, members: Sequence[int]) -> bool:
        """As to their count and their values. Partners and room are asked apart."""
        values = zip(*(self.orders[order].values for order in members), strict=True)
        few_values = all(len(set(each)) <= most for each, most in zip(values, self.most_values, strict=True))
        return len(members) <= self.places and few_values

    def fits(self, load: Load) -> bool:
        return all(load.vessel in self.orders[order].vessels for order in load.pieces) and all(
            sum(steps * self.orders[order].loads[at] for order, steps in load.pieces.items()) <= room
            for at, room in enumerate(self.vessels[load.vessel].room)
        )

    def cost(self, plan: Sequence[Load]) -> int:
        return sum(self.vessels[load.vessel].cost for load in plan)

    def least_cost(self) -> int:
        """Each component's loads, at the lowest price for room."""
        total = 0
        for members in components(self.partners):
            loads = zip(*([self.orders[o].least * load for load in self.orders[o].loads] for o in members), strict=True)
            prices = (
                min(Fraction(v.cost, v.room[at]) for v in self.vessels) for at in range(len(self.vessels[0].room))
            )
            total += math.ceil(max(sum(each) * price for each, price in zip(loads, prices, strict=True)))
        return total

    def read_plan(self, path: Path) -> list[Load]:
        """The batches that hold this book's orders."""
        index = {order.name: at for at, order in enumerate(self.orders)}
        vessels = {vessel.name: at for at, vessel in enumerate(self.vessels)}
        batches: dict[str, Load] = defaultdict(lambda: Load(0, {}))
        for row in read_rows(path):
            if (order := index.get(row["order"])) is not None:
                batches[row["batch"]].vessel = vessels[row.get("vessel", "")]
                batches[row["batch"]].pieces[order] = Fraction(row["quantity"]) / self.orders[order].step
        return list(batches.values())


def has_load_rules(checker: Checker) -> bool:
    rules = ("vessels", "units", "at_least", "limit", "distinct")
    return checker.problem.most_pieces < math.inf or any(getattr(checker.problem, rule) for rule in rules)


def read_loaded_book(checker: Checker, partners: list[set[int]]) -> LoadedBook:
    problem, fleet = checker.problem, list(checker.vessels.values())
    if any(vessel.cost.denominator > 1 or vessel.per_quantity or vessel.per_distance for vessel in fleet):
        raise ValueError("the peers' models take only a fixed whole number as a vessel's cost")
    capacities = [vessel.capacity for vessel in fleet]
    unit = common_unit([*capacities, problem.min_piece, *map(checker.listed, checker.orders)])
    unit /= math.ceil(GRID * unit / max(capacities))
    parts: dict[str, Fraction] = {}
    for column in fleet[0].limits:
        limits = [vessel.limits[column] for vessel in fleet]
        part = common_unit([*limits, *(checker.share(name, checker.listed(name), column) for name in checker.orders)])
        parts[column] = part / math.ceil(LIMIT_PARTS * part / max(limits))
    distinct = dict(rule.split("=") for rule in problem.distinct)

    def order_of(name: str) -> Order:
        demand, row = checker.demand(name), checker.orders[name]
        is_whole = checker.is_whole(name) or demand <= problem.min_piece
        step = Fraction(demand if is_whole else checker.listed(name) if problem.units else unit) or unit
        is_fluid = not is_whole and not problem.units
        limited = problem.most_pieces < math.inf and demand > 0
        return Order(
            name,
            step,
            is_fluid,
            steps=int(demand / step),
            least=math.ceil(checker.least(name) / step),
            smallest=max(0 if is_fluid else 1, 0 if is_whole else math.ceil(problem.min_piece / step)),
            loads=[step / unit, *(checker.share(name, step, column) / part for column, part in parts.items())],
            values=[row[column] for column in distinct],
            vessels=[at for at, vessel in enumerate(fleet) if vessel.takes(row)],
            most_pieces=max(problem.most_pieces, checker.fewest_pieces(name)) if limited else None,
        )

    vessels = [
        Vessel(
            name,
            [int(vessel.capacity / unit), *(int(vessel.limits[column] / part) for column, part in parts.items())],
            int(vessel.cost),
            None if vessel.count == math.inf else int(vessel.count),
        )
        for name, vessel in checker.vessels.items()
    ]
    orders = [order_of(name) for name in checker.orders]
    return LoadedBook(orders, vessels, partners, places_in_batch(checker), [int(most) for most in distinct.values()])
