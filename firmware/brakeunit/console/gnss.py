"""Tells the console about the receiver, and where the train is."""

from brakeunit.cab import words
from brakeunit.cab.view import View
from brakeunit.console.facts import Facts
from brakeunit.store.journal import clock_text

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from brakecore.motion.ride import Ride

_FRESH_MS = 3_000


def _decimal(value: int, places: int) -> str:
    """Of a figure held in units of its last decimal."""
    unit = 10**places
    return ("-" if value < 0 else "") + f"{abs(value) // unit}." + str(unit + abs(value) % unit)[1:]


def _km(ride: "Ride", route_m: int) -> str:
    return _decimal(ride.course.on_line(route_m)[1], 3)


def _interval_m(ride: "Ride") -> list[int]:
    """Metres of the line, the lower first."""
    return sorted(ride.course.on_line(route_m)[1] for route_m in (ride.low_m, ride.high_m))


def _measured(speed_kmh: int | None) -> str:
    return "not known" if speed_kmh is None else f"{speed_kmh} km/h"


def status(view: View) -> dict[str, object]:
    """The place is in metres, as the unit has no floats."""
    ride = view.ride
    low_m, high_m = _interval_m(ride) if ride else (None, None)
    return {
        "position": ride.position if ride else "none",
        "line_m": ride and ride.course.on_line(ride.at_m)[1],
        "line_low_m": low_m,
        "line_high_m": high_m,
        "speed_kmh": ride and ride.speed_kmh,
        "next_kmh": ride and ride.next_kmh,
        "next_m": ride and ride.next_m,
        "alert": view.alert,
        "restriction_kmh": view.restriction_kmh,
    }


def status_lines(view: View) -> "Iterator[str]":
    ride = view.ride
    if ride is None:
        if view.could_follow:
            yield "Position  by hand"
        if view.restriction_kmh:
            yield f"Lowest    {view.restriction_kmh} km/h, a fixed restriction in this section"
        return
    heading = ride.heading and ", " + ride.heading.replace("_", " ")
    yield f"Position  {ride.position} at km {_km(ride, ride.at_m)}{heading}"
    yield "Measured  " + _measured(ride.speed_kmh)
    if ride.next_m is not None:
        yield f"Next      {words.speed(ride.next_kmh or None)} in {ride.next_m} m"
    yield "Alert     " + view.alert


def why_lines(view: View) -> "Iterator[str]":
    journey, ride = view.journey, view.ride
    if journey and ride:
        ceiling = journey.decisions[view.index].allowed_kmh
        if view.allowed_kmh and view.allowed_kmh != ceiling:
            yield f"The section allows {words.speed(ceiling)}, but the train may reach into"
            yield f"  {view.allowed_kmh} km/h: {view.why}"
        yield f"The unit is between km {_km(ride, ride.low_m)} and {_km(ride, ride.high_m)}"
    yield from status_lines(view)


def receiver_check(facts: Facts) -> str:
    """The unit is whole without a receiver, and a shed has no sky, so neither fails."""
    navigation = facts.navigation
    follower = navigation.follower if navigation and navigation.is_heard else None
    if follower is None:
        return "GNSS receiver: not heard; the unit works without one"
    if follower.fix and follower.fix_age_ms < _FRESH_MS:
        return "GNSS receiver     ok"
    return "GNSS receiver: heard, but it has no fix"


def gnss_lines(facts: Facts) -> "Iterator[str]":
    navigation, ride = facts.navigation, facts.view.ride
    if navigation is None:
        yield "receiver   not read: " + facts.view.why
        return
    heard = "heard at" if navigation.is_heard else "not heard; now trying"
    yield f"receiver   {heard} {navigation.baud} baud"
    if follower := navigation.follower:
        parser, fix = follower.parser, follower.fix
        yield f"sentences  {parser.sentences}"
        yield f"damaged    {parser.damaged}"
        yield f"satellites {parser.satellites}"
        if fix:
            place = _decimal(fix.latitude, 6) + " " + _decimal(fix.longitude, 6)
            when = f"{clock_text(fix.time_ms)} UTC, {follower.fix_age_ms // 1000} s ago"
            yield f"last fix   {place} at {when}"
        else:
            yield "last fix   none"
    yield "position   " + (ride.position if ride else "by hand")
    if ride:
        yield f"interval   km {_km(ride, ride.low_m)} to {_km(ride, ride.high_m)}"
        yield "speed      " + _measured(ride.speed_kmh)
