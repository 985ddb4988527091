"""Trips and their overspeeds, for a terminal."""

from collections.abc import Iterator, Sequence

from brakemon.language import say
from brakemon.trips.model import Overspeed, Trip, overspeeds, unguided_kmh


def _overspeed_line(each: Overspeed) -> str:
    first, peak, last = each.first, each.peak, each.last
    where = "" if first.km is None or last.km is None else f"km {first.km:.2f}-{last.km:.2f}, "
    line = say("Line {}", first.line) + ", " if first.line else ""
    limit = f"{peak.allowed_kmh} km/h" if peak.allowed_kmh else say("no speed at all")
    speeds = say("{} km/h where the unit showed {}", peak.speed_kmh, limit)
    warned = f" ({say('Brake now')})" if each.alert == "warning" else ""
    return f"    {first.clock()}  {line}{where}{each.seconds()} s: {speeds}{warned}"


def trips_text(trips: Sequence[Trip]) -> Iterator[str]:
    if not trips:
        yield say("No trips are recorded.")
    for number, trip in enumerate(trips, 1):
        first, last, found = trip.samples[0], trip.samples[-1], overspeeds(trip.samples)
        when = f"{first.day or ''} {first.clock()}-{last.clock()} UTC".lstrip()
        yield f"{number:>2}  {trip.name or say('No journey')}, {when}"
        yield f"    {say('Overspeeds')}: {len(found)}"
        yield from map(_overspeed_line, found)
        if kmh := unguided_kmh(trip.samples):
            yield "    " + say(
                "The train ran at up to {} km/h while the unit showed no speed.", kmh
            )
