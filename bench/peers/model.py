"""The integer program that both peers solve, for any limit on orders per batch.

Variables: a count of pure batches for each order; a count of batches for each mix; and each
member's amount in those batches, unless the whole mix fits in one. Some optimal plan has no cycle
of orders and batches, so a mix of m orders is used at most m - 1 times: a binary for a pair.
Rows: every order is covered, and is touched by at least ceil(quantity / capacity) batches; every
connected component has at least its volume in batches, rounded up.
"""

from collections import Counter, defaultdict
from dataclasses import dataclass, field

from peers.book import Batch, Book
from peers.mixes import Mix, list_mixes

Terms = list[tuple[int, int]]
"""Pairs of a variable and its coefficient."""


@dataclass
class Model:
    """Minimises the sum of the counts. Every variable is at least 0, and every row a lower limit."""

    capacity: int
    complete: bool
    upper: list[int] = field(default_factory=list)
    start: list[int] = field(default_factory=list)
    counts: dict[int, Mix] = field(default_factory=dict)
    """The variables that count batches, with the orders in those. All others are amounts."""
    rows: list[tuple[Terms, int]] = field(default_factory=list)

    def variable(self, upper: int, start: int) -> int:
        self.upper.append(max(upper, start))
        self.start.append(start)
        return len(self.upper) - 1


def build_model(book: Book, start: list[Batch]) -> Model:
    used: dict[Mix, list[Batch]] = defaultdict(list)
    for batch in start:
        used[tuple(sorted(batch))].append(batch)
    mixes, complete = list_mixes(book)
    pure = [(order,) for order, quantity in enumerate(book.quantities) if quantity]
    alone = [-(-quantity // book.capacity) for quantity in book.quantities]

    model = Model(book.capacity, complete)
    supply: list[Terms] = [[] for _ in book.names]
    touching: list[Terms] = [[] for _ in book.names]
    for mix in dict.fromkeys([*pure, *mixes, *used]):
        count = model.variable(len(mix) - 1 or alone[mix[0]], len(used[mix]))
        model.counts[count] = mix
        most = {order: min(book.quantities[order], book.capacity) for order in mix}
        room: Terms = []
        for order in mix:
            touching[order].append((count, 1))
            if sum(most.values()) <= book.capacity:
                supply[order].append((count, most[order]))
                continue
            upper = min(book.quantities[order], book.capacity * model.upper[count])
            amount = model.variable(upper, sum(batch[order] for batch in used[mix]))
            supply[order].append((amount, 1))
            room.append((amount, -1))
            if most[order] < book.capacity:
                model.rows.append(([(count, most[order]), (amount, -1)], 0))
        if room:
            model.rows.append(([(count, book.capacity), *room], 0))

    for (order,) in pure:
        model.rows += [(supply[order], book.quantities[order]), (touching[order], alone[order])]
    for members in book.components():
        if len(members) > 1:
            counts = {count: 1 for order in members for count, _ in touching[order]}
            model.rows.append((list(counts.items()), book.least_batches(members)))
    return model


def chosen_mixes(model: Model, values: list[float]) -> Counter[Mix]:
    return +Counter({mix: round(values[count]) for count, mix in model.counts.items()})
