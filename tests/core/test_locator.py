"""Which fixes are believed. The train runs at 10 m/s unless a test says otherwise."""

import sys

import pytest

from tests.core.straight import Trip, fix_at, north
from tests.rides.railway import image_with


def tracked(fixes=10, at_m=10_000):
    trip = Trip(at_m)
    trip.run(fixes)
    return trip


def positions(trip, fixes, **fault):
    """By first letter, with the train in the interval throughout."""
    seen = ""
    for _ in range(fixes):
        seen += trip.run(1, **fault).position[0]
        assert trip.ride.position == "none" or trip.holds_the_train()
    return seen


def test_it_takes_three_fixes_and_two_seconds_to_find_the_train():
    assert positions(Trip(10_000), 4) == "nntt"
    assert positions(Trip(10_000), 6, period_s=0.5) == "nnnntt"
    assert positions(Trip(10_000), 4, period_s=2) == "nntt"


def test_fixes_that_disagree_or_come_seldom_find_nothing():
    trip = Trip(10_000)
    assert [trip.run(2, along_m=500 * turn).position for turn in range(3)] == ["none"] * 3
    assert positions(Trip(10_000), 5, period_s=5) == "nnnnn"


def test_a_fix_may_be_30_m_from_the_track():
    assert positions(tracked(), 3, east_m=30) == "ttt"
    assert positions(tracked(), 3, east_m=31) == "tcc"


def test_after_an_outage_the_train_is_found_again():
    trip = tracked()
    ride = trip.wait(50, speed=20)
    assert (ride.position, ride.speed_kmh) == ("coasting", None)
    # Up to 110 km/h (80 × 1.25 + 10) at 1.5 m/s²: 12.9 s gaining, and 37.5 s at it.
    assert ride.high_m == pytest.approx(10_100 + 271 + 1146 + 30, abs=8)
    assert positions(trip, 4, speed=20) == "cctt"


def test_a_long_outage_leaves_the_train_anywhere_at_the_lowest_speed():
    ride = tracked().wait(600)
    assert (ride.low_m, ride.high_m, ride.decision.allowed_kmh) == (-500, 30_500, 40)


@pytest.mark.parametrize("fault", [{"east_m": 100_000}, {"along_m": 200}, {"along_m": -200}])
def test_one_stray_fix_is_passed_over(fault):
    trip = tracked()
    assert positions(trip, 1, **fault) + positions(trip, 2) == "ttt"
    assert (trip.ride.at_m, trip.ride.low_m) == (10_130, 10_100)


@pytest.mark.parametrize("along_m", [60, -60, 200, -900, 3000])
def test_a_jump_along_the_track_is_not_followed_and_ends_with_the_leap_back(along_m):
    trip = tracked()
    assert positions(trip, 120, along_m=along_m) == "t" + "c" * 119
    assert positions(trip, 4) == "cctt"
    assert trip.ride.low_m == trip.at_m - 30


def test_a_small_leap_widens_the_interval_but_does_not_lose_the_train():
    trip = tracked(30)
    assert positions(trip, 9, along_m=40) == "tcttttttt"
    assert trip.ride.at_m == trip.at_m
    assert trip.ride.high_m > trip.at_m + 70


def test_a_leap_that_stays_is_believed_after_30_times_as_long_as_the_fixes_before():
    trip = tracked(6)  # believed for 3 s, and one more while the last fix is fresh
    trip.at_m += 200
    assert trip.run(2 + 120).position == "coasting"
    assert trip.run(1).position == "tracking"


def slide(trip, offsets_m, along_m=0):
    for east_m in offsets_m:
        trip.run(1, east_m=east_m, along_m=along_m)


def test_fixes_that_drift_off_and_back_must_keep_within_20_m_for_20_s():
    trip = tracked()
    slide(trip, [10, 20, 30, 40, 50, 60, 50, 40, 30, 21])
    assert positions(trip, 22, east_m=20) == "c" * 20 + "tt"


