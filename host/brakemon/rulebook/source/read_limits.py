"""Reads the fixed restrictions, and gives each to the sections that it lies on."""

from dataclasses import replace

from brakecore.text import meant
from brakemon.errors import suggestion
from brakemon.files.cells import Row
from brakemon.rulebook.model import FixedLimit, Rulebook
from brakemon.rulebook.source.read_line import metres
from brakemon.rulebook.source.source_file import MAX_KMH, SourceFile, fits
from brakemon.rulebook.source.spellings import heading_form

LIMITS = heading_form("limits", "from_km", "to_km", "kmh")

Stations = dict[str, int]  # of a line, each with its metre


def _lines(rulebook: Rulebook) -> dict[str, Stations]:
    lines: dict[str, Stations] = {}
    for section in rulebook.sections.values():
        if section.from_m is not None:
            lines.setdefault(section.line, {})[section.origin] = section.from_m
    return lines


def _lies_on(low_m: int, high_m: int, ends_m: list[int]) -> bool:
    """A stretch that ends at a station is not on the section beyond. A point there is on both."""
    if low_m == high_m:
        return min(ends_m) <= low_m <= max(ends_m)
    return low_m < max(ends_m) and min(ends_m) < high_m


def _line_of(row: Row, lines: dict[str, Stations], low_m: int, high_m: int) -> str | None:
    written = row.text("line")
    named = [line for line in lines if not written or line == meant(written, lines)]
    reached = [line for line in named if _lies_on(low_m, high_m, list(lines[line].values()))]
    if "" in reached or len(reached) == 1:
        return min(reached)
    if reached:
        row.error("line", f"say which line it is on: {', '.join(reached)}")
    elif written and not named:
        row.error("line", f"there is no line '{written[:40]}'{suggestion(written, lines)}")
    else:
        row.error("from_km", "the restriction lies outside the line's stations")
    return None


def _directions(row: Row, stations: Stations, low_m: int, high_m: int) -> tuple[bool, ...]:
    """Whether km rises, for each direction that the restriction holds in."""
    written = row.text("towards")
    if not written:
        return True, False
    at_m = stations.get(meant(written, stations) or "")
    if at_m is None:
        hint = suggestion(written, stations)
        row.error("towards", f"this line has no station '{written[:40]}'{hint}")
    elif at_m in (min(stations.values()), max(stations.values())):
        return (at_m == max(stations.values()),)
    elif (at_m >= high_m) != (at_m <= low_m):
        return (at_m >= high_m,)
    else:
        row.error("towards", f"{written} lies within the restriction; name a station beyond it")
    return ()


def _add(rulebook: Rulebook, line: str, limit: FixedLimit, directions: tuple[bool, ...]) -> None:
    for key, section in rulebook.sections.items():
        if section.line != line or section.from_m is None or section.to_m is None:
            continue
        rising = section.from_m < section.to_m
        if rising in directions and _lies_on(*limit[:2], [section.from_m, section.to_m]):
            met = limit if rising else limit._replace(from_m=limit.to_m, to_m=limit.from_m)
            limits = sorted({*section.limits, met}, reverse=not rising)
            rulebook.sections[key] = replace(section, limits=tuple(limits))


def read_limits(file: SourceFile, rulebook: Rulebook) -> None:
    lines = _lines(rulebook)
    for row in file.read(LIMITS).rows:
        from_m, to_m = metres(row, "from_km"), metres(row, "to_km")
        kmh = row.whole("kmh", 1, MAX_KMH, "kmh")
        reason = fits(row, "reason", row.text("reason"), 255)
        if from_m is None or to_m is None or kmh is None or not lines:
            continue  # a faulty line has no sections, and has been reported
        low_m, high_m = sorted((from_m, to_m))
        line = _line_of(row, lines, low_m, high_m)
        if line is None:
            continue
        if low_m < min(lines[line].values()) or high_m > max(lines[line].values()):
            file.problems.warn(row.where, "the restriction reaches beyond the line's stations")
        directions = _directions(row, lines[line], low_m, high_m)
        _add(rulebook, line, FixedLimit(low_m, high_m, kmh, reason), directions)
