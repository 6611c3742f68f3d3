"""Dates, numbers and placeholders in text, and text that was damaged on its way."""

from datetime import datetime
from pathlib import Path

import openpyxl
import pytest

from program import answer, rows, run, write


def column(*cells):
    return write("orders.csv", "order;quantity;x", *(f"o{at};1;{cell}" for at, cell in enumerate(cells)))


def solved(name, *flags):
    return answer("solve", name, "--capacity", 100, *flags)


def refusal(name, *flags):
    return run("solve", name, "--capacity", 100, *flags, code=2).stderr


def values_read(cells, *flags):
    run("solve", column(*cells), "--capacity", 100, *flags, "--output", "plan.xlsx")
    by_order = {
        row[0]: row[-1] for row in openpyxl.load_workbook("plan.xlsx")["By order"].iter_rows(2, values_only=True)
    }
    return {cell: by_order[f"o{at}"] for at, cell in enumerate(cells)}


def assert_dates(expected, *flags):
    times = {cell: datetime.fromisoformat(time) for cell, time in expected.items()}
    assert values_read(list(expected), "--within", "x=1d", *flags) == times


def test_weeks():
    days = {"2026-W53": "2026-12-28", "2027-W01": "2027-01-04", "2027W053": "2027-02-03", "2027-W05-7": "2027-02-07"}
    assert_dates(days | {"KW 5/27": "2027-02-01", "CW05.2027": "2027-02-01", "2025-W01": "2024-12-30"})
    assert "2027-W53" in refusal(column("2027-W52", "2027-W53"), "--within", "x=1w")


def test_timestamps():
    forms = [
        "2027-01-31-20.30.00.000000",
        "31-JAN-27 08.30.00.000000 PM",
        "31-JAN-27 09.30.00.000000000 PM +01:00",
        "Jan 31 2027  8:30PM",
        "Jan 31 2027 08:30:00:000PM",
        "31JAN2027:20:30:00",
        "20270131203000",
        "202701312030",
        "20270131T203000Z",
        "2027-01-31 21:30:00+01",
        "Sun Jan 31 21:30:00 CET 2027",
        "Sun, 31 Jan 2027 20:30:00 GMT",
        "2027-01-31 오후 8:30:00",
        "2027/1/31 下午 08:30",
        "31/01/2027 8:30 p. m.",
        "31.01.2027 20.30",
        "31 janvier 2027 à 20h30",
        "/Date(1801427400000)/",
    ]
    assert_dates(dict.fromkeys(forms, "2027-01-31 20:30"))


@pytest.mark.parametrize(
    "months",
    [
        "Jan Feb Mär Apr Mai Jun Jul Aug Sep Okt Nov Dez",
        "janv. févr. mars avr. mai juin juil. août sept. oct. nov. déc.",
        "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre",
        "jan fev mar abr mai jun jul ago set out nov dez",
        "gen feb mar apr mag giu lug ago set ott nov dic",
        "jan feb mrt apr mei jun jul aug sep okt nov dec",
        "sty lut mar kwi maj cze lip sie wrz paź lis gru",
        "led úno bře dub kvě čvn čvc srp zář říj lis pro",
        "tammi helmi maalis huhti touko kesä heinä elo syys loka marras joulu",
        "Oca Şub Mar Nis May Haz Tem Ağu Eyl Eki Kas Ara",
        "ЯНВ февр. марта апр мая июн июл авг сент окт нояб декабря",
        "Ιαν Φεβ Μαρ Απρ Μαΐου Ιουν Ιουλ Αυγ Σεπ Οκτ Νοε Δεκ",
    ],
)
def test_month_names(months):
    assert_dates({f"15-{name}-27": f"2027-{month:02}-15" for month, name in enumerate(months.split(), 1)})


def test_dates_in_words():
    forms = [
        "2 de febrero de 2027",
        "mar. 2 feb. 2027",
        "Dienstag, 2. Februar 2027",
        "2 lutego 2027 r.",
        "2027. febr. 2.",
    ]
    assert_dates(dict.fromkeys(forms, "2027-02-02"))


