"""Both sides of each threshold in a ride, with the place and the speed given outright."""

from types import SimpleNamespace

import pytest

from tests.core.straight import Trip, north
from tests.rides.railway import image_with

_FAST = (1000, 1000, 1000)


def put(ride, at_m, speeds=(0, 0, 0), velocities=(0, 0), position="tracking", **young):
    at_dm, margin_m = round(at_m * 10), 30
    speedometer = SimpleNamespace(
        speeds=lambda: speeds, is_known=lambda: young.get("is_known", True)
    )
    lasted_ms = young.get("lasted_ms", 9000)
    ride.locator = SimpleNamespace(
        chain=SimpleNamespace(
            speedometer=speedometer, velocities=velocities, age_ms=0, lasted_ms=lasted_ms
        ),
        interval_dm=lambda: (at_dm - margin_m * 10, at_dm + margin_m * 10),
        estimate_dm=lambda: at_dm,
        position=lambda: position.replace("doubted", "coasting"),
        has_fix=lambda: position != "coasting",
        memory=lambda: (7,),
    )
    ride.update()
    return ride


def fresh(**train):
    return Trip(**train).ride


def test_a_new_ride_stands_at_its_start_and_remembers_nothing():
    ride = fresh()
    assert (ride.at_m, ride.low_m, ride.high_m, ride.is_moving) == (0, 0, 0, False)
    assert ride.memory() == ()


@pytest.mark.parametrize(
    ("at_m", "expected"),
    [
        (100, (70, 100, 130)),
        (100.1, (70, 100, 131)),
        (100.4, (70, 100, 131)),
        (100.5, (70, 101, 131)),
    ],
)
def test_the_interval_is_rounded_outwards_and_the_place_to_the_nearest(at_m, expected):
    ride = put(fresh(), at_m)
    assert (ride.low_m, ride.at_m, ride.high_m) == expected


@pytest.mark.parametrize(("length_m", "counts_m"), [(100, 100), (100.1, 101), (None, 900)])
def test_the_length_is_rounded_up(length_m, counts_m):
    ride, last_m = fresh(length_m=length_m), 2200 + 30 + counts_m
    assert [put(ride, last_m + more).decision.allowed_kmh for more in (0, 1)] == [40, 80]


def test_a_limit_starts_at_the_furthest_front():
    assert [put(fresh(), at_m).decision.allowed_kmh for at_m in (1969, 1970)] == [80, 40]


def test_unseen_the_train_may_run_a_quarter_and_10_over_the_highest_line_speed():
    trip = Trip(10_000)
    trip.run(4)
    before_m = trip.wait(60).high_m
    assert trip.wait(100).high_m - before_m == 3055  # 110 km/h


def test_it_moves_from_just_over_5_km_h_and_only_with_a_fix():
    """Halfway between its least speed and the best estimate."""
    assert [put(fresh(), 100, (least, 200, 900)).is_moving for least in (80, 81)] == [False, True]
    assert not put(fresh(), 100, _FAST, position="coasting").is_moving


def test_a_section_is_found_on_the_shortest_route():
    ride = fresh(image=image_with(north({"A": 0, "B": 50}, [(40, 40)])), stations="AB")
    assert put(ride, 25).index == 0


def test_a_section_is_kept_for_30_m_on_either_side():
    ride = fresh()
    assert [put(ride, at_m).index for at_m in (4000, 5030, 5031, 4970, 4969)] == [0, 0, 1, 1, 0]


@pytest.mark.parametrize(
    ("speeds", "velocities", "from_m"),
    [(_FAST, (1, 900), 1020), (_FAST, (0, 900), 1000), ((0, 0, 0), (1, 900), 1000)],
)
def test_the_way_back_counts_from_where_it_surely_ran_forwards(speeds, velocities, from_m):
    ride = put(put(fresh(), 1000), 1020, speeds, velocities)
    headings = [put(ride, from_m - back_m).heading for back_m in (50, 51, 300, 301)]
    assert headings == ["", "setting_back", "setting_back", "against_route"]


