"""Holds a train's load against what its working traction may haul together."""

from dataclasses import dataclass

from brakecore.text import tenths
from brakemon.errors import UserError
from brakemon.haulage import by_category, by_letter
from brakemon.haulage.terms import Allowance, NoFigure, Question
from brakemon.haulage.timetable import timetable_note
from brakemon.rulebook.model import Haulage
from brakemon.rulebook.tables import Tables
from brakemon.sheet.assessment import Assessment, Note


@dataclass(frozen=True)
class Answer:
    max_t: float | None  # None if it could not be judged
    within: bool | None
    notes: list[Note]


def _haulage_for(tables: Tables, question: Question) -> Haulage:
    if tables.source is None:
        raise UserError("an image holds no haulage tables; give the rulebook's name or folder")
    haulage = tables.source.haulage
    if not (haulage.rows or haulage.loads):
        raise UserError(f"{tables.image.name} has no haulage tables")
    letters = {each for rows in haulage.rows.values() for row in rows for each in row.max_t}
    categories = {
        each for rows in haulage.timetable.values() for row in rows for each in row.categories
    }
    categories |= {row.category for rows in haulage.loads.values() for row in rows}
    if question.gradient_letter not in (None, *letters):
        raise UserError(
            f"--gradient-letter: the rulebook has {', '.join(sorted(letters)) or 'none'}"
        )
    if categories and question.category not in categories:
        raise UserError(f"--category: the rulebook has {', '.join(sorted(categories))}")
    return haulage


def _together(
    units: list[tuple[str, Allowance]], loss_percent: int, hauled_dt: int, notes: list[Note]
) -> Answer:
    """DSB 2.2 and RØHJ 5 b."""
    max_dt = sum(allowance.max_t for _, allowance in units) * (100 - loss_percent) // 10
    basis = " + ".join(f"{name} {allowance.text}" for name, allowance in units)
    basis += f", less {loss_percent} % as not connected" if loss_percent else ""
    within = hauled_dt <= max_dt
    code, severity, word = (
        ("haulage", "note", "within") if within else ("haulage_exceeded", "warning", "over")
    )
    text = f"the load of {tenths(hauled_dt)} t is {word} {tenths(max_dt)} t: {basis}"
    within = within and all(note.code != "axle_limit" for note in notes)
    return Answer(max_dt / 10, within, [Note(code, severity, text, units[0][1].source), *notes])


def judge(tables: Tables, assessment: Assessment, question: Question) -> Answer:
    haulage = _haulage_for(tables, question)
    names = [
        each.vehicle.litra or f"a {each.kind} without a class"
        for each in assessment.figures
        if each.working
    ]
    hauled_dt = assessment.train.hauled_dt or 0
    notes = []
    try:
        if not names:
            raise NoFigure("the train has no working traction")
        if question.timetable:
            notes.append(
                timetable_note(haulage, question.timetable, question.category, names[0], hauled_dt)
            )
        if haulage.loads:
            units, footnotes = by_category.allowances(haulage, assessment, names, question.category)
            notes += footnotes
        else:
            units = by_letter.allowances(haulage, assessment, names, question.gradient_letter)
    except NoFigure as cause:
        unchecked = Note("haulage_unchecked", "warning", f"haulage not checked: {cause}")
        return Answer(None, None, [unchecked, *notes])
    connected = len(units) == 1 or question.multiple
    return _together(units, 0 if connected else haulage.unconnected_loss_percent, hauled_dt, notes)
