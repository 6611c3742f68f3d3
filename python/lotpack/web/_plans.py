"""Files that the page is given, and plans that were changed by hand."""

from lotpack import Error, InputError, Result, _core
from lotpack._result import make_result
from lotpack.web._questions import Question

_MOST_EDITED_ROWS = 100_000
_MOST_LISTED_FAULTS = 50


def describe_file(source: _core.Source) -> dict[str, object]:
    """Tells settings and plans from order books. Settings only name their files; none is opened."""
    if source.name().lower().endswith(".toml"):
        return {"kind": "settings", "flags": _core.read_config(source)}
    try:
        is_plan = bool(_core.WrittenPlan(source, {}).rows())
    except Error:
        is_plan = False
    return {"kind": "plan" if is_plan else "orders"}


def editable(plan: _core.WrittenPlan) -> list[tuple[str, str, str, str]] | None:
    """The batch, order, quantity and vessel of each piece, unless there are too many to edit."""
    rows = plan.rows()
    if sum(max(1, row[3]) for row in rows) > _MOST_EDITED_ROWS:
        return None
    return [
        (
            str(int(batch) + copy) if batch.isdecimal() else f"{batch}.{copy + 1}" if repeat > 1 else batch,
            order,
            size,
            vessel,
        )
        for batch, order, size, repeat, vessel in rows
        for copy in range(repeat)
    ]


def rows_of(result: Result) -> dict[str, object]:
    written = _core.WrittenPlan(_core.Source("plan.json", result.plan.to_bytes("json", compact=True)), {})
    return {"rows": editable(written), "vessels": result.problem._native.vessels()}


def judge(question: Question, plan: _core.Source, known: Result | None) -> tuple[dict[str, object], Result | None]:
    """The checker's answer, and for a valid plan its result. `known` is one for the same problem."""
    problem = known.problem if known else question.problem()
    written = _core.WrittenPlan(plan, question.request.flags)
    faults = [message for _, _, message in problem._native.check(written, False)[0]]
    answer: dict[str, object] = {
        "faults": faults[:_MOST_LISTED_FAULTS],
        "count": len(faults),
        "rows": editable(written),
        "vessels": problem._native.vessels(),
    }
    if faults:
        return answer, None
    bounds = known.plan._result if known else None
    try:
        result = make_result(problem, _core.evaluate(problem._native, written, bounds))
    except InputError:
        problem = question.problem_fine_enough_for(plan)
        result = make_result(problem, _core.evaluate(problem._native, written, bounds))
    return answer | {"batches": str(result.batches)}, result