@pytest.mark.parametrize(
    ("form", "cell", "time"),
    [
        ("%y%m%d", "270131", "2027-01-31"),
        ("%y%m%d", "060131", "2006-01-31"),
        ("1%y%m%d", "1270131", "2027-01-31"),
        ("%d%m%Y", "01022027", "2027-02-01"),
        ("%G%V", "202653", "2026-12-28"),
        ("%V.%Y", "5.2027", "2027-02-01"),
        ("%Y%W", "202705", "2027-02-01"),
        ("%Y-%U-%w", "2027-05-2", "2027-02-02"),
        ("1%y%j", "127032", "2027-02-01"),
        ("%B %Y", "März 2027", "2027-03-01"),
        ("Due %D at %I%p", "due 02/01/27 at 08pm", "2027-02-01 20:00"),
        ("%s", "1801427400", "2027-01-31 20:30"),
    ],
)
def test_date_format(form, cell, time):
    assert_dates({cell: time, "2027-05-06": "2027-05-06"}, "--date-format", form)


def test_date_format_is_named_and_held_to():
    for cell in ("270131", "060131", "Q1 2027"):
        assert "--date-format" in refusal(column(cell), "--within", "x=7d")
    assert "01/25/2027" in refusal(column("01/02/2027", "01/25/2027"), "--within", "x=7d", "--date-format", "%d/%m/%Y")
    for form in ("yymmdd", "%y%q", "%y%"):
        assert "strptime" in refusal(column("270131"), "--date-format", form)
    assert "7d" in solved(column("270131"), "--within", "x=7", "--date-format", "%y%m%d")["warnings"][0]


@pytest.mark.parametrize(
    "cell",
    ["00.00.0000", "0000-00-00 00:00:00", "00000000", "0", "99991231", "31.12.9999", "0001-01-01", "1900-01-01", "NaT"],
)
def test_placeholders_of_dates_are_empty_cells(cell):
    summary = solved(column(cell, cell, "2027-01-31", "2027-02-01"), "--within", "x=1d")
    assert summary["batches"] == 3 and cell in summary["warnings"][0]
    assert solved(column(cell, cell, "2027-01-31", "2027-01-31"), "--same", "x")["batches"] == 3
    assert "holds dates" in refusal(column(cell, "20270131"), "--within", "x=1")


def test_zero_is_a_number_among_numbers():
    summary = solved(column("0", "1"), "--within", "x=1")
    assert (summary["batches"], summary["warnings"]) == (1, [])


def test_midnight_and_a_code_of_zeros_are_values():
    for cell in ("00:00:00", "0000"):
        assert solved(column(cell, cell), "--same", "x")["batches"] == 1


def test_two_forms_of_date():
    assert "two forms" in solved(column("11/30/06", "2012-01-06"), "--within", "x=1d")["warnings"][0]
    assert solved(column("2012-01-05 08:00", "2012-01-06"), "--within", "x=1d")["warnings"] == []


def test_fractions_and_a_trailing_minus():
    numbers = {"48 1/2": 48.5, "48-3/4": 48.75, "48⅛": 48.125, "½": 0.5, "-1 1/4": -1.25, "7-": -7, "1.234,5-": -1234.5}
    assert values_read(list(numbers), "--within", "x=1") == numbers
    assert "148 3/2" in refusal(column("1", "148 3/2"), "--within", "x=1")
    assert "negative" in refusal(write("orders.csv", "order,quantity", "a,60-"))


@pytest.mark.parametrize("cell", ["NULL", "\\N", "(null)", "nan"])
@pytest.mark.parametrize("rule", [("--same", "x"), ("--within", "x=1")])
def test_null_is_an_empty_cell(cell, rule):
    summary = solved(column(cell, cell, 5, 5), *rule)
    assert summary["batches"] == 3 and "placeholder" in summary["warnings"][0]


def test_what_may_be_a_value_stays_one():
    summary = solved(column("NA", "NA"), "--same", "x")
    assert summary["batches"] == 1 and "NA" in summary["warnings"][0]
    for cell in ("#4", "#FF00AA", "#A", "#1/2", "#rush!", "Null"):
        assert solved(column(cell, cell), "--same", "x")["batches"] == 1


@pytest.mark.parametrize(
    "cell", ["#N/D", "#Н/Д", "#I/T", "#NV", "#¡VALOR!", "#NOM?", "#DEEL/0!", "#ЗНАЧ!", "#####", "Err:502"]
)
def test_errors_in_any_language(cell):
    assert cell in refusal(column("a", cell), "--same", "x")


