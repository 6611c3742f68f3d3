"""A mill's week and a depot's short day, on the page alone, in Chromium."""

import csv
import json
import random
import re

import openpyxl
import pytest
from page_steps import add_rule, checked, download, drag, drop, press, row_of, settle
from playwright.sync_api import expect
from support import CHECKOUT, as_csv, command, endless_orders

DEPOT = CHECKOUT / "examples/depot"
WEEK = CHECKOUT / "tests/data/week"
QUICK = 'work-limit = "3e7"\n'


@pytest.fixture
def page(page, address):
    page.goto(address)
    return page


def heading(page):
    return page.locator("#view h1")


def rows_of(plan, *batches):
    with plan.open(encoding="utf-8-sig") as file:
        return sorted((row[0], row[1], float(row[2])) for row in csv.reader(file) if row[0] in batches)


def choose(page, order):
    page.locator("#list .name", has_text=order).first.click()
    expect(page.locator("#order")).not_to_contain_text("Looking for room")


def test_the_week_at_the_mill(page, tmp_path):
    # The export names a line by its sales order and its item, which an id joins with "_".
    for name in ("wednesday.csv", "monday.csv", "cast.csv"):
        (tmp_path / name).write_text((WEEK / name).read_text().replace("/", "_"))
    *book, rush = csv.DictReader((tmp_path / "wednesday.csv").read_text().splitlines())
    cast = sorted({line.partition(",")[0] for line in (WEEK / "cast.csv").read_text().split()[1:]}, key=int)
    lines = [dict(zip(("Sales order", "Item"), row.pop("Order").split("_"), strict=True)) | row for row in book]
    drop(page, "monday-book.csv", as_csv(lines))
    drop(page, "mill.toml", (WEEK / "mill.toml").read_text() + QUICK)
    page.get_by_label("Order id").select_option("Sales order")
    page.get_by_label("Column 2 of the id").select_option("Item")
    drop(page, "monday.csv", (tmp_path / "monday.csv").read_text())
    expect(page.locator("#faults")).to_be_empty()
    expect(row_of(page, 1)).to_contain_text(re.compile(r"S235JR.*Width mm.*Due date.*of 150"))

    page.get_by_label("Sort by").select_option(label="Batch number")
    page.get_by_label(f"Lock batch {cast[0]}", exact=True).click()
    page.get_by_label(f"Lock batch {cast[-1]}", exact=True).click(modifiers=["Shift"])
    expect(page.locator("#marks")).to_contain_text(f"{len(cast)} batches are locked")
    press(page, "Mark them as made")

    press(page, "Add an order")
    cells = dict(zip(("Sales order", "Item"), rush["Order"].split("_"), strict=True)) | rush
    for column in lines[0]:
        page.locator("#editor").get_by_label(column, exact=True).fill(cells[column])
    press(page, "Save the order")
    expect(page.locator("#open")).to_contain_text(rush["Order"])
    expect(page.get_by_role("button", name="Download Excel")).to_be_disabled()

    page.reload()
    expect(page.locator("#open")).to_contain_text(rush["Order"])
    expect(page.locator("#marks")).to_contain_text(f"{len(cast)} batches are made")
    press(page, "Plan again")
    expect(page.locator("#news")).to_contain_text("new or changed")
    planned = heading(page).inner_text()
    saved = download(page, "Save my week", tmp_path)

    press(page, "Start anew")
    expect(page.locator("#result")).to_be_hidden()
    drop(page, saved.name, saved.read_bytes())
    expect(heading(page)).to_have_text(planned)
    newer = saved.read_text().replace('"format": 1', '"format": 2')
    for name, content, words in [
        ("torn.week.json", saved.read_text()[:5000], "damaged"),
        ("next.json", newer, "newer lotpack"),
        ("blank.json", "", "empty"),
    ]:
        drop(page, name, content)
        expect(page.locator("#error")).to_contain_text(re.compile(f"{name}.*{words}"))
        expect(heading(page)).to_have_text(planned)

    # Wednesday's export has the rush order, above all other rows.
    drop(page, "wednesday.csv", as_csv([{column: cells[column] for column in lines[0]}, *lines]))
    press(page, "Yes, it holds them")
    expect(page.locator("#faults")).to_be_empty()
    plan = download(page, "Download CSV", tmp_path)
    assert rows_of(plan, *cast) == rows_of(tmp_path / "cast.csv", *cast)
    flags = ["--config", WEEK / "mill.toml", "--lock", tmp_path / "cast.csv"]
    assert command("check", tmp_path / "wednesday.csv", plan, *flags).returncode == 0
    assert json.loads(command("check", "--request", saved).stdout)["batches"] == int(planned.split()[0])


