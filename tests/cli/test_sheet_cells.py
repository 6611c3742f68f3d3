"""A workbook's cells are read as a spreadsheet shows them, in each format."""

import gzip
import random
import struct
import zipfile
from datetime import date
from pathlib import Path

import pytest

from books import HEADER, ORDERS, batches_in, gives_the_plan, text
from program import ROOT, answer, rows, run, write
from sheets import Shown, label, ods, ods_cell, ods_row, record, with_rows, xls, xlsx

DATA = ROOT / "tests/data/libreoffice"
each_format = pytest.mark.parametrize("save", [xlsx, xls])


def solved(name, *flags):
    return answer("solve", name, "--capacity", 100, *flags, "--output", "plan.csv")


def refusal(name, *flags):
    return run("solve", name, "--capacity", 100, *flags, code=2).stderr


def quantities():
    return {row["order"]: row["quantity"] for row in rows("plan.csv")}


def pair(save, first, second):
    """Two orders that fill one batch, with these cells in the column x."""
    return save({"Orders": [("order", "quantity", "x"), ("a", 60, first), ("b", 40, second)]})


@pytest.mark.parametrize("name", ["orders.xls", "orders.ods"])
def test_formulas_rich_text_and_a_cover_sheet_whatever_the_name(name):
    Path("book").write_bytes((DATA / name).read_bytes())
    assert gives_the_plan("book")["sheet"] == "Orders"


@pytest.mark.parametrize("name", ["formats.xlsx", "formats.xls", "formats.ods"])
def test_libreoffice_saves_the_same_cells_in_each_format(name):
    rules = ["--same", "grade", "--within", "carbon=0.05%", "--within", "anneal=4h", "--within", "due=1d"]
    write("allow.csv", "a,b", "1.4310,1.4301")
    summary = solved(DATA / name, *rules, "--allow", "material=allow.csv", "--whole-if", "whole")
    assert batches_in("plan.csv") == [
        {"012-34": "0.5"},
        {"SO-0007": "60.1", "SO-0008": "39.9"},
        {"SO-0009": "70", "SO-0010": "30"},
    ]
    assert (summary["sheet"], summary["unit"]) == ("Orders", "kg")
    assert any("material" in warning and "hidden" in warning for warning in summary["warnings"])
    assert "#DIV/0!" in refusal(DATA / name, "--same", "ratio")


def test_xls_with_dates():
    gives_the_plan(xls({"Orders": [HEADER, *ORDERS]}))


def test_xls_strings_that_run_over_many_records():
    draw = random.Random(1)
    ids = [
        f"{at}" + "".join(draw.choices(draw.choice(["ab", "aé", "a钢д"]), k=draw.randrange(200))) for at in range(900)
    ]
    amounts = [draw.choice([draw.randrange(1, 99), draw.randrange(1, 9900) / 100, 0.123456]) for _ in ids]
    solved(xls({"Orders": [("order", "quantity"), *zip(ids, amounts, strict=True)]}), "--orders-per-batch", 1)
    assert {name: float(amount) for name, amount in quantities().items()} == dict(zip(ids, amounts, strict=True))


def test_xls_records_with_no_container():
    cells = label(0, 0, "order") + label(0, 1, "quantity") + label(1, 0, "Bébé")
    number = record(0x203, struct.pack("<3Hd", 1, 1, 0, 12.5))
    Path("old.xls").write_bytes(record(0x809, struct.pack("<4H", 0, 0x10, 0, 0)) + cells + number + record(0xA, b""))
    solved("old.xls")
    assert quantities() == {"Bébé": "12.5"}
    Path("old.xls").write_bytes(record(0x009, struct.pack("<2H", 2, 0x10)) + record(0xA, b""))
    assert "Excel 4" in refusal("old.xls")


@pytest.mark.parametrize("name", ["orders.xls", "orders.ods"])
@pytest.mark.parametrize("share", [0.01, 0.5, 0.9])
def test_a_workbook_that_was_cut_off(name, share):
    whole = (DATA / name).read_bytes()
    Path(name).write_bytes(whole[: int(len(whole) * share)])
    assert "damaged" in refusal(name)


@each_format
@pytest.mark.parametrize(
    ("value", "code", "shown"),
    [
        (7, '"SO-"0000', "SO-0007"),
        (7, "\\A\\-000", "A-007"),
        (7, "00000", "00007"),
        (1234, "000-00", "012-34"),
        (123456, '00"/"00', "1234/56"),
        (7, '0"/27";-0', "7/27"),
        (7, '"Nr. "General', "Nr. 7"),
        (7, '[Blue]"заказ "0', "заказ 7"),
        (1.431, "0.0000", "1.4310"),
        (1.4301, "0.0", "1.4301"),
        (4711, "#,##0.00_);(#,##0.00)", "4711"),
        (4711, "#\\ ##0", "4711"),
        (4711, "00\\ 000", "04 711"),
        (4711, "0.00E+00", "4711"),
        (4711, '[>999]0.0,"t";0"kg"', "4711"),
        (4711, "[<=99999]00000;00000-0000", "04711"),
        (47110815, "[<=99999]00000;00000-0000", "04711-0815"),
        (7, "[=0]0;0000", "0007"),
        (7, '[=1]0" box";0" boxes"', "7"),
        (7, "[>100]000;(0);0000", "0007"),
        (7, '0000;-0;"none";@', "0007"),
    ],
)
def test_ids_as_their_format_shows_them(save, value, code, shown):
    solved(save({"Orders": [("order", "quantity"), (Shown(value, code), 5)]}))
    assert quantities() == {shown: "5"}


