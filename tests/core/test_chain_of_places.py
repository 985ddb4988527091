"""How far a train can get, and a chain that works its speed out from the places."""

import pytest

from brakecore.motion.chain import Chain, reach_dm
from tests.core.straight import fix_at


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
    assert chain.interval_dm() == (700, 1347)  # 0.4 s at 11.35 m/s, gaining 1.5 m/s²
    chain.tick(1000)
    assert chain.interval_dm() == (775, 1474)  # 1.4 s: 10.6 m × 1 / 1.4, and 17.4 m
    assert chain.expected_dm() == 1100
    assert [chain.admits(at_dm, 0) for at_dm in (877, 878, 1322, 1323)] == [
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
