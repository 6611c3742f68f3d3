"""Which column is the quantity, its unit and the id, and how a flag names one."""

from fractions import Fraction

import openpyxl
import pytest

from program import answer, rows, run, write


def saved(lines):
    """The lines have a bar between them."""
    return write("orders.csv", *lines.split("|"))


def refusal(lines, *flags):
    return run("solve", saved(lines), "--capacity", 100, *flags, code=2).stderr


@pytest.mark.parametrize(
    "lines",
    [
        "order,qty,x|A1,60,TO|A2,40000,KG",
        "Birim,order,grade,qty|t,A1,x,60|kg,A2,x,40000",
        "order,qty,price,per|A1,60,700,tonnes|A2,40000,0.7,Kilogramm",
        "order,Order Qty,SU,Net weight,WUn|A1,60,TO,60,TO|A2,40000,KG,40,TO",
        "order,qty|A1,60 t|A2,40000kg",
        "order,qty,unit|A1,60 t,|A2,40000,kg",
        "order,数量,单位|A1,60,吨|A2,40000,公斤",
    ],
)
def test_mixed_units_name_convert_to_which_converts_them(lines):
    flags = ["--quantity", "Order Qty"] * ("SU" in lines)
    assert all(word in refusal(lines, *flags) for word in ("mixed", "row 3", "with --convert-to"))
    summary = answer("solve", "orders.csv", "--capacity", 100, "--convert-to", "t", *flags)
    assert (summary["planned"], summary["unit"], summary["batches"]) == (100, "t", 1)


@pytest.mark.parametrize(
    ("lines", "flags"),
    [
        ("order,qty,size|A1,60,M|A2,40,L", []),
        ("order,qty,unit|A1,60,North|A2,40,South", []),
        ("order,qty,UoM|A1,60,kg|A2,40,KGS", []),
        ("order,qty,width,x|A1,60,1500,mm|A2,40,48,inch", []),
        ("order,Qty,UoM,Weight (kg)|A1,3,PC,60|A2,1,BOX,40", ["--quantity", "Weight"]),
        ("order,Qty,SU,Net weight,WUn|A1,3,PC,60,KG|A2,1,TO,40,KG", ["--quantity", "Net weight"]),
        ("order,qty,unit|A1,60,t|A2,40,kg", ["--same", "unit"]),
    ],
)
def test_other_columns_are_not_taken_for_the_quantity_s_units(lines, flags):
    assert answer("solve", saved(lines), "--capacity", 100, *flags)["planned"] == 100


@pytest.mark.parametrize(
    ("lines", "unit", "quantities"),
    [
        ("order,qty|A1,1 lb|A2,2 oz", "kg", ["0.45359237", "0.05669904625"]),
        ("order,qty|A1,1 kg", "lb", [Fraction(100_000_000, 45_359_237)]),
        ("order,qty (kg)|A1,1500", "t", ["1.5"]),
        ("order,qty|,hl|A1,3", "m3", ["0.3"]),
        ("order,qty (t),unit|A1,1500,kg", "t", ["1.5"]),
        ("order,qty,UoM|A1,2,Dozens|A2,5,Units", "pcs", [24, 5]),
    ],
)
def test_conversion_is_exact(lines, unit, quantities):
    run("solve", saved(lines), "--capacity", 100, "--convert-to", unit, "--output", "plan.csv")
    assert sorted(Fraction(row["quantity"]) for row in rows("plan.csv")) == sorted(map(Fraction, quantities))


@pytest.mark.parametrize(
    ("lines", "unit", "expected"),
    [
        ("order,qty|A1,1 t|A2,2 l", "t", "measures something else"),
        ("order,qty|A1,1 kg|A2,2 tons", "kg", "no one size"),
        ("order,qty,UoM|A1,1,kg|A2,2,Coil", "kg", "not known"),
        ("order,qty,UoM|A1,1,kg|A2,2,", "kg", "no unit"),
        ("order,qty|A1,1", "kg", "none to convert from"),
        ("order,qty|A1,1 kg", "ton", "short ton"),
    ],
)
def test_what_cannot_be_converted_is_refused(lines, unit, expected):
    assert expected in refusal(lines, "--convert-to", unit)


def test_units_with_no_factor_do_not_advise_converting():
    assert "--convert-to cannot help" in refusal("order,qty,UoM|A1,1,kg|A2,2,PC")


def test_a_capacity_that_reads_otherwise_in_the_file_is_warned_of():
    assert "--capacity 2000" in run("solve", saved("order;qty|A1;1.200,5"), "--capacity", "2.000").stderr
    assert "warning" not in run("solve", "orders.csv", "--capacity", "2.5").stderr
    assert "warning" not in run("solve", saved("order,qty|A1,1200.5"), "--capacity", "2.000").stderr


