"""Solves the instance in the working directory, writes plan.csv if it has a plan, and prints JSON."""

import argparse
import json
from pathlib import Path

from check_plan import Checker
from instances import write_csv
from peers.book import components, read_book, read_partners
from peers.loaded_book import has_load_rules, read_loaded_book
from peers.solving import Peer, Solved
from peers.trace import in_sequence


def parts_of(partners: list[set[int]]) -> list[list[int]]:
    """Small ones first, so that the time that they leave goes to the large ones. They make one part."""
    found = sorted(components(partners), key=len)
    small = [order for orders in found if len(orders) < 10 for order in orders]
    return [orders for orders in (small, *(each for each in found if len(each) >= 10)) if orders]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, allow_abbrev=False)
    parser.add_argument("peer", choices=["cpsat", "highs"])
    parser.add_argument("--time-limit", type=float, required=True)
    parser.add_argument("--threads", type=int, required=True)
    parser.add_argument("--start-from", type=Path)
    parser.add_argument("--cliques", action="store_true", help="even where they give only a bound")
    parser.add_argument("--by-component", action="store_true", help="each gets time in proportion to its orders")
    parser.add_argument("--assign", action="store_true", help="rather assign orders to batches than thin out sets")
    args, flags = parser.parse_known_args()

    peer = Peer(args.peer, args.threads, args.start_from, args.cliques)
    checker = Checker(Path("orders.csv"), flags)
    partners = read_partners(checker, Path())
    plain = None if has_load_rules(checker) else read_book(checker, partners)
    loaded = read_loaded_book(checker, partners) if args.assign or not plain else None

    def solve(orders: list[int], seconds: float) -> Solved:
        if plain:
            model = peer.plain_model(part := plain.part(orders))
            if model.complete or not loaded:
                return peer.solve_plain(part, model, seconds)
        assert loaded
        return peer.solve_loaded(loaded.part(orders), seconds)

    # Components that draw on one stock of vessels are one problem.
    share_stock = loaded and any(vessel.count is not None for vessel in loaded.vessels)
    results: list[Solved] = []
    seconds_left, orders_left = args.time_limit, len(partners)
    for orders in parts_of(partners) if args.by_component and not share_stock else [list(range(len(partners)))]:
        results.append(solve(orders, max(0.1, seconds_left * len(orders) / orders_left)))
        seconds_left -= results[-1].history[-1][0]
        orders_left -= len(orders)

    history = in_sequence([result.history for result in results])
    if history[-1][1] is not None:
        batches = enumerate((batch for result in results for batch in result.plan or []), 1)
        rows = ((number, *piece, vessel) for number, (vessel, pieces) in batches for piece in pieces.items())
        write_csv(Path("plan.csv"), ["batch", "order", "quantity", "vessel"], rows)
    print(json.dumps({"history": history, "thinned": any(result.thinned for result in results)}))


if __name__ == "__main__":
    main()
