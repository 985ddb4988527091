"""Starting a railway's own workbook."""

from pathlib import Path

from brakemon.errors import UserError
from brakemon.rulebook.source.headings import LANGUAGES
from brakemon.starter.workbook import workbook


def starter(language: str) -> bytes:
    """The made-up railway, as an xlsx workbook."""
    if language not in LANGUAGES:
        raise UserError(f"the language must be one of {', '.join(LANGUAGES)}")
    return workbook(language)


def new(file: Path, language: str = "en") -> None:
    """Writes the made-up railway, and never over a file that exists."""
    if file.suffix.lower() != ".xlsx":
        raise UserError(f"{file}: end the name in .xlsx; a spreadsheet can then save it as .ods")
    data = starter(language)
    try:
        output = file.open("xb")
    except FileExistsError as error:
        raise UserError(f"{file} exists already, and is left as it is; give a new name") from error
    except OSError as error:
        raise UserError(f"{file}: cannot be written: {error.strerror}") from error
    try:
        with output:
            output.write(data)
    except OSError as error:
        file.unlink()
        raise UserError(f"{file}: cannot be written: {error.strerror}") from error
