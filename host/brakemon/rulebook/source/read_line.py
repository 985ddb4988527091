"""Reads a line's profile by kilometre, and makes its sections in both directions."""

import re
from dataclasses import replace
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from brakecore.text import fold
from brakemon.files.cells import Row, scaled
from brakemon.rulebook.model import EndRow, Rulebook, SourceSection, TiedRow
from brakemon.rulebook.source.read_sections import check_spellings
from brakemon.rulebook.source.source_file import MAX_KMH, SourceFile, name, per_mille, signed
from brakemon.rulebook.source.spellings import heading_form

MAX_KM = 9_999
_MAX_LINE_BYTES = 32
LINE = heading_form("line", "km", "station", "gradient", "line_kmh")


class _Point(NamedTuple):
    row: Row
    at_m: int
    station: str
    gradient: Decimal | None  # from here on; uphill towards rising km is positive
    line_kmh: int | None
    place: tuple[float, float] | None


def metres(row: Row, column: str) -> int | None:
    """From kilometres, which may be written 12+300 too."""
    row.cells[column] = re.sub(r"^([0-9]+)\+([0-9]{3})$", r"\1.\2", row.text(column))
    km = signed(row, column, "km", MAX_KM)
    return None if km is None else round(km * 1000)


def _tenths(value: Decimal) -> int:
    """Rounded away from level, since it is a fall one way and a rise the other."""
    return scaled(value, 10, up=value > 0)


def _place(row: Row) -> tuple[float, float] | None:
    latitude = signed(row, "latitude", "degrees|°", 180)
    longitude = signed(row, "longitude", "degrees|°", 180)
    if latitude is not None and abs(latitude) > 90:
        row.error("latitude", "it may be 90 at most; are latitude and longitude swapped?")
    if row.text("latitude") or row.text("longitude"):
        row.require("latitude", "longitude")
    return None if latitude is None or longitude is None else (float(latitude), float(longitude))


def _points(rows: list[Row]) -> list[_Point]:
    points: list[_Point] = []
    for row in rows:
        at_m, station = metres(row, "km"), name(row, "station")
        gradient, line_kmh = per_mille(row), row.whole("line_kmh", 1, MAX_KMH, "kmh")
        point = _Point(row, at_m or 0, station, gradient, line_kmh, _place(row))
        if point.line_kmh and not station:
            row.error("line_kmh", "it stands on station rows; put a lower speed under limits")
        if at_m is None:
            continue
        if points and at_m < points[-1].at_m:
            row.error("km", f"it must rise, and the row before has {points[-1].row.text('km')}")
        for other in (each for each in points[-2:] if each.at_m == at_m):
            if (station and other.station) or None not in (point.gradient, other.gradient):
                row.error("km", "duplicate: an earlier row has this kilometre")
        points.append(point)
    return points


def _check_stations(points: list[_Point]) -> None:
    """Nothing is level, or has a line speed, by default."""
    stations = [point for point in points if point.station]
    first = stations[0]
    first.row.require("line_kmh")
    if not any(each.row.text("gradient") for each in points if each.at_m <= first.at_m):
        first.row.error("gradient", "a line needs a gradient from its first station; 0 is level")
    if len(stations) == 1:
        first.row.error("station", "a line needs at least two stations")
    seen = set()
    for point in stations:
        if fold(point.station) in seen:
            point.row.error("station", f"{point.station} is on this line already")
        seen.add(fold(point.station))


def _profile(changes: list[tuple[int, int]], from_m: int, to_m: int) -> list[tuple[int, int]]:
    at_start = [tenths for at_m, tenths in changes if at_m <= from_m][-1]
    return [(from_m, at_start), *(each for each in changes if from_m < each[0] < to_m)]


def _with_profile(section: SourceSection, profile: list[tuple[int, int]]) -> SourceSection:
    gradients = [0, *(tenths for _, tenths in profile)]
    return replace(
        section, profile=tuple(profile), fall_tenths=-min(gradients), rise_tenths=max(gradients)
    )


def _add_sections(line: str, points: list[_Point], rulebook: Rulebook) -> None:
    changes = [(each.at_m, _tenths(each.gradient)) for each in points if each.gradient is not None]
    rulebook.gradients.update(abs(each.gradient) for each in points if each.gradient)
    line_kmh = 0
    for start, end in pairwise(point for point in points if point.station):
        line_kmh = start.line_kmh or line_kmh
        onward = _profile(changes, start.at_m, end.at_m)
        ends_m = [*(at_m for at_m, _ in onward[1:]), end.at_m]
        back = [(at_m, -tenths) for at_m, (_, tenths) in zip(ends_m, onward, strict=True)][::-1]
        for origin, to, profile in ((start, end, onward), (end, start, back)):
            section = SourceSection(
                line, origin.station, to.station, line_kmh, from_m=origin.at_m, to_m=to.at_m
            )
            if section.key in rulebook.sections:
                end.row.error("station", f"duplicate section {start.station} - {end.station}")
            rulebook.sections[section.key] = _with_profile(section, profile)


def _add_ties(line: str, points: list[_Point], rulebook: Rulebook) -> None:
    first, *_, last = (EndRow(each.row, each.at_m) for each in points if each.station)
    if rulebook.track and line in rulebook.ends:
        first.row.error("line", "with a track, each line needs a name of its own, and one file")
    rulebook.ends[line] = first, last
    ties = rulebook.ties[line] = []
    for tie in (TiedRow(each.row, each.at_m, *each.place) for each in points if each.place):
        if not ties or tie.at_m > ties[-1].at_m:
            ties.append(tie)
        elif rulebook.track and tie[1:] != ties[-1][1:]:
            tie.row.error("latitude", "an earlier row gives this kilometre another place")


def read_line(file: SourceFile, rulebook: Rulebook) -> None:
    faults = len(file.problems.errors)
    rows = file.read(LINE, may_be_empty=("station", "gradient", "line_kmh")).rows
    check_spellings([row for row in rows if row.text("station")], ("station",))
    by_line: dict[str, list[Row]] = {}
    line = ""
    for row in rows:
        written = name(row, "line", _MAX_LINE_BYTES) or line
        line = next((each for each in by_line if fold(each) == fold(written)), written)
        by_line.setdefault(line, []).append(row)
    lines = {line: _points(its_rows) for line, its_rows in by_line.items()}
    if not rows and len(file.problems.errors) == faults:
        file.problems.error(file.place, "there are no stations under the header")
    for line, points in lines.items():
        if any("km" in row.faulty_columns for row in by_line[line]):
            continue  # what is first, and what lies between, is not known
        if any(point.station for point in points):
            _check_stations(points)
        else:
            points[0].row.error("station", "a line needs at least two stations")
    if len(file.problems.errors) == faults:
        for line, points in lines.items():
            _add_sections(line, points, rulebook)
            _add_ties(line, points, rulebook)
