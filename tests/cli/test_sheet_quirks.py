"""What particular programs write into workbooks, and workbooks that stand for far more than they hold."""

import struct
from datetime import date

import pytest

from program import answer, rows, run
from sheets import excel_5, label, ods, ods_cell, ods_row, ods_words, record, with_rows, xls, xlsx

HEADER = ods_row(ods_words("order", "quantity", "x"))


def solved(name, *flags):
    return answer("solve", name, "--capacity", 100, *flags, "--output", "plan.csv")


def refusal(name, *flags):
    return run("solve", name, "--capacity", 100, *flags, code=2).stderr


def shown(name):
    """The cells of the column x, by order."""
    solved(name, "--show", "x")
    return {row["order"]: row["x"] for row in rows("plan.csv")}


def number(value, shows="", attributes=""):
    content = shows and f"<text:p>{shows}</text:p>"
    return ods_cell(content, f'office:value-type="float" office:value="{value}" {attributes}')


def ods_pair(first, second, **options):
    """Two orders that fill one batch, with these cells in the column x."""
    return ods(HEADER + ods_row(ods_words("a", 60), first) + ods_row(ods_words("b", 40), second), **options)


@pytest.mark.parametrize("error", ["#N/A", "#DIV/0!", "#WERT!", "Err:502"])
def test_an_error_that_ods_stores_as_zero(error):
    name = ods(HEADER + ods_row(ods_words("a"), number(0, error, 'table:formula="of:=1/0"')))
    assert "row 2" in refusal(name) and error in refusal(name)


def test_a_true_zero_and_a_narrow_column_are_no_errors():
    formula = 'table:formula="of:=1-1"'
    assert shown(ods_pair(number(0, "0", formula), number(12345, "###"))) == {"a": "0", "b": "12345"}
    assert "no saved result" in refusal(ods_pair(number(0, "", formula), number(1)), "--same", "x")


def ods_style(name, kind, sections):
    """A cell style whose sections are a condition, a least count of digits, and a suffix."""
    parts = maps = ""
    for at, (condition, digits, suffix) in enumerate(sections):
        parts += f'<number:{kind}-style style:name="{name}{at}"><number:number number:min-integer-digits="{digits}"/>'
        parts += f"<number:text>{suffix}</number:text></number:{kind}-style>"
        maps += f'<style:map style:condition="value(){condition}" style:apply-style-name="{name}{at}"/>'
    own = f'<number:text-style style:name="N{name}"><number:text-content/>{maps}</number:text-style>'
    return parts + own + f'<style:style style:name="{name}" style:family="table-cell" style:data-style-name="N{name}"/>'


def test_ods_formats_of_four_sections_keep_their_units():
    styles = [
        ods_style(unit, "number", [(">0", 1, f" {unit}"), ("&lt;0", 1, ""), ("=0", 0, "-")]) for unit in ("kg", "t")
    ]
    name = ods_pair(
        number(500, "", 'table:style-name="kg"'), number(60, "", 'table:style-name="t"'), styles="".join(styles)
    )
    assert shown(name) == {"a": "500 kg", "b": "60 t"}
    assert "units are mixed" in refusal(name, "--quantity", "x")


def test_ods_formats_with_conditions():
    cells = [number(value, "", 'table:style-name="own"') for value in (7, 4711)]
    styles = ods_style("own", "number", [("&lt;100", 3, ""), (">=100", 6, "")])
    assert shown(ods_pair(*cells, styles=styles)) == {"a": "007", "b": "004711"}


def ods_date(text):
    return ods_cell(attributes=f'office:value-type="date" office:date-value="{text}"')


def test_dates_before_1900():
    assert shown(ods_pair(ods_date("0001-01-01"), ods_date("1850-03-04"))) == {"a": "0001-01-01", "b": "1850-03-04"}
    name = xlsx({"A": [("order", "quantity", "x"), ("a", 60, date(1, 1, 1)), ("b", 40, date(2027, 1, 5))]})
    summary = solved(name, "--within", "x=7d")
    assert summary["batches"] == 2 and "0001-01-01" in summary["warnings"][0]


@pytest.mark.parametrize(
    ("held", "meant"),
    [
        ("2027-01-05T08:29:59.99999999999", "2027-01-05 08:30:00"),
        ("2027-01-05T23:59:59.99999999999680", "2027-01-06"),
        ("2027-01-05T08:30:00.250", "2027-01-05 08:30:00.25"),
        ("08:29:59.99999999999", "08:30:00"),
        ("PT25H29M59.99999999999S", "25:30:00"),
    ],
)
def test_a_time_loses_the_noise_of_floating_point(held, meant):
    names = "".join(f'<c t="str"><v>{name}</v></c>' for name in ("order", "quantity", "x"))
    cells = f'<c t="str"><v>a</v></c><c><v>5</v></c><c t="d"><v>{held}</v></c>'
    assert shown(with_rows(f"<row>{names}</row><row>{cells}</row>")) == {"a": meant}
    assert shown(ods(HEADER + ods_row(ods_words("a", 5), ods_date(held)))) == {"a": meant}


