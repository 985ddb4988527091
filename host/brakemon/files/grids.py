"""A file's cells as text. A file may be read in several ways; the header picks between them."""

import codecs
import csv
import io
import re
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

from brakemon.errors import UserError

Grid = list[tuple[int, list[str]]]  # the rows that are not empty, with their numbers

MAX_COLUMNS = 200
MERGED = "\0"  # stands for a workbook's cell that is merged into the one above it
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# What Æ, Ø and Å of the DOS and Mac code pages look like when read as Windows-1252.
_OTHER_CODE_PAGE = re.compile(r"[A-Za-z][†›‘¾¿Œ][A-Za-z]|(?<![A-Za-z])[¯®][a-z]|Ã[¦¸¥†˜…]")  # noqa: RUF001
_SEPARATOR_LINE = re.compile(r'"?sep=(.)"?[,;\t]*\r?\n', re.IGNORECASE)
_ZIP = b"PK\x03\x04"
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"


def _encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    start = data[:200]
    if start.count(0) > len(start) // 4:
        return "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        return "cp1252"
    return "utf-8"


def decode_text(path: Path, data: bytes) -> str:
    encoding = _encoding(data)
    advice = "save it as CSV in UTF-8, or as xlsx"
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        raise UserError(f"{path}: not UTF-8, UTF-16 or Windows-1252 text; {advice}") from error
    if "\0" in text:
        raise UserError(f"{path}: not a text file; {advice}")
    garbled = _OTHER_CODE_PAGE.search(text)
    if garbled:
        raise UserError(f"{path}: '{garbled[0]}' shows a mixed-up character encoding; {advice}")
    return text.removeprefix("\ufeff").removesuffix("\x1a")


def limited_grid(path: Path, rows: Iterator[list[str]], max_rows: int, first: int = 1) -> Grid:
    grid = []
    for number, cells in enumerate(islice(rows, max_rows + 1), first):
        cells = [" ".join(cell.replace("\u200b", "").split()) for cell in cells]
        if any(cells[MAX_COLUMNS:]):
            raise UserError(f"{path}: row {number}: more than the limit of {MAX_COLUMNS} columns")
        if any(cells):
            grid.append((number, cells[:MAX_COLUMNS]))
        if number - first == max_rows:
            raise UserError(f"{path}: the file has more than the limit of {max_rows} rows")
    return grid


def _text_grids(path: Path, data: bytes, max_rows: int) -> Iterator[tuple[str, Grid]]:
    text = decode_text(path, data)
    declared = _SEPARATOR_LINE.match(text)
    if declared:
        text = text[declared.end() :]
    separators = [declared[1]] if declared else [each for each in ",;\t" if each in text] or [","]
    errors = []
    for separator in separators:
        lines = io.StringIO(text, newline="")
        reader = csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True)
        try:
            yield separator, limited_grid(path, reader, max_rows, first=2 if declared else 1)
        except (csv.Error, ValueError) as error:
            errors.append(f"{path}: row {reader.line_num}: broken quoting or cell: {error}")
    if len(errors) == len(separators):
        raise UserError(errors[0])


def grids(path: Path, data: bytes, max_rows: int) -> Iterator[tuple[str, Grid]]:
    """A grid with each separator that a text may be using, or with "" for each sheet."""
    if data.startswith(_OLD_EXCEL):
        raise UserError(f"{path}: an old or password-protected workbook; save it as plain xlsx")
    if data.startswith(_ZIP):
        from brakemon.files.workbook import workbook_grids

        return (("", grid) for grid in workbook_grids(path, data, max_rows))
    return _text_grids(path, data, max_rows)
