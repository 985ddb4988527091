"""Which hand brakes hold a parked train on its route's steepest gradient."""

from collections.abc import Sequence
from typing import NamedTuple

from brakecore.image.reader import Image
from brakecore.rules.figures import Figures
from brakecore.rules.speed import Leg
from brakecore.rules.weight import tenths_up
from brakemon.rulebook.image import contents


class Holding(NamedTuple):
    gradient_tenths: int  # the route's steepest, up or down, in 0.1 per mille
    percent: int | None  # None where that is steeper than every row
    needed_dt: int | None
    positions: tuple[int, ...]  # the fewest hand brakes that hold it, from 1; or else all of them
    held_dt: int  # what those add up to
    suffices: bool


def hand_brake_dt(figures: Figures) -> int:
    """A screw brake that counts in the train is the vehicle's hand brake, even at 0 t."""
    if figures.brake == "screw" and figures.brake_basis not in ("axles", "uncounted"):
        return figures.brake_dt
    listed_dt = (figures.spec.hand_brake_dt or 0) if figures.spec else 0
    painted_kg = figures.vehicle.brake_kg if figures.brake == "screw" else None
    return listed_dt if painted_kg is None else min(listed_dt, painted_kg // 100)


def _parked_dt(figures: Figures) -> int | None:
    """An engine that counts as weighing nothing in the brake table must still be held."""
    if not figures.uncounted:
        return figures.weight_dt
    vehicle = figures.vehicle
    return tenths_up(vehicle.tare_kg + (vehicle.load_kg or 0)) if vehicle.tare_kg else None


def holding(image: Image, figures: Sequence[Figures], legs: Sequence[Leg]) -> Holding | None:
    """None without a holding table, every vehicle's weight, or the gradients of the whole route."""
    table = contents.holding(image)
    places = [place for leg in legs if table and (place := contents.place(image, leg.section))]
    weights = [dt for each in figures if (dt := _parked_dt(each)) is not None]
    if not figures or len(weights) < len(figures) or not places or len(places) < len(legs):
        return None
    steepest = max(max(place.fall_tenths, place.rise_tenths) for place in places)
    percent = next((percent for tenths, percent in table if tenths >= steepest), None)
    needed_dt = None if percent is None else -(-sum(weights) * percent // 100)
    brakes = {at: dt for at, each in enumerate(figures, 1) if (dt := hand_brake_dt(each))}
    positions, held_dt = [], 0
    for position in sorted(brakes, key=lambda at: -brakes[at]):
        if needed_dt is not None and held_dt >= needed_dt:
            break
        positions.append(position)
        held_dt += brakes[position]
    suffices = needed_dt is not None and held_dt >= needed_dt
    return Holding(steepest, percent, needed_dt, tuple(sorted(positions)), held_dt, suffices)
