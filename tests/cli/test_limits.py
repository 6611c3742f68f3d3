"""Input past a limit is refused by name, under caps on memory and on processor time."""

import resource
import zipfile
import zlib
from pathlib import Path

import pytest

from program import MILL, answer, book, capped, run, write

MEGABYTE = 1 << 20


def refusal(*words, code=2, memory=1024 * MEGABYTE):
    def caps():
        capped(resource.RLIMIT_AS, memory)()
        capped(resource.RLIMIT_CPU, 20)()

    return run("solve", *words, "--capacity", 1, "--threads", 2, preexec_fn=caps, code=code).stderr


def swollen_workbook(honest):
    """A few megabytes that unzip to five gigabytes, and may understate that."""
    run("solve", book(1), "--capacity", 1, "--output", "small.xlsx")
    packer = zlib.compressobj(wbits=-15)
    head = packer.compress(b"<worksheet><sheetData>") + packer.flush(zlib.Z_FULL_FLUSH)
    block = packer.compress(b" " * MEGABYTE) + packer.flush(zlib.Z_FULL_FLUSH)
    swollen = head + block * 5000 + packer.flush()
    with zipfile.ZipFile("small.xlsx") as small, zipfile.ZipFile("orders.xlsx", "w") as large:
        for name in small.namelist():
            if name.endswith("/sheet1.xml"):
                large.writestr(name, swollen)
                large.getinfo(name).compress_type = zipfile.ZIP_DEFLATED
                large.getinfo(name).file_size = 5000 * MEGABYTE if honest else MEGABYTE
            else:
                large.writestr(name, small.read(name))
    return "orders.xlsx"


def test_too_many_orders():
    Path("orders.csv").write_bytes(b"quantity\n" + b"1\n" * 20_000_001)
    assert "20 million" in refusal("orders.csv")


def test_too_large_a_file():
    with open(book(1), "a") as file:
        file.truncate(5000 * MEGABYTE)
    assert "4 GB" in refusal("orders.csv")


def test_too_large_after_unzipping():
    assert "4 GB" in refusal(swollen_workbook(honest=True))


def test_a_zip_that_understates_its_size():
    assert "orders.xlsx" in refusal(swollen_workbook(honest=False))


def test_too_large_a_cell():
    assert "64 KB" in refusal(write("orders.csv", "order,quantity", "x" * 70000 + ",1"))


def test_too_deep_json():
    assert "64" in refusal(write("orders.json", '[{"quantity": 1, "note": ' + "[" * 100000))


@pytest.mark.parametrize(("quantity", "name"), [(10**15, "plan.csv"), (2000000, "plan.xlsx")])
def test_too_many_rows_unless_compact(quantity, name):
    assert "--compact" in refusal(book(quantity), "--output", name)
    assert not Path(name).exists()
    assert answer("solve", "orders.csv", "--capacity", 1, "--output", name, "--compact")["batches"] == quantity


def test_too_long_a_table():
    assert "--compact" in refusal(book(10**15))


def test_running_out_of_memory_exits_4(old_plan):
    Path("orders.csv").write_bytes(b"quantity\n" + b"1\n" * 19_000_000)
    assert "out of memory" in refusal("orders.csv", "--output", old_plan, code=4, memory=200 * MEGABYTE)


@pytest.mark.parametrize("stack", [1500 * MEGABYTE, 600 * MEGABYTE])
def test_no_memory_for_a_thread_is_named(stack):
    """Each thread's stack is as large as the limit, so the first or the second finds no room."""

    def caps():
        capped(resource.RLIMIT_STACK, stack)()
        capped(resource.RLIMIT_AS, 1024 * MEGABYTE)()

    assert "out of memory" in run("solve", *MILL, "--threads", 4, preexec_fn=caps, code=4).stderr
