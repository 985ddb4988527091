"""Both sides of each threshold in the receiver's own speed."""

import pytest

from brakecore.motion.report import Report


def after(speeds):
    """One a second."""
    report = Report()
    for second, speed in enumerate(speeds):
        report.add(1000 if second else 0, speed)
        if second:
            report.step(is_first=second == 1)
    return report


def test_the_distance_is_that_of_the_mean_speed():
    assert after([1000]).add(500, 1100) == 5250
    assert after([1000]).add(0, 1000) == 0


@pytest.mark.parametrize(
    ("before", "elapsed_ms", "lowest", "highest"),
    [(1000, 1000, 730, 1165), (1000, 200, 850, 1120), (1000, 2000, 580, 1315)],
)
def test_it_may_fall_by_1_5_m_s2_and_its_noise_and_rise_by_less(
    before, elapsed_ms, lowest, highest
):
    speeds = (lowest - 1, lowest, highest, highest + 1)
    sudden = [after([before]).add(elapsed_ms, speed) is None for speed in speeds]
    assert sudden == [True, False, False, True]


def test_it_may_wander_at_will_below_2_m_s():
    assert [after([0]).add(100, speed) for speed in (200, 201)] == [100, None]
    assert [after([speed]).add(100, 0) for speed in (200, 201)] == [100, None]


def test_one_fix_may_lack_it_and_the_first_but_not_two():
    assert after([1000]).add(1000, None) == 10_000
    assert after([None]).add(1000, 1000) == 10_000
    assert after([1000, None]).add(1000, None) is None
    assert after([None, None]).add(1000, 1000) is None
    assert (Report().speed, Report().add(0, None), Report().gain) == (None, None, 0)


def test_a_receiver_has_begun_with_its_second_fix_however_soon():
    report = after([None])
    report.add(1, None)
    report.add(0, None)
    assert report.add(1000, 1000) is None


@pytest.mark.parametrize(("now", "gain"), [(900, 0), (1000, 0), (1100, 150), (1120, 170)])
def test_it_may_gain_half_as_much_again_as_in_the_last_step_up_to_1_7_m_s(now, gain):
    assert after([1000, 1000, now]).gain == gain
    assert after([1000, now]).gain == 0


def test_it_is_stuck_after_2_s_unchanged():
    for elapsed_ms, is_stuck in ((1999, False), (2000, True)):
        for report in (after([1000]), after([900, 900, 900, 1000])):
            report.add(elapsed_ms, 1000)
            assert report.is_stuck() == is_stuck


def wavering(steps, by=10, base=1000):
    """The first step has no change and the second no bend before it, so all but two bend back."""
    return [base + by * (second % 2) for second in range(steps + 1)][::-1]


def freezes(speeds, for_ms=3000):
    report = after(speeds)
    report.add(for_ms, speeds[-1])
    return report.is_frozen()


def test_a_speed_that_wavered_four_times_has_frozen_after_3_s():
    assert [freezes(wavering(steps)) for steps in (5, 6)] == [False, True]
    assert [freezes(wavering(6), ms) for ms in (2999, 3000, 60_000)] == [False, True, True]
    assert freezes(wavering(6) + [1000] * 30)


def test_rounding_is_no_wavering_and_a_stand_is_no_freeze():
    assert [freezes(wavering(9, by)) for by in (1, 2)] == [False, True]
    assert [freezes(wavering(9, base=base)) for base in (0, 1)] == [False, True]


def test_five_steps_of_smooth_change_undo_any_wavering():
    """The first of them still bends back."""
    smooth = [1000 + 20 * second for second in range(1, 7)]
    assert [freezes(wavering(30) + smooth[:steps]) for steps in (5, 6)] == [True, False]


def test_smooth_change_is_not_held_against_later_wavering():
    """The turn from it to the first of them bends back from no bend."""
    smooth = [600 + 20 * second for second in range(20)]
    assert [freezes(smooth + [1000, 980] * 2 + tail) for tail in ([1000], [1000, 980])] == [
        False,
        True,
    ]
