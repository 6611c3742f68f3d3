"""What becomes of each row of an order book: orders, totals, titles, and those in doubt."""

import json
from pathlib import Path

import pytest

from program import answer, rows, run, write


def saved(lines, name="orders.csv"):
    """The lines have a bar between them."""
    return write(name, *lines.split("|"))


def left_out(seen):
    return {row: part["kind"] for part in seen["left_out"] for row in range(part["first"], part["last"] + 1)}


@pytest.mark.parametrize(
    ("lines", "totals"),
    [
        # Labelled in no known language.
        ("order,qty|A1,7|A2,9|A3,4|A4,3|Zorp,23", [6]),
        ("order,qty|A1,7|A2,9|Zorp,16|A3,4|A4,3|Zorp,7", [4, 7]),
        ("order,qty|Zorp,16|A1,7|A2,9|Zorp,7|A3,4|A4,3", [2, 5]),
        ("order,qty,grade|A1,7,x|A2,9,x|Zorp x,16,x|A3,4,y|A4,3,y|Zorp y,7,y|Vask,23,", [4, 7, 8]),
        ("order,qty|A1,7|A2,9|RUSH,2|A4,3|Total,21", [6]),
        ("order,customer,qty|Alder (2),,76|S11,Alder,41|S12,Alder,35|Elm (1),,17|S13,Elm,17", [2, 5]),
        # The headings of Odoo's groups: of one order each, nested, and after an equal row.
        ("order,customer,qty|Alder (1),,41|S11,Alder,41|Elm (1),,17|S13,Elm,17", [2, 4]),
        ("order,customer,qty|Alder (2),,9|  May (1),,4|S1,Alder,4|  June (1),,5|S2,Alder,5", [2, 3, 5]),
        ("order,product,qty|Alder (1),,5|S1,bolt,2|,nut,3|Elm (2),,5|S2,bolt,4|S3,pin,1", [2, 5]),
        # Not labelled at all.
        ("grade,order,qty|x,A1,41|x,A2,35|x,A3,17|-,-,93", [5]),
        ("grade,customer,qty|x,Alder,4|x,Birch,5|x,,9|y,Cedar,6|y,Elm,2|y,,8|,,17", [4, 7, 8]),
        ("customer,order,qty|Alder,,9|,A1,4|,A2,5|Birch,,8|,A3,6|,A4,2", [2, 5]),
        ("Sales Doc.,Item,Material,Qty|5001,10,M1,4|5001,20,M2,5|5001,,,9|5002,10,M1,6|5002,,,6", [4, 6]),
        ("order,qty,grade|4711,7,x|4712,9,x|S235,16,|4713,4,y|4714,3,y|4715,1,y|S355,8,", [4, 8]),
        ("order,qty,grade|A1,7,x|,7,x|A2,9,y|A3,1,y|,10,y|Total,17,", [3, 6, 7]),
        ("Row Labels,Sum of qty|Alder,9|A1,4|A2,5|Birch,8|A3,6|A4,2|Grand Total,17", [2, 5, 8]),
        # Labelled anywhere.
        ("order,customer,qty|A1,Alder,4|A2,Birch,5|,Toplam,9", [4]),
        ("grade,customer,qty|x,Alder,4|x,Birch,5|x,Total,9|y,Elm,3|y,Total,3", [4, 6]),
        ("No.,customer,grade,qty|1,Alder,x,4|2,Birch,y,5|3,Total,,9", [4]),
        ("customer,order,qty|Alder,4711,4|Alder,4712,5|Alder Total,2,9|Elm,4713,3|Elm Total,1,3", [4, 6]),
        ("order,qty|A1,4|A2,5|A3,1|ΣΥΝΟΛΟ,10", [5]),
        ("order,qty|A1,4|A2,5|A3,1|รวมทั้งสิ้น,10", [5]),
        ("customer,qty|Alder,4|Birch,5|Tổng cộng,9", [4]),
        ("order,customer,product,qty|S1,Alder,bolt,3|,,nut,2|S2,Birch,pin,4|Total,,,9", [5]),
        ("order,qty|A1,4|A2,0|A3,5|Total,9|A4,0|Total,0", [5, 7]),
        # Averages, counts and extremes.
        ("order,qty|A1,4|A2,5|A3,9|Total,18|Average,6|Count,3|Max,9|Min,4", [5, 6, 7, 8, 9]),
        ("order,qty|A1,4|A2,5|A3,2|Mittelwert,3.67", [5]),
        ("order,qty|A1,41|A2,35|A3,17|Number of orders,3", [5]),
        # One for each unit.
        ("order,qty,unit|A1,4,t|A2,500,kg|A3,5,t|A4,300,kg|*,9,t|,800,kg", [6, 7]),
        ("order,qty,unit|A1,4,t|A2,500,kg|Total,4.5,t", [4]),
    ],
)
def test_totals_are_left_out(lines, totals):
    seen = answer("inspect", saved(lines), *["--convert-to", "t"] * ("unit" in lines))
    assert (left_out(seen), seen["refusal"]) == (dict.fromkeys(totals, "total"), None)


