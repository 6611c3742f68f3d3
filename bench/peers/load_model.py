"""The integer programs for a book with vessels or rules on loads.

All are made of groups. A group has a count of batches in each of its vessels, and for each of its orders
the steps in those batches, and in how many of them the order lies.

| model | its groups |
|---|---|
| `set_model` | one for each vessel and each set of orders that may share; its batches are all alike |
| `assignment_model` | single batches, any of which may take any order, and runs of pure batches |
| `relaxed_model` | one for each maximal clique, which keeps the rules only in sum: a bound, and no plan |
"""

import itertools
import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction

from peers.book import components
from peers.first_fit import even_pieces
from peers.loaded_book import Load, LoadedBook
from peers.mixes import Mix, maximal_cliques
from peers.program import Program, Terms, times

# Past these sizes both peers spend their time in presolve.
MOST_SET_MEMBERS = 60_000
MOST_ASSIGNMENTS = 50_000
MOST_CLIQUES = 2_000


@dataclass
class Group:
    counts: dict[int, int]
    """The variable of each vessel."""
    presence: dict[int, Terms]
    amounts: dict[int, Terms]

    @property
    def batches(self) -> Terms:
        return [(count, 1) for count in self.counts.values()]


class LoadModel:
    def __init__(self, book: LoadedBook, complete: bool, is_relaxed: bool = False) -> None:
        self.book = book
        self.program = Program(max(vessel.room[0] for vessel in book.vessels), complete)
        self.groups: list[Group] = []
        # Shares of a limit are rounded so that a plan stays valid, or so that a bound does.
        rounded = math.floor if is_relaxed else math.ceil
        self.loads = [[rounded(load) for load in order.loads] for order in book.orders]
        self.holds = [
            [math.ceil(book.hold(order, vessel)) for vessel in range(len(book.vessels))]
            for order in range(len(book.orders))
        ]

    def add_group(
        self, members: Sequence[int], vessels: Sequence[int], most: int, start: Sequence[Load], *, all_present: bool
    ) -> Group:
        """`most` batches in each vessel. With `all_present`, each holds a piece of every member."""
        book, program = self.book, self.program
        group = Group({v: program.variable(most, sum(load.vessel == v for load in start)) for v in vessels}, {}, {})
        program.costs |= {count: book.vessels[vessel].cost for vessel, count in group.counts.items()}
        for order in members:
            own, holds = book.orders[order], self.holds[order]
            pieces = [load.pieces[order] for load in start if order in load.pieces]
            present = group.batches
            if not all_present:
                present = [(program.variable(min(most, own.steps), len(pieces)), 1)]
                program.at_most(present, [(count, 1) for vessel, count in group.counts.items() if holds[vessel]])
            group.presence[order] = group.amounts[order] = present
            if own.steps > 1:
                hold = max(holds[vessel] for vessel in vessels)
                amount = program.variable(min(own.steps, most * hold), round(sum(pieces)))
                program.amounts.update([amount] * own.is_fluid)
                group.amounts[order] = [(amount, 1)]
                program.at_most([(amount, 1)], times(hold, present))
                if own.smallest:
                    program.at_most(times(own.smallest, present), [(amount, 1)])
        self.add_room_rows(group)
        if not all_present:
            self.add_company_rows(group, most, start)
        self.groups.append(group)
        return group

    def add_room_rows(self, group: Group) -> None:
        for at in range(len(self.book.vessels[0].room)):
            taken = [term for order, steps in group.amounts.items() for term in times(self.loads[order][at], steps)]
            room = [(count, self.book.vessels[vessel].room[at]) for vessel, count in group.counts.items()]
            self.program.at_most(taken, room)

    def add_company_rows(self, group: Group, most: int, start: Sequence[Load]) -> None:
        book, program = self.book, self.program
        if len(group.presence) > book.places:
            program.at_most([*itertools.chain(*group.presence.values())], times(book.places, group.batches))
        for at, most_values in enumerate(book.most_values):
            held = [{book.orders[order].values[at] for order in load.pieces} for load in start]
            values = dict.fromkeys(book.orders[order].values[at] for order in group.presence)
            if len(values) > most_values:
                uses = {value: program.variable(most, sum(value in each for each in held)) for value in values}
                for order, present in group.presence.items():
                    program.at_most(present, [(uses[book.orders[order].values[at]], 1)])
                program.at_most([(use, 1) for use in uses.values()], times(most_values, group.batches))

    def keep_strangers_apart(self, batch: Group, cliques: Sequence[Mix], start: Sequence[Load]) -> None:
        """The batch chooses one of `cliques` or, if none are given, each order shuts out its strangers."""
        program, members = self.program, batch.presence.keys()
        if cliques:
            first = next((c for c in cliques for load in start if load.pieces.keys() <= set(c)), None)
            choices: dict[int, Terms] = defaultdict(list)
            chosen: Terms = []
            for clique in cliques:
                if shared := members & set(clique):
                    chosen.append((program.variable(1, clique is first), 1))
                    for order in shared:
                        choices[order].append(chosen[-1])
            program.at_most(chosen, batch.batches)
            for order, present in batch.presence.items():
                program.at_most(present, choices[order])
            return
        for order, present in batch.presence.items():
            if others := [batch.presence[o][0] for o in members - self.book.partners[order] if o > order]:
                most = min(len(others), self.book.places)
                program.at_most(others + times(most, present), times(most, batch.batches))

    def finish(self) -> "LoadModel":
        book, rows = self.book, self.program.rows
        made: list[Terms] = [[] for _ in book.orders]
        pieces: list[Terms] = [[] for _ in book.orders]
        uses: list[Terms] = [[] for _ in book.vessels]
        for group in self.groups:
            for order, steps in group.amounts.items():
                made[order] += steps
                pieces[order] += group.presence[order]
            for vessel, count in group.counts.items():
                uses[vessel].append((count, -1))
        for order, own in enumerate(book.orders):
            if made[order]:
                rows += [(made[order], own.least), (times(-1, made[order]), -own.steps)]
                rows.append((pieces[order], book.fewest_pieces(order)))
                if own.most_pieces:
                    rows.append((times(-1, pieces[order]), -own.most_pieces))
        rows += ((use, -v.count) for use, v in zip(uses, book.vessels, strict=True) if use and v.count is not None)
        return self

    def batches_for(self, members: Sequence[int], vessel: int) -> int:
        """Enough for the orders with no batch shared."""
        holds = ((order, self.book.hold(order, vessel)) for order in members)
        return sum(math.ceil(self.book.orders[order].steps / hold) for order, hold in holds if hold)

    def add_set(self, members: Mix, vessel: int, start: Sequence[Load]) -> None:
        smallest = Load(vessel, {order: Fraction(self.book.orders[order].smallest) for order in members})
        if self.book.fits(smallest) and all(self.holds[order][vessel] for order in members):
            self.add_group(members, [vessel], self.batches_for(members, vessel), start, all_present=True)

    def plan_of(self, values: Sequence[int]) -> list[Load]:
        plan: list[Load] = []
        for group in self.groups:
            loads = [Load(vessel, {}) for vessel, count in group.counts.items() for _ in range(values[count])]
            for order, terms in group.amounts.items():
                pieces = even_pieces(values[terms[0][0]], len(loads), self.book.orders[order].is_fluid)
                for load, piece in zip(loads, pieces, strict=True):
                    load.pieces |= {order: piece} if piece else {}
            plan += (load for load in loads if load.pieces)
        return plan


