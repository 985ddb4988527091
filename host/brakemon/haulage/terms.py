"""The question about haulage, and the parts of its answer."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Question:
    gradient_letter: str | None = None
    category: str = "G"
    multiple: bool = False  # the units are connected by control lines
    timetable: tuple[str, int] | None = None  # the class and load that the timetable is made for


@dataclass(frozen=True)
class Allowance:
    """What one unit of traction may haul."""

    max_t: int
    text: str
    source: str


class NoFigure(Exception):
    """Why the tables have no figure for some traction."""
