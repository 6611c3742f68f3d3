"""The library's table of flags, and the keywords that each function takes from it."""

import difflib
import textwrap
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
WHAT_IF_KEYWORDS = PROBLEM_KEYWORDS | _keywords_of("search")
CHECK_KEYWORDS = PROBLEM_KEYWORDS | _keywords_of("proof")
SOLVE_KEYWORDS = TIDY_KEYWORDS | _keywords_of("search", "restart", "proof")


_DEFAULTS = {
    "capacity": "required, unless vessels are given",
    "orders_per_batch": "2",
    "method": '"auto"',
    "time_limit": "none, with a work limit of about ten seconds",
    "work_limit": "about ten seconds' worth, or none with a time limit",
    "gap": "0%",
    "batch_cost": "1",
    "change_cost": "0",
    "threads": "all cores",
    "seed": "0",
    **dict.fromkeys(
        ["id", "quantity", "sheet", "encoding", "separator", "decimal", "date_order", "header_row"], "detected"
    ),
}


def describe_keywords(keywords: dict[str, str]) -> str:
    """For a docstring."""
    lines = []
    for name, text in keywords.items():
        flag = FLAGS.get(name.replace("_", "-"))
        default = _DEFAULTS.get(name, "False" if flag and flag.kind == "toggle" else "not used")
        sentence = f"{text}. Default: {default}."
        lines.append(textwrap.fill(sentence, 100, initial_indent=f"        {name:18}", subsequent_indent=" " * 26))
    return "\n" + "\n".join(lines)


def check_keywords(function: str, keywords: Iterable[str], known: dict[str, str]) -> None:
    for keyword in keywords:
        if keyword not in known:
            hint = "".join(f"; did you mean '{near}'?" for near in difflib.get_close_matches(keyword, known, 1))
            raise TypeError(f"{function}() got an unexpected keyword argument '{keyword}'{hint}")
