"""What all of a rulebook's tabular files share: names, figures and the evidence for a row."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from brakecore.image.reader import ABSENT
from brakecore.link.frames import RESERVED
from brakecore.text import printable
from brakemon.errors import Problems
from brakemon.files.cells import Row, scaled
from brakemon.files.table import Form, Table, read_table
from brakemon.rulebook.model import Evidence

MAX_NAME_BYTES = 48
MAX_KMH = 999
_EVIDENCE_COLUMNS = {
    "provenance": (),
    "document": ("dokument",),
    "section": ("afsnit",),
    "note": ("notes", "comment", "kommentar"),
}
_PROVENANCES = dict.fromkeys(("printed", "restored", "stand-in", "withheld"), ())


def source_form(columns: Mapping[str, tuple[str, ...]], required: str, series: str = "") -> Form:
    return Form({**columns, **_EVIDENCE_COLUMNS}, tuple(required.split()), series)


@dataclass(frozen=True)
class SourceFile:
    path: Path
    problems: Problems
    lines: tuple[str, ...] = ()  # of a borrowed file: the only lines to take
    stand_in: bool = False

    def read(self, form: Form) -> Table:
        """The rows to take, of those that have every required cell."""
        table = read_table(self.path, form, self.problems)
        rows = [row for row in table.rows if self._wanted(row)]
        for row in rows:
            row.require(*form.required)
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
        return Evidence(
            provenance, source or "the railway's own table", row.text("note"), row.where
        )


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


def number_range(row: Row) -> tuple[int, int] | None:
    text = row.text("numbers")
    match = re.fullmatch(r"([0-9]{1,9})(?: ?[-–] ?([0-9]{1,9}))?", text)
    if match and int(match[1]) <= int(match[2] or match[1]):
        return int(match[1]), int(match[2] or match[1])
    if text:
        row.error("numbers", f"'{text[:40]}' is not a number or a range such as 101-146")
    return None
