"""What openpyxl does not tell of a streamed sheet: what is hidden, struck out or uncalculated."""

import re
import zipfile
from collections.abc import Iterator
from functools import cache
from typing import IO, Any
from xml.etree.ElementTree import Element

from defusedxml.ElementTree import fromstring, iterparse
from openpyxl.cell.read_only import ReadOnlyCell
from openpyxl.packaging.relationship import get_dependents
from openpyxl.utils import coordinate_to_tuple, range_boundaries

from brakemon.files.sheets import MAX_COLUMNS, MIN_VISIBLE_PT, Doubt

_TRUE = ("1", "true")
_FALSE = ("0", "false")
_POINTS_PER_CHARACTER = 5.25
_BLANK_FORMAT = re.compile(r'("")?(;("")?)+')
_LAST_ROW = 2**20


def results_are_stale(workbook_xml: bytes) -> bool:
    """Programs that cannot calculate store 0 for each formula, and ask for a calculation."""
    return any(
        each.get("fullCalcOnLoad") in _TRUE
        or each.get("calcCompleted") in _FALSE
        or each.get("calcMode") == "manual"
        for each in fromstring(workbook_xml).iterfind("{*}calcPr")
    )


def comments(archive: zipfile.ZipFile, part: str) -> Iterator[tuple[int, str]]:
    """A sheet's comments by row, and its text boxes under row 0."""
    folder, _, name = part.rpartition("/")
    relations = f"{folder}/_rels/{name}.rels"
    if relations not in archive.namelist():
        return
    for relation in get_dependents(archive, relations):
        if relation.Type.endswith("/comments"):
            for comment in fromstring(archive.read(relation.target)).iterfind(".//{*}comment"):
                yield coordinate_to_tuple(comment.attrib["ref"])[0], "".join(comment.itertext())
        elif relation.Type.endswith("/drawing"):
            for line in fromstring(archive.read(relation.target)).iterfind(".//{*}p"):
                yield 0, "".join(line.itertext())


def _strikes(element: Element) -> bool:
    return any(each.get("val") not in _FALSE for each in element.iterfind(".//{*}strike"))


def _area(reference: str) -> tuple[range, range]:
    """Its row numbers, and its columns from 0."""
    left, top, right, bottom = range_boundaries(reference)
    columns = range((left or 1) - 1, min(right or MAX_COLUMNS, MAX_COLUMNS))
    return range(top or 1, (bottom or _LAST_ROW) + 1), columns


class Marks:
    def __init__(self, worksheet: Any, source: IO[bytes], stale: bool) -> None:
        self._worksheet, self._stale = worksheet, stale
        self._style_doubt = cache(self._look_up_style)
        self._rows: dict[int, Doubt | None] = {}
        self._columns: dict[int, Doubt | None] = {}
        self._cells: dict[tuple[int, int], Doubt] = {}
        self._struck_by_rule: dict[int, set[range]] = {}  # the rows, by column
        self._covered: dict[int, list[range]] = {}  # the columns merged into another, by row
        self._row = 0
        self.uncalculated: set[tuple[int, int]] = set()
        self.merged_down: list[tuple[int, int]] = []  # it is enough to know the second row
        readers = {
            "col": self._read_column,
            "row": self._read_row,
            "mergeCell": self._read_merge,
            "conditionalFormatting": self._read_rules,
        }
        for _, element in iterparse(source):
            reader = readers.get(element.tag.rpartition("}")[2])
            if reader:
                reader(element)
                element.clear()

    def doubt(self, row: int, column: int) -> Doubt | None:
        found = self._rows.get(row) or self._cells.get((row, column)) or self._columns.get(column)
        if found:
            return found
        if any(row in rows for rows in self._struck_by_rule.get(column, ())):
            return Doubt.STRUCK_BY_RULE
        if any(column in columns for columns in self._covered.get(row, ())):
            return Doubt.HIDDEN
        return Doubt.UNCALCULATED if (row, column) in self.uncalculated else None

    def _look_up_style(self, style: str | None) -> Doubt | None:
        cell = ReadOnlyCell(self._worksheet, 1, 1, None, style_id=int(style or 0))
        border = cell.border
        crossed = (border.diagonalUp or border.diagonalDown) and border.diagonal
        if cell.font.strike or (crossed and crossed.style):
            return Doubt.STRUCK
        return Doubt.HIDDEN if _BLANK_FORMAT.fullmatch(cell.number_format) else None

    def _read_column(self, column: Element) -> None:
        width_pt = float(column.get("width", 9)) * _POINTS_PER_CHARACTER
        doubt = self._style_doubt(column.get("style"))
        if column.get("hidden") in _TRUE or width_pt < MIN_VISIBLE_PT:
            doubt = doubt or Doubt.HIDDEN
        first, last = int(column.attrib["min"]), int(column.attrib["max"])
        self._columns |= dict.fromkeys(range(max(first, 1) - 1, min(last, MAX_COLUMNS)), doubt)

    def _read_row(self, row: Element) -> None:
        self._row = int(float(row.get("r", self._row + 1)))
        if row.get("hidden") in _TRUE or float(row.get("ht", 15)) < MIN_VISIBLE_PT:
            self._rows[self._row] = Doubt.HIDDEN_ROW
        elif row.get("s"):
            self._rows[self._row] = self._style_doubt(row.get("s"))
        column = -1
        for cell in row:
            name = cell.get("r")
            column = coordinate_to_tuple(name)[1] - 1 if name else column + 1
            doubt = self._style_doubt(cell.get("s"))
            parts = {part.tag.rpartition("}")[2]: part for part in cell}
            if "is" in parts and _strikes(parts["is"]):
                doubt = Doubt.STRUCK
            if doubt:
                self._cells[self._row, column] = doubt
            # A formula whose saved result is empty text has the type "str".
            result = parts.get("v")
            saved = "is" in parts or (
                result is not None and (result.text or cell.get("t") == "str")
            )
            if "f" in parts and (self._stale or not saved):
                self.uncalculated.add((self._row, column))

    def _read_merge(self, merge: Element) -> None:
        rows, columns = _area(merge.attrib["ref"])
        self._covered.setdefault(rows.start, []).append(columns[1:])
        if len(rows) > 1 and columns:
            self.merged_down.append((rows[1], columns[0]))

    def _read_rules(self, formatting: Element) -> None:
        """We cannot evaluate a rule, so every cell that it might strike is in doubt."""
        styles = self._worksheet.parent._differential_styles
        used = [rule.get("dxfId") for rule in formatting]
        fonts = [styles[int(index)].font for index in used if index]
        if _strikes(formatting) or any(font and font.strike for font in fonts):
            references = formatting.get("sqref") or formatting.findtext("{*}sqref") or ""
            for rows, columns in map(_area, references.split()):
                for column in columns:
                    self._struck_by_rule.setdefault(column, set()).add(rows)
