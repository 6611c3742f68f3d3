"""What a batch costs, and how rate sheets are read. All orders and prices are made up."""

import pytest

from program import answer, book, rows, run, write

ANY = "--orders-per-batch=unlimited"


def plan(*lines):
    return write("plan.csv", "batch,order,quantity,vessel", *lines)


def trips():
    write("orders.csv", "order,quantity,km,stop", "a,4,100,Delft", "b,3,40,Gouda", "c,1,10,delft", "d,1,2.5,")
    header = "vessel,capacity,cost,cost per quantity,cost per distance,minimum cost,min fill"
    write("fleet.csv", header, "truck,10,20,2,0.5,,8", "van,5,,1,,6,")
    return "--vessels=fleet.csv", "--farthest=km", "--cost-per=stop=7", ANY


def test_check_splits_the_cost_by_cause():
    flags = trips()
    report = answer("check", "orders.csv", plan("1,a,4,truck", "1,b,3,truck", "2,c,1,van", "2,d,1,van"), *flags)
    assert report["costs"] == {"batches": 20, "quantity": 18, "distance": 50, "minimum": 4, "per stop": 14}
    assert report["cost_bound"] <= report["cost"] == 106
    assert "14 for each further stop" in run("check", "orders.csv", "plan.csv", *flags).stdout


def test_a_summary_splits_the_cost_and_adds_up_each_vessel():
    summary = answer("solve", "orders.csv", *trips())
    assert (summary["status"], summary["cost"]) == ("optimal", 18)
    assert summary["costs"] == {"batches": 0, "quantity": 9, "distance": 0, "minimum": 9, "per stop": 0}
    assert [each["cost"] for each in summary["vessels"]] == [0, 18]
    assert "9 by quantity; 9 for minimum costs" in run("solve", "orders.csv", *trips()).stdout


def test_a_cost_that_was_not_given_is_called_capacity():
    fleet = write("fleet.csv", "capacity", "10")
    assert answer("solve", book(6, 7), "--vessels", fleet)["costs"] == {"capacity": 20}


def test_a_locked_batch_pays_its_tariff():
    summary = answer("solve", "orders.csv", *trips(), "--lock", plan("1,a,4,truck", "1,c,1,truck"))
    assert (summary["cost"], summary["cost_bound"]) == (86 + 12, 86 + 12)


def test_a_starting_plan_and_tidy_cost_no_more():
    flags = trips()
    plan("1,a,4,truck", "1,b,3,truck", "2,c,1,van", "2,d,1,van")
    assert answer("tidy", "orders.csv", "plan.csv", *flags)["cost"] <= 106
    assert answer("solve", "orders.csv", *flags, "--start-from=plan.csv")["cost"] == 18


def test_what_if_prices_a_further_stop():
    write("orders.csv", "order,quantity,stop", "a,4,Delft", "b,3,Gouda")
    said = answer("what-if", "orders.csv", "--capacity=10", "--batch-cost=20", "--cost-per=stop=7", ANY)
    assert said["cost"] == 27
    assert [(each["rule"], each["cost"]) for each in said["without"]] == [("each further stop costs 7", 20)]


@pytest.mark.parametrize(("price", "batches"), [(0.5, 2), (0.6, 3)])
def test_the_id_prices_each_mix(price, batches):
    summary = answer("solve", book(6, 6, 6), "--capacity=10", f"--cost-per=order={price}")
    assert (summary["status"], summary["batches"]) == ("optimal", batches)


def test_room_is_filled_only_where_it_is_free():
    fleet = write("fleet.csv", "vessel,capacity,cost per quantity,minimum cost", "truck,100,2,120")
    summary = answer("solve", book(80), "--vessels", fleet, "--at-least=50%")
    assert (summary["cost"], summary["planned"], summary["status"]) == (120, 60, "optimal")


def test_room_takes_no_guest_that_costs_a_stop():
    write("orders.csv", "order,quantity,stop,least", "a,4,Delft,", "b,3,Gouda,0", "c,2,Delft,0")
    summary = answer("solve", "orders.csv", "--capacity=10", "--cost-per=stop=7", "--at-least=least", ANY)
    assert (summary["cost"], summary["open_orders"]) == (1, [{"order": "b", "open": 3}])


@pytest.mark.parametrize(("load", "pieces"), [(99.8, 1), (90, 2)])
def test_room_is_not_filled_with_a_sliver(load, pieces):
    write("orders.csv", "order,quantity,least", f"a,{load},", "b,50,0")
    assert answer("solve", "orders.csv", "--capacity=100", "--at-least=least")["pieces"] == pieces


def test_prices_with_all_the_digits_of_a_float():
    fleet = write(
        "fleet.csv", "vessel,capacity,cost,cost per quantity", "truck,10,33.333333333333336,0.14285714285714285"
    )
    summary = answer("solve", book(6, 7, 3), "--vessels", fleet)
    assert summary["cost_bound"] <= summary["cost"] == pytest.approx(200 / 3 + 16 / 7)
    assert summary["cost_bound"] == pytest.approx(summary["cost"])


