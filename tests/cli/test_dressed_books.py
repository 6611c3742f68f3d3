"""However a clean book is dressed, it gives its own plan or it names the row that it doubts."""

import json
import random
import re
import subprocess

import pytest

from books import batches_in, save, text
from dressing import Dresser, clean_book, write_clean
from program import PATIENCE, PROGRAM, answer

RULES = ["--capacity", "100", "--same", "grade", "--method", "matching", "--output", "plan.csv"]
BOOKS = 80


def outcome(seed):
    """Whether the dressed book was planned. If it was not, a refusal or a warning names a row and its doubt."""
    rng = random.Random(seed)
    orders = clean_book(rng)
    answer("solve", write_clean(orders), *RULES)
    plan = batches_in("plan.csv")
    export = Dresser(rng, orders).export()
    command = [PROGRAM, "solve", export.name, *RULES, *export.flags, "--json"]
    done = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=PATIENCE)
    context = f"seed {seed}: {export.shape}\n{done.stderr}"
    if done.returncode == 0 and json.loads(done.stdout)["rows"]["orders"] > len(orders):
        # Only a label in no known language may pass for an order.
        assert re.search("Zorp|Vask|Vidrem", export.shape) and re.search(r"row \d+: this row", done.stderr), context
        return False
    if done.returncode == 0:
        assert batches_in("plan.csv") == plan, context
        assert json.loads(done.stdout)["rows"]["orders"] == len(orders), context
        return True
    error = json.loads(done.stdout)["error"]
    assert done.returncode == 2 and "row" in error, context
    assert re.search("total|second (header|table)", error["message"]), context
    assert "--skip-invalid" not in error["message"], context
    return False


@pytest.mark.parametrize("first_seed", [0, 1000, 2000])
def test_a_dressed_book_gives_the_clean_plan_or_names_its_doubt(first_seed):
    planned = sum(outcome(seed) for seed in range(first_seed, first_seed + BOOKS))
    assert planned >= 0.9 * BOOKS


@pytest.mark.parametrize("with_ids", [True, False])
def test_no_order_is_lost_for_equalling_a_sum(with_ids):
    """Also where some orders lack a note, and so look unlike their neighbours."""
    for seed in range(BOOKS):
        rng = random.Random(seed)
        orders = clean_book(rng)
        cells = [[*order, rng.choice(["", "rush", "call first"])] for order in orders]
        table = [row[0 if with_ids else 1 :] for row in [["order", "quantity", "grade", "customer", "note"], *cells]]
        seen = answer("inspect", save(text(table)))
        assert (seen["rows"]["orders"], seen["refusal"]) == (len(orders), None), f"seed {seed}"
