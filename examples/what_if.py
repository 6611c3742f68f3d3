"""What would a larger furnace, or looser due dates, save the made-up mill?

    python examples/what_if.py [SCHEDULER]

Solves every mix of capacity and window on Dask: on this computer, or on the cluster whose
scheduler's address is given. The workers need lotpack, but not the files.
`pip install "lotpack[cluster]"` installs what this needs.
"""

import sys
from itertools import product
from pathlib import Path

from dask.distributed import Client, LocalCluster

import lotpack

HERE = Path(__file__).parent
CAPACITIES = [220, 250, 280]
WINDOWS = ["3d", "7d", "14d"]


def solve_case(problem: lotpack.Problem, capacity: int, window: str) -> lotpack.Result:
    # One thread each, since Dask keeps the cores busy; a work limit, so that the study repeats.
    within: dict[str, int | str] = {"width": 100, "due": window}
    return lotpack.solve(problem, capacity=capacity, within=within, threads=1, work_limit=10_000_000)


def sweep(client: Client) -> dict[tuple[int, str], lotpack.Result]:
    problem = lotpack.Problem(HERE / "orders.csv", config=HERE / "mill.toml")
    cases = list(product(CAPACITIES, WINDOWS))
    shared = client.scatter(problem, broadcast=True)
    results = client.gather([client.submit(solve_case, shared, *case) for case in cases])
    return dict(zip(cases, results, strict=True))


def main() -> None:
    if len(sys.argv) > 1:
        with Client(sys.argv[1]) as client:
            results = sweep(client)
    else:
        with LocalCluster(host="127.0.0.1", dashboard_address=None) as cluster, Client(cluster) as client:
            results = sweep(client)
    print("capacity  window  batches  lower bound")
    for (capacity, window), result in results.items():
        print(f"{capacity:8}  {window:>6}  {result.batches:7}  {result.lower_bound:11}")


if __name__ == "__main__":
    main()
