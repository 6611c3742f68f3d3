"""Run by the Python that a wheel was installed for: solves the example into a workbook, and prints its batches."""

import os
import sys
from pathlib import Path

import lotpack

examples, plan = map(Path, sys.argv[1:])
assert Path(lotpack.__file__).is_relative_to(Path.cwd())
assert (Path(lotpack.__file__).parent / "web/assets/desk.html").exists()
# As for a user whose name the code page of Windows cannot spell.
os.environ["TMP"] = os.environ["TMPDIR"] = str(plan.parent.resolve())

try:
    lotpack.solve({"a": -1}, capacity=5)
except lotpack.InputError:
    print(lotpack.solve(examples / "orders.csv", config=examples / "mill.toml", output=plan).batches)
