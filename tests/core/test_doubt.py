"""How long a leap along the track stays in doubt, and what it adds to the interval."""

import pytest

from brakecore.motion.doubt import Doubt


def after(*leaps):
    doubt = Doubt()
    for leap in leaps:
        doubt.add(*leap)
    return doubt


@pytest.mark.parametrize(
    ("believed_ms", "lasts_ms"), [(0, 60_000), (3_000, 90_000), (3_000_000, 900_000)]
)
def test_it_lasts_30_times_as_long_as_the_belief_from_one_to_fifteen_minutes(believed_ms, lasts_ms):
    doubt = after((500, 20, believed_ms))
    doubt.outlast(lasts_ms - 1)
    assert doubt.memory() == (500, 20, 1)
    doubt.outlast(1)
    assert doubt.memory() == Doubt().memory() == (0, 0, 0)


def test_leaps_add_up_and_never_shorten_it():
    assert after((100, 20, 10_000), (50, 30, 0)).memory() == (150, 50, 300_000)
    assert after((100, 900_000, 0), (50, 900_000, 0)).memory()[1] == 1_000_000


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize(
    ("first_dm", "back_dm", "left_dm"), [(800, 420, 0), (800, 419, 381), (800, -10, 810), (9, 1, 0)]
)
def test_a_leap_back_may_miss_by_25_m_the_spreads_and_an_eighth(sign, first_dm, back_dm, left_dm):
    assert after((sign * first_dm, 10, 0), (-sign * back_dm, 20, 0)).leap_dm == sign * left_dm


def test_the_train_is_lost_from_50_m():
    lost = [Doubt(leap_dm).loses_the_train() for leap_dm in (-500, -499, 499, 500)]
    assert lost == [True, False, False, True]


def test_the_interval_reaches_to_where_the_fixes_came_from():
    widened = [Doubt(leap_dm, 20).widen(0, 100) for leap_dm in (500, -500, 5)]
    assert widened == [(-520, 100), (0, 620), (-25, 115)]
