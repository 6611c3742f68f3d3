"""Lists of vessels as fleets keep them. All are made up."""

import openpyxl
import pytest

from program import answer, rows, run, write

BOOK = ["order,Weight (kg),Volume (m3),Pallets,goods", "a,9000,30,10,dry", "b,7000,20,8,chilled", "c,4000,10,4,dry"]


def flags_for(fleet, book=BOOK):
    """The fleet's lines have a bar between them."""
    vessels = write("fleet.csv", *fleet.split("|"))
    return [write("orders.csv", *book), "--vessels", vessels, "--orders-per-batch", "unlimited"]


def used(result):
    return {vessel["vessel"]: vessel["batches"] for vessel in result["vessels"] if vessel["batches"]}


def warnings_of(*flags):
    return "\n".join(answer("solve", *flags)["warnings"])


# In each, A holds 12 t for 300 and is there once, and B holds 5 t for 200. So 20 t cost 700.
@pytest.mark.parametrize(
    "fleet",
    [
        "Vehicle,GVW (kg),Tare (kg),Payload (kg),Cost per km,Day rate,Qty"
        "|A,18000,6000,12000,1,300,1|B,7500,2500,5000,1,200,9",
        "vehicle_id,max_weight_kg,max_volume_m3,fixed_cost,available|A,12000,40,300,1|B,5000,20,200,",
        "Fleet of 2027||Truck Type,Max weight,WUn,No. of trucks,Price|A,12,TO,1,300|B,5000,KG,4,200|Total,,,5,",
        "Fuhrpark|Fahrzeug;zul. Gesamtgewicht;Nutzlast in t;Anzahl;Kosten/Tour"
        "|A;18;12,0;1;300 €|B;7,5;5,0;2;200 €|Summe;;22;3;",
        "Tipo de vehículo;Capacidad (kg);Capacidad (m3);Cantidad;Costo por viaje|A;12000;45;1;300|B;5000;9;5;200",
        "Nombre,Peso máximo,Unidades,Precio|A,12000,1,300|B,5000,3,200",
        "Veículo,Carga máxima (t),Cubagem,Qtde,Frete|A,12,50,1,R$ 300|B,5,20,2,R$ 200",
        "Véhicule;PTAC;Charge utile;Unité;Nombre;Coût|A;19;12;t;1;300|B;7;5000;kg;2;200",
        "Type,Payload,Count,Cost|,t,,|A,12,1,300|B,5,2,200",
        "Equipment,Max Load (lbs),Units,Rate|A,26500,1,$300|B,11100,2,$200",
    ],
)
def test_usual_names_and_units(fleet):
    result = answer("solve", *flags_for(fleet))
    assert (used(result), result["cost"]) == ({"A": 1, "B": 2}, 700)


def test_a_workbook_with_a_title_and_a_total():
    book = openpyxl.Workbook()
    for row in (["Our trucks"], [], ["Reg No", "Payload (t)"], ["AB 1", 12], ["AB 2", 9], ["Total", 21]):
        book.active.append(row)
    book.save("fleet.xlsx")
    flags = [write("orders.csv", *BOOK), "--vessels", "fleet.xlsx", "--vessel-count", 1]
    assert used(answer("solve", *flags)) == {"AB 1": 1, "AB 2": 1}


@pytest.mark.parametrize(
    ("fleet", "limit"),
    [
        ("Fahrzeug;Nutzlast;Stellplätze|A;24000;11", "Pallets"),
        ("Fahrzeug;Nutzlast;Ladevolumen m³|A;24000;30", "Volume"),
        ("Vehicle,Capacity (kg),Capacity (l)|A,24000,30000", "Volume"),
        ("Vehicle,Payload,Volume,Volume unit|A,24000,300,hl", "Volume"),
    ],
)
def test_a_limit_is_found_by_what_it_measures(fleet, limit):
    assert answer("solve", *flags_for(fleet), "--limit", limit)["batches"] == 2


def test_each_guess_and_each_unused_column_is_named():
    warned = warnings_of(*flags_for("Truck,Payload,Driver|A,24000,Kim"))
    assert 'capacity from "Payload"' in warned and '"Driver" is not used' in warned
    assert warnings_of(*flags_for("vessel,capacity,cost|A,24000,1")) == ""


def test_vessel_column_settles_a_doubt():
    flags = flags_for("Name,Größe,Own cost,Hired cost,Art|a,22000,1,2,dry|b,9000,5,6,")
    assert "--vessel-column" in run("solve", *flags, code=2).stderr
    flags += ["--vessel-column", "capacity=Größe"]
    assert '"Own cost", "Hired cost"' in run("solve", *flags, code=2).stderr
    assert answer("solve", *flags, "--vessel-column", "cost=")["cost"] == 22000
    flags += ["--vessel-column", "cost=#4"]
    assert answer("solve", *flags)["cost"] == 2
    assert answer("solve", *flags, "--vessel-for", "goods", "--vessel-column", "goods=Art")["cost"] == 8


