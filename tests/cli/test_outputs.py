"""What writing a plan does to the file that was there, and to the folders around it."""

import os
import stat
from pathlib import Path

import openpyxl

from program import MILL, book, checked_count, run, write

SMALL = ["--capacity", "5"]


def test_names_may_be_in_any_script():
    folder = Path("Łódź 計画 🚚")
    folder.mkdir()
    orders = write(folder / "заказы.csv", "order,quantity,品種", "Ωμέγα,3,甲", "b,2,甲")
    done = run("solve", orders, *SMALL, "--same", "品種", "--output", folder / "σχέδιο.xlsx")
    assert "σχέδιο.xlsx" in done.stdout
    assert any("Ωμέγα" in row for sheet in openpyxl.load_workbook(folder / "σχέδιο.xlsx") for row in sheet.values)
    assert sorted(os.listdir(folder)) == ["σχέδιο.xlsx", "заказы.csv"]


def test_a_replaced_file_keeps_its_mode():
    Path(write("plan.csv", "yesterday")).chmod(0o606)
    run("solve", book(3, 4), *SMALL, "--output", "plan.csv")
    assert (checked_count(SMALL), stat.S_IMODE(os.stat("plan.csv").st_mode)) == (2, 0o606)


def test_a_link_stays_a_link():
    Path("today.csv").symlink_to("plan.csv")
    run("solve", book(3, 4), *SMALL, "--output", "today.csv")
    assert (checked_count(SMALL), Path("today.csv").is_symlink()) == (2, True)


def test_a_named_pipe_is_written_in_place(start):
    os.mkfifo("plan.csv")
    child = start("solve", book(3, 4), *SMALL, "--output", "plan.csv")
    assert "o1" in Path("plan.csv").read_text()
    assert (child.wait(), Path("plan.csv").is_fifo()) == (0, True)


def test_the_file_behind_standard_input_is_never_overwritten(start):
    with open(book(3, 4)) as orders:
        child = start("solve", "-", *SMALL, "--output", "orders.csv", stdin=orders)
        assert "is an input" in child.stderr.read()


def test_a_workbook_needs_a_temporary_folder_and_leaves_it_empty():
    spare = Path("spare").resolve()
    words, variables = ["solve", *MILL, "--output", "plan.xlsx"], os.environ | {"TMPDIR": str(spare)}
    assert "TMPDIR" in run(*words, env=variables, code=4).stderr
    assert os.listdir() == []
    spare.mkdir()
    run(*words, env=variables)
    assert os.listdir(spare) == []
