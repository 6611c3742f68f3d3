"""The small values that lotpack returns."""

from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple, TypeAlias

Quantity: TypeAlias = int | Decimal | Fraction
"""All quantities of one problem have one type: the first of these that holds them exactly."""


@dataclass(frozen=True, slots=True)
class Batch:
    """One batch, or `repeat` identical ones that are numbered from `number`."""

    number: int
    pieces: dict[str, Quantity]
    """The quantity of each order, by id."""
    load: Quantity
    surplus: Quantity = 0
    """What tops the load up to the minimum fill."""
    locked: bool = False
    repeat: int = 1


class Progress(NamedTuple):
    """The best plan and bound at one moment of a run."""

    seconds: float
    batches: int
    lower_bound: int


class OpenComponent(NamedTuple):
    """Orders that are linked by chains of compatible pairs, and whose plan is not proven optimal."""

    orders: int
    first_ids: list[str]
    batches: int
    lower_bound: int
    plan_by: str
    bound_by: str
    declined: list[str]
    """The provers that found the component too large."""


class SkippedRow(NamedTuple):
    row: int
    order: str
    reason: str


class Fault(NamedTuple):
    cause: str
    """Such as "over_capacity"."""
    row: int | None
    message: str


@dataclass(frozen=True)
class CheckReport:
    """True if the plan is valid. Prints as `lotpack check` does."""

    faults: list[Fault]
    batches: int
    lower_bound: int | None
    """None unless the plan is valid."""
    text: str = field(repr=False)

    @property
    def valid(self) -> bool:
        return not self.faults

    def __bool__(self) -> bool:
        return self.valid

    def __str__(self) -> str:
        return self.text.rstrip("\n")