@pytest.mark.parametrize(
    "lines",
    [
        "order,qty|A1,10|A2,10|A3,20",
        "order,qty|a,1|b,1|c,2|d,4|e,8",
        "order,qty|A1,10|A2,10|RUSH,20",
        "order,qty|A1,10|A2,10|B-3,20|A4,5",
        "order,qty,note|A1,10,x|A2,20,y|A3,30,x|A4,40,z|A5,100,",
        "No.,qty,note|1,10,x|2,10,y|3,20,",
        "customer,order,qty|Alder,A1,10|Birch,A2,10|Total,A3,20",
        "customer,qty|Alder,10|Birch,10|Total Energies,20|Elm,5",
        "customer,qty|Anna,10|Bob,40|Max,40",
        "order,qty,grade,due|A1,10,x,1|A2,10,y,2|STOCK,20,z,3|A4,7,x,4",
        "order,customer,product,qty|S1,Alder,bolt,3|,,nut,3|S2,Birch,bolt,4",
        "order,customer,product,qty|S1,Alder,bolt,3|,,nut,2|,,pin,1|S2,Birch,bolt,4|,,nut,4",
        "order,qty|A1,4|A2,5||A3,6|A4,3",
        "order,qty|A1,41|A2,35|A3,76|A4,17|A5,22|A6,39",
        "order,qty|A,41|B,35|C,17|D,93",
        "order,qty|A1,10|A2 *,10|A3,20",
        "order,qty|A1,10|Side panel,12|A3,20|Stand 4 rolls,7",
        "order,qty,grade|A1,10,x|RUSH,12,|A3,20,y",
        "order,customer,product,qty|S1,Alder,bolt,1|S2,Birch,nut,2|,,Transport,3",
        "order,customer,product,qty|S1,Alder,bolt,1|,,nut,2|,,Total,3|S2,Birch,pin,4",
        "order,customer,product,qty|S1,Alder,nut,1|S2,Birch,bolt,2|,,bolt,3",
        "order,qty|S1,3|,2|,1|S2,4|,4",
        "part,qty|Rail 1,2|Rail 2,2|Side,4|Page,1|Max,4",
        "client,OF,type,qty|Nord,5101,vest,6|Nord,5102,vest,6|Nord,5103,,12",
    ],
)
def test_an_order_that_equals_a_sum_is_planned(lines):
    seen = answer("inspect", saved(lines))
    assert (seen["left_out"], seen["refusal"]) == ([], None)


@pytest.mark.parametrize(
    ("lines", "row", "cause"),
    [
        ("order,qty|A1,10|A2,20|A3,30|STOCK,60", 5, "may be a total"),
        ("order,qty|A1,10|A2,10|,20|A4,7", 4, "may be a total"),
        ("order,qty|A1,7|A2,9|Subtotal,19|A3,4|Subtotal,4", 4, "looks like a total"),
        ("order,qty|A1,7|A2,9|A3,4|,26", 5, "looks like a total"),
        ("order,qty|A1,7|A2,9|Total S235,19|A3,4|A4,1|Total S355,5", 4, "total"),
        ("Row Labels,Sum of qty|S235,9|A1,4|A2,5|Grand Total,9", 5, "looks like a total"),
        ("order,qty,grade|A1,7,x|,7,x|A2,9,y|,9,y|Total,16,", 6, "looks like a total"),
        ("name,qty|a,1|b,5|c,2|d,9|e,4|f,3|g,8|h,6|Zorp,38", 10, "may be a total"),
        ("customer,order,qty|C1,A1,2|C1,A2,6|C1,,17|C2,A3,3", 4, "looks like a total"),
        ("order,customer,qty|A1,a,1|A2,b,2|A3,c,3|A4,d,4|,Zorp,10|A5,a,5|A6,b,6|A7,c,7|A8,d,8|,Zorp,26", 6, "total"),
        ("order,qty|Quantities in t|A1,60|Quantities in kg|A2,400", 4, "units are mixed"),
        ("order,qty|A1,7|A2,9||Furnace,Capacity|F1,250", 5, "second table"),
        ("order,qty|A1,7|A2,9||Auftrag,Menge|A3,2", 5, "differs"),
    ],
)
def test_a_row_in_doubt_is_refused_by_its_number(lines, row, cause):
    error = answer("solve", saved(lines), "--capacity", 100, code=2)["error"]
    assert error["row"] == row
    assert cause in error["message"] and "--skip-invalid" not in error["message"]


