"""The sheets of an xlsx workbook as grids of text."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import redirect_stdout
from pathlib import Path
from typing import Any

import openpyxl
from openpyxl.utils import range_boundaries

from brakemon.errors import UserError
from brakemon.files.grids import MAX_COLUMNS, MERGED, Grid, limited_grid

_MERGE = re.compile(rb'mergeCell ref="([A-Z0-9:]+)"')
_UNPACKED_BYTES_PER_ROW = 4_000
_MAX_UNPACKED_BYTES = 64 * 2**20


def _cell_text(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int | float):
        # Excel keeps 15 digits; the rest is binary noise that would upset rounding.
        as_percent = "%" in re.sub(r'"[^"]*"|\\.', "", cell.number_format)
        return f"{value * 100:.15g}%" if as_percent else f"{value:.15g}"
    return str(value)


def _rows(path: Path, archive: zipfile.ZipFile, values: Any, formulas: Any) -> Iterator[list[str]]:
    # A streamed sheet does not tell of its merged cells. It is enough to mark the second row.
    merges = _MERGE.findall(archive.read(values._worksheet_path))
    merged: dict[int, list[int]] = {}
    for left, top, _, bottom in (range_boundaries(each.decode()) for each in merges):
        if left and top and bottom and top < bottom and left <= MAX_COLUMNS:
            merged.setdefault(top + 1, []).append(left - 1)
    for sheet in (values, formulas):
        sheet.reset_dimensions()  # some programs write too small a size, which would drop rows
    for number, (row, written) in enumerate(
        zip(values.iter_rows(), formulas.iter_rows(), strict=True), 1
    ):
        for cell, formula in zip(row, written, strict=True):
            # A formula whose saved result is empty text has the type "str".
            if formula.data_type == "f" and cell.value is None and cell.data_type != "str":
                text = "a formula has no saved result; open and save the workbook in a spreadsheet"
                raise UserError(f"{path}: row {number}, cell {formula.coordinate}: {text}")
        texts = [_cell_text(cell) for cell in row]
        for index in merged.get(number, ()):
            texts += [""] * (index + 1 - len(texts))
            texts[index] = MERGED
        yield texts


def workbook_grids(path: Path, data: bytes, max_rows: int) -> list[Grid]:
    limit = min(_MAX_UNPACKED_BYTES, max_rows * _UNPACKED_BYTES_PER_ROW)
    try:
        with (
            zipfile.ZipFile(io.BytesIO(data)) as archive,
            warnings.catch_warnings(action="ignore"),
            redirect_stdout(io.StringIO()),
        ):  # openpyxl prints about damage
            if sum(member.file_size for member in archive.infolist()) > limit:
                raise UserError(f"{path}: unpacked, it is over the limit of {limit // 10**6} MB")
            values = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            formulas = openpyxl.load_workbook(io.BytesIO(data), read_only=True)
            sheets = zip(values.worksheets, formulas.worksheets, strict=True)
            return [limited_grid(path, _rows(path, archive, *pair), max_rows) for pair in sheets]
    except UserError:
        raise
    except Exception as error:  # openpyxl lets every kind of error out of a damaged file
        raise UserError(f"{path}: not a readable xlsx workbook ({error})") from error