@pytest.mark.parametrize(
    ("header", "quantity"),
    [
        ("product_uom_qty,qty_delivered", "product_uom_qty"),
        ("Tonnen,Amount", "Tonnen"),
        ("Quantity,Delivered qty", "Quantity"),
        ("Piece weight,Stückzahl", None),
        ("Unit weight,Outstanding qty", None),
        ("Volume,KG", None),
        ("Unit weight,Total weight", "Total weight"),
        ("Pallet qty,Stop", "Pallet qty"),
        ("Qtd.,Preço", "Qtd."),
        ("Cases,Case weight (kg)", None),
        ("Paletten,Palettengewicht", None),
        ("Anzahl,Gewicht je Stück", None),
        ("Cajas,Peso por caja", None),
        ("Boxes,Weight (kg/box)", None),
        ("Kartons,Menge/Karton", None),
        ("Delivered qty,Open", None),
        ("Gelieferte Menge,Rest", None),
    ],
)
def test_the_quantity_is_chosen_or_asked_for(header, quantity):
    seen = answer("inspect", saved(f"order,{header}|A1,1,2"))
    assert seen["quantity_column"] == quantity
    assert quantity or "--quantity" in seen["refusal"]


@pytest.mark.parametrize("name", ["Unit weight", "Weight per piece", "kg/Stk"])
def test_the_weight_of_one_is_the_quantity_of_a_unit(name):
    orders = saved(f"order,Quantity,{name}|A1,3,20|A2,2,15")
    assert answer("solve", orders, "--capacity", 100, "--units", "Quantity")["planned"] == 90


def test_a_count_beside_a_length_is_asked_about_where_the_lengths_fit():
    cuts = "Pos,Anzahl,Länge (mm)|1,12,44|2,8,71"
    assert '--quantity "Länge (mm)" --units "Anzahl"' in refusal(cuts)
    assert "--units" in run("solve", "orders.csv", "--capacity", 20).stderr
    assert "warning" not in run("solve", "orders.csv", "--capacity", 100, "--quantity", "Anzahl").stderr
    assert "warning" not in run("solve", saved("order,Qty (t),Length|1,12,44"), "--capacity", 100).stderr


def test_a_row_of_data_is_no_header_for_having_a_unit():
    assert '"Gross"' in refusal("Stop,Gross,WUn|Leiden,120,KG|Gouda,90,KG")


@pytest.mark.parametrize(
    "header",
    ["Amount,Hoeveel", "Quantity,Remaining qty", "Quantity,Open", "Quantity,Weight per piece", "Qty shipped,x"],
)
def test_a_rival_for_the_quantity_is_named(header):
    assert "--quantity" in run("solve", saved(f"order,{header}|A1,1,2"), "--capacity", 9).stderr


@pytest.mark.parametrize(
    ("lines", "flags", "ids"),
    [
        ("Item,Sales Doc.,qty|10,5001,1|20,5002,1", [], ["Sales Doc."]),
        ("Delivery,qty|80001,1|80002,1", [], ["Delivery"]),
        ("Delivery,qty|2027-01-04,1|2027-01-05,1", [], []),
        ("Delivery,order,qty|80001,A1,1", [], ["order"]),
        ("External ID,qty|sale_line_7,1", [], ["External ID"]),
        ("Name,Number|a,1|b,2", ["--quantity", "Number"], ["Name"]),
    ],
)
def test_the_id_is_chosen(lines, flags, ids):
    assert answer("solve", saved(lines), "--capacity", 9, *flags)["id_columns"] == ids


def test_a_place_names_a_column():
    flags = [saved("order,Rg,Rg,,qty|A,N,X,p,3|B,N,Y,p,4"), "--capacity", 10]
    assert [answer("solve", *flags, "--same", place)["batches"] for place in ("#2", "#3", "#4")] == [1, 2, 1]
    assert "Rg #3" in run("explain", flags[0], "A", "B", *flags[1:], "--same", "#3").stdout
    assert "no column" in run("solve", *flags, "--same", "#6", code=2).stderr
    assert answer("solve", saved("order,x,#2|A,1,7"), "--capacity", 10, "--quantity", "#2")["planned"] == 7


def test_places_read_a_table_with_no_header():
    summary = answer("solve", saved("A1,3|A2,4"), "--capacity", 10, "--id", "#1", "--quantity", "#2")
    assert (summary["orders"], summary["planned"]) == (2, 7)


@pytest.mark.parametrize(
    "header",
    [
        "order,qty,width,|,,min,max",
        "order,qty,width,width|order,qty,min,max",
        ",,width,|order,qty,min,max",
        "Order,Ordered,Width,|No.,qty,min,max",
    ],
)
@pytest.mark.parametrize("ends", ["min:max", "width min:width max"])
def test_a_header_of_two_rows(header, ends):
    name = saved(f"{header}|A1,3,1,5|A2,4,4,9|{header}|A3,2,10,12")
    summary = answer("solve", name, "--capacity", 10, "--overlap", ends)
    assert (summary["orders"], summary["batches"], len(summary["id_columns"])) == (3, 2, 1)


def test_a_merged_header_over_repeated_names():
    book = openpyxl.Workbook()
    for row in (["", "", "Width", "", "Gauge"], ["order", "qty", *["min", "max"] * 2], ["A1", 3, 1, 2, 1, 2]):
        book.active.append(row)
    book.active.merge_cells("C1:D1")
    book.save("orders.xlsx")
    names = [column["name"] for column in answer("inspect", "orders.xlsx")["columns"]]
    assert names == ["order", "qty", "Width min", "Width max", "Gauge min", "Gauge max"]
