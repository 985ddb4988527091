"""Makes a line of a recorded ride: without its outliers, its stands and most of its noise."""

import math
from itertools import pairwise
from statistics import median

from brakemon.rulebook.track.space import Place, Polyline, between, step, turn, weighted

GAP_M = 150  # a longer step between cleaned fixes was not recorded
_JUMP_M = 25
_LONGEST_STRAY = 120  # fixes
_CLUSTER_M = 12
_STAND_M, _STAND_S = 50, 60  # it stands if it stays so near for so long
_WANDER_M = 120  # how far a phone may seem to go while it stands
_KINK_DEGREES = 35
_RADIUS_M, _NOISE_DEGREES = 60, 20  # the tightest curve, and what noise may add to its turn
_BACK_DEGREES = 120
_SAMPLE_M = 15
# Savitzky and Golay's weights, which fit a parabola and so do not cut curves.
_WEIGHTS = [weight / 429 for weight in (-36, 9, 44, 69, 84, 89, 84, 69, 44, 9, -36)]


def is_recorded(places: list[Place]) -> bool:
    """For a line without times. No railway, as a map has it, keeps kinking within metres."""
    kinks = sum(
        math.dist(a, c) < _WANDER_M and turn(a, b, c) > _KINK_DEGREES
        for a, b, c in zip(places, places[1:], places[2:], strict=False)
    )
    return kinks >= max(5, len(places) // 100)


def _jumps(places: list[Place], times_s: list[float]) -> list[tuple[int, Place]]:
    """The fixes that the train's speed does not lead to, and by how much they miss."""
    spans = [max(0.1, b - a) for a, b in pairwise(times_s)]
    steps = [step(a, b) for a, b in pairwise(places)]
    speeds = [weighted([(1 / span, each)]) for span, each in zip(spans, steps, strict=True)]
    misses = []
    for index, span in enumerate(spans):
        x, y, z = map(median, zip(*speeds[max(0, index - 4) : index + 5], strict=True))
        misses.append(step((x * span, y * span, z * span), steps[index]))
    least_m = max(_JUMP_M, 5 * median(math.hypot(*miss) for miss in misses))
    return [
        (index + 1, miss)
        for index, miss in enumerate(misses)
        if math.hypot(*miss) > least_m + min(spans[index] ** 2, 100 * spans[index]) / 2
    ]


def _strays(places: list[Place], times_s: list[float]) -> set[int]:
    """They lie between jumps that undo each other, or are a few at either end."""
    jumps = _jumps(places, times_s)
    strays: set[int] = set()
    for number, (start, miss) in enumerate(jumps):
        if start - 1 in strays:
            continue
        left = miss
        for end, back in jumps[number + 1 : number + _LONGEST_STRAY]:
            left = weighted([(1, left), (1, back)])
            if end - start <= _LONGEST_STRAY and math.hypot(*left) < math.hypot(*miss) / 2:
                strays.update(range(start, end))
                break
        else:
            if start <= 5:
                strays.update(range(start))
            elif start >= len(places) - 5:
                strays.update(range(start, len(places)))
    return strays


def _clusters(places: list[Place], radius_m: float) -> list[tuple[Place, int]]:
    """The runs of fixes that stay together: each one's middle, and how many it has."""
    clusters = [(places[0], 0)]
    for place in places:
        middle, count = clusters[-1]
        if math.dist(place, middle) > radius_m:
            clusters.append((place, 1))
        else:
            clusters[-1] = between(middle, place, 1 / (count + 1)), count + 1
    return clusters


def _without_stands(places: list[Place], times_s: list[float]) -> list[Place]:
    """Each stand becomes one place, however the phone wandered meanwhile."""
    kept, start = [], 0
    for middle, count in _clusters(places, _STAND_M):
        is_stand = times_s[start + count - 1] - times_s[start] >= _STAND_S
        kept += [middle] if is_stand else places[start : start + count]
        start += count
    return kept


def _legs(places: list[Place]) -> list[list[Place]]:
    """Cut where the train turned back, by more than a phone wanders."""
    legs, start, behind, furthest = [], 0, 0, 0
    for index, place in enumerate(places):
        has_left = math.dist(places[furthest], place) > _WANDER_M
        if has_left and turn(places[behind], places[furthest], place) > _BACK_DEGREES:
            legs.append(places[start : furthest + 1])
            start, behind, furthest = furthest, furthest, index
        elif has_left or math.dist(places[behind], place) >= math.dist(
            places[behind], places[furthest]
        ):
            furthest = index
            while behind < index and math.dist(places[behind + 1], place) > _WANDER_M:
                behind += 1
    return [*legs, places[start:]]


def _is_kink(a: Place, b: Place, c: Place) -> bool:
    """More of a turn than a curve and some noise would make. The edge of a gap is none."""
    steps_m = math.dist(a, b), math.dist(b, c)
    by_curve = math.degrees(sum(steps_m) / 2 / _RADIUS_M)
    return max(steps_m) <= 2 * _WANDER_M and turn(a, b, c) > _NOISE_DEGREES + by_curve


def _without_kinks(places: list[Place]) -> list[Place]:
    kept: list[Place] = []
    for place in places:
        while len(kept) > 1 and _is_kink(kept[-2], kept[-1], place):
            kept.pop()
        kept.append(place)
    return kept


def _smoothed(places: list[Place]) -> list[Place]:
    line, reach = Polyline(places), len(_WEIGHTS) // 2
    count = math.ceil(line.measures[-1] / _SAMPLE_M)
    if count <= reach or line.measures[-1] > GAP_M * len(places):  # too short, or too sparse
        return places
    even = [line.at(line.measures[-1] * index / count) for index in range(count + 1)]
    before = [between(each, even[0], 2) for each in even[reach:0:-1]]
    after = [between(each, even[-1], 2) for each in even[-2 : -reach - 2 : -1]]
    padded = before + even + after
    return [
        weighted(zip(_WEIGHTS, padded[index : index + len(_WEIGHTS)], strict=True))
        for index in range(len(even))
    ]


def cleaned(places: list[Place], times_s: list[float]) -> list[list[Place]]:
    """A piece for each stretch that was recorded in one direction without a gap."""
    pieces: list[list[Place]] = []
    strays = _strays(places, times_s)
    sound = [index for index in range(len(places)) if index not in strays] or [0]
    moving = _without_stands([places[at] for at in sound], [times_s[at] for at in sound])
    for leg in _legs([middle for middle, _ in _clusters(moving, _CLUSTER_M)]):
        kept = _without_kinks(leg)
        steps_m = [math.dist(a, b) for a, b in pairwise(kept)]
        gap_m = max(GAP_M, 4 * median(steps_m or [0]))
        cuts = [0, *(at for at, step_m in enumerate(steps_m, 1) if step_m > gap_m), len(kept)]
        pieces += [_smoothed(kept[start:end]) for start, end in pairwise(cuts)]
    return pieces
