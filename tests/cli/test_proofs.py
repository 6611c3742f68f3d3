"""`--proof`, `lotpack-verify` and `check --proof`, as a user meets them."""

import subprocess
from fractions import Fraction
from pathlib import Path

import pytest

from program import PATIENCE, PROGRAM, ROOT, answer, book, run, write

SAVED = ROOT / "tests/data/saved"
QUICK = ["--work-limit", "3000000"]


def verify(*words, code=0, **options):
    program = PROGRAM.with_name("lotpack-verify")
    done = subprocess.run([program, *words], capture_output=True, encoding="utf-8", timeout=PATIENCE, **options)
    assert done.returncode == code, done.stderr
    return done


def proven(*words, **options):
    return Fraction(verify(*words, **options).stdout.splitlines()[-1])


def depot():
    write("fleet.csv", "vessel,capacity,cost,cost per quantity,count", "van,60,25.5,0.1,3", "truck,100,40,0.05,")
    write("locks.csv", "batch,order,quantity,vessel", "1,a,50,van")
    rows = ["a,130,x,1,90", "b,70,x,2,", "c,45,y,3,4", "d,55,y,3,", "e,35,y,1,60", "f,80,z,2,"]
    return write("orders.csv", "order,quantity,zone,stop,value", *rows)


@pytest.mark.parametrize(
    "flags",
    [
        "--capacity 100 --same zone",
        "--capacity 100 --step 7 --min-piece 21 --distinct stop=1",
        "--capacity 200 --together zone --orders-per-batch 4",
        "--capacity 100 --at-least 90% --min-load 60% --leave-cost value --batch-cost 30",
        "--capacity 100 --most-batches 3 --priority stop --same zone",
        "--vessels fleet.csv --same zone --lock locks.csv",
        "--vessels fleet.csv --leave-cost value --cost-per stop=3.5 --most-pieces 2",
    ],
)
def test_the_three_commands_agree(flags):
    words = [depot(), *flags.split()]
    found = answer("solve", *words, *QUICK, "--proof", "p.proof", "--output", "plan.csv")
    name = "cost_bound" if "cost" in found else "lower_bound"
    assert 0.9 * found[name] <= found["certified_bound"] <= found[name]
    assert float(proven("p.proof")) == pytest.approx(found["certified_bound"], rel=1e-14)
    checked = answer("check", words[0], "plan.csv", *words[1:], "--proof", "p.proof")
    assert checked[name] == found["certified_bound"]


def test_amounts_with_too_many_digits():
    words = [book("16.666666666666668", "33.333333333333332", 50000.5), "--capacity", "50.000000000000007"]
    write("locks.csv", "batch,order,quantity", "1,o2,50")
    words += ["--lock", "locks.csv"]
    found = answer("solve", *words, *QUICK, "--proof", "p.proof", "--output", "plan.csv")
    assert proven("p.proof") == found["certified_bound"] == found["lower_bound"] > 1000
    assert answer("check", words[0], "plan.csv", *words[1:], "--proof", "p.proof")["lower_bound"] == proven("p.proof")


@pytest.mark.parametrize(
    ("other", "line"),
    [
        ("--capacity 101 --same zone", "vessel"),
        ("--capacity 100", "vessel"),
        ("--capacity 100 --same zone --orders-per-batch 3", "orders"),
        ("--capacity 100 --same zone --min-piece 5", "least"),
        ("--capacity 100 --same zone --batch-cost 2", "vessel"),
    ],
)
def test_a_proof_of_another_problem_never_passes(other, line):
    run("solve", depot(), "--capacity", 100, "--same", "zone", "--proof", "p.proof", "--output", "plan.csv")
    done = run("check", "orders.csv", "plan.csv", *other.split(), "--proof", "p.proof", code=1)
    assert f"another problem, from its line `{line}`" in done.stderr
    assert "valid" in done.stdout.lower() and "bound" not in done.stdout


def test_under_ranks_a_proof_is_not_about_a_plan_that_leaves_more():
    words = ["--capacity", 100, "--most-batches", 2, "--leave-rest"]
    run("solve", book(100, 100, 100), *words, "--proof", "p.proof")
    write("plan.csv", "batch,order,quantity", "1,o0,100")
    assert "leave less" in run("check", "orders.csv", "plan.csv", *words, "--proof", "p.proof", code=1).stderr


def test_a_false_claim_names_its_step():
    run("solve", book(60, 60, 60), "--capacity", 100, "--proof", "p.proof")
    text = Path("p.proof").read_text()
    assert proven("-", input=text) == 2
    done = verify("-", input=text.replace("claim 2", "claim 3"), code=1)
    assert done.stdout == "" and "claim: its step `keep` proves 2, not 3" in done.stderr
    assert "ends too soon" in verify("-", input=text.removesuffix("end\n"), code=1).stderr
    assert "more work" in verify("--work-limit", "100", "p.proof", code=1).stderr


def test_files_that_cannot_serve():
    verify("missing.proof", code=2)
    verify(".", code=2)
    assert "is no proof" in verify(book(1), code=1).stderr
    for name in ["orders.csv", "-", "plan.csv", "nowhere/p.proof"]:
        run("solve", "orders.csv", "--capacity", 1, "--output", "plan.csv", "--proof", name, code=2)
    assert [path.name for path in Path().iterdir()] == ["orders.csv"]


def test_the_summary_says_both_bounds_where_they_differ():
    """The zones must leave 150 and 50, but the proof lets each leave all 200."""
    write("fleet.csv", "vessel,capacity,cost,count,zone", "van,100,1,1,x", "truck,100,50,2,y")
    write("orders.csv", "order,quantity,zone", "a,250,x", "b,250,y")
    words = ["solve", "orders.csv", "--vessels", "fleet.csv", "--vessel-for", "zone", "--leave-rest"]
    words += ["--proof", "p.proof"]
    found = answer(*words)
    assert found["certified_bound"] < found["cost_bound"] == 101
    assert f"the proof gives {found['certified_bound']};" in run(*words).stdout


def test_a_saved_proof_still_holds():
    assert proven(SAVED / "format-1.proof") == 6318
