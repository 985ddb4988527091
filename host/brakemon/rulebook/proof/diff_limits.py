"""Where a new edition lifts, eases, shortens or adds a fixed limit."""

import math
from collections.abc import Iterator
from itertools import groupby, pairwise

from brakemon.rulebook.image.contents import Place
from brakemon.rulebook.image.railway_text import km
from brakemon.rulebook.model import FixedLimit


def _limit_kmh(limits: tuple[FixedLimit, ...], start_m: int, end_m: int) -> float:
    return min(
        (
            each.kmh
            for each in limits
            if min(each.from_m, each.to_m) <= start_m and end_m <= max(each.from_m, each.to_m)
        ),
        default=math.inf,
    )


def limit_changes(name: str, old: Place | None, new: Place | None) -> Iterator[tuple[bool, str]]:
    """Each stretch whose limit changes, and whether it is raised."""
    sides = [place.limits if place else () for place in (old, new)]
    ends = sorted({end for limits in sides for each in limits for end in (each.from_m, each.to_m)})
    points = {(each.from_m,) * 2 for limits in sides for each in limits if each.from_m == each.to_m}
    pieces = sorted([*pairwise(ends), *points])
    for (before, after), run in groupby(
        pieces, key=lambda piece: [_limit_kmh(limits, *piece) for limits in sides]
    ):
        if before != after:
            stretch = list(run)
            where = f"km {km(stretch[0][0])}-{km(stretch[-1][1])}"
            speeds = ("no limit" if kmh == math.inf else f"{kmh} km/h" for kmh in (before, after))
            yield after > before, f"{name}, {where}: {' -> '.join(speeds)}"
