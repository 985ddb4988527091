"""Opening a rulebook, and copying a shipped one."""

import shutil
from pathlib import Path
from typing import NamedTuple

from brakemon.errors import UserError
from brakemon.paths import SHARED_TABLES, shipped_rulebooks
from brakemon.rulebook.tables import Tables, open_tables, packed


class Opened(NamedTuple):
    tables: Tables
    warnings: list[str]


def open_rulebook(name: str) -> Opened:
    """By a shipped name, or the path of a workbook, a folder, a table file or an image."""
    tables = open_tables(name)
    source = tables.source
    if source is None:
        return Opened(tables, [])
    if source.train_sheets:
        from brakemon.jobs.stored_trains import with_trains

        source = with_trains(source, tables.image)
        tables = packed(source)
    warnings, shipped = list(source.warnings), shipped_rulebooks()
    if name not in shipped and tables.image.name in shipped:
        warnings.append(f"{name} has the name of the shipped {tables.image.name}; give it its own")
    return Opened(tables, warnings)


def copy(name: str, folder: Path) -> None:
    if name not in shipped_rulebooks():
        raise UserError(f"{name} is not a shipped rulebook")
    try:
        shutil.copytree(SHARED_TABLES / name, folder, copy_function=shutil.copyfile)
    except OSError as error:
        raise UserError(f"{folder}: cannot be made: {error.strerror}") from error
