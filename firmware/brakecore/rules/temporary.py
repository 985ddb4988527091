"""Temporary limits (La), between stations or by kilometre. They hold in both directions."""

from brakecore.errors import Refusal
from brakecore.image.reader import Image
from brakecore.rules.places import KmLimit, place_of
from brakecore.rules.speed import Decision, Leg, decide, stations_on
from brakecore.rules.train import Train
from brakecore.text import fold

TYPE_CHECKING = False
if TYPE_CHECKING:
    from brakecore.rules.legs import Route


def _limited(leg: Leg, speed_kmh: int) -> Leg:
    lowest_kmh = min(speed_kmh, leg.temporary_kmh or speed_kmh)
    return Leg(leg.section, leg.origin, leg.destination, lowest_kmh)


def apply_by_stations(image: Image, legs: "Route", limit: Leg) -> None:
    """To each section that joins two of the limit's stations."""
    limited = [fold(name) for name in stations_on(image, limit)]
    for index, leg in enumerate(legs):
        if sum(fold(name) in limited for name in stations_on(image, leg)) > 1:
            legs[index] = _limited(leg, limit.temporary_kmh)


def touches(image: Image, leg: Leg, limit: KmLimit) -> bool:
    place = place_of(image, leg.section)
    if place is None or leg.section.line != limit.line:
        return False
    return bool(limit.from_m <= max(place[:2]) and min(place[:2]) <= limit.to_m)


def apply_by_km(image: Image, legs: "Route", limit: KmLimit) -> list[KmLimit]:
    """With no track, it holds for each whole section. Returns it for each line that has one.

    A limit that names no line holds on all.
    """
    kept: list[KmLimit] = []
    for index, leg in enumerate(legs):
        line, place = leg.section.line, place_of(image, leg.section)
        if (limit.line and fold(limit.line) != fold(line)) or leg.section.line_kmh == 0:
            continue
        if place is None:
            raise Refusal("section", f"{image.name} has no kilometres for this route")
        own = KmLimit(line, *limit[1:])
        if not place.track_ref and touches(image, leg, own):
            legs[index] = _limited(leg, limit.speed_kmh)
        elif place.track_ref and own not in kept:
            kept.append(own)
    return kept


def by_hand(image: Image, train: Train, legs: "Route", limits: list[KmLimit]) -> list[Decision]:
    """For a unit that does not know where it is: each limit holds for its whole sections."""
    decisions = []
    for leg in legs:
        for limit in limits:
            leg = _limited(leg, limit.speed_kmh) if touches(image, leg, limit) else leg
        decisions.append(decide(image, train, leg))
    return decisions
