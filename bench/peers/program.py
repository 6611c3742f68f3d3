"""An integer program, in the form that both peers take."""

from dataclasses import dataclass, field

Terms = list[tuple[int, int]]
"""Pairs of a variable and its coefficient."""


def times(factor: int, terms: Terms) -> Terms:
    return [(variable, factor * coefficient) for variable, coefficient in terms]


@dataclass
class Program:
    """Minimises its costs. Every variable is at least 0, and every row a lower limit."""

    capacity: int
    """The size of a large amount, by which a solver may scale them."""
    complete: bool
    """Whether it leaves out no plan that could be the best, so that its bound holds."""
    upper: list[int] = field(default_factory=list)
    start: list[int] = field(default_factory=list)
    costs: dict[int, int] = field(default_factory=dict)
    amounts: set[int] = field(default_factory=set)
    """The variables that a solver may treat as continuous."""
    rows: list[tuple[Terms, int]] = field(default_factory=list)

    def variable(self, upper: int, start: int) -> int:
        self.upper.append(max(upper, start))
        self.start.append(start)
        return len(self.upper) - 1

    def at_most(self, smaller: Terms, larger: Terms) -> None:
        merged = dict(larger)
        for variable, coefficient in smaller:
            merged[variable] = merged.get(variable, 0) - coefficient
        if terms := [term for term in merged.items() if term[1]]:
            self.rows.append((terms, 0))

    def cost(self, values: list[int]) -> int:
        return sum(cost * values[variable] for variable, cost in self.costs.items())

    def accepts(self, values: list[int]) -> bool:
        return all(sum(factor * values[v] for v, factor in terms) >= least for terms, least in self.rows)

    def with_only_amounts_open(self, values: list[int]) -> "Program":
        """In which the amounts must be whole numbers, and no row has another variable."""
        rows = [
            (left_open, least - sum(factor * values[v] for v, factor in terms if v not in self.amounts))
            for terms, least in self.rows
            if (left_open := [term for term in terms if term[0] in self.amounts])
        ]
        costs = {variable: cost for variable, cost in self.costs.items() if variable in self.amounts}
        return Program(1, False, self.upper, values, costs, rows=rows)
