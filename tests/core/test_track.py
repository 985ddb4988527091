"""A track as the unit reads it, against distances on the ellipsoid by geographiclib."""

import math
import random
import struct
from itertools import pairwise

import pytest
from geographiclib.geodesic import Geodesic

from brakecore.errors import ImageError
from brakecore.motion.nmea import Fix
from brakecore.motion.track import Track, hypot

EVERYWHERE = (-(10**7), 10**7)
STEPS = [(-(10**7), 0, 0, 0), (100, 15, 25, 40), (300, 0, 0, -65), (900, 30, 0, 5)]


class Tables:
    """Stands in for an image with one track in it, and counts the rows that are read."""

    def __init__(self, points, steps=STEPS, figures=None):
        packed = b"".join(struct.pack("<3i", *point) for point in points)
        self._data = packed + b"".join(struct.pack("<i2Hh", *step) for step in steps)
        self._figures = (0, len(points), len(packed), len(steps)) if figures is None else figures
        self.reads = 0

    def numbers(self, ref):
        return self._figures

    def offset(self, ref):
        return ref

    def unpack(self, layout, offset):
        assert offset >= 0
        self.reads += 1
        return struct.unpack_from(layout, self._data, offset)


def moved(place, bearing, distance_m):
    end = Geodesic.WGS84.Direct(*place, bearing, distance_m)
    return end["lat2"], end["lon2"]


def millionths(place):
    return round(place[0] * 1e6), round(place[1] * 1e6)


def fix_at(place):
    return Fix(0, *millionths(place), None)


def line(start, bearings, step_m=500):
    """Its places, and its points with metres from -1,000 on."""
    places = [start]
    for bearing in bearings:
        places.append(moved(places[-1], bearing, step_m))
    return places, [(at * step_m - 1_000, *millionths(each)) for at, each in enumerate(places)]


def northwards(count):
    """Up the meridian from the equator, where the unit takes 9 millionths for a metre."""
    return [(at * 500, at * 4_500, 0) for at in range(count)]


def beside(at_m, off_m=0):
    return Fix(0, round(at_m * 9), round(off_m * 9), None)


def test_hypot_is_right_to_within_one():
    figures = [*range(-12, 13), 100, 707, -5_000, 12_000]
    for x in figures:
        for y in figures:
            assert abs(hypot(x, y) - math.hypot(x, y)) <= (1 if x or y else 0)


@pytest.mark.parametrize("start", [(55.4, 10.4), (-33.9, 151.2), (-0.01, -0.01), (69.2, -53.1)])
def test_a_fix_is_placed_within_a_metre_or_two(start):
    chance = random.Random(1)
    bearings = [25 * at for at in range(12)]
    places, points = line(start, bearings)
    track = Track(Tables(points), 1)
    for _ in range(100):
        index, along_m, off_m = (
            chance.randrange(12),
            chance.uniform(30, 470),
            chance.uniform(-90, 90),
        )
        place = moved(moved(places[index], bearings[index], along_m), bearings[index] + 90, off_m)
        off_dm, at_dm = min(track.places(fix_at(place), *EVERYWHERE))
        assert off_dm / 10 == pytest.approx(abs(off_m), abs=0.5 + abs(off_m) / 70)
        assert at_dm / 10 == pytest.approx(points[index][0] + along_m, abs=0.5 + abs(off_m) / 50)


@pytest.mark.parametrize(
    ("fix", "window_m", "expected"),
    [
        (beside(250, 100), EVERYWHERE, [(1_000, 2_500)]),
        (beside(250, 100.2), EVERYWHERE, []),
        (beside(-40), EVERYWHERE, [(400, 0)]),
        (beside(1_540, -30), EVERYWHERE, [(500, 15_000)]),
        (beside(520), EVERYWHERE, [(200, 5_000), (0, 5_200)]),
        (beside(750), (750, 750), [(0, 7_500)]),
        (beside(750), (751, 2_000), []),
        (beside(750), (0, 749), []),
        (beside(500), (0, 500), [(0, 5_000)] * 2),
        (beside(750, 100_000), EVERYWHERE, []),
        (Fix(0, 90_000_000, -180_000_000, None), EVERYWHERE, []),
    ],
)
def test_only_places_within_100_m_and_inside_the_window_count(fix, window_m, expected):
    assert list(Track(Tables(northwards(4)), 1).places(fix, *window_m)) == expected


