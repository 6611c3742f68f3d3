"""The library's table of flags, and the keywords that each function takes from it."""

import difflib
from collections.abc import Iterable
from typing import NamedTuple

from lotpack import _core


class Flag(NamedTuple):
    name: str
    kind: str
    repeats: bool
    topic: str
    placeholder: str
    help: str


FLAGS = {row[0]: Flag(*row) for row in _core.known_flags()}


def _keywords_of(*topics: str) -> dict[str, str]:
    return {flag.name.replace("-", "_"): flag.help for flag in FLAGS.values() if flag.topic in topics}


# Each keyword, with its help.
PROBLEM_KEYWORDS = _keywords_of("problem", "reading") | {"config": "a TOML file of flags; keywords win over it"}
TIDY_KEYWORDS = PROBLEM_KEYWORDS | _keywords_of("output")
SOLVE_KEYWORDS = TIDY_KEYWORDS | _keywords_of("search", "restart")


def check_keywords(function: str, keywords: Iterable[str], known: dict[str, str]) -> None:
    for keyword in keywords:
        if keyword not in known:
            hint = "".join(f"; did you mean '{near}'?" for near in difflib.get_close_matches(keyword, known, 1))
            raise TypeError(f"{function}() got an unexpected keyword argument '{keyword}'{hint}")
