"""The question about haulage, and its answer."""

from typing import NamedTuple

from brakemon.sheet.assessment import Note


class Question(NamedTuple):
    category: str = "G"
    timetable: tuple[str, int] | None = None  # the class and load that the timetable is made for


class Answer(NamedTuple):
    max_t: float | None  # None if it could not be judged
    within: bool | None
    notes: list[Note]


def unchecked(cause: str) -> Answer:
    return Answer(
        None, None, [Note("haulage_unchecked", "warning", f"haulage not checked: {cause}")]
    )
