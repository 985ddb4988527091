"""Made-up lines: their truth in floats, and the image and journey that a unit would get."""

import math
from bisect import bisect_right
from dataclasses import dataclass, field, replace
from itertools import pairwise

from brakecore.link.journey import Journey
from brakecore.motion.course import course_of
from brakecore.motion.ride import Ride
from brakecore.rules.places import KmLimit
from brakecore.rules.speed import decide, whole_section
from brakecore.rules.train import Train
from brakecore.vocabulary import PROVENANCES
from brakemon.rulebook.image.build import build
from brakemon.rulebook.model import Evidence, FixedLimit, SourceSection, TableRow, TrackPoint
from tests.support import STARTER, image_of, tables

DEGREE_M = 111_195
_ANY_TRAIN = [
    TableRow(mode, None, ((250, 6),), Evidence(PROVENANCES[0], "made up", "", ""))
    for mode in ("P", "G", "vacuum")
]


@dataclass
class Line:
    """Metres are the line's own. A limit holds "up" as they rise, "down", or "both" ways."""

    stations: dict[str, int]
    speeds: list[tuple[int, int]]  # of each section, up and down; 0 where it is one-way
    shape: list[tuple[int, float, float]]  # a metre, and how far east and north that is
    limits: list[tuple[int, int, int, str]] = field(default_factory=list)
    gradients: list[tuple[int, float]] = field(default_factory=lambda: [(-(10**6), 0)])
    name: str = ""
    origin: tuple[float, float] = (55, 10)
    map_every: int = 1  # of the shape's points

    def place(self, at_m):
        """East, north, and the direction of a metre up the line."""
        index = min(max(1, bisect_right(self.shape, (at_m,))), len(self.shape) - 1)
        (from_m, x, y), (to_m, end_x, end_y) = self.shape[index - 1 : index + 1]
        dx, dy = (end_x - x) / (to_m - from_m), (end_y - y) / (to_m - from_m)
        return x + dx * (at_m - from_m), y + dy * (at_m - from_m), dx, dy

    def degrees(self, east_m, north_m):
        latitude = self.origin[0] + north_m / DEGREE_M
        return latitude, self.origin[1] + east_m / DEGREE_M / math.cos(math.radians(self.origin[0]))

    def gradient(self, at_m):
        return self.gradients[bisect_right(self.gradients, (at_m, math.inf)) - 1][1]

    def points(self):
        return [
            TrackPoint(at_m, *(round(each * 1e6) for each in self.degrees(x, y)))
            for at_m, x, y in self.shape[:: self.map_every]
        ]

    def sections(self):
        for (low, high), (up, down) in zip(pairwise(self.stations), self.speeds, strict=True):
            yield self._section(low, high, up, "up")
            if down:
                yield self._section(high, low, down, "down")

    def _section(self, origin, destination, kmh, way):
        ends_m = self.stations[origin], self.stations[destination]
        low_m, high_m = sorted(ends_m)
        breaks_m = [low_m] + [at_m for at_m, _ in self.gradients if low_m < at_m < high_m]
        return SourceSection(
            *(self.name, origin, destination, kmh),
            from_m=ends_m[0],
            to_m=ends_m[1],
            fall_tenths=0,
            rise_tenths=0,
            limits=tuple(
                FixedLimit(*limit[:3], "")
                for limit in self.limits
                if limit[3] in (way, "both") and limit[0] <= high_m and limit[1] >= low_m
            ),
            profile=tuple((at_m, round(10 * self.gradient(at_m))) for at_m in breaks_m),
        )


def image_with(*lines, braking_distance_m=300):
    """Its table lets any train run at the line speed. A line with no shape has no track."""
    sections = {each.key: each for line in lines for each in line.sections()}
    source = replace(
        tables(STARTER).source,
        sections=sections,
        rows=dict.fromkeys(sections, _ANY_TRAIN),
        geometry={line.name: line.points() for line in lines if line.shape},
        braking_distance_m=braking_distance_m,
    )
    return image_of(build(source))


def train_of(length_m=100, percent=100, mode="P", is_led=True):
    train = Train(1)
    train.length_dm = length_m and round(length_m * 10)
    train.percent, train.mode, train.is_led = percent, mode, is_led
    return train


def journey_over(image, stations, train, km_limits=()):
    legs = [whole_section(next(iter(image.sections_between(*ends)))) for ends in pairwise(stations)]
    journey = Journey(1, train, legs, [decide(image, train, leg) for leg in legs], None)
    journey.km_limits = [KmLimit(*each) for each in km_limits]
    return journey


def ride_over(image, stations, train, km_limits=()):
    journey = journey_over(image, stations, train, km_limits)
    return Ride(image, journey, course_of(image, journey))


def winding_line(random, top_kmh):
    """With curves down to 250 m in radius, which the map's chords cut by up to 5 m."""
    first_m = random.choice((0, 12_300, 480_000))
    stations, at_m = {}, first_m
    for name in "ABCDEF":
        stations[name], at_m = at_m, at_m + random.randrange(12, 35) * top_kmh
    last_m = stations["F"]
    shape, x, y, bend = [], 0.0, 0.0, 0.0
    heading = main = random.uniform(0, math.tau)
    for at_m in range(first_m - 500, last_m + 600, 10):
        shape.append((at_m, x, y))
        if at_m % 300 == 0:
            bend = random.choice((0, 1, -1)) / random.uniform(250, 1500)
        bend = math.copysign(bend, main - heading) if abs(heading - main) > 1.1 else bend
        heading += 10 * bend
        x, y = x + 10 * math.cos(heading), y + 10 * math.sin(heading)
    limits = []
    for at_m in range(first_m + 300, last_m - 600, 16 * top_kmh):
        from_m, kmh = at_m + random.randrange(300), random.randrange(15, top_kmh - 10, 5)
        way = random.choice(("both", "both", "up", "down"))
        limits.append((from_m, from_m + random.choice((10, 80, 200, 300)), kmh, way))
    speeds = (top_kmh, top_kmh, top_kmh - 10, top_kmh - 20)
    return Line(
        stations,
        [(random.choice(speeds), random.choice(speeds)) for _ in range(5)],
        shape,
        limits,
        [(at_m, random.randrange(-30, 31) / 2) for at_m in range(first_m - 1400, last_m, 700)],
        origin=random.choice(((55.4, 10.4), (-37.9, 145.3), (67.8, 20.2), (51.5, -0.01))),
        map_every=10,
    )
