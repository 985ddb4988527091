"""The sheets of an OpenDocument spreadsheet.

The libraries for this format either drop what is hidden or struck, or unfold repeated cells
without limit, so its XML is streamed here.
"""

import re
import zipfile
from collections.abc import Iterator
from pathlib import Path
from xml.etree.ElementTree import Element

from defusedxml.ElementTree import fromstring, iterparse

from brakemon.errors import UserError
from brakemon.files.ods_styles import Styles, attributes, local
from brakemon.files.sheets import (
    MAX_COLUMNS,
    NO_RESULT,
    Doubt,
    Sheet,
    cell_name,
    figure_text,
    limited_grid,
    shown_unit,
)

Events = Iterator[tuple[str, Element]]

_CALCULATING_PROGRAM = re.compile(rb"generator>[^<]*(Office|Google)")
_BYTES_PER_CELL = 20  # what a repeated cell counts with against the size limit, beside its text
_CORNER = re.compile(r"\.\$?([A-Z]+)\$?([0-9]+)")
_COLUMNS = {cell_name(0, column)[:-1]: column for column in range(MAX_COLUMNS)}


def _text(element: Element) -> str:
    if local(element.tag) in ("s", "tab", "line-break"):
        return " "
    return (element.text or "") + "".join(_text(child) + (child.tail or "") for child in element)


def _value(given: dict[str, str], shown: str) -> str:
    """What a cell holds. It may show a figure rounded, and a date as if it were a figure."""
    kind = given.get("value-type")
    if shown.startswith(("#", "Err:")) and "formula" in given:
        return shown
    if kind in ("float", "currency", "percentage") and given.get("value"):
        return figure_text(float(given["value"]), percent=kind == "percentage") + shown_unit(shown)
    if kind == "boolean":
        return {"true": "yes", "false": "no"}.get(given.get("boolean-value", ""), shown)
    return given.get(f"{kind}-value") or shown


def _repeats(given: dict[str, str], what: str) -> int:
    return max(1, int(given.get(f"number-{what}-repeated", 1)))