def test_the_kilometres_count_where_they_differ_from_the_map():
    track = Track(Tables([(0, 0, 0), (7, 0, 0), (407, 4_500, 0)]), 1)
    assert list(track.places(beside(50), *EVERYWHERE)) == [(500, 0), (0, 470)]


def test_a_line_that_comes_back_gives_both_places():
    places, points = line((55, 10), [0] * 20 + [90, 180] + [180] * 18 + [-90, -90])
    found = Track(Tables(points), 1).places(fix_at(moved(places[1], 0, 20)), *EVERYWHERE)
    assert {round(at_dm, -3) for _, at_dm in found} == {-5_000, 195_000}


@pytest.mark.parametrize("bearing", [0, 90, 180, 270, 40])
def test_the_strides_from_afar_miss_no_place(bearing):
    """With segments a sixth longer than their kilometres say."""
    places, points = line((60, 10), [bearing] * 120, 580)
    track = Track(Tables([(at * 500, *point[1:]) for at, point in enumerate(points)]), 1)
    for index, place in enumerate(places):
        found = track.places(fix_at(moved(place, bearing, 90)), *EVERYWHERE)
        metres = [round(at_dm, -3) // 10 for _, at_dm in found]
        assert metres == [index * 500] * (index > 0) + [index * 500 + 100] * (index < 120)


def test_a_long_line_takes_no_more_reading_than_a_short_one():
    def reads(count):
        tables, middle_m = Tables(northwards(count)), count * 250
        track = Track(tables, 1)
        assert list(track.places(beside(middle_m + 250), *EVERYWHERE))
        finding = tables.reads
        list(track.places(beside(middle_m - 500), middle_m - 700, middle_m - 300))
        tables.reads = 0
        for at_m in range(middle_m - 500, middle_m + 1_000, 100):
            assert list(track.places(beside(at_m), at_m - 200, at_m + 200))
        return finding, tables.reads

    (_, short), (finding, long) = reads(12), reads(1_000)
    assert long == short <= 15 * 9
    assert finding < 40


def test_steps_are_seen_in_the_direction_of_travel():
    track = Track(Tables(northwards(2)), 1)
    assert list(track.steps(100, 300)) == [(100, 300, 15, 25, 40), (300, 900, 0, 0, -65)]
    assert list(track.steps(150, 150)) == [(100, 300, 15, 25, 40)]
    assert list(track.steps(950, 2_000)) == [(900, 2_000, 30, 0, 5)]
    assert list(track.steps(1_000, 299)) == [
        (1_000, 900, 0, 30, -5),
        (900, 300, 0, 0, 65),
        (300, 100, 25, 15, -40),
    ]


def test_the_first_step_reaches_back_as_far_as_is_asked():
    """Or a limit would have no gradient, in an image whose steps start late."""
    track = Track(Tables(northwards(2), STEPS[1:]), 1)
    assert list(track.steps(-50, 20)) == [(-50, 300, 15, 25, 40)]
    assert list(track.steps(20, -50)) == [(300, -50, 25, 15, -40)]


def test_a_step_is_found_wherever_the_last_one_was():
    track = Track(Tables(northwards(2), [(at * 10, at, 0, 0) for at in range(9)]), 1)
    metres = [-5, *range(0, 100, 5)]
    for one_m, other_m in ((one, other) for one in metres for other in metres):
        found = [step[2 + (one_m > other_m)] for step in track.steps(one_m, other_m)]
        assert [found[0], found[-1]] == [max(0, min(8, each // 10)) for each in (one_m, other_m)]
        assert all(abs(one - other) == 1 for one, other in pairwise(found))


@pytest.mark.parametrize(
    "figures", [(), (0, 2, 24), (0, 1, 24, 1), (0, 2, 24, 0), (0, 2, 24, 1, 1)]
)
def test_a_malformed_track_is_refused(figures):
    with pytest.raises(ImageError, match="a track is malformed"):
        Track(Tables(northwards(2), figures=figures), 1)
