"""Signals, limits on time and work, terminals, and streams that fail."""

import contextlib
import json
import os
import pty
import random
import re
import resource
import signal
import time
from pathlib import Path

import pytest

from program import MILL, PATIENCE, answer, book, capped, checked_count, hard_book, run, write

ENDLESS = ["--time-limit", "none", "--output", "plan.csv", "--json"]


def wait_for(child, file, field, condition):
    """Waits until a field of the child's file under /proc meets the condition."""
    deadline = time.monotonic() + PATIENCE
    while not condition(re.search(rf"{field}:\s*(\w+)", Path(f"/proc/{child.pid}/{file}").read_text())[1]):
        assert child.poll() is None
        assert time.monotonic() < deadline
        time.sleep(0.002)


def wait_until_reading(child):
    wait_for(child, "status", "Threads", lambda count: int(count) > 1)


def on_terminal(start, *words):
    ours, theirs = pty.openpty()
    child = start(*words, stdout=theirs, stderr=theirs, env=os.environ | {"TERM": "xterm"})
    os.close(theirs)
    shown = b""
    with contextlib.suppress(OSError):  # A closed terminal reads as an error.
        while part := os.read(ours, 4096):
            shown += part
    os.close(ours)
    assert child.wait() == 0
    return shown.decode()


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_writes_the_best_plan(start, number):
    flags = hard_book()
    child = start("solve", "orders.csv", *flags, *ENDLESS)
    first = int(re.search(r"batches (\d+)", child.stderr.readline())[1])
    child.send_signal(number)
    summary = json.loads(child.communicate(timeout=PATIENCE)[0])
    assert (child.returncode, summary["stopped_by"]) == (0, "interrupt")
    assert checked_count(flags) == summary["batches"] <= first


def test_a_signal_while_reading_still_gives_a_plan(start):
    flags = hard_book()
    child = start("solve", "-", *flags, *ENDLESS)
    wait_until_reading(child)
    child.send_signal(signal.SIGINT)
    assert "Stopping" in child.stderr.readline()
    summary = json.loads(child.communicate(Path("orders.csv").read_text(), timeout=PATIENCE)[0])
    assert (summary["stopped_by"], summary["batches"]) == ("interrupt", checked_count(flags))


def test_a_second_signal_quits(start, old_plan):
    child = start("solve", "-", "--capacity", 10, *ENDLESS)
    wait_until_reading(child)
    child.send_signal(signal.SIGINT)
    child.stderr.readline()
    time.sleep(0.15)  # Any sooner, it counts as an echo of the first.
    child.send_signal(signal.SIGTERM)
    assert child.wait(PATIENCE) == -signal.SIGTERM


def test_a_work_limit_ends_the_run():
    flags = hard_book()
    summary = answer("solve", "orders.csv", *flags, "--work-limit", 1000000, "--output", "plan.csv")
    assert (summary["stopped_by"], summary["status"]) == ("work_limit", "feasible")
    assert summary["batches"] == checked_count(flags)


def test_a_gap_ends_the_run_and_every_output_says_so():
    flags = [*hard_book(), "--time-limit", "none", "--config", write("gap.toml", 'gap = "20 %"')]
    summary = answer("solve", "orders.csv", *flags, "--output", "plan.json", "--output", "plan.html")
    assert summary["stopped_by"] == json.loads(Path("plan.json").read_text())["stopped_by"] == "gap"
    assert summary["lower_bound"] < summary["batches"] <= 1.2 * summary["lower_bound"]
    assert "within the gap" in run("solve", "orders.csv", *flags).stdout
    assert "within the gap" in Path("plan.html").read_text()
    largest = summary["open_components"][0]
    assert largest["orders"] > 3000 and len(largest["first_ids"]) == 5
    assert largest["lower_bound"] < largest["batches"] and largest["plan_by"] and largest["bound_by"]


def test_the_gap_of_a_cover_is_in_vertices():
    """In batches, the first plan is within this gap already."""
    rng = random.Random(1)
    edges = {tuple(sorted(rng.sample(range(1, 61), 2))) for _ in range(400)}
    graph = write("graph.gr", f"p td 60 {len(edges)}", *(f"{a} {b}" for a, b in edges))
    assert answer("cover", graph, "--gap", "8%", "--work-limit", 0)["stopped_by"] == "work_limit"
    assert answer("cover", graph, "--gap", "100%", "--work-limit", 0)["stopped_by"] == "gap"


def test_reading_counts_against_the_time_limit(start):
    """Left a whole second, the search would reach its work limit first."""
    flags = hard_book()
    child = start("solve", "-", *flags, "--time-limit", 1, "--work-limit", 20000000, "--json")
    wait_until_reading(child)
    time.sleep(1)
    summary = json.loads(child.communicate(Path("orders.csv").read_text(), timeout=PATIENCE)[0])
    assert summary["stopped_by"] == "time_limit"


def test_a_log_gets_a_few_plain_lines():
    lines = run("solve", "orders.csv", *hard_book(), "--time-limit", 1.5, "--json").stderr.splitlines()
    assert 1 <= len(lines) <= 3
    assert all(re.fullmatch(r"time [\d.]+ s +batches \d+ +bound \d+ +gap \d+ \([\d.]+%\)", line) for line in lines)


def test_a_terminal_gets_a_live_line_and_a_short_table(start):
    shown = on_terminal(start, "solve", "orders.csv", *hard_book(), "--time-limit", 0.5)
    progress, _, result = shown.rpartition("\r\x1b[K")
    assert "gap" in progress
    assert "\n" not in progress
    assert 20 < result.count("\n") < 60


def test_a_reader_that_leaves_early_is_no_error(start):
    child = start("solve", book(100000), "--capacity", 1, "--quiet")
    child.stdout.readline()
    child.stdout.close()
    assert (child.wait(PATIENCE), child.stderr.read()) == (0, "")


def test_a_closed_standard_error_does_not_cost_the_plan():
    run("solve", book(3, 4), "--capacity", 5, "--output", "plan.csv", preexec_fn=lambda: os.close(2))
    assert checked_count(["--capacity", "5"]) == 2


@pytest.mark.parametrize("words", [["solve", *MILL], ["solve", *MILL, "--json"], ["--help"]])
def test_a_full_standard_output_exits_4(words):
    with open("/dev/full", "w") as full:
        assert "No space left" in run(*words, stdout=full, code=4).stderr


@pytest.mark.parametrize("kind", ["csv", "json", "xlsx", "html"])
def test_a_failed_write_keeps_the_old_file(kind):
    name = write(f"plan.{kind}", "yesterday")
    done = run("solve", *MILL, "--output", name, preexec_fn=capped(resource.RLIMIT_FSIZE, 500), code=4)
    assert name in done.stderr
    assert (os.listdir(), Path(name).read_text()) == ([name], "yesterday\n")


def test_a_failed_output_does_not_cost_the_others():
    outputs = ["--output", "plan.html", "--output", "plan.csv"]
    run("solve", book(3, 4), "--capacity", 5, *outputs, preexec_fn=capped(resource.RLIMIT_FSIZE, 500), code=4)
    assert checked_count(["--capacity", "5"]) == 2


def test_a_kill_while_writing_keeps_the_old_file(start, old_plan):
    child = start("solve", book(45000000), "--capacity", 1, "--output", old_plan)
    wait_for(child, "io", "wchar", lambda count: int(count) > 100000)
    child.kill()
    assert child.wait() == -signal.SIGKILL