def xls_pair(kind, results, in_sheet=b"", calculated_by=90464):
    """With formulas in the column x."""
    cells = in_sheet
    for row, words in enumerate([("order", "quantity", "x"), ("a", "60"), ("b", "40")]):
        cells += b"".join(label(row, column, word) for column, word in enumerate(words))
        cells += record(kind, struct.pack("<3Hd8x", row, 2, 0, results[row - 1])) if row else b""
    return excel_5(cells, record(0x1C1, struct.pack("<II", 0x1C1, calculated_by)))


@pytest.mark.parametrize("kind", [0x0006, 0x0206, 0x0406])
def test_xls_formulas_under_each_record_number(kind):
    assert shown(xls_pair(kind, (235, 355))) == {"a": "235", "b": "355"}


@pytest.mark.parametrize("sign", [{"calculated_by": 0}, {"in_sheet": record(0x5E, bytes(2))}])
def test_xls_formulas_that_wait_to_be_calculated(sign):
    assert "no saved result" in refusal(xls_pair(6, (0, 0), **sign), "--same", "x")
    assert shown(xls_pair(6, (235, 0), **sign)) == {"a": "235", "b": "0"}
    assert shown(xls_pair(6, (0, 0))) == {"a": "0", "b": "0"}


def old_book(word, encoding, code_page=None):
    cells = label(0, 0, "order") + label(0, 1, "quantity") + label(1, 0, word, encoding) + label(1, 1, "5")
    return excel_5(cells, record(0x42, struct.pack("<H", code_page)) if code_page else b"")


@pytest.mark.parametrize(
    ("code_page", "encoding", "word"),
    [
        (1250, "cp1250", "Łódź"),
        (10029, "mac_latin2", "Łódź"),
        (28592, "latin2", "Łódź"),
        (10007, "mac_cyrillic", "Марка"),
        (20866, "koi8_r", "Марка"),
        (10000, "mac_roman", "Bébé"),
    ],
)
def test_the_code_pages_of_excel_5(code_page, encoding, word):
    assert solved(old_book(word, encoding, code_page))["warnings"] == []
    assert rows("plan.csv")[0]["order"] == word


@pytest.mark.parametrize("stated", [None, 1252])
def test_the_encoding_of_excel_5_can_be_named(stated):
    assert solved(old_book("Марка", "cp1251", stated), "--encoding", "windows-1251")["warnings"] == []
    assert rows("plan.csv")[0]["order"] == "Марка"


def test_a_code_page_that_is_not_stated_is_named():
    (warning,) = solved(old_book("Bébé", "cp1252"))["warnings"]
    assert "windows-1252" in warning and "--encoding" in warning
    assert solved(old_book("plain", "ascii"))["warnings"] == []
    assert "--encoding" in refusal(old_book("Bébé", "cp1252", 9999))


LONG = "钢" * 30000


@pytest.mark.parametrize("save", [xlsx, xls])
def test_a_long_cell_counts_only_on_the_sheet_that_is_read(save):
    orders = [("order", "quantity"), ("a", 5)]
    assert solved(save({"Terms": [[LONG]], "Orders": orders, "More": [[LONG]]}))["planned"] == 5
    message = refusal(save({"Terms": [["none"]], "Orders": [*orders, (LONG, 6)]}))
    assert "row 3" in message and "64 KB" in message


def test_the_limits_of_another_ods_sheet_do_not_count():
    orders = HEADER + ods_row(ods_words("a", 5))
    filler = ods_row(ods_cell("<text:p>x</text:p>", 'table:number-columns-repeated="16384"'), repeats=1000000)
    assert solved(ods(ods_row(ods_words(LONG)), filler, orders))["planned"] == 5
    assert "64 KB" in refusal(ods(orders + ods_row(ods_words(LONG, 6))))


def test_ods_text_is_counted_as_it_unfolds():
    long_words = ods_words("a" * 60000, 5)
    assert "200 times" in refusal(ods(HEADER + ods_row(long_words, repeats=1000000)))
    spaces = ods_row(ods_words('a<text:s text:c="60000"/>b', 5))
    assert "200 times" in refusal(ods(HEADER + spaces * 2000))
    assert "64 KB" in refusal(ods(HEADER + ods_row(ods_words("a" + '<text:s text:c="1000000"/>' * 20000, 5))))


@pytest.mark.parametrize("save", [xlsx, xls])
@pytest.mark.parametrize("merges", [False, True])
def test_shared_and_merged_text_is_counted_in_each_cell(save, merges):
    note = "a" * 32000
    cells = [(at, 1, None if merges and at else note) for at in range(2100)]
    name = save({"A": [("order", "quantity", "x"), *cells]}, merged=[(1, 2100, 2, 2)] * merges)
    assert "200 times" in refusal(name)
