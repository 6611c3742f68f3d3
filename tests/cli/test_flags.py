"""What is written by hand for each flag agrees with the table in src/io/config/flags.cpp."""

import ast
import re

import pytest

from program import ROOT, run

COMMAND_ONLY = {"json", "quiet", "help", "request"}


def flags_of(command):
    """Each flag's name, with what the help calls its value."""
    return dict(re.findall(r"^  --([a-z-]+) ?(\S*)", run(command, "--help").stdout, re.M))


def typed_keywords(name):
    module = ast.parse((ROOT / "python/lotpack/_keywords.py").read_text())
    [found] = (node for node in module.body if isinstance(node, ast.ClassDef) and node.name == name)
    own = {field.target.id.replace("_", "-") for field in found.body if isinstance(field, ast.AnnAssign)}
    return own.union(*(typed_keywords(base.id) for base in found.bases if base.id != "TypedDict"))


def test_every_flag_is_documented():
    commands = set(re.findall(r"^  lotpack ([a-z-]+) [A-Z]", run("--help").stdout, re.M))
    flags = {flag for command in commands for flag in flags_of(command)}
    assert {"capacity", "write-instance"} <= flags
    assert flags - set(re.findall(r"`--([a-z-]+)", (ROOT / "docs/cli.md").read_text())) == set()


@pytest.mark.parametrize(
    ("command", "name"), [("check", "CheckKeywords"), ("tidy", "TidyKeywords"), ("solve", "SolveKeywords")]
)
def test_every_flag_has_a_type_in_python(command, name):
    assert typed_keywords(name) == flags_of(command).keys() - COMMAND_ONLY


def test_every_flag_has_a_label_on_the_page():
    """The page makes a field for each flag, but under the flag's own name if it knows no better."""
    labelled = set()
    for file, table in [("labels.js", "LABELS"), ("rules.js", "RULE_KINDS")]:
        entries = (ROOT / "page/desk" / file).read_text().partition(f"const {table}")[2].partition("\n};")[0]
        labelled |= set(re.findall(r'^  "?([a-z-]+)"?: ', entries, re.M))
    assert labelled == flags_of("solve").keys() - COMMAND_ONLY - {"config", "output", "proof"}
