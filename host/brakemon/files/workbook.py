"""Opens an xlsx or ods workbook within the size limits, and gives its sheets with their names."""

import io
import zipfile
from pathlib import Path

from brakemon.errors import UserError
from brakemon.files.formats import ADVICE
from brakemon.files.sheets import Sheet

_UNPACKED_BYTES_PER_ROW = 4_000
_MAX_UNPACKED_BYTES = 64 * 2**20
_OTHER_ARCHIVES = {
    "xl/workbook.bin": "a binary xlsb workbook",
    "word/document.xml": "a Word document",
    "Index/Document.iwa": "an Apple Numbers document",
    "encrypted-package": "a password-protected workbook",
}


def _kind(path: Path, archive: zipfile.ZipFile) -> str:
    names = archive.namelist()
    other = next((what for name, what in _OTHER_ARCHIVES.items() if name in names), None)
    manifest = "META-INF/manifest.xml"
    if manifest in names and b":encryption-data" in archive.read(manifest):
        other = "a password-protected workbook"
    elif "mimetype" in names and b"spreadsheet" not in archive.read("mimetype"):
        other = "a document but no spreadsheet"
    elif not other and "content.xml" not in names and "[Content_Types].xml" not in names:
        other = "a zip archive but no workbook"
    if other:
        raise UserError(f"{path}: the file is {other}, which is not read; {ADVICE}")
    return "ods" if "content.xml" in names else "xlsx"


def read_workbook(path: Path, data: bytes, max_rows: int) -> list[Sheet]:
    limit = min(_MAX_UNPACKED_BYTES, max_rows * _UNPACKED_BYTES_PER_ROW)
    kind = "xlsx or ods"
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(member.file_size for member in archive.infolist()) > limit:
                raise UserError(f"{path}: unpacked, it is over the limit of {limit // 10**6} MB")
            kind = _kind(path, archive)
            if kind == "ods":
                from brakemon.files.ods import ods_sheets

                return ods_sheets(path, archive, max_rows, limit)
            from brakemon.files.xlsx import xlsx_sheets

            return xlsx_sheets(path, data, archive, max_rows)
    except UserError:
        raise
    except Exception as error:  # the parsers let every kind of error out of a damaged file
        raise UserError(f"{path}: not a readable {kind} workbook ({error})") from error