def test_fixes_that_leap_off_and_wander_back_are_not_believed_for_two_minutes():
    trip = tracked()
    slide(trip, [90, 80, 70, 60, 50, 40, 30], along_m=200)
    assert positions(trip, 120, east_m=10, along_m=200) == "c" * 120
    assert positions(trip, 4) == "cctt"


def test_a_leap_onto_the_track_after_a_drift_ends_an_earlier_doubt():
    trip = tracked()
    slide(trip, [0] * 5 + [20] + [40] * 30, along_m=200)
    assert positions(trip, 4) == "cctt"


def test_a_leap_that_is_undone_at_the_end_of_a_drift_leaves_no_doubt():
    trip = tracked()
    slide(trip, [0] * 5 + [20, 40], along_m=200)
    assert positions(trip, 4) == "cctt"
    assert trip.ride.at_m == trip.at_m


def test_a_place_that_is_repeated_on_the_move_is_no_fix():
    trip = tracked()
    assert trip.run(3, speed=0).position == "coasting"
    young = Trip(10_000)
    young.run(2)
    assert young.run(3, speed=0).position == "none"


def test_a_receiver_that_froze_at_a_stand_is_believed_again_but_a_jump_there_is_not():
    for speed, expected in ((10, "tracking"), (0, "coasting")):
        trip = Trip(10_000)
        trip.run(60, speed=0)
        trip.at_m += 300
        assert trip.run(6, speed=speed).position == expected


def test_at_a_stand_the_interval_has_8_m_of_play():
    trip = Trip(10_000)
    assert trip.run(60, speed=0.5).low_m == 9991  # 10,030 less 30 and 8, and 0.3 m of reach
    assert trip.run(10, speed=-0.2).low_m == 9991


def test_the_place_and_its_doubt_are_recalled_after_a_change():
    assert Trip().ride.locator.memory() == ()
    before = tracked()
    before.run(5, along_m=200)
    after = Trip(before.at_m)
    after.ride.locator.recall(before.ride.locator.memory())
    ride = after.wait(0)
    assert (ride.position, ride.low_m, ride.high_m) == (
        "coasting",
        before.ride.low_m,
        before.ride.high_m,
    )
    assert positions(after, 5, along_m=200) + positions(after, 4) == "ccccccctt"


def line_of(length_km):
    stations = {f"S{km}": km * 1000 for km in range(0, length_km + 1, min(25, length_km))}
    limits = [
        (km * 1000 + 700, km * 1000 + 800, 60 + km % 5 * 10, "both") for km in range(length_km)
    ]
    image = image_with(north(stations, [(160, 160)] * (len(stations) - 1), limits=limits))
    return image, list(stations)


def watched(action):
    """The calls in the motion logic, its largest integer, and its longest list."""
    seen = [0, 0, 0]

    def profile(frame, event, result):
        if event == "return" and "/motion/" in frame.f_code.co_filename.replace("\\", "/"):
            seen[0] += 1
            fields = getattr(frame.f_locals.get("self"), "__dict__", {})
            for value in (result, *frame.f_locals.values(), *fields.values()):
                assert not isinstance(value, float)
                if isinstance(value, int):
                    seen[1] = max(seen[1], abs(value))
                elif isinstance(value, list):
                    seen[2] = max(seen[2], len(value))

    sys.setprofile(profile)
    try:
        action()
    finally:
        sys.setprofile(None)
    return seen


def test_500_km_take_little_more_work_than_5_and_no_large_integer_or_list():
    short, long = Trip(1000, *line_of(5)), Trip(480_000, *line_of(500))
    for trip in (short, long):
        trip.run(25, period_s=0.2)
    calls = [watched(lambda trip=trip: trip.run(50, period_s=0.2))[0] for trip in (short, long)]
    assert calls[1] <= 2 * calls[0]

    def extremes():
        long.run(22, speed=13, reported=510)
        long.wait(86_400)
        long.at_m = 1000
        long.run(22, speed=90, reported=90)
        long.ride.take(fix_at(-9_990_000, 19_990_000), 60_000)
        long.wait(86_400)

    _, largest, longest = watched(extremes)
    assert largest < 2**30
    assert longest <= 21  # the stations, and the speedometer's steps
    assert long.ride.decision.allowed_kmh == 60
