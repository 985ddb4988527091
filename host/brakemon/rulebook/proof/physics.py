"""Holds a rulebook's tables against the braking distance that it states."""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from brakecore.text import tenths
from brakemon.rulebook.model import Rulebook, TableRow
from brakemon.rulebook.proof import stopping

STANDS_OUT_PERCENT = 10  # beyond both neighbours' stopping distances
_REFERENCE_LENGTH_M = 400  # the train that brake weights in P and R are rated for


class _Row(NamedTuple):
    cells: TableRow
    braking_m: int
    fall_tenths: int
    table: tuple[object, ...] | None = None  # alike for rows that differ only in their fall
    section: str = ""


@dataclass
class Physics:
    """What the check found. It changes no speed."""

    checked: int = 0
    overruns: int = 0
    longest_m: dict[int, float] = field(default_factory=dict)  # by the stated braking distance
    unchecked: Counter[str] = field(default_factory=Counter)  # cells, by the cause
    taken_as_level: int = 0
    warnings: list[str] = field(default_factory=list)

    def lines(self) -> list[str]:
        return [*(f"warning: {text}" for text in self.warnings), *self.totals()]

    def totals(self) -> list[str]:
        lines = []
        if self.checked:
            longest = ", ".join(
                f"{_metres(distance_m)} of {stated_m} m"
                for stated_m, distance_m in sorted(self.longest_m.items())
            )
            lines.append(
                f"physics: {self.overruns} of {_cells(self.checked)} overrun the braking distance; "
                f"the longest stop takes {longest}"
            )
        if self.taken_as_level:
            lines.append(
                f"physics: no gradient is given for {_cells(self.taken_as_level)}: taken as level"
            )
        return lines + [
            f"physics: {_cells(count)} not checked: {cause}"
            for cause, count in self.unchecked.items()
        ]


def _cells(count: int) -> str:
    return "1 cell" if count == 1 else f"{count} cells"


def _metres(distance_m: float) -> str:
    return f"{distance_m:.0f} m" if math.isfinite(distance_m) else "an endless distance"


def _rows(rulebook: Rulebook, found: Physics) -> Iterator[_Row]:
    """Each row as it is written, with the fall that it must hold on. 0 m is no distance stated."""
    stated_m = rulebook.braking_distance_m or 0
    for (table, gradient, mode), row in rulebook.gradient_rows.items():
        yield _Row(row, stated_m, gradient * 10, (table, mode))
    steepest = max((each.fall_tenths or 0 for each in rulebook.sections.values()), default=0)
    for fall, row in rulebook.profile_rows:
        if fall is None:
            yield _Row(row, stated_m, steepest)
        else:
            yield _Row(row, stated_m, fall, (row.mode, row.max_length_dm))
    for key, section in rulebook.sections.items():
        braking_m = section.braking_distance_m or stated_m
        fall = section.fall_tenths if section.gradient is None else section.gradient * 10
        for row in rulebook.rows.get(key, []):
            if braking_m and fall is None:
                found.taken_as_level += len(row.cells)
            yield _Row(row, braking_m, fall or 0, None, f"{section.origin} - {section.destination}")
    for row in rulebook.axle_rows:
        yield _Row(row, stated_m, 0)


def _outside(row: _Row, speed_kmh: int, percent: int) -> str | None:
    if row.cells.mode not in stopping.MODES:
        return f"the model is for air brakes, not {row.cells.mode} brakes"
    if not row.braking_m:
        return "no braking_distance_m is stated"
    if percent < stopping.MIN_PERCENT:
        return f"the model does not hold under {stopping.MIN_PERCENT} %"
    if percent > stopping.MAX_PERCENT:
        return f"the model does not hold above {stopping.MAX_PERCENT} %"
    if speed_kmh > stopping.MAX_KMH:
        return f"the model does not hold above {stopping.MAX_KMH} km/h"
    return None


def _distances(row: _Row, found: Physics) -> dict[int, float]:
    """By speed, for the cells that the model holds for."""
    mode, length_m = row.cells.mode, float(_REFERENCE_LENGTH_M)
    if mode == "G" and row.cells.max_length_dm:
        length_m = row.cells.max_length_dm / 10
    delay_s = stopping.build_up_s(mode, length_m)
    distances = {}
    for speed_kmh, percent in row.cells.cells:
        if cause := _outside(row, speed_kmh, percent):
            found.unchecked[cause] += 1
        else:
            fall = row.fall_tenths / 10
            distances[speed_kmh] = stopping.stopping_m(speed_kmh, percent, fall, delay_s)
    return distances


def _neighbours(
    rows: list[_Row], distances: list[dict[int, float]], at: int, speed_kmh: int
) -> list[list[float]]:
    """The stops of the cells on either side: along the row, and up and down the column."""
    speeds = list(distances[at])
    place = speeds.index(speed_kmh)
    pairs = []
    if 0 < place < len(speeds) - 1:
        pairs.append([distances[at][speeds[place + step]] for step in (-1, 1)])
    if 0 < at < len(rows) - 1 and all(speed_kmh in distances[at + step] for step in (-1, 1)):
        pairs.append([distances[at + step][speed_kmh] for step in (-1, 1)])
    return pairs


def _standing_out(distance_m: float, neighbours: list[list[float]]) -> str | None:
    margin = 1 + STANDS_OUT_PERCENT / 100
    for pair in neighbours:
        beside = f"stands out from its neighbours' {_metres(pair[0])} and {_metres(pair[1])}"
        if distance_m > max(pair) * margin:
            return f"{beside}: the percentage looks low"
        if distance_m * margin < min(pair):
            return f"{beside}: the percentage looks high"
    return None


def _describe(row: _Row, speed_kmh: int, distance_m: float) -> str:
    cells = row.cells
    length = (
        f" to {tenths(cells.max_length_dm).removesuffix('.0')} m" if cells.max_length_dm else ""
    )
    fall = tenths(row.fall_tenths).removesuffix(".0")
    ground = f"a fall of {fall} ‰" if row.fall_tenths else "the level"
    stop = f"stops in {_metres(distance_m)}" if math.isfinite(distance_m) else "never stops"
    return (
        f"{cells.evidence.where}: {row.section + ', ' if row.section else ''}{cells.mode}{length}, "
        f"{dict(cells.cells)[speed_kmh]} % at {speed_kmh} km/h on {ground} {stop}"
    )


def _check_table(rows: list[_Row], found: Physics) -> None:
    distances = [_distances(row, found) for row in rows]
    for at, row in enumerate(rows):
        for speed_kmh, distance_m in distances[at].items():
            found.checked += 1
            found.longest_m[row.braking_m] = max(found.longest_m.get(row.braking_m, 0), distance_m)
            faults = []
            if distance_m >= row.braking_m + 0.5:  # by a metre, as printed
                found.overruns += 1
                faults.append(f"overruns the braking distance of {row.braking_m} m")
            if odd := _standing_out(distance_m, _neighbours(rows, distances, at, speed_kmh)):
                faults.append(odd)
            if faults:
                cell = _describe(row, speed_kmh, distance_m)
                found.warnings.append(f"{cell}, which {' and '.join(faults)}")


def check(rulebook: Rulebook) -> Physics:
    found = Physics()
    tables: dict[object, list[_Row]] = {}
    for at, row in enumerate(_rows(rulebook, found)):
        tables.setdefault(row.table or at, []).append(row)
    for rows in tables.values():
        _check_table(sorted(rows, key=lambda row: row.fall_tenths), found)
    return found
