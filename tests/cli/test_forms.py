"""Each way of saving an order book as text gives the plan of the clean file, or names its doubt."""

import json

import pytest

from books import HEADER, ORDERS, RULES, batches_in, gives_the_plan, save, table, text
from program import answer, run, write


def continental(quantity):
    return f"{quantity:,}".translate(str.maketrans(",.", ".,"))


def refusal(name, *flags):
    return run("solve", name, *RULES, *flags, code=2).stderr


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-32"])
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_unicode_and_line_endings(encoding, ending):
    gives_the_plan(save(text(ending=ending), encoding))


@pytest.mark.parametrize("encoding", ["utf-16le", "utf-16be"])
def test_utf_16_with_no_mark_needs_its_name(encoding):
    name = save(text(), encoding)
    assert encoding in refusal(name)
    gives_the_plan(name, "--encoding", encoding)


@pytest.mark.parametrize(
    ("encoding", "quantity", "grades"),
    [
        ("cp1252", "Quantité", ["trempé à cœur", "très doux"]),
        ("cp1250", "Množství", ["tvrdá žíhaná", "měkká řezaná"]),
        ("cp1251", "Количество", ["твёрдая сталь", "мягкая сталь"]),
        ("cp949", "수량", ["고강도 강판", "연질 강판"]),
        ("gbk", "数量", ["高强度钢板", "低碳软钢"]),
        ("cp932", "数量", ["高張力こうはん", "やわらかい鋼板"]),
    ],
)
def test_legacy_code_pages(encoding, quantity, grades):
    cells = text(table(["order", quantity, "grade", "due"])).replace("hard", grades[0]).replace("soft", grades[1])
    summary = gives_the_plan(save(cells, encoding))
    assert summary["quantity_column"] == quantity
    read_as = answer("inspect", "orders.csv")["encoding"]
    assert any(read_as in warning and "--encoding" in warning for warning in summary["warnings"])
    reason = run("explain", "orders.csv", "A1", "A4", *RULES).stdout
    assert grades[0] in reason and grades[1] in reason


@pytest.mark.parametrize("separator", ",;\t|")
@pytest.mark.parametrize("declared", [False, True])
def test_separators(separator, declared):
    gives_the_plan(save(f"sep={separator}\n" * declared + text(separator=separator)))


def test_quoted_cells_with_line_breaks():
    gives_the_plan(save(text([[*row, 'one,\r\n"two";\nthree'] for row in table()])))


def test_titles_and_empty_rows_and_columns():
    header, *orders = (["", *row[:2], "", *row[2:]] for row in table())
    gives_the_plan(save(text([["Order book"], ["Week", "4"], [], header, [], *orders[:2], [""] * 6, *orders[2:], []])))


def test_a_hundred_other_columns():
    header, *orders = table()
    gives_the_plan(save(text([[f"c{at}" for at in range(100)] + header, *([*range(100), *row] for row in orders)])))


@pytest.mark.parametrize(
    ("order", "quantity"),
    [
        ("Order No", "Qty (t)"),
        ("ORDER_ID", "Order_Qty_MT"),
        ("id", "ORDERED_WEIGHT"),
        ("Заказ", "ВЕС"),
        ("订单号", "重量"),
    ],
)
def test_usual_column_names(order, quantity):
    summary = gives_the_plan(save(text(table([order, quantity, " GRADE ", "Due"]))))
    assert (summary["id_columns"], summary["quantity_column"]) == ([order], quantity)


def test_two_likely_columns_are_both_listed():
    header, *orders = table(["order", "Qty (t)", "grade", "due"])
    name = save(text([[*header, "Qty (kg)"], *([*row, 1] for row in orders)]))
    assert all(word in refusal(name) for word in ("Qty (t)", "Qty (kg)", "--quantity"))
    gives_the_plan(name, "--quantity", "Qty (t)")


def test_a_total_row_is_left_out_only_if_it_is_the_sum():
    total = sum(order[1] for order in ORDERS)
    summary = gives_the_plan(save(text([*table(), ["Total", total, "", ""]])))
    assert "row 7" in summary["warnings"][0]
    assert "row 7" in refusal(save(text([*table(), ["Total", total + 1, "", ""]])))
    gives_the_plan(save(text([row[::-1] for row in [*table(), ["Total", total, "", ""]]])))


@pytest.mark.parametrize(
    "number",
    [
        lambda quantity: str(quantity).replace(".", ","),
        continental,
        "{:,}".format,
        lambda quantity: f"{quantity:,}".replace(",", "\u00a0"),
        lambda quantity: f"{quantity:,}".replace(",", "'"),
        "{:.6E}".format,
        "  {} ".format,
        "{} t".format,
        lambda quantity: continental(quantity) + "kg",
    ],
)
def test_numbers(number):
    gives_the_plan(save(text(table(number=number), separator=";")))


@pytest.mark.parametrize("form", ["%Y-%m-%d", "%d.%m.%Y", "%m/%d/%Y", "%d/%m/%Y", "%d-%b-%y", "%Y-%m-%dT08:30:00Z"])
def test_dates(form):
    gives_the_plan(save(text(table(day=lambda due: due.strftime(form)))))


def test_spreadsheet_serials():
    gives_the_plan(save(text(table(day=lambda due: due.toordinal() - 693594))))


def test_a_doubtful_decimal_mark_asks_for_the_flag():
    name = write("orders.csv", "order;quantity", "a;1,250", "b;2,500")
    assert "--decimal" in run("solve", name, "--capacity", 1000, code=2).stderr
    assert answer("solve", name, "--capacity", 1000, "--decimal", ",")["planned"] == 3.75
    assert answer("solve", name, "--capacity", 1000, "--decimal", ".")["planned"] == 3750


