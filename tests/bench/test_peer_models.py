"""The peers' programs for loads and vessels, with no solver: each holds a plan that check_plan.py accepts."""

import pytest

import sets
from check_plan import Checker
from instances import write_csv
from peers.book import read_partners
from peers.first_fit import first_fit
from peers.load_model import assignment_model, set_model
from peers.loaded_book import read_loaded_book
from peers.priced import write_plan
from peers.priced_model import COST_PARTS, PricedModel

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


@pytest.mark.parametrize("kind", ["lanes", "bands", "short", "held", "together", "days"])
def test_the_priced_program_costs_what_the_checker_says(kind, tmp_path):
    checker = Checker(tmp_path / "orders.csv", sets.generate("priced", kind, 40, "test").write(tmp_path))
    fleet, groups = checker.vessels, checker.groups()
    wholes = [*groups, *([name] for name in checker.orders if not any(name in group for group in groups))]
    stock = {name: vessel.count for name, vessel in fleet.items()}
    start = []
    for pieces in ({name: checker.demand(name) for name in names} for names in wholes):
        is_light = checker.problem.min_load and sum(pieces.values()) < checker.problem.capacity * 0.8
        if free := [
            name for name in fleet if stock[name] and not is_light and not checker.batch_fault(pieces, fleet[name])
        ]:
            stock[free[0]] -= 1
            start.append((free[0], pieces))
    model = PricedModel(checker, start)
    program = model.program
    assert program.accepts(program.start) and not program.accepts([0] * len(program.start))
    write_plan(tmp_path / "plan.csv", model.plan_of(program.start))
    cost = checker.assess(tmp_path / "plan.csv").cost
    assert program.cost(program.start) / COST_PARTS == pytest.approx(cost, rel=1e-4)
