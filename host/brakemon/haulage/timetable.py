"""The load that keeps the timetable's running times behind other traction (DSB 2.1)."""

from brakecore.text import fold
from brakemon.rulebook.model import Haulage
from brakemon.sheet.assessment import Note


def timetable_note(
    haulage: Haulage, planned: tuple[str, int], category: str, name: str, hauled_dt: int
) -> Note:
    planned_class, planned_t = planned
    theirs, ours = (
        next(
            (row for row in haulage.timetable.get(fold(each), []) if category in row.categories),
            None,
        )
        for each in (planned_class, name)
    )
    equivalents = dict(zip(theirs.loads_t, ours.loads_t, strict=False)) if theirs and ours else {}
    load_t = planned_t if fold(planned_class) == fold(name) else equivalents.get(planned_t)
    source = ours.source if ours else "the timetable"
    start = f"the timetable's {planned_class} {planned_t} t"
    if not load_t:
        text = f"{start} has no equal for {name}; traffic control sets it"
        return Note("timetable_load", "warning", text, source)
    text = f"{start} is {load_t} t for {name}"
    if hauled_dt > load_t * 10:
        return Note(
            "timetable_load", "warning", text + "; more needs traffic control's permission", source
        )
    return Note("timetable_load", "note", text, source)