@pytest.mark.parametrize(
    ("lines", "row", "cause"),
    [
        ("order,qty|A1,41|A2,35|Zorp,76", 4, "sum of rows 2 to 3"),
        ("customer,qty|Alder,41|Birch,35|Elm,17|Zorp,93", 5, "all other rows"),
        ("order,qty|A1,7|A2,9|RUSH,2|A4,3|Zorp,21", 6, "all other rows"),
        ("order,qty|A1,7|A2,9|A3,2|A9,18", 5, "all other rows"),
        ("order,qty|A1,41|A2,35|T1,76|A3,17|A4,22|T2,39|T3,115", 4, "rows above"),
        ("order,qty|S235,76|SO1,41|SO2,35|S355,39|SO3,17|SO4,22", 2, "rows below"),
        ("order,qty,grade|A1,41,x|A2,35,y|A3,17,x|,58,x|,35,y", 5, "total"),
        ("order,qty,grade|A1,7,S2|A2,9,S2|A3,4,S3||S2,16,|S3,4,", 6, "add up"),
        ("customer,order,qty|C1,A1,20|C1,A2,60|C1,,7|C2,A3,3", 4, "looks like a total"),
        ("order,qty|A1,7|A2,9||Zorp,1", 5, "footer"),
        ("order,qty|A1,41|A2,35|A3,17|Zorp,3", 5, "footer"),
        ("order,qty|A1,41|A2,35|Plant:,1000", 4, "footer"),
        ("order,qty|A1,41|A2,35|Total,76|RUSH,5", 5, "footer"),
        ("order,qty,grade|A1,41,x|Zorp,1,|order,qty,grade|A2,35,y", 3, "a word for an id"),
    ],
)
def test_a_row_with_one_sign_is_planned_and_named(lines, row, cause):
    seen = answer("inspect", saved(lines))
    assert seen["refusal"] is None and row not in left_out(seen)
    assert any(f"row {row}: this row" in warning and cause in warning for warning in seen["warnings"])


def test_notes_below_the_last_total_are_left_out():
    seen = answer("inspect", saved("order,qty,grade|A1,4,x|A2,5,y|A3,9,x|A4,2,y|Total,20,|Vask,5,|Load rate,0.9,"))
    assert (left_out(seen), seen["refusal"]) == ({6: "total", 7: "title", 8: "title"}, None)


@pytest.mark.parametrize(
    ("lines", "flags"), [("order,qty|A,5|B,0|C,2", []), ("order,qty,n|A,5,1|B,3,0|C,2,1", ["--units", "n"])]
)
def test_an_order_of_zero_is_named(lines, flags):
    done = run("solve", saved(lines), "--capacity", 9, *flags)
    assert 'row 3 ("B")' in done.stderr and "3 orders (1 of zero)" in done.stdout
    assert answer("inspect", "orders.csv", *flags)["rows"]["zero"] == 1


@pytest.mark.parametrize(
    ("lines", "titles", "other"),
    [
        ("Open orders||order,qty|A1,4|Customer: Birch|A2,5||Page,1", [1, 5, 8], []),
        ("order,qty,grade|,t,|A1,4,x|order,qty,grade|A2,5,x|End of list", [2, 4, 6], []),
        ("order,qty,grade|Nr,Menge,Güte|A1,4,x", [2], []),
        ("order,qty|A1,4|A2,5|A3,3||grade,total|S235,9|S355,3|Total,12", [], [6, 7, 8, 9]),
        ("order,qty,grade|A1,4,x|A2,5,y||Furnaces|name,holds|F1,250|F2,90", [5], [6, 7, 8]),
        ("order,grade,qty|A1,x,4|A2,y,5||code,meaning|x,hard|y,soft", [], [5, 6, 7]),
    ],
)
def test_titles_and_other_tables_are_left_out(lines, titles, other):
    seen = answer("inspect", saved(lines))
    assert left_out(seen) == dict.fromkeys(titles, "title") | dict.fromkeys(other, "other_table")
    assert seen["refusal"] is None


