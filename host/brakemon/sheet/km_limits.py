"""Temporary limits that a user gives by kilometre, tied to the lines of a route."""

import re
from collections.abc import Sequence

from brakecore.errors import Refusal
from brakecore.image.reader import Image
from brakecore.rules.places import KmLimit, place_of
from brakecore.rules.speed import Leg
from brakecore.rules.temporary import apply_by_km, touches
from brakecore.text import meant
from brakemon.errors import UserError
from brakemon.language import say
from brakemon.sheet.wording import kilometre

_KILOMETRE = re.compile(
    r"([-\N{MINUS SIGN}\N{EN DASH}]?)([0-9]{1,4})(?:[.,]([0-9]{1,3})|\+([0-9]{3}))?"
)


class NoKilometres(UserError):
    """There is a limit on the line that these tables cannot place."""


def metre(typed: str) -> int:
    """From a kilometre as it is written on a notice: 12.3, 12,3, 12+300 or -0.4."""
    found = _KILOMETRE.fullmatch(typed.strip())
    if not found:
        raise ValueError(say("'{}' is not a kilometre, such as 12.3 or 12+300", typed[:24]))
    metres = int(found[2] + (found[3] or found[4] or "").ljust(3, "0"))
    return -metres if found[1] else metres


def stretch(one_m: int, other_m: int) -> str:
    return f"km {kilometre(one_m / 1000)} - {kilometre(other_m / 1000)}"


def has_track(image: Image, leg: Leg) -> bool:
    place = place_of(image, leg.section)
    return bool(place and place.track_ref)


def touching(image: Image, leg: Leg, limits: Sequence[KmLimit]) -> list[KmLimit]:
    """A limit that names no line holds on all, as it does on a unit."""
    line = leg.section.line
    own = (each._replace(line=line) for each in limits if not each.line or meant(each.line, [line]))
    return [each for each in dict.fromkeys(own) if touches(image, leg, each)]


def _extent(image: Image, legs: Sequence[Leg]) -> str:
    ends: dict[str, list[int]] = {}
    for leg in legs:
        if place := place_of(image, leg.section):
            ends.setdefault(leg.section.line, []).extend(place[:2])
    return ", ".join(
        stretch(min(metres), max(metres)) + (f" ({line})" if line else "")
        for line, metres in ends.items()
    )


def on_route(
    image: Image, legs: list[Leg], given: tuple[int, int, int], chosen_lines: Sequence[str]
) -> list[KmLimit]:
    """One for each line that has those kilometres, or may have, unless one of them is chosen."""
    limit = KmLimit("", min(given[:2]), max(given[:2]), given[2])
    lines = list(dict.fromkeys(leg.section.line for leg in legs if touching(image, leg, [limit])))
    chosen = [line for line in lines if any(meant(each, [line]) for each in chosen_lines)]
    limits = [limit._replace(line=line) for line in chosen or lines]
    try:
        for each in limits if chosen else [limit]:
            apply_by_km(image, list(legs), each)
    except Refusal:
        text = "{} has no kilometres for all of this route; give the limit between two stations"
        raise NoKilometres("--la-km: " + say(text, image.name)) from None
    if not limits:
        text = say(
            "{} is not on the route, which has {}", stretch(*limit[1:3]), _extent(image, legs)
        )
        raise UserError("--la-km: " + text)
    return limits