@pytest.mark.parametrize(
    "lines",
    [
        ["|order|size|quantity|", "|a|15|3|100|", "|b|15|3|100|"],
        ["order;quantity;name;grade;note", "a;5;Acme; Inc;S235;", "b;5;Cox;S355;", "c;5;Dow;S355;rush"],
        ["order,quantity,name,colour,note,more", "a,5,Acme, Inc,red,,", "b,5,Cox,blue,,"],
    ],
)
def test_a_separator_inside_a_cell(lines):
    assert "row 2" in (message := refusal(write("orders.csv", *lines))) and "more cells" in message


@pytest.mark.parametrize(
    "lines",
    [
        ["a,5,S235,rush,", "b,5,S355,,"],
        ["a,5,S235,rush,", "b,5,S355,late"],
        ["a,2,S235,rush,", "b,4,S355,", "c,4,S355,late"],
    ],
)
def test_a_separator_at_the_end_is_harmless(lines):
    assert solved(write("orders.csv", "order,quantity,grade,note", *lines))["planned"] == 10


@pytest.mark.parametrize(
    "lines", [['A1,5,"', "A2,5,x", 'A3,5,"'], ['A1,5,"Best', 'A2,5,12"'], ['"A1,5,x', "A2,5,x", 'A3",5,x']]
)
def test_stray_quotes_take_in_no_rows(lines):
    assert "row 2: a quote" in refusal(write("orders.csv", "order,quantity,note", *lines))


def test_a_cell_of_several_lines_is_no_stray_quote():
    assert solved(write("orders.csv", "order,quantity,note", 'A1,5,"Main St 1', 'Berlin, 10115, DE"'))["planned"] == 5


@pytest.mark.parametrize("last", ["A3,2", "A3", '"A3","2"'])
def test_a_file_that_was_cut_off(last):
    Path("orders.csv").write_text(f"order,quantity,name\nA1,100,Acme\nA2,100,Bolt\n{last}")
    assert "row 4" in (message := refusal("orders.csv")) and "cut off" in message


@pytest.mark.parametrize("last", ["A3,2\n", "A3,2,", "A3,2,Cox", "A3,2,Cox\nTotal,202"])
def test_a_file_that_is_whole(last):
    Path("orders.csv").write_text(f"order,quantity,name\nA1,100,Acme\nA2,100,Bolt\n{last}")
    assert solved("orders.csv")["planned"] == 202


@pytest.mark.parametrize(
    ("lines", "kind"),
    [
        (["<style>td {}</style>", "<TABLE><TR><TD>quantity"], "HTML"),
        (["Orders of May<br>", "<table>"], "HTML"),
        (["MIME-Version: 1.0", "Content-Type: multipart/related"], "HTML"),
        (['<?xml version="1.0"?>', "<Workbook><Table>"], "XML"),
        (["<orders><order>1</order></orders>"], "XML"),
        (["Auftrag    Menge Sorte", "4711        60,5 S235", "4712        39,5 S235"], "fixed-width"),
        (["Open orders", "ORDER   QTY  NAME", "A1       60  Acme, Inc", "A2       40  Cox"], "fixed-width"),
        (["order^quantity", "A1^60", "A2^40"], "--separator '^'"),
        (["order quantity", "A1 60", "A2 40"], "--separator ' '"),
    ],
)
def test_other_text_is_named(lines, kind):
    assert kind in refusal(write("orders.xls", *lines))


@pytest.mark.parametrize("lines", [["<id>,quantity", "<table>,5"], ["Open  quantity", "2 t", "3 t"]])
def test_text_that_only_looks_so_is_read(lines):
    assert solved(write("orders.csv", *lines))["planned"] == 5


@pytest.mark.parametrize("other", ["S235.", "S 235", "\uff33235"])
def test_values_that_are_nearly_alike_are_named(other):
    summary = solved(column("S235", other), "--same", "x")
    assert summary["batches"] == 2 and other in summary["warnings"][0]
    assert solved(column("S235", "S2355", "S23.5"), "--same", "x")["warnings"] == []


def test_files_that_were_copied_from_markdown():
    for lines in (["order,quantity", "a,2", "b,3"], ['[{"quantity": 2}, {"quantity": 3}]']):
        summary = solved(write("orders.txt", "```text", *lines, "```"))
        assert summary["planned"] == 5
    assert "row 3" in refusal(write("orders.txt", "```", "order,quantity", "a,-2", "```"))


def test_batch_numbers_as_a_data_frame_writes_them():
    solved(column("a"), "--lock", write("lock.csv", "batch,order,quantity", "7.0,o0,1.0"), "--output", "plan.csv")
    assert [row["batch"] for row in rows("plan.csv")] == ["7"]
