"""Both sides of each threshold in the locator, on a course where a fix states its own place."""

import pytest

from brakecore.motion.locator import Locator
from brakecore.motion.nmea import Fix


class Rig:
    """The course, of 30 km, and a train that starts at km 10. Places are in decimetres."""

    length_m = 30_000

    def __init__(self):
        self.locator = Locator(self, 3000)
        self.at_dm, self.time_ms, self.searched = 100_000, 0, []

    def locate(self, fix, low_m, high_m):
        self.searched.append((low_m, high_m))
        return (fix.longitude, fix.latitude) if low_m * 10 <= fix.latitude <= high_m * 10 else None

    def run(self, fixes, step_dm=100, off_dm=0, gap_ms=1000, age_ms=0, speed=None):
        for _ in range(fixes):
            self.at_dm, self.time_ms = self.at_dm + step_dm, self.time_ms + gap_ms
            self.locator.tick(gap_ms)
            self.locator.take(Fix(self.time_ms, self.at_dm, off_dm, speed), age_ms)
            self.locator.interval_dm()
        return self

    def has_fix(self):
        return self.locator.has_fix()

    def doubt(self):
        return self.locator.memory()[8:10]


def recalled(interval=(100_000, 100_000), at_dm=100_000, doubt=(0, 0, 0)):
    """At 9.5 m/s."""
    rig = Rig()
    rig.locator.recall((at_dm, 0, 300, 0, 950, 950, *interval, *doubt))
    return rig


def test_it_remembers_what_it_recalls():
    locator, memory = Rig().locator, tuple(range(1, 12))
    assert locator.memory() == ()
    locator.recall(memory)
    assert locator.memory() == memory


def test_belief_is_timed_while_the_fix_is_fresh():
    locator = Rig().run(3).locator
    locator.tick(1500)
    locator.tick(1)
    assert locator.memory()[3] == 1500


@pytest.mark.parametrize(("off_dm", "is_believed"), [(300, True), (301, False)])
def test_a_fix_may_be_30_m_off(off_dm, is_believed):
    assert Rig().run(3, off_dm=off_dm).has_fix() == is_believed
    assert Rig().run(9).run(2, off_dm=off_dm).has_fix() == is_believed


@pytest.mark.parametrize(("gap_ms", "is_unbroken"), [(4500, True), (4501, False)])
def test_a_gap_of_over_4_5_s_breaks_a_chain(gap_ms, is_unbroken):
    assert Rig().run(3, gap_ms=gap_ms).has_fix() == is_unbroken
    assert Rig().run(9).run(1, 450, gap_ms=gap_ms).has_fix() == is_unbroken
    assert Rig().run(9).run(1, 450, gap_ms=gap_ms + 300, age_ms=300).has_fix() == is_unbroken


def test_a_recalled_place_has_to_be_found_again():
    rig = recalled()
    assert [rig.run(1).has_fix() for _ in range(3)] == [False, False, True]
    assert rig.locator.memory()[8:] == (0, 0, 0)


def test_a_fix_is_sought_within_100_m_of_the_expected_place_then_1_km_of_the_interval():
    assert Rig().run(10).run(1, 101).searched[-1] == (10_010, 10_210)
    # With the margin, and 0.4 s at 10 m/s ahead.
    assert recalled().run(1, gap_ms=0).searched == [(9970 - 1000, 10_034 + 1000)]


@pytest.mark.parametrize(
    ("gap_ms", "age_ms", "doubt"),
    [(2000, 0, (2810, 101)), (2500, 500, (2810, 101)), (0, 0, (3000, 61))],
)
def test_a_leap_counts_from_the_middle_of_the_reach(gap_ms, age_ms, doubt):
    """In 2 s the train gets 14.9 to 23.1 m. The spread has twice the noise of 3 m besides."""
    assert recalled().run(1, 3000, gap_ms=gap_ms, age_ms=age_ms).run(2).doubt() == doubt


@pytest.mark.parametrize(
    ("gap_ms", "step_dm", "off_dm", "is_drift"),
    [
        (1000, 100, 600, True),
        (1000, 100, 601, False),
        (1000, 900, 400, False),
        (5000, 500, 601, True),
    ],
)
def test_fixes_have_leapt_off_if_at_once_over_60_m_off_or_out_of_reach(
    gap_ms, step_dm, off_dm, is_drift
):
    rig = Rig().run(9).run(1, step_dm, off_dm, gap_ms).run(5, off_dm=400)
    assert rig.run(21, off_dm=200).has_fix() == is_drift


def test_once_fixes_are_believed_their_straying_is_forgotten():
    once = Rig().run(9).run(1, off_dm=400).run(1, off_dm=200)
    long = Rig().run(9).run(5, off_dm=400).run(21, off_dm=200)
    for rig in (once, long):
        assert rig.run(1, 500, 250, gap_ms=5000).run(2, off_dm=250).has_fix()


@pytest.mark.parametrize(
    ("stood_s", "leap_dm", "step_dm", "gap_ms", "was_frozen"),
    [(90, 3000, 63, 2200, True), (90, 3000, 57, 2000, False), (5, 9000, 100, 1000, False)],
)
def test_a_receiver_was_frozen_if_the_train_does_over_2_m_s_and_could_have_got_there(
    stood_s, leap_dm, step_dm, gap_ms, was_frozen
):
    """After two steps, the least speed is 0.85 m/s below theirs."""
    rig = Rig().run(stood_s, 0).run(1, leap_dm).run(2, step_dm, gap_ms=gap_ms)
    assert (rig.has_fix(), rig.doubt() == (0, 0)) == (True, was_frozen)


@pytest.mark.parametrize(("speed", "play_dm"), [(829, 80), (830, 0)])
def test_below_30_km_h_the_trailing_end_has_8_m_of_play(speed, play_dm):
    for sign, more in ((1, (-play_dm, 0)), (-1, (0, play_dm))):
        locator = Rig().run(12, 83 * sign, speed=speed).locator
        low_dm, high_dm = locator.chain.interval_dm()
        assert locator.interval_dm() == (low_dm + more[0], high_dm + more[1])


@pytest.mark.parametrize(
    ("before", "interval"),
    [
        ((10_000, 210_000), (10_000, 210_000)),
        ((10_000, 210_001), (-5000, 305_000)),
        ((-5001, 110_000), (-5000, 110_000)),
    ],
)
def test_an_interval_of_over_20_km_is_the_whole_route_and_500_m_beyond(before, interval):
    assert recalled(before).locator.interval_dm() == interval


@pytest.mark.parametrize(("leap_dm", "at_dm"), [(100, 99_900), (900, 99_500), (-900, 100_500)])
def test_the_estimate_leaves_out_a_leap_in_doubt_but_stays_in_the_interval(leap_dm, at_dm):
    assert recalled((99_500, 100_500), doubt=(leap_dm, 0, 9)).locator.estimate_dm() == at_dm


def test_a_leap_stays_in_doubt_though_the_old_chain_s_reach_grows_to_it():
    """It reaches 22.2 m beyond the expected place in 1 s, and 30.9 m in 3 s."""
    assert Rig().run(90).run(1, 100 + 280).run(2).doubt() == (280, 22)


def test_the_play_starts_at_nothing_and_goes_by_the_best_speed():
    found = Rig().run(3, 0).locator
    assert found.interval_dm() == found.chain.interval_dm()
    slow = Rig().run(12, 82).locator
    assert slow.interval_dm()[0] == slow.chain.interval_dm()[0] - 80
