"""Solves the instance in the working directory, writes plan.csv if it has a plan, and prints JSON."""

import argparse
import importlib
import json
from pathlib import Path

from instances import write_csv
from peers.book import read_book
from peers.filling import fill
from peers.model import build_model, chosen_mixes
from peers.trace import Trace


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, allow_abbrev=False)
    parser.add_argument("peer", choices=["cpsat", "highs"])
    parser.add_argument("--time-limit", type=float, required=True)
    parser.add_argument("--threads", type=int, required=True)
    parser.add_argument("--start-from", type=Path)
    args, flags = parser.parse_known_args()

    book = read_book(Path(), flags)
    plan = book.read_plan(args.start_from) if args.start_from else None
    model = build_model(book, plan or [])
    trace = Trace(len(plan) if plan else None, sum(map(book.least_batches, book.components())), model.complete)
    # Only one is imported: each package carries its own copy of HiGHS, and the two clash.
    peer = importlib.import_module(f"peers.{args.peer}")
    values = peer.solve(model, plan is not None, args.time_limit, args.threads, trace)
    seconds = trace.seconds()

    if values is not None:
        found = fill(book, chosen_mixes(model, values).elements())
        plan = min(found, plan or found, key=len)
    if plan is not None:
        pieces = ((at, book.names[o], q * book.unit) for at, batch in enumerate(plan, 1) for o, q in batch.items())
        write_csv(Path("plan.csv"), ["batch", "order", "quantity"], pieces)
    batches = None if plan is None else len(plan)
    history = [(at, None if count is None else max(count, batches or 0), bound) for at, count, bound in trace.points]
    history.append((seconds, batches, trace.points[-1][2]))
    print(json.dumps({"history": history, "thinned": not model.complete}))


if __name__ == "__main__":
    main()