@pytest.mark.parametrize("last", ["A3,,", "A3,,x", "A3,soon,x", "RUSH,,x", ",,x|A4,1,x|A5,,"])
def test_an_order_with_no_quantity_is_no_title(last):
    message = run("solve", saved(f"order,qty,grade|A1,4,x|A2,5,y|{last}"), "--capacity", 9, code=2).stderr
    assert "--skip-invalid" in message


@pytest.mark.parametrize(
    ("lines", "mixed"),
    [
        ("order,zorp,grade,qty|A1,vask,x,60|A2,kg,x,400", True),
        ("order,qty,zorp|A1,60,VK|A2,400,KG", True),
        ("order,form,grade,qty|A1,GmbH,x,60|A2,KG,x,400", False),
        ("order,qty,country|A1,60,MT|A2,400,KG|A3,5,GR", False),
    ],
)
def test_one_clear_unit_shows_a_column_of_units(lines, mixed):
    assert ("units are mixed" in (answer("inspect", saved(lines))["refusal"] or "")) == mixed


def test_every_output_says_what_became_of_the_rows():
    name = saved("Week 4||order,qty,plant|A1,4,N|A2,5,S|A3,soon,N|A4,3,N|Total,12,")
    flags = ["--capacity", 9, "--where", "plant=N", "--skip-invalid"]
    printed = run("solve", name, *flags, "--output", "plan.html", "--output", "plan.json").stdout
    line = "2 orders, 1 total, 1 title, 1 filtered, 1 skipped"
    assert line in printed and line in Path("plan.html").read_text() and line in run("inspect", name, *flags).stdout
    counts = {"orders": 2, "totals": 1, "titles": 1, "other_table": 0, "filtered": 1, "skipped": 1}
    assert json.loads(Path("plan.json").read_text())["rows"] == counts
    assert answer("check", name, "plan.json", *flags)["rows"] == counts


STATUS = "order,qty,status,plant|A1,1,open,N|A2,2,Done,N|A3,4,held,S|A4,8,,S|Total,15,,"


@pytest.mark.parametrize(
    ("conditions", "planned"),
    [
        (["status=OPEN"], 1),
        (["status=open", "status=held"], 5),
        (["status!=done"], 13),
        (["status!=done", "status!=", "plant=S"], 4),
        (["status="], 8),
        (["#4=N"], 3),
    ],
)
def test_where(conditions, planned):
    flags = [word for condition in conditions for word in ("--where", condition)]
    assert answer("solve", saved(STATUS), "--capacity", 20, *flags)["planned"] == planned


@pytest.mark.parametrize(
    ("condition", "expected"),
    [("status=opne", 'Did you mean "open"?'), ("status", "COLUMN=VALUE"), ("state=open", "no column")],
)
def test_a_where_that_cannot_be_meant_is_refused(condition, expected):
    assert expected in run("solve", saved(STATUS), "--capacity", 20, "--where", condition, code=2).stderr


DUE = (
    "order,qty,due,a<b,size,Unit(=ME)|A1,1,24.01.2027 08:00,1,<5,t|A2,2,25.01.2027 14:30,2,<5,t"
    "|A3,4,26.01.2027 00:00,3,big,TO|A4,8,,4,big,t|Total,15,,,,"
)


@pytest.mark.parametrize(
    ("conditions", "planned"),
    [
        (["qty<4"], 3),
        (["qty<=4"], 7),
        (["qty>1", "qty<8"], 6),
        (["qty >= 3.5"], 12),
        (["due<=2027-01-25"], 3),
        (["due>25.01.2027"], 4),
        (["due<2027-01-25 14:30"], 1),
        (["a<b>2"], 12),
        (["a<b=2"], 2),
        (["size=<5"], 3),
        (["Unit(=ME)!=to", "qty>1"], 10),
    ],
)
def test_where_compares_numbers_and_dates(conditions, planned):
    flags = [word for condition in conditions for word in ("--where", condition)]
    assert answer("solve", saved(DUE), "--capacity", 20, *flags)["planned"] == planned


@pytest.mark.parametrize(
    ("condition", "expected"),
    [("size>3", "row 2"), ("qty<many", "12.5"), ("due<01/02/2027", "year first"), ("qty>99", "no order")],
)
def test_a_comparison_that_cannot_be_made_is_refused(condition, expected):
    assert expected in run("solve", saved(DUE), "--capacity", 20, "--where", condition, code=2).stderr


