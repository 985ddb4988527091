"""Which hand brakes hold a parked train on its route's steepest gradient."""

from collections.abc import Sequence
from typing import NamedTuple

from brakecore.image.reader import Image
from brakecore.rules.figures import Figures
from brakecore.rules.speed import Leg
from brakemon.rulebook.image import contents


class Holding(NamedTuple):
    gradient_tenths: int  # the route's steepest, up or down, in 0.1 per mille
    percent: int | None  # None where that is steeper than every row
    needed_dt: int | None
    positions: tuple[int, ...]  # the fewest hand brakes that hold it, from 1; or else all of them
    held_dt: int  # what those add up to
    suffices: bool


def hand_brake_dt(figures: Figures) -> int:
    """A screw brake that counts in the train is the vehicle's hand brake."""
    if figures.brake == "screw" and figures.brake_dt:
        return figures.brake_dt
    return (figures.spec.hand_brake_dt or 0) if figures.spec else 0


def holding(image: Image, figures: Sequence[Figures], legs: Sequence[Leg]) -> Holding | None:
    """None without a holding table, the vehicles, or the gradients of the whole route."""
    table = contents.holding(image)
    places = [place for leg in legs if table and (place := contents.place(image, leg.section))]
    if not figures or not places or len(places) < len(legs):
        return None
    steepest = max(max(place.fall_tenths, place.rise_tenths) for place in places)
    percent = next((percent for tenths, percent in table if tenths >= steepest), None)
    weight_dt = sum(each.weight_dt for each in figures)
    needed_dt = None if percent is None else -(-weight_dt * percent // 100)
    brakes = {at: dt for at, each in enumerate(figures, 1) if (dt := hand_brake_dt(each))}
    positions, held_dt = [], 0
    for position in sorted(brakes, key=lambda at: -brakes[at]):
        if needed_dt is not None and held_dt >= needed_dt:
            break
        positions.append(position)
        held_dt += brakes[position]
    suffices = needed_dt is not None and held_dt >= needed_dt
    return Holding(steepest, percent, needed_dt, tuple(sorted(positions)), held_dt, suffices)
