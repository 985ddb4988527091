"""A file's list as rows of named cells."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import chain, repeat
from pathlib import Path

from brakemon.errors import Problems, UserError
from brakemon.files.cells import Row, is_placeholder
from brakemon.files.disk import read_limited
from brakemon.files.form import Form, Heading
from brakemon.files.grids import read_sheets
from brakemon.files.header import (
    blank_headings,
    find_header,
    may_be_split,
    name_columns,
    report_absent,
    with_units,
)
from brakemon.files.sheets import NO_RESULT, Doubt, Sheet, cell_name
from brakemon.files.unread import Listed
from brakemon.language import say

__all__ = ["Form", "Table", "likeliest_sheet", "read_table", "sheet_table"]

_ERROR_VALUE = re.compile(r"#[A-ZÆØÅÜ/0]+[!?]|#(N/A|I/T|NV|##+)|(Err|Fejl|Fehler): ?[0-9]{3}")
_SENTENCE_WORDS = 3
_STRUCK = (Doubt.STRUCK, Doubt.STRUCK_BY_RULE)


@dataclass(frozen=True)
class Table:
    rows: list[Row]
    series: list[str]  # in the file's order
    totals: list[tuple[int, Row]] = field(default_factory=list)  # with the count of rows above
    remarks: list[tuple[str, str]] = field(default_factory=list)  # beside the list: place and text
    lacks_columns: bool = False  # some that the form requires, or the heading of a filled one


IsTotal = Callable[[Row], bool]


def _row_fault(cells: list[str], texts: list[str], separator: str) -> str | None:
    stray = [cell for at, cell in enumerate(cells) if cell and not any(texts[at : at + 1])]
    if may_be_split(cells, separator) and (stray or len(cells) > len(texts)):
        return "more cells than headings; is a decimal comma splitting a figure?"
    return f"'{stray[0][:40]}' stands under no heading" if stray else None


def _doubt_faults(
    where: str, number: int, sheet: Sheet, matter: set[int], problems: Problems
) -> bool:
    """Reports a row's doubts. A hidden or uncalculated cell counts in the columns that matter."""
    found = False
    for column, doubt in sorted(sheet.doubts.get(number, {}).items()):
        if doubt in (Doubt.HIDDEN_ROW, Doubt.MERGED):
            problems.error(where, doubt.value)
        elif doubt in _STRUCK or column in matter:
            problems.error(f"{where}, cell {cell_name(number, column)}", doubt.value)
        else:
            continue
        found = True
    return found


def _fill(row: Row, headings: list[Heading | None], cells: list[str]) -> None:
    for heading, cell in zip(headings, chain(cells, repeat("")), strict=False):
        if not heading:
            row.remarks += [cell] if cell else []
        elif not cell:
            row.blank.add(heading.column)
        elif is_placeholder(cell):
            row.dashed.add(heading.column)
        elif _ERROR_VALUE.fullmatch(cell):
            row.error(heading.column, f"{cell} is a spreadsheet's error, not a value")
        else:
            row.cells[heading.column] = cell


def _is_help(cells: list[str]) -> bool:
    return len(next(filter(None, cells)).split()) >= _SENTENCE_WORDS


def likeliest_sheet(sheets: list[Sheet], form: Form) -> Sheet:
    return max(sheets, key=lambda each: find_header(each.grid, form)[0], default=Sheet())


def sheet_table(
    place: str, sheet: Sheet, form: Form, problems: Problems, is_total: IsTotal | None = None
) -> Table:
    """The list on one sheet. Errors name the place, which is the file and perhaps the sheet."""
    known, index = find_header(sheet.grid, form)
    if known < (1 if form.helped else min(2, len(form.required))):
        expected = ", ".join(list(form.columns)[:8])
        raise UserError(f"{place}: no header row found; it needs headings such as {expected}")
    if sheet.hidden:
        problems.error(place, f"the list is on the hidden sheet '{sheet.name}'; show it")
    (header_row, texts), body = sheet.grid[index], sheet.grid[index + 1 :]
    joined = with_units(texts, body[0][1]) if body else None
    if joined:
        texts, body = joined, body[1:]
    header = f"{place}: row {header_row}"
    headings = name_columns(header, texts, body, form, problems)
    for column, doubt in sheet.doubts.get(header_row, {}).items():
        if doubt is Doubt.STRUCK or texts[column : column + 1] == [NO_RESULT]:
            cell = cell_name(header_row, column)
            problems.error(f"{header}, cell {cell}", doubt.value)
    named = {at: heading for at, heading in enumerate(headings) if heading}
    written = {heading.column: texts[at] for at, heading in named.items()}
    units = {heading.column: heading.unit for heading in named.values() if heading.unit}
    matter = {at for at, heading in named.items() if heading.column != "note"}
    series = [name for name in written if name not in form.columns]
    absent = [name for name in form.required if name not in written]
    blank = blank_headings(texts, body, sheet.separator)
    report_absent(place, header_row, absent, blank, problems)
    table = Table([], series, lacks_columns=bool(absent or blank))
    above = [each for each in sheet.grid[:index] if not (form.helped and _is_help(each[1]))]
    table.remarks.extend(Listed(body, form).remarks(f"{place}: row", above, problems))
    if table.lacks_columns:  # each row would only repeat the fault
        return table
    rows = {}
    for number, cells in body:
        if all(is_placeholder(cell) for cell in cells if cell):
            continue
        row = rows[number] = Row(f"{place}: row {number}", {}, problems, written, units, header)
        _fill(row, headings, cells)
        fault = _row_fault(cells, texts, sheet.separator)
        if fault:
            problems.error(row.where, fault)
        elif is_total and is_total(row):
            table.totals.append((len(table.rows), row))
        elif not _doubt_faults(row.where, number, sheet, matter, problems):
            table.rows.append(row)
    for number, text in sheet.comments:
        if number in rows:
            rows[number].remarks.append(text)
        elif number != header_row:
            table.remarks.append((f"{place}: a comment or text box", text))
    return table


def read_table(
    path: Path,
    form: Form,
    problems: Problems,
    data: bytes | None = None,
    is_total: IsTotal | None = None,
) -> Table:
    """Raises UserError if the file cannot be read at all; lesser faults go to problems."""
    data = read_limited(path, form.max_bytes) if data is None else data
    sheets = read_sheets(path, data, form.max_rows)
    chosen = likeliest_sheet(sheets, form)
    table = sheet_table(str(path), chosen, form, problems, is_total)
    if chosen.separator:  # a text, whose other sheets are only other ways to read it
        return table
    listed = Listed(chosen.grid[find_header(chosen.grid, form)[1] + 1 :], form)
    for number, sheet in enumerate(sheets, 1):
        if sheet is not chosen:
            place = f"{path}: sheet {number}"
            table.remarks.extend(listed.remarks(f"{place}, row", sheet.grid, problems))
            table.remarks.extend((f"{place}, a comment", text) for _, text in sheet.comments)
            if any(sum(map(bool, cells)) > 1 for _, cells in sheet.grid):
                problems.warn(place, say("'{}' is not used", sheet.name[:40]))
    return table
