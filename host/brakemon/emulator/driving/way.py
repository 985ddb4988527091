"""A journey's route as it lies on the ground, in metres from its start."""

import struct
from bisect import bisect_right
from typing import NamedTuple

from brakecore.image.reader import Image
from brakecore.link.journey import Journey
from brakecore.motion.course import course_of
from brakecore.motion.track import POINT
from brakecore.rules.places import place_of
from brakemon.errors import UserError


class Board(NamedTuple):
    """A limit, as the driver knows it from the line. 0 km/h where the train may not run."""

    start_m: int
    end_m: int
    kmh: int


def _points(image: Image, track_ref: int) -> list[tuple[int, ...]]:
    ref, count, *_ = image.file.numbers(track_ref)
    first, size = image.file.offset(ref), struct.calcsize(POINT)
    return [image.file.unpack(POINT, first + index * size) for index in range(count)]


class Way:
    def __init__(self, image: Image, journey: Journey) -> None:
        course = course_of(image, journey)
        if course is None:
            raise UserError("the route has no track to drive on")
        self._course = course
        self.length_m = course.length_m
        self.boards = [
            Board(limit.start_m, limit.end_m, limit.decision.allowed_kmh or 0)
            for limit in course.limits(0, course.length_m, False)
        ]
        refs = {
            leg.section.line: place.track_ref
            for leg in journey.legs
            if (place := place_of(image, leg.section))
        }
        self._tracks = {line: _points(image, ref) for line, ref in refs.items()}

    def line_m(self, route_m: float) -> int:
        return self._course.on_line(round(route_m))[1]

    def steepest_fall(self, from_m: float, to_m: float) -> int:
        """In 0.1 per mille, negative downhill."""
        return min(tenths for _, tenths in self._course.gradients(int(from_m), int(to_m)))

    def place(self, route_m: float) -> tuple[float, float]:
        """Latitude and longitude, in degrees."""
        whole_m = int(route_m // 1)
        line, line_m = self._course.on_line(whole_m)
        next_line, next_m = self._course.on_line(whole_m + 1)
        is_joint = next_line != line or abs(next_m - line_m) != 1
        metre = line_m + (0 if is_joint else (next_m - line_m) * (route_m - whole_m))
        points = self._tracks[line]
        index = bisect_right(points, metre, 1, len(points) - 1, key=lambda point: point[0])
        before, after = points[index - 1], points[index]
        share = (metre - before[0]) / (after[0] - before[0])
        latitude, longitude = (before[at] + (after[at] - before[at]) * share for at in (1, 2))
        return latitude / 1e6, longitude / 1e6
