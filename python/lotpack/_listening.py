"""What hears a run's progress: the caller's function, and a live line."""

import sys
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from lotpack._records import Progress

if TYPE_CHECKING:
    from lotpack._core import Listener


@contextmanager
def listening(on_progress: Callable[[Progress], object] | None, live: bool) -> Iterator["Listener | None"]:
    width = 0
    odd_answers: list[object] = []

    def listen(seconds: float, batches: int, lower_bound: int, cost: float | None, cost_bound: float | None) -> bool:
        nonlocal width
        if live:
            size, bound = (batches, lower_bound) if cost is None else (cost, cost_bound or 0)
            name, gap = "batches" if cost is None else "cost", 1 - bound / size if size else 0
            line = f"time {seconds:.1f} s   {name} {size:.12g}   bound {bound:.12g}   gap {gap:.2%}"
            width = max(width, len(line))
            # A carriage return rewrites the line in a notebook too.
            print(f"\r{line:{width}}", end="", file=sys.stderr, flush=True)
        answer = on_progress(Progress(seconds, batches, lower_bound)) if on_progress else None
        if answer and type(answer).__name__ not in ("bool", "bool_"):
            odd_answers.append(answer)
        return bool(answer)

    try:
        yield listen if live or on_progress else None
    finally:
        if width:
            print(file=sys.stderr)
    if odd_answers:
        remedy = "return True to stop, and None to go on"
        message = f"on_progress returned {odd_answers[0]!r:.40}, which stopped the run; {remedy}"
        warnings.warn(message, RuntimeWarning, stacklevel=4)
