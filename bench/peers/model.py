"""The integer programs for a book with one capacity and no rule on loads.

Variables: a count of batches for each of some sets of orders, and each member's amount in those
batches. Rows: every order is covered, and is touched by at least ceil(quantity / capacity) batches;
every connected component has at least its volume in batches, rounded up.

With a limit on orders per batch, or on cutting, the sets are the mixes that fit one batch. Where
orders are cut freely, some optimal plan has no cycle of orders and batches, so a mix of m orders is
used at most m - 1 times: a binary for a pair. With all orders whole, this is set covering.

With neither limit, the sets are the maximal cliques, and the amounts are a flow. That model is a
relaxation of any other problem.
"""

from collections import Counter, defaultdict
from dataclasses import dataclass, field

from peers.book import Batch, Book, components
from peers.mixes import Mix, list_cliques, list_mixes
from peers.program import Program, Terms


@dataclass
class Model(Program):
    counts: dict[int, Mix] = field(default_factory=dict)
    """The variables that count batches, with the orders in those."""


def cliques_are_exact(book: Book) -> bool:
    """Whether orders are cut freely, and none has as many partners as a batch has places."""
    return book.cuts_freely and book.orders_per_batch > max([2, *map(len, book.partners)])


class ModelBuilder:
    def __init__(self, book: Book, complete: bool) -> None:
        self.book = book
        self.model = Model(book.capacity, complete)
        self.supply: list[Terms] = [[] for _ in book.names]
        self.touching: list[Terms] = [[] for _ in book.names]

    def add_set(self, mix: Mix, most_batches: int, start: list[Batch], *, link_members: bool, exact: bool) -> None:
        """With `exact`, each of the set's batches holds a legal piece of each member."""
        book, model = self.book, self.model
        count = model.variable(most_batches, len(start))
        model.counts[count], model.costs[count] = mix, 1
        most = {order: min(book.quantities[order], book.capacity) for order in mix}
        all_fit = sum(most.values()) <= book.capacity
        room: Terms = []
        for order in mix:
            self.touching[order].append((count, 1))
            if book.smallest[order] == book.quantities[order] if exact else all_fit:
                self.supply[order].append((count, most[order]))
                continue
            upper = min(book.quantities[order], book.capacity * model.upper[count])
            amount = model.variable(upper, sum(batch.get(order, 0) for batch in start))
            model.amounts.add(amount)
            self.supply[order].append((amount, 1))
            room.append((amount, -1))
            if link_members and most[order] < book.capacity:
                model.rows.append(([(count, most[order]), (amount, -1)], 0))
            if exact and book.smallest[order]:
                model.rows.append(([(amount, 1), (count, -book.smallest[order])], 0))
        if room:
            whole = sum(most[o] for o in mix if exact and book.smallest[o] == book.quantities[o])
            model.rows.append(([(count, book.capacity - whole), *room], 0))

    def finish(self, exact: bool) -> Model:
        book, rows = self.book, self.model.rows
        for order, quantity in enumerate(book.quantities):
            if quantity:
                rows += [(self.supply[order], quantity), (self.touching[order], -(-quantity // book.capacity))]
            if exact and book.smallest[order]:
                rows.append(([(variable, -factor) for variable, factor in self.supply[order]], -quantity))
        for members in components(book.partners):
            if len(members) > 1:
                counts = {count: 1 for order in members for count, _ in self.touching[order]}
                rows.append((list(counts.items()), book.least_batches(members)))
        return self.model


def mix_model(book: Book, start: list[Batch]) -> Model:
    used: dict[Mix, list[Batch]] = defaultdict(list)
    for batch in start:
        used[tuple(sorted(batch))].append(batch)
    mixes, complete = list_mixes(book)
    pure = [(order,) for order, quantity in enumerate(book.quantities) if quantity]
    exact = not (book.cuts_freely or book.all_whole)
    builder = ModelBuilder(book, complete)
    for mix in dict.fromkeys([*pure, *mixes, *used]):
        if book.cuts_freely:
            most = len(mix) - 1 or book.least_batches(mix)
        else:
            most = min(book.least_batches(mix), *(book.quantities[o] // max(1, book.smallest[o]) for o in mix))
        builder.add_set(mix, most, used[mix], link_members=True, exact=exact)
    return builder.finish(exact)


def clique_model(book: Book, start: list[Batch]) -> Model:
    cliques, complete = list_cliques(book)
    holding: list[list[Mix]] = [[] for _ in book.names]
    for clique in cliques:
        for order in clique:
            holding[order].append(clique)
    used: dict[Mix, list[Batch]] = defaultdict(list)
    for batch in start:
        homes = (clique for clique in holding[min(batch)] if batch.keys() <= set(clique))
        used[next(homes, tuple(sorted(batch)))].append(batch)
    left_out = [(order,) for order, homes in enumerate(holding) if not homes]
    builder = ModelBuilder(book, complete)
    for clique in dict.fromkeys([*cliques, *left_out, *used]):
        # As a relaxation, it must allow as many batches as the orders could need unshared.
        alone = sum(book.least_batches([order]) for order in clique)
        most = book.least_batches(clique) if cliques_are_exact(book) else alone
        builder.add_set(clique, most, used[clique], link_members=False, exact=False)
    return builder.finish(exact=False)


def chosen_mixes(model: Model, values: list[float]) -> Counter[Mix]:
    return +Counter({mix: round(values[count]) for count, mix in model.counts.items()})
