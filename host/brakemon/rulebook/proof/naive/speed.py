"""A train's speed on a section."""

import math
from dataclasses import dataclass, replace
from fractions import Fraction

from brakemon.rulebook.model import Rulebook, SourceSection, TableChoice, TableRow

# The longest train in decimetres, and its row; None for a table that is missing.
Candidate = tuple[float, TableRow | None]
_STEEPEST = 200  # per mille; no source file may give more


@dataclass
class NaiveTrain:
    mode: str
    length_m: Fraction | None = None
    percent: int | None = None
    axles: Fraction | None = None
    braked_axles: Fraction | None = None
    weight_t: Fraction | None = None
    hauled_t: Fraction | None = None
    brake_t: Fraction | None = None
    max_kmh: int | None = None
    forbidden: bool = False
    no_table: bool = False
    needs_no_table: bool = False


def _of_choice(rulebook: Rulebook, choice: TableChoice, gradient: int) -> TableRow | None:
    """Since format 2, the next steeper row serves a gradient that has none."""
    for tried in range(gradient, _STEEPEST + 1) if rulebook.format > 1 else [gradient]:
        for table in (choice.table, choice.stand_in):
            if row := rulebook.gradient_rows.get((table, tried, choice.mode)):
                return row
    return None


def candidates(rulebook: Rulebook, section: SourceSection, mode: str) -> list[Candidate]:
    """Every row that a train of this mode might use. A section without a speed is a table's row."""
    rows = [
        row for row in rulebook.rows.get(section.key, []) + rulebook.axle_rows if row.mode == mode
    ]
    found: list[Candidate] = [(row.max_length_dm or math.inf, row) for row in rows]
    for choice in [] if found else rulebook.choices:
        named = choice.line_table if section.line_kmh else choice.table
        if (named, choice.mode) == (section.table, mode):
            found.append(
                (choice.max_length_dm, _of_choice(rulebook, choice, section.gradient or 0))
            )
    if not found and section.fall_tenths is not None:
        lengths = {
            row.max_length_dm or math.inf for _, row in rulebook.profile_rows if row.mode == mode
        }
        found = [(dm, _on_gradient(rulebook, mode, dm, section.fall_tenths)) for dm in lengths]
    if not found and mode in rulebook.stand_in_modes:
        return candidates(rulebook, section, rulebook.stand_in_modes[mode])
    return found


def _on_gradient(rulebook: Rulebook, mode: str, length_dm: float, tenths: int) -> TableRow | None:
    """The gentlest row that is steep enough for a train of this length."""
    fitting = [
        (math.inf if gradient is None else gradient, row.max_length_dm or math.inf, row)
        for gradient, row in rulebook.profile_rows
        if row.mode == mode
    ]
    fitting = [each for each in fitting if each[0] >= tenths and each[1] >= length_dm]
    return min(fitting, key=lambda each: each[:2])[2] if fitting else None


def _table_mode(rulebook: Rulebook, section: SourceSection, mode: str) -> str:
    """The mode itself if it has rows, or else the one that stands in for it."""
    own = replace(rulebook, stand_in_modes={})
    return mode if candidates(own, section, mode) else rulebook.stand_in_modes.get(mode, mode)


def _holds_on_the_rise(rulebook: Rulebook, section: SourceSection, train: NaiveTrain) -> bool:
    kmh = rulebook.rules["uphill_kmh"]
    if not kmh or not section.rise_tenths:
        return True
    length_dm = math.inf if train.length_m is None else float(train.length_m * 10)
    mode = _table_mode(rulebook, section, train.mode)
    row = _on_gradient(rulebook, mode, length_dm, section.rise_tenths)
    has = math.inf if train.weight_t == 0 else train.percent or 0
    return row is not None and any(speed >= kmh and has >= needs for speed, needs in row.cells)


def naive_speed(rulebook: Rulebook, section: SourceSection, train: NaiveTrain) -> int | str:
    """The speed, or the reason that there is none."""
    if train.forbidden:
        return "forbidden"
    if train.needs_no_table and not train.no_table:
        return min(filter(None, (section.line_kmh, train.max_kmh)))
    rows = candidates(rulebook, section, train.mode)
    if train.no_table or not rows:
        return "no_table"
    length_dm = math.inf if train.length_m is None else train.length_m * 10
    fitting = [each for each in rows if length_dm <= each[0]]
    if not fitting:
        return "too_long"
    row = min(fitting, key=lambda each: each[0])[1]
    if row is None:
        return "no_table" if section.fall_tenths is None else "too_steep"
    if row.evidence.provenance == "withheld":
        return "withheld"
    if train.axles is None:
        has = math.inf if train.weight_t == 0 else train.percent or 0
        speeds = [speed for speed, percent in row.cells if has >= percent]
    else:
        braked = train.braked_axles or 0
        speeds = [
            speed
            for speed, one_in in row.cells
            if braked >= max(1, math.ceil(train.axles / one_in))
        ]
    if not speeds:
        return "below_table" if row.cells else "blank_row"
    if not _holds_on_the_rise(rulebook, section, train):
        return "uphill"
    return min(filter(None, (max(speeds), section.line_kmh, train.max_kmh)))
