"""Which public files make which set, and the reader of each."""

from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import literature
import public
import tariffs
from instances import Instance, Recipe

# For each set with one instance to a file: its folder, the prefix of its names, and its reader.
FOLDERS: dict[str, tuple[str, str, Callable[[Path], Instance]]] = {
    "cover": ("vertex_cover", "cover-", lambda path: public.from_vertex_cover(*public.read_graph(path))),
    "colour": ("colouring", "colour-", lambda path: public.from_colouring(*public.read_graph(path))),
    "whole": ("conflicts", "", public.from_conflict_packing),
    "bins": ("bins", "", public.bins),
    "classes": ("classes", "", public.classes),
    "vectors": ("vectors", "", public.vectors),
    "slabs": ("slabs", "", public.slabs),
    "sizes": ("sizes", "", public.sizes),
    "stock": ("bins", "stock-", literature.stock),
    "cuts": ("cuts", "cuts-", literature.cuts),
    "even": ("even", "even-", literature.even),
    "knapsacks": ("knapsacks", "knapsacks-", literature.knapsacks),
}
BOOKS: dict[str, dict[str, Callable[[Path], Instance]]] = {
    "real": {"brunel": public.brunel, "trucks": public.trucks, "steel-111": public.steel_111},
    "fleet": {
        "fleet-direct": partial(public.fleet, rules="--whole --same stop"),
        "fleet-two-stops": partial(public.fleet, rules="--whole --distinct stop=2"),
        "fleet-cut": partial(public.fleet, rules="--distinct stop=2"),
    },
    "tariffs": {
        "tariff-direct": partial(tariffs.trucks, stops=1),
        "tariff-three-stops": partial(tariffs.trucks, stops=3),
        "tariff-freight": tariffs.freight,
    },
}
SETS = (*BOOKS, *FOLDERS, "ekici")


def recipes(group: str, data: Path) -> Iterator[tuple[str, Recipe]]:
    if group in BOOKS:
        yield from ((name, partial(read, data)) for name, read in BOOKS[group].items())
    elif group == "ekici":
        # Its files take turns between their two fleets.
        for at, path in enumerate(sorted((data / "ekici").iterdir())):
            fleet, capacities, costs = literature.FLEETS[path.name.split("_")[0]][at % 2]
            yield f"{path.stem}-{fleet}", partial(literature.ekici, path, capacities, costs)
    else:
        folder, prefix, read = FOLDERS[group]
        yield from ((prefix + path.stem, partial(read, path)) for path in sorted((data / folder).iterdir()))
