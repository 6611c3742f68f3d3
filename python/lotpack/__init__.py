"""Batch consolidation: the fewest batches, with a proof.

>>> import lotpack
>>> len(lotpack.solve({"a": 30, "b": 3, "c": 4}, capacity=20).plan)
2
"""

from lotpack import _core
from lotpack._commands import check, explain, solve, tidy, what_if
from lotpack._errors import Error, InfeasibleError, InputError, InputWarning, SystemFailure
from lotpack._inspect import ColumnFacts, Inspection, RowRange, inspect
from lotpack._plan import Plan
from lotpack._problem import Problem
from lotpack._records import (
    Batch,
    BoundReason,
    CheckReport,
    Fault,
    OpenComponent,
    Outcome,
    Progress,
    Quantity,
    SkippedRow,
    WhatIf,
)
from lotpack._result import Result

__version__: str = _core.version

__all__ = [
    "Batch",
    "BoundReason",
    "CheckReport",
    "ColumnFacts",
    "Error",
    "Fault",
    "InfeasibleError",
    "InputError",
    "InputWarning",
    "Inspection",
    "OpenComponent",
    "Outcome",
    "Plan",
    "Problem",
    "Progress",
    "Quantity",
    "Result",
    "RowRange",
    "SkippedRow",
    "SystemFailure",
    "WhatIf",
    "__version__",
    "check",
    "explain",
    "inspect",
    "solve",
    "tidy",
    "what_if",
]
