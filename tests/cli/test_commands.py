import itertools
import os
import random
import re
from pathlib import Path

import pytest

import instances
import public
from program import MILL, ROOT, answer, book, checked_count, rows, run, write


def test_json_is_one_object_with_the_promised_fields():
    summary = answer("solve", book(30, 3, 4), "--capacity", 20)
    promised = {"format": 1, "batches": 2, "lower_bound": 2, "status": "optimal", "stopped_by": "finished"}
    promised |= {"method": "auto", "orders": 3, "unconsolidated": 4}
    assert {key: summary[key] for key in promised} == promised
    assert summary["seconds"].keys() == {"read", "solve", "write"}
    assert "constructed" not in summary


def test_json_has_the_history_of_plan_and_bound():
    summary = answer("solve", *MILL)
    first, *_, last = summary["history"]
    assert first["batches"] > last["batches"] == summary["batches"] == last["lower_bound"]


def test_standard_input_gives_a_table_and_a_summary():
    out = run("solve", "-", "--capacity", 20, input="order,quantity\nfirst,30\nsecond,3\n").stdout
    assert re.search(r"second +3\n", out)
    assert "optimal" in out.lower()


def test_the_table_aligns_wide_letters_and_rounds_fills_down():
    orders = "order,quantity,grade\na漢字,0.39,w\nb,0.01,x\nc,99.99,y\nd,100,z\n"
    out = run("solve", "-", "--capacity", 100, "--same", "grade", input=orders).stdout
    assert [line[len("batch  ") :] for line in out.splitlines()[:5]] == [
        "order  quantity  batch load  batch fill  grade  piece",
        "a漢字      0.39        0.39        0.3%  w",
        "b          0.01        0.01        0.0%  x",
        "c         99.99       99.99       99.9%  y",
        "d        100         100         100.0%  z",
    ]


def test_every_format_is_written_and_reads_back():
    names = [f"plan.{kind}" for kind in ("csv", "json", "xlsx", "html")]
    batches = answer("solve", *MILL, *(f"--output={name}" for name in names))["batches"]
    assert sorted(os.listdir()) == sorted(names)
    for name in names[:3]:
        assert answer("check", *MILL, name)["batches"] == batches
        assert answer("tidy", *MILL, name)["batches"] == batches
        assert answer("solve", *MILL, "--start-from", name)["changed"] == 0


def test_the_command_line_wins_over_the_config():
    book(6, 6, 6)
    flags = ["orders.csv", "--config", write("mill.toml", "capacity = 10", "whole = true", "seed = 3")]
    assert answer("solve", *flags)["batches"] == 3
    assert answer("solve", *flags, "--whole=false")["batches"] == 2
    assert answer("solve", *flags, "--capacity", 12)["batches"] == 2


def test_a_command_takes_from_the_config_only_what_it_knows():
    config = write("mill.toml", "capacity = 10", "time-limit = 60", 'output = ["plan.csv"]', "json = true")
    run("solve", book(6, 6, 6), "--config", config)
    assert run("check", "orders.csv", "plan.csv", "--config", config).stdout.startswith("{")
    assert '"error"' in run("check", "orders.csv", "absent.csv", "--config", config, code=2).stdout


def test_check_lists_every_fault_with_its_row():
    plan = write("plan.csv", "batch,order,quantity", "1,o0,6", "1,o1,6", "2,zed,1")
    faults = answer("check", book(6, 6, 6), plan, "--capacity", 10, code=1)["faults"]
    assert {fault["cause"] for fault in faults} == {"over_capacity", "unknown_order", "wrong_total"}
    assert re.search(r"(?i)row 4.*zed", run("check", "orders.csv", plan, "--capacity", 10, code=1).stdout)


def test_check_says_how_far_a_valid_plan_is_from_the_bound():
    plan = write("plan.csv", "batch,order,quantity", "1,o0,6", "2,o1,6", "3,o2,6")
    report = answer("check", book(6, 6, 6), plan, "--capacity", 10)
    assert (report["batches"], report["lower_bound"]) == (3, 2)
    assert "bound" in run("check", "orders.csv", plan, "--capacity", 10).stdout


def test_tidy_may_replace_its_own_plan():
    plan = write("plan.csv", "batch,order,quantity", "1,o0,3", "2,o0,3")
    run("tidy", book(6), plan, "--capacity", 10, "--output", plan)
    assert [row["quantity"] for row in rows(plan)] == ["6"]


def test_explain_names_each_rule_with_its_values():
    write("orders.csv", "order,quantity,due", "[a],1,2027-01-01", "-b,1,2027-01-20", "c,1,2027-01-02")
    flags = ["orders.csv", "--capacity", 10, "--within", "due=7d"]
    assert "due: 19 days apart, limit 7" in run("explain", *flags, "--", "[a]", "-b").stdout
    assert answer("explain", *flags, "[a]", "c") == {"format": 1, "compatible": True, "reasons": []}
    assert "zed" in run("explain", *flags, "c", "zed", code=2).stderr


def test_cover_solves_a_graph_and_saves_its_instance():
    graph = ROOT / "examples/petersen.gr"
    found = answer("cover", graph, "--write-instance", "saved")
    assert found["size"] == len(found["vertices"]) == found["lower_bound"] == 6
    assert all(a + 1 in found["vertices"] or b + 1 in found["vertices"] for a, b in public.read_graph(graph)[1])
    assert answer("solve", "saved/orders.csv", "--config", "saved/lotpack.toml")["batches"] == 2 * 15 + 6


@pytest.mark.parametrize(
    "make",
    [
        lambda r: instances.mill(600, 2, r),
        lambda r: instances.mill(300, 3, r),
        lambda r: instances.planted(400, 2, 3, r),
    ],
    ids=["mill", "mill3", "planted"],
)
def test_the_plan_depends_on_neither_threads_nor_row_order(make):
    flags = make(random.Random(5)).write(Path())
    plans = set()
    for threads, shuffled in ((1, False), (3, False), (2, True)):
        for name in set(Path().glob("*.csv")) - {Path("plan.csv")} if shuffled else ():
            header, *lines = name.read_text().splitlines()
            write(name, header, *random.Random(6).sample(lines, len(lines)))
        summary = answer("solve", "orders.csv", *flags, "--work-limit=3e7", "--threads", threads, "--output=plan.csv")
        assert checked_count(flags) == summary["batches"]
        plans.add((Path("plan.csv").read_text(), summary["lower_bound"]))
    assert len(plans) == 1


@pytest.mark.parametrize("command", ["solve", "check", "tidy", "explain", "cover"])
def test_help_fits_a_terminal_and_its_examples_run(command):
    text = run(command, "--help").stdout
    assert text == run("help", command).stdout
    assert max(map(len, itertools.chain(text.splitlines(), run("-h").stdout.splitlines()))) <= 80
    for name in ("orders.csv", "mill.toml", "petersen.gr"):
        Path(name).symlink_to(ROOT / "examples" / name)
    run("solve", *MILL, "--output", "plan.csv")
    examples = re.findall(r"^  lotpack (.*)", text, re.M)
    assert examples
    for example in examples:
        run(*example.split())