@pytest.mark.parametrize(
    ("fleet", "flags", "expected"),
    [
        ("vessel,Capacity (m3)|A,80", [], "--vessel-column"),
        ("vessel,capacity|A,80 m3", [], "cannot be converted"),
        ("vessel,capacity|A,24 tons", [], "cannot be converted"),
        ("Truck,Payload", [], "no vessels"),
        ("vessel,capacity,depot|A,9,N|B,,N", [], "row 3"),
        ("vessel,capacity|A,9", ["--vessel-column", "size=capacity"], "The roles are"),
        ("vessel,capacity|A,9", ["--vessel-column", "cost=Price"], "no column"),
        ("vessel,capacity|A,9", ["--vessel-count", "0"], "from 1"),
        ("vessel,capacity|A,9", ["--vessel-where", "capacity>9"], "leaves no vessel"),
    ],
)
def test_what_cannot_be_read_is_refused(fleet, flags, expected):
    assert expected in run("solve", *flags_for(fleet), *flags, code=2).stderr


def test_orders_with_no_unit_take_that_of_the_fleet_if_it_has_one():
    book = ["order,quantity", "a,5"]
    assert "taken to be in t" in warnings_of(*flags_for("vessel,Payload (t)|A,12", book))
    assert "units are mixed" in run("solve", *flags_for("vessel,Payload|A,12 t|B,900 kg", book), code=2).stderr
    assert answer("solve", *flags_for("vessel,Payload (kg)|A,3000", ["order,qty,UoM", "a,5,TO"]))["batches"] == 2


def test_the_flags_of_vessels_need_vessels_and_go_with_them():
    orders = write("orders.csv", *BOOK)
    assert "--vessels too" in run("solve", orders, "--capacity", 9, "--vessel-count", 1, code=2).stderr
    config = write("standing.toml", 'vessels = "fleet.csv"', "vessel-count = 1")
    assert answer("solve", orders, "--config", config, "--capacity", 10000)["batches"] == 2


def test_a_row_for_each_truck():
    flags = flags_for("Plate,Payload,Cost,Status|K 1,12000,1,ok|K 2,12000,2,workshop|K 3,12000,5,ok")
    assert "--vessel-count 1" in warnings_of(*flags)
    assert used(answer("solve", *flags)) == {"K 1": 2}
    flags += ["--vessel-count", 1]
    assert "--vessel-count" not in warnings_of(*flags)
    assert used(answer("solve", *flags, "--vessel-where", "Status!=workshop")) == {"K 1": 1, "K 3": 1}
    assert used(answer("solve", *flags, "--vessel-where", "Cost>=2")) == {"K 2": 1, "K 3": 1}


def test_repeated_names_are_counted_or_numbered():
    flags = [*flags_for("Type,Payload|Rigid,6000|rigid,6000|Rigid,5000|Rigid (2),3000"), "--vessel-count", 1]
    assert used(answer("solve", *flags, "--output", "plan.csv")) == {"Rigid": 2, "Rigid (3)": 1, "Rigid (2)": 1}
    assert answer("check", flags[0], "plan.csv", *flags[1:])["batches"] == 4


@pytest.mark.parametrize(
    "fleet",
    [
        "vessel,capacity|a,5000|b,15000|,20000",
        "capacity,count|2000,1|3000,1|15000,1|20000,",
        "vessel,capacity,owner|V1,2000,Alder|V2,3000,Birch|V3,20000,Total",
    ],
)
def test_a_vessel_is_no_total_for_equalling_a_sum_or_for_a_word(fleet):
    result = answer("solve", *flags_for(fleet))
    assert (len(result["vessels"]), result["batches"]) == (fleet.count("|"), 1)


@pytest.mark.parametrize("cell", ['"dry, chilled"', "Chilled;DRY"])
def test_a_vessel_may_be_for_several_values(cell):
    flags = [*flags_for(f"vessel,capacity,goods|reefer,24000,{cell}|tank,24000,oil"), "--vessel-for", "goods"]
    result = answer("solve", *flags)
    assert used(result) == {"reefer": 1}
    assert [warning.partition(";")[0] for warning in result["warnings"]] == [
        'vessel "tank" is for "oil", but no order has that in column "goods"'
    ]


def test_a_value_with_a_comma_stays_one_value():
    book = ["order,qty,customer", 'a,1,"Alder, Inc."', "b,1,Alder"]
    flags = flags_for('vessel,capacity,cost,customer|own,9,1,"Alder, Inc."|any,1,5,', book)
    run("solve", *flags, "--vessel-for", "customer", "--output", "plan.csv")
    assert {row["order"]: row["vessel"] for row in rows("plan.csv")} == {"a": "own", "b": "any"}


def test_ten_thousand_rows_are_the_limit():
    fleet = "Type,Payload" + "|Rigid,12000" * 10_000
    assert used(answer("solve", *flags_for(fleet), "--vessel-count", 1)) == {"Rigid": 2}
    assert "10,000 vessels" in run("solve", *flags_for(fleet + "|Van,900"), code=2).stderr
