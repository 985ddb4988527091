"""Lays a line's profile out for an SVG of a given width. A label with no room is left out."""

from itertools import pairwise
from typing import NamedTuple

from brakemon.jobs.profile import Profile
from brakemon.labels import Label, placed
from brakemon.rulebook.bands import gradient_text

GROUND_TOP, GROUND_FOOT, GROUND_BASE = 44, 134, 160
SPEED_TOP, SPEED_BASE = 214, 290
HEIGHT = 316

_MARGIN = 14
_LEAST_RISE_M = 10  # so that a level line does not look like a mountain


class Box(NamedTuple):
    x: float
    y: float
    width: float


class Drawing(NamedTuple):
    ground: list[tuple[float, float]]
    stations: list[tuple[float, float]]
    speeds: list[Box]
    limits: list[Box]
    labels: dict[str, list[Label]]  # by what they tell


def _height_at(ground: list[tuple[float, float]], x: float) -> float:
    for (left, left_y), (right, right_y) in pairwise(ground):
        if left <= x <= right and left < right:
            return round(left_y + (right_y - left_y) * (x - left) / (right - left), 1)
    return ground[-1][1]


def draw(profile: Profile, width: int) -> Drawing:
    first_m, last_m = profile.stations[0][0], profile.stations[-1][0]
    top_kmh = max(
        [1] + [each.value for each in profile.speeds] + [each.kmh for each in profile.limits]
    )

    def x_of(at_m: float) -> float:
        share = min(max((at_m - first_m) / (last_m - first_m), 0), 1)
        return round(_MARGIN + share * (width - 2 * _MARGIN), 1)

    def box(from_m: int, to_m: int, kmh: int) -> Box:
        y = SPEED_BASE - (SPEED_BASE - SPEED_TOP) * kmh / top_kmh
        return Box(x_of(from_m), round(y, 1), round(max(x_of(to_m) - x_of(from_m), 3), 1))

    def above(each: Box, kmh: int) -> Label:
        return Label(each.x + each.width / 2, each.y - 5, str(kmh))

    heights = profile.heights()
    lowest = min(height for _, height in heights)
    scale = (GROUND_FOOT - GROUND_TOP) / max(_LEAST_RISE_M, *(h - lowest for _, h in heights))
    ground = [(x_of(at_m), round(GROUND_FOOT - (h - lowest) * scale, 1)) for at_m, h in heights]
    speeds = [box(*each) for each in profile.speeds]
    limits = [box(*each[:3]) for each in profile.limits]
    ends_first = [profile.stations[0], profile.stations[-1], *profile.stations[1:-1]]
    gradients = [
        Label(
            x_of((each.from_m + each.to_m) / 2),
            GROUND_BASE - 8,
            {1: "+", 0: "", -1: "\N{MINUS SIGN}"}[(each.value > 0) - (each.value < 0)]
            + gradient_text(abs(each.value)),
        )
        for each in sorted(profile.gradients, key=lambda each: -abs(each.value))
    ]
    kilometres = [
        Label(x_of(at_m), SPEED_BASE + 18, f"{at_m / 1000:.7g}") for at_m, _ in ends_first
    ]
    labels = {
        "name": placed([Label(x_of(at_m), 14, name) for at_m, name in ends_first], width, (0, 16)),
        "gradient": placed(gradients, width),
        "speed": placed([*map(above, speeds, (each.value for each in profile.speeds))], width),
        "limit": placed([*map(above, limits, (each.kmh for each in profile.limits))], width),
        "km": placed(kilometres, width),
    }
    stations = [(x_of(at_m), _height_at(ground, x_of(at_m))) for at_m, _ in profile.stations]
    return Drawing(ground, stations, speeds, limits, labels)
