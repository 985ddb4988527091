"""A line's track, read in place: where it lies, and its limits and gradients by kilometre."""

import struct

from brakecore.errors import ImageError
from brakecore.image.file import ImageFile
from brakecore.motion.nmea import Fix

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

MAX_SEGMENT_M = 500
NEAR_M = 100  # a fix that is further from the track has no place on it
POINT, STEP = "<3i", "<i2Hh"  # see docs/image.md
_STRIDE_M = 600  # more than any segment, in the rough measure that is used from afar
_FAR = 9_000_000  # millionths of a degree; it keeps the products small


def hypot(x: int, y: int) -> int:
    root = abs(x) + abs(y)
    for _ in range(3 if root else 0):
        root = (root + (x * x + y * y) // root + 1) // 2
    return root


def _cosine(latitude: int) -> int:
    """In 1024ths, by Bhaskara's formula."""
    squared = (latitude // 250_000) ** 2
    return max(0, 1024 * (129_600 - squared) // (129_600 + squared // 4))


class _Table:
    """Rows that start with a metre, and rise by it."""

    def __init__(self, file: ImageFile, ref: int, size: int, layout: str) -> None:
        self._file = file
        self._offset = file.offset(ref)
        self._layout = layout
        self._row_bytes = struct.calcsize(layout)
        self._last = 0
        self.size = size

    def row(self, index: int) -> tuple[int, ...]:
        return self._file.unpack(self._layout, self._offset + index * self._row_bytes)

    def before(self, metre: int) -> int:
        """The last row at or before it, or else the first. It is seldom far from the last one."""
        low, high = max(0, self._last - 1), min(self.size, self._last + 2)
        low = low if self.row(low)[0] <= metre else 0
        high = high if high < self.size and metre < self.row(high)[0] else self.size
        while high - low > 1:
            middle = (low + high) // 2
            low, high = (middle, high) if self.row(middle)[0] <= metre else (low, middle)
        self._last = low
        return low


class Track:
    def __init__(self, file: ImageFile, ref: int) -> None:
        figures = file.numbers(ref)
        if len(figures) != 4 or figures[1] < 2 or not figures[3]:
            raise ImageError("the image is damaged: a track is malformed")
        self._points = _Table(file, figures[0], figures[1], POINT)
        self._steps = _Table(file, figures[2], figures[3], STEP)

    def steps(self, from_m: int, to_m: int) -> "Iterator[tuple[int, ...]]":
        """The stretches from one metre to the other, in that order and as that direction sees them.

        Each is its first and last metre, its limit this way and the other or 0, and its gradient.
        """
        steps, is_rising = self._steps, from_m <= to_m
        first, last = steps.before(from_m), steps.before(to_m)
        for index in range(first, last + 1) if is_rising else range(first, last - 1, -1):
            low_m, up_kmh, down_kmh, tenths = steps.row(index)
            low_m = low_m if index else min(low_m, from_m, to_m)
            high_m = steps.row(index + 1)[0] if index + 1 < steps.size else max(from_m, to_m)
            if is_rising:
                yield low_m, high_m, up_kmh, down_kmh, tenths
            else:
                yield high_m, low_m, down_kmh, up_kmh, -tenths

    def places(self, fix: Fix, low_m: int, high_m: int) -> "Iterator[tuple[int, int]]":
        """Where the fix is near the track between two metres, and how near, both in decimetres."""
        points, cosine = self._points, _cosine(fix.latitude)
        index = points.before(low_m)
        while index + 1 < points.size:
            start_m, latitude, longitude = points.row(index)
            if start_m > high_m:
                return
            north = max(-_FAR, min(_FAR, fix.latitude - latitude))
            east = max(-_FAR, min(_FAR, fix.longitude - longitude))
            far_m = max(abs(north) // 9, abs(east) // 9 * cosine >> 10)
            skipped = (far_m - NEAR_M) // _STRIDE_M  # no nearer segment could reach it
            index += max(1, skipped)
            if skipped > 0:
                continue
            end_m, end_latitude, end_longitude = points.row(index)
            x, y = _decimetres(east, north, cosine)
            run_x, run_y = _decimetres(end_longitude - longitude, end_latitude - latitude, cosine)
            length = hypot(run_x, run_y) or 1
            along = max(0, min(length, (x * run_x + y * run_y) // length))
            off_dm = hypot(x - run_x * along // length, y - run_y * along // length)
            at_dm = start_m * 10 + (end_m - start_m) * 10 * along // length
            if off_dm <= NEAR_M * 10 and low_m * 10 <= at_dm <= high_m * 10:
                yield off_dm, at_dm


def _decimetres(east: int, north: int, cosine: int) -> tuple[int, int]:
    """From millionths of a degree, of which a metre has nine."""
    return east * 10 // 9 * cosine >> 10, north * 10 // 9
