"""Public benchmarks of orders that may be cut or left out. README.md credits them."""

from collections import Counter
from pathlib import Path

from instances import Columns, Instance
from public import numbers

ANY = "--orders-per-batch unlimited"
SEVEN = [70, 100, 130, 160, 190, 220, 250]
# By the first word of an instance's name: the name, capacities and costs of its two fleets.
FLEETS = {
    "Correia": [("3", [100, 120, 150], [100, 120, 150]), ("5", [60, 80, 100, 120, 150], [60, 80, 100, 120, 150])],
    "HS": [
        ("concave", SEVEN, [84, 100, 115, 127, 138, 149, 159]),
        ("convex", SEVEN, [59, 100, 149, 203, 262, 327, 396]),
    ],
}


def ekici(path: Path, capacities: list[int], costs: list[int]) -> Instance:
    """Bins of several sizes, with conflicts. Here the items may be cut."""
    _, *lines = ([int(word) for word in line.split()] for line in path.read_text().splitlines() if line.strip())
    conflicts = [(line[0] - 1, other - 1) for line in lines for other in line[2:]]
    vessels: Columns = {"vessel": [f"s{size}" for size in capacities], "capacity": capacities, "cost": costs}
    return Instance([line[1] for line in lines], ANY, conflicts=conflicts, vessels=vessels)


def cuts(path: Path) -> Instance:
    """The fewest batches are plain; the measure is the number of pieces."""
    capacity, _, _, *sizes = numbers(path)
    return Instance(sizes, f"--capacity {capacity} {ANY}")


def stock(path: Path) -> Instance:
    """A bin packing instance with its equal items as the units of one row, so the optimum is the same."""
    _, capacity, *weights = numbers(path)
    counts = Counter(weights)
    return Instance(list(counts), f"--capacity {capacity} --units count {ANY}", {"count": list(counts.values())})


def knapsacks(path: Path) -> Instance:
    """The cost is the profit of what is left out."""
    count, _, *rest = numbers(path)
    vessels: Columns = {
        "vessel": [f"k{at}" for at in range(count)],
        "capacity": rest[:count],
        "cost": [0] * count,
        "count": [1] * count,
    }
    return Instance(
        rest[count::2], f"--whole --leave-cost profit {ANY}", {"profit": rest[count + 1 :: 2]}, vessels=vessels
    )


def even(path: Path) -> Instance:
    """Identical machines: the capacity needs just that many batches, whose heaviest load is the makespan."""
    _, machines, *times = numbers(path)
    return Instance(times, f"--capacity {(sum(times) - 1) // (machines - 1)} --whole --even {ANY}")
