"""Bad input and usage: the right exit code, the place, what would work, and nothing lost."""

import json
import os
import shlex
from pathlib import Path

import pytest

from program import answer, book, run, write


@pytest.fixture(autouse=True)
def files(own_folder):
    write("orders.csv", "order,quantity,grade", "a,30,x", "b,3,x", "c,4,y")
    write("negative.csv", "order,quantity", "a,30", "b,-3")
    write("words.csv", "order,quantity", "a,30", "b,plenty", "c,4")
    write("pairs.csv", "first,second", "a,b", "a,zed")
    write("typo.toml", "capacty = 20")


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("orders.csv --capacity 20 --same colour", ["orders.csv", "colour", "grade"]),
        ("negative.csv --capacity 20", ["negative.csv", "row 3", "quantity", "-3"]),
        ("words.csv --capacity 20", ["words.csv", "3", "plenty", "--skip-invalid"]),
        ("orders.csv --capacity 20 --pairs pairs.csv", ["pairs.csv", "row 3", "zed"]),
        ("absent.csv --capacity 20", ["absent.csv"]),
        ("orders.csv", ["--capacity"]),
        ("orders.csv --capacity 0", ["capacity", "0"]),
        ("orders.csv --capacity -5", ["capacity", "-5"]),
        ("orders.csv --capacity nan", ["capacity", "nan"]),
        ("orders.csv --capcity 20", ["--capcity", "Did you mean --capacity?"]),
        ("orders.csv -capacity 20", ["Did you mean --capacity?"]),
        ("orders.csv --capacity 20 --time_limit=5", ["Did you mean --time-limit?"]),
        ("orders.csv --capacity 20 -k 3", ["Did you mean --orders-per-batch?"]),
        ("orders.csv --capacity 20 --zzz", ["unknown flag '--zzz'. 'lotpack solve --help'"]),
        ("orders.csv --capacity --whole", ["--capacity needs a value"]),
        ("orders.csv --capacity 20 --min-piece=", ["--min-piece needs a value"]),
        ("orders.csv --capacity 20 --lock ''", ["--lock needs a value"]),
        ("orders.csv --capacity 20 --capacity 30", ["'20'", "'30'"]),
        ("orders.csv --capacity 20 --same grade width", ["'width'", "repeat"]),
        ("orders.csv --capacity 20 --whole=maybe", ["--whole", "maybe"]),
        ("orders.csv --capacity 20 --write-instance d", ["does not take --write-instance"]),
        ("orders.csv --capacity 20 --orders-per-batch 0", ["unlimited"]),
        ("orders.csv --capacity 20 --method best", ["best", "matching"]),
        ("orders.csv --capacity 20 --method interval --orders-per-batch 2", ["interval"]),
        ("orders.csv --capacity 20 --time-limit -1", ["--time-limit", "-1", "none"]),
        ("orders.csv --capacity 20 --time-limit inf", ["--time-limit", "inf"]),
        ("orders.csv --capacity 20 --threads 1.5", ["--threads", "whole number"]),
        ("orders.csv --capacity 20 --seed -1", ["--seed", "-1"]),
        ("orders.csv --capacity 20 --seed 0x10", ["--seed", "0x10"]),
        ("orders.csv --capacity 20 --gap 0.5", ["--gap", "0.5%"]),
        ("orders.csv --capacity 20 --gap=-1%", ["--gap", "percentage"]),
        ("orders.csv --capacity 20 --work-limit 1e19", ["--work-limit", "1e19"]),
        ("orders.csv --config typo.toml", ["typo.toml", "capacty"]),
        ("orders.csv --capacity 20 --output plan.pdf", ["plan.pdf", "xlsx"]),
        ("- --capacity 20 --pairs -", ["standard input"]),
        ("--capacity 20", ["ORDERS is missing"]),
    ],
)
def test_bad_input_exits_2_and_keeps_the_old_output(line, expected, old_plan):
    before = set(os.listdir())
    done = run("solve", "--output", old_plan, *shlex.split(line), code=2)
    assert done.stdout == ""
    assert [text for text in expected if text not in done.stderr] == []
    assert set(os.listdir()) == before


def test_a_mistyped_command_is_corrected():
    assert "Did you mean solve?" in run("slove", "orders.csv", code=2).stderr
    assert "lotpack solve ORDERS" in run(code=2).stderr


def test_an_impossible_problem_exits_3_naming_the_order(old_plan):
    write("orders.csv", "order,quantity", "small,3", "giant,30")
    error = answer("solve", "orders.csv", "--capacity", 20, "--whole", "--output", old_plan, code=3)["error"]
    assert (error["kind"], error["exit"]) == ("infeasible", 3)
    assert "giant" in error["message"]


def test_a_json_error_gives_the_place_and_agrees_with_the_message():
    done = run("solve", "negative.csv", "--capacity", 20, "--json", "--quiet", code=2)
    error = json.loads(done.stdout)["error"]
    assert (error["exit"], error["file"], error["row"], error["column"]) == (2, "negative.csv", 3, "quantity")
    assert error["message"] in done.stderr


def test_a_usage_error_is_json_too_whatever_its_bytes():
    done = run("solve", "orders.csv", os.fsdecode(b'--"\\\x1b[2J\xff'), "--json", code=2)
    assert '--"\\\x1b[2J' in json.loads(done.stdout)["error"]["message"]
    assert "\x1b" not in done.stderr


def test_outputs_are_checked_before_any_reading(start):
    child = start("solve", "-", "--capacity", 20, "--output", "absent/plan.csv")
    assert child.wait(60) == 2
    assert "absent" in child.stderr.read()


def test_the_order_book_is_never_overwritten():
    before = Path(book(1, 2)).read_text()
    run("solve", "orders.csv", "--capacity", 20, "--output", "./orders.csv", code=2)
    assert Path("orders.csv").read_text() == before


def test_quiet_keeps_warnings():
    write("orders.csv", "order,quantity,grade", "a,3,x", "b,3,")
    lines = run("solve", "orders.csv", "--capacity", 20, "--same", "grade", "--quiet").stderr.splitlines()
    assert len(lines) == 1
    assert lines[0].startswith("lotpack: warning:")
    assert "grade" in lines[0]
