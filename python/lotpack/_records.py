"""The small values that lotpack returns."""

from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

# All quantities of one problem have one type: the first of these that holds them exactly. A type
# checker cannot know that, and would refuse to add two members of the union.
if TYPE_CHECKING:
    Quantity: TypeAlias = Any
else:
    Quantity = int | Decimal | Fraction


def exact_number(text: object) -> Quantity:
    """None stays None."""
    if text is None or isinstance(text, int | Decimal):
        return text
    return Fraction(str(text)) if "/" in str(text) else Decimal(str(text)) if "." in str(text) else int(str(text))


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
    vessel: str | None = field(default=None, repr=False)
    fill: float = field(default=0.0, repr=False, compare=False)
    """The load as a share of its vessel's capacity, from 0 to 1."""
    units: dict[str, int] = field(default_factory=dict, repr=False, compare=False)
    """With `units`, those of each order."""
    limits: dict[str, float] = field(default_factory=dict, repr=False, compare=False)
    """With `limit`, what the batch holds of each column."""
    cost: Quantity = field(default=None, repr=False, compare=False)
    """Of one such batch, where the result has a cost."""


# Version 0.1 pickled only the first six fields. In the class, Python 3.11's dataclass would replace this.
setattr(Batch, "__setstate__", lambda batch, state: Batch.__init__(batch, *state))  # noqa: B010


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
    cost: Quantity = None
    cost_bound: Quantity = None


@dataclass(frozen=True)
class BoundReason:
    """Why some orders need so many batches, or cost so much, in every plan. Prints as its sentence."""

    cause: str
    """Such as "volume" or "apart"."""
    text: str
    orders: list[str] = field(repr=False)
    batches: int
    """No plan has these orders in fewer batches."""
    cost: Quantity
    """Where the result has a cost: no plan pays less for their batches, and for what it leaves of them."""
    dearest: list[str]
    """Where the search proved more than the cause shows: the orders that are dearest to serve for their size."""

    def __str__(self) -> str:
        return self.text


class SkippedRow(NamedTuple):
    row: int
    order: str
    reason: str


class Fault(NamedTuple):
    cause: str
    """Such as "over_capacity"."""
    row: int | None
    message: str


class Outcome(NamedTuple):
    """The problem without one rule. The costs are None without vessels."""

    rule: str
    batches: int
    lower_bound: int
    cost: Quantity = None
    cost_bound: Quantity = None


@dataclass(frozen=True)
class WhatIf:
    """What each rule costs. Prints as `lotpack what-if` does."""

    batches: int
    lower_bound: int
    without: list[Outcome]
    """The largest saving first."""
    text: str = field(repr=False)
    cost: Quantity = None
    cost_bound: Quantity = None
    left: Quantity = field(default=None, repr=False)
    """Where orders may be left: how much is."""
    left_without: dict[str, Quantity] = field(default_factory=dict, repr=False)
    """The same without each rule."""

    def __str__(self) -> str:
        return self.text.rstrip("\n")


@dataclass(frozen=True)
class CheckReport:
    """True if the plan is valid. Prints as `lotpack check` does."""

    faults: list[Fault]
    batches: int
    lower_bound: int | None
    """None unless the plan is valid."""
    text: str = field(repr=False)
    cost: Quantity = field(default=None, repr=False)
    """With vessels, if the plan is valid. So is `cost_bound`."""
    cost_bound: Quantity = field(default=None, repr=False)
    left: Quantity = field(default=None, repr=False)
    """Where orders may be left: how much a valid plan leaves."""

    @property
    def valid(self) -> bool:
        return not self.faults

    def __bool__(self) -> bool:
        return self.valid

    def __str__(self) -> str:
        return self.text.rstrip("\n")
