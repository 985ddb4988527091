"""Finds a file's header, names its columns, and gives its rows."""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from pathlib import Path

from brakemon.errors import Problems, UserError, closest
from brakemon.files.cells import Row, key
from brakemon.files.disk import read_limited
from brakemon.files.grids import MERGED, Grid, grids

_HEADER_WITHIN_ROWS = 30
_DASHES = ("-", "–")  # how people write an empty cell
_MISSPELT_CUTOFF = 0.75
_UNIT_SUFFIXES = {
    "t": ("t", "ton", "tons", "it", "itons"),
    "m": ("m", "meter", "im"),
    "kmh": ("kmh", "kmt"),
}


@dataclass(frozen=True)
class Form:
    """The columns that a kind of file may have, each with its other headings."""

    columns: Mapping[str, tuple[str, ...]]
    required: tuple[str, ...]
    series: str = ""  # a pattern for headings that are data, such as speeds; group 1 names it
    max_bytes: int = 8 * 2**20
    max_rows: int = 100_000

    @cached_property
    def by_heading(self) -> dict[str, str]:
        """Every heading's key, with and without the column's unit."""
        found = {}
        for column, others in self.columns.items():
            stem, _, unit = column.rpartition("_")
            suffixes = ("", *_UNIT_SUFFIXES.get(unit, ()))
            for heading in (stem if unit in _UNIT_SUFFIXES else column, *others):
                found.update({key(heading) + suffix: column for suffix in suffixes})
        return found | {key(column): column for column in self.columns}

    def column_of(self, heading: str) -> str | None:
        in_series = self.series and re.fullmatch(self.series, heading, re.IGNORECASE)
        return in_series[1].upper() if in_series else self.by_heading.get(key(heading))

    def resembles(self, heading: str) -> str | None:
        """The column that an unknown heading looks like an attempt at."""
        typed, known = key(heading), self.by_heading
        words = [key(word) for word in re.split(r"[\W_]+", heading)]
        candidates = [
            *(each for each in known if len(typed) > 2 and each.startswith(typed)),
            *(word for word in words if word in known and len(word) > 3),
            *filter(None, [closest(typed, known, _MISSPELT_CUTOFF)]),
            *(each for each in known if sorted(each) == sorted(typed)),
        ]
        return known[candidates[0]] if candidates else None


@dataclass(frozen=True)
class Table:
    rows: list[Row]
    series: list[str]  # in the file's order


def _known_headings(cells: list[str], form: Form) -> int:
    return len({form.by_heading.get(key(cell[:80])) for cell in cells} - {None})


def _find_header(grid: Grid, form: Form) -> tuple[int, int]:
    """How many known headings the likeliest header has, and its index."""
    counts = [_known_headings(cells, form) for _, cells in grid[:_HEADER_WITHIN_ROWS]]
    return (max(counts), counts.index(max(counts))) if counts else (0, 0)


def _name_columns(
    where: str, headings: list[str], form: Form, problems: Problems
) -> list[str | None]:
    names: list[str | None] = []
    for heading in headings:
        name = form.column_of(heading)
        if name and name in names:
            problems.error(
                f"{where}, column {heading}", f"{name} is given twice; rename or remove one"
            )
        elif heading and not name:
            meant = form.resembles(heading)
            if meant:
                problems.error(
                    f"{where}, column {heading[:40]}",
                    f"unknown; did you mean {meant}? Weights are in tonnes, lengths in metres",
                )
            elif form.series and re.search(r"\d", heading):
                problems.error(f"{where}, column {heading[:40]}", "not a whole speed in km/h")
            else:
                problems.warn(f"{where}, column {heading[:40]}", "unknown column, not used")
            name = meant if meant not in names else None
        names.append(name)
    for name in form.required:
        if name not in names:
            problems.error(where, f"the column {name} is missing")
    return names


def _check_unread(where: str, unread: Grid, data: Grid, form: Form, problems: Problems) -> None:
    """What is passed over as a title or as notes must not be a part of the list."""
    listed = {place for _, cells in data for place in enumerate(cells) if place[1]}
    for number, cells in unread:
        if _known_headings(cells, form) > 1:
            problems.error(f"{where} {number}", "a second header; keep one list in each file")
            return
        if sum(map(bool, cells)) > 1 and listed.intersection(enumerate(cells)):
            problems.error(f"{where} {number}", "a row of data that is not under the header")
            return


def _row_fault(cells: list[str], headings: list[str], separator: str) -> str | None:
    stray = [cell for at, cell in enumerate(cells) if cell and not any(headings[at : at + 1])]
    neighbours = any(one.isdigit() and other.isdigit() for one, other in pairwise(cells))
    if MERGED in cells:
        return "a cell is merged with the one above; give each row its own"
    if separator == "," and neighbours and (stray or len(cells) > len(headings)):
        return "more cells than headings; is a decimal comma splitting a figure?"
    return f"'{stray[0][:40]}' stands under no heading" if stray else None


def read_table(path: Path, form: Form, problems: Problems, data: bytes | None = None) -> Table:
    """Raises UserError if the file cannot be read at all; lesser faults go to problems."""
    data = read_limited(path, form.max_bytes) if data is None else data
    readings = list(grids(path, data, form.max_rows))
    separator, grid = max(
        readings, key=lambda each: _find_header(each[1], form)[0], default=("", [])
    )
    known, index = _find_header(grid, form)
    if known < min(2, len(form.required)):
        expected = ", ".join(list(form.columns)[:8])
        raise UserError(f"{path}: no header row found; it needs headings such as {expected}")
    (header_number, headings), body = grid[index], grid[index + 1 :]
    names = _name_columns(f"{path}: row {header_number}", headings, form, problems)
    _check_unread(f"{path}: row", grid[:index], body, form, problems)
    for number, (_, sheet) in enumerate([] if separator else readings, 1):
        if sheet is not grid:
            _check_unread(f"{path}: sheet {number}, row", sheet, body, form, problems)
            if any(sum(map(bool, cells)) > 1 for _, cells in sheet):
                problems.warn(f"{path}: sheet {number}", "not used")
    as_written = {name: heading for name, heading in zip(names, headings, strict=True) if name}
    rows = []
    for number, cells in body:
        where = f"{path}: row {number}"
        fault = _row_fault(cells, headings, separator)
        if fault:
            problems.error(where, fault)
            continue
        named = zip(names, cells, strict=False)
        values = {
            name: unicodedata.normalize("NFC", cell)
            for name, cell in named
            if name and cell not in _DASHES
        }
        rows.append(Row(where, values, problems, as_written))
    return Table(rows, [name for name in names if name and name not in form.columns])
