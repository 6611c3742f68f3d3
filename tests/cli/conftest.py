import subprocess
from pathlib import Path

import pytest

from program import PROGRAM


@pytest.fixture(autouse=True)
def own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def old_plan(own_folder):
    """An existing output, which the test must leave as it was."""
    path = Path("plan.csv")
    path.write_text("yesterday\n")
    yield path
    assert path.read_text() == "yesterday\n"


@pytest.fixture
def start():
    """Starts the program without waiting, and ends it if the test does not."""
    children = []

    def start(*words, **options):
        pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
        children.append(subprocess.Popen([PROGRAM, *map(str, words)], encoding="utf-8", **pipes | options))
        return children[-1]

    yield start
    for child in children:
        child.kill()
        child.wait()
