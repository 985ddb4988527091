"""The roles that a rulebook's files and sheets can have, and the order in which they are read."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

from brakemon.errors import Problems, UserError
from brakemon.rulebook.model import Rulebook
from brakemon.rulebook.source import (
    read_haulage,
    read_holding,
    read_limits,
    read_line,
    read_profile_table,
    read_sections,
    read_tables,
    read_tracks,
    read_vehicles,
)
from brakemon.rulebook.source.source_file import LacksColumns, SourceFile
from brakemon.rulebook.source.spellings import heading_form

Files = dict[str, list[SourceFile]]  # by role


class _Role(NamedTuple):
    read: Callable[[SourceFile, Rulebook], None]
    refers_to: tuple[str, ...] = ()


def _keep_trains(file: SourceFile, rulebook: Rulebook) -> None:
    rulebook.train_sheets.append((file.place, file.cells(heading_form("trains"))))


_SECTIONS = ("sections", "line")
_CLASSES = ("vehicles", "fleet")
_ROLES = {
    "table_choice": _Role(read_tables.read_table_choice),
    "sections": _Role(read_sections.read_sections, ("table_choice",)),
    "line": _Role(read_line.read_line),
    "limits": _Role(read_limits.read_limits),
    "junctions": _Role(read_sections.read_junctions),
    "tracks": _Role(read_tracks.read_tracks, (*_SECTIONS, "junctions")),
    "tables": _Role(read_tables.read_table, _SECTIONS),
    "table": _Role(read_profile_table.read_profile_table),
    "gradient_tables": _Role(read_tables.read_gradient_table),
    "braked_axles": _Role(read_tables.read_braked_axles),
    "holding": _Role(read_holding.read_holding),
    "vehicles": _Role(read_vehicles.read_vehicles),
    "fleet": _Role(read_vehicles.read_vehicles),
    "brake_parts": _Role(read_vehicles.read_parts, _CLASSES),
    "weight_behind": _Role(read_vehicles.read_weight_behind, _CLASSES),
    "haulage": _Role(read_haulage.read_haulage, _CLASSES),
    "haulage_exceptions": _Role(read_haulage.read_exceptions, (*_SECTIONS, "junctions", *_CLASSES)),
    "timetable_loads": _Role(read_haulage.read_timetable_loads, _CLASSES),
    "loads": _Role(read_haulage.read_loads, (*_SECTIONS, *_CLASSES)),
    "trains": _Role(_keep_trains),
}
# The first two hold keys, which are read before all else.
ROLES = ("railway", "rules", *_ROLES)


@contextmanager
def going_on(problems: Problems) -> Iterator[None]:
    """One file that cannot be read does not hide the faults of the others."""
    try:
        yield
    except LacksColumns:
        pass
    except UserError as error:
        problems.errors.append(str(error))


def read_roles(files: Files, rulebook: Rulebook) -> None:
    """A role that refers to an unread one is passed over, since each of its rows would fail."""
    unread: set[str] = set()
    for role, (read, refers_to) in _ROLES.items():
        if unread.intersection(refers_to):
            unread.add(role)
            continue
        for file in files.get(role, []):
            done = False
            with going_on(file.problems):
                read(file, rulebook)
                done = True
            if not done:
                unread.add(role)
