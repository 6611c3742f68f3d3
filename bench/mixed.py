"""Made-up order books drawn from all that lotpack can state: no two are of one family.

Each draws its length, sizes, compatibility, limit on orders per batch, load rules and vessels
apart. Every book has a plan: the largest vessel has no count, and takes any unit or whole order.
"""

import math
import random
from collections.abc import Callable, Iterator
from functools import partial

from instances import Instance, Recipe, due_dates, random_edges

CAPACITY = 24000
SHARING = ("same", "same due", "same due width", "same range", "due width", "map due", "conflicts", "pairs", "")


def sizes(n: int, per_batch: float, rng: random.Random) -> list[int]:
    """About `per_batch` orders fill a batch."""
    mean = CAPACITY / per_batch
    catalogue = [mean * rng.lognormvariate(-0.25, 0.7) for _ in range(rng.choice([8, 40]))]
    draw: Callable[[], float] = rng.choice([
        lambda: mean * rng.lognormvariate(-0.32, 0.8),
        lambda: mean * rng.lognormvariate(-0.98, 1.4),
        lambda: mean * rng.uniform(0.3, 1.7),
        lambda: mean * (rng.uniform(0.1, 0.7) if rng.random() < 0.8 else rng.uniform(2, 4.8)),
        lambda: rng.choice(catalogue),
    ])  # fmt: skip
    grain = rng.choice([1, 1, 10, 100])
    return [grain * max(1, round(draw() / grain)) for _ in range(n)]


def skewed(n: int, count: int, rng: random.Random) -> list[int]:
    return rng.choices(range(count), [(value + 1) ** -0.8 for value in range(count)], k=n)


def add_compatibility(book: Instance, per_batch: float, rng: random.Random) -> None:
    n = len(book.quantities)
    kinds = rng.choice(SHARING).split()
    if "same" in kinds:
        count = max(2, round(n / per_batch / rng.choice([5, 20, 80])))
        book.add("--same grade", grade=[f"G{g}" for g in skewed(n, count, rng)])
    if "due" in kinds:
        due = due_dates(n, rng.choice([10, 30, 90]), rng)
        book.add(f"--within due={rng.choice([1, 3, 7])}d", due=due)
    if "width" in kinds:
        width = [rng.randrange(900, 2001, rng.choice([1, 10, 50])) for _ in range(n)]
        book.add(f"--within width={rng.choice([50, 100, 250])}", width=width)
    if "range" in kinds:
        low = [rng.randrange(400) for _ in range(n)]
        book.add("--overlap low:high", low=low, high=[x + rng.randrange(5, 120) for x in low])
    if "map" in kinds:
        towns = [(rng.uniform(0, 400), rng.uniform(0, 400)) for _ in range(rng.choice([6, 30]))]
        spots = [towns[t] for t in skewed(n, len(towns), rng)]
        x, y = ([500 + round(rng.gauss(spot[axis], 18)) for spot in spots] for axis in (0, 1))
        book.add("--within x=40 --within y=40", x=x, y=y)
    if "conflicts" in kinds:
        book.conflicts = random_edges(rng, n, min(400_000, round(n * n / 2 * rng.choice([0.02, 0.3]))))
    if "pairs" in kinds:
        book.pairs = random_edges(rng, n, n * rng.choice([3, 20]))