@each_format
def test_units_in_number_formats(save):
    def book(second):
        return save({"Orders": [("order", "quantity"), ("a", Shown(60, '0.0 "t"')), ("b", second)]})

    assert solved(book(40))["planned"] == 100
    assert all(word in refusal(book(Shown(40000, "#,##0\\ \\k\\g"))) for word in ("units", "60.0 t", "40000 kg"))


@each_format
@pytest.mark.parametrize(("code", "planned"), [("#,##0,", 60.5), ('0.0,"k"', 60500)])
def test_a_format_in_thousands(save, code, planned):
    summary = solved(save({"Orders": [("order", "quantity"), ("a", Shown(60500, code))]}))
    assert summary["planned"] == planned
    assert any("format" in warning for warning in summary["warnings"]) == (planned == 60.5)


@each_format
@pytest.mark.parametrize(
    "code", ["0%", "0.00%", "0.000\\ %", "[Red][>0.003]0.0%;0.00%", '[<0.002]"low";0%', '0%;-0%;"-";@']
)
@pytest.mark.parametrize(("limit", "batches"), [("0.35", 1), ("0.35%", 1), ("0.34", 2)])
def test_percentages(save, code, limit, batches):
    assert solved(pair(save, Shown(0.001, code), Shown(0.0045, code)), "--within", f"x={limit}")["batches"] == batches


@each_format
@pytest.mark.parametrize("code", ["[h]:mm", "[hh]:mm:ss", "[mm]:ss", "h:mm", 'd "days" h:mm'])
def test_durations_past_a_day(save, code):
    name = pair(save, Shown(23 / 24, code), Shown(25 / 24, code))
    assert [solved(name, "--within", f"x={limit}")["batches"] for limit in ("2h", "119min")] == [1, 2]


@each_format
@pytest.mark.parametrize(
    ("first", "second", "batches"), [('0 "mm"', "General", 1), ('0 "mm"', '0 "in"', 2), ('0"L"', "General", 2)]
)
def test_equal_numbers_in_two_formats(save, first, second, batches):
    summary = solved(pair(save, Shown(316, first), Shown(316, second)), "--same", "x")
    assert (summary["batches"], len(summary["warnings"])) == (batches, batches - 1)


@each_format
def test_a_date_of_zero_is_empty(save):
    assert solved(pair(save, *[Shown(0, "dd.mm.yyyy;;")] * 2), "--within", "x=7d")["batches"] == 2


@each_format
def test_dates_of_which_some_are_text(save):
    summary = solved(pair(save, date(2027, 2, 12), "13/02/2027"), "--within", "x=1d")
    assert summary["batches"] == 1 and "two forms" in summary["warnings"][0]


@each_format
def test_formulas_that_were_never_calculated(save):
    assert "formula" in refusal(pair(save, '="yes"', '="yes"'), "--whole-if", "x")


@each_format
def test_merged_ranges(save):
    cells = [
        ("order", "quantity", "grade", "low", "high"),
        ("a", 60, "x", 5),
        ("b", 40, None, 1, 5),
        (),
        ("c", 9, "x", 6, 7),
    ]
    name = save({"Orders": cells}, merged=[(1, 3, 2, 2), (1, 1, 3, 4)])
    solved(name, "--same", "grade", "--overlap", "low:high", "--orders-per-batch", 3)
    assert batches_in("plan.csv") == [{"a": "60", "b": "40"}, {"c": "9"}]
    assert "5 to 5" in run("explain", name, "a", "c", "--capacity", 100, "--overlap", "low:high").stdout


@each_format
def test_a_merged_quantity_is_not_counted_twice(save):
    name = save({"Orders": [("order", "quantity"), ("a", 60), ("b",)]}, merged=[(1, 2, 1, 1)])
    assert "merged over rows 2 to 3" in refusal(name)


@each_format
def test_a_hidden_column_is_named_only_if_it_is_used(save):
    name = save({"Orders": [HEADER, *ORDERS]}, hidden=[2])
    assert solved(name)["warnings"] == []
    assert "hidden" in solved(name, "--same", "grade")["warnings"][0]


