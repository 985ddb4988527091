"""The sheets of an xlsx workbook as grids of text."""

import io
import warnings
import zipfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import openpyxl

from brakemon.errors import UserError
from brakemon.files.grids import MAX_COLUMNS, Grid, limited_grid

_UNPACKED_BYTES_PER_ROW = 4_000
_MAX_UNPACKED_BYTES = 64 * 2**20


def _cell_text(value: object) -> str:
    if value is None:
        return ""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        # Excel keeps 15 digits; the rest is binary noise that would upset rounding.
        return f"{value:.15g}"
    return str(value)


def _rows(path: Path, values: Any, formulas: Any) -> Iterator[list[str]]:
    for sheet in (values, formulas):
        sheet.reset_dimensions()  # some programs write too small a size, which would drop rows
    pairs = zip(values.iter_rows(values_only=True), formulas.iter_rows(), strict=True)
    for number, (row, cells) in enumerate(pairs, 1):
        for value, cell in zip(row[:MAX_COLUMNS], cells, strict=False):
            if value is None and cell.data_type == "f" and '""' not in str(cell.value):
                text = "a formula has no saved result; open and save the workbook in a spreadsheet"
                raise UserError(f"{path}: row {number}, cell {cell.coordinate}: {text}")
        yield [_cell_text(value) for value in row]


def workbook_grids(path: Path, data: bytes, max_rows: int) -> Iterator[Grid]:
    limit = min(_MAX_UNPACKED_BYTES, max_rows * _UNPACKED_BYTES_PER_ROW)
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(member.file_size for member in archive.infolist()) > limit:
                raise UserError(f"{path}: unpacked, it is over the limit of {limit // 10**6} MB")
        with warnings.catch_warnings(action="ignore"):
            values = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            formulas = openpyxl.load_workbook(io.BytesIO(data), read_only=True)
            sheets = zip(values.worksheets, formulas.worksheets, strict=True)
            found = [limited_grid(path, _rows(path, *pair), max_rows) for pair in sheets]
    except UserError:
        raise
    except Exception as error:  # openpyxl lets every kind of error out of a damaged file
        raise UserError(f"{path}: not a readable xlsx workbook ({error})") from error
    return iter(found)