def few_cliques(book: LoadedBook) -> list[Mix]:
    """The maximal cliques, or none if they are many."""
    cliques = list(itertools.islice(maximal_cliques(book.partners), MOST_CLIQUES + 1))
    return cliques if len(cliques) <= MOST_CLIQUES else []


def needed_sets(book: LoadedBook) -> Iterator[Mix | None]:
    """The sets of orders that an optimal plan could need, with None for each that it does not."""
    everywhere = len(book.vessels)
    # An order with no rule on its pieces may take part with nothing, so only the largest sets count.
    only_largest = all(
        own.is_fluid and not own.smallest and not own.most_pieces and len(own.vessels) == everywhere
        for own in book.orders
    )
    if only_largest and (cliques := few_cliques(book)) and all(map(book.may_mix, cliques)):
        yield from cliques
        return

    def fits(members: Mix) -> bool:
        smallest = {order: Fraction(book.orders[order].smallest) for order in members}
        return only_largest or any(book.fits(Load(vessel, smallest)) for vessel in range(everywhere))

    def grow(members: Mix, common: set[int]) -> Iterator[Mix | None]:
        further = {o for o in common if (only_largest or o > members[-1]) and book.may_mix((*members, o))}
        yield None if only_largest and further else members
        for order in sorted(further):
            if order > members[-1] and fits(larger := (*members, order)):
                yield from grow(larger, further & book.partners[order] if len(larger) < book.places else set())

    for order, partners in enumerate(book.partners):
        yield from grow((order,), partners)


