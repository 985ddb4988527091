"""The speed from the places and from the receiver, and how far a train can get."""

import pytest

from brakecore.motion.chain import Chain, reach_dm
from brakecore.motion.speedometer import Speedometer
from tests.core.straight import fix_at


def fed(steps, noise_dm=0):
    """Each step is a second: the decimetres moved, and the speed reported."""
    speedometer = Speedometer(noise_dm)
    speedometer.add(0, 0, steps[0][1])
    for moved_dm, reported in steps:
        speedometer.add(1000, moved_dm, reported)
    return speedometer


def wavering(count, cm_s=1000, moved_dm=100):
    return [(moved_dm, cm_s + second % 2) for second in range(count)]


def test_nothing_is_known_within_the_first_second():
    speedometer = Speedometer(0)
    speedometer.add(899, 90, None)
    assert (speedometer.velocities, speedometer.speeds()) == (None, (0, 0, 0))
    speedometer.add(1, 0, None)
    assert speedometer.velocity == 1000


@pytest.mark.parametrize("sign", [1, -1])
def test_steady_places_give_the_speed_within_30_cm_s(sign):
    speedometer = fed([(100 * sign, None)] * 30)
    assert speedometer.speeds() == (970, 1000, 1030)
    assert speedometer.velocities == (1000 * sign - 30, 1000 * sign + 30)


def test_scatter_widens_the_bounds():
    """Places that are 3 m ahead and behind by turns change each step by 12 m."""
    speedometer = fed([(160, None), (40, None)] * 20, noise_dm=120)
    assert speedometer.noise_dm() == 120
    assert speedometer.speeds() == (1000 - 294, 1000, 1000 + 294)  # 30 + 22 × 120 / 10


def test_the_bounds_hold_a_train_that_gains_or_loses_speed():
    for gain in (10, -10):  # 1 m/s²
        least, _, most = fed([(200 + gain * second, None) for second in range(12)]).speeds()
        assert least <= 10 * (200 + gain * 11.5) <= most


def test_a_reported_speed_that_agrees_is_used_but_at_first_not_against_the_driver():
    assert fed(wavering(8, 1040)).speeds() == (1041, 1041, 1041)
    assert fed(wavering(7, 1040)).speeds() == (970, 1040, 1040)


def test_a_speed_58_percent_too_high_is_never_used():
    assert fed(wavering(9, 1580)).speeds() == (970, 1000, 1030)
    assert fed([*wavering(9), (100, 1580)]).speeds() == (970, 1000, 1030)


def test_an_exactly_constant_speed_is_used_until_the_places_deny_it():
    assert fed([(100, 1010)] * 9).speeds() == (1010, 1010, 1010)
    assert fed([(100, 950)] * 9).speeds() == (950, 950, 985)
    assert fed([(100, 1000)] * 9 + [(100 + 5 * n, 1000) for n in range(9)]).speeds()[1] > 1300


def test_reach():
    """With 0.5 m/s of slack and 1.5 m/s², to the top speed, and rounded up."""
    assert reach_dm(950, 2000, 3000) == 200 + 30 + 1
    assert reach_dm(-1050, 2000, 3000) == -200 + 30 + 1
    assert reach_dm(-50, 60_000, 2985) == 3000 + 11_940 + 1  # 20 s to the top, and 40 s at it
    assert reach_dm(3950, 100_000, 3000) == pytest.approx(50_000 - 333, abs=2)  # a quarter more


def chain_after(places_m, speed=None, off_dm=0, period_s=1):
    chain = Chain(3000, 0, places_m[0] * 10, 0)
    for index, at_m in enumerate(places_m):
        chain.tick(period_s * 1000)
        chain.add(fix_at(at_m, 0, index * period_s, speed), off_dm, at_m * 10, 0)
    return chain


def test_the_interval_is_30_m_each_way_and_what_a_late_sentence_adds():
    chain = chain_after(range(0, 101, 10))
    assert chain.interval_dm() == (700, 1345)  # 0.4 s at 10.8 m/s, gaining 1.5 m/s²
    chain.tick(1000)
    assert chain.interval_dm() == (781, 1466)  # 1.4 s: 11.4 m × 1 / 1.4, and 16.6 m
    assert chain.expected_dm() == 1100
    assert [chain.admits(at_dm, 0) for at_dm in (883, 884, 1316, 1317)] == [
        False,
        True,
        True,
        False,
    ]


def test_a_fix_far_from_the_track_is_less_sure_along_it():
    assert [chain_after([0], off_dm=off).margin_dm for off in (170, 171, 300)] == [300, 302, 560]


def test_a_slow_receiver_s_fix_is_fresh_for_longer():
    for period_s, fresh_ms in ((1, 1500), (2, 2500)):
        chain = chain_after([0, 10, 20], period_s=period_s)
        chain.tick(fresh_ms)
        assert chain.is_fresh()
        chain.tick(1)
        assert not chain.is_fresh()


def test_scattered_fixes_count_for_half():
    places_m = [10 * second + 3 * (-1) ** second for second in range(41)]
    assert chain_after(places_m).at_dm == pytest.approx(4010, abs=2)  # a third of the 3 m is left


@pytest.mark.parametrize(
    ("step_m", "before", "now", "is_stale"),
    [
        (3, None, None, True),
        (2, None, None, False),
        (0, 0, 1.51, True),
        (0, 0, 1.5, False),
        (0, 0.16, 0.16, True),
        (0, 0.15, 0.15, False),
    ],
)
def test_the_very_same_place_is_stale_unless_the_train_may_stand(step_m, before, now, is_stale):
    chain = chain_after([step_m * second for second in range(5)], before)
    assert chain.is_repeated_by(fix_at(4 * step_m, 0, 5, now)) == is_stale
    assert not chain.is_repeated_by(fix_at(4 * step_m, 1, 5, now))
    assert not chain.is_repeated_by(fix_at(4 * step_m + 1, 0, 5, now))