class _Reader:
    def __init__(self, path: Path, max_rows: int, max_bytes: int, calculated: bool) -> None:
        self._path, self._max_rows, self._max_bytes = path, max_rows, max_bytes
        self._calculated = calculated  # saved by a program that works formulas out
        self._bytes = 0
        self._columns: list[Doubt | None] = []
        self.styles = Styles()

    def sheet(self, table: Element, events: Events) -> Sheet:
        given = attributes(table)
        hidden = self.styles.doubt("table", given.get("style-name")) is not None
        sheet = Sheet(given.get("name", "unnamed"), hidden=hidden)
        self._columns = []
        sheet.grid = limited_grid(self._path, self._rows(table, events, sheet), self._max_rows)
        sheet.comments += [(0, _text(line)) for line in table.iterfind("{*}shapes//{*}p")]
        for rule in table.iterfind(".//{*}conditional-format"):
            self._read_rule(rule, sheet)
        return sheet

    def _rows(self, table: Element, events: Events, sheet: Sheet) -> Iterator[list[str]]:
        collapsed: list[bool] = []  # of each group that we are in
        number = given_rows = 0
        for event, element in events:
            name = local(element.tag)
            if element is table:
                return
            if name in ("table-row-group", "table-column-group"):
                if event == "start":
                    collapsed.append(attributes(element).get("display") == "false")
                else:
                    collapsed.pop()
            elif event == "end" and name == "table-column":
                given = attributes(element)
                doubts = [self._line_doubt(name, given, any(collapsed))]
                self._columns += doubts * min(_repeats(given, "columns"), MAX_COLUMNS)
                del self._columns[MAX_COLUMNS:]
            elif event == "end" and name == "table-row":
                given = attributes(element)
                doubt = self._line_doubt(name, given, any(collapsed))
                doubt = Doubt.HIDDEN_ROW if doubt is Doubt.HIDDEN else doubt
                first, number = number + 1, number + _repeats(given, "rows")
                for row in range(first, number + 1):
                    texts = self._cells(element, row, doubt, sheet)
                    if not texts:
                        break  # a sheet ends in a million empty rows
                    yield from ([] for _ in range(given_rows + 1, row))
                    yield texts
                    given_rows = row
                element.clear()

    def _line_doubt(self, family: str, given: dict[str, str], collapsed: bool) -> Doubt | None:
        if collapsed or given.get("visibility", "visible") != "visible":
            return Doubt.HIDDEN
        own = self.styles.doubt(family, given.get("style-name"))
        default = self.styles.doubt("table-cell", given.get("default-cell-style-name"))
        return own or default

    def _cells(self, row: Element, number: int, doubt: Doubt | None, sheet: Sheet) -> list[str]:
        texts: list[str] = []
        end = 0
        for cell in row:
            given = attributes(cell)
            start, end = end, end + _repeats(given, "columns")
            text, own_doubt = self._cell(cell, given)
            for box in cell:
                note = " ".join(map(_text, box.iterfind(".//{*}p")))
                if note:
                    self._spend(len(note))
                    sheet.comments.append((number if local(box.tag) == "annotation" else 0, note))
            if int(given.get("number-rows-spanned", 1)) > 1 and start < MAX_COLUMNS:
                sheet.doubt(number + 1, start, Doubt.MERGED)
            filled = range(min(start, MAX_COLUMNS), min(end, MAX_COLUMNS + 1)) if text else range(0)
            self._spend((len(filled) or 1) * (len(text) + _BYTES_PER_CELL))
            for column in filled:
                texts += [""] * (column - len(texts)) + [text]
                of_column = self._columns[column] if column < len(self._columns) else None
                if "style-name" in given and of_column is not Doubt.HIDDEN:
                    of_column = None  # a column's cell style is only a default
                sheet.doubt(number, column, doubt or own_doubt or of_column)
        return texts

    def _cell(self, cell: Element, given: dict[str, str]) -> tuple[str, Doubt | None]:
        lines = cell.findall("{*}p")
        shown = " ".join(map(_text, lines))
        text = _value(given, shown).strip()
        doubts = [self.styles.doubt("table-cell", given.get("style-name"))]
        for part in (part for line in lines for part in line.iter() if part.attrib):
            family = "paragraph" if local(part.tag) == "p" else "text"
            doubts.append(self.styles.doubt(family, attributes(part).get("style-name")))
        if local(cell.tag) == "covered-table-cell" or (lines and not shown):
            doubts.append(Doubt.HIDDEN)
        if "formula" in given and text in ("", "0") and not (lines and self._calculated):
            text = NO_RESULT
            doubts.append(Doubt.UNCALCULATED)
        return text, next(filter(None, doubts), None)

    def _spend(self, size: int) -> None:
        self._bytes += size
        if self._bytes > self._max_bytes:
            limit = self._max_bytes // 10**6
            raise UserError(f"{self._path}: unpacked, it is over the limit of {limit} MB")

    def _read_rule(self, rule: Element, sheet: Sheet) -> None:
        """We cannot evaluate a rule, so every cell that it might strike is in doubt."""
        applied = (attributes(each).get("apply-style-name") for each in rule)
        if not any(self.styles.doubt("table-cell", name) for name in applied):
            return
        addresses = re.sub(r"'[^']*'", "", attributes(rule).get("target-range-address", ""))
        for address in addresses.split():
            corners = _CORNER.findall(address)
            columns = [_COLUMNS.get(letters, MAX_COLUMNS) for letters, _ in corners]
            rows = range(int(corners[0][1]), int(corners[-1][1]) + 1)
            self._spend(len(sheet.grid))
            for number, cells in sheet.grid:
                for column, text in enumerate(cells if number in rows else ()):
                    if text and columns[0] <= column <= columns[-1]:
                        sheet.doubt(number, column, Doubt.STRUCK_BY_RULE)


def ods_sheets(path: Path, archive: zipfile.ZipFile, max_rows: int, max_bytes: int) -> list[Sheet]:
    names = archive.namelist()
    calculated = "meta.xml" in names and _CALCULATING_PROGRAM.search(archive.read("meta.xml"))
    reader = _Reader(path, max_rows, max_bytes, bool(calculated))
    if "styles.xml" in names:
        for style in fromstring(archive.read("styles.xml")).iterfind(".//{*}style"):
            reader.styles.add(style)
    sheets = []
    with archive.open("content.xml") as source:
        events = iterparse(source, events=("start", "end"), forbid_dtd=True)
        for event, element in events:
            if event == "end" and local(element.tag) == "style":
                reader.styles.add(element)
            elif event == "start" and local(element.tag) == "table":
                sheets.append(reader.sheet(element, events))
    return sheets
