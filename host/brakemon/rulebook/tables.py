"""Opens whatever names a rulebook: a shipped name, a workbook, folder, table file or image."""

import io
from dataclasses import dataclass
from pathlib import Path

from brakecore.errors import ImageError
from brakecore.image.file import MAGIC
from brakecore.image.reader import Image
from brakemon.errors import UserError, suggestion
from brakemon.files.disk import read_limited
from brakemon.paths import SHARED_TABLES, shipped_rulebooks
from brakemon.rulebook.image.build import build
from brakemon.rulebook.model import Rulebook
from brakemon.rulebook.source.load import load

MAX_FILE_BYTES = 8 * 2**20


@dataclass(frozen=True)
class Tables:
    data: bytes
    image: Image
    source: Rulebook | None  # None for a built image


def locate(name: str) -> Path:
    shipped = shipped_rulebooks()
    if name in shipped:
        return SHARED_TABLES / name
    path = Path(name)
    if not name or not path.exists():
        hint = suggestion(name, shipped) or f"; the shipped ones are {', '.join(shipped)}"
        raise UserError(f"there is no rulebook, folder or file '{name}'{hint}")
    return path.parent if path.name == "rulebook.toml" else path


def packed(source: Rulebook) -> Tables:
    data = build(source)
    return Tables(data, Image(io.BytesIO(data)), source)


def open_tables(name: str) -> Tables:
    """Without a source's stored trains, which the job open_rulebook reads and adds."""
    path = locate(name)
    data = b"" if path.is_dir() else read_limited(path, MAX_FILE_BYTES)
    source = None
    if not data.startswith(MAGIC) and path.suffix not in (".bin", ".img"):
        source = load(path)
        data = build(source)
    try:
        image = Image(io.BytesIO(data))
    except ImageError as error:
        raise UserError(f"{path}: {error}") from error
    if image.file.format == 1:  # which has no room for these
        image.title = source.title if source else ""
        image.historical = source.historical if source else image.name in shipped_rulebooks()
    return Tables(data, image, source)
