from ortools.sat.python import cp_model

from peers.program import Program
from peers.trace import Trace


class Watcher(cp_model.CpSolverSolutionCallback):  # type: ignore[misc,unused-ignore]
    def __init__(self, trace: Trace) -> None:
        super().__init__()
        self.trace = trace

    def on_solution_callback(self) -> None:
        self.trace.note(self.objective_value, self.best_objective_bound)


def solve(model: Program, warm: bool, seconds: float, threads: int, trace: Trace) -> list[float] | None:
    program = cp_model.CpModel()
    variables = [program.new_int_var(0, upper, "") for upper in model.upper]
    for terms, least in model.rows:
        program.add(cp_model.LinearExpr.weighted_sum([variables[v] for v, _ in terms], [c for _, c in terms]) >= least)
    program.minimize(cp_model.LinearExpr.weighted_sum([variables[v] for v in model.costs], list(model.costs.values())))
    if warm:
        for variable, value in zip(variables, model.start, strict=True):
            program.add_hint(variable, value)

    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = seconds
    solver.parameters.num_workers = threads
    # Two workers run one full search beside the neighbourhood searches. The default one keeps rows
    # over binaries out of its LP, and the bound needs them.
    solver.parameters.subsolvers.append("max_lp")
    solver.best_bound_callback = lambda bound: trace.note(dual=bound)
    trace.start_clock()
    status = solver.solve(program, Watcher(trace))
    if status in (cp_model.INFEASIBLE, cp_model.MODEL_INVALID):
        raise RuntimeError(f"CP-SAT calls the model {solver.status_name(status)}")
    if status == cp_model.UNKNOWN:
        return None
    trace.note(solver.objective_value, solver.best_objective_bound)
    return [solver.value(variable) for variable in variables]
