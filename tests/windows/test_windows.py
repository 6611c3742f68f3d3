"""What only the programs for Windows do. scripts/test-windows runs this under wine."""

import contextlib
import json
import os
import re
import shutil
import subprocess
import time
from pathlib import Path

import openpyxl
import pytest
from console import Console

from program import MILL, PATIENCE, PROGRAM, ROOT, answer, book, checked_count, hard_book, rows, run, write

SMALL = ["--capacity", "5"]
ENDLESS = ["--time-limit", "none", "--output", "plan.csv"]
CTRL_C = "\x03"


@pytest.fixture(autouse=True)
def own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="session")
def open_in_excel(tmp_path_factory):
    holder = tmp_path_factory.mktemp("holder") / "hold_open.exe"
    subprocess.check_call(["x86_64-w64-mingw32-g++-posix", Path(__file__).with_name("hold_open.cpp"), "-o", holder])

    @contextlib.contextmanager
    def holding(name):
        with subprocess.Popen(["wine", holder, name], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as excel:
            assert excel.stdout.readline().strip() == b"held"
            yield

    return holding


@pytest.mark.parametrize("name", ["lotpack.exe", "lotpack-verify.exe"])
def test_a_program_needs_only_what_windows_has(name):
    headers = subprocess.check_output(["x86_64-w64-mingw32-objdump", "-p", ROOT / "dist" / name], text=True)
    assert {"kernel32", "msvcrt"} == set(re.findall(r"dll name: (\S+)\.dll", headers.lower())) - {"advapi32"}


def test_the_command_prints_the_licences_of_all_that_is_in_it():
    text = run("--licences").stdout
    assert text.startswith((ROOT / "LICENSE").read_text())
    for name in ["Eclipse Public License", "Mozilla Public License", "winpthreads", "GCC RUNTIME LIBRARY EXCEPTION"]:
        assert name in text


def test_the_example_is_solved_into_a_workbook_with_names_in_any_script():
    folder = Path("Łódź 計画 🚚")
    folder.mkdir()
    plan = f"{folder}\\σχέδιο.xlsx"
    assert f"Wrote {plan}\n" in run("solve", *MILL, "--output", plan).stdout
    assert os.listdir(folder) == ["σχέδιο.xlsx"]
    assert openpyxl.load_workbook(folder / "σχέδιο.xlsx").sheetnames
    assert answer("check", *MILL, plan)["batches"] == answer("solve", *MILL)["lower_bound"]


def verify(*words, **options):
    return subprocess.run([PROGRAM.with_name("lotpack-verify"), *words], capture_output=True, text=True, **options)


def test_the_verifier_reads_a_proof_with_a_name_in_any_script():
    proof = "Łódź 証明.proof"
    bound = answer("solve", *MILL, "--proof", proof)["certified_bound"]
    assert (
        verify(proof).stdout.split()[-1] == verify("-", input=Path(proof).read_text()).stdout.split()[-1] == str(bound)
    )
    assert "winpthreads" in verify("--licences").stdout


def test_pipes_carry_bytes_unchanged():
    """In the text mode of Windows, byte 26 ends an input, and a line's end grows."""
    orders = "order,quantity,note\n甲,3,\x1a\nb,2,\n".encode()
    words = [PROGRAM, "solve", "-", *SMALL]
    printed = subprocess.run(words, input=orders, capture_output=True, timeout=PATIENCE).stdout
    assert "甲".encode() in printed and b" b " in printed and b"\r" not in printed


@pytest.mark.parametrize(
    ("encoding", "name"),
    [
        ("cp1250", "Łódź"),
        ("koi8-r", "заказ"),
        ("iso-8859-7", "αβ"),
        ("shift_jis", "表計"),
        ("gb18030", "计划"),
        ("utf-16be", "🚚"),
        ("utf-32le", "🚚"),
    ],
)
def test_code_pages_are_read_with_the_tables_of_windows(encoding, name):
    Path("orders.csv").write_bytes(f"order,quantity\n{name},3".encode(encoding))
    run("solve", "orders.csv", *SMALL, "--encoding", encoding, "--output", "plan.csv")
    assert rows("plan.csv")[0]["order"] == name


@pytest.mark.parametrize(("encoding", "fault"), [("cp1252", "\x81"), ("cp932", "\x81 "), ("utf-16le", "\ud800")])
def test_a_byte_that_the_code_page_lacks_is_found_by_its_line(encoding, fault):
    text = f"order,quantity\na,3\nb{fault},2\nc,1\n"
    Path("orders.csv").write_bytes(text.encode(encoding if "utf" in encoding else "latin1", "surrogatepass"))
    assert answer("solve", "orders.csv", *SMALL, "--encoding", encoding, code=2)["error"]["row"] == 3


@pytest.mark.parametrize("name", ["plan 12:30.csv", "plan|2.csv"])
def test_a_name_that_windows_forbids_is_refused_before_the_search(name):
    assert "no file can have this name" in run("solve", book(3, 4), *SMALL, "--output", name, code=2).stderr


def test_the_order_book_is_safe_under_other_capitals():
    assert "is an input" in run("solve", book(3, 4), *SMALL, "--output", "ORDERS.csv", code=2).stderr


def in_cmd(line):
    """Returns the exit code and the messages."""
    shutil.copy(ROOT / "dist/lotpack.exe", ".")
    pipes = {"stdin": subprocess.DEVNULL, "stdout": subprocess.DEVNULL, "stderr": subprocess.PIPE}
    done = subprocess.run(["wine", "cmd", "/c", line], encoding="utf-8", timeout=PATIENCE, **pipes)
    return done.returncode, done.stderr


def test_the_file_behind_standard_input_is_never_overwritten():
    assert "is an input" in in_cmd(f"lotpack solve - --capacity 5 --output orders.csv < {book(3, 4)}")[1]


def test_a_workbook_needs_a_temporary_folder_and_leaves_it_empty():
    line = f"set TMP=Łódź計画&& lotpack solve {book(3, 4)} --capacity 5 --quiet --output plan.xlsx"
    assert "name another folder in TMP\n" in in_cmd(line)[1]
    Path("Łódź計画").mkdir()
    assert in_cmd(line) == (0, "")
    assert (os.listdir("Łódź計画"), Path("plan.xlsx").exists()) == ([], True)


def test_orders_that_excel_holds_are_read(open_in_excel):
    with open_in_excel(book(3, 4)):
        assert answer("solve", "orders.csv", *SMALL)["batches"] == 2


def test_a_plan_that_excel_holds_is_refused_before_the_search(open_in_excel):
    with open_in_excel(write("plan.csv", "yesterday")):
        assert "Excel. Close it" in run("solve", book(3, 4), *SMALL, "--output", "plan.csv", code=2).stderr
    assert (sorted(os.listdir()), Path("plan.csv").read_text()) == (["orders.csv", "plan.csv"], "yesterday\n")
    run("solve", "orders.csv", *SMALL, "--output", "plan.csv")
    assert checked_count(SMALL) == 2


def test_a_plan_that_excel_opens_during_the_search_costs_neither_plan(open_in_excel):
    flags = hard_book()
    write("plan.csv", "yesterday")
    write("new-plan.csv", "this morning")
    with Console("solve", "orders.csv", *flags, *ENDLESS) as console:
        console.wait_for("gap")
        with open_in_excel("plan.csv"):
            console.press(CTRL_C)
            assert console.finish() == 4
        assert "The new file is new-2-plan.csv" in "".join(console.lines())
    assert [Path(name).read_text() for name in ("plan.csv", "new-plan.csv")] == ["yesterday\n", "this morning\n"]
    assert checked_count(flags, "new-2-plan.csv") > 0
    assert list(Path().glob(".*")) == []


def test_ctrl_c_writes_the_best_plan_and_takes_the_live_line_away():
    flags = hard_book()
    with Console("solve", "orders.csv", *flags, *ENDLESS, "--json", stdout=subprocess.PIPE) as console:
        while console.drawn.count(b"time") < 3:
            assert console.read()
        assert len(console.lines()) == 1
        console.press(CTRL_C)
        assert console.finish() == 0
        summary = json.load(console.child.stdout)
        assert [line[:8] for line in console.lines() if line] == ["Stopping"]
    assert (summary["stopped_by"], summary["batches"]) == ("interrupt", checked_count(flags))


def test_a_second_ctrl_c_quits():
    with Console("solve", "-", *SMALL, *ENDLESS, stdin=subprocess.PIPE) as console:
        # More than a pipe holds, so that this returns only once the program reads.
        console.child.stdin.write(b"a,1\n" * 100_000)
        console.press(CTRL_C)
        console.wait_for("Stopping")
        time.sleep(0.15)  # Any sooner, it counts as an echo of the first.
        console.press(CTRL_C)
        console.finish()
    assert os.listdir() == []


def test_a_console_shows_any_script_however_long_the_text():
    """The output goes in blocks, and one ends inside a letter."""
    names = [f"{'ऋ' * 30}{number}" for number in range(900)]
    write("orders.csv", "order,quantity", *(f"{name},5" for name in names))
    with Console("solve", "orders.csv", *SMALL, "--output", "-", "--quiet") as console:
        assert console.finish() == 0
        assert sorted(re.findall(r",(\D+\d+),5\b", "\n".join(console.lines()))) == sorted(names)


def test_a_double_click_leaves_the_help_on_the_screen():
    with Console() as console:
        console.wait_for("Enter closes this window")
        assert console.child.poll() is None
        console.answer("\r")
        assert console.finish() == 2
