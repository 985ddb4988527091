"""What a ride shows, and when it alerts."""

import pytest

from brakecore.motion.alerts import Alerts
from brakecore.motion.braking import Braking
from tests.core.straight import Trip
from tests.rides.railway import train_of


def test_before_the_train_is_found_a_fix_gives_a_speed_but_no_section():
    trip = Trip(2100)
    assert trip.wait(1).decision is None
    ride = trip.run(1)
    assert (ride.position, ride.index, ride.decision.allowed_kmh) == ("none", -1, 40)


@pytest.mark.parametrize(
    ("train", "first_m", "last_m"),
    [({}, 1970, 2330), ({"is_led": False}, 1870, 2330), ({"length_m": None}, 1970, 3130)],
)
def test_a_limit_holds_while_any_part_of_the_train_may_be_in_it(train, first_m, last_m):
    """The front may be 35 m on, and the rear 30 m back. An unknown length counts as 900 m."""
    trip = Trip(1700, **train)
    within = [trip.at_m for _ in range(150) if trip.run(1).decision.allowed_kmh == 40]
    assert within == list(range(first_m, last_m + 1, 10))


def test_it_gives_the_speed_the_place_and_the_next_lower_limit():
    ride = Trip(1000).run(10)
    assert (ride.speed_kmh, ride.is_moving, ride.at_m, ride.index) == (36, True, 1100, 0)
    assert (ride.next_kmh, ride.next_m) == (40, 900)
    assert Trip(1000, is_led=False).run(10).next_m == 800
    assert Trip(6000).run(10).next_kmh is None


def test_the_section_changes_30_m_beyond_the_station():
    trip = Trip(4930)
    assert [trip.run(fixes).index for fixes in (10, 1)] == [0, 1]


def test_the_speed_does_not_rise_while_coasting():
    trip = Trip(2230)
    assert trip.run(10).decision.allowed_kmh == 40
    assert [trip.wait(2, speed=10).decision.allowed_kmh for _ in range(9)] == [40] * 9


def test_wander_at_a_stand_is_no_movement():
    ride = Trip(1000).run(20, speed=0.1, reported=1.3)
    assert (ride.is_moving, ride.heading, ride.alert) == (False, "", "none")


def test_setting_back_takes_the_other_direction_s_limits_and_far_back_there_is_no_speed():
    trip = Trip(3100)
    ride = trip.run(5, speed=-5)
    assert (ride.heading, ride.decision.allowed_kmh, ride.next_kmh) == ("setting_back", 20, None)
    assert trip.run(58, speed=-5).heading == "setting_back"  # 300 m from where it was found
    trip.run(1, speed=-5)
    assert (ride.heading, ride.decision.allowed_kmh, ride.alert) == ("against_route", None, "none")
    assert trip.run(12, speed=5).heading == ""


def test_creeping_back_is_said_after_50_m():
    trip = Trip(1000)
    assert [trip.run(fixes, speed=-1).heading for fixes in (53, 1)] == ["", "setting_back"]


def test_approach_and_warning_come_by_the_model():
    """From 20 m/s to 47.5 km/h at 0.520 - 0.096 m/s² is 266 m, and 8.6 s are 173 m more.

    The front may be 39 m on, so the warning is due at 1522 m, and the approach 220 m before.
    """
    trip, firsts = Trip(1010), {}
    for _ in range(30):
        firsts.setdefault(trip.run(1, speed=20, reported=20).alert, trip.at_m)
    assert firsts == {"none": 1030, "approach": 1310, "warning": 1530}
    assert trip.wait(10).alert == "warning"


def alerts():
    """A train with vacuum brakes is warned 300 m before a limit."""
    return Alerts(Braking(train_of(mode="vacuum"), 300))


def judged(unit, kmh, allowed_kmh=80, ahead=()):
    speeds = kmh if isinstance(kmh, tuple) else (kmh,) * 3
    unit.judge(tuple(round(each / 0.036) for each in speeds), allowed_kmh, list(ahead))
    return unit.alert


def test_at_a_steady_limit_a_warning_starts_4_above_and_both_clear_at_it():
    unit = alerts()
    assert [judged(unit, kmh)[0] for kmh in (80, 81, 83, 84, 81, 80, 81)] == list("noowwno")


def test_an_unsure_speed_ends_a_warning_when_its_most_is_within_6_of_the_limit():
    unit = alerts()
    assert [judged(unit, kmh)[0] for kmh in (90, (70, 78, 87), (70, 78, 86))] == list("wwn")


def test_a_warning_ends_when_its_limit_does():
    unit = alerts()
    assert [judged(unit, 50, allowed) for allowed in (40, 80)] == ["warning", "none"]


@pytest.mark.parametrize(
    ("kmh", "distance_m", "alert"),
    [
        (72, 521, "none"),
        (72, 520, "approach"),  # 11 s at 20 m/s
        (72, 301, "approach"),
        (72, 300, "warning"),
        (44, 10, "warning"),
        (43, 10, "approach"),
        (41, 10, "approach"),
        (40, 10, "none"),
        ((30, 38, 46), 10, "approach"),
        ((30, 38, 47), 10, "warning"),
    ],
)
def test_before_a_limit_of_40(kmh, distance_m, alert):
    assert judged(alerts(), kmh, ahead=[(distance_m, 40, 0)]) == alert


def test_within_a_limit_an_unsure_speed_counts_a_quarter_of_the_way_to_its_least():
    assert [judged(alerts(), (low, 86, 99))[0] for low in (62, 66, 74, 78)] == list("noow")


def test_without_fixes_a_warning_lasts_10_s_and_no_new_one_is_given():
    unit, near = alerts(), [(100, 40, 0)]
    judged(unit, 72, ahead=near)
    for age_ms, ahead, alert in (
        (10_000, [], "warning"),
        (10_001, near, "approach"),
        (0, [], "none"),
    ):
        unit.coast(age_ms, ahead)
        assert unit.alert == alert


def test_a_warning_for_two_limits_lasts_down_to_the_lower_while_that_lies_ahead():
    unit, far = alerts(), [(5000, 40, 100)]
    judged(unit, 72, ahead=[(100, 60, 0), (200, 40, 0)])
    assert [judged(unit, kmh, ahead=far) for kmh in (41, 40)] == ["warning", "none"]


def test_a_train_whose_speed_was_never_known_approaches_nothing():
    unit = alerts()
    unit.coast(0, [(10, 0, 0)])
    assert unit.alert == "none"