def add_load_rules(book: Instance, quantities: list[int], per_batch: float, rng: random.Random) -> None:
    n = len(quantities)
    cutting = rng.choice(["", "", "whole", "units", "min-piece", "most-pieces"])
    if cutting == "whole":
        quantities = [min(q, CAPACITY) for q in quantities]
        book.add("--whole")
    elif cutting == "units":
        counts = [max(1, round(q / rng.uniform(300, 1500))) for q in quantities]
        quantities = [max(1, q // count) for q, count in zip(quantities, counts, strict=True)]
        book.add("--units pallets", pallets=counts)
    elif cutting:
        book.add(f"--min-piece {CAPACITY // 10}" if cutting == "min-piece" else f"--most-pieces {rng.choice([1, 2])}")
    book.quantities = quantities
    if rng.random() < 0.4:
        spread = 0.25 if cutting == "min-piece" else 0.5
        volumes = [max(1, round(q * 0.33 * rng.lognormvariate(0, spread))) for q in quantities]
        if cutting in ("whole", "units"):
            volumes = [min(9000, volume) for volume in volumes]
        book.add("--limit volume=9000", volume=volumes)
    if rng.random() < 0.25:
        stops = [f"S{s}" for s in skewed(n, max(4, n // rng.choice([4, 30])), rng)]
        book.add(f"--distinct stop={max(2, round(per_batch / 3))}", stop=stops)
    if rng.random() < 0.12 and cutting in ("", "most-pieces"):
        book.add("--at-least 95%")


def add_vessels(book: Instance, batches: float, rng: random.Random) -> None:
    """Smaller vessels cost more for what they hold, but for the plant's own few, which are cheap."""
    shares = [1.0, *sorted(rng.sample([s / 20 for s in range(2, 19)], rng.choice([1, 2, 4, 8])), reverse=True)]
    costs = [round(900 * share**0.7) for share in shares]
    counts = [""] * len(shares)
    if rng.random() < 0.5:
        shares, costs, counts = [*shares, 0.9], [*costs, 550], [*counts, str(max(1, round(batches / 5)))]
    book.vessels = {
        "vessel": [f"V{v}" for v in range(len(shares))],
        "capacity": [round(CAPACITY * s) for s in shares],
        "cost": costs,
        "count": counts,
    }
    if "volume" in book.columns:
        book.vessels = {**book.vessels, "volume": [round(9000 * share) for share in shares]}


def length(lengths: tuple[int, int], rng: random.Random) -> int:
    return round(math.exp(rng.uniform(*map(math.log, lengths))))


def book(lengths: tuple[int, int], rng: random.Random) -> Instance:
    n = length(lengths, rng)
    per_batch = rng.choice([0.7, 1.5, 3, 6, 12, 30])
    limit = rng.choice([max(2, round(per_batch)), max(2, round(2 * per_batch)), "unlimited", "unlimited"])
    made = Instance([], f"--orders-per-batch {limit}")
    quantities = sizes(n, per_batch, rng)
    add_load_rules(made, quantities, per_batch, rng)
    add_compatibility(made, per_batch, rng)
    if rng.random() < 0.35:
        add_vessels(made, sum(quantities) / CAPACITY, rng)
    else:
        made.add(f"--capacity {CAPACITY}")
    return made


def strips(n: int, flags: str, rng: random.Random) -> Instance:
    """Tiny orders in one component. A grid of 45 by 22 boxes is a plan, and the boxes' corners cannot share."""
    corners = [(day, width) for day in range(0, 90, 2) for width in range(800, 2100, 60)]
    spots = corners + [(rng.randrange(90), rng.randrange(800, 2100, 10)) for _ in range(n - len(corners))]
    rng.shuffle(spots)
    columns = {
        "day": [day for day, _ in spots],
        "width": [width for _, width in spots],
        "volume": [rng.randint(1, 90) for _ in spots],
    }
    rules = f"--capacity {CAPACITY} --orders-per-batch unlimited --within day=1 --within width=50"
    return Instance([rng.randint(1, 240) for _ in spots], f"{rules} {flags}", columns)


def redrawn(make: Callable[[random.Random], Instance], seed: str) -> Instance:
    return make(random.Random(seed))


# For each set: how many books it draws, and between which lengths.
SETS = {"mixed": (60, (100, 10_000)), "mixed-large": (10, (30_000, 300_000))}


def recipes(group: str, seed: str) -> Iterator[tuple[str, Recipe, int]]:
    """Each book's name, recipe and length."""
    count, lengths = SETS[group]
    for at in range(count):
        own = f"{seed}/{group}/{at}"
        yield f"{group}-{at:02}", partial(redrawn, partial(book, lengths), own), length(lengths, random.Random(own))
    if group == "mixed-large":
        for name, flags in (("strips", ""), ("strips-limit", "--limit volume=9000")):
            yield name, partial(redrawn, partial(strips, 100_000, flags), f"{seed}/{name}"), 100_000
