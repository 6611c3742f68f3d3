"""Writes one made-up sheet as xlsx, xls or ods, each with a library that knows nothing of lotpack."""

import struct
import zipfile
from dataclasses import dataclass
from datetime import date
from pathlib import Path

import openpyxl
import xlwt

ODS_SPACES = " ".join(
    f'xmlns:{prefix}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
    for prefix, name in [
        ("office", "office"),
        ("table", "table"),
        ("text", "text"),
        ("style", "style"),
        ("number", "datastyle"),
    ]
)


@dataclass
class Shown:
    """A value with a number format."""

    value: object
    code: str


def cells_of(rows):
    for row, cells in enumerate(rows):
        for column, cell in enumerate(cells):
            if isinstance(cell, Shown):
                yield row, column, cell.value, cell.code
            elif cell is not None:
                yield row, column, cell, "yyyy-mm-dd" if isinstance(cell, date) else "General"


def xlsx(sheets, merged=(), hidden=()):
    """A merged range is (top, bottom, left, right), and a hidden column its index, all from 0."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row, column, value, code in cells_of(rows):
            sheet.cell(row + 1, column + 1, value).number_format = code
    for top, bottom, left, right in merged:
        sheet.merge_cells(None, top + 1, left + 1, bottom + 1, right + 1)
    for column in hidden:
        sheet.column_dimensions[chr(ord("A") + column)].hidden = True
    book.save("orders.xlsx")
    return "orders.xlsx"


def xls(sheets, merged=(), hidden=()):
    book = xlwt.Workbook()
    styles = {}
    for name, rows in sheets.items():
        sheet = book.add_sheet(name, cell_overwrite_ok=True)
        for row, column, value, code in cells_of(rows):
            is_formula = isinstance(value, str) and value.startswith("=")
            style = styles.setdefault(code, xlwt.easyxf(num_format_str=code))
            sheet.write(row, column, xlwt.Formula(value[1:]) if is_formula else value, style)
    for span in merged:
        sheet.merge(*span)
    for column in hidden:
        sheet.col(column).hidden = True
    book.save("orders.xls")
    return "orders.xls"


def ods(*sheets_xml, styles=""):
    """An ods file from the XML of each sheet's rows."""
    tables = "".join(f'<table:table table:name="S{at}">{rows}</table:table>' for at, rows in enumerate(sheets_xml))
    with zipfile.ZipFile("orders.ods", "w", zipfile.ZIP_DEFLATED) as file:
        file.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        file.writestr(
            "content.xml",
            f"<office:document-content {ODS_SPACES}><office:automatic-styles>{styles}</office:automatic-styles>"
            f"<office:body><office:spreadsheet>{tables}</office:spreadsheet></office:body></office:document-content>",
        )
    return "orders.ods"


def ods_row(*cells, repeats=1):
    return f'<table:table-row table:number-rows-repeated="{repeats}">{"".join(cells)}</table:table-row>'


def ods_cell(content="", attributes=""):
    return f"<table:table-cell {attributes}>{content}</table:table-cell>"


def ods_words(*words):
    return "".join(ods_cell(f"<text:p>{word}</text:p>") for word in words)


def record(kind, content=b""):
    """One record of an xls file."""
    return struct.pack("<HH", kind, len(content)) + content


def label(row, column, word, encoding="cp1252"):
    return record(0x204, struct.pack("<4H", row, column, 0, len(word)) + word.encode(encoding))


def excel_5(cells, settings=b""):
    """An xls file with no container, from the records of its one sheet and of the workbook."""

    def begin(kind):
        return record(0x809, struct.pack("<4H", 0x500, kind, 0, 0))

    def head(start):
        return begin(5) + settings + record(0x85, struct.pack("<IHB", start, 0, 1) + b"A") + record(0xA)

    Path("old.xls").write_bytes(head(len(head(0))) + begin(0x10) + cells + record(0xA))
    return "old.xls"


def with_rows(rows_xml, rename=lambda part: part):
    """An xlsx file from the XML of its rows."""
    with zipfile.ZipFile(xlsx({"Orders": []})) as old, zipfile.ZipFile("changed.xlsx", "w") as new:
        for part in old.namelist():
            is_sheet = part.endswith("/sheet1.xml")
            content = f"<worksheet><sheetData>{rows_xml}</sheetData></worksheet>" if is_sheet else old.read(part)
            new.writestr(rename(part), content)
    Path("orders.xlsx").unlink()
    return "changed.xlsx"
