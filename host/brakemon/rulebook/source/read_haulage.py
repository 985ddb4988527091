"""Reads the tables of what traction may haul."""

from brakecore.vocabulary import CONDITIONS
from brakemon.files.cells import Row
from brakemon.rulebook.geography import stretch
from brakemon.rulebook.model import HaulageException, HaulageRow, LoadRow, Rulebook, TimetableRow
from brakemon.rulebook.source.read_vehicles import known_class
from brakemon.rulebook.source.source_file import MAX_KMH, SourceFile, source_form

_MAX_T = 50_000
_HAULAGE = source_form(dict.fromkeys(("class", "motors", "max_kmh"), ()), "class", "([A-Z])")
_EXCEPTIONS = source_form(
    dict.fromkeys(("line", "from", "to", "class", "max_t", "condition", "remark"), ()),
    "from to class max_t",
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
        if entry.max_kmh is not None and not 1 <= entry.max_kmh <= MAX_KMH:
            row.error("max_kmh", f"{entry.max_kmh} does not fit: it must be from 1 to {MAX_KMH}")
        rulebook.haulage.rows.setdefault(known_class(row, rulebook), []).append(entry)


def read_exceptions(file: SourceFile, rulebook: Rulebook) -> None:
    for row in file.read(_EXCEPTIONS).rows:
        ends = row.text("from"), row.text("to")
        remark = f" ({row.text('remark')})" if row.text("remark") else ""
        source = f"{file.evidence(row).source}, {' - '.join(ends)}{remark}"
        entry = HaulageException(
            row.text("class"),
            stretch(rulebook, row.text("line"), *ends),
            _tonnes(row, "max_t"),
            row.word("condition", dict.fromkeys(CONDITIONS, ())),
            source.encode()[:255].decode(errors="ignore"),
        )
        if not entry.hops:
            row.problems.warn(row.where, f"no such line joins {' and '.join(ends)}; not used")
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
