"""The catalogue of all benchmark sets, and the flags that choose from it."""

import argparse
import os
import random
import re
import sys
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import instances
import mixed
import plant
import priced
import public_sets
import ruled
import varied
from instances import Instance, Recipe

KINDS = [*instances.KINDS, *plant.KINDS, *varied.KINDS, *ruled.KINDS, *priced.KINDS]
SETS = (*dict.fromkeys(kind[0] for kind in KINDS), *mixed.SETS, *public_sets.SETS)


@dataclass
class Entry:
    group: str
    name: str
    make: Recipe
    orders: int | None = None
    """The size of a generated instance. That of a public one is known only once it is read."""


def generate(group: str, kind: str, orders: int, seed: str) -> Instance:
    """Another seed gives a fresh instance of the same kind."""
    make = next(each[3] for each in KINDS if each[:2] == (group, kind))
    return make(orders, random.Random(f"{seed}/{kind}/{orders}"))


def generated(seed: str) -> Iterator[Entry]:
    for group, kind, sizes, _ in KINDS:
        for orders in sizes:
            yield Entry(group, f"{kind}-{orders}", partial(generate, group, kind, orders, seed), orders)


def select(groups: Sequence[str], only: str, seed: str, data: Path | None) -> list[Entry]:
    """The instances of `groups` whose names match `only`. Says which sets lack their public data."""
    found: list[Entry] = []
    for group in dict.fromkeys(groups):
        if group in mixed.SETS:
            found += (Entry(group, *book) for book in mixed.recipes(group, seed))
        elif group not in public_sets.SETS:
            found += (entry for entry in generated(seed) if entry.group == group)
        elif data is not None and data.is_dir():
            found += (Entry(group, name, make) for name, make in public_sets.recipes(group, data))
        else:
            cause = "give the public data with --data or LOTPACK_DATA" if data is None else f"{data} is no folder"
            print(f"skipped {group}: {cause}", file=sys.stderr)
    return [entry for entry in found if re.search(only, entry.name)]


def add_data_flag(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--data",
        type=Path,
        default=os.environ.get("LOTPACK_DATA") or None,
        metavar="DIR",
        help="the folder of public data; by default $LOTPACK_DATA",
    )


def add_selection_flags(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("sets", nargs="+", choices=SETS, metavar="SET", help=", ".join(SETS))
    parser.add_argument("--only", default="", help="a regular expression on instance names")
    parser.add_argument("--most-orders", type=int, default=sys.maxsize, metavar="N", help="skip larger instances")
    parser.add_argument("--seed", default="public", help="of the generators; other seeds have no reference values")
    add_data_flag(parser)


def selected(args: argparse.Namespace) -> Iterator[tuple[Entry, Instance]]:
    """What the flags of `add_selection_flags` choose. Exits if that is nothing."""
    count = 0
    for entry in select(args.sets, args.only, args.seed, args.data):
        if (entry.orders or 0) <= args.most_orders:
            instance = entry.make()
            if (entry.orders or len(instance.quantities)) <= args.most_orders:
                count += 1
                yield entry, instance
    if not count:
        sys.exit("no instance matches the sets, --only and --most-orders")
