"""Turns a column of Python values into the cells of the library's table, losing no digit.

NumPy and pandas are never imported here: their values are known by what they can do.
"""

import math
import numbers
import re
import struct
from array import array
from collections.abc import Iterable
from datetime import UTC, date, datetime, timedelta
from decimal import Decimal
from typing import Any, TypeAlias

Cells: TypeAlias = tuple[str, object]
"""A kind and its data, as python/bindings/sources.cpp reads them."""

_EPOCH = datetime(1970, 1, 1)
_NO_TIME = -(2**63)
_PLAIN_NUMBER = re.compile(r"-?(0|[1-9][0-9]*)(\.[0-9]+|/[0-9]+)?")


def is_missing(value: Any) -> bool:
    if value is None or type(value).__name__ in ("NAType", "NaTType", "MaskedConstant"):
        return True
    if isinstance(value, Decimal):
        return value.is_nan()
    return (isinstance(value, numbers.Real) or _is_numpy_time(value)) and bool(value != value)


def to_text(value: Any) -> str:
    """A value as a user would write it. A float is its shortest decimal."""
    if isinstance(value, str):
        return value
    if isinstance(value, bool) or type(value).__name__ in ("bool", "bool_"):
        return "true" if value else "false"
    if type(value).__name__ == "timedelta64":
        value = value.astype("timedelta64[us]").item()
    if isinstance(value, timedelta):
        return f"{Decimal(value // timedelta(microseconds=1)) / 10**6:f}s"
    if (isinstance(value, date) or _is_numpy_time(value)) and not is_missing(value):
        return _time_text(value)
    if isinstance(value, numbers.Integral):
        return str(int(value))
    return str(value).removesuffix(".0") if isinstance(value, numbers.Real) else str(value)


def from_values(values: list[Any]) -> Cells:
    types = set(map(type, values))
    if types <= {str}:
        return "texts", values
    if types == {int} and max(map(abs, values)) < 2**63:
        return "int64", array("q", values)
    if types <= {float, type(None)}:
        return "float64", array("d", [math.nan if value is None else value for value in values])

    values = [value if type(value) is str or not is_missing(value) else None for value in values]
    present = [value for value in values if value is not None]
    if present and all(isinstance(value, date) or _is_numpy_time(value) for value in present):
        return "times", (array("q", map(_microseconds, values)), 10**6)
    texts = ["" if value is None else to_text(value) for value in values]
    # Beside true numbers, "1.250" cannot be a locale's way to write 1250.
    exact = all(_is_number(value) or _is_plain_number(value) for value in present) and any(map(_is_number, present))
    return "numbers" if exact else "texts", texts


def from_array(values: Any) -> Cells:
    """From a NumPy array, with no Python object for a cell where its type allows."""
    kind, size = values.dtype.kind, values.dtype.itemsize
    if hasattr(values, "mask"):
        if kind not in "fmM":
            return from_values(values.tolist())
        values = values.filled(math.nan if kind == "f" else values.dtype.type("NaT"))
    if kind == "f" and size == 2:
        return from_halves(values.tolist())
    if kind == "i" or (kind == "u" and size < 8):
        return "int64", values.astype("int64", order="C", copy=False)
    if kind == "f" and size in (4, 8):
        return f"float{8 * size}", values.astype(f"float{8 * size}", order="C", copy=False)
    if kind == "M":
        unit, per_second = ("ns", 10**9) if values.dtype.name.endswith("[ns]") else ("us", 10**6)
        return "times", (values.astype(f"datetime64[{unit}]", order="C", copy=False).view("int64"), per_second)
    return from_values(list(values) if kind in "fm" else values.tolist())


def from_halves(values: list[float | None]) -> Cells:
    """From floats of 16 bits, each as its shortest decimal: 0.1, and not 0.0999755859375."""
    shortest = {value: _shortest_half(value) for value in set(values) if value is not None and math.isfinite(value)}
    return "float64", array("d", [math.nan if value is None else shortest.get(value, value) for value in values])


def _shortest_half(value: float) -> float:
    largest = 65504
    decimals = (float(f"{value:.{digits}g}") for digits in range(1, 6))
    return next(d for d in decimals if abs(d) <= largest and struct.pack("e", d) == struct.pack("e", value))


def _time_text(moment: Any) -> str:
    """As the library shows a time, so that the two agree on an id."""
    seconds, microseconds = divmod(_microseconds(moment), 10**6)
    nanoseconds = 1000 * microseconds + getattr(moment, "nanosecond", 0)
    text = (_EPOCH + timedelta(seconds=seconds)).isoformat(" ")
    return f"{text}.{nanoseconds:09}".rstrip("0") if nanoseconds else text.removesuffix(" 00:00:00")


def joined_id(parts: Iterable[Any]) -> str:
    """The id that the library makes of a row's cells in the columns of ids."""
    return "_".join("" if is_missing(part) else to_text(part).strip() for part in parts)


def _is_number(value: object) -> bool:
    return isinstance(value, numbers.Real | Decimal) and type(value).__name__ not in ("bool", "timedelta64")


def _is_plain_number(value: object) -> bool:
    return isinstance(value, str) and _PLAIN_NUMBER.fullmatch(value) is not None


def _is_numpy_time(value: object) -> bool:
    return type(value).__name__ == "datetime64"


def _microseconds(moment: Any) -> int:
    if moment is None:
        return _NO_TIME
    if _is_numpy_time(moment):
        return int(moment.astype("datetime64[us]").astype("int64"))
    if not isinstance(moment, datetime):
        moment = datetime(moment.year, moment.month, moment.day)
    elif moment.tzinfo is not None:
        moment = moment.astimezone(UTC).replace(tzinfo=None)
    return int((moment - _EPOCH) // timedelta(microseconds=1))
