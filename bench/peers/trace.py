import math
import time

Point = tuple[float, int | None, int]
"""Seconds, the batches or the cost of the best plan if there is one, and the bound."""


class Trace:
    """A peer's best plan and bound over time. The clock starts once its model is loaded."""

    def __init__(self, batches: int | None, bound: int, trusts_bounds: bool, trusts_plans: bool) -> None:
        self.points: list[Point] = [(0.0, batches, bound)]
        self.trusts_bounds = trusts_bounds
        self.trusts_plans = trusts_plans
        self.spent_before = 0.0
        self.start_clock()

    def start_clock(self) -> None:
        self.started = time.monotonic() - self.spent_before

    def seconds(self) -> float:
        return time.monotonic() - self.started

    def note(self, objective: float = math.inf, dual: float = -math.inf) -> None:
        _, batches, bound = self.points[-1]
        if math.isfinite(objective) and self.trusts_plans and (batches is None or round(objective) < batches):
            batches = round(objective)
        if math.isfinite(dual) and self.trusts_bounds:
            bound = max(bound, math.ceil(dual - 1e-6))
        if (batches, bound) != self.points[-1][1:]:
            self.points.append((self.seconds(), batches, bound))

    def ending_with(self, seconds: float, batches: int | None) -> list[Point]:
        """No earlier point claims more than the plan that was truly made."""
        points = [(at, None if count is None else max(count, batches or 0), bound) for at, count, bound in self.points]
        return [*points, (seconds, batches, self.points[-1][2])]


def in_sequence(histories: list[list[Point]]) -> list[Point]:
    """The history of a whole whose parts were solved one after another."""
    latest = [history[0] for history in histories]
    points: list[Point] = []
    elapsed = 0.0
    for part, history in enumerate(histories):
        for point in history:
            latest[part] = point
            counts = [batches for _, batches, _ in latest if batches is not None]
            total = sum(counts) if len(counts) == len(latest) else None
            points.append((elapsed + point[0], total, sum(bound for *_, bound in latest)))
        elapsed += history[-1][0]
    return points
