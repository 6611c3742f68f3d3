"""Solves the instance in the working directory, writes plan.csv if it has a plan, and prints JSON."""

import argparse
import importlib
import json
from dataclasses import dataclass
from pathlib import Path

from instances import write_csv
from peers.book import Batch, Book, read_book
from peers.filling import fill
from peers.model import chosen_mixes, clique_model, cliques_are_exact, mix_model
from peers.trace import Point, Trace, in_sequence


@dataclass
class Solved:
    plan: list[Batch] | None
    history: list[Point]
    thinned: bool


def solve(book: Book, args: argparse.Namespace, seconds: float) -> Solved:
    plan = book.read_plan(args.start_from) if args.start_from else None
    exact = cliques_are_exact(book)
    model = (clique_model if exact or args.cliques else mix_model)(book, plan or [])
    bound = sum(map(book.least_batches, book.components()))
    trace = Trace(len(plan) if plan else None, bound, model.complete, trusts_plans=exact or not args.cliques)
    # Only one is imported: each package carries its own copy of HiGHS, and the two clash.
    peer = importlib.import_module(f"peers.{args.peer}")
    values = peer.solve(model, plan is not None, seconds, args.threads, trace)
    spent = trace.seconds()

    if values is not None and trace.trusts_plans:
        found = fill(book, chosen_mixes(model, values).elements())
        plan = min(found, plan or found, key=len)
    batches = None if plan is None else len(plan)
    history = [(at, None if count is None else max(count, batches or 0), bound) for at, count, bound in trace.points]
    return Solved(plan, [*history, (spent, batches, trace.points[-1][2])], not model.complete)


def parts_of(book: Book) -> list[Book]:
    """Small ones first, so that the time that they leave goes to the large ones. They make one part."""
    components = sorted(book.components(), key=len)
    small = [order for orders in components if len(orders) < 10 for order in orders]
    return [book.part(orders) for orders in (small, *(each for each in components if len(each) >= 10)) if orders]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, allow_abbrev=False)
    parser.add_argument("peer", choices=["cpsat", "highs"])
    parser.add_argument("--time-limit", type=float, required=True)
    parser.add_argument("--threads", type=int, required=True)
    parser.add_argument("--start-from", type=Path)
    parser.add_argument("--cliques", action="store_true", help="even where they give only a bound")
    parser.add_argument("--by-component", action="store_true", help="each gets time in proportion to its orders")
    args, flags = parser.parse_known_args()

    book = read_book(Path(), flags)
    parts = parts_of(book) if args.by_component else [book]
    results: list[Solved] = []
    seconds_left, orders_left = args.time_limit, len(book.names)
    for part in parts:
        results.append(solve(part, args, max(0.1, seconds_left * len(part.names) / orders_left)))
        seconds_left -= results[-1].history[-1][0]
        orders_left -= len(part.names)

    history = in_sequence([result.history for result in results])
    if history[-1][1] is not None:
        batches = ((part, batch) for part, result in zip(parts, results, strict=True) for batch in result.plan or [])
        pieces = (
            (number, part.names[order], amount * book.unit)
            for number, (part, batch) in enumerate(batches, 1)
            for order, amount in batch.items()
        )
        write_csv(Path("plan.csv"), ["batch", "order", "quantity"], pieces)
    print(json.dumps({"history": history, "thinned": any(result.thinned for result in results)}))


if __name__ == "__main__":
    main()
