"""The peers' programs for loads and vessels, with no solver: each holds a plan that check_plan.py accepts."""

import pytest

import sets
from check_plan import Checker
from instances import write_csv
from peers.book import read_partners
from peers.first_fit import first_fit
from peers.load_model import assignment_model, set_model
from peers.loaded_book import read_loaded_book

BOOKS = [entry for entry in sets.select(["mixed"], "", "public", None) if entry.orders <= 180]


@pytest.mark.parametrize("entry", BOOKS, ids=lambda entry: entry.name)
def test_a_program_holds_its_first_plan_and_no_empty_one(entry, tmp_path):
    checker = Checker(tmp_path / "orders.csv", entry.make().write(tmp_path))
    book = read_loaded_book(checker, read_partners(checker, tmp_path))
    start = first_fit(book)
    model = set_model(book, start) or assignment_model(book, start)
    values = model.program.start
    assert model.program.accepts(values) and not model.program.accepts([0] * len(values))

    rows = [
        (number, book.orders[order].name, steps * book.orders[order].step, book.vessels[load.vessel].name)
        for number, load in enumerate(model.plan_of(values), 1)
        for order, steps in load.pieces.items()
    ]
    write_csv(tmp_path / "plan.csv", ["batch", "order", "quantity", "vessel"], rows)
    objective = sum(cost * values[variable] for variable, cost in model.program.costs.items())
    assert book.least_cost() <= checker.assess(tmp_path / "plan.csv").cost == objective == book.cost(start)
