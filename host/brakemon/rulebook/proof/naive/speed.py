"""A train's speed on a section."""

import math
from dataclasses import dataclass
from fractions import Fraction

from brakemon.rulebook.model import Rulebook, SourceSection, TableRow

# The longest train in decimetres, and its row; None for a table that is missing.
Candidate = tuple[float, TableRow | None]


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


def candidates(rulebook: Rulebook, section: SourceSection, mode: str) -> list[Candidate]:
    """Every row that a train of this mode might use. A section without a speed is a table's row."""
    rows = [
        row for row in rulebook.rows.get(section.key, []) + rulebook.axle_rows if row.mode == mode
    ]
    found: list[Candidate] = [(row.max_length_dm or math.inf, row) for row in rows]
    for choice in [] if found else rulebook.choices:
        named = choice.line_table if section.line_kmh else choice.table
        if (named, choice.mode) == (section.table, mode):
            keys = [
                (table, section.gradient or 0, mode) for table in (choice.table, choice.stand_in)
            ]
            row = rulebook.gradient_rows.get(keys[0]) or rulebook.gradient_rows.get(keys[1])
            found.append((choice.max_length_dm, row))
    if not found and mode in rulebook.stand_in_modes:
        return candidates(rulebook, section, rulebook.stand_in_modes[mode])
    return found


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
        return "no_table"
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
    return min(filter(None, (max(speeds), section.line_kmh, train.max_kmh)))
