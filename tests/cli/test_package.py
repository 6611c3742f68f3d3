"""What `cmake --install` and CPack give, used from an empty folder."""

import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

from program import PROGRAM, ROOT, run

VERSION = re.search(r"project\(lotpack VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[1]
COMMANDS = ["solve", "check", "tidy", "explain", "cover"]


def shell(*words, **options):
    done = subprocess.run(list(map(str, words)), capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def flags_of(command):
    return set(re.findall(r"^  (--[a-z-]+)", run(command, "--help").stdout, re.M))


def solves_the_example(prefix):
    examples = prefix / "share/doc/lotpack/examples"
    command = [prefix / "bin/lotpack", "solve", examples / "orders.csv", "--config", examples / "mill.toml", "--json"]
    return '"optimal"' in shell(*command)


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    folder = tmp_path_factory.mktemp("prefix")
    shell("cmake", "--install", PROGRAM.parent, "--prefix", folder)
    return folder


def test_the_installed_program_solves_the_example(prefix):
    assert solves_the_example(prefix)
    assert shell(prefix / "bin/lotpack", "--version") == f"lotpack {VERSION}\n"


def test_programs_written_against_the_release_still_build_and_pass(prefix):
    shell("cmake", "-S", ROOT / "tests/released", "-B", "build", "-G", "Ninja", f"-DCMAKE_PREFIX_PATH={prefix}")
    shell("cmake", "--build", "build")
    assert shell("build/api") == "ok\n"
    assert shell("build/loads") == "ok\n"


def test_a_consumer_builds_and_prints_what_the_docs_show(prefix):
    shell("cmake", "-S", ROOT / "examples/cpp", "-B", "build", "-G", "Ninja", f"-DCMAKE_PREFIX_PATH={prefix}")
    shell("cmake", "--build", "build")
    page = (ROOT / "docs/cpp.md").read_text()
    assert f"```text\n{shell('build/plan_heats')}```" in page
    assert (ROOT / "examples/cpp/main.cpp").read_text() in page


def test_the_man_page_has_every_flag(prefix):
    page = prefix / "share/man/man1/lotpack.1"
    text = shell("man", "--local-file", page, env=os.environ | {"LC_ALL": "C"})
    assert f"lotpack {VERSION}" in text
    assert set(re.findall(r"^ {7}(--[a-z-]+)", text, re.M)) == set.union(*map(flags_of, COMMANDS))


def test_completion_offers_commands_flags_values_and_files(prefix):
    def offers(*words):
        script = 'source "$0"; COMP_WORDS=(lotpack "$@"); COMP_CWORD=$#; _lotpack; printf "%s\\n" "${COMPREPLY[@]}"'
        return set(shell("bash", "-c", script, prefix / "share/bash-completion/completions/lotpack", *words).split())

    Path("monday.csv").touch()
    assert offers("c") == {"check", "cover"}
    assert offers("solve", "--method", "m") == {"matching"}
    assert offers("solve", "m") == offers("solve", "--lock", "m") == {"monday.csv"}
    assert offers("solve", "--capacity", "") == set()
    for command in COMMANDS:
        assert offers(command, "--") == flags_of(command)


@pytest.mark.skipif(not shutil.which("dpkg-shlibdeps"), reason="needs Debian's packaging tools")
def test_the_deb_declares_its_libraries_and_solves_the_example():
    shell("cpack", "--config", PROGRAM.parent / "CPackConfig.cmake", "-B", Path.cwd())
    [package] = Path().glob("*.deb")
    assert shell("dpkg-deb", "--field", package, "Version").strip() == VERSION
    assert "coinor-libclp1" in shell("dpkg-deb", "--field", package, "Depends")
    shell("dpkg-deb", "--extract", package, "unpacked")
    assert solves_the_example(Path("unpacked/usr"))
    assert Path("unpacked/usr/share/man/man1/lotpack.1").exists()
    assert Path("unpacked/usr/share/bash-completion/completions/lotpack").exists()