def set_model(book: LoadedBook, start: Sequence[Load]) -> LoadModel | None:
    """None if the sets are too many, or if orders have units, which equal batches cannot share out."""
    if any(not own.is_fluid and own.steps > 1 for own in book.orders):
        return None
    sets: list[Mix] = []
    size = 0
    for seen, members in enumerate(needed_sets(book)):
        sets += [members] if members else []
        size += len(members or ()) * len(book.vessels)
        if size > MOST_SET_MEMBERS or seen > MOST_SET_MEMBERS:
            return None
    used: dict[tuple[Mix, int], list[Load]] = defaultdict(list)
    for load in start:
        used[tuple(sorted(load.pieces)), load.vessel].append(load)
    model = LoadModel(book, complete=True)
    for key in dict.fromkeys([*itertools.product(sets, range(len(book.vessels))), *used]):
        model.add_set(*key, used.get(key, []))
    return model.finish()


def candidates(book: LoadedBook, members: Sequence[int], most: int) -> list[int]:
    """`members`, and the orders that could share with the most of those."""
    scores = {order: len(partners.intersection(members)) for order, partners in enumerate(book.partners)}
    others = sorted((o for o in scores.keys() - members if scores[o]), key=lambda o: (-scores[o], hash((o, *members))))
    return [*members, *others[:most]]


def assignment_model(book: LoadedBook, start: Sequence[Load]) -> LoadModel:
    """Has a batch for each of the start's, but for pure ones beyond the count of orders."""
    start = sorted(start, key=lambda load: -len(load.pieces))
    orders, vessels = range(len(book.orders)), range(len(book.vessels))
    own = min(len(start), max(len(orders), sum(len(load.pieces) > 1 for load in start)))
    # A cheaper plan may have more batches, in smaller vessels.
    needed = book.cost(start) // max(1, min(vessel.cost for vessel in book.vessels))
    count = min(max(needed, own), own + (own // 3 + 2) * (len(vessels) > 1))
    is_open = count * len(orders) <= MOST_ASSIGNMENTS
    model = LoadModel(book, is_open and count >= needed and all(vessel.cost for vessel in book.vessels))
    cliques = few_cliques(book)
    strangers = sum(len(orders) - 1 - len(partners) for partners in book.partners) // 2
    cliques = cliques if sum(map(len, cliques)) < strangers else []
    for at in range(count):
        loads = start[at : min(at + 1, own)]
        members = orders if is_open else candidates(book, list(start[at % own].pieces), MOST_ASSIGNMENTS // count)
        batch = model.add_group(members, vessels, 1, loads, all_present=False)
        model.program.rows.append((times(-1, batch.batches), -1))
        model.keep_strangers_apart(batch, cliques, loads)
        if is_open and at:
            model.program.at_most(batch.batches, model.groups[-2].batches)
    pure: dict[tuple[int, int], list[Load]] = defaultdict(list)
    for load in start[own:]:
        pure[next(iter(load.pieces)), load.vessel].append(load)
    for order, vessel in itertools.product(orders if pure or not is_open else [], vessels):
        model.add_set((order,), vessel, pure[order, vessel])
    return model.finish()


def relaxed_model(book: LoadedBook) -> LoadModel:
    """Where the cliques are too many, each component stands for one."""
    model = LoadModel(book, complete=True, is_relaxed=True)
    vessels = range(len(book.vessels))
    cliques = few_cliques(book)
    for members in cliques if 0 < sum(map(len, cliques)) <= MOST_ASSIGNMENTS else components(book.partners):
        most = sum(model.batches_for(members, vessel) for vessel in vessels)
        model.add_group(members, vessels, most, [], all_present=False)
    return model.finish()
