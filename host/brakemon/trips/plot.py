"""Lays out speed against limit by kilometre, for an SVG. The train runs from left to right."""

import math
from collections.abc import Iterable, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from brakemon.labels import Label, placed
from brakemon.trips.model import Sample, Station, Trip, overspeeds

LEFT, TOP, BASE, HEIGHT = 30, 44, 204, 244

_RIGHT_MARGIN = 10
_LEAST_KM = 0.2
_NEAR_KM = 0.15  # a train stops about this far from a station's kilometre
_TICK_WIDTH = 56

_Point = tuple[float, float]


class Band(NamedTuple):
    kind: str
    x: float
    width: float


class Plot(NamedTuple):
    right: int
    speed: str  # a path
    limit: str  # a path
    allowed: str  # the area under it
    states: list[Band]  # where the unit was not tracking
    alerts: list[Band]
    peaks: list[_Point]
    stations: list[float]
    grid: list[tuple[int, float]]  # km/h, and its height
    labels: dict[str, list[Label]]  # by what they tell


def stretches(trip: Trip) -> list[list[Sample]]:
    """One for each line that the trip follows, since each has its own kilometres."""
    runs = (list(run) for _, run in groupby(trip.samples, lambda each: each.line))
    return [run for run in runs if any(each.km is not None for each in run)]


def _step(least: float) -> float:
    """The first round number from least on."""
    power = 10.0 ** math.floor(math.log10(least))
    return next(power * factor for factor in (1, 2, 5, 10) if power * factor >= least)


def _path(points: Iterable[_Point]) -> str:
    """Without the points that add nothing, since a day has more samples than a page has pixels."""
    kept: list[_Point] = []
    for x, y in points:
        is_level = len(kept) > 1 and kept[-2][1] == kept[-1][1] == y
        if is_level and (kept[-1][0] - kept[-2][0]) * (x - kept[-1][0]) >= 0:
            kept.pop()
        kept.append((x, y))
    return "M" + " ".join(f"{x:g},{y:g}" for x, y in kept) + "h0"


def _bands(kinds: Sequence[str], xs: Sequence[float]) -> list[Band]:
    """Each lasts until the next begins, and is wide enough to be seen."""
    bands, at = [], 0
    for kind, run in groupby(kinds):
        count = len(list(run))
        covered = xs[at : at + count + 1]
        if kind:
            bands.append(Band(kind, min(covered), round(max(3, max(covered) - min(covered)), 1)))
        at += count
    return bands


def _states(samples: Sequence[Sample]) -> list[str]:
    """For each sample with a place. Those without one count with the last that had."""
    states: list[str] = []
    for each in samples:
        if each.km is not None:
            states.append({"tracking": "", "coasting": "coasting"}.get(each.position, "by-hand"))
        elif states:
            states[-1] = "by-hand"
    return states


def draw(samples: Sequence[Sample], stations: Sequence[Station], width: int) -> Plot:
    """Of one stretch."""
    located = [each for each in samples if each.km is not None]
    kms = [each.km or 0 for each in located]
    near = [
        each
        for each in dict.fromkeys(stations)
        if each.line == located[0].line and min(kms) - _NEAR_KM <= each.km <= max(kms) + _NEAR_KM
    ]
    low_km = min(kms + [each.km for each in near])
    high_km = max(kms + [each.km for each in near] + [low_km + _LEAST_KM])
    start_km, end_km = (low_km, high_km) if kms[0] <= kms[-1] else (high_km, low_km)
    right = width - _RIGHT_MARGIN
    highest = max(10, *(max(each.speed_kmh or 0, each.allowed_kmh or 0) for each in located))
    step_kmh = round(_step(max(5, highest / 6)))
    top_kmh = (highest // step_kmh + 1) * step_kmh

    def x_of(km: float) -> float:
        return round(LEFT + (km - start_km) / (end_km - start_km) * (right - LEFT), 1)

    def y_of(speed_kmh: int | None) -> float:
        return round(BASE - (BASE - TOP) * (speed_kmh or 0) / top_kmh, 1)

    xs = [x_of(km) for km in kms]
    limit = [(xs[0], y_of(located[0].allowed_kmh))]
    for x, (before, each) in zip(xs[1:], pairwise(located), strict=True):
        limit += [(x, y_of(before.allowed_kmh)), (x, y_of(each.allowed_kmh))]
    speed = "".join(
        _path((x_of(each.km or 0), y_of(each.speed_kmh)) for each in run)
        for is_known, run in groupby(samples, lambda each: None not in (each.km, each.speed_kmh))
        if is_known
    )
    peaks = [each.peak for each in overspeeds(samples) if each.peak.km is not None]
    peaks.sort(key=lambda each: -each.excess_kmh())
    step_km = _step((high_km - low_km) * _TICK_WIDTH / (right - LEFT))
    ticks = range(math.ceil(low_km / step_km), math.floor(high_km / step_km) + 1)
    near.sort(key=lambda each: each.km)
    names = [Label(x_of(each.km), 14, each.name) for each in near[:1] + near[:0:-1]]
    over = [Label(x_of(p.km or 0), y_of(p.speed_kmh) - 9, str(p.speed_kmh)) for p in peaks]
    kilometres = [Label(x_of(n * step_km), HEIGHT - 6, f"{n * step_km:.7g}") for n in ticks]
    return Plot(
        right,
        speed,
        _path(limit),
        _path([(xs[0], BASE), *limit, (xs[-1], BASE)]),
        _bands(_states(samples), xs),
        _bands(["" if each.alert == "none" else each.alert for each in located], xs),
        [(x_of(each.km or 0), y_of(each.speed_kmh)) for each in peaks],
        [x_of(each.km) for each in near],
        [(kmh, y_of(kmh)) for kmh in range(0, top_kmh + 1, step_kmh)],
        {
            "name": placed(names, width, (0, 16)),
            "peak": placed(over, width),
            "km": placed(kilometres, width),
        },
    )
