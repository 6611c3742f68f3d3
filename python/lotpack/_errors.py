"""One exception for each exit code with which the command reports an error."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import ClassVar


class Error(Exception):
    """The base of lotpack's errors."""

    __module__ = "lotpack"
    exit_code: ClassVar[int] = 4
    short: Mapping[str | None, int] = MappingProxyType({})
    """Where the vessels are too few: how many more batches each would have to make. One capacity is None."""


class InputError(Error, ValueError):
    """Bad input or usage. Each of `flag`, `file`, `row` and `column` is None where it does not apply."""

    __module__ = "lotpack"
    exit_code = 2

    def __init__(self, message: str, flag: str = "", file: str = "", row: int = 0, column: str = "") -> None:
        super().__init__(message)
        self.flag = flag or None
        self.file = file or None
        self.row = row or None
        self.column = column or None


class InfeasibleError(Error):
    """No plan can exist. The message names the order."""

    __module__ = "lotpack"
    exit_code = 3


class SystemFailure(Error, OSError):
    """Any other failure, such as a full disk."""

    __module__ = "lotpack"


class InputWarning(UserWarning):
    """Something in the input that was planned around, such as an empty cell in a rule's column."""

    __module__ = "lotpack"
