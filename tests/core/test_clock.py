"""The age of a fix, from its own time and the unit's."""

import pytest

from brakecore.motion.clock import FixClock

DAY_MS = 24 * 3_600_000


def ages(*arrivals):
    """Each is the unit's time and the fix's."""
    clock, before_ms, found = FixClock(), 0, []
    for now_ms, time_ms in arrivals:
        clock.tick((now_ms - before_ms) // 2)
        clock.tick((now_ms - before_ms + 1) // 2)
        found.append(clock.age_ms(time_ms))
        before_ms = now_ms
    return found


@pytest.mark.parametrize("step_ms", [100, 1_000, 50_000])
@pytest.mark.parametrize("pace", [0.98, 1, 1.02])
def test_punctual_fixes_are_fresh_through_midnight_though_the_clocks_drift(step_ms, pace):
    times_ms = range(0, 100 * step_ms, step_ms)
    arrivals = [(round(each * pace), (each - 50 * step_ms) % DAY_MS) for each in times_ms]
    assert ages(*arrivals) == [0] * 100


def test_a_repeated_fix_has_no_age_and_the_next_new_one_is_fresh():
    repeats = [(second * 1_000, 0) for second in range(10)]
    assert ages(*repeats, (10_000, 10_000)) == [0, *[None] * 9, 0]


@pytest.mark.parametrize("time_ms", [4_999, 8_001, 3_600_000])
def test_a_time_that_goes_back_or_leaps_is_believed_only_from_the_next_fix_on(time_ms):
    assert ages((0, 5_000), (1_000, time_ms), (2_000, time_ms + 1_000)) == [0, None, 0]


def test_a_fix_may_be_two_seconds_early():
    assert ages((0, DAY_MS - 1_000), (1_000, 2_000)) == [0, 0]
    assert ages((0, 5_000), (1_000, 8_000)) == [0, 0]


def test_fixes_that_waited_in_a_buffer_are_as_old_as_they_are():
    """Less a twentieth of the time that they span, which is allowed for drift."""
    backlog = [(50_000, time_ms) for time_ms in (1_000, 2_000, 50_000)]
    assert ages((0, 0), *backlog) == [0, 49_000 - 50, 48_000 - 100, 0]


def test_a_delay_that_lasts_is_forgotten_slowly():
    late = [(second * 1_000 + 3_000, second * 1_000) for second in range(1, 62)]
    assert ages((0, 0), *late) == [0, *range(2_950, -1, -50), 0]


def test_its_figures_are_bounded():
    assert ages((0, 0), (100_000, 1_000)) == [0, 60_000]
    clock = FixClock()
    for _ in range(20):
        clock.tick(DAY_MS)
    assert max(each or 0 for each in vars(clock).values()) < 2**30
