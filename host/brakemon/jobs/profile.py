"""A rulebook's lines by kilometre, read from the image: what the unit goes by."""

from itertools import pairwise
from typing import NamedTuple

from brakecore.image.reader import Image
from brakemon.rulebook.image.contents import place


class Stretch(NamedTuple):
    from_m: int
    to_m: int
    value: int  # a speed in km/h, or a gradient in 0.1 per mille, uphill towards rising km


class Limit(NamedTuple):
    from_m: int
    to_m: int
    kmh: int
    reason: str
    towards: str  # the line's end; empty for both directions


class Profile(NamedTuple):
    line: str
    stations: list[tuple[int, str]]
    gradients: list[Stretch]
    speeds: list[Stretch]
    limits: list[Limit]

    def heights(self) -> list[tuple[int, float]]:
        """Metres along the line, and metres above its start."""
        points = [(self.stations[0][0], 0.0)]
        for each in self.gradients:
            rise_m = (each.to_m - each.from_m) * each.value / 10_000
            points.append((each.to_m, points[-1][1] + rise_m))
        return points


def _joined(stretches: list[Stretch]) -> list[Stretch]:
    joined: list[Stretch] = []
    for each in sorted(stretches):
        if joined and joined[-1].value == each.value:
            joined[-1] = joined[-1]._replace(to_m=each.to_m)
        else:
            joined.append(each)
    return joined


def _profile(image: Image, line: str, indexes: list[int]) -> Profile | None:
    stations: dict[int, str] = {}
    gradients, speeds = [], []
    directions: dict[tuple[int, int, int, str], set[bool]] = {}
    for section in map(image.section, indexes):
        if (where := place(image, section)) is None:
            continue
        onward = where.from_m < where.to_m
        for limit in where.limits:
            first_m, last_m = sorted((limit.from_m, limit.to_m))
            directions.setdefault((first_m, last_m, limit.kmh, limit.reason), set()).add(onward)
        if onward:
            stations |= {where.from_m: section.origin, where.to_m: section.destination}
            speeds.append(Stretch(where.from_m, where.to_m, section.line_kmh or 0))
            for (from_m, tenths), (to_m, _) in pairwise([*where.profile, (where.to_m, 0)]):
                gradients.append(Stretch(from_m, to_m, tenths))
    if not stations:
        return None
    ends = {True: stations[max(stations)], False: stations[min(stations)]}
    limits = [
        Limit(*limit, "" if len(ways) > 1 else ends[ways.pop()])
        for limit, ways in sorted(directions.items())
    ]
    return Profile(line, sorted(stations.items()), _joined(gradients), _joined(speeds), limits)


def profiles(image: Image) -> list[Profile]:
    """None for a line that is not given by kilometre."""
    lines: dict[str, list[int]] = {}
    for index in range(image.section_count):
        lines.setdefault(image.section(index).line, []).append(index)
    return list(filter(None, (_profile(image, *each) for each in lines.items())))
