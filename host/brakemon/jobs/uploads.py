"""Stores the files of a rulebook that came without a path, and opens them."""

import re
import unicodedata
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from brakecore.errors import ImageError
from brakemon.errors import UserError
from brakemon.files.disk import reading_only_in, write_whole
from brakemon.jobs.flashing import check_sound
from brakemon.jobs.rulebooks import Opened, open_rulebook
from brakemon.language import say
from brakemon.paths import SHARED_TABLES
from brakemon.rulebook.source.named_sheets import role_named
from brakemon.rulebook.tables import MAX_FILE_BYTES

MAX_FILES = 40
_MAX_STEM_BYTES = 100
_DEVICES = re.compile(r"(con|prn|aux|nul|com\w|lpt\w) *(\..*)?", re.IGNORECASE)  # on Windows
_WHOLE = (".xlsx", ".ods", ".bin", ".img")
_TABLES = (".csv", ".tsv")


class Upload(NamedTuple):
    name: str  # as the sender gave it
    data: bytes


def safe_name(name: str) -> str:
    """A file's own name on any system, changed as little as may be: others refer to it."""
    last = re.split(r"[/\\]", unicodedata.normalize("NFC", name))[-1]
    plain = "".join(char if char.isalnum() or char in " -_.,+&'()" else "_" for char in last)
    path = Path(plain.strip(". ") or "file")
    name = path.stem.encode()[:_MAX_STEM_BYTES].decode(errors="ignore") + path.suffix[:10]
    return f"_{name}" if _DEVICES.fullmatch(name) else name


def _main_file(paths: list[Path]) -> Path:
    """The file that is the rulebook, or their folder if they are one together."""
    whole = [path for path in paths if path.suffix.lower() in _WHOLE]
    tables = [path for path in paths if path.suffix.lower() in _TABLES]
    roles = [role_named(path.stem) for path in whole + tables]
    has_toml = any(path.name == "rulebook.toml" for path in paths)
    if has_toml or ("railway" in roles and "line" in roles):
        return paths[0].parent
    candidates = whole or tables or paths
    if len(candidates) > 1:
        names = ", ".join(path.name for path in candidates)
        raise UserError(say("Open one rulebook at a time. Each of these could be one: {}", names))
    return candidates[0]


def store(uploads: Sequence[Upload], folder: Path) -> Path:
    """Puts them side by side in a new folder, and returns what is to be opened."""
    if not uploads:
        raise UserError(say("Choose a file first."))
    if len(uploads) > MAX_FILES:
        raise UserError(say("At most {} files can be opened together.", MAX_FILES))
    folder.mkdir(parents=True)
    paths: dict[str, Path] = {}
    for upload in uploads:
        name = safe_name(upload.name)
        if name.casefold() in paths:
            raise UserError(say("Two of the files are called {}.", name))
        if len(upload.data) > MAX_FILE_BYTES:
            limit = MAX_FILE_BYTES // 2**20
            raise UserError(say("{} is larger than the limit of {} MiB.", name, limit))
        paths[name.casefold()] = folder / name
        write_whole(folder / name, upload.data)
    return _main_file(list(paths.values()))


def open_stored(path: Path) -> Opened:
    """Refuses what build or flash would, and what names a file that did not come with it."""
    with reading_only_in(path if path.is_dir() else path.parent, SHARED_TABLES):
        opened = open_rulebook(str(path))
    try:
        check_sound(opened.tables)
    except ImageError as error:
        raise UserError(f"{path}: {error}") from error
    return opened
