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
    write(folder / "쌍.csv", "first,second", "Ωμέγα,b")
    words = [orders, "--config", write(folder / "設定.toml", "capacity = 5", 'pairs = "쌍.csv"'), "--same", "品種"]
    assert "σχέδιο.xlsx" in run("solve", *words, "--output", folder / "σχέδιο.xlsx").stdout
    run("check", *words, folder / "σχέδιο.xlsx")
    cells = [cell for sheet in openpyxl.load_workbook(folder / "σχέδιο.xlsx") for row in sheet.values for cell in row]
    assert "Ωμέγα" in cells and "заказы.csv" in str(cells)
    assert len(os.listdir(folder)) == 4

    run("cover", write("граф.gr", "p td 2 1", "1 2"), "--write-instance", "例")
    assert Path("例/orders.csv").exists()
    request = write("요청.json", '{"orders": [{"order": "a", "quantity": 3}]}')
    run("solve", "--request", request, "--vessels", write("船.csv", "vessel,capacity", "van,5"))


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
