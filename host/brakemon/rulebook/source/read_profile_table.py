"""Reads the brake table for a line that is given by its profile, in either published layout."""

import re
from dataclasses import replace
from decimal import Decimal
from itertools import pairwise

from brakemon.errors import Problems
from brakemon.files.cells import Row
from brakemon.files.header import find_header, known_headings
from brakemon.rulebook.bands import rows_by_mode
from brakemon.rulebook.model import Rulebook, TableRow
from brakemon.rulebook.source.read_tables import (
    BAND_COLUMNS,
    MAX_PERCENT,
    MODE_COLUMN,
    MODE_WORDS,
    SPEEDS,
    check_bands,
    speed_columns,
    table_row,
)
from brakemon.rulebook.source.source_file import (
    MAX_KMH,
    SourceFile,
    row_gradient_tenths,
    source_form,
)
from brakemon.rulebook.source.spellings import translated

_MAX_LENGTH_M = 6_500
_LENGTHS = r"(?:≤|<=|up to|max\.?|maks\.?|(?:op |ind)?til|bis)?\s*0*([0-9]{1,6})\s*m"
BY_SPEED = source_form({**MODE_COLUMN, "gradient": (), **BAND_COLUMNS}, "mode gradient", SPEEDS)
BY_LENGTH = replace(
    source_form({**MODE_COLUMN, "gradient": (), "percent": ()}, "mode percent", _LENGTHS),
    series_are="a longest train in whole metres, such as 200 m",
)

GradientRow = tuple[int | None, TableRow]


def _modes(row: Row) -> list[str]:
    modes = []
    for part in re.split(r" og | and | und | ?[/,+&] ?| ", row.text("mode")):
        row.cells["mode"] = part
        modes.append(row.word("mode", MODE_WORDS))
    if not any(modes) and "mode" not in row.faulty_columns:
        row.error("mode", f"name a mode: {', '.join(MODE_WORDS)}")
    row.cells["mode"] = ""
    return list(dict.fromkeys(filter(None, modes)))


def _by_speed(file: SourceFile, gradients: set[Decimal]) -> list[GradientRow]:
    table = file.read(BY_SPEED)
    columns = speed_columns(file, table)
    found: list[GradientRow] = []
    for row in table.rows:
        modes, tenths = _modes(row), row_gradient_tenths(row, gradients)
        result = table_row(file, row, columns)
        if not row.faulty_columns & {"gradient", "max_length_m"}:
            found += [(tenths, replace(result, mode=mode)) for mode in modes]
    return found


def _lowest_percent(row: Row) -> int | None:
    """A row may be headed by a range, such as 61-65."""
    row.cells["percent"] = re.sub(r"^([0-9]+) ?[-–] ?[0-9]* ?%?$", r"\1", row.text("percent"))
    return row.whole("percent", 0, MAX_PERCENT, "%")


def _cells_down(rows: dict[int, Row], column: str) -> tuple[tuple[int, int], ...]:
    """Each speed in a column, with the lowest percentage that has it."""
    needs: dict[int, int] = {}
    above_kmh = 0
    for percent, row in sorted(rows.items()):
        kmh = row.whole(column, 0, MAX_KMH, "kmh") or 0
        if column in row.faulty_columns:
            continue
        if kmh < above_kmh:
            row.error(column, f"a lower percentage is allowed {above_kmh} km/h, which is more")
        elif kmh and not percent:
            row.error("percent", "a train with no brake cannot have a speed; write 1 or more")
        elif kmh:
            needs.setdefault(kmh, percent)
        above_kmh = kmh
    return tuple(sorted(needs.items()))


def _by_length(file: SourceFile, gradients: set[Decimal]) -> list[GradientRow]:
    table = file.read(BY_LENGTH)
    if not table.series or not all(1 <= int(each) <= _MAX_LENGTH_M for each in table.series):
        wanted = f"a column for each longest train, from 1 m to {_MAX_LENGTH_M} m"
        file.problems.error(f"{file.place}: header row", f"it needs {wanted}, such as 200 m")
    by_gradient = any(row.text("gradient") for row in table.rows)
    blocks: dict[tuple[str, int | None], dict[int, Row]] = {}
    for row in table.rows:
        if by_gradient:
            row.require("gradient")
        modes, tenths = _modes(row), row_gradient_tenths(row, gradients)
        percent = _lowest_percent(row)
        if file.evidence(row).provenance == "withheld":
            row.error("provenance", "one percentage cannot be withheld; leave its row out")
        if percent is None or "gradient" in row.faulty_columns:
            continue
        for mode in modes:
            if blocks.setdefault((mode, tenths), {}).setdefault(percent, row) is not row:
                row.error("percent", "duplicate: another row has this mode, gradient and percent")
    found: list[GradientRow] = []
    for (mode, tenths), rows in blocks.items():
        evidences = [file.evidence(row) for row in rows.values()]
        evidence = max(evidences, key=lambda each: (each.provenance == "stand-in", each.provenance))
        for column in table.series:
            cells = _cells_down(rows, column)
            found.append((tenths, TableRow(mode, int(column) * 10, cells, evidence)))
    return found


def _is_by_length(file: SourceFile) -> bool:
    form = translated(BY_LENGTH, file.role)
    grid = file.cells(form).grid
    header = grid[find_header(grid, form)[1]][1] if grid else []
    lengths = any(re.fullmatch(_LENGTHS, text, re.IGNORECASE) for text in header)
    return lengths or "percent" in known_headings(header, form)


def read_profile_table(file: SourceFile, rulebook: Rulebook) -> None:
    read = _by_length if _is_by_length(file) else _by_speed
    rulebook.profile_rows += read(file, rulebook.gradients)


def check_profile_rows(rulebook: Rulebook, problems: Problems) -> None:
    by_gradient: dict[int | None, list[TableRow]] = {}
    for tenths, row in rulebook.profile_rows:
        by_gradient.setdefault(tenths, []).append(row)
    alike: dict[tuple[str, int | None], list[TableRow]] = {}
    for _, its_rows in sorted(by_gradient.items(), key=lambda each: each[0] or 0):
        for rows in rows_by_mode(its_rows).values():
            check_bands(rows, problems, "gradient")
            alike_once = {(row.mode, row.max_length_dm): row for row in rows}
            for trains, row in alike_once.items():
                alike.setdefault(trains, []).append(row)
    for rows in alike.values():
        for gentler, steeper in pairwise(rows):
            needs = dict(gentler.cells)
            if any(cell < needs.get(speed, 0) for speed, cell in steeper.cells):
                problems.warn(
                    steeper.evidence.where, "a steeper fall needs less than a gentler one"
                )
