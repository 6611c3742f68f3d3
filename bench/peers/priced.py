"""Solves the priced book in the working directory from its start.csv, writes plan.csv, and prints JSON."""

import argparse
import json
from pathlib import Path

from check_plan import Checker, number, read_rows
from instances import write_csv
from peers.priced_model import COST_PARTS, Plan, PricedModel
from peers.solving import Peer
from peers.trace import Trace


def read_plan(path: Path) -> Plan:
    batches: dict[str, Plan] = {}
    for row in read_rows(path):
        [(_, pieces)] = batches.setdefault(row["batch"], [(row.get("vessel", ""), {})])
        pieces[row["order"]] = number(row["quantity"])
    return [batch for [batch] in batches.values()]


def write_plan(path: Path, plan: Plan) -> None:
    rows = ((at, *piece, vessel) for at, (vessel, pieces) in enumerate(plan, 1) for piece in pieces.items())
    write_csv(path, ["batch", "order", "quantity", "vessel"], rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, allow_abbrev=False)
    parser.add_argument("peer", choices=["cpsat", "highs"])
    parser.add_argument("--time-limit", type=float, required=True)
    parser.add_argument("--threads", type=int, required=True)
    args, flags = parser.parse_known_args()

    checker = Checker(Path("orders.csv"), flags)
    plan = read_plan(Path("start.csv"))
    model = PricedModel(checker, plan)
    program, peer = model.program, Peer(args.peer, args.threads, None, False)
    # With ranks the objective is a weighted sum, and its bound is none on the cost.
    has_bound = program.complete and not checker.ranks()
    trace = Trace(None, 0, trusts_bounds=has_bound, trusts_plans=False)
    values = peer.run(program, True, args.time_limit, trace)
    if values and (whole := peer.whole_values(program, values)) and program.cost(whole) < program.cost(program.start):
        plan = model.plan_of(whole)
    write_plan(Path("plan.csv"), plan)
    print(json.dumps({"bound": trace.points[-1][2] / COST_PARTS if has_bound else None}))


if __name__ == "__main__":
    main()
