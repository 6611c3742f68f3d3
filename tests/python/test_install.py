"""What an installed wheel holds, and the examples in the docs."""

import doctest
import json
import re
import shutil
import subprocess
import sys
from importlib import metadata
from pathlib import Path

import pytest
from support import CHECKOUT, EXAMPLE, MILL, command

import lotpack

PACKAGE = Path(lotpack.__file__).parent
BLOCK = re.compile(r"^```(?:python|pycon)\n(.*?)^```", re.MULTILINE | re.DOTALL)
PAGES = [page for page in [CHECKOUT / "README.md", *CHECKOUT.glob("docs/*.md")] if BLOCK.search(page.read_text())]


def test_there_is_one_version():
    assert lotpack.__version__ == metadata.version("lotpack") == command("--version").stdout.split()[-1]


def test_the_command_solves_the_example_from_an_empty_folder(tmp_path, example):
    ran = command("solve", EXAMPLE, "--config", MILL, "--work-limit", "1000000", "--json", cwd=tmp_path)
    assert json.loads(ran.stdout)["batches"] == example.batches


@pytest.mark.parametrize("name", ["api.py", "loads.py"])
def test_a_program_written_against_the_release_still_passes(name):
    words = [sys.executable, CHECKOUT / "tests/released" / name]
    ran = subprocess.run(words, capture_output=True, text=True, timeout=600)
    assert (ran.returncode, ran.stdout) == (0, "ok\n"), ran.stderr


def test_the_stubs_name_all_that_the_module_has():
    assert (PACKAGE / "py.typed").exists()
    stub = (PACKAGE / "_core.pyi").read_text()
    members = vars(lotpack._core)
    names = {*members, *(name for kind in members.values() if isinstance(kind, type) for name in vars(kind))}
    stated = set(re.findall(r"^ *(?:def |class |(?=version:))(\w+)", stub, re.MULTILINE))
    assert {name for name in stated if name[0] != "_"} == {name for name in names if name[0] != "_"}


@pytest.mark.parametrize("document", PAGES, ids=lambda page: page.name)
def test_the_examples_in_the_docs_run(document, tmp_path, monkeypatch):
    shutil.copytree(CHECKOUT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    names = {}
    for block in BLOCK.findall(document.read_text()):
        if block.startswith(">>>"):
            session = doctest.DocTestParser().get_doctest(block, names, document.name, None, 0)
            assert doctest.DocTestRunner().run(session, clear_globs=False).failed == 0
            names = session.globs
        else:
            exec(block, names)
