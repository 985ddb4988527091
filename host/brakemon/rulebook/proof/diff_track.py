"""What a new edition's track moves on the ground, though its kilometres may stay."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterator

from brakemon.rulebook.image.contents import Place
from brakemon.rulebook.image.railway_text import km
from brakemon.rulebook.image.track_contents import TrackContents
from brakemon.rulebook.track.space import Polyline, place_at

# Two thinnings of one and the same line can differ by this much.
_ALONG_M, _ASIDE_M = 2, 10
_NEAR_M = 50


def ground(track: TrackContents) -> Polyline:
    places = [place_at(each.latitude / 1e6, each.longitude / 1e6) for each in track.points]
    return Polyline(places, [each.at_m for each in track.points])


def _moved_m(old: Polyline, old_m: float, new: Polyline, new_m: float) -> int:
    place = old.at(old_m)
    aside_m, found_m = new.nearest(place, new_m - _NEAR_M, new_m + _NEAR_M)
    if aside_m <= _ASIDE_M and abs(found_m - new_m) <= _ALONG_M:
        return 0
    return math.ceil(math.dist(place, new.at(new_m)) - 0.5)


def _most_moved_m(old: Polyline, new: Polyline, one_m: int, other_m: int) -> int:
    low_m, high_m = sorted((one_m, other_m))
    metres: list[float] = [low_m, high_m]
    for measures in (old.measures, new.measures):
        metres += measures[bisect_right(measures, low_m) : bisect_left(measures, high_m)]
    shared = (max(old.measures[0], min(at_m, old.measures[-1])) for at_m in metres)
    return max(_moved_m(old, at_m, new, at_m) for at_m in shared)


def track_changes(
    name: str, before: Place | None, old: Polyline | None, after: Place | None, new: Polyline | None
) -> Iterator[tuple[bool, str]]:
    """For a section: each change, and whether it counts as a raised speed."""
    if old and not new:
        yield True, f"{name}: the track is removed, so no limit is applied by kilometre"
    if new and not old:
        yield True, f"{name}: a track is added, so a limit holds only where the track puts it"
    if not (before and old and after and new):
        return
    ends = ("start", before.from_m, after.from_m), ("end", before.to_m, after.to_m)
    for which, old_m, new_m in ends:
        if moved_m := _moved_m(old, old_m, new, new_m):
            yield True, f"{name}: the section's {which} moves by {moved_m} m on the ground"
    for limit in before.limits:
        if moved_m := _most_moved_m(old, new, limit.from_m, limit.to_m):
            where = f"km {km(limit.from_m)}-{km(limit.to_m)}"
            yield True, f"{name}, {where}: {limit.kmh} km/h moves by {moved_m} m on the ground"
    if moved_m := _most_moved_m(old, new, before.from_m, before.to_m):
        yield False, f"{name}: its kilometres move by up to {moved_m} m on the ground"