def short_day():
    """More freight than 80 plates can carry."""
    dice = random.Random(2)
    sizes = [(3500, 180), (7500, 260), (12000, 340), (24000, 520)]
    fleet = [
        {
            "Plate": f"KA-{n + 101}",
            "Reg weight": sizes[n % 4][0] + 4000,
            "Load": sizes[n % 4][0],
            "Day rate": sizes[n % 4][1],
        }
        for n in range(80)
    ]
    orders = [
        {
            "Delivery": f"D{n + 1000}",
            "Customer": f"Customer {dice.randint(1, 90)}",
            "Region": f"Region {(town := dice.randint(0, 23)) // 4 + 1}",
            "Town": f"Town {town + 1}",
            "Weight kg": dice.randint(8, 80) * 100,
            "Class": dice.choice(["Rush", "Normal", "Normal"]),
        }
        for n in range(240)
    ]
    return as_csv(orders), as_csv(fleet)


def test_a_short_day_at_the_depot(page, tmp_path):
    orders, fleet = short_day()
    page.get_by_label("Trucks").check()
    drop(page, "deliveries.csv", orders)
    (tmp_path / "plates.csv").write_text(fleet)
    page.locator("#vessel-file input").set_input_files(tmp_path / "plates.csv")
    for role, column in [("vessel", "Plate"), ("capacity", "Load"), ("cost", "Day rate")]:
        page.get_by_label(f"The fleet's column for {role}").select_option(column)
    page.get_by_label("Count of a vessel").fill("1")
    add_rule(page, "Region")
    add_rule(page, "Town", "3", "distinct")
    page.get_by_text("More settings").click()
    page.get_by_label("Work limit").fill("5e7")
    press(page, "Solve")
    expect(page.locator("#error")).to_contain_text("“Leave what does not fit”")

    page.get_by_label("Serve first by").fill("Class=Rush,Normal")
    press(page, "Solve")
    expect(page.locator("#open")).to_contain_text(re.compile("Normal.*the vessels ran out"))
    expect(page.locator("#open")).not_to_contain_text("Rush")
    expect(page.locator("#fleet-used")).to_have_text("Fleet 80 of 80 vessels in use")

    status = page.locator(".badge").inner_text()
    assert f'"status":"{status}"' in download(page, "Download report", tmp_path).read_text()

    page.get_by_label("Search").fill("KA-104")
    expect(page.locator("#count")).to_have_text("1 of 80 batches")
    piece = page.locator("#list .name").first
    order = piece.locator("bdi").inner_text()
    drag(page, piece, page.get_by_role("button", name="Not planned"))
    expect(page.locator("#news")).to_contain_text(re.compile(f"{order} is taken out.*The cost"))
    page.reload()
    expect(page.locator("#fleet-used")).to_contain_text("of 80 vessels")
    saved = download(page, "Save my week", tmp_path)
    press(page, "Start anew")
    drop(page, saved.name, saved.read_bytes())
    left = openpyxl.load_workbook(download(page, "Download Excel", tmp_path))["Not planned"]
    assert order in [row[0] for row in left.values]

    page.get_by_label("Search").fill("KA-108")
    press(page, "Load sheets")
    expect(page.locator(".sheet h1")).to_contain_text("KA-108")
    expect(page.locator(".sheet .stop").first).to_contain_text("Town")


def test_pieces_light_up_batches_and_are_dragged_and_cut(page, tmp_path):
    drop(page, "orders.csv", "order,quantity,grade\na,6.5,X\nb,6,X\nc,2,X\nd,3,Y\ne,9,X\n")
    drop(page, "mill.toml", 'capacity = 10\nbatch-cost = 70\nsame = ["grade"]\n')
    drop(page, "plan.csv", "batch,order,quantity\n1,a,6.5\n1,c,2\n2,b,6\n3,d,3\n4,e,9\n")
    choose(page, "c")
    expect(page.locator("#list .reason")).to_have_text(
        ["can take it", re.compile("grade.*X.*Y"), "has room for only 1"]
    )
    expect(page.locator("#list .takes")).to_have_count(1)
    drag(page, page.locator("#list .name", has_text="c"), row_of(page, 2))
    expect(page.locator("#news")).to_have_text("c is moved to batch 2. The cost stays at 280.")

    choose(page, "a")
    page.get_by_label("Amount", exact=True).fill("0.25")
    press(page, "New batch")
    expect(page.locator("#news")).to_contain_text("The cost goes from 280 to 350 (+70)")
    assert rows_of(download(page, "Download CSV", tmp_path), "2", "5") == [
        ("2", "b", 6),
        ("2", "c", 2),
        ("5", "a", 0.25),
    ]

    choose(page, "d")
    page.get_by_label("To batch").fill("4")
    press(page, "Move")
    expect(page.locator("#faults")).to_contain_text("above the capacity of 10")
    expect(page.get_by_role("button", name="Load sheets")).to_be_disabled()
    press(page, "Undo")
    expect(page.locator("#faults")).to_be_empty()

    choose(page, "e")
    press(page, "Change or cancel the order")
    press(page, "Cancel this order")
    expect(heading(page)).to_have_text("4 batches for 4 orders")
    page.get_by_text("Ask why two orders").click()
    page.get_by_label("First order").fill("a")
    page.get_by_label("Second order").fill("d")
    press(page, "Ask")
    expect(page.locator("#reasons")).to_contain_text("grade")


