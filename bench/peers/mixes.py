"""The sets of orders that a model may put in one batch.

A set that could take one more order is left out, since the larger set may give that order nothing.
That does not hold under a smallest piece, so there all sets are listed. Where a solver would drown
in them, only sets that fill batches well are kept. Plans then stay valid, but its bound does not.
"""

import heapq
import itertools
import random
from collections.abc import Iterator
from dataclasses import replace

from peers.book import Book

Mix = tuple[int, ...]

MOST_MIXES = 200_000


def needed_mixes(book: Book) -> list[Mix] | None:
    """All that an optimal plan could need, unless they are too many."""
    only_largest = book.cuts_freely or book.all_whole

    def grow(members: Mix, common: set[int], room: int) -> Iterator[tuple[Mix, bool]]:
        """Each set that fits a batch, and whether it is needed."""
        fitting = {o for o in common if book.smallest[o] <= room} if len(members) < book.orders_per_batch else set()
        yield members, len(members) > 1 and not (fitting and only_largest)
        last = len(members) + 1 == book.orders_per_batch
        for order in sorted(fitting):
            if order > members[-1]:
                others = set() if last else fitting & book.partners[order]
                yield from grow((*members, order), others, room - book.smallest[order])

    trees = (grow((o,), others, book.capacity - book.smallest[o]) for o, others in enumerate(book.partners))
    mixes = []
    for seen, (mix, needed) in enumerate(itertools.chain.from_iterable(trees)):
        if needed:
            mixes.append(mix)
        if len(mixes) > MOST_MIXES or seen > 20 * MOST_MIXES:
            return None
    return mixes


def maximal_cliques(partners: list[set[int]]) -> Iterator[Mix]:
    """By the method of Bron and Kerbosch, with a pivot."""
    stack: list[tuple[Mix, set[int], set[int]]] = [((), set(range(len(partners))), set())]
    while stack:
        members, candidates, excluded = stack.pop()
        if not candidates and not excluded:
            yield tuple(sorted(members))
        elif candidates:
            _, pivot = max((len(candidates & partners[order]), order) for order in candidates | excluded)
            for order in sorted(candidates - partners[pivot]):
                stack.append(((*members, order), candidates & partners[order], excluded & partners[order]))
                candidates.remove(order)
                excluded.add(order)


def sampled_mixes(book: Book) -> list[Mix]:
    """For each order, the best-fitting of some sets that grow from it at random."""
    rng = random.Random(0)
    kept: list[Mix] = []
    for first, partners in enumerate(book.partners):
        others = sorted(partners)
        waste: dict[Mix, int] = {}
        for _ in range(200 if others else 0):
            members, room, volume = [first], book.capacity - book.smallest[first], book.quantities[first]
            for order in rng.sample(others, min(len(others), 8 * book.orders_per_batch, 64)):
                if book.smallest[order] <= room and book.partners[order].issuperset(members):
                    members.append(order)
                    room, volume = room - book.smallest[order], volume + book.quantities[order]
                    waste[tuple(sorted(members))] = -volume % book.capacity
                    if len(members) == book.orders_per_batch:
                        break
        kept += heapq.nsmallest(max(1, min(32, MOST_MIXES // len(book.names))), waste, key=waste.__getitem__)
    return kept


def best_fitting(book: Book, count: int) -> list[set[int]]:
    rng = random.Random(0)
    kept: list[set[int]] = [set() for _ in book.names]
    for a, others in enumerate(book.partners):
        waste = ((-(book.quantities[a] + book.quantities[b]) % book.capacity, rng.random(), b) for b in sorted(others))
        for *_, b in heapq.nsmallest(count, waste):
            kept[a].add(b)
            kept[b].add(a)
    return kept


def list_mixes(book: Book) -> tuple[list[Mix], bool]:
    """The mixes, and whether they are all that an optimal plan could need."""
    if (mixes := needed_mixes(book)) is not None:
        return mixes, True
    if book.orders_per_batch > 2:
        return sampled_mixes(book), False
    for count in (32, 16, 8, 4, 2, 1):
        if (mixes := needed_mixes(replace(book, partners=best_fitting(book, count)))) is not None:
            break
    return mixes or [], False


def list_cliques(book: Book) -> tuple[list[Mix], bool]:
    """The maximal cliques, and whether they are all."""
    cliques = list(itertools.islice(maximal_cliques(book.partners), MOST_MIXES + 1))
    return (cliques, True) if len(cliques) <= MOST_MIXES else (sampled_mixes(book), False)
