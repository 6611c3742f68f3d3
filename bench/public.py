"""Public graphs, order books and packing benchmarks, put into lotpack's files. README.md credits them."""

import itertools
import json
import re
import zipfile
from pathlib import Path
from xml.etree import ElementTree

from check_plan import read_rows
from instances import Columns, Edge, Instance

WHOLE = "--whole --orders-per-batch unlimited"


def read_graph(path: Path) -> tuple[int, list[Edge]]:
    """Reads METIS (.graph), or DIMACS and PACE edge lists."""
    lines = [line.split() for line in path.read_text().splitlines() if not line.startswith(("c", "%"))]
    if path.suffix == ".graph":
        n = int(lines[0][0])
        ends = [(a, int(b) - 1) for a, line in enumerate(lines[1:]) for b in line]
    else:
        lines = [line for line in lines if line]
        n = int(lines[0][2])
        ends = [(int(line[-2]) - 1, int(line[-1]) - 1) for line in lines[1:]]
    return n, sorted({(min(e), max(e)) for e in ends if e[0] != e[1]})


def from_vertex_cover(n: int, edges: list[Edge]) -> Instance:
    """The optimum is twice the number of edges plus the smallest vertex cover."""
    quantities = [0] * n
    for v in itertools.chain(*edges):
        quantities[v] += 1
    capacity = max(quantities) + 1
    pairs: list[Edge] = []
    for a, b in edges:
        at = len(quantities)
        quantities += [capacity - 1, 1, capacity - 1]
        pairs += itertools.pairwise([a, at, at + 1, at + 2, b])
    return Instance(quantities, f"--capacity {capacity}", pairs=pairs)


def from_colouring(n: int, edges: list[Edge]) -> Instance:
    """The optimum is the chromatic number."""
    return Instance([1] * n, f"--capacity {n} --orders-per-batch unlimited", conflicts=edges)


def from_conflict_packing(path: Path) -> Instance:
    head, *lines = ([int(x) for x in line.split()] for line in path.read_text().splitlines() if line.strip())
    conflicts = [(line[0] - 1, other - 1) for line in lines for other in line[2:]]
    return Instance([line[1] for line in lines], f"--capacity {head[1]} {WHOLE}", conflicts=conflicts)


def sheet_rows(path: Path, number: int) -> list[dict[str, str]]:
    """Enough of xlsx for one workbook that has no empty cells."""
    with zipfile.ZipFile(path) as book:
        strings = ["".join(s.itertext()) for s in ElementTree.fromstring(book.read("xl/sharedStrings.xml"))]
        sheet = ElementTree.fromstring(book.read(f"xl/worksheets/sheet{number}.xml"))
    header, *rows = (
        [strings[int(c.findtext("{*}v", ""))] if c.get("t") == "s" else c.findtext("{*}v", "") for c in row]
        for row in sheet.iterfind(".//{*}row")
    )
    return [dict(zip(header, row, strict=True)) for row in rows]


def brunel(data: Path) -> Instance:
    rows = sheet_rows(data / "orders/brunel_supply_chain.xlsx", 1)
    keys = {"customer": "Customer", "product": "Product ID"}
    return Instance(
        [row["Unit quantity"] for row in rows],
        "--capacity 2000 --same customer --same product",
        {name: [row[source] for row in rows] for name, source in keys.items()},
    )


def trucks(data: Path) -> Instance:
    rows = read_rows(data / "orders/truck_loads.csv")
    return Instance(
        [row["Weight"] for row in rows],
        "--capacity 20000000 --same destination --same danger --within deadline=1d",
        {
            "destination": [row["Destination"] for row in rows],
            "danger": [row["Danger_Type"] for row in rows],
            "deadline": [row["Deadline"] for row in rows],
        },
    )


def steel_111(data: Path) -> Instance:
    numbers = [int(x) for x in re.findall(r"\d+", (data / "orders/csplib_steel_111.txt").read_text())]
    return Instance(numbers[numbers[0] + 3 :: 2], "--capacity 25")


def numbers(path: Path) -> list[int]:
    return [int(word) for word in path.read_text().split()]


def bins(path: Path) -> Instance:
    _, capacity, *weights = numbers(path)
    return Instance(weights, f"--capacity {capacity} {WHOLE}")


def classes(path: Path) -> Instance:
    _, _, capacity, most, *items = numbers(path)
    return Instance(items[::2], f"--capacity {capacity} --distinct class={most} {WHOLE}", {"class": items[1::2]})


def vectors(path: Path) -> Instance:
    _, weight, volume, area, _, *rest = numbers(path)
    items = [rest[at : at + 3] for at in range(0, len(rest), 4) for _ in range(rest[at + 3])]
    first, second, third = (list(column) for column in zip(*items, strict=True))
    flags = f"--capacity {weight} --limit volume={volume} --limit area={area} {WHOLE}"
    return Instance(first, flags, {"volume": second, "area": third})


def slabs(path: Path) -> Instance:
    """The cost is the slabs' capacity: the orders' weight plus the published "loss"."""
    book = json.loads(path.read_text())
    sizes = [size for size in book["sizes"] if size]
    vessels: Columns = {"vessel": [f"s{size}" for size in sizes], "capacity": sizes}
    return Instance(book["ordSize"], f"--distinct colour=2 {WHOLE}", {"colour": book["ordCol"]}, vessels=vessels)


def sizes(path: Path) -> Instance:
    _, count, _, _, *rest = numbers(path)
    capacities, costs = rest[: 2 * count : 2], rest[1 : 2 * count : 2]
    vessels: Columns = {"vessel": [f"s{size}" for size in capacities], "capacity": capacities, "cost": costs}
    return Instance(rest[2 * count :], WHOLE, vessels=vessels)


def fleet(data: Path, rules: str) -> Instance:
    """The order book's own three trucks, each with a weight, a floor area and a cost."""
    rows = read_rows(data / "orders/truck_loads.csv")
    names = {"source": "Source", "stop": "Destination", "danger": "Danger_Type", "ready": "Available_Time"}
    return Instance(
        [row["Weight"] for row in rows],
        f"--orders-per-batch unlimited --limit area --same source --same danger --within ready=1d {rules}",
        {name: [row[source] for row in rows] for name, source in (names | {"area": "Area"}).items()},
        vessels={
            "vessel": ["16.5 m", "12.5 m", "9.6 m"],
            "capacity": [100_000_000, 50_000_000, 20_000_000],
            "area": [402_500, 302_500, 209_300],
            "cost": [3, 2, 1],
        },
    )
