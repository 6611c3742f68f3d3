"""Random clean order books, and the same books as reports and exports would show them."""

import json
from dataclasses import dataclass
from decimal import Decimal
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

import openpyxl

from books import text

NAMES = {
    "id": ["order", "Order No", "Auftrag", "Sales Doc.", "Commande", "订单号", "External ID"],
    "quantity": ["quantity", "Order Qty", "Menge", "Quantité", "数量", "Net weight"],
    "unit": ["UoM", "SU", "ME", "Measure", "Ölçü", "x"],
}
# The last of each are in no language, so only structure and arithmetic can tell.
TOTALS = ["Total", "Summe", "Sous-total", "Yhteensä", "Итого", "合計", "Σύνολο", "**", "Zorp", "Vask ulim", ""]
CUSTOMERS = ["Alder", "Birch", "Cedar", "Total Energies", "Elm & Sons", "Max", "Page", "Fir"]


class Order(NamedTuple):
    id: str
    quantity: Decimal
    grade: str
    customer: str


def clean_book(rng):
    """Sorted by grade. Round quantities make many an order the sum of its neighbours."""
    quantity = rng.choice(
        [
            lambda: Decimal(rng.choice([10, 10, 20, 30, 40])),
            lambda: Decimal(rng.randint(1, 6)),
            lambda: Decimal(rng.randint(1, 99)),
            lambda: Decimal(rng.randint(10, 990)) / 10,
        ]
    )
    form = rng.choice(["A{}", "SO-{:04}", "47{:03}", "{}"])
    grades = rng.sample(["S235", "S355", "DC01", "hard", "soft", "1.4301"], rng.randint(1, 5))
    column = [grade for grade in grades for _ in range(rng.choice([1, 2, 2, 3, 4, 7]))] + grades[-1:] * 2
    return [Order(form.format(at), quantity(), grade, rng.choice(CUSTOMERS)) for at, grade in enumerate(column, 1)]


def write_clean(orders):
    Path("clean.csv").write_text(text([Order._fields, *orders]), encoding="utf-8")
    return "clean.csv"


@dataclass
class Export:
    name: str
    flags: list[str]
    shape: str
    """What was done to the book, for a test that fails."""


class Dresser:
    """Rows are dicts by column, and an empty one is a blank line."""

    def __init__(self, rng, orders):
        self.rng, self.orders, self.flags, self.done = rng, orders, [], []
        self.columns = ["id", "quantity", "grade"]
        self.columns += [column for column in ("customer", "unit") if rng.random() < 0.5]
        if rng.random() < 0.5:
            rng.shuffle(self.columns)
        self.header = {column: rng.choice(NAMES.get(column, [column])) for column in self.columns}
        self.word = rng.choice(TOTALS)
        self.label_column = "id" if rng.random() < 0.7 or "customer" not in self.columns else "customer"
        self.form = rng.choice(["csv", "csv", "semicolon", "xlsx", "json"])

    def maybe(self, what, chance):
        chosen = self.rng.random() < chance
        self.done += [what] * chosen
        return chosen

    def total(self, orders, label, **cells):
        return {self.label_column: label, "quantity": sum(order.quantity for order in orders), "unit": "t"} | cells

    def groups(self):
        subtotals, above = self.maybe("subtotals", 0.6), self.maybe("above", 0.3)
        label = self.rng.choice(["{word}", "{word} {grade}", "{grade} {word}"]) if self.word else ""
        keyed, spaced = self.maybe("keyed", 0.5), self.form != "json" and self.maybe("spaced", 0.3)
        once = self.maybe("grade written once", 0.2)
        self.flags += ["--fill-down", "grade"] * once
        for grade, group in groupby(self.orders, lambda order: order.grade):
            group = list(group)
            rows = [order._asdict() | {"unit": "t"} for order in group]
            for row in rows[1:] if once else []:
                del row["grade"]
            total = [self.total(group, label.format(word=self.word, grade=grade), grade=grade * keyed)] * subtotals
            yield from (total + rows if above else rows + total) + [{}] * spaced

    def pages(self, rows):
        """Breaks the page once, perhaps with the sum so far on both sides."""
        at = self.rng.randrange(1, len(rows))
        ids = {row.get("id") for row in rows[:at]}
        so_far = [order for order in self.orders if order.id in ids]
        word = self.rng.choice(["Carried forward", "Übertrag", "Vidrem"])
        carried = [self.total(so_far, word)] * (len(so_far) > 1 and self.maybe(word, 0.5))
        title = [{}, {self.columns[0]: "Open orders of 25.01.2027, page 2"}]
        return rows[:at] + carried + title + [self.header] + carried + rows[at:]

    def rows(self):
        rows = list(self.groups())
        if self.form != "json" and self.maybe("pages", 0.25):
            rows = self.pages(rows)
        if self.maybe("grand total", 0.6):
            total = [self.total(self.orders, self.word)]
            if self.word and self.maybe("average", 0.2):
                mean = round(total[0]["quantity"] / len(self.orders), 2)
                total.append(total[0] | {self.label_column: "Average", "quantity": mean})
            rows = total + rows if self.maybe("on top", 0.2) else rows + total
        if "unit" in self.columns and self.maybe("mixed units", 0.4):
            self.flags += ["--convert-to", "t"]
            for row in rows:
                if "grade" in row and row is not self.header and "customer" in row and self.rng.random() < 0.4:
                    row.update(quantity=row["quantity"] * 1000, unit="KG")
        if self.form == "json":
            return rows
        first, second = self.columns[:2]
        if self.maybe("second table", 0.15):
            rows += [{}, {first: "Furnace", second: "Capacity"}, {first: "North", second: Decimal(250)}]
        if self.maybe("footer", 0.3):
            rows += [{}, {first: "Printed on 25.01.2027 by the planning office"}]
        return [{first: "Open orders"}, {}] * self.maybe("title", 0.4) + [self.header, *rows]

    def export(self):
        rows = self.rows()
        name = "export." + self.form.replace("semicolon", "csv")
        if self.form == "json":
            records = [{self.header[key]: row.get(key) or None for key in self.columns} for row in rows]
            Path(name).write_text(json.dumps(records, default=float), encoding="utf-8")
        elif self.form == "xlsx":
            book = openpyxl.Workbook()
            for row in rows:
                book.active.append([row.get(column) or None for column in self.columns])
            book.save(name)
        else:
            mark = "," if self.form == "semicolon" else "."
            cells = [[written(row.get(column, ""), mark) for column in self.columns] for row in rows]
            Path(name).write_text(text(cells, ";" if mark == "," else ","), encoding="utf-8")
        return Export(name, self.flags, f"{self.form}, {self.word!r} in {self.label_column}, {self.done}")


def written(cell, mark):
    return f"{cell:f}".replace(".", mark) if isinstance(cell, Decimal) else cell
