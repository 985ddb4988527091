"""When the receiver's speed counts, and when the places'. The train mostly runs at 10 m/s."""

import pytest

from brakecore.motion.speedometer import Speedometer

BY_THE_PLACES = (915, 1000, 1085)


def fed(steps, noise_dm=0):
    """Each step is a second: the decimetres moved, and the speed reported."""
    speedometer = Speedometer(noise_dm)
    speedometer.add(0, 0, steps[0][1])
    for moved_dm, reported in steps:
        speedometer.add(1000, moved_dm, reported)
    return speedometer


def wavering(count, cm_s=1000, by=1):
    """Its last is the lower."""
    return [(100, cm_s + by * (second % 2)) for second in range(count)][::-1]


def best(speedometer):
    return speedometer.speeds()[1]


def test_nothing_is_known_within_the_first_second():
    speedometer = Speedometer(0)
    speedometer.add(0, 0, 1000)
    speedometer.add(899, 90, 1000)
    assert (speedometer.speeds(), speedometer.is_known()) == ((0, 0, 0), False)
    speedometer.add(1, 0, 1000)
    assert (speedometer.pace.steps, best(speedometer)) == ([(900, 90)], 1000)


@pytest.mark.parametrize("sign", [1, -1])
def test_without_a_reported_speed_the_places_give_it(sign):
    assert fed([(100 * sign, None)] * 30).speeds() == BY_THE_PLACES


def test_it_is_known_after_four_steps_or_at_once_if_the_receiver_agrees():
    assert [fed([(100, None)] * steps).is_known() for steps in (3, 4)] == [False, True]
    assert fed([(100, 1000)]).is_known()


def test_the_most_is_within_60_cm_s_a_step_and_4_m_s_of_the_estimate():
    assert [fed([(100, None)] * n, 1600).speeds()[2] for n in (1, 6, 7)] == [1060, 1360, 1400]


def test_a_reported_speed_that_agrees_is_used_but_at_first_not_against_the_driver():
    assert fed(wavering(8, 1040)).speeds() == (1040, 1040, 1040)
    assert fed(wavering(7, 1040)).speeds() == (915, 1040, 1040)


@pytest.mark.parametrize("steps", [2, 9])
def test_one_that_is_rising_may_rise_further(steps):
    assert fed([*wavering(steps), (100, 1040)]).speeds()[1:] == (1040, 1100)


def test_a_speed_58_percent_too_high_is_never_used():
    assert fed(wavering(9, 1580)).speeds() == BY_THE_PLACES
    assert fed([*wavering(9), (100, 1580)]).speeds() == BY_THE_PLACES


def test_a_sudden_change_is_distrusted_at_once_and_for_20_steps():
    speedometer = fed(wavering(9, 1020))
    speedometer.add(200, 20, 1141)
    assert best(speedometer) == 1000
    after = [[*wavering(9, 800), *wavering(1 + steps, 1020)] for steps in (19, 20)]
    assert [best(fed(steps)) for steps in after] == [1000, 1020]


def test_it_is_not_used_once_two_fixes_lack_it():
    speedometer = fed([*wavering(9, 1020), (100, None)])
    assert best(speedometer) == 1020
    speedometer.add(0, 0, None)
    assert best(speedometer) == 1000


def test_a_first_fix_without_a_speed_does_no_harm():
    speedometer = Speedometer(0)
    speedometer.add(0, 0, None)
    speedometer.add(1000, 100, 1020)
    assert best(speedometer) == 1020


@pytest.mark.parametrize(
    ("moved_dm", "noise_dm", "miss_dm"),
    [(200, 0, 48), (199, 0, 47), (200, 10, 48 + 40 + 5), (200, 30, 48 + 120 + 11)],
)
def test_it_agrees_within_4_m_a_25th_and_the_noise(moved_dm, noise_dm, miss_dm):
    """Four times the noise, and for each step half of what may wander."""
    for sign in (1, -1):
        near, far = (10 * (moved_dm + sign * each) for each in (miss_dm, miss_dm + 1))
        assert best(fed([(moved_dm, near)], noise_dm)) == near
        assert best(fed([(-moved_dm, near)], noise_dm)) == near
        assert best(fed([(moved_dm, far)], noise_dm)) == 10 * moved_dm


def test_a_reported_stand_agrees_with_places_that_wander():
    assert best(fed([(10, 0)])) == 0


def test_it_must_agree_both_lately_and_over_the_last_20_steps():
    """48 dm may be missing in two steps, and 120 dm in twenty."""
    rising = [(100, 1160), (100, 1320), (100, 1320)]
    assert [best(fed([*wavering(18), *rising[:steps]])) for steps in (2, 3)] == [1320, 1000]
    assert [best(fed([(100, cm_s)] * 30)) for cm_s in (1060, 1070)] == [1060, 1000]


def test_smooth_places_are_held_against_its_last_two_steps():
    """They lack 49 dm, where 48 may be; the last three lack 49 too, where 52 may be."""
    assert best(fed([*wavering(16), (100, 920), (100, 1085), (100, 1250), (100, 1415)])) == 1000


def test_each_step_allows_for_more_wandering():
    """1.9 m of noise is left after two: 76 dm and twice 9.5, besides 40 and 16."""
    assert [best(fed([(200, cm_s)] * 2, 38)) for cm_s in (2755, 2760)] == [2755, 2000]


def test_a_stuck_speed_that_the_places_outrun_by_a_50th_may_be_as_high_as_theirs():
    assert fed([(100, 981)] * 9).speeds() == (981, 981, 981)
    assert fed([(100, 980)] * 9).speeds() == (980, 980, 1085)
    assert fed(wavering(9, 980)).speeds() == (980, 980, 980)


def test_the_places_must_outrun_it_by_their_noise_too():
    """Eight even steps leave 0.1 m of 0.9 m: 15 cm/s on the bounds, and 6 more."""
    assert [fed([(100, cm_s)] * 8, 9).speeds()[2] for cm_s in (960, 959)] == [960, 1100]


def test_a_speed_that_froze_is_not_used():
    frozen = wavering(10, 1020, by=10)
    assert [best(fed(frozen + [(100, 1020)] * steps)) for steps in (2, 3)] == [1020, 1000]


def test_a_steady_speed_is_used_until_the_places_deny_it():
    assert best(fed([(100, 1000)] * 9 + [(100 + 5 * n, 1000) for n in range(9)])) > 1300
