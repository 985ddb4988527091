"""An image's tracks as plain values, and in words."""

import struct
import zlib
from typing import NamedTuple

from brakecore.image.reader import Image
from brakecore.motion.track import POINT, Track
from brakecore.rules.places import place_of
from brakemon.columns import aligned
from brakemon.rulebook.image.railway_text import km
from brakemon.rulebook.model import TrackPoint


class TrackContents(NamedTuple):
    line: str
    reader: Track
    points: list[TrackPoint]
    steps: list[tuple[int, ...]]  # as the reader gives them, towards rising kilometres

    @property
    def name(self) -> str:
        return f"track of line {self.line}" if self.line else "track"

    def fields(self) -> dict[str, object]:
        """Short, and different wherever the tracks are."""
        reach = f"km {km(self.points[0].at_m)} to {km(self.points[-1].at_m)}"
        return {
            "points": f"{len(self.points)} from {reach} ({_digest(self.points)})",
            "steps": f"{len(self.steps)} ({_digest(self.steps)})",
        }


def _digest(rows: object) -> str:
    return f"{zlib.crc32(repr(rows).encode()):08X}"


def _track(image: Image, line: str, ref: int) -> TrackContents:
    file, reader = image.file, Track(image.file, ref)
    points_ref, count = file.numbers(ref)[:2]
    start, size = file.offset(points_ref), struct.calcsize(POINT)
    points = [TrackPoint(*file.unpack(POINT, start + index * size)) for index in range(count)]
    low_m, high_m = points[0].at_m, points[-1].at_m
    steps = [
        (max(low_m, step[0]), min(high_m, step[1]), *step[2:])
        for step in reader.steps(low_m, high_m)
    ]
    return TrackContents(line, reader, points, steps)


def tracks(image: Image) -> dict[int, TrackContents]:
    """By the reference that their sections have."""
    found: dict[int, TrackContents] = {}
    for section in map(image.section, range(image.section_count)):
        place = place_of(image, section)
        if place and place.track_ref and place.track_ref not in found:
            found[place.track_ref] = _track(image, section.line, place.track_ref)
    return found


def track_blocks(image: Image) -> list[list[str]]:
    blocks = []
    for track in tracks(image).values():
        steps: list[list[object]] = [["From km", "To km", "km rising", "km falling", "Gradient ‰"]]
        for low_m, high_m, up_kmh, down_kmh, tenths in track.steps:
            limits = (f"{kmh} km/h" if kmh else "-" for kmh in (up_kmh, down_kmh))
            steps.append([km(low_m), km(high_m), *limits, f"{tenths / 10:g}"])
        points = [
            [km(at_m), f"{latitude / 1e6:.6f}", f"{longitude / 1e6:.6f}"]
            for at_m, latitude, longitude in track.points
        ]
        blocks += [
            [f"Limits and gradients along the {track.name}", *aligned(steps)],
            [f"Points of the {track.name}", *aligned([["km", "Latitude", "Longitude"], *points])],
        ]
    return blocks
