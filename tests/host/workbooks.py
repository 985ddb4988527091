"""Short ways to write lists and workbooks in tests, and to run a sheet on them."""

import io
import json
import zipfile
from xml.sax.saxutils import escape

import openpyxl

from brakemon.consist.read import ReadOptions, read_consist
from brakemon.errors import UserError
from tests.support import tables

HEADINGS = ["class", "number", "brake", "length_m", "tare_t", "load_t", "brake_t", "max_kmh"]
ROWS = [
    HEADINGS,
    ["MY", None, "P"],
    [None, "W1", "P", 12.5, 11, 19, 21, 100],
    [None, "W2", "P", 15, 16, 30, 33, 90],
]
# By wagon: tare, load and brake weight in kilograms, length in millimetres, top speed.
FIGURES = [(11_000, 19_000, 21_000, 12_500, 100), (16_000, 30_000, 33_000, 15_000, 90)]

_NAMESPACES = " ".join(
    f'xmlns:{prefix}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
    for prefix, name in (
        ("office", "office"),
        ("table", "table"),
        ("text", "text"),
        ("style", "style"),
        ("fo", "xsl-fo-compatible"),
    )
)


def csv(rows):
    width = max(map(len, rows))
    padded = ([*row, *[None] * (width - len(row))] for row in rows)
    return "".join(";".join("" if c is None else str(c) for c in row) + "\n" for row in padded)


def xlsx(*sheets, change=None):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    if change:
        change(book.worksheets[0])
    book.save(data := io.BytesIO())
    return data.getvalue()


def archive(members):
    with zipfile.ZipFile(data := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as file:
        for name, text in members.items():
            file.writestr(name, text)
    return data.getvalue()


def edited(data, *changes):
    """An archive with each old text replaced once, in whichever member has it."""
    with zipfile.ZipFile(io.BytesIO(data)) as file:
        members = {name: file.read(name).decode() for name in file.namelist()}
    for old, new in changes:
        name = next(name for name, text in members.items() if old in text)
        members[name] = members[name].replace(old, new, 1)
    return archive(members)


def ods_cell(value):
    if value is None:
        return "<table:table-cell/>"
    kind = 'value-type="string"'
    if not isinstance(value, str):
        kind = f'value-type="float" office:value="{value}"'
    shown = f"<text:p>{escape(str(value))}</text:p>"
    return f"<table:table-cell office:{kind}>{shown}</table:table-cell>"


def ods_row(row):
    rest = '<table:table-cell table:number-columns-repeated="16000"/>'
    return f"<table:table-row>{''.join(map(ods_cell, row))}{rest}</table:table-row>"


def ods(*sheets, styles=""):
    rest = ods_row([]).replace(">", ' table:number-rows-repeated="1048000">', 1)
    body = "".join(
        f'<table:table table:name="Part {number}"><table:table-column/>'
        f"{''.join(map(ods_row, rows))}{rest}</table:table>"
        for number, rows in enumerate(sheets, 1)
    )
    content = (
        f"<office:document-content {_NAMESPACES}>"
        f"<office:automatic-styles>{styles}</office:automatic-styles>"
        f"<office:body><office:spreadsheet>{body}</office:spreadsheet></office:body>"
        "</office:document-content>"
    )
    mimetype = "application/vnd.oasis.opendocument.spreadsheet"
    return archive({"mimetype": mimetype, "content.xml": content})


class Reader:
    """Saves a file and reads it."""

    def __init__(self, folder, cli):
        self.path, self._cli = folder / "train", cli

    def save(self, data):
        self.path.write_bytes(data if isinstance(data, bytes) else data.encode())
        return self.path

    def read(self, data, rulebook="dsb-1987", **options):
        return read_consist(tables(rulebook).image, [self.save(data)], ReadOptions(**options))

    def figures(self, data):
        return [
            (each.tare_kg, each.load_kg, each.brake_kg, each.length_mm, each.max_kmh)
            for each in self.read(data).vehicles
            if not each.litra
        ]

    def refusal(self, data, **options):
        """Empty if the file is read."""
        try:
            self.read(data, **options)
        except UserError as error:
            return str(error)
        return ""

    def sheet(self, data, *options):
        result = self._cli("sheet", self.save(data), "--rulebook", "dsb-1987", "--json", *options)
        assert result.code in (0, 1), result.err
        return json.loads(result.out)