def test_creeping_forwards_draws_that_place_along_50_m_behind():
    ride = put(put(fresh(), 1000), 1500)
    assert [put(ride, at_m).heading for at_m in (1400, 1399)] == ["", "setting_back"]


@pytest.mark.parametrize(
    ("speeds", "most", "heading"),
    [(_FAST, -1, "setting_back"), (_FAST, 0, ""), ((0, 0, 0), -1, "")],
)
def test_it_sets_back_at_once_if_it_surely_moves_backwards(speeds, most, heading):
    assert put(fresh(), 1000, speeds, (-900, most)).heading == heading


@pytest.mark.parametrize(
    ("speeds", "velocities", "heading"),
    [
        ((0, 141, 900), (0, 9), "setting_back"),
        (_FAST, (0, 9), "setting_back"),
        ((0, 140, 900), (0, 9), ""),
        (_FAST, (1, 9), ""),
    ],
)
def test_it_goes_on_setting_back_until_it_stands_or_surely_runs_forwards(
    speeds, velocities, heading
):
    assert put(put(fresh(), 1000, _FAST, (-900, -1)), 1000, speeds, velocities).heading == heading


def test_its_direction_counts_after_4_s_of_fixes():
    headings = [put(fresh(), 1000, _FAST, (-900, -1), lasted_ms=ms).heading for ms in (3999, 4000)]
    assert headings == ["", "setting_back"]


def test_a_train_that_may_stand_is_not_warned():
    assert [put(fresh(), 1960, (0, best, 2000)).alert for best in (280, 281)] == ["none", "warning"]


def test_of_a_speed_that_is_not_yet_known_only_the_least_warns():
    rides = [put(fresh(), 1960, (least, 2000, 2500), is_known=False) for least in (1100, 1230)]
    assert [(ride.speed_kmh, ride.alert) for ride in rides] == [(72, "none"), (72, "warning")]


def test_of_two_like_limits_it_is_the_later_that_may_still_lie_ahead():
    line = north({"A": 0, "B": 5000}, [(80, 80)])
    line.limits = [(1000, 2000, 40, "both"), (2100, 2300, 40, "both")]
    ride = fresh(image=image_with(line), stations="AB")
    assert put(ride, 2100, (833, 1056, 1306)).alert == "warning"


def test_running_back_is_remembered():
    assert put(fresh(), 900, position="coasting").memory() == (7, 900, 0)
    assert put(put(fresh(), 1000), 900).memory() == (7, 1000, 1)
    trip, after = Trip(1000), fresh()
    after.recall(trip.run(20, speed=-5).memory())  # found at 985 m
    after.update()
    assert (after.position, after.at_m, after.heading) == ("coasting", 900, "setting_back")
    assert [put(after, at_m).heading for at_m in (685, 684)] == ["setting_back", "against_route"]


def test_a_warning_ends_against_the_route():
    ride = fresh()
    assert put(ride, 1000, (3000, 3000, 3000)).alert == "warning"
    assert put(ride, 600, (3000, 3000, 3000)).alert == "none"


@pytest.mark.parametrize(
    ("at_m", "position", "alert"),
    [(2029, "tracking", "warning"), (2030, "tracking", "none"), (2029, "doubted", "none")],
)
def test_a_possible_speed_warns_while_the_limit_may_still_lie_ahead(at_m, position, alert):
    """From 30 to 47 km/h, and most likely 38, at the limit of 40 from km 2."""
    assert put(fresh(), at_m, (833, 1056, 1306), position=position).alert == alert


def test_a_warning_ends_10_s_after_the_last_fix():
    trip = Trip(10_000)
    assert trip.run(4, speed=25).alert == "warning"
    assert [trip.wait(seconds).alert for seconds in (10, 0.001)] == ["warning", "none"]


def test_a_doubt_is_remembered_whole():
    trip, after = Trip(10_000), fresh()
    trip.run(4)
    memory = trip.run(4, along_m=200).memory()
    after.recall(memory)
    assert after.locator.memory() == trip.ride.locator.memory()
