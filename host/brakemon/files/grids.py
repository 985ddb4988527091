"""A file's cells as text. A file may be read in several ways; the header picks between them."""

import codecs
import csv
import io
import re
from collections.abc import Iterator
from pathlib import Path

from brakemon.errors import UserError
from brakemon.files.formats import is_zip, refuse_other_formats
from brakemon.files.sheets import Sheet, limited_grid

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# What Æ, Ø and Å of the DOS and Mac code pages look like when read as Windows-1252.
# After Ã come the Danish and German letters of UTF-8, read the same way.
_OTHER_CODE_PAGE = re.compile(
    r"[A-Za-z][†›‘¾¿Œ][A-Za-z]|(?<![A-Za-z])[¯®][a-z]|Ã[¦¸¥†˜…¤¶¼„–œŸ©]"  # noqa: RUF001
)
_SEPARATOR_LINE = re.compile(r'"?sep=(.)"?[,;\t]*\r?\n', re.IGNORECASE)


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


def _text_sheets(path: Path, data: bytes, max_rows: int) -> Iterator[Sheet]:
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
            grid = limited_grid(path, reader, max_rows, first=2 if declared else 1)
            yield Sheet(grid=grid, separator=separator)
        except (csv.Error, ValueError) as error:
            errors.append(f"{path}: row {reader.line_num}: broken quoting or cell: {error}")
    if len(errors) == len(separators):
        raise UserError(errors[0])


def read_sheets(path: Path, data: bytes, max_rows: int) -> list[Sheet]:
    """A workbook's sheets, or a text read with each separator that it may be using."""
    refuse_other_formats(path, data)
    if is_zip(data):
        from brakemon.files.workbook import read_workbook

        return read_workbook(path, data, max_rows)
    return list(_text_sheets(path, data, max_rows))
