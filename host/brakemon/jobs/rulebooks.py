"""Opening a rulebook, and copying a shipped one."""

import shutil
from pathlib import Path
from typing import NamedTuple

from brakecore.image.reader import Image
from brakemon.errors import UserError
from brakemon.paths import SHARED_TABLES, shipped_rulebooks
from brakemon.rulebook.model import Rulebook
from brakemon.rulebook.source.settings import read_toml
from brakemon.rulebook.tables import Tables, locate, read_tables


class Opened(NamedTuple):
    tables: Tables
    warnings: list[str]


def _with_trains(source: Rulebook, image: Image) -> Rulebook:
    from brakemon.jobs.stored_trains import with_trains  # slow to import, and seldom needed

    return with_trains(source, image)


def open_tables(name: str) -> Tables:
    """By a shipped name, or the path of a workbook, a folder, a table file or an image."""
    return read_tables(locate(name), _with_trains)


def open_rulebook(name: str) -> Opened:
    """The tables, and what their author should be told."""
    tables = open_tables(name)
    if tables.source is None:
        return Opened(tables, [])
    warnings, shipped = list(tables.source.warnings), shipped_rulebooks()
    if name not in shipped and tables.image.name in shipped:
        warnings.append(f"{name} has the name of the shipped {tables.image.name}; give it its own")
    return Opened(tables, warnings)


def shipped_titles() -> dict[str, str]:
    """By name, without the time that it takes to open each."""
    return {
        name: str(read_toml(SHARED_TABLES / name / "rulebook.toml").get("title", name))
        for name in shipped_rulebooks()
    }


def copy(name: str, folder: Path) -> None:
    if name not in shipped_rulebooks():
        raise UserError(f"{name} is not a shipped rulebook")
    try:
        shutil.copytree(SHARED_TABLES / name, folder, copy_function=shutil.copyfile)
    except OSError as error:
        raise UserError(f"{folder}: cannot be made: {error.strerror}") from error
