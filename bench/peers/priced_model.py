"""The integer program for a book with tariffs, minimum loads, groups, or orders that may be left.

The orders are sorted by falling distance, and each batch is led by its first one. So a batch knows its
farthest stop, takes only later partners of its leader, and has few twins: the formulation by
representatives. A group is one whole item. Ranks are weighed, each far above the next.
"""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from check_plan import Amount, Checker, Pieces, number, share_or_amount
from peers.book import common_unit
from peers.program import Program, Terms, times

Plan = list[tuple[str, Pieces]]
"""Each batch's vessel, and its amounts by order."""

COST_PARTS = 10**6
"""The program counts costs in this many parts of one, rounded down."""
RANK_WEIGHT = 100


@dataclass
class Item:
    names: list[str]
    steps: int
    """Of the book's unit."""
    is_whole: bool
    distance: Amount
    vessels: list[str]


@dataclass
class Slot:
    vessels: dict[str, int]
    """The variable of each."""
    present: dict[int, Terms]
    amounts: dict[int, Terms]


class PricedModel:
    def __init__(self, checker: Checker, start: Plan) -> None:
        problem = checker.problem
        if problem.units or problem.at_least or problem.limit:
            raise ValueError("the peers' model of prices takes no --units, --at-least or --limit")
        self.checker = checker
        sizes = [*map(checker.demand, checker.orders), problem.min_piece]
        self.unit = common_unit([*sizes, *(vessel.capacity for vessel in checker.vessels.values())])
        self.items = self.read_items()
        self.item_of = {name: at for at, item in enumerate(self.items) for name in item.names}
        self.program = Program(max(self.steps(vessel.capacity) for vessel in checker.vessels.values()), True)
        self.partners = [
            {other for other, second in enumerate(self.items) if other != at and self.may_share(first, second)}
            for at, first in enumerate(self.items)
        ]
        led: dict[int, Plan] = defaultdict(list)
        for batch in start:
            led[min(self.item_of[name] for name in batch[1])].append(batch)
        self.slots: list[Slot] = []
        for leader in range(len(self.items)):
            for copy in range(max(self.copies(leader), len(led[leader]))):
                self.add_slot(leader, led[leader][copy] if copy < len(led[leader]) else ("", {}))
                if copy:
                    self.program.at_most(self.slots[-1].present[leader], self.slots[-2].present[leader])
        self.add_order_rows()
        self.add_count_rows()

    def steps(self, amount: Amount) -> int:
        return math.ceil(amount / self.unit)

    def read_items(self) -> list[Item]:
        checker = self.checker
        groups = checker.groups()
        grouped = {name for group in groups for name in group}
        items = []
        for names in [*groups, *([name] for name in checker.orders if name not in grouped and checker.demand(name))]:
            rows = [checker.orders[name] for name in names]
            demand = sum(map(checker.demand, names))
            is_whole = names[0] in grouped or checker.is_whole(names[0]) or demand <= checker.problem.min_piece
            distance = max(number(row.get(checker.problem.farthest, "0")) for row in rows)
            vessels = [
                name
                for name, vessel in checker.vessels.items()
                if all(map(vessel.takes, rows)) and (not is_whole or demand <= vessel.capacity)
            ]
            items.append(Item(names, self.steps(demand), is_whole, distance, vessels))
        return sorted(items, key=lambda item: (-item.distance, -item.steps))

    def may_share(self, first: Item, second: Item) -> bool:
        orders = self.checker.orders
        return not set(first.vessels).isdisjoint(second.vessels) and all(
            self.checker.compatible(orders[a], orders[b]) for a in first.names for b in second.names
        )

    def most_pieces(self, item: Item) -> float:
        most: float = self.checker.problem.most_pieces
        if item.is_whole or not item.vessels:
            return 1
        return most if most == math.inf else max(most, self.checker.fewest_pieces(item.names[0]))

    def copies(self, leader: int) -> int:
        """An order that is cut freely could lead any number of batches. It gets one more than it fills."""
        item = self.items[leader]
        if (most := self.most_pieces(item)) < math.inf:
            return int(most)
        self.program.complete = False
        return 1 + math.ceil(item.steps / max(self.steps(self.checker.vessels[name].capacity) for name in item.vessels))

    def pay(self, terms: Terms, price: Amount) -> None:
        for variable, factor in terms:
            self.program.costs[variable] = self.program.costs.get(variable, 0) + math.floor(factor * price * COST_PARTS)

    def amount(self, upper: int, start: int) -> Terms:
        variable = self.program.variable(upper, start)
        self.program.amounts.add(variable)
        return [(variable, 1)]

    def value_of(self, terms: Terms) -> int:
        return sum(factor * self.program.start[variable] for variable, factor in terms)

    def add_slot(self, leader: int, start: tuple[str, Pieces]) -> None:
        program, problem, fleet = self.program, self.checker.problem, self.checker.vessels
        held: dict[int, int] = defaultdict(int)
        for name, size in start[1].items():
            held[self.item_of[name]] += self.steps(size)
        names = self.items[leader].vessels
        slot = Slot({name: program.variable(1, bool(held) and name == start[0]) for name in names}, {}, {})
        used = [(variable, 1) for variable in slot.vessels.values()]
        program.rows += [(times(-1, used), -1)] if used else []
        for at in [leader, *(other for other in sorted(self.partners[leader]) if other > leader)]:
            item = self.items[at]
            present = slot.present[at] = used if at == leader else [(program.variable(1, at in held), 1)]
            program.at_most(present, [(slot.vessels[name], 1) for name in item.vessels if name in slot.vessels])
            slot.amounts[at] = times(item.steps, present)
            if not item.is_whole:
                most = min(item.steps, program.capacity)
                slot.amounts[at] = self.amount(most, held.get(at, 0))
                program.at_most(slot.amounts[at], times(most, present))
                program.at_most(times(max(1, self.steps(problem.min_piece)), present), slot.amounts[at])
        load = [term for terms in slot.amounts.values() for term in terms]
        program.at_most(load, [(variable, self.steps(fleet[name].capacity)) for name, variable in slot.vessels.items()])
        if problem.min_load:
            least = {name: self.steps(share_or_amount(problem.min_load, fleet[name].capacity)) for name in names}
            program.at_most([(variable, least[name]) for name, variable in slot.vessels.items()], merged(load))
        self.add_company_rows(slot, used)
        self.add_tariffs(slot, self.items[leader].distance, load)
        self.slots.append(slot)

    def add_company_rows(self, slot: Slot, used: Terms) -> None:
        program, problem = self.program, self.checker.problem
        if problem.orders_per_batch != "unlimited":
            places = [term for at, terms in slot.present.items() for term in times(len(self.items[at].names), terms)]
            program.at_most(places, times(int(problem.orders_per_batch), used))
        for at, present in slot.present.items():
            if strangers := [slot.present[other][0] for other in slot.present.keys() - self.partners[at] if other > at]:
                program.at_most(strangers + times(len(strangers), present), times(len(strangers), used))
        limits, prices = (dict(rule.split("=") for rule in rules) for rules in (problem.distinct, problem.cost_per))
        for column in limits | prices:
            holders: dict[str, list[Terms]] = defaultdict(list)
            for at, present in slot.present.items():
                for name in self.items[at].names:
                    holders[self.checker.orders[name][column]].append(present)
            values: Terms = []
            for members in holders.values():
                values.append((program.variable(1, any(map(self.value_of, members))), 1))
                for present in members:
                    program.at_most(present, values[-1:])
            if column in limits:
                program.at_most(values, times(int(limits[column]), used))
            self.pay(values + times(-1, used), number(prices.get(column, "0")))

    def add_tariffs(self, slot: Slot, distance: Amount, load: Terms) -> None:
        """Under a cost per quantity, a vessel has a charged load, and a sum that reaches its minimum."""
        program = self.program
        charged_loads: Terms = []
        for name, variable in slot.vessels.items():
            vessel, chosen = self.checker.vessels[name], [(variable, 1)]
            fixed, rate = vessel.cost + vessel.per_distance * distance, vessel.per_quantity * self.unit
            capacity, fill = self.steps(vessel.capacity), self.steps(vessel.min_fill)
            if not rate:
                self.pay(chosen, max(fixed, vessel.minimum))
                charged_loads += times(capacity, chosen)
                continue
            start = max(self.value_of(load), fill) * self.value_of(chosen)
            charged = self.amount(capacity, start)
            charged_loads += charged
            program.at_most(charged, times(capacity, chosen))
            program.at_most(times(fill, chosen), charged)
            self.pay(chosen, fixed)
            self.pay(charged, rate)
            if (lack := vessel.minimum - fixed) > 0:
                parts = Fraction(lack).denominator * Fraction(rate).denominator
                extra = max(0, int((lack * self.value_of(chosen) - rate * start) * parts))
                raised = self.amount(int(lack * parts), extra)
                program.at_most(times(int(lack * parts), chosen), raised + times(int(rate * parts), charged))
                self.pay(raised, Fraction(1, parts))
        program.at_most(load, charged_loads)

    def leave_price(self, item: Item, ranks: dict[str, int]) -> Amount | None:
        checker = self.checker
        if ranks:
            last = max(ranks.values())
            return sum(checker.demand(name) * RANK_WEIGHT ** (last - ranks[name]) for name in item.names)
        cells = [checker.orders[name].get(checker.problem.leave_cost, "") for name in item.names]
        return sum(map(number, cells)) if all(cells) else None

    def add_order_rows(self) -> None:
        program, ranks = self.program, self.checker.ranks()
        for at, item in enumerate(self.items):
            made = [term for slot in self.slots for term in slot.amounts.get(at, [])]
            if (price := self.leave_price(item, ranks)) is not None:
                rest = item.steps - self.value_of(made)
                left = [(program.variable(1, rest > 0), 1)] if item.is_whole else self.amount(item.steps, rest)
                self.pay(left, price if item.is_whole else Fraction(price) / item.steps)
                made += times(item.steps if item.is_whole else 1, left)
            program.rows += [(made, item.steps), (times(-1, made), -item.steps)]
            if not item.is_whole and (most := self.most_pieces(item)) < math.inf:
                pieces = [term for slot in self.slots for term in slot.present.get(at, [])]
                program.rows.append((times(-1, pieces), -int(most)))

    def add_count_rows(self) -> None:
        for name, vessel in self.checker.vessels.items():
            uses = [(slot.vessels[name], -1) for slot in self.slots if name in slot.vessels]
            if uses and vessel.count < math.inf:
                self.program.rows.append((uses, -int(vessel.count)))

    def plan_of(self, values: Sequence[int]) -> Plan:
        plan: Plan = []
        for slot in self.slots:
            for vessel in (name for name, variable in slot.vessels.items() if values[variable]):
                pieces: Pieces = {}
                for at, terms in slot.amounts.items():
                    item, steps = self.items[at], sum(factor * values[variable] for variable, factor in terms)
                    for name in item.names if steps else []:
                        pieces[name] = self.checker.demand(name) if item.is_whole else steps * self.unit
                plan.append((vessel, pieces))
        return plan


def merged(terms: Terms) -> Terms:
    """With each variable once."""
    sums: dict[int, int] = defaultdict(int)
    for variable, factor in terms:
        sums[variable] += factor
    return list(sums.items())
