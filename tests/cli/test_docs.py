"""Runs the `console` blocks of the manual, each page in a new folder, and compares their output.

A line of `...` stands for any lines. With LOTPACK_UPDATE_DOCS=1, output that differs is rewritten.
"""

import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

from program import PATIENCE, PROGRAM, ROOT

PAGES = [
    ROOT / "README.md",
    ROOT / "CONTRIBUTING.md",
    *sorted(ROOT.glob("*/README.md")),
    *sorted(ROOT.glob("docs/*.md")),
]
RUNNABLE = [
    "README.md",
    "docs/cli.md",
    "docs/depot.md",
    "docs/model.md",
    "docs/order-books.md",
    "docs/proofs.md",
    "docs/reasons.md",
    "docs/replanning.md",
]
BLOCK = re.compile(r"(?<=^```console\n).*?(?=^```)", re.M | re.S)
STEP = re.compile(r"^\$ ((?:.*\\\n)*.*\n)((?:(?!\$ ).*\n)*)", re.M)
PROGRESS = re.compile(r"^time [\d.]+ s .*\n", re.M)


def output_of(command):
    """As a terminal is left showing it: with warnings, and without progress."""
    path = f"{PROGRAM.parent}{os.pathsep}{os.environ['PATH']}"
    pipes = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
    done = subprocess.run(["bash", "-c", command], env=os.environ | {"PATH": path}, timeout=PATIENCE, **pipes)
    assert done.returncode >= 0
    return PROGRESS.sub("", done.stdout.decode())


def true_step(step):
    command, shown = step.groups()
    pattern = "".join(r"(?:.*\n)*" if line == "...\n" else re.escape(line) for line in shown.splitlines(True))
    printed = output_of(command)
    return step[0] if re.fullmatch(pattern, printed) else f"$ {command}{printed}"


@pytest.mark.parametrize("name", RUNNABLE)
def test_commands_print_what_the_page_shows(name):
    shutil.copytree(ROOT / "examples", "examples")
    Path("build").mkdir()
    Path("build/release").symlink_to(PROGRAM.parent)
    page = (ROOT / name).read_text()
    assert BLOCK.search(page)
    true_page = BLOCK.sub(lambda block: STEP.sub(true_step, block[0]), page)
    if os.environ.get("LOTPACK_UPDATE_DOCS"):
        (ROOT / name).write_text(true_page)
    else:
        assert page == true_page, "if the change is meant, run this test with LOTPACK_UPDATE_DOCS=1"


def test_the_readme_shows_the_command_that_quickstart_ends_with():
    command = (ROOT / "scripts/quickstart").read_text().partition("set -x\n")[2]
    assert f"$ {command}" in (ROOT / "README.md").read_text()


def test_the_readme_lists_every_page():
    readme = (ROOT / "README.md").read_text()
    assert [page.name for page in ROOT.glob("docs/*.md") if f"(docs/{page.name})" not in readme] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_links_lead_to_files(page):
    prose = re.sub(r"```.*?```|`[^`\n]*`", "", page.read_text(), flags=re.S)
    targets = re.findall(r"\]\((?!\w+:)([^)#\s]+)", prose)
    assert [target for target in targets if not (page.parent / target).exists()] == []
