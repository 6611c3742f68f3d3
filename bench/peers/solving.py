"""One peer on one part of a book: which model it gets, and the plan that its values stand for."""

import contextlib
import importlib
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

from peers.book import Book, components
from peers.filling import fill
from peers.first_fit import first_fit
from peers.load_model import assignment_model, relaxed_model, set_model
from peers.loaded_book import LoadedBook
from peers.model import Model, chosen_mixes, clique_model, cliques_are_exact, mix_model
from peers.program import Program
from peers.trace import Point, Trace

# The share of its time that a peer gives to the relaxation, beside an assignment model, whose own bound is weak.
BOUNDING_SHARE = 0.25
ROUNDING_SECONDS = 10


@dataclass
class Solved:
    plan: list[tuple[str, dict[str, Fraction]]] | None
    """Each batch's vessel, and its amounts by order."""
    history: list[Point]
    thinned: bool


@dataclass
class Peer:
    name: str
    threads: int
    start_from: Path | None
    only_bound: bool

    def run(self, program: Program, warm: bool, seconds: float, trace: Trace) -> list[float] | None:
        # Only one is imported: each package carries its own copy of HiGHS, and the two clash.
        solver = importlib.import_module(f"peers.{self.name}")
        values: list[float] | None = solver.solve(program, warm, seconds, self.threads, trace)
        return values

    def plain_model(self, book: Book) -> Model:
        start = book.read_plan(self.start_from) if self.start_from else []
        return (clique_model if cliques_are_exact(book) or self.only_bound else mix_model)(book, start)

    def solve_plain(self, book: Book, model: Model, seconds: float) -> Solved:
        plan = book.read_plan(self.start_from) if self.start_from else None
        bound = sum(map(book.least_batches, components(book.partners)))
        gives_plans = cliques_are_exact(book) or not self.only_bound
        trace = Trace(len(plan) if plan else None, bound, model.complete, trusts_plans=gives_plans)
        values = self.run(model, plan is not None, seconds, trace)
        spent = trace.seconds()
        if values is not None and gives_plans:
            found = fill(book, chosen_mixes(model, values).elements())
            plan = min(found, plan or found, key=len)
        if plan is None:
            return Solved(None, trace.ending_with(spent, None), not model.complete)
        named = [("", {book.names[order]: amount * book.unit for order, amount in batch.items()}) for batch in plan]
        return Solved(named, trace.ending_with(spent, len(plan)), not model.complete)

    def solve_loaded(self, book: LoadedBook, seconds: float) -> Solved:
        plan = book.read_plan(self.start_from) if self.start_from else first_fit(book)
        by_sets = None if self.only_bound else set_model(book, plan)
        model = None if self.only_bound else by_sets or assignment_model(book, plan)
        is_complete = model is not None and model.program.complete
        trace = Trace(book.cost(plan), book.least_cost(), trusts_bounds=True, trusts_plans=False)
        spent = 0.0
        if not by_sets and book.least_cost() < book.cost(plan):
            self.run(relaxed_model(book).program, False, seconds * (BOUNDING_SHARE if model else 1), trace)
            spent = trace.spent_before = trace.seconds()
        if model and trace.points[-1][2] < book.cost(plan):
            trace.trusts_bounds, trace.trusts_plans = is_complete, True
            model.program.rows.append((list(model.program.costs.items()), trace.points[-1][2]))
            values = self.run(model.program, True, max(0.1, seconds - spent), trace)
            spent = trace.seconds()
            if values and (whole := self.whole_values(model.program, values)):
                plan = min(plan, model.plan_of(whole), key=book.cost)
        named = [
            (
                book.vessels[load.vessel].name,
                {book.orders[o].name: n * book.orders[o].step for o, n in load.pieces.items()},
            )
            for load in plan
        ]
        return Solved(named, trace.ending_with(spent, book.cost(plan)), not is_complete)

    def whole_values(self, program: Program, values: list[float]) -> list[int] | None:
        """Continuous amounts hold only within tolerances, so they are sought again as whole steps, off the clock."""
        whole = [round(value) for value in values]
        if not program.accepts(whole):
            with contextlib.suppress(RuntimeError):  # There are none.
                trace = Trace(None, 0, trusts_bounds=False, trusts_plans=False)
                found = self.run(program.with_only_amounts_open(whole), False, ROUNDING_SECONDS, trace) or values
                whole = [round(found[at]) if at in program.amounts else value for at, value in enumerate(whole)]
        return whole if program.accepts(whole) else None
