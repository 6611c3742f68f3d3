"""The verdicts on two builds, with made-up programs that write a fixed plan."""

import json
import sys

import pytest

import compare_builds
import sets
from instances import Instance

TOGETHER = ["1,o0,6", "1,o1,4", "2,o2,5"]
OTHER_PIECES = ["1,o0,6", "2,o1,4", "2,o2,5"]
APART = ["1,o0,6", "2,o1,4", "3,o2,5"]
OVERFULL = ["1,o0,6", "1,o2,5", "2,o1,4"]


@pytest.fixture
def compare(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(sets, "KINDS", [("pairs", "three", (3,), lambda *_: Instance([6, 4, 5], "--capacity 10"))])

    def program(name, pieces, bound):
        batches = int(pieces[-1][0])
        status = "optimal" if bound == batches else "feasible"
        summary = json.dumps({"batches": batches, "lower_bound": bound, "status": status, "method": "auto"})
        plan = "\n".join(["batch,order,quantity", *pieces])
        path = tmp_path / name
        path.write_text(f"#!{sys.executable}\nopen('plan.csv', 'w').write({plan!r})\nprint({summary!r})\n")
        path.chmod(0o755)
        return str(path)

    def run(old, new, *flags):
        code = compare_builds.main([program("old", *old), program("new", *new), "pairs", "--work-limit=1", *flags])
        return code, capsys.readouterr().out

    return run


@pytest.mark.parametrize(
    ("new", "code", "verdict"),
    [((TOGETHER, 2), 0, "  equal"), ((OTHER_PIECES, 2), 1, "other plan\n"), ((TOGETHER, 1), 1, "other bound")],
)
def test_equal_means_the_same_pieces_and_bound(compare, new, code, verdict):
    exit_code, table = compare((TOGETHER, 2), new, "--expect-equal")
    assert exit_code == code
    assert verdict in table
    assert compare((TOGETHER, 2), new)[0] == 0


@pytest.mark.parametrize("new", [(OVERFULL, 2), (APART, 3)])
def test_an_invalid_plan_or_a_refuted_bound_is_a_fault(compare, new):
    code, table = compare((TOGETHER, 2), new)
    assert code == 1
    assert "FAULT" in table


def test_a_kept_result_is_not_taken_for_another_program(compare, tmp_path):
    flags = "--expect-equal", f"--keep={tmp_path / 'kept'}"
    assert [compare((old, 2), (TOGETHER, 2), *flags)[0] for old in (TOGETHER, TOGETHER, OTHER_PIECES)] == [0, 0, 1]
    assert len(list((tmp_path / "kept").iterdir())) == 2
