"""RØHJ's loads by category of train (5 a), with the axle limits and special cases of its notes."""

from brakecore.text import fold
from brakemon.haulage.terms import Allowance, NoFigure
from brakemon.rulebook.model import Haulage, LoadRow
from brakemon.sheet.assessment import Assessment, Note


def _row(haulage: Haulage, name: str, category: str) -> LoadRow:
    """Traction with no figure for the category may haul nothing in it."""
    rows = haulage.loads.get(fold(name))
    if not rows:
        raise NoFigure(f"there is no load table for {name}")
    nothing = LoadRow(category, 0, None, None, None, rows[0].source)
    return next((row for row in rows if row.category == category), nothing)


def _axle_notes(assessment: Assessment, rows: list[LoadRow]) -> list[Note]:
    hauled = [each.axles for each in assessment.figures if not each.working]
    axles, max_axles = sum(filter(None, hauled)), sum(row.max_axles or 0 for row in rows)
    if not all(row.max_axles for row in rows):
        return []
    if axles > max_axles:
        text = f"{axles} axles are hauled; the limit is {max_axles} axles"
        return [Note("axle_limit", "warning", text, rows[0].source)]
    if None in hauled:
        text = f"the limit of {max_axles} axles was not checked: not every vehicle gives its axles"
        return [Note("axles_unchecked", "note", text, rows[0].source)]
    return []


def _special_case(row: LoadRow) -> Note:
    between = row.special_between
    case = (
        f"from {between[0]} to {between[1]}, if conditions allow" if between else "in special cases"
    )
    return Note("special_load", "note", f"{row.special_t} t is allowed {case}", row.source)


def allowances(
    haulage: Haulage, assessment: Assessment, names: list[str], category: str
) -> tuple[list[tuple[str, Allowance]], list[Note]]:
    rows = [_row(haulage, name, category) for name in names]
    notes = _axle_notes(assessment, rows)
    if (assessment.train.hauled_dt or 0) > 10 * sum(row.max_t for row in rows):
        notes += [_special_case(row) for row in rows if row.special_t]
    each = [
        Allowance(row.max_t, f"{row.max_t} t in category {category}", row.source) for row in rows
    ]
    return list(zip(names, each, strict=True)), notes