def test_a_rate_sheet_of_two_thousand_rows():
    bands = [(0, 100, 9), (100, 500, 6), (500, 1000, 4), (1000, 5000, 3)]
    lines = (f"L{lane},{low},{high},{rate + lane / 100:g},300" for lane in range(500) for low, high, rate in bands)
    write("rates.csv", "lane,min fill,capacity,cost per quantity,minimum cost", *lines)
    write("orders.csv", "order,quantity,lane", "a,20,L0", "b,450,L100", "c,500,L400", "d,400,L400")
    summary = answer("solve", "orders.csv", "--vessels=rates.csv", "--vessel-for=lane", "--whole", "--output=plan.csv")
    assert (summary["status"], summary["cost"]) == ("optimal", 300 + 500 * 5 + 1000 * 7)
    assert answer("check", "orders.csv", "plan.csv", "--vessels=rates.csv", "--vessel-for=lane")["cost"] == 9800


def test_equal_rows_with_a_tariff_are_dealt_out_by_name():
    fleet = write("fleet.csv", "vessel,capacity,cost per quantity,count", "K1,10,2,1", "K2,10,3,1", "K3,10,2,1")
    run("solve", book(9, 8), "--vessels", fleet, "--whole", "--output=plan.csv")
    assert sorted(row["vessel"] for row in rows("plan.csv")) == ["K1", "K3"]


@pytest.mark.parametrize(
    ("header", "cells", "cost"),
    [
        ("From (kg),To (kg) max,Rate per kg,Min. charge", "600,2000,0.5,100", 300),
        ("Min weight,Max weight,Price per tonne,Minimum charge", "0,2000,90,10", 45),
        ("Gewicht von,Gewicht bis,Preis je 100 kg,Mindestpreis", "0,2000,8,55", 55),
        ("Payload (t),Fixed cost,Cost per km", "2,10,1.5", 10 + 1.5 * 160.9344),
        ("Payload (t),Fixed cost,Cost per mi", "2,10,1.5", 160),
        ("capacity,cost per quantity", "2000,80 €/t", 40),
    ],
)
def test_a_rate_sheet_in_its_own_words_and_units(header, cells, cost):
    write("orders.csv", "order,Weight (kg),Distance (mi)", "a,500,100")
    flags = "--vessels", write("rates.csv", header, cells), "--farthest=Distance (mi)"
    assert answer("solve", "orders.csv", *flags)["cost"] == pytest.approx(cost)


def test_a_bare_rate_beside_a_minimum_is_not_guessed():
    fleet = write("rates.csv", "capacity,rate,minimum cost", "10,2,5")
    assert "cost per quantity=rate" in run("solve", book(4), "--vessels", fleet, code=2).stderr
    assert answer("solve", book(4), "--vessels", fleet, "--vessel-column=cost per quantity=rate")["cost"] == 8


def test_a_distance_and_its_price_need_each_other():
    trips()
    assert "--farthest" in run("solve", "orders.csv", "--vessels=fleet.csv").stderr
    assert "changes nothing" in run("solve", "orders.csv", "--capacity=10", "--farthest=km").stderr


@pytest.mark.parametrize("cell", ["-3", "dear", "1e16", "5%"])
@pytest.mark.parametrize("column", ["cost per quantity", "cost per distance", "minimum cost"])
def test_a_bad_price_of_a_vessel_is_refused_with_its_row(column, cell):
    fleet = write("fleet.csv", f"vessel,capacity,{column}", "a,10,", f"b,10,{cell}")
    error = answer("solve", book(4), "--vessels", fleet, code=2)["error"]
    assert (error["row"], error["column"]) == (3, column)


@pytest.mark.parametrize("cell", ["-3", "dear", "1e16", "5%"])
@pytest.mark.parametrize("flag", ["--leave-cost", "--farthest"])
def test_a_bad_price_of_an_order_is_refused_with_its_row(flag, cell):
    write("orders.csv", "order,quantity,price", f"a,1,{cell}")
    error = answer("solve", "orders.csv", "--capacity=10", flag, "price", code=2)["error"]
    assert (error["row"], error["column"]) == (2, "price")


def test_prices_that_lie_too_far_apart_are_refused():
    write("orders.csv", "order,quantity,price", "a,1,1e15", "b,1,0.01")
    error = run("solve", "orders.csv", "--capacity=10", "--batch-cost=0.01", "--leave-cost=price", code=2).stderr
    assert "too far apart" in error


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--cost-per=stop", "give COLUMN=PRICE"),
        ("--cost-per=stop=-1", "give COLUMN=PRICE"),
        ("--cost-per=stop=1 --cost-per=stop=2", "two prices"),
        ("--min-load=11", "at most the capacity"),
        ("--min-load=101%", "from 0% to 100%"),
        ("--leave-cost=km --leave-rest", "give one of them"),
        ("--leave-cost=km --priority=km", "give one of them"),
        ("--priority=stop", "list them from the most urgent on"),
        ("--priority=stop=Delft", "row 3"),
        ("--priority=stop=", "such as class=Rush,Normal"),
    ],
)
def test_flags_that_make_no_sense_are_refused(flags, words):
    trips()
    assert words in run("solve", "orders.csv", "--capacity=10", *flags.split(), code=2).stderr


@pytest.mark.parametrize(
    "flag", ["--cost-per=stop=1", "--leave-cost=km", "--leave-rest", "--priority=km", "--min-load=1"]
)
def test_a_guaranteed_method_refuses(flag):
    trips()
    error = run("solve", "orders.csv", "--capacity=10", "--method=matching", flag, code=2).stderr
    assert f"cannot honour {flag.partition('=')[0]}" in error


def test_a_guaranteed_method_refuses_a_tariff():
    fleet = write("fleet.csv", "capacity,cost per quantity", "10,2")
    assert "by quantity" in run("solve", book(4, 5), "--vessels", fleet, "--method=matching", code=2).stderr
