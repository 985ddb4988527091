"""Both sides of each threshold in the speedometer. The train mostly runs at 10 m/s."""

import pytest

from brakecore.motion.speedometer import Speedometer
from tests.core.test_speedometer import fed, wavering


def best(speedometer):
    return speedometer.speeds()[1]


@pytest.mark.parametrize(
    ("steps", "noise_dm", "slack"),
    [(1, 0, 30 + 30), (2, 0, 30 + 60), (3, 0, 30), (4, 24, 30 + 22 * 6 // 3 + 90), (4, 21, 85)],
)
def test_until_a_trend_is_known_each_step_of_the_average_adds_30_cm_s(steps, noise_dm, slack):
    """Four even steps leave a quarter of the noise, and 0.6 m of it average a third step."""
    speedometer = fed([(100, None)] * steps, noise_dm)
    assert (speedometer.velocity, speedometer.velocities) == (1000, (1000 - slack, 1000 + slack))


def test_the_trend_moves_one_bound_and_half_as_much_the_estimate():
    """The two halves are 40 cm/s apart, and 0.1 m of noise makes the slack 41."""
    steps = [(moved_dm, None) for moved_dm in (100, 102, 104, 106)]
    assert fed(steps).speeds() == (1050 - 41, 1050 + 20, 1050 + 40 + 41)
    assert fed(steps[::-1]).speeds() == (1010 - 40 - 41, 1010 - 20, 1010 + 41)


def test_the_most_is_within_60_cm_s_a_step_and_4_m_s_of_the_estimate():
    assert [fed([(100, None)] * n, 1600).speeds()[2] for n in (1, 6, 7)] == [1060, 1360, 1400]


def test_a_reported_speed_is_not_used_before_the_first_step_or_once_it_is_missing():
    speedometer = Speedometer(0)
    speedometer.add(0, 0, 500)
    assert speedometer.speeds() == (0, 0, 0)
    for elapsed_ms in (0, 200):
        speedometer = fed(wavering(9, 1020))
        speedometer.add(elapsed_ms, elapsed_ms // 10, None)
        assert best(speedometer) == 1000


def test_a_reported_speed_may_change_by_2_7_m_s_in_a_second():
    steady = [(100, 1000)] * 3
    assert [best(fed([*steady, (100, now)])) for now in (1270, 1271)] == [1270, 1000]
    speedometer = fed(steady)
    speedometer.add(200, 20, 1151)
    assert best(speedometer) == 1000


@pytest.mark.parametrize(
    ("moved_dm", "noise_dm", "miss_dm"), [(100, 0, 44), (99, 0, 43), (100, 10, 44 + 45)]
)
def test_it_agrees_within_4_m_a_25th_and_the_noise(moved_dm, noise_dm, miss_dm):
    for sign in (1, -1):
        near, far = (10 * (moved_dm + sign * each) for each in (miss_dm, miss_dm + 1))
        assert best(fed([(moved_dm, near)], noise_dm)) == near
        assert best(fed([(-moved_dm, near)], noise_dm)) == near
        assert best(fed([(moved_dm, far)], noise_dm)) == 10 * moved_dm


def test_a_reported_stand_agrees_with_places_that_wander():
    assert best(fed([(10, 0)])) == 0


def test_it_must_agree_both_lately_and_over_the_last_20_steps():
    assert best(fed([*wavering(18), (100, 1260), (100, 1520)])) == 1000
    assert best(fed(wavering(20, 1100))) == 1000
    # The first step with a speed has none at its start.
    assert [best(fed([(100, None)] + [(100, 1010)] * n)) for n in (20, 21)] == [1000, 1010]


def constant(reported, last_ms):
    """Its places give 9.1 to 10.9 m/s."""
    speedometer = Speedometer(0)
    for elapsed_ms in (0, 900, 900, last_ms):
        speedometer.add(elapsed_ms, elapsed_ms // 10, reported)
    return speedometer


@pytest.mark.parametrize(
    ("reported", "used"), [(759, 1000), (760, 760), (1240, 1240), (1241, 1000)]
)
def test_after_2_s_unchanged_it_must_be_within_1_5_m_s_of_the_bounds(reported, used):
    assert [best(constant(reported, last_ms)) for last_ms in (199, 200)] == [reported, used]


def test_the_trend_looks_back_only_as_far_again_as_the_average():
    assert fed([(dm, None) for dm in (104, 104, 104, 106, 108, 110)]).velocity == 1090 + 20


def test_a_step_counts_for_a_sixteenth_of_the_noise():
    speedometer = fed([(840, None)] * 20 + [(1000, None)])
    assert (speedometer.noise_dm(), speedometer.last_velocity) == (160 // 16, 10_000)
