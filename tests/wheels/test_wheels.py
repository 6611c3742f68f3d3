"""Each wheel of dist/, as its user installs it. scripts/test-wheels runs this."""

import json
import re
import subprocess
import sys
import zipfile
from pathlib import Path

import openpyxl
import pytest

ROOT = Path(__file__).resolve().parents[2]
EXAMPLES = ROOT / "examples"
WHEELS = sorted(ROOT.glob("dist/*.whl"))
assert WHEELS, "run scripts/build-wheel or scripts/build-windows first"
each_wheel = pytest.mark.parametrize("wheel", WHEELS, ids=lambda wheel: wheel.name)
PLAN = Path("Łódź 計画/σχέδιο.xlsx")
LIBRARIES = {"clp", "coinutils", "expat", "fmtlib", "libxlsxwriter", "libzip", "uchardet", "utf8proc", "zlib"}


def output_of(*words):
    done = subprocess.run(words, stdin=subprocess.DEVNULL, capture_output=True, encoding="utf-8", timeout=300)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def is_for_windows(wheel):
    return wheel.stem.endswith("win_amd64")


def new_python(wheel):
    """Of a new environment, made from the Python that the wheel was built for."""
    version = re.search(r"-cp3(\d+)-", wheel.name)[1]
    if is_for_windows(wheel):
        output_of("wine", ROOT / f"build/tools/python-windows-3.{version}/python.exe", "-m", "venv", "env")
        return ["wine", "env/Scripts/python.exe"]
    output_of(ROOT / f"build/tools/python-linux-3.{version}/bin/python3", "-m", "venv", "env")
    return ["env/bin/python"]


def program(wheel, prefix, name):
    return ["wine", f"{prefix}/Scripts/{name}.exe"] if is_for_windows(wheel) else [f"{prefix}/bin/{name}"]


def batches_by_command(wheel, prefix, command, *words):
    example = [EXAMPLES / "orders.csv", "--config", EXAMPLES / "mill.toml", "--json"]
    return json.loads(output_of(*program(wheel, prefix, "lotpack"), command, *example, *words))["batches"]


@pytest.fixture(autouse=True)
def own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    PLAN.parent.mkdir()


@each_wheel
def test_the_package_and_the_programs_solve_the_example_wherever_pip_puts_them(wheel):
    python = new_python(wheel)
    install = [*python, "-m", "pip", "install", "--no-index", "--no-compile", wheel]
    output_of(*install, "--prefix", "elsewhere")
    fewest = batches_by_command(wheel, "elsewhere", "solve", "--proof", "plan.proof")
    assert int(output_of(*program(wheel, "elsewhere", "lotpack-verify"), "plan.proof").split()[-1]) == fewest

    output_of(*install)
    assert int(output_of(*python, Path(__file__).with_name("try_package.py"), EXAMPLES, PLAN)) == fewest
    assert openpyxl.load_workbook(PLAN).sheetnames
    assert batches_by_command(wheel, "env", "check", PLAN) == fewest


@each_wheel
def test_a_wheel_needs_no_library_but_the_systems_own(wheel):
    if is_for_windows(wheel):
        zipfile.ZipFile(wheel).extractall()
        headers = output_of("x86_64-w64-mingw32-objdump", "-p", *Path().rglob("*.pyd"))
        python = "python3" if "-abi3-" in wheel.name else "python311"
        assert set(re.findall(r"dll name: (\S+)\.dll", headers.lower())) - {"advapi32"} == {
            "kernel32",
            "msvcrt",
            python,
        }
    else:
        report = " ".join(output_of(sys.executable, "-m", "auditwheel", "show", wheel).split())
        assert int(re.search(r'the following platform tag: "manylinux_2_(\d+)_x86_64"', report)[1]) <= 17


@each_wheel
def test_a_wheel_carries_the_licences_of_what_is_in_it(wheel):
    archive = zipfile.ZipFile(wheel)
    licences = {Path(name).stem: archive.read(name) for name in archive.namelist() if "/licenses/bundled/" in name}
    for name in {*LIBRARIES, "nanobind", "robin-map", "runtime-gcc"}:
        assert b"copyright" in licences[name].lower()