def test_locks_warn_of_row_numbers_and_follow_a_new_id(page):
    drop(page, "orders.csv", "Sales,Pos,quantity\n7,1,6\n7,2,6\n8,1,6\n")
    page.get_by_label("Capacity of a batch").fill("6")
    press(page, "Solve")
    page.get_by_label("Lock batch 1", exact=True).click()
    expect(page.locator("#question")).to_contain_text("row numbers")
    expect(page.locator("#marks")).to_have_text("No batch is locked.")
    press(page, "Choose the id's columns")
    page.get_by_label("Order id").select_option("Sales")
    settle(page)
    page.get_by_label("Column 2 of the id").select_option("Pos")
    expect(page.locator("#list .name bdi")).to_have_text(["7_1", "7_2", "8_1"])
    page.get_by_label("Lock batch 1", exact=True).click()
    press(page, "Mark them as made")
    drop(page, "orders.csv", "Sales,Pos,quantity\n7,2,6\n8,1,6\n9,1,6\n")
    press(page, "No, they are out of it")
    press(page, "Plan again")
    expect(page.locator("#list .number")).to_have_text(["2", "3", "4"])
    expect(page.locator("#made")).to_contain_text("1 batch")


def test_settings_survive_a_reload_and_a_file_of_them_opens_no_path(page, tmp_path):
    pairs = tmp_path / "pairs.csv"
    pairs.write_text("first,second\na,b\n")
    (tmp_path / "orders.csv").write_text(book := "order,quantity\na,1\nb,1\nc,1\nd,1\n")
    drop(page, "orders.csv", book)
    drop(page, "mill.toml", f'capacity = 9\npairs = ["{pairs}"]\n')
    page.reload()
    expect(page.get_by_label("Capacity of a batch")).to_have_value("9")
    press(page, "Solve")
    expect(page.locator("#error")).to_contain_text("Complete this rule")
    with page.expect_file_chooser() as chooser:
        press(page, "Choose pairs.csv")
    chooser.value.set_files(pairs)
    expect(page.get_by_role("button", name="pairs.csv", exact=True)).to_be_visible()
    press(page, "Solve")
    assert checked(page, "CSV", tmp_path / "orders.csv") == 3


def test_the_default_limit_is_named_as_a_field_and_what_if_counts_it(page):
    drop(page, "orders.csv", "order,quantity\n" + "".join(f"o{at},2\n" for at in range(10)))
    page.get_by_label("Capacity of a batch").fill("10")
    press(page, "Solve")
    expect(page.locator(".answer .warnings")).to_contain_text("“Most orders in a batch”")
    press(page, "What do the rules cost?")
    expect(page.locator("#savings td")).to_have_text(["at most 2 orders in a batch", "3", "2", "2"])


def test_a_typed_fleet_is_planned_and_handed_to_the_command(page, tmp_path):
    drop(page, "export.csv", (DEPOT / "export.csv").read_text())
    expect(page.locator("#book-facts")).to_contain_text("semicolon")
    drop(page, "depot.toml", (DEPOT / "depot.toml").read_text() + QUICK)
    page.get_by_text("A fleet, or several").click()
    for number, cells in enumerate([("truck", "24000", "400", "82"), ("van", "1200", "120", "14")], 1):
        press(page, "Add a vessel")
        for name, cell in zip(("vessel", "capacity", "cost", "Volume"), cells, strict=True):
            page.get_by_label(f"{name} of vessel {number}").fill(cell)
    press(page, "Solve")
    expect(page.locator("#list")).to_contain_text("of 24,000")
    download(page, "Download vessels", tmp_path)
    plan, settings = (download(page, f"Download {name}", tmp_path) for name in ("Excel", "settings"))
    assert command("check", DEPOT / "export.csv", plan, "--config", settings).returncode == 0


def test_the_preview_shows_what_was_understood_and_left_out(page):
    drop(page, "export.csv", "Note;Due;Order;Qty\nx;25.01.2027;A1;1.200,5\ny;03.02.2027;A2;7\n;;Total;1.207,5\n")
    expect(page.locator("#preview tbody tr").first.locator("td")).to_have_text(
        ["A1", "1200.5 from 1.200,5", "x", "2027-01-25 from 25.01.2027"]
    )
    expect(page.locator("#book-facts")).to_contain_text("Decimal mark: comma. Dates: day, month, year.")
    page.get_by_text("1 row is left out").click()
    expect(page.locator("#left-out-rows td").first).to_have_text("4")


def test_stop_keeps_the_best_plan(page, tmp_path):
    orders = tmp_path / "orders.csv"
    orders.write_text(as_csv(endless_orders()))
    drop(page, orders.name, orders.read_bytes())
    page.get_by_label("Capacity of a batch").fill("250")
    page.get_by_label("Most orders").fill("3")
    page.get_by_label("Time limit").fill("none")
    add_rule(page, "width", "60")
    add_rule(page, "gauge", "8")
    page.get_by_role("button", name="Solve").click()
    expect(page.locator("#progress")).to_contain_text("Best plan")
    seen = int(re.sub(r"\D", "", page.locator("#progress li.plan").inner_text()))
    press(page, "Stop and keep the best plan")
    expect(page.locator("#news")).to_contain_text("Stopped")
    assert checked(page, "CSV", orders) <= seen
