"""Places as metres from the earth's centre, so that no line is too long for a map projection."""

import math
from bisect import bisect_right
from collections.abc import Iterable, Sequence
from itertools import accumulate, pairwise

Place = tuple[float, float, float]

_RADIUS_M, _ECCENTRICITY_2 = 6_378_137, 0.00669437999014  # WGS 84


def place_at(latitude: float, longitude: float) -> Place:
    north, east = math.radians(latitude), math.radians(longitude)
    radius = _RADIUS_M / math.sqrt(1 - _ECCENTRICITY_2 * math.sin(north) ** 2)
    from_axis, height = radius * math.cos(north), radius * (1 - _ECCENTRICITY_2) * math.sin(north)
    return from_axis * math.cos(east), from_axis * math.sin(east), height


def degrees(place: Place) -> tuple[float, float]:
    """Latitude and longitude, of a place at or near the surface."""
    x, y, z = place
    north = math.atan2(z, (1 - _ECCENTRICITY_2) * math.hypot(x, y))
    return math.degrees(north), math.degrees(math.atan2(y, x))


def between(a: Place, b: Place, share: float) -> Place:
    return a[0] + (b[0] - a[0]) * share, a[1] + (b[1] - a[1]) * share, a[2] + (b[2] - a[2]) * share


def step(a: Place, b: Place) -> Place:
    return b[0] - a[0], b[1] - a[1], b[2] - a[2]


def weighted(terms: Iterable[tuple[float, Place]]) -> Place:
    x = y = z = 0.0
    for weight, place in terms:
        x, y, z = x + weight * place[0], y + weight * place[1], z + weight * place[2]
    return x, y, z


def _dot(a: Place, b: Place) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def foot(place: Place, a: Place, b: Place) -> tuple[float, float]:
    """How far the place is from a segment, and at what share of it."""
    run = step(a, b)
    share = min(1.0, max(0.0, _dot(step(a, place), run) / (_dot(run, run) or 1)))
    return math.dist(place, between(a, b, share)), share


def turn(a: Place, b: Place, c: Place) -> float:
    """In degrees, at the second of three places."""
    lengths = math.dist(a, b) * math.dist(b, c)
    cosine = _dot(step(a, b), step(b, c)) / lengths if lengths else 1
    return math.degrees(math.acos(min(1, max(-1, cosine))))


class Polyline:
    """Places with a rising measure, which is their length unless another is given."""

    def __init__(self, places: Sequence[Place], measures: Sequence[float] = ()) -> None:
        self.places = places
        lengths = (math.dist(a, b) for a, b in pairwise(places))
        self.measures = measures or list(accumulate(lengths, initial=0.0))

    def index(self, measure: float) -> int:
        """Of the segment that has it, or of the nearest."""
        return min(max(0, bisect_right(self.measures, measure) - 1), len(self.places) - 2)

    def at(self, measure: float) -> Place:
        index = self.index(measure)
        low, high = self.measures[index : index + 2]
        share = (measure - low) / (high - low or 1)
        return between(self.places[index], self.places[index + 1], share)

    def nearest(self, place: Place, low: float, high: float) -> tuple[float, float]:
        """How far the place is from the part between two measures, and at what measure."""
        off_m, share, index = min(
            (*foot(place, self.places[index], self.places[index + 1]), index)
            for index in range(self.index(low), self.index(high) + 1)
        )
        start, end = self.measures[index : index + 2]
        return off_m, start + (end - start) * share
