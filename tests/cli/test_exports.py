"""Files in the shapes of real exports give the right count of batches, or a message with the cause."""

import csv
import json
import re
import subprocess

import pytest

from program import PATIENCE, PROGRAM, ROOT

FOLDER = ROOT / "tests/data/exports"
with (FOLDER / "cases.tsv").open(encoding="utf-8", newline="") as table:
    CASES = list(csv.DictReader(table, delimiter="\t"))


@pytest.mark.parametrize("case", CASES, ids=lambda case: f"{case['file']} {case['flags']}")
def test_export(case):
    command = [PROGRAM, "solve", case["file"], *case["flags"].split(), "--json", "--quiet"]
    done = subprocess.run(command, cwd=FOLDER, capture_output=True, encoding="utf-8", timeout=PATIENCE)
    assert done.returncode in (0, 2), done.stderr
    right = str(json.loads(done.stdout).get("batches")) == case["batches"]
    # A file's name must not pass for the cause.
    message = re.sub(r"[\w.]+\.(csv|tsv|txt|xlsx?|ods|json)\b", "", done.stderr)
    assert right or (case["says"] and re.search(case["says"], message)), f"{case['right']}: {done.stderr}"
