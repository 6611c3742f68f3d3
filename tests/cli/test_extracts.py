"""However an export of several lines to an order is cut, no line of it is lost.

Few rows with small, equal and zero quantities add up by chance all the time, and products have names
that totals and footers have too.
"""

import random
from typing import NamedTuple

import pytest

from books import save, text
from program import answer

CUSTOMERS = ["Alder", "Birch", "Total Energies", "Max", "Page & Sons"]
PRODUCTS = ["Bolt", "Nut", "Transport", "Report", "Side", "Page", "Result", "All", "Max", "Media", "Pin (10)"]
EXTRACTS = 100


class Line(NamedTuple):
    order: int
    customer: str
    place: int
    product: str
    quantity: int

    def once(self, cell):
        """What an export writes only in an order's first line."""
        return cell if self.place == 1 else ""


# Each has a header, and a function that writes a line.
LAYOUTS = {
    "odoo": (
        ["Order Reference", "Customer", "Order Lines/Product", "Order Lines/Quantity", "Total"],
        lambda line: [line.once(f"S{line.order:04}"), line.once(line.customer), *line[3:], line.once(90)],
    ),
    "shop": (
        ["Name", "Billing Name", "Lineitem quantity", "Lineitem name"],
        lambda line: [f"#{line.order}", line.once(line.customer), line.quantity, line.product],
    ),
    "sap": (
        ["Sold-to", "Sales Doc.", "Item", "Description", "Order Quantity"],
        lambda line: [line.customer, 5000 + line.order, 10 * line.place, *line[3:]],
    ),
    "no id": (["Client", "Désignation", "Qté"], lambda line: [line.once(line.customer), *line[3:]]),
    "unknown names": (
        ["Order", "Kund", "Vara", "Qty"],
        lambda line: [line.once(f"K{line.order}"), line.once(line.customer), *line[3:]],
    ),
}


def made_up_lines(rng):
    quantities = rng.choice([[1], [0, 1, 1, 2], [0, 1, 2, 3, 4], [0, 10, 10, 20, 30]])
    products = rng.sample(PRODUCTS, rng.randint(4, len(PRODUCTS)))
    lines = []
    for order in range(1, 13):
        customer = rng.choice(CUSTOMERS)
        for place, product in enumerate(rng.sample(products, rng.choice([1, 1, 2, 3, 4])), 1):
            lines.append(Line(order, customer, place, product, rng.choice(quantities)))
    return lines


def extract(layout, seed):
    """From 2 to 9 lines, which may start and end in the middle of an order."""
    rng = random.Random(seed)
    header, cells_of = LAYOUTS[layout]
    lines = made_up_lines(rng)
    size = rng.randint(2, 9)
    start = rng.randrange(len(lines) - size + 1)
    return [header, *map(cells_of, lines[start : start + size])]


@pytest.mark.parametrize("layout", LAYOUTS)
def test_no_line_of_an_extract_is_lost_or_refused(layout):
    for seed in range(EXTRACTS):
        table = extract(layout, seed)
        seen = answer("inspect", save(text(table)))
        assert (seen["rows"]["orders"], seen["refusal"]) == (len(table) - 1, None), f"seed {seed}\n{text(table)}"
