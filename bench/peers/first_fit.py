"""A plain first plan. It tells a model how many batches to provide for, and is a cold peer's hint."""

import math
from collections import Counter
from fractions import Fraction

from peers.loaded_book import Load, LoadedBook


def even_pieces(steps: int, count: int, in_fractions: bool) -> list[Fraction]:
    return [Fraction(steps, count) if in_fractions else Fraction((steps + at) // count) for at in range(count)]


def first_fit(book: LoadedBook) -> list[Load]:
    """Largest first, each order joins a batch uncut, or is spread over new ones of the vessel that holds most.

    Each batch then moves to the cheapest vessel that holds it.
    """
    plan: list[Load] = []
    used: Counter[int] = Counter()
    for order in sorted(range(len(book.orders)), key=lambda o: -book.orders[o].least * book.orders[o].step):
        own = book.orders[order]
        if not own.least:
            continue
        steps = max(own.least, own.smallest)
        for load in plan:
            joined = Load(load.vessel, load.pieces | {order: Fraction(steps)})
            if book.partners[order].issuperset(load.pieces) and book.may_mix(list(joined.pieces)) and book.fits(joined):
                load.pieces = joined.pieces
                break
        else:
            holds = {vessel: hold for vessel in own.vessels if (hold := book.hold(order, vessel))}
            # A counted vessel is kept for the orders that have no other.
            options = [
                (math.ceil(steps / hold), stock is not None, -book.vessels[vessel].room[0], vessel)
                for vessel, hold in holds.items()
                if (stock := book.vessels[vessel].count) is None or used[vessel] + steps / hold <= stock
            ]
            if not options:
                raise ValueError(f"first fit finds no vessel for order {own.name}; use a warm peer")
            count, *_, vessel = min(options)
            used[vessel] += count
            steps = max(steps, count * own.smallest)
            # A model takes only whole steps as its hint.
            pieces = even_pieces(steps, count, in_fractions=math.ceil(steps / count) > holds[vessel])
            plan += (Load(vessel, {order: piece}) for piece in pieces)
    for load in plan:
        for vessel, other in enumerate(book.vessels):
            is_free = other.count is None or used[vessel] < other.count
            if is_free and other.cost < book.vessels[load.vessel].cost and book.fits(Load(vessel, load.pieces)):
                used.update({load.vessel: -1, vessel: 1})
                load.vessel = vessel
    return plan