def test_where_compares_serial_numbers_with_a_date():
    name = saved("order,qty,due|A1,1,46412|A2,2,46413")
    assert answer("solve", name, "--capacity", 9, "--where", "due>2027-01-25")["planned"] == 2


def test_a_comparison_names_the_rows_that_have_no_value():
    assert "nothing to compare: 5" in run("solve", saved(DUE), "--capacity", 20, "--where", "due>2027-01-01").stderr


def test_a_list_may_name_filtered_orders():
    conflicts = write("conflicts.csv", "a,b", "A1,A3", "A1,A2")
    flags = ["--capacity", 20, "--where", "plant=N", "--conflicts", conflicts]
    assert answer("solve", saved(STATUS), *flags)["batches"] == 2


@pytest.mark.parametrize(
    "lines",
    [
        "order,customer,qty|A1,Alder,3|A2,,2|A3,,1|Total,,6|A4,Birch,4|A5,,2|Total,,6",
        "order,customer,qty|A1,Alder,3|A2,,2|A3,,1|A4,Birch,4|A5,,2",
        "customer,order,qty|Alder|,A1,3|,A2,2|,A3,1|Birch|,A4,4|,A5,2",
        "customer,order,qty|Alder,,6|,A1,3|,A2,2|,A3,1|Birch,,6|,A4,4|,A5,2",
    ],
)
def test_fill_down_is_named_and_then_fills(lines):
    flags = [saved(lines), "--capacity", 10, "--same", "customer", "--orders-per-batch", "unlimited"]
    assert '--fill-down "customer"' in run("solve", *flags).stderr
    assert "--fill-down" not in run("solve", *flags, "--fill-down", "customer", "--output", "plan.csv").stderr
    batches = {row["order"]: row["batch"] for row in rows("plan.csv")}
    assert batches["A1"] == batches["A2"] == batches["A3"] != batches["A4"] == batches["A5"]


@pytest.mark.parametrize("first", ["S1,Alder,bolt,3|,,nut,2", "S1,Alder,bolt,3|S1,,nut,2"])
def test_fill_down_is_named_for_the_further_lines_of_orders(first):
    name = saved(f"order,customer,product,qty|{first}|S2,Alder,pin,1|S3,Birch,pin,4|S4,Elm,nut,1")
    assert '--fill-down "customer"' in run("solve", name, "--capacity", 10, "--same", "customer").stderr


@pytest.mark.parametrize(
    "lines",
    [
        "order,place,qty|A1,x,3|A2,x,2|A3,,1|A4,y,4|A5,,2",
        "order,place,zip,qty|A1,x,1,3|A2,y,2,2|A3,,,1|A4,z,3,4|A5,x,1,2|A6,,,2|A7,y,2,2",
        "code,place,qty|k,x,3|l,y,2|,,1|m,z,4|n,x,7",
    ],
)
def test_fill_down_is_not_named_for_stray_gaps(lines):
    assert "--fill-down" not in run("solve", saved(lines), "--capacity", 10, "--same", "place").stderr


def test_inspect_describes_the_file_and_each_column():
    lines = "Auftrag;Menge;ME;Termin;|A1;1,5;TO;25.01.2027;|A2;12;TO;03.01.2027;x|A3;3;TO;;"
    Path("orders.csv").write_bytes(lines.replace("|", "\n").encode("utf-16"))
    seen = answer("inspect", "orders.csv")
    assert (seen["separator"], seen["decimal"], seen["header_row"], seen["unit_column"]) == (";", ",", 1, "ME")
    assert seen["encoding"].startswith("UTF-16")
    assert [(c["place"], c["kind"], c["empty"], c["least"], c["most"]) for c in seen["columns"]] == [
        (1, "text", 0, "A1", "A3"),
        (2, "number", 0, "1,5", "12"),
        (3, "text", 0, "TO", "TO"),
        (4, "time", 1, "03.01.2027", "25.01.2027"),
        (5, "text", 2, "x", "x"),
    ]


def test_inspect_shows_a_book_that_cannot_be_planned():
    name = saved("thing,much\x1b[2J|a,1")
    printed = run("inspect", name).stdout
    assert "--quantity" in printed and "#2" in printed and "\x1b" not in printed
    assert answer("inspect", name, "--quantity", "#2")["refusal"] is None
    run("inspect", "absent.csv", code=2)
