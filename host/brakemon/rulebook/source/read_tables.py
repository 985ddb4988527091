"""Reads brake tables, and refuses those that could give too high a speed."""

import re
from itertools import pairwise

from brakecore.text import tenths as with_point
from brakecore.vocabulary import AXLE_MODES
from brakemon.errors import Problems
from brakemon.files.cells import Row
from brakemon.files.table import Table
from brakemon.rulebook.model import Rulebook, TableChoice, TableRow, section_key
from brakemon.rulebook.source.read_sections import (
    END_COLUMNS,
    LINE_SPEED_COLUMN,
    REMARK_COLUMN,
    check_spellings,
    section_of,
)
from brakemon.rulebook.source.source_file import (
    MAX_GRADIENT,
    MAX_KMH,
    SourceFile,
    name,
    source_form,
    tenths,
)

MODE_WORDS = {
    "R": (),
    "P": (),
    "G": (),
    "vacuum": ("vakuum", "saugluft"),
    "screw": ("skrue", "handbremse"),
}
MAX_PERCENT = 999
MAX_SPEED_COLUMNS = 100

SPEEDS = r"0*([0-9]{1,6})(?:[.,]0{1,2})?\s*(?:km/?[ht])?"
MODE_COLUMN = {"mode": ("bremseart", "brake_mode", "bremsart", "bremsstellung")}
BAND_COLUMNS = {
    "max_length_m": (
        "toglængde",
        "længde",
        "største længde",
        "maks længde",
        "max længde",
        "train length",
        "zuglänge",
        "größte länge",
    ),
    "min_length_m": ("mindste længde", "min længde", "kleinste länge"),
}
_TABLE = source_form({**END_COLUMNS, **MODE_COLUMN, **BAND_COLUMNS}, "from to mode", SPEEDS)
SINGLE_TABLE = source_form(
    {**END_COLUMNS, **MODE_COLUMN, **BAND_COLUMNS, **LINE_SPEED_COLUMN, **REMARK_COLUMN},
    "from to mode max_length_m line_kmh",
    SPEEDS,
)
_GRADIENT_TABLE = source_form(
    {"table": (), "gradient": (), **MODE_COLUMN}, "table gradient mode", SPEEDS
)
_CHOICE = source_form(
    {"line_table": (), **MODE_COLUMN, "max_length_m": (), "table": (), "stand_in": ()},
    "line_table mode max_length_m table",
)
_AXLES = source_form(MODE_COLUMN, "mode", SPEEDS)


def speed_columns(file: SourceFile, table: Table) -> list[str]:
    speeds = [int(column) for column in table.series]
    where = f"{file.place}: header row"
    if not 1 <= len(speeds) <= MAX_SPEED_COLUMNS:
        file.problems.error(where, f"it needs 1 to {MAX_SPEED_COLUMNS} speed columns, such as 40")
    elif not all(1 <= speed <= MAX_KMH for speed in speeds):
        file.problems.error(where, f"a speed does not fit: it must be from 1 to {MAX_KMH} km/h")
    elif speeds != sorted(speeds):
        file.problems.error(where, "the speed columns must rise from left to right")
    return table.series


def _percent(row: Row, column: str) -> int | None:
    if row.decimal(column, "%") == 0:
        row.error(column, "a cell of 0 is ambiguous: leave it empty for not allowed, or write 1")
        return None
    return row.whole(column, 1, MAX_PERCENT, "%")


def _one_in(row: Row, column: str) -> int | None:
    match = re.fullmatch(r"1/([1-9][0-9]?)", row.text(column))
    if not match:
        row.error(column, "write the share of braked axles as 1/n")
    return int(match[1]) if match else None


def _cells(row: Row, columns: list[str], *, axles: bool = False) -> tuple[tuple[int, int], ...]:
    filled = [index for index, column in enumerate(columns) if row.text(column)]
    for before, after in pairwise(filled):
        if after != before + 1:
            row.error(columns[before + 1], "empty (not allowed), yet a higher speed is allowed")
    read = _one_in if axles else _percent
    pairs = [(int(columns[index]), read(row, columns[index])) for index in filled]
    cells = tuple((speed, cell) for speed, cell in pairs if cell is not None)
    for (_, slower), (speed, faster) in pairwise(cells):
        if faster > slower if axles else faster < slower:
            row.error(str(speed), "the row falls: a higher speed cannot need less brake")
    return cells


