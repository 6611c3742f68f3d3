"""What the page asks about: an order book, its flags, and the tables that those name.

A flag that names a file gives the key of an upload, so no request can have a path opened.
"""

import json
from dataclasses import dataclass

from fastapi import HTTPException, Request

from lotpack import Problem, _core, _keywords, _problem
from lotpack._flags import FLAGS
from lotpack.web._guards import limited_body
from lotpack.web._shelf import Shelf

_MOST_SETTINGS_BYTES = 10**6
_FILE_FLAGS = {flag.name for flag in FLAGS.values() if "path" in flag.kind and flag.topic in ("problem", "restart")}
_PAGE_FLAGS = _FILE_FLAGS | {flag.name for flag in FLAGS.values() if flag.kind in ("value", "toggle")}


@dataclass(frozen=True)
class Question:
    orders: _core.Source
    request: _keywords.Request

    def problem(self, needs_capacity: bool = True) -> Problem:
        return _problem.read_quietly(self.orders, self.request, needs_capacity)

    def problem_fine_enough_for(self, plan: _core.Source) -> Problem:
        """A hand may cut between the digits of the order book."""
        request = _keywords.Request(self.request.flags | {"fit-unit-to": [""]}, self.request.tables | {"": plan})
        return _problem.read_quietly(self.orders, request)

    def has_problem_of(self, other: "Question") -> bool:
        return self.orders is other.orders and self._problem_flags() == other._problem_flags()

    def _problem_flags(self) -> dict[str, list[str]]:
        return {
            name: values for name, values in self.request.flags.items() if FLAGS[name].topic in ("problem", "reading")
        }

    def settings(self) -> str:
        """As a file for the command, with each table under its own name. Plans are no settings."""
        flags = {name: values for name, values in self.request.flags.items() if FLAGS[name].placeholder != "PLAN"}
        for name in flags.keys() & _FILE_FLAGS:
            parts = [text.rpartition("=") for text in flags[name]]
            flags[name] = [column + mark + self.request.tables[key].name() for column, mark, key in parts]
        return _core.write_config(flags)


async def read_request(request: Request, tables: Shelf[_core.Source]) -> _keywords.Request:
    body = await limited_body(request, _MOST_SETTINGS_BYTES, "The settings are too long.")
    named: dict[str, _core.Source] = {}
    try:
        flags: dict[str, list[str]] = json.loads(body)
        for name, values in flags.items():
            if name not in _PAGE_FLAGS:
                raise HTTPException(400, f"The page has no setting {name!a:.80}.")
            if not isinstance(values, list) or not values:
                raise TypeError(name)
            "".join(values).encode()
            for text in values if name in _FILE_FLAGS else []:
                # As the library splits it, so that it fetches no other name.
                key = text.partition("=")[2] if FLAGS[name].kind == "column_and_path" else text
                if tables.get(key) is None:
                    raise HTTPException(400, "A file of the rules is not among those that are kept. Choose it again.")
                named[key] = tables[key]
    except (ValueError, TypeError, AttributeError, RecursionError):
        raise HTTPException(400, "The settings must be a JSON object of lists of text.") from None
    return _keywords.Request(flags, named)
