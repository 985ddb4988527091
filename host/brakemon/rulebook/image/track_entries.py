"""Packs each line's track: its points, and its limits and gradients as one table of steps."""

from bisect import bisect_right

from brakemon.rulebook.image import layout
from brakemon.rulebook.image.pool_writer import PoolWriter
from brakemon.rulebook.model import Rulebook, SourceSection

_BEFORE_ALL_M = -20_000_000


def _speeds(sections: list[SourceSection], breaks_m: list[int]) -> list[int]:
    """The lowest limit from each break to the next, or 0."""
    speeds = [0] * len(breaks_m)
    for limit in {limit for section in sections for limit in section.limits}:
        low_m, high_m = sorted(limit[:2])
        first = bisect_right(breaks_m, low_m) - 1
        for index in range(first, max(first + 1, bisect_right(breaks_m, high_m) - 1)):
            speeds[index] = min(limit.kmh, speeds[index] or limit.kmh)
    return speeds


def _steps(sections: list[SourceSection]) -> list[dict[str, int]]:
    up = [each for each in sections if (each.from_m or 0) < (each.to_m or 0)]
    down = [each for each in sections if (each.from_m or 0) > (each.to_m or 0)]
    profile = sorted(point for section in up for point in section.profile)
    breaks = {_BEFORE_ALL_M, *(at_m for at_m, _ in profile)}
    for limit in (limit for section in sections for limit in section.limits):
        low_m, high_m = sorted(limit[:2])
        breaks |= {low_m, max(high_m, low_m + 1)}  # a limit at a point gets a metre
    breaks_m = sorted(breaks)
    steps: list[dict[str, int]] = []
    for at_m, up_kmh, down_kmh in zip(
        breaks_m, _speeds(up, breaks_m), _speeds(down, breaks_m), strict=True
    ):
        tenths = profile[max(0, bisect_right(profile, at_m, key=lambda each: each[0]) - 1)][1]
        step = {"up_kmh": up_kmh, "down_kmh": down_kmh, "tenths": tenths}
        if not steps or not step.items() <= steps[-1].items():
            steps.append({"from_m": at_m, **step})
    return steps


def track_entries(pool: PoolWriter, rulebook: Rulebook) -> dict[str, int]:
    """By line."""
    refs = {}
    for line, points in rulebook.geometry.items():
        steps = _steps([each for each in rulebook.sections.values() if each.line == line])
        refs[line] = pool.numbers(
            pool.table(layout.TRACK_POINT, [point._asdict() for point in points])
            + pool.table(layout.TRACK_STEP, steps)
        )
    return refs
