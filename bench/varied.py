"""Made-up order books from other trades than `plant`, to show whether a gain carries over."""

import itertools
import math
import random

from instances import Instance, Kind, due_dates, grades, random_edges


def rounded(n: int, rng: random.Random) -> Instance:
    """Customers order round amounts, so many orders are alike, and none divides the capacity."""
    amounts, weights = (50, 100, 150, 200, 250, 400, 500, 750, 1000, 2000), (6, 12, 5, 9, 8, 4, 9, 2, 4, 1)
    return Instance(
        rng.choices(amounts, weights, k=n),
        "--capacity 730 --same colour --within due=5d",
        {"colour": grades(n, 6, rng), "due": due_dates(n, 45, rng)},
    )


def bimodal(n: int, rng: random.Random) -> Instance:
    """Samples and bulk orders, with widths bunched around a few standard ones."""
    quantities = [rng.randint(5, 90) if rng.random() < 0.65 else rng.randint(450, 1300) for _ in range(n)]
    standards = [rng.randrange(600, 1800) for _ in range(9)]
    widths = [round(rng.gauss(rng.choice(standards), 30)) for _ in range(n)]
    return Instance(quantities, "--capacity 800 --orders-per-batch 3 --within width=25", {"width": widths})


def heavy_tailed(n: int, rng: random.Random) -> Instance:
    """Pareto sizes, and delivery windows of very different lengths."""
    first = [rng.randrange(120) for _ in range(n)]
    return Instance(
        [min(20_000, round(60 * rng.paretovariate(1.3))) for _ in range(n)],
        "--capacity 1000 --orders-per-batch 5 --same depot --overlap first:last",
        {"depot": grades(n, 5, rng), "first": first, "last": [day + int(rng.expovariate(0.4)) for day in first]},
    )


def three_ranges(per_batch: str, mean: float, n: int, rng: random.Random) -> Instance:
    """Gamma sizes under three range rules, two of whose columns are correlated."""
    gauge = [round(rng.triangular(20, 400, 80)) for _ in range(n)]
    return Instance(
        [f"{0.5 + rng.gammavariate(2, mean / 2):.2f}" for _ in range(n)],
        f"--capacity 120 --orders-per-batch {per_batch} --within gauge=30 --within heat=40 --within carbon=12",
        {
            "gauge": gauge,
            "heat": [round(700 + value / 2 + rng.gauss(0, 50)) for value in gauge],
            "carbon": [rng.randrange(5, 80) for _ in range(n)],
        },
    )


def neighbours(n: int, rng: random.Random) -> Instance:
    """A long pair list: sites in towns, which may share a truck if they are near each other."""
    towns = [(rng.random(), rng.random()) for _ in range(max(1, n // 80))]
    sites = [(rng.gauss(x, 0.04), rng.gauss(y, 0.04)) for x, y in rng.choices(towns, k=n)]
    pairs = [(a, b) for a, b in itertools.combinations(range(n), 2) if math.dist(sites[a], sites[b]) < 0.04]
    return Instance([rng.randint(1, 18) for _ in range(n)], "--capacity 33 --orders-per-batch 4", pairs=pairs)


def listed(n: int, rng: random.Random) -> Instance:
    """A long pair list with no geometry: 120 random partners each, and few triangles."""
    quantities = [round(rng.betavariate(2, 3) * 9000) + 1 for _ in range(n)]
    return Instance(quantities, "--capacity 9973 --orders-per-batch 3", pairs=random_edges(rng, n, 60 * n))


def allergens(n: int, rng: random.Random) -> Instance:
    """Within a product line, a third of all pairs are in conflict."""
    lines = grades(n, max(1, n // 100), rng)
    pairs = itertools.combinations(range(n), 2)
    conflicts = [(a, b) for a, b in pairs if lines[a] == lines[b] and rng.random() < 1 / 3]
    quantities = [1 + int(rng.expovariate(1 / 110)) for _ in range(n)]
    flags = "--capacity 600 --orders-per-batch unlimited --same line"
    return Instance(quantities, flags, {"line": lines}, conflicts=conflicts)


def partly_whole(per_batch: str, share: float, n: int, rng: random.Random) -> Instance:
    """This share of the orders may not be cut."""
    return Instance(
        [max(40, min(2400, round(rng.gauss(950, 450)))) for _ in range(n)],
        f"--capacity 2400 --orders-per-batch {per_batch} --same region --within due=3d --whole-if uncut",
        {
            "region": [rng.randrange(7) for _ in range(n)],
            "due": due_dates(n, 40, rng),
            "uncut": ["yes" if rng.random() < share else "no" for _ in range(n)],
        },
    )


def dye_lots(per_batch: str, least: int, n: int, rng: random.Random) -> Instance:
    """Multiples of 5, spread evenly over two decades, with a smallest piece."""
    return Instance(
        [5 * round(2 * 100 ** rng.random()) for _ in range(n)],
        f"--capacity 480 --orders-per-batch {per_batch} --min-piece {least} --same fibre --within shade=4",
        {"fibre": grades(n, 3, rng), "shade": [round(100 * rng.betavariate(0.7, 0.7)) for _ in range(n)]},
    )


def thirds(n: int, rng: random.Random) -> Instance:
    """Whole orders of about a third of the capacity, where two leave much room and four never fit."""
    return Instance(
        [rng.randint(2600, 4300) for _ in range(n)],
        "--capacity 10000 --orders-per-batch unlimited --whole --within due=2d",
        {"due": due_dates(n, 90, rng)},
    )


def near_full(n: int, rng: random.Random) -> Instance:
    """Orders just above one or two batches, or well below one, so that only long chains save a batch."""
    quantities = [max(1, round(rng.gauss(rng.choice((700, 1080, 2120)), 45))) for _ in range(n)]
    return Instance(quantities, "--capacity 1000 --within width=6", {"width": [rng.randrange(900) for _ in range(n)]})


# A name ends with its limit on orders per batch.
KINDS: list[Kind] = [
    ("varied", "rounded2", (3000,), rounded),
    ("varied", "nearfull2", (2000,), near_full),
    ("varied", "bimodal3", (2000,), bimodal),
    ("varied", "pareto5", (3000,), heavy_tailed),
    ("varied", "ranges3", (5000,), lambda n, r: three_ranges("3", 45, n, r)),
    ("varied", "rangesany", (1500,), lambda n, r: three_ranges("unlimited", 14, n, r)),
    ("varied", "near4", (2000,), neighbours),
    ("varied", "listed3", (1000,), listed),
    ("varied", "allergensany", (1000,), allergens),
    ("varied", "mixed3", (2000,), lambda n, r: partly_whole("3", 0.5, n, r)),
    ("varied", "mixedany", (1000,), lambda n, r: partly_whole("unlimited", 0.85, n, r)),
    ("varied", "dye2", (1500,), lambda n, r: dye_lots("2", 100, n, r)),
    ("varied", "dye8", (4000,), lambda n, r: dye_lots("8", 60, n, r)),
    ("varied", "thirdsany", (1500,), thirds),
]
