"""Starting a railway's own workbook."""

from pathlib import Path

from brakemon.errors import UserError
from brakemon.files.sheets import tidy
from brakemon.rulebook.source.headings import LANGUAGES
from brakemon.starter import TRACK
from brakemon.starter.workbook import workbook


def starter(language: str, track: str = "") -> bytes:
    """The made-up railway, as an xlsx workbook. One that names no track file opens by itself."""
    if language not in LANGUAGES:
        raise UserError(f"the language must be one of {', '.join(LANGUAGES)}")
    return workbook(language, track)


def _create(file: Path, data: bytes) -> None:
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


def new(file: Path, language: str = "en") -> Path:
    """Writes the made-up railway and its track, or neither, and never over a file that exists.

    Returns the track's file.
    """
    if file.suffix.lower() != ".xlsx":
        raise UserError(f"{file}: end the name in .xlsx; a spreadsheet can then save it as .ods")
    track = file.with_name(tidy(file.stem) + TRACK.suffix)  # as it is read from its cell
    _create(file, starter(language, track.name))
    try:
        _create(track, TRACK.read_bytes())
    except UserError:
        file.unlink()
        raise
    return track
