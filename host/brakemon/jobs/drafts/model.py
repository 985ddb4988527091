"""What a draft holds. An edit makes a new one, and leaves the old one as it was."""

import secrets
from dataclasses import dataclass, field, replace

from brakemon.consist.writing import Cells
from brakemon.jobs.choices import (
    ConsistChoice,
    HaulageChoice,
    RouteChoice,
    RunningChoice,
    TrainRequest,
)


@dataclass(frozen=True)
class Car:
    """One vehicle, as a row of a consist."""

    cells: Cells
    key: str = field(default_factory=lambda: secrets.token_hex(4))  # lasts when others move
    weighed_in: str | None = None  # the brake position that its own brake weight was given for


@dataclass(frozen=True)
class Dropped:
    """Files that cannot be read into a train until something has been said or mended."""

    files: dict[str, bytes]  # by name, in the order of coupling
    couples: bool = False  # with the draft's vehicles, instead of replacing them
    unlisted: bool = False
    assume_empty: bool = False
    locomotives: tuple[str, ...] = ()  # each CLASS:BRAKE
    journey_section: int | None = None
    mends: dict[str, Cells] = field(default_factory=dict)  # by the row's place in its file


@dataclass(frozen=True)
class Options:
    """What is said of one train, and does not pass to the next."""

    number: str = ""
    movement: str = "train"
    passengers: bool | None = None
    snow_clearing: bool = False
    r_elsewhere: bool = False
    unlisted: bool = False
    declared: tuple[str, ...] = ()
    gradient_letter: str = ""
    category: str = ""
    multiple: bool = False
    timetable_class: str = ""
    timetable_t: int | None = None

    def without(self, conditions: tuple[str, ...]) -> "Options":
        return replace(
            self, declared=tuple(each for each in self.declared if each not in conditions)
        )

    def is_special(self) -> bool:
        return self != Options(self.number)


@dataclass(frozen=True)
class Journey:
    origin: str = ""
    destination: str = ""
    via: tuple[str, ...] = ()
    lines: tuple[str, ...] = ()
    limits: tuple[tuple[str, str, int], ...] = ()  # two stations, and km/h between them
    km_limits: tuple[tuple[int, int, int], ...] = ()  # two metres, the lower first, and km/h


@dataclass(frozen=True)
class Draft:
    cars: tuple[Car, ...] = ()
    journey: Journey = Journey()
    options: Options = Options()
    stored_name: str | None = None  # the stored train that it began as
    files: tuple[str, ...] = ()  # the names of those that it was read from
    max_kmh: int | None = None  # the files' limit for the whole train
    warnings: dict[str, list[str]] = field(default_factory=dict)  # the files', by language
    dropped: Dropped | None = None
    has_people: bool = False  # by a file's word, which `sheet` does not let a user gainsay

    def request(self) -> TrainRequest:
        """All but the vehicles. A route that lacks an end is no route yet."""
        journey, said = self.journey, self.options
        route = RouteChoice()
        if journey.origin and journey.destination:
            route = RouteChoice(
                journey.origin,
                journey.destination,
                journey.via,
                journey.lines,
                journey.limits,
                journey.km_limits,
            )
        timetable = None
        if said.timetable_class and said.timetable_t:
            timetable = (said.timetable_class, said.timetable_t)
        return TrainRequest(
            ConsistChoice((), said.declared),
            route,
            RunningChoice(said.movement, said.passengers, said.snow_clearing, said.r_elsewhere),
            HaulageChoice(
                said.gradient_letter or None, said.category or None, said.multiple, timetable
            ),
        )
