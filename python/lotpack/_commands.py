"""The commands of the program, as functions."""

import json
import os
import time
from collections.abc import Callable
from decimal import Decimal
from typing import Unpack

from lotpack import _core
from lotpack._cells import to_text
from lotpack._errors import InputError
from lotpack._flags import (
    CHECK_KEYWORDS,
    PROBLEM_KEYWORDS,
    SOLVE_KEYWORDS,
    TIDY_KEYWORDS,
    WHAT_IF_KEYWORDS,
    describe_keywords,
)
from lotpack._keywords import (
    CheckKeywords,
    ProblemKeywords,
    Request,
    SolveKeywords,
    Table,
    TidyKeywords,
    WhatIfKeywords,
)
from lotpack._listening import listening
from lotpack._plan import check_output
from lotpack._problem import Problem, prepare
from lotpack._records import CheckReport, Fault, Outcome, Progress, WhatIf, exact_number
from lotpack._result import Result, make_result
from lotpack._sources import plan_source


def solve(
    orders: Table | Problem,
    *,
    on_progress: Callable[[Progress], object] | None = None,
    progress: bool = False,
    **keywords: Unpack[SolveKeywords],
) -> Result:
    """Finds a plan with as few batches as the limits allow, and a bound on the fewest possible.

    `orders` is a dict of id to quantity, a list of records, a pandas or Polars frame, a path, or a
    `Problem`. A batch takes at most two orders unless `orders_per_batch` says otherwise. With
    `vessels`, the plan and the bound are those of the least cost.

    `on_progress` is called a few times a second, on this thread. If it returns true, or on Ctrl-C,
    the run ends with its best plan, and `stopped_by` is "interrupt". `progress` shows a live line.

        solve("orders.csv", capacity=250, same=["grade"], within={"width": 100}, time_limit=10)

    Each keyword is a flag of `lotpack solve`, with underscores:
    """
    started = time.monotonic()
    problem, request = prepare("solve", orders, keywords, SOLVE_KEYWORDS)
    with listening(on_progress, progress) as listener:
        return search(problem, request, started, listener)


solve.__doc__ = (solve.__doc__ or "") + describe_keywords(SOLVE_KEYWORDS)


def what_if(orders: Table | Problem, *, progress: bool = False, **keywords: Unpack[WhatIfKeywords]) -> WhatIf:
    """Solves the problem, and again without each rule. The keywords' limits are for all runs together."""
    started = time.monotonic()
    problem, request = prepare("what_if", orders, keywords, WHAT_IF_KEYWORDS)
    with listening(None, progress) as listener:
        return try_without_rules(problem, request, started, listener)


def try_without_rules(problem: Problem, request: Request, started: float, listener: "_core.Listener | None") -> WhatIf:
    members, text = _core.what_if(problem._native, request.flags, time.monotonic() - started, listener)
    answer = json.loads(members, parse_float=Decimal)
    for outcome in (answer, *answer["without"]):
        outcome |= {name: exact_number(outcome.get(name)) for name in ("cost", "cost_bound", "left")}
    without = [Outcome._make(outcome[name] for name in Outcome._fields) for outcome in answer["without"]]
    left = {outcome["rule"]: outcome["left"] for outcome in answer["without"] if outcome["left"] is not None}
    further = (answer["cost"], answer["cost_bound"], answer["left"], left)
    return WhatIf(answer["batches"], answer["lower_bound"], without, text, *further)


def search(problem: Problem, request: Request, started: float, listener: "_core.Listener | None") -> Result:
    _check_outputs(problem, request)
    proofs = request.flags.get("proof", [])
    for path in proofs:
        if os.path.abspath(path) in map(os.path.abspath, request.flags.get("output", [])):
            raise InputError("proof needs a file of its own, such as plan.proof", flag="proof")
        _core.check_writable(path, [_core.Source.file(name) for name in problem._request.inputs])
    first_plan = None
    for name in request.flags.get("start-from", []):
        first_plan = _core.WrittenPlan(request.fetch(name), request.flags)
    native = _core.solve(problem._native, request.flags, time.monotonic() - started, first_plan, listener)
    result = _written(make_result(problem, native), request)
    for path in proofs:
        native.write_proof(path)
    return result


def check(orders: Table | Problem, plan: Table, **keywords: Unpack[CheckKeywords]) -> CheckReport:
    """Lists every fault of a plan: a `Plan`, a path, a frame, or rows of batch, order and quantity.

    With `proof`, the bound is the one that this file proves, and a proof that fails is a fault.
    """
    problem, request = prepare("check", orders, keywords, CHECK_KEYWORDS)
    proof = next(map(_core.Source.file, request.flags.get("proof", [])), None)
    written = _core.WrittenPlan(plan_source("plan", plan), request.flags)
    found, batches, bound, text, *amounts = problem._native.check(written, proof)
    faults = [Fault(cause, row or None, message) for cause, row, message in found]
    return CheckReport(faults, batches, bound, text, *map(exact_number, amounts))


def tidy(orders: Table | Problem, plan: Table, **keywords: Unpack[TidyKeywords]) -> Result:
    """The same plan or a smaller one, with needless pieces gone. Raises InputError if it has faults."""
    problem, request = prepare("tidy", orders, keywords, TIDY_KEYWORDS)
    _check_outputs(problem, request)
    native = _core.tidy(problem._native, _core.WrittenPlan(plan_source("plan", plan), request.flags))
    return _written(make_result(problem, native), request)


def explain(orders: Table | Problem, first: object, second: object, **keywords: Unpack[ProblemKeywords]) -> list[str]:
    """Each rule that keeps the two orders apart. The list is empty if they may share a batch. Needs no capacity."""
    problem, _ = prepare("explain", orders, keywords, PROBLEM_KEYWORDS)
    return problem._native.explain(to_text(first), to_text(second))


def _check_outputs(problem: Problem, request: Request) -> None:
    for path in request.flags.get("output", []):
        check_output(problem, path)


def _written(result: Result, request: Request) -> Result:
    for path in request.flags.get("output", []):
        # Not checked again: a file that was opened during the search must not cost the plan.
        result.plan._result.write(result.problem._native, path, request.flags.get("compact") == ["true"])
    return result
