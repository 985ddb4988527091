"""Tells what a file is by its first bytes, since its name often says something else."""

import re
from pathlib import Path

from brakemon.errors import UserError

ADVICE = "save it as CSV, xlsx or ods"
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_OTHERS = (
    (rb'\{\s*["}]|\[\s*[\[{\]]|\[\s*"[^"]*"\s*[,\]]', "JSON"),
    (rb"<.*urn:schemas-microsoft-com:office:spreadsheet", "an Excel 2003 XML workbook"),
    (rb"<.*<office:document\b", "a flat OpenDocument file"),
    (rb"(?=<).*<(!doctype html|html|table|body|meta)\b", "HTML, a web page, whatever its name"),
    (rb"mime-version:", "a web archive of HTML, whatever its name"),
    (rb"%pdf-", "a PDF document"),
    (rb"\{\\rtf", "an RTF document"),
)


def _start(data: bytes) -> bytes:
    return data[:4000].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n")


def is_zip(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04")


def is_xml(data: bytes) -> bool:
    return _start(data).startswith(b"<")


def refuse_other_formats(path: Path, data: bytes) -> None:
    if data.startswith(_OLD_EXCEL):
        raise UserError(f"{path}: an old or password-protected workbook; save it as plain xlsx")
    start = _start(data).lower()
    if not start.startswith((b"{", b"[", b"<", b"%", b"mime")):
        return
    for pattern, name in _OTHERS:
        if re.match(pattern, start, re.DOTALL):
            raise UserError(f"{path}: the file is {name}, which is not read; {ADVICE}")
