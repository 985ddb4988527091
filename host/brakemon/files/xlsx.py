"""The sheets of an xlsx workbook."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import redirect_stdout
from pathlib import Path
from typing import Any

from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.reader.excel import ExcelReader

from brakemon.files.sheets import NO_RESULT, Doubt, Sheet, figure_text, limited_grid, shown_unit
from brakemon.files.xlsx_marks import Marks, comments, results_are_stale


def _cell_text(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int | float):
        shown = cell.number_format
        percent = "%" in re.sub(r'"[^"]*"|\\.', "", shown)
        return figure_text(value, percent=percent) + shown_unit(shown.replace("\\", ""))
    return str(value)


def _has_struck_run(value: object) -> bool:
    return isinstance(value, CellRichText) and any(
        isinstance(run, TextBlock) and run.font.strike and run.text.strip() for run in value
    )


def _rows(worksheet: Any, marks: Marks, sheet: Sheet) -> Iterator[list[str]]:
    worksheet.reset_dimensions()  # some programs write too small a size, which would drop rows
    for number, cells in enumerate(worksheet.iter_rows(), 1):
        texts = [_cell_text(cell) for cell in cells]
        for column, cell in enumerate(cells):
            if (number, column) in marks.uncalculated:
                texts[column] = NO_RESULT
            if texts[column].strip():
                sheet.doubt(number, column, marks.doubt(number, column))
                sheet.doubt(number, column, Doubt.STRUCK if _has_struck_run(cell.value) else None)
        yield texts


def xlsx_sheets(path: Path, data: bytes, archive: zipfile.ZipFile, max_rows: int) -> list[Sheet]:
    sheets = []
    # openpyxl warns and prints about damage.
    with warnings.catch_warnings(action="ignore"), redirect_stdout(io.StringIO()):
        reader: Any = ExcelReader(io.BytesIO(data), read_only=True, data_only=True, rich_text=True)
        reader.read()
        stale = results_are_stale(archive.read(reader.parser.workbook_part_name))
        for worksheet in reader.wb.worksheets:
            sheet = Sheet(worksheet.title, hidden=worksheet.sheet_state != "visible")
            part = worksheet._worksheet_path
            with archive.open(part) as source:
                marks = Marks(worksheet, source, stale)
            for row, column in marks.merged_down:
                sheet.doubt(row, column, Doubt.MERGED)
            sheet.grid = limited_grid(path, _rows(worksheet, marks, sheet), max_rows)
            sheet.comments = list(comments(archive, part))
            sheets.append(sheet)
    return sheets