def table_row(file: SourceFile, row: Row, columns: list[str], *, axles: bool = False) -> TableRow:
    band = re.fullmatch(r"(.+?) ?[-–] ?(.+)", row.text("max_length_m"))
    if band:
        row.cells["min_length_m"], row.cells["max_length_m"] = band.groups()
    result = TableRow(
        row.word("mode", MODE_WORDS) or "",
        tenths(row, "max_length_m", up=False),
        _cells(row, columns, axles=axles),
        file.evidence(row),
        tenths(row, "min_length_m", up=False, zero=True),
    )
    if result.evidence.provenance == "withheld" and result.cells:
        row.error("provenance", "a withheld row has no cells")
    return result


def read_table(file: SourceFile, rulebook: Rulebook) -> None:
    table = file.read(_TABLE)
    columns = speed_columns(file, table)
    for row in table.rows:
        section = section_key(row.text("line"), row.text("from"), row.text("to"))
        if section not in rulebook.sections:
            row.error("from", "the list of sections has no such section on this line")
        if rulebook.rules["figures_needs_length"]:
            row.require("max_length_m")
        rulebook.rows.setdefault(section, []).append(table_row(file, row, columns))


def read_single_table(file: SourceFile, rulebook: Rulebook) -> None:
    """Sections and their rows from one sheet."""
    table = file.read(SINGLE_TABLE)
    check_spellings(table.rows)
    columns = speed_columns(file, table)
    for row in table.rows:
        section = section_of(row)
        first = rulebook.sections.setdefault(section.key, section)
        if first.line_kmh and section.line_kmh not in (0, first.line_kmh):
            row.error("line_kmh", f"an earlier row gives this section {first.line_kmh} km/h")
        rulebook.rows.setdefault(section.key, []).append(table_row(file, row, columns))


def read_gradient_table(file: SourceFile, rulebook: Rulebook) -> None:
    table = file.read(_GRADIENT_TABLE)
    columns = speed_columns(file, table)
    for row in table.rows:
        result = table_row(file, row, columns)
        place = (name(row, "table", 12), row.whole("gradient", 0, MAX_GRADIENT) or 0, result.mode)
        if place in rulebook.gradient_rows:
            row.error("gradient", "duplicate row")
        rulebook.gradient_rows[place] = result


def read_table_choice(file: SourceFile, rulebook: Rulebook) -> None:
    for row in file.read(_CHOICE).rows:
        choice = TableChoice(
            row.text("line_table"),
            row.word("mode", MODE_WORDS) or "",
            tenths(row, "max_length_m", up=False) or 0,
            name(row, "table", 12),
            name(row, "stand_in", 12),
        )
        for other in rulebook.choices:
            same_trains = (other.mode, other.max_length_dm) == (choice.mode, choice.max_length_dm)
            if same_trains and other.line_table == choice.line_table:
                row.error("max_length_m", "duplicate row")
        rulebook.choices.append(choice)


def read_braked_axles(file: SourceFile, rulebook: Rulebook) -> None:
    table = file.read(_AXLES)
    columns = speed_columns(file, table)
    for row in table.rows:
        result = table_row(file, row, columns, axles=True)
        if result.mode not in AXLE_MODES or not rulebook.rules["axles_own_times"]:
            row.error("mode", "braked axles are for vacuum and screw brakes, with [rules.axles]")
        rulebook.axle_rows.append(result)


def check_bands(rows: list[TableRow], problems: Problems, place: str = "section") -> None:
    """The rows of one section and mode, shortest train first."""
    starts_dm: int | None = 0
    for row in rows:
        column = "max_length_m" if row.max_length_dm or place == "section" else place
        where = f"{row.evidence.where}, column {column}"
        ends_dm = row.max_length_dm
        if starts_dm is not None and (ends_dm is None or ends_dm > starts_dm):
            if row.min_length_dm is not None and row.min_length_dm < starts_dm:
                problems.error(where, f"overlaps the length band up to {with_point(starts_dm)} m")
            elif row.min_length_dm is not None and row.min_length_dm > starts_dm + 10:
                problems.error(where, f"no length band starts at {with_point(starts_dm)} m")
        else:
            problems.error(where, f"duplicate: another row has this {place}, mode and length band")
        starts_dm = ends_dm
    for shorter, longer in pairwise(rows):
        needs = dict(shorter.cells)
        if any(cell < needs.get(speed, 0) for speed, cell in longer.cells):
            problems.warn(longer.evidence.where, "a longer train needs less than a shorter one")
