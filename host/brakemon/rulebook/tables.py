"""Finds and reads a rulebook: a shipped one, a workbook, a folder, a table file or an image."""

import io
from collections.abc import Callable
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

    def reopened(self) -> "Tables":
        """For another thread: an image seeks in its stream."""
        return _opened(self.image.name, self.data, self.source)


def locate(name: str) -> Path:
    shipped = shipped_rulebooks()
    if name in shipped:
        return SHARED_TABLES / name
    path = Path(name)
    if not name or not path.exists():
        hint = suggestion(name, shipped) or f"; the shipped ones are {', '.join(shipped)}"
        raise UserError(f"there is no rulebook, folder or file '{name}'{hint}")
    return path.parent if path.name == "rulebook.toml" else path


def _opened(path: Path | str, data: bytes, source: Rulebook | None) -> Tables:
    try:
        image = Image(io.BytesIO(data))
    except ImageError as error:
        raise UserError(f"{path}: {error}") from error
    if image.file.format == 1:  # which has no room for these
        image.title = source.title if source else ""
        image.historical = source.historical if source else image.name in shipped_rulebooks()
    return Tables(data, image, source)


def image_tables(where: str, data: bytes) -> Tables:
    return _opened(where, data, None)


def read_tables(path: Path, with_trains: Callable[[Rulebook, Image], Rulebook]) -> Tables:
    """Stored trains are read as consists are, which takes a reader from a higher layer."""
    data = b"" if path.is_dir() else read_limited(path, MAX_FILE_BYTES)
    if data.startswith(MAGIC) or path.suffix in (".bin", ".img"):
        return _opened(path, data, None)
    source = load(path)
    if source.train_sheets:
        source = with_trains(source, _opened(path, build(source), source).image)
    return _opened(path, build(source), source)
