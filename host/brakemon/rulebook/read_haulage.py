"""Reads the tables of what traction may haul. They stay on the host and are not in the image."""

from brakemon.files.cells import Row
from brakemon.rulebook.model import HaulageException, HaulageRow, LoadRow, Rulebook, TimetableRow
from brakemon.rulebook.read_vehicles import known_class
from brakemon.rulebook.source_file import SourceFile, source_form

_MAX_T = 50_000
_HAULAGE = source_form(dict.fromkeys(("class", "motors", "max_kmh"), ()), "class", "([A-Z])")
_EXCEPTIONS = source_form(
    dict.fromkeys(("line", "from", "to", "class", "max_t", "remark"), ()), "from to class max_t"
)
_TIMETABLE = source_form(dict.fromkeys(("categories", "class"), ()), "categories class", "([0-9]+)")
_LOADS = source_form(
    dict.fromkeys(("class", "category", "max_t", "max_axles", "special_t", "from", "to"), ()),
    "class category max_t",
)


def _tonnes(row: Row, column: str) -> int:
    return row.whole(column, 0, _MAX_T, "t") or 0


def read_haulage(file: SourceFile, rulebook: Rulebook) -> None:
    table = file.read(_HAULAGE)
    for row in table.rows:
        entry = HaulageRow(
            row.whole("motors", 1, 99),
            row.decimal("max_kmh", "kmh"),
            {letter: _tonnes(row, letter) for letter in table.series},
            file.evidence(row).source,
        )
        rulebook.haulage.rows.setdefault(known_class(row, rulebook), []).append(entry)


def read_exceptions(file: SourceFile, rulebook: Rulebook) -> None:
    for row in file.read(_EXCEPTIONS).rows:
        entry = HaulageException(
            row.text("line"),
            row.text("from"),
            row.text("to"),
            _tonnes(row, "max_t"),
            row.text("remark"),
            file.evidence(row).source,
        )
        rulebook.haulage.exceptions.setdefault(known_class(row, rulebook), []).append(entry)


def read_timetable_loads(file: SourceFile, rulebook: Rulebook) -> None:
    table = file.read(_TIMETABLE)
    for row in table.rows:
        entry = TimetableRow(
            tuple(row.text("categories").upper().split()),
            tuple(_tonnes(row, column) for column in table.series),
            file.evidence(row).source,
        )
        rulebook.haulage.timetable.setdefault(known_class(row, rulebook), []).append(entry)


def read_loads(file: SourceFile, rulebook: Rulebook) -> None:
    for row in file.read(_LOADS).rows:
        entry = LoadRow(
            row.text("category").upper(),
            _tonnes(row, "max_t"),
            row.whole("max_axles", 1, 2_000),
            _tonnes(row, "special_t") or None,
            (row.text("from"), row.text("to")) if row.text("from") else None,
            file.evidence(row).source,
        )
        rulebook.haulage.loads.setdefault(known_class(row, rulebook), []).append(entry)
