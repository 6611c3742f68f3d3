"""Changes that read a new rule off the plan, so that the plan keeps it. See changes.py."""

import math
import random
from collections import Counter

from planting.book import Book, Plan


def linked_orders(book: Book, plan: Plan) -> list[list[str]]:
    """The orders that chains of shared batches link."""
    sets = {name: [name] for name in book.orders}
    for _, pieces in plan:
        first, *others = pieces
        for name in others:
            if sets[name] is not sets[first]:
                sets[first].extend(sets[name])
                sets.update(dict.fromkeys(sets[name], sets[first]))
    return list({id(members): members for members in sets.values()}.values())


def keep_together(book: Book, plan: Plan, rng: random.Random) -> None:
    """Groups some of the uncut orders of each batch. A few other groups can be no batch."""
    cuts = Counter(name for _, pieces in plan for name in pieces)
    for row in book.orders.values():
        row["customer"] = ""
    for at, (_, pieces) in enumerate(plan):
        for name in pieces:
            if cuts[name] == 1 and book.orders[name].get("least") != 0 and rng.random() < 0.8:
                book.orders[name]["customer"] = f"C{at}-{rng.choice([0, 0, 0, 1])}"
    # Under --at-least, check_plan.py frees a group whose least amounts are no legal pieces, and lotpack does not.
    if rng.random() < 0.3 and "at-least" not in book.flags:
        for row in book.orders.values():
            row["customer"] = row["customer"] or ("rest" if row.get("least") != 0 else "")
    book.flags["together"] = "customer"


def keep_near(book: Book, plan: Plan, rng: random.Random) -> None:
    """Linked orders lie in a disc 49 km across, in a region that may hold the date line or a pole."""
    north, east = rng.choice([(50.0, 8.0), (-17.0, 179.8), (89.0, 0.0), (0.0, 0.0)])
    for members in linked_orders(book, plan):
        lat, lon = math.radians(north + rng.uniform(-0.99, 0.99)), math.radians(east + rng.uniform(-0.6, 0.6))
        for name in members:
            reach, bearing = rng.choice([1, rng.random()]) * 24.5 / 6371, rng.uniform(0, math.tau)
            height = math.sin(lat) * math.cos(reach) + math.cos(lat) * math.sin(reach) * math.cos(bearing)
            turn = math.atan2(
                math.sin(bearing) * math.sin(reach) * math.cos(lat), math.cos(reach) - math.sin(lat) * height
            )
            book.orders[name]["lat"] = f"{math.degrees(math.asin(height)):.5f}"
            book.orders[name]["lon"] = f"{(math.degrees(lon + turn) + 180) % 360 - 180:.5f}"
    book.flags["near"] = "lat,lon=50km"


def vessels_used(book: Book, plan: Plan) -> dict[str, set[str]]:
    used: dict[str, set[str]] = {name: set() for name in book.orders}
    for vessel, pieces in plan:
        for name in pieces:
            used[name].add(vessel)
    return used


def date_vessels(book: Book, plan: Plan, rng: random.Random) -> None:
    if not book.vessels:
        return
    days = {name: rng.randint(5, 9) for name in book.vessels}
    for name, vessel in book.vessels.items():
        vessel["date"] = rng.choice(["", *[f"2027-01-{days[name]:02}"] * 5])
    for name, vessels in vessels_used(book, plan).items():
        own = [days[vessel] for vessel in vessels]
        book.orders[name]["ready"] = rng.choice(["", f"2027-01-{min(own) - rng.randint(0, 2):02}"])
        book.orders[name]["due"] = f"2027-01-{max(own) + rng.randint(0, 2):02}"
    book.flags["vessel-when"] = rng.choice(["ready:due", "ready:due", ":due"])


def name_vessels(book: Book, plan: Plan, rng: random.Random) -> None:
    if not book.vessels:
        return
    for name, vessels in vessels_used(book, plan).items():
        listed = ", ".join(sorted({*vessels, rng.choice(list(book.vessels))}))
        book.orders[name]["may use"] = rng.choice(["", listed, listed])
    book.flags["vessel-among"] = "may use"


def list_plates(book: Book, plan: Plan, rng: random.Random) -> None:
    """Gives each batch a vessel of its own; without vessels, the batches get a cost and a count."""
    if not book.vessels:
        book.flags |= {"batch-cost": rng.choice([0, 7, 450]), "most-batches": len(plan) + rng.choice([0, 0, 2])}
    elif "vessel-among" not in book.flags:
        book.vessels = {f"{name}-{at}": book.vessels[name] | {"count": 1} for at, (name, _) in enumerate(plan)}
        plan[:] = [(f"{name}-{at}", pieces) for at, (name, pieces) in enumerate(plan)]


FITTED_RULES = (keep_together, keep_together, keep_near, date_vessels, name_vessels, list_plates)