def test_a_doubtful_date_order_asks_for_the_flag():
    name = write("orders.csv", ",".join(HEADER), "a,1,x,01/02/2027", "b,1,x,01/03/2027")
    assert "--date-order" in refusal(name)
    assert [answer("solve", name, *RULES, "--date-order", order)["batches"] for order in ("dmy", "mdy")] == [2, 1]


def test_flags_settle_the_encoding_separator_and_header():
    name = save(text([HEADER, *table()], separator=":"), "cp037")
    assert "--encoding" in refusal(name)
    gives_the_plan(name, "--encoding", "IBM037", "--separator", ":", "--header-row", 2)


def test_mixed_units_are_an_error():
    message = refusal(save(text(table(number=lambda quantity: f"{quantity} {'kg' if quantity > 2000 else 't'}"))))
    assert all(word in message for word in ("kg", "row 5", "quantity"))


def test_text_for_a_quantity_is_counted_or_skipped():
    name = save(text([*table(), ["B1", "soon", "hard", "2027-01-01"], ["B2", "n/a", "hard", "2027-01-01"]]))
    assert all(word in refusal(name) for word in ("2 rows", "row 7", "soon", "row 8", "--skip-invalid"))
    summary = gives_the_plan(name, "--skip-invalid", "--output", "plan.json", "--output", "plan.html")
    assert [row["row"] for row in summary["skipped"]] == [7, 8]
    for output in ("plan.csv", "plan.json", "plan.html"):
        with open(output, encoding="utf-8") as file:
            assert "soon" in file.read()
    assert "row 7: skipped" in run("solve", name, *RULES, "--skip-invalid").stderr


@pytest.mark.parametrize("lines", [False, True])
def test_json(lines):
    records = [dict(zip(HEADER, (*order[:3], str(order[3])), strict=True)) for order in ORDERS]
    content = "\n".join(map(json.dumps, records)) if lines else json.dumps(records, indent=1)
    gives_the_plan(save(content, name="orders.json"))


def test_json_numbers_keep_their_digits():
    name = write("orders.json", '[{"id": "007", "quantity": 0.10000000000000001}]')
    run("solve", name, "--capacity", 1, "--output", "plan.csv")
    assert batches_in("plan.csv") == [{"007": "0.10000000000000001"}]


def test_pair_lists_and_allowed_values_take_the_same_forms():
    save("Who may share\r\nfirst;second\r\nA1;A2\r\nA4;A5\r\n", "utf-16", "pairs.csv")
    gives_the_plan(save(text()), rules=["--capacity", 2000, "--pairs", "pairs.csv"])
    save('[{"a": "HARD", "b": "soft"}]', name="allow.json")
    assert answer("explain", "orders.csv", "A1", "A4", "--capacity", 2000, "--allow", "grade=allow.json")["compatible"]


def test_text_above_json_is_named():
    assert "JSON opens with" in refusal(write("orders.json", "// Week 4", '[{"quantity": 1}]'))


@pytest.mark.parametrize(("encoding", "ending"), [("utf-16", "\r\n"), ("utf-8-sig", "\r"), ("cp1252", "\n")])
def test_graphs_take_any_encoding_and_line_ending(encoding, ending):
    name = save(ending.join(["c Étoile", "p edge 3 2", "e 1 2", "e 2 3", ""]), encoding, "path.col")
    assert answer("cover", name)["vertices"] == [2]


def test_the_one_list_within_objects_holds_the_rows():
    listed = '[{"order": "a", "qty": 3, "notes": [{"by": "x"}]}, {"order": "b", "qty": 4}]'
    wrapped = write("orders.json", f'{{"d": {{"count": 2, "results": {listed}, "tags": [1]}}}}')
    assert answer("solve", wrapped, "--capacity", 5)["orders"] == 2
    answer("solve", write("two.json", f'{{"d": {{"open": {listed}, "done": {listed}}}}}'), "--capacity", 5, code=2)


@pytest.mark.parametrize("note", ['"call first\nthen deliver"', '"5 bags\n7 boxes\n9 tins"', '"a, 3\r\nb, 4"'])
@pytest.mark.parametrize("place", range(6))
def test_a_quoted_line_break_in_any_column(note, place):
    def line(cells, extra):
        return ",".join([*cells[:place], extra, *cells[place:]])

    lines = [line(["order", "quantity", "x", "y", "z"], "note")]
    lines += [line([name, "7", "1", "2", "3"], note if name == "B" else "ok") for name in "ABC"]
    summary = answer("solve", write("orders.csv", *lines), "--capacity", 100)
    assert (summary["orders"], summary["planned"]) == (3, 21)


@pytest.mark.parametrize(
    ("form", "first", "second"),
    [
        ("%Y-%m-%d %k:%M", "2027-01-05  8:30", "2027-01-05 10:30"),
        ("%Y%m%d%k%M", "20270105 830", "202701051030"),
        ("%y%m%d %k%M", "270105  830", "270105 1030"),
        ("%D %r", "01/05/27 11:30:00 AM", "01/05/27 01:30:00 PM"),
        ("%F %l%P", "2027-01-05 11am", "2027-01-05  1pm"),
        ("%Y/%m/%e %H", "2027/01/ 9 23", "2027/01/10 01"),
        ("%Y%m%e%H", "202701 923", "2027011001"),
        ("%e%m%y%H", " 9012723", "10012701"),
    ],
)
def test_date_formats_that_pad_with_spaces(form, first, second):
    name = write("orders.csv", "order,quantity,due", f"a,60,{first}", f"b,40,{second}")
    flags = "--capacity", 100, "--date-format", form, "--within"
    assert [answer("solve", name, *flags, f"due={limit}")["batches"] for limit in ("2h", "119min")] == [1, 2]
