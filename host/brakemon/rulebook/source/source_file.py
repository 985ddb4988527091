"""What all of a rulebook's tabular files share: names, figures and the evidence for a row."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path

from brakecore.image.reader import ABSENT
from brakecore.link.frames import RESERVED
from brakecore.text import printable
from brakemon.errors import Problems
from brakemon.files.cells import Row, parse_decimal, scaled
from brakemon.files.disk import read_limited
from brakemon.files.grids import read_sheets
from brakemon.files.sheets import Sheet
from brakemon.files.table import Form, Table, likeliest_sheet, read_table, sheet_table
from brakemon.rulebook.model import Evidence
from brakemon.rulebook.source.spellings import in_english, translated

MAX_NAME_BYTES = 48
MAX_KMH = 999
MAX_GRADIENT = 200
_EVIDENCE_COLUMNS = {
    "provenance": (),
    "document": ("dokument",),
    "section": ("afsnit",),
    "note": ("notes", "comment", "kommentar"),
}
_PROVENANCES = dict.fromkeys(("printed", "restored", "stand-in", "withheld"), ())


def source_form(columns: Mapping[str, tuple[str, ...]], required: str, series: str = "") -> Form:
    return Form({**columns, **_EVIDENCE_COLUMNS}, tuple(required.split()), series)


class LacksColumns(Exception):
    """The header's fault is reported. Every row would only repeat it."""


@dataclass(frozen=True)
class SourceFile:
    """A file of a folder, or a sheet of a workbook."""

    path: Path
    problems: Problems
    lines: tuple[str, ...] = ()  # of a borrowed file: the only lines to take
    stand_in: bool = False
    role: str = ""
    sheet: Sheet | None = None
    document: str = "the railway's own table"  # the source of a row that names none

    @property
    def place(self) -> str:
        return f"{self.path}: sheet {self.sheet.name}" if self.sheet else str(self.path)

    def cells(self, form: Form) -> Sheet:
        if self.sheet:
            return self.sheet
        sheets = read_sheets(self.path, read_limited(self.path, form.max_bytes), form.max_rows)
        return likeliest_sheet(sheets, translated(form, self.role))

    def read(self, form: Form, may_be_empty: tuple[str, ...] = ()) -> Table:
        """The rows to take. Those that lack a required cell are reported."""
        form = translated(form, self.role)
        if self.sheet:
            table = sheet_table(self.place, self.sheet, form, self.problems)
        else:
            table = read_table(self.path, form, self.problems)
        if table.lacks_columns:
            raise LacksColumns
        rows = [row for row in table.rows if self._wanted(row)]
        for row in rows:
            row.require(*(column for column in form.required if column not in may_be_empty))
            in_english(row, self.role)
        return Table(rows, table.series)

    def _wanted(self, row: Row) -> bool:
        return not self.lines or row.text("line") in ("", *self.lines)

    def evidence(self, row: Row) -> Evidence:
        provenance = row.word("provenance", _PROVENANCES) or "printed"
        if provenance in ("restored", "withheld") and not row.text("note"):
            row.error("note", f"say why the row is {provenance}")
        if self.stand_in and provenance != "withheld":
            provenance = "stand-in"
        source = ", ".join(text for text in (row.text("document"), row.text("section")) if text)
        fits(row, "document", source, 255)
        return Evidence(provenance, source or self.document, row.text("note"), row.where)


def fits(row: Row, column: str, text: str, max_bytes: int) -> str:
    if len(text.encode()) > max_bytes:
        row.error(column, f"the text does not fit: it may take {max_bytes} bytes")
    return text


def name_fault(text: str) -> str | None:
    if any(char in RESERVED for char in text) or printable(text) != text:
        return f"a name cannot hold control characters or any of {RESERVED}"
    return None


def name(row: Row, column: str, max_bytes: int = MAX_NAME_BYTES) -> str:
    text = fits(row, column, row.text(column), max_bytes)
    fault = name_fault(text)
    if fault:
        row.error(column, fault)
    return text


def tenths(row: Row, column: str, *, up: bool, zero: bool = False) -> int | None:
    """A figure in tonnes or metres as decitonnes or decimetres."""
    value = row.decimal(column, column.rpartition("_")[2])
    if value is None:
        return None
    result = scaled(value, 10, up=up)
    if result >= ABSENT or (result == 0 and not zero):
        row.error(column, f"{value} does not fit: it must be above 0 and below {ABSENT // 10}")
    return result


def signed(row: Row, column: str, unit: str, highest: int) -> Decimal | None:
    """A figure that may be below zero. The unit is a pattern for what may follow it."""
    text = row.text(column)
    if not text:
        return None
    match = re.fullmatch(rf"([-\N{{MINUS SIGN}}\N{{EN DASH}}]?) ?(.*?) ?(?:{unit})?", text, re.I)
    value = parse_decimal(match[2]) if match else None
    if match is None or value is None:
        row.error(column, f"'{text[:40]}' is not a figure in {unit.partition('|')[0]}")
    elif value > highest:
        row.error(column, f"{text} does not fit: it may be {highest} at most")
    else:
        return -value if match[1] else value
    return None


def per_mille(row: Row) -> Decimal | None:
    text = row.text("gradient")
    if ratio := re.fullmatch(r"[-+]?1 ?(?:in|:|/) ?([1-9][0-9]{0,4})", text, re.I):
        figure = math.ceil(10_000 / int(ratio[1])) / 10
        row.error("gradient", f"'{text}' is not a figure in ‰; 1 in {ratio[1]} is {figure:g} ‰")
        return None
    return signed(row, "gradient", "‰|o/oo|0/00|promille|per mille", MAX_GRADIENT)


def row_gradient_tenths(row: Row, on_the_line: set[Decimal]) -> int | None:
    """The gradient that a table's row is good for: of a range such as 5-10, the steeper end.

    The line's gradients are rounded up, so a row's is too, unless that would let it serve one
    that is steeper than itself.
    """
    steepest = re.fullmatch(r"(?:[0-9.,]+ ?[-–]|≤|<=) ?([0-9.,]+ ?‰?)", row.text("gradient"))
    if steepest:
        row.cells["gradient"] = steepest[1]
    value = per_mille(row)
    if value is not None and value < 0:
        row.error("gradient", "write a table's gradient without a sign")
        return None
    if value is None:
        return None
    rounded_up = scaled(value, 10, up=True)
    alike = [each for each in on_the_line if scaled(each, 10, up=True) == rounded_up]
    return scaled(value, 10, up=bool(alike) and max(alike) <= value)


def number_range(row: Row) -> tuple[int, int] | None:
    text = row.text("numbers")
    match = re.fullmatch(r"([0-9]{1,9})(?: ?[-–] ?([0-9]{1,9}))?", text)
    if match and int(match[1]) <= int(match[2] or match[1]):
        return int(match[1]), int(match[2] or match[1])
    if text:
        row.error("numbers", f"'{text[:40]}' is not a number or a range such as 101-146")
    return None
