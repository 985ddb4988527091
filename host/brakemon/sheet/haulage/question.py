"""The question about haulage, and its answer."""

from typing import NamedTuple

from brakecore.text import tenths
from brakemon.language import say
from brakemon.sheet.assessment import Note


class Question(NamedTuple):
    category: str = "G"
    timetable: tuple[str, int] | None = None  # the class and load that the timetable is made for


class Answer(NamedTuple):
    max_t: float | None  # None if it could not be judged
    within: bool | None
    notes: list[Note]


def load_text(hauled_dt: int, max_dt: int, basis: str) -> str:
    figures = tenths(hauled_dt), tenths(max_dt), basis
    if hauled_dt <= max_dt:
        return say("the load of {} t is within {} t: {}", *figures)
    return say("the load of {} t is over {} t: {}", *figures)


def unchecked(cause: str) -> Answer:
    return Answer(
        None, None, [Note("haulage_unchecked", "warning", say("haulage not checked: {}", cause))]
    )
