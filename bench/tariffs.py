"""Two public order books at their owners' prices. README.md credits them."""

import csv
import itertools
from pathlib import Path

from instances import Instance
from literature import ANY
from public import fleet, sheet_rows


def trucks(data: Path, stops: int) -> Instance:
    """The truck book. Two stops share a truck if one is within 5% of the way to the other."""
    book = fleet(data, f"--whole --farthest km --cost-per stop=500 --distinct stop={stops}")
    with (data / "orders/truck_distances.csv").open(newline="") as file:
        metres = {(a, b): int(way) for a, b, way in itertools.islice(csv.reader(file), 1, None)}
    source, places = str(book.columns["source"][0]), [str(stop) for stop in book.columns["stop"]]
    out = {stop: metres[source, stop] for stop in places}
    book.add(km=[round(out[stop] / 1000) for stop in places])
    pairs = itertools.combinations(sorted(out, key=out.__getitem__), 2)
    book.allow = {"stop": [(a, b) for a, b in pairs if out[a] + metres[a, b] <= 1.05 * out[b]]}
    vessels = dict(book.vessels or {})
    vessels["cost per distance"] = vessels.pop("cost")
    book.vessels = vessels
    return book


def freight(data: Path) -> Instance:
    """The supply chain's air freight from its main port, in grams. A shipment has one customer and plant."""
    book = data / "orders/brunel_supply_chain.xlsx"
    orders = [row for row in sheet_rows(book, 1) if row["Origin Port"] == "PORT04" and row["Service Level"] != "CRF"]
    rates = [row for row in sheet_rows(book, 2) if row["orig_port_cd"] == "PORT04" and row["mode_dsc"].strip() == "AIR"]
    return Instance(
        [max(1, round(float(row["Weight"]) * 1000)) for row in orders],
        f"{ANY} --whole --same customer --same plant --same service --vessel-for service",
        {
            name: [row[source] for row in orders]
            for name, source in (("customer", "Customer"), ("plant", "Plant Code"), ("service", "Service Level"))
        },
        vessels={
            "vessel": [f"{row['Carrier']}-{at}" for at, row in enumerate(rates)],
            "service": [row["svc_cd"] for row in rates],
            "min fill": [round(float(row["minm_wgh_qty"]) * 1000) for row in rates],
            "capacity": [round(float(row["max_wgh_qty"]) * 1000) for row in rates],
            "cost per quantity": [f"{float(row['rate']) / 1000:.7f}" for row in rates],
            "minimum cost": [f"{float(row['minimum cost']):.4f}" for row in rates],
        },
    )
