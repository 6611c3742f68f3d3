"""Draws rules, fills batches tightly, and reads the orders off them."""

import itertools
import math
import random
from collections import Counter
from fractions import Fraction

from planting.book import Book, Plan, Row

Block = list[tuple[str, dict[int, int]]]
"""Batches as in a plan, with each order given by its place in the block."""


class Planter:
    """Builds blocks of a few batches that share cut orders. Copies of a block make twins."""

    def __init__(self, rng: random.Random) -> None:
        self.rng, self.book = rng, Book()
        self.plan: Plan = []
        self.size = round(10 * 30 ** (rng.random() ** 2))
        self.capacity = rng.choice([20, 60, 100, 1000, 24000])
        self.members = rng.choice([2, 2, 3, 3, 4, 6])
        self.slack = rng.choice([0, 0, 0.02, 0.1, 0.3, 0.6])
        self.cut_share = rng.choice([0.1, 0.4, 0.8])
        self.cutting = rng.choice(
            ["", "", "whole", "whole", "whole-if", "units", "units", "min-piece", "most-pieces",
             "units most-pieces", "units min-piece", "min-piece most-pieces"]
        ).split()  # fmt: skip
        self.sharing = rng.choice(["", "", "same", "within", "same within", "overlap", "conflicts", "pairs"]).split()
        self.most_pieces = rng.choice([1, 2, 2, 3]) if "most-pieces" in self.cutting else 99
        self.limits = {f"load{at}": rng.choice([30, 900]) for at in range(rng.choice([0, 0, 0, 1, 1, 2, 3]))}
        self.stops = rng.choice([0, 0, 0, 1, 2, 3])
        self.sites = ["north", "south", "west"] if rng.random() < 0.3 else []
        self.fleet = self.draw_fleet() if rng.random() < 0.55 else {}

    def draw_fleet(self) -> dict[str, Row]:
        rng = self.rng
        fleet: dict[str, Row] = {}
        power = rng.choice([0, 0.7, 1, 1, 1.2])
        for at, share in enumerate([1, *(rng.randint(6, 20) / 20 for _ in range(rng.choice([0, 1, 1, 2, 3, 6])))]):
            cost = round(1000 * share**power * rng.choice([1, 1, 1, rng.uniform(0.7, 1.3)]))
            fleet[f"V{at}"] = {
                "capacity": round(self.capacity * share),
                "cost": 0 if rng.random() < 0.07 else cost,
                "count": "",
                "min fill": round(self.capacity * share * 0.8) if rng.random() < 0.1 else "",
                **{c: round(most * rng.choice([share, share, 1])) for c, most in self.limits.items()},
                **({"site": rng.choice(["", *self.sites])} if self.sites else {}),
            }
        return fleet

    def draw_order(self, size: int, place: Row) -> Row:
        """The columns of an order whose first piece is `size`. Its loads are rates until `finish`."""
        rng = self.rng
        row: Row = {"unit": 1}
        if "units" in self.cutting:
            row["unit"] = size // rng.choice([n for n in range(1, 13) if size % n == 0])
        if "whole-if" in self.cutting:
            row["keep"] = rng.choice(["yes", "no"])
        for column, most in self.limits.items():
            row[column] = Fraction(round(1000 * most / self.capacity * rng.uniform(0, 1.6)), 1000)
        if "same" in self.sharing:
            row["grade"] = place["grade"]
        if "within" in self.sharing:
            row["width"] = place["centre"] + rng.choice([0, 10, rng.randint(0, 10)])
        if "overlap" in self.sharing:
            row |= {"low": place["centre"] - rng.randint(0, 9), "high": place["centre"] + rng.randint(0, 9)}
        if self.stops:
            row["stop"] = f"S{rng.choice(place['stops'])}"
        if self.sites and self.fleet:
            row["site"] = place["site"]
        return row

    def draw_batch(self, vessel: Row, orders: list[Row], block: Block, place: Row) -> dict[int, int] | None:
        """Adds its new orders to `orders`. The last of them takes what is left of each limit."""
        rng = self.rng
        pieces: dict[int, int] = {}
        fresh: list[Row] = []
        room = max(1, round(vessel["capacity"] * (1 - rng.uniform(0, self.slack))))
        cuttable = [
            at
            for at, row in enumerate(orders)
            if "whole" not in self.cutting
            and row.get("keep") != "yes"
            and sum(at in earlier for _, earlier in block) < self.most_pieces
        ]
        rng.shuffle(cuttable)
        for left in range(min(room, rng.choice([self.members, rng.randint(1, self.members)])), 0, -1):
            size = room if left == 1 else max(1, min(room - left + 1, round(room / left * rng.uniform(0.5, 1.5))))
            if cuttable and rng.random() < self.cut_share and size >= orders[cuttable[-1]]["unit"]:
                at = cuttable.pop()
                size -= size % orders[at]["unit"]
            else:
                at = len(orders) + len(fresh)
                fresh.append(self.draw_order(size, place))
            pieces[at] = size
            room -= size
        rows = orders + fresh
        for column in self.limits:
            spare = vessel[column] - sum(size * rows[at][column] for at, size in pieces.items())
            if fresh and (spare < 0 or not self.slack):
                rows[-1][column] += Fraction(math.floor(1000 * spare / pieces[len(rows) - 1]), 1000)
            if rows[-1][column] < 0 or (spare < 0 and not fresh):
                return None
        orders += fresh
        return pieces

    def add_block(self, copies: int) -> None:
        rng = self.rng
        orders: list[Row] = []
        block: Block = []
        fleet = self.fleet or {"": {"capacity": self.capacity, **self.limits}}
        place: Row = {
            "grade": rng.choice("ABC"),
            "centre": 10 + rng.randrange(0, 10 + self.size // 2, 5),
            "stops": rng.sample(range(4 + self.size // 10), self.stops),
            "site": rng.choice(list(fleet.values())).get("site") or rng.choice(self.sites or [""]),
        }
        usable = [name for name, vessel in fleet.items() if vessel.get("site", "") in ("", place["site"])]
        for _ in range(rng.choice([1, 2, 3, 6])):
            name = rng.choice(usable)
            if pieces := self.draw_batch(fleet[name], orders, block, place):
                block.append((name, pieces))
        for _ in range(copies):
            first = len(self.book.orders)
            self.book.orders |= {f"o{first + at}": dict(row) for at, row in enumerate(orders)}
            self.plan += [(name, {f"o{first + at}": size for at, size in pieces.items()}) for name, pieces in block]

    def finish_orders(self) -> None:
        rng, flags = self.rng, self.book.flags
        made: Counter[str] = Counter()
        for _, pieces in self.plan:
            made.update(pieces)
        at_least = rng.choice(["95%", "70%", "least"]) if rng.random() < 0.2 else None
        least_piece = min((s for _, pieces in self.plan for o, s in pieces.items() if s < made[o]), default=2)
        for name, row in self.book.orders.items():
            unit = row.pop("unit")
            count = made[name] // unit
            in_full = "whole" in self.cutting or row.get("keep") == "yes"
            if at_least and not in_full and ("min-piece" not in self.cutting or made[name] >= least_piece):
                count = count + rng.randint(0, count) if at_least == "least" else count * 100 // int(at_least[:-1])
            row |= {"quantity": unit, "units": count} if "units" in self.cutting else {"quantity": count}
            row |= {column: row[column] * row["quantity"] for column in self.limits}
            if at_least == "least":
                row["least"] = rng.choice([0, *[made[name]] * 9])
        if at_least:
            flags["at-least"] = at_least
        cutting = {
            "whole": True,
            "whole-if": "keep",
            "units": "units",
            "min-piece": least_piece,
            "most-pieces": self.most_pieces,
        }
        flags |= {rule: cutting[rule] for rule in self.cutting}

    def finish_rules(self) -> None:
        rng, book = self.rng, self.book
        book.flags["orders-per-batch"] = rng.choice([self.members, self.members, self.members + 1, "unlimited"])
        book.flags["limit"] = [f"{column}={most}" for column, most in self.limits.items()]
        sharing = {"same": "grade", "within": "width=10", "overlap": "low:high"}
        book.flags |= {rule: sharing[rule] for rule in self.sharing if rule in sharing}
        if self.stops:
            book.flags["distinct"] = f"stop={self.stops}"
        together = {frozenset(pair) for _, pieces in self.plan for pair in itertools.combinations(pieces, 2)}
        pairs = list(itertools.combinations(book.orders, 2))
        if "conflicts" in self.sharing:
            share = rng.choice([0.05, 0.5, 0.9])
            book.pair_lists["conflicts"] = [p for p in pairs if frozenset(p) not in together and rng.random() < share]
        if "pairs" in self.sharing:
            share = rng.choice([2, 8]) / len(book.orders)
            book.pair_lists["pairs"] = [p for p in pairs if frozenset(p) in together or rng.random() < share]
        if not self.fleet:
            book.flags |= {"capacity": self.capacity} | (
                {"min-fill": self.capacity // 2} if rng.random() < 0.15 else {}
            )
            return
        book.vessels = self.fleet
        if self.sites:
            book.flags["vessel-for"] = "site"
        used = Counter(vessel for vessel, _ in self.plan)
        by_rate = sorted(self.fleet, key=lambda name: self.fleet[name]["cost"] / self.fleet[name]["capacity"])
        for name in by_rate[: rng.choice([0, len(by_rate) - 1, len(by_rate) - 1, len(by_rate)])]:
            self.fleet[name]["count"] = used[name] + rng.choice([0, 0, 0, 1])

    def plant(self) -> tuple[Book, Plan]:
        most_copies = self.rng.choice([1, 1, 3, 12])
        while len(self.book.orders) < self.size:
            self.add_block(self.rng.randint(1, most_copies))
        self.finish_orders()
        self.finish_rules()
        return self.book, self.plan
