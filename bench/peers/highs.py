import itertools

import highspy

from peers.program import Program
from peers.trace import Trace


def solve(model: Program, warm: bool, seconds: float, threads: int, trace: Trace) -> list[float] | None:
    # Amounts are continuous, in batches, and each row is scaled to a largest coefficient of 1.
    scale = [model.capacity if variable in model.amounts else 1 for variable in range(len(model.upper))]
    sizes = [max(abs(c) * scale[v] for v, c in terms) for terms, _ in model.rows]
    kinds = highspy.HighsVarType

    program = highspy.HighsLp()
    program.num_col_, program.num_row_ = len(scale), len(sizes)
    program.col_cost_ = [float(model.costs.get(variable, 0) * unit) for variable, unit in enumerate(scale)]
    program.col_lower_ = [0.0] * len(scale)
    program.col_upper_ = [upper / unit for upper, unit in zip(model.upper, scale, strict=True)]
    program.integrality_ = [kinds.kContinuous if v in model.amounts else kinds.kInteger for v in range(len(scale))]
    program.row_lower_ = [least / size for (_, least), size in zip(model.rows, sizes, strict=True)]
    program.row_upper_ = [highspy.kHighsInf] * len(sizes)
    matrix = program.a_matrix_
    matrix.format_ = highspy.MatrixFormat.kRowwise
    matrix.start_ = [0, *itertools.accumulate(len(terms) for terms, _ in model.rows)]
    matrix.index_ = [v for terms, _ in model.rows for v, _ in terms]
    matrix.value_ = [c * scale[v] / size for (terms, _), size in zip(model.rows, sizes, strict=True) for v, c in terms]

    solver = highspy.Highs()
    options = {"output_flag": False, "time_limit": float(seconds), "threads": threads, "mip_rel_gap": 0.0}
    statuses = [solver.setOptionValue(name, value) for name, value in options.items()] + [solver.passModel(program)]
    if warm:
        start = highspy.HighsSolution()
        start.col_value = [value / unit for value, unit in zip(model.start, scale, strict=True)]
        statuses.append(solver.setSolution(start))
    if highspy.HighsStatus.kError in statuses:
        raise RuntimeError("HiGHS refuses an option, the model or the start")

    solver.cbMipImprovingSolution.subscribe(lambda event: trace.note(event.data_out.objective_function_value))
    solver.cbMipInterrupt.subscribe(lambda event: trace.note(dual=event.data_out.mip_dual_bound))
    trace.start_clock()
    solver.run()
    if solver.getModelStatus() not in (highspy.HighsModelStatus.kOptimal, highspy.HighsModelStatus.kTimeLimit):
        raise RuntimeError(f"HiGHS ends with {solver.getModelStatus()}")
    info = solver.getInfo()
    trace.note(dual=info.mip_dual_bound)
    if info.primal_solution_status != highspy.kSolutionStatusFeasible:
        return None
    trace.note(info.objective_function_value)
    return [value * unit for value, unit in zip(solver.getSolution().col_value, scale, strict=True)]
