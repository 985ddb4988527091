"""RØHJ's loads by category of train (5 a), with the axle limits and special cases of its notes."""

from brakecore.text import fold, tenths
from brakemon.rulebook.model import Haulage, LoadRow
from brakemon.sheet.assessment import Assessment, Note
from brakemon.sheet.haulage.question import Answer, unchecked


def _row(rows: list[LoadRow], category: str) -> LoadRow:
    """Traction with no figure for the category may haul nothing in it."""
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


def answer(haulage: Haulage, assessment: Assessment, category: str, multiple: bool) -> Answer:
    """The table sets what keeps the running times (5 c), so a load over it is a warning."""
    names = [each.vehicle.litra or each.kind for each in assessment.figures if each.drives]
    for name in names:
        if fold(name) not in haulage.loads:
            return unchecked(f"there is no load table for {name}")
    if not names:
        return unchecked("the train has no working traction")
    rows = [_row(haulage.loads[fold(name)], category) for name in names]
    loss_percent = 0 if multiple or len(rows) == 1 else haulage.unconnected_loss_percent
    hauled_dt = assessment.train.hauled_dt or 0
    max_dt = sum(row.max_t for row in rows) * (100 - loss_percent) // 10  # 5 b
    basis = " + ".join(
        f"{name} {row.max_t} t in category {category}"
        for name, row in zip(names, rows, strict=True)
    )
    basis += f", less {loss_percent} % as not connected" if loss_percent else ""
    within = hauled_dt <= max_dt
    code, severity, word = (
        ("haulage", "note", "within") if within else ("haulage_exceeded", "warning", "over")
    )
    text = f"the load of {tenths(hauled_dt)} t is {word} {tenths(max_dt)} t: {basis}"
    notes = [Note(code, severity, text, rows[0].source), *_axle_notes(assessment, rows)]
    notes += [] if within else [_special_case(row) for row in rows if row.special_t]
    return Answer(max_dt / 10, within and all(note.code != "axle_limit" for note in notes), notes)
