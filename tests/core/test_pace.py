"""Both sides of each threshold in the velocity from the places. It is mostly 10 m/s."""

import pytest

from brakecore.motion.pace import Pace


def fed(moves_dm, noise_dm=0, ms=1000):
    pace = Pace(noise_dm)
    for moved_dm in moves_dm:
        pace.add(ms, moved_dm)
    return pace


def held(moves_dm, noise_dm, ms=1000):
    """With the noise given outright. Gives it, and the number of steps in its last average."""
    pace = Pace(0)
    pace.noise_dm = lambda: noise_dm
    return pace, [pace.add(ms, moved_dm) for moved_dm in moves_dm][-1]


def test_nothing_is_known_before_a_step():
    pace = Pace(0)
    assert (pace.velocity, pace.last_velocity, pace.velocities) == (0, 0, None)
    assert (Pace(160).noise_dm(), fed([1000]).last_velocity) == (160, 10_000)


@pytest.mark.parametrize("sign", [1, -1])
def test_steady_places_give_the_velocity_within_85_cm_s(sign):
    pace = fed([100 * sign] * 30)
    assert (pace.velocity, pace.velocities) == (1000 * sign, (1000 * sign - 85, 1000 * sign + 85))
    assert pace.steps == [(1000, 100 * sign)] * 20


@pytest.mark.parametrize("gain_dm", [10, -10])
def test_the_bounds_hold_a_train_that_gains_or_loses_1_m_s2(gain_dm):
    least, most = fed([200 + gain_dm * second for second in range(12)]).velocities
    assert least <= 10 * (200 + gain_dm * 11.5) <= most


@pytest.mark.parametrize(
    ("noise_dm", "ms", "count"),
    [
        *((0, 1000, 1), (1, 1000, 2), (9, 1000, 2), (10, 1000, 3), (63, 1000, 8), (99, 1000, 9)),
        *((99, 1500, 9), (99, 1501, 6), (0, 2000, 1)),
    ],
)
def test_each_90_cm_of_noise_adds_a_step_up_to_9_or_6_long_ones(noise_dm, ms, count):
    assert held([100] * 20, noise_dm, ms)[1] == count


@pytest.mark.parametrize(
    ("noise_dm", "count", "root"),
    [
        (9, 2, 1.4),
        (18, 3, 1.7),
        (21, 4, 2),
        (28, 5, 2.2),
        (37, 6, 2.4),
        (46, 7, 2.6),
        (55, 8, 2.8),
        (200, 9, 3),
    ],
)
def test_noise_widens_the_bounds_and_the_first_2_2_m_average_out_slowly(noise_dm, count, root):
    slack = 85 + int(14 * min(noise_dm, 22) / root + 1e-9) + 10 * noise_dm // count
    assert held([100] * 20, noise_dm)[0].velocities == (1000 - slack, 1000 + slack)


@pytest.mark.parametrize(
    ("steps", "noise_dm", "ms", "slack"),
    [
        (1, 20, 7000, 85 + 280 + 200 + 100),
        (4, 10, 1000, 85 + 82 + 33 + 42),
        (5, 20, 1000, 85 + 140 + 50 + 57),
        (6, 20, 1000, 85 + 140 + 50),
    ],
)
def test_until_a_trend_is_known_each_second_of_the_average_adds_14_cm_s(steps, noise_dm, ms, slack):
    assert held([ms // 10] * steps, noise_dm, ms)[0].velocities == (1000 - slack, 1000 + slack)


def test_the_trend_moves_one_bound_and_a_third_as_much_the_estimate():
    """The last two pairs are 120 cm/s apart, and 0.1 m of noise makes the slack 100."""
    gaining, losing = (held(moves, 1)[0] for moves in ((9, 94, 100, 106, 112), (112, 106, 100, 94)))
    assert (gaining.velocity, gaining.velocities) == (1090 + 20, (990, 1090 + 60 + 100))
    assert (losing.velocity, losing.velocities) == (970 - 20, (970 - 60 - 100, 1070))


def test_the_middle_steps_weigh_most():
    assert held([100, 110, 100], 10)[0].velocity == 1040  # 3, 4 and 3


@pytest.mark.parametrize(
    ("noise_dm", "before", "changed", "more_dm", "counts"),
    [(20, 2, 2, 56, [4, 3]), (72, 5, 4, 83, [9, 5])],
)
def test_an_average_is_halved_if_its_last_half_differs(noise_dm, before, changed, more_dm, counts):
    """By over 30 cm/s, and 2.5 times the noise over the half's steps: 280 and 480 cm/s.

    The steps before the change have a half of the weight, and 95 parts of 165.
    """
    for sign in (1, -1):
        moves = [[100] * before + [100 + sign * (more_dm + each)] * changed for each in (0, 1)]
        assert [held(each, noise_dm)[1] for each in moves] == counts


def test_an_average_of_three_is_never_halved():
    assert held([100, 100, 200], 10)[1] == 3


def test_noise_is_the_change_from_step_to_step_and_a_steady_gain_is_none():
    assert fed([160, 40] * 20, 120).noise_dm() == 120
    assert fed([100, 140]).noise_dm() == 20  # the first guess counts as one step
    assert fed([100, 140, 180, 220]).noise_dm() == 9  # 10, rounded down on the way


def test_more_noise_counts_for_an_eighth_and_less_for_a_sixteenth():
    assert fed([840] * 20 + [1000]).noise_dm() == 160 // 8
    assert fed([420, 100] * 10 + [100], 320).noise_dm() == 320 - 320 // 16


@pytest.mark.parametrize(
    ("ms", "noise_dm", "most_dm"), [(1000, 0, 30), (2000, 0, 100), (1000, 4, 50)]
)
def test_a_step_that_no_train_makes_counts_as_the_expected_one(ms, noise_dm, most_dm):
    """It is over 1 m/s, 2 m/s² and five times the noise out."""
    usual_dm = ms // 10
    for sign in (1, -1):
        moves_dm = [usual_dm + sign * each for each in (most_dm, most_dm + 1)]
        counted = [held([usual_dm] * 5 + [each], noise_dm, ms)[0].steps[-1] for each in moves_dm]
        assert counted == [(ms, moves_dm[0]), (ms, usual_dm)]


def test_any_step_counts_at_first_or_once_the_next_is_like_it():
    assert fed([100] * 4 + [300]).steps[-1][1] == 300
    pace = held([100] * 5 + [300, 300], 0)[0]
    assert ([step[1] for step in pace.steps[-2:]], pace.last_velocity) == ([100, 300], 3000)
    assert held([100] * 5 + [300, 110], 0)[0].steps[-1][1] == 110
