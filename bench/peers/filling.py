"""Exact amounts for the batches that a solver chose, by augmenting paths.

A solver's own amounts hold only within its tolerances. Whatever does not truly fit goes into
further pure batches, which count against the solver.
"""

import itertools
from collections.abc import Iterable

from peers.book import Batch, Book
from peers.mixes import Mix

Step = tuple[int, Batch]
"""An order, and the batch that takes more of it."""


def path_to_room(first: int, homes: list[list[Batch]], book: Book) -> list[Step]:
    """Each step but the first moves its order out of the batch of the step before."""
    paths: list[tuple[int, list[Step]]] = [(first, [])]
    seen = {first}
    for order, path in paths:
        for batch in homes[order]:
            longer = [*path, (order, batch)]
            if sum(batch.values()) < book.capacity:
                return longer
            for other, amount in batch.items():
                if amount > book.smallest[other] and other not in seen:
                    seen.add(other)
                    paths.append((other, longer))
    return []


def fill(book: Book, mixes: Iterable[Mix]) -> list[Batch]:
    batches = [dict.fromkeys(mix, 0) for mix in sorted(mixes, key=len)]
    all_whole = book.all_whole
    homes: list[list[Batch]] = [[] for _ in book.names]
    for batch in batches:
        for order in list(batch):
            # Sets of whole orders may overlap, and an order stays in its first.
            if all_whole and homes[order]:
                del batch[order]
            else:
                batch[order] = book.smallest[order]
                homes[order].append(batch)

    for order, quantity in enumerate(book.quantities):
        left = quantity - sum(batch[order] for batch in homes[order])
        while left:
            path = path_to_room(order, homes, book)
            if not path:
                batches.append({order: 0})
                homes[order].append(batches[-1])
                continue
            leaving = [(moved, source) for (_, source), (moved, _) in itertools.pairwise(path)]
            movable = (batch[moved] - book.smallest[moved] for moved, batch in leaving)
            amount = min(left, book.capacity - sum(path[-1][1].values()), *movable)
            for moved, batch in leaving:
                batch[moved] -= amount
            for moved, batch in path:
                batch[moved] += amount
            left -= amount
    return [{order: amount for order, amount in batch.items() if amount} for batch in batches if any(batch.values())]
