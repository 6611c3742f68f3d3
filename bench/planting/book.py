"""An order book and a plan in memory, and their files."""

from dataclasses import dataclass, field
from fractions import Fraction
from pathlib import Path
from typing import Any

from check_plan import Amount, read_rows
from instances import write_csv

Row = dict[str, Any]
Batch = tuple[str, dict[str, Any]]
"""A vessel's name, and the amount of each order."""
Plan = list[Batch]


@dataclass
class Book:
    """A flag's value is True for a switch, and a list where it repeats."""

    orders: dict[str, Row] = field(default_factory=Row)
    vessels: dict[str, Row] = field(default_factory=Row)
    flags: Row = field(default_factory=Row)
    pair_lists: dict[str, list[tuple[str, str]]] = field(default_factory=Row)
    given_plans: dict[str, Plan] = field(default_factory=Row)

    def limits(self) -> list[str]:
        return [rule.partition("=")[0] for rule in self.flags.get("limit", [])]

    def demand(self, name: str) -> Amount:
        quantity: Amount = self.orders[name]["quantity"] * self.orders[name].get("units", 1)
        return quantity

    def batch_cost(self) -> Amount:
        cost: Amount = self.flags.get("batch-cost", 1)
        return cost

    def write(self, folder: Path) -> Row:
        """Writes the input files, and returns all flags."""
        flags = dict(self.flags)
        write_table(folder / "orders.csv", [{"order": name, **row} for name, row in self.orders.items()])
        if self.vessels:
            write_table(folder / "vessels.csv", [{"vessel": name, **row} for name, row in self.vessels.items()])
            flags["vessels"] = "vessels.csv"
        for flag, pairs in self.pair_lists.items():
            write_table(folder / f"{flag}.csv", [{"a": a, "b": b} for a, b in pairs], ["a", "b"])
            flags[flag] = f"{flag}.csv"
        for flag, plan in self.given_plans.items():
            write_plan(folder / f"{flag}.csv", plan)
            flags[flag] = f"{flag}.csv"
        return flags


def text(value: object) -> str:
    if isinstance(value, Fraction) and value.denominator > 1 and 10**6 % value.denominator == 0:
        return f"{value.numerator // value.denominator}.{int(value % 1 * 10**6):06}".rstrip("0")
    return str(value)


def write_table(path: Path, rows: list[Row], header: list[str] | None = None) -> None:
    header = header or list(rows[0])
    write_csv(path, header, ([text(row[column]) for column in header] for row in rows))


def write_plan(path: Path, plan: Plan) -> None:
    rows = [
        {"batch": number, "order": name, "quantity": size, **({"vessel": vessel} if vessel else {})}
        for number, (vessel, pieces) in enumerate(plan, 1)
        for name, size in pieces.items()
    ]
    write_table(path, rows, None if rows else ["batch", "order", "quantity"])


def read_plan(path: Path) -> Plan:
    batches: dict[str, Batch] = {}
    for row in read_rows(path):
        batches.setdefault(row["batch"], (row.get("vessel", ""), {}))[1][row["order"]] = Fraction(row["quantity"])
    return list(batches.values())


def arguments(flags: Row) -> list[str]:
    return [
        f"--{flag}" if value is True else f"--{flag}={text(value)}"
        for flag, values in flags.items()
        for value in (values if isinstance(values, list) else [values])
    ]