@each_format
@pytest.mark.parametrize("heading", [("Zeilenbeschriftungen", "Summe von quantity"), ("grade", "quantity")])
def test_a_summary_sheet_is_passed_over(save, heading):
    summary = gives_the_plan(save({"Pivot": [heading, ("hard", 2600.25), ("soft", 4000)], "Book": [HEADER, *ORDERS]}))
    assert summary["sheet"] == "Book"
    assert solved(save({"Pivot": [heading, ("hard", 5)], "Book": [HEADER, *ORDERS]}))["sheet"] == "Book"


@each_format
def test_a_second_sheet_of_orders_is_named(save):
    name = save({"May": [HEADER, *ORDERS], "Notes": [["Made up"]], "June": [HEADER, *ORDERS[:1]]})
    (warning,) = gives_the_plan(name)["warnings"]
    assert "June" in warning and "Notes" not in warning
    assert gives_the_plan(name, "--sheet", "May")["warnings"] == []


def words(row, *cells):
    return f'<row r="{row}">' + "".join(f'<c t="inlineStr"><is><t>{cell}</t></is></c>' for cell in cells) + "</row>"


def with_quantities(*cells):
    below = (f'<row r="{row}"><c r="B{row}" {cell}</c></row>' + words(row, row) for row, cell in enumerate(cells, 2))
    return with_rows(words(1, "order", "quantity") + "".join(below))


@pytest.mark.parametrize(
    ("cell", "quantity"),
    [
        ("><v>60</v><is><t>60</t></is>", "60"),
        ('t="inlineStr"><v>7</v><is><t>60</t></is>', "60"),
        ('t="n"><is><t>7</t></is><v>60</v>', "60"),
        ("><f>2039.9-2000</f><v>39.900000000000091</v>", "39.9"),
        ("><f>2039.9-2000</f><v>39.9000000000001</v>", "39.9"),
        ("><v>0.099999999976716936</v>", "0.1"),
        ("><v>39.9000000000001</v>", "39.9000000000001"),
        ("><f>1/3</f><v>0.33333333333333331</v>", "0.333333333333333"),
        ("><f>1E-9</f><v>1E-9</v>", "0.000000001"),
    ],
)
def test_inline_text_and_residue_in_rows_that_come_twice(cell, quantity):
    solved(with_quantities(cell))
    assert quantities() == {"2": quantity}


def test_a_zero_among_true_results_is_one_too():
    assert solved(with_quantities("><f>1-1</f><v>0</v>", "><f>2-1</f><v>1</v>"))["planned"] == 1
    assert "formula" in refusal(with_quantities("><f>1-1</f><v>0</v>", "><f>2-1</f><v>0</v>"))


def test_two_values_for_one_cell():
    assert "two values" in refusal(with_rows(words(1, "order", "quantity") + words(2, "a", 1) + words(2, "b", 2)))


def test_backslashes_in_part_names():
    name = with_rows(words(1, "order", "quantity") + words(2, "a", 7), lambda part: part.replace("/", "\\"))
    assert solved(name)["planned"] == 7


ODS_HEADER = ods_row(ods_cell("<text:p>quantity</text:p>"), ods_cell("<text:p>order</text:p>"))
ODS_FIVE = ods_cell(attributes='office:value-type="float" office:value="5"')


def test_ods_repeats_spaces_and_comments():
    comment = "<office:annotation><text:p>note</text:p></office:annotation>"
    name = ods_cell(f'{comment}<text:p>a<text:s text:c="2"/><text:span>b</text:span></text:p>')
    empty = ods_row(ods_cell(attributes='table:number-columns-repeated="16384"'), repeats=1048000)
    solved(ods(ODS_HEADER + ods_row(ODS_FIVE, name) + empty))
    assert quantities() == {"a  b": "5"}
    assert solved(ods(ODS_HEADER + ods_row(ODS_FIVE, repeats=3)))["planned"] == 15
    assert "formula" in refusal(ods(ODS_HEADER + ods_row(ods_cell(attributes='table:formula="of:=1+1"'), name)))


def test_ods_repeats_past_the_limit():
    wide = ods_cell("<text:p>x</text:p>", 'table:number-columns-repeated="16384"')
    assert "10 million" in refusal(ods(ODS_HEADER + ods_row(wide, repeats=1000000)))


def test_ods_with_a_password():
    with zipfile.ZipFile(ods(""), "a") as file:
        file.writestr("META-INF/manifest.xml", "<manifest><file-entry><encryption-data/></file-entry></manifest>")
    assert "password" in refusal("orders.ods")


def test_gzip():
    content = text().encode()
    Path("orders.csv.gz").write_bytes(gzip.compress(content[:40]) + gzip.compress(content[40:]))
    gives_the_plan("orders.csv.gz")
    Path("orders.gz").write_bytes(gzip.compress((DATA / "orders.xls").read_bytes()))
    gives_the_plan("orders.gz")
    Path("orders.gz").write_bytes(gzip.compress(content)[:-9])
    assert "cut off" in refusal("orders.gz")
    Path("orders.gz").write_bytes(gzip.compress(b" " * 1_000_000) * 70)
    assert "200 times" in refusal("orders.gz")
