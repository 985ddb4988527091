"""The load that keeps the timetable's running times behind other traction (DSB 2.1)."""

from brakecore.text import fold
from brakemon.language import say
from brakemon.rulebook.model import Haulage, TimetableRow
from brakemon.sheet.assessment import Note
from brakemon.sheet.haulage.question import Question


def _row(haulage: Haulage, name: str, category: str) -> TimetableRow | None:
    rows = haulage.timetable.get(fold(name), [])
    return next((row for row in rows if category in row.categories), None)


def timetable_load(
    haulage: Haulage, question: Question, name: str, hauled_dt: int
) -> tuple[int, Note]:
    """The load for the class that leads the train; 0 where traffic control must set it."""
    assert question.timetable is not None
    planned_class, planned_t = question.timetable
    theirs, ours = (_row(haulage, each, question.category) for each in (planned_class, name))
    equivalents = dict(zip(theirs.loads_t, ours.loads_t, strict=False)) if theirs and ours else {}
    load_t = planned_t if fold(planned_class) == fold(name) else equivalents.get(planned_t)
    planned, severity = f"{planned_class} {planned_t} t", "warning"
    if not load_t:
        text = say("the timetable's {} has no equal for {}; traffic control sets it", planned, name)
    elif hauled_dt > load_t * 10:
        over = say("the timetable's {} is {} t for {}; more needs traffic control's permission")
        text = over.format(planned, load_t, name)
    else:
        severity, text = "note", say("the timetable's {} is {} t for {}", planned, load_t, name)
    source = ours.source if ours else "the timetable"
    return load_t or 0, Note("timetable_load", severity, text, source)
