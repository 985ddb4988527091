"""What a user says about a train and its journey: the parts that several requests share."""

from collections.abc import Sequence
from decimal import Decimal
from pathlib import Path
from typing import NamedTuple


class RouteChoice(NamedTuple):
    origin: str | None = None
    destination: str | None = None
    via: Sequence[str] = ()
    lines: Sequence[str] = ()
    temporary_limits: Sequence[tuple[str, str, int]] = ()  # two stations, and km/h between them
    km_limits: Sequence[tuple[int, int, int]] = ()  # two metres of the line, in either order; km/h


class RunningChoice(NamedTuple):
    movement: str = "train"  # or "shunting" or "on_sight"
    passengers: bool | None = None  # None goes by the vehicles
    snow_clearing: bool = False
    r_elsewhere: bool = False


class ConsistChoice(NamedTuple):
    files: Sequence[Path]  # coupled in this order
    declared: Sequence[str] = ()  # of brakecore's CONDITIONS
    unlisted: bool = False
    locomotives: Sequence[str] = ()  # each CLASS:BRAKE
    assume_empty: bool = False
    journey_section: int | None = None
    train: str | None = None  # one that the rulebook stores
    run_round: bool = False


class HaulageChoice(NamedTuple):
    gradient_letter: str | None = None
    category: str | None = None
    multiple: bool = False
    timetable: tuple[str, int] | None = None  # the class and tonnes that it is made for


class PaperTotals(NamedTuple):
    """In metres, tonnes, per cent, km/h and axles, before any rounding."""

    length: Decimal | None = None
    weight: Decimal | None = None
    hauled: Decimal | None = None
    percent: Decimal | None = None
    max_kmh: int | None = None
    axles: Decimal | None = None
    braked_axles: Decimal | None = None


class TrainRequest(NamedTuple):
    consist: ConsistChoice
    route: RouteChoice = RouteChoice()
    running: RunningChoice = RunningChoice()
    haulage: HaulageChoice = HaulageChoice()
