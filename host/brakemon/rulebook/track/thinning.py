"""Gives a route its kilometres, and keeps as few of its points as will do."""

import math
from bisect import bisect_right
from collections.abc import Sequence

from brakecore.motion.track import MAX_SEGMENT_M
from brakemon.rulebook.model import TrackPoint
from brakemon.rulebook.track.route import EXTENSION_M, OVERHANG_M, Route
from brakemon.rulebook.track.space import Place, Polyline, between, degrees

_WITHIN_M = 4.5  # of 5; the rest is for rounding, and for what the network has left out


def metre_at(measure: float, measures: Sequence[float], ties_m: Sequence[int]) -> float:
    """By length between two ties, and metre for metre beyond the outer ones."""
    index = bisect_right(measures, measure)
    if index in (0, len(measures)):
        outer = max(0, index - 1)
        return ties_m[outer] + measure - measures[outer]
    share = (measure - measures[index - 1]) / (measures[index] - measures[index - 1])
    return ties_m[index - 1] + share * (ties_m[index] - ties_m[index - 1])


def _by_metre(route: Route, ties_m: Sequence[int]) -> Polyline:
    tied = [measure for _, measure in route.ties]
    places = dict(zip(route.line.measures, route.line.places, strict=True))
    places |= {measure: route.line.at(measure) for measure in tied}
    measures = sorted(places)
    metres = [metre_at(measure, tied, ties_m) for measure in measures]
    return Polyline([places[measure] for measure in measures], metres)


def _serves(points: list[tuple[int, Place]], first: int, last: int) -> bool:
    """Each point is held against the place of its own metre, which bounds both kinds of error."""
    (start_m, start), (end_m, end) = points[first], points[last]
    return max(end_m - start_m, math.dist(start, end) + 0.5) <= MAX_SEGMENT_M and all(
        math.dist(place, between(start, end, (at_m - start_m) / (end_m - start_m))) <= _WITHIN_M
        for at_m, place in points[first + 1 : last]
    )


def _in_degrees(at_m: int, place: Place) -> TrackPoint:
    return TrackPoint(at_m, *(round(each * 1e6) for each in degrees(place)))


def thinned(
    route: Route, ties_m: Sequence[int], first_m: int, last_m: int
) -> tuple[list[TrackPoint], list[TrackPoint]]:
    """The points to keep, and all. The metres are the ties' and the end stations'."""
    line = _by_metre(route, ties_m)
    low_m = max(first_m - OVERHANG_M, min(first_m - EXTENSION_M, math.ceil(line.measures[1])))
    high_m = min(last_m + OVERHANG_M, max(last_m + EXTENSION_M, math.floor(line.measures[-2])))
    fixed = {low_m, high_m, *ties_m}
    metres = sorted(fixed.union(map(round, line.measures), range(low_m, high_m, 50)))
    points = [(at_m, line.at(at_m)) for at_m in metres if low_m <= at_m <= high_m]
    kept = [0]
    for index in range(1, len(points)):
        if points[index][0] in fixed or not _serves(points, kept[-1], index + 1):
            kept.append(index)
    unthinned = [_in_degrees(*each) for each in points]
    return [unthinned[index] for index in kept], unthinned
