"""RØHJ's loads by category of train (5 a), with the axle limits and special cases of its notes."""

from brakecore.text import fold
from brakemon.language import say
from brakemon.rulebook.model import Haulage, LoadRow
from brakemon.sheet.assessment import Assessment, Note
from brakemon.sheet.haulage.question import Answer, load_text, unchecked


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
        text = say("{} axles are hauled; the limit is {} axles", axles, max_axles)
        return [Note("axle_limit", "warning", text, rows[0].source)]
    if None in hauled:
        text = say(
            "the limit of {} axles was not checked: not every vehicle gives its axles", max_axles
        )
        return [Note("axles_unchecked", "note", text, rows[0].source)]
    return []


def _special_case(row: LoadRow) -> Note:
    between = row.special_between
    case = (
        say("from {} to {}, if conditions allow", *between) if between else say("in special cases")
    )
    return Note("special_load", "note", say("{} t is allowed {}", row.special_t, case), row.source)


def answer(haulage: Haulage, assessment: Assessment, category: str, multiple: bool) -> Answer:
    """The table sets what keeps the running times (5 c), so a load over it is a warning."""
    names = [each.vehicle.litra or each.kind for each in assessment.figures if each.drives]
    for name in names:
        if fold(name) not in haulage.loads:
            return unchecked(say("there is no load table for {}", name))
    if not names:
        return unchecked(say("the train has no working traction"))
    rows = [_row(haulage.loads[fold(name)], category) for name in names]
    loss_percent = 0 if multiple or len(rows) == 1 else haulage.unconnected_loss_percent
    hauled_dt = assessment.train.hauled_dt or 0
    max_dt = sum(row.max_t for row in rows) * (100 - loss_percent) // 10  # 5 b
    basis = " + ".join(
        say("{} {} t in category {}", name, row.max_t, category)
        for name, row in zip(names, rows, strict=True)
    )
    basis += ", " + say("less {} % as not connected", loss_percent) if loss_percent else ""
    within = hauled_dt <= max_dt
    code, severity = ("haulage", "note") if within else ("haulage_exceeded", "warning")
    text = load_text(hauled_dt, max_dt, basis)
    notes = [Note(code, severity, text, rows[0].source), *_axle_notes(assessment, rows)]
    notes += [] if within else [_special_case(row) for row in rows if row.special_t]
    return Answer(max_dt / 10, within and all(note.code != "axle_limit" for note in notes), notes)
