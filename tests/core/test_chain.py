"""Both sides of each threshold in a chain of fixes, with the speed given outright."""

from types import SimpleNamespace

import pytest

from brakecore.motion.chain import Chain, reach_dm
from brakecore.motion.nmea import Fix

_FIX = Fix(0, 0, 0, None)


def chain_of(velocities=(0, 0), age_ms=0, noise_dm=0, velocity=0):
    chain = Chain(3000, 0, 0, age_ms)
    chain.velocities = velocities
    chain.speedometer = SimpleNamespace(add=lambda *_: None)
    chain.pace = SimpleNamespace(
        velocity=velocity,
        last_velocity=velocity,
        velocities=velocities,
        noise_dm=lambda: noise_dm,
    )
    return chain


def add(chain, time_ms, at_dm=0, waited_ms=5000):
    chain.tick(waited_ms)
    chain.add(Fix(time_ms, 0, 0, None), 0, at_dm, 0)
    return chain


def test_a_new_chain_may_have_any_speed_and_is_fresh_from_its_first_fix():
    chain = Chain(3000, 0, 0, 0)
    assert (chain.velocities, chain.margin_dm) == ((-10_000, 10_000), 300)
    assert (chain.fixes, chain.lasted_ms, chain.still_ms, chain.is_fresh()) == (0, 0, 0, False)
    assert not chain.is_repeated_by(_FIX)
    assert (add(chain, 700).is_fresh(), chain.fixes, chain.lasted_ms) == (True, 1, 0)
    assert chain.velocities == (-10_000, 10_000)


def test_reach_counts_each_tenth_of_a_second_that_has_begun():
    assert [reach_dm(950, ms, 3000) for ms in (0, 1, 100, 101)] == [1, 11, 11, 21]
    assert reach_dm(-50, 60_100, 2985) == 3000 + 11_969 + 1  # 20 s to the top, and 40.1 s at it
    assert reach_dm(-50, 20_100, 2999) == 3000 + 29 + 1


def test_the_next_chain_s_speed_may_have_changed_since_the_place_last_did():
    chain = chain_of((100, 200), age_ms=600)
    chain.still_ms = 400
    assert chain.follow_on(0, 0).velocities == (100 - 150, 200 + 150)
    chain.tick(100_000)
    assert chain.follow_on(0, 0).velocities == (-10_000, 10_000)


def test_the_interval_holds_the_fix_s_own_place_with_its_margin():
    """A late sentence adds 0.4 s: at 10.5 m/s and gaining, that is 4.32 m."""
    assert chain_of((-1000, -1000)).interval_dm() == (-344, 300)
    assert chain_of((110, 1000)).interval_dm() == (-300, 344)


def test_a_late_fix_is_expected_where_the_train_was_then():
    assert chain_of(age_ms=1000, velocity=1000).expected_dm(400) == 60


@pytest.mark.parametrize(("noise_dm", "step_dm"), [(0, 200), (10, 220), (51, 300)])
def test_a_fix_may_be_20_m_and_twice_the_noise_out_of_reach_but_not_over_30(noise_dm, step_dm):
    chain = chain_of((1000, 1000), age_ms=500, noise_dm=noise_dm)
    places_dm = (-step_dm - 2, -step_dm - 1, step_dm + 1, step_dm + 2)
    assert [chain.admits(at_dm, 500) for at_dm in places_dm] == [False, True, True, False]


@pytest.mark.parametrize(("velocity", "is_stale"), [(210, False), (211, True), (-211, True)])
def test_the_same_place_is_stale_above_2_5_m_s_less_the_noise(velocity, is_stale):
    assert add(chain_of(noise_dm=10, velocity=velocity), 0).is_repeated_by(_FIX) == is_stale


def test_time_passes_midnight_and_runs_no_more_than_2_s_ahead():
    assert add(add(chain_of(), 86_399_500), 500).lasted_ms == 1000
    assert add(add(chain_of(), 0), 60_000, waited_ms=1000).lasted_ms == 3000


@pytest.mark.parametrize(
    ("gaps_ms", "is_slow"), [((1501, 1501), True), ((1500, 1501), False), ((1501, 1500), False)]
)
def test_a_receiver_is_slow_after_two_gaps_of_over_1_5_s(gaps_ms, is_slow):
    chain = add(add(add(chain_of(), 0), gaps_ms[0]), sum(gaps_ms))
    chain.tick(2000)
    assert chain.is_fresh() == is_slow


@pytest.mark.parametrize(
    ("noise_dm", "velocities", "at_dm"), [(29, (0, 0), 220), (30, (0, 0), 210), (30, None, 220)]
)
def test_from_3_m_of_noise_a_fix_meets_the_expected_place_halfway(noise_dm, velocities, at_dm):
    chain = add(chain_of(velocities, noise_dm=noise_dm, velocity=1000), 0)
    chain.at_dm = 100
    assert add(chain, 1000, 220).at_dm == at_dm


def test_it_counts_how_long_the_place_has_been_the_very_same():
    chain = add(chain_of(), 0)
    stills_ms = [add(chain, 1000 * n, at_dm).still_ms for n, at_dm in enumerate((0, 0, 0, 1))]
    assert stills_ms == [0, 1000, 2000, 0]


def test_its_counts_are_bounded():
    chain = chain_of()
    for minute in range(102):
        add(chain, minute * 60_000, waited_ms=60_000)
    chain.tick(4_000_000)
    assert (chain.fixes, {chain.age_ms, chain.lasted_ms, chain.still_ms}) == (100, {3_000_000})
