"""The verdicts on proofs, with made-up programs that print fixed figures."""

import json
import sys

import pytest

import proofs
import sets
from instances import Instance

SOLVER = """
flags = dict(word.split("=") for word in sys.argv if "=" in word)
open(flags["--output"], "w").write(plan if "--proof" in flags else "plan")
open("bound.proof", "a").close()
print(summary)
"""


@pytest.fixture
def bench(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(sets, "KINDS", [("pairs", "three", (3,), lambda *_: Instance([6, 4, 5], "--capacity 10"))])

    def program(name, code):
        (tmp_path / name).write_text(f"#!{sys.executable}\nimport sys\n{code}\n")
        (tmp_path / name).chmod(0o755)

    def run(certified=200, verifier="print(200)", plan="plan"):
        summary = {"orders": 3, "batches": 200, "lower_bound": 200, "status": "optimal", "certified_bound": certified}
        program("lotpack", f"summary, plan = {json.dumps(summary)!r}, {plan!r}{SOLVER}")
        program("lotpack-verify", verifier)
        return proofs.main(["pairs", f"--solver={tmp_path / 'lotpack'}", "--work-limit=1"]), capsys.readouterr().out

    return run


def test_a_weaker_proof_misses_the_targets_and_is_no_fault(bench):
    code, table = bench()
    assert code == 0
    assert "0.000% in the mean | 0.2% in the mean | met" in table
    assert "1 of 1, or 100% | 85% | met" in table
    code, table = bench(certified=199, verifier="print(199)")
    assert code == 0
    assert "at most 0.50%, on `three-3` | 0.2% in the mean | missed" in table
    assert "0 of 1, or 0% | 85% | missed" in table


@pytest.mark.parametrize(
    ("changes", "fault"),
    [
        ({"verifier": "print(199)"}, "the file proves 199"),
        ({"verifier": "sys.exit(1)"}, "lotpack-verify: exit 1"),
        ({"certified": 201, "verifier": "print(201)"}, "above a known plan"),
        ({"plan": "another"}, "changes the plan"),
    ],
)
def test_faults(bench, changes, fault):
    code, table = bench(**changes)
    assert code == 1
    assert fault in table
