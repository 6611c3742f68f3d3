"""The sets of orders that the model may put in one batch.

A set that could take one more order is left out, since the larger set may give that order nothing.
Where even so a solver would drown, each order keeps only the partners that fit it best. Plans then
stay valid, but the solver's bound does not.
"""

import heapq
import itertools
import random
from collections.abc import Iterator

from peers.book import Book

Mix = tuple[int, ...]

MOST_MIXES = 200_000


def largest_mixes(partners: list[set[int]], limit: int) -> Iterator[Mix]:
    def grow(members: Mix, common: set[int]) -> Iterator[Mix]:
        if not common:
            yield members
        for order in sorted(common):
            if order > members[-1]:
                yield from grow((*members, order), common & partners[order] if len(members) + 1 < limit else set())

    for order, others in enumerate(partners):
        if others and limit > 1:
            yield from grow((order,), others)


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
    partners, count = book.partners, 32
    while True:
        mixes = list(itertools.islice(largest_mixes(partners, book.orders_per_batch), MOST_MIXES + 1))
        if len(mixes) <= MOST_MIXES or count == 0:
            return mixes, partners is book.partners
        partners, count = best_fitting(book, count), count // 2
