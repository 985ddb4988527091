"""A sheet of text cells: what every kind of file is read into."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, field
from enum import Enum
from itertools import islice
from pathlib import Path

from brakemon.errors import UserError

Grid = list[tuple[int, list[str]]]  # the rows that are not empty, with their numbers

MAX_COLUMNS = 200
NO_RESULT = "="  # the text of a formula that has not been calculated
MIN_VISIBLE_PT = 3  # a lower row or narrower column shows nothing that can be read


class Doubt(Enum):
    """Why a cell's value may not be what its author sees or means."""

    HIDDEN_ROW = "the row is hidden, filtered out or collapsed; show it or delete it"
    MERGED = "a cell is merged with the one above; give each row its own"
    STRUCK = "the cell is struck through; delete what no longer holds"
    STRUCK_BY_RULE = "a conditional format may strike the cell through; remove that format"
    HIDDEN = "the cell or its column is hidden; show it or delete it"
    UNCALCULATED = (
        "a formula has no saved result that can be trusted; "
        "recalculate the workbook in a spreadsheet, with automatic calculation, and save it"
    )


@dataclass
class Sheet:
    name: str = ""  # empty for a text file
    grid: Grid = field(default_factory=list)
    separator: str = ""  # of a text file
    hidden: bool = False
    doubts: dict[int, dict[int, Doubt]] = field(default_factory=dict)  # by row, and column from 0
    comments: list[tuple[int, str]] = field(default_factory=list)  # by row; 0 for a text box

    def doubt(self, row: int, column: int, doubt: Doubt | None) -> None:
        """The first doubt about a cell is kept."""
        if doubt:
            self.doubts.setdefault(row, {}).setdefault(column, doubt)


def cell_name(row: int, column: int) -> str:
    first, last = divmod(column, 26)
    return f"{chr(ord('A') + first - 1) if first else ''}{chr(ord('A') + last)}{row}"


def figure_text(value: float, *, percent: bool = False) -> str:
    """Spreadsheets keep 15 digits; the rest is binary noise that would upset rounding."""
    return f"{value * 100:.15g}%" if percent else f"{value:.15g}"


def shown_unit(shown: str) -> str:
    """A unit other than ours that a cell's format puts after its figure."""
    unit = re.search(r"(?<![a-z])(kg|lbs?|kn|cm|mm|ft|mph)\b", shown, re.IGNORECASE)
    return f" {unit[1]}" if unit else ""


def tidy(cell: str) -> str:
    if not cell.isascii():
        cell = unicodedata.normalize("NFC", cell).replace("\u200b", "").replace("\xad", "")
    return " ".join(cell.split())


def limited_grid(path: Path, rows: Iterable[list[str]], max_rows: int, first: int = 1) -> Grid:
    grid = []
    for number, written in enumerate(islice(rows, max_rows + 1), first):
        cells = [tidy(cell) for cell in written]
        if any(cells[MAX_COLUMNS:]):
            raise UserError(f"{path}: row {number}: more than the limit of {MAX_COLUMNS} columns")
        if any(cells):
            grid.append((number, cells[:MAX_COLUMNS]))
        if number - first == max_rows:
            raise UserError(f"{path}: the file has more than the limit of {max_rows} rows")
    return grid
