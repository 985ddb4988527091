"""The faults of EN 50159 on a closed line, at the receiver."""

import pytest

from brakecore.link import frames
from brakecore.link.frame_store import FrameStore
from brakecore.link.receiver import Receiver
from brakecore.link.transaction import Transaction, replay
from tests.support import INTERCITY, car, frames_of, tables

HELLO = frames.encode("HELLO", 77, 0, [])
LIGHT = car("ME", "R")  # 110 km/h, where the intercity has 140


def beat(train_id, number):
    return frames.encode("BEAT", train_id, number, [])


def feed(receiver, lines):
    return [reply for line in lines if (reply := receiver.feed(line))]


def state(receiver):
    assert sum(each is not None for each in (receiver.whole, receiver.open, receiver.refusal)) <= 1
    if receiver.whole:
        return receiver.whole.decisions[0].allowed_kmh
    return receiver.refusal.code if receiver.refusal else receiver.open and "open"


@pytest.fixture
def blank():
    store = FrameStore()
    return Receiver(lambda frame: Transaction(tables("dsb-1987").image, frame, store))


@pytest.fixture
def receiver(blank):
    """Train 1 is in force, and the unit has invited train 2."""
    assert feed(blank, [HELLO, *frames_of(1), HELLO]) == [("UNIT", 77), ("SHOWS", 1), ("UNIT", 77)]
    assert (state(blank), blank.next_id(), blank.silent()) == (140, 2, False)
    return blank


def test_a_train_takes_effect_only_at_its_end(receiver):
    *lines, end = frames_of(2, LIGHT)
    for line in lines:
        assert receiver.feed(line) is None
        assert state(receiver) == "open"
    assert (receiver.feed(end), state(receiver)) == (("SHOWS", 2), 110)
    assert receiver.counters == {
        "frames": 18,
        "damaged": 0,
        "foreign": 0,
        "repeated": 0,
        "stale": 0,
        "trains": 2,
        "refused": 0,
    }


@pytest.mark.parametrize("index", [1, 2, 3])
def test_any_frame_of_a_newer_train_withdraws_the_old(receiver, index):
    assert receiver.feed(frames_of(2, LIGHT)[index]) == ("REFUSED", 2)
    assert (state(receiver), receiver.counters["refused"]) == ("lost", 1)


def test_corruption(receiver):
    lines = frames_of(2)
    lines[3] = lines[3].replace(b"Bn", b"Bk")
    assert feed(receiver, lines) == [("REFUSED", 2)] * 2
    assert (state(receiver), receiver.counters["damaged"]) == ("lost", 1)


def test_loss_of_the_end(receiver):
    feed(receiver, frames_of(2)[:-1])
    receiver.tick(3_000)
    assert state(receiver) == "open"
    receiver.tick(1)
    assert state(receiver) == "late"


def test_repetition_of_frames(receiver):
    replies = feed(receiver, [line for line in frames_of(2, LIGHT) for _ in range(2)])
    assert (replies, state(receiver), receiver.counters["repeated"]) == ([("SHOWS", 2)] * 2, 110, 4)


def test_repetition_of_an_older_train(receiver):
    old = frames_of(1)
    feed(receiver, frames_of(2, LIGHT))
    assert feed(receiver, [HELLO, *old, beat(1, 5)]) == [("UNIT", 77), ("STALE", 1), ("STALE", 1)]
    assert (state(receiver), receiver.counters["stale"]) == (110, len(old) + 1)


def test_reordering(receiver):
    begin, section, vehicle, end = frames_of(2, LIGHT)
    feed(receiver, [begin, vehicle, section, end])
    assert state(receiver) == "lost"


def test_insertion_of_another_trains_frame(receiver):
    lines = frames_of(2, INTERCITY)
    lines[2] = frames_of(2, car("EA", "R"))[2]
    feed(receiver, lines)
    assert state(receiver) == "mixed"


def test_insertion_under_the_number_of_the_train_in_force(receiver):
    assert receiver.feed(frames_of(1, car("EA", "R"))[2]) == ("REFUSED", 1)
    assert state(receiver) == "mixed"


def test_insertion_of_foreign_frames(receiver):
    lines = [frames.encode("SHOWS", 2, 0, []), frames.encode("BEGIN", 1_000_000, 0, [])]
    assert (feed(receiver, lines), state(receiver), receiver.counters["foreign"]) == ([], 140, 2)


@pytest.mark.parametrize(("delay_ms", "expected"), [(4_999, 110), (5_000, "late")])
def test_delay_of_a_whole_train(receiver, delay_ms, expected):
    receiver.tick(delay_ms)
    feed(receiver, frames_of(2, LIGHT))
    assert state(receiver) == expected


@pytest.mark.parametrize(("last_gap_ms", "expected"), [(0, 135), (1, "late")])
def test_delay_within_a_train(receiver, last_gap_ms, expected):
    feed(receiver, frames_of(2)[:1])
    receiver.tick(2_000)  # what an earlier train used is not held against the next
    *lines, last, end = frames_of(3, INTERCITY * 2 + LIGHT)
    assert len(lines) == 20
    receiver.feed(HELLO)
    for line in lines:
        receiver.feed(line)
        receiver.tick(3_000)
    feed(receiver, [beat(3, 0), last])
    receiver.tick(last_gap_ms)
    receiver.feed(end)
    assert state(receiver) == expected


def test_a_train_needs_its_own_hello_and_the_number_given(receiver):
    feed(receiver, frames_of(3, LIGHT))
    assert state(receiver) == "late"
    feed(receiver, frames_of(4, LIGHT))
    assert state(receiver) == "late"


def test_a_later_hello_does_not_revive_a_delayed_train(receiver):
    receiver.tick(3_600_000)
    feed(receiver, [HELLO, *frames_of(2, LIGHT)])
    assert state(receiver) == "late"


def test_endless_hellos_do_not_run_away_with_the_numbers(receiver):
    assert [receiver.hand_out_id() for _ in range(1_001)][-4:] == [1_000, 1_001, 2, 3]


def test_a_blank_unit_takes_no_train_without_hello(blank):
    assert (state(blank), blank.silent()) == (None, False)
    assert feed(blank, frames_of(0, LIGHT)) == [("REFUSED", 0)] * 2
    feed(blank, frames_of(1, LIGHT))
    assert state(blank) == "late"


def test_train_numbers_wrap(receiver):
    receiver.adopt(999_999, None, None)
    assert feed(receiver, [HELLO, *frames_of(0, LIGHT)])[1:] == [("SHOWS", 0)]
    assert receiver.feed(beat(500_000, 1)) == ("STALE", 500_000)
    assert receiver.feed(beat(499_999, 1)) == ("REFUSED", 499_999)
    assert receiver.feed(beat(499_999, 2)) == ("REFUSED", 499_999)


def test_silence_of_a_sender_that_promised_a_heartbeat(receiver):
    feed(receiver, frames_of(2, heartbeat_s=2))
    for number in (0, 1):
        receiver.tick(4_999)
        assert not receiver.silent()
        receiver.tick(1)
        assert receiver.silent()
        assert receiver.feed(beat(2, number)) == ("SHOWS", 2)


def test_a_repeated_beat_is_no_sign_of_life(receiver):
    feed(receiver, [*frames_of(2, heartbeat_s=1), beat(2, 5)])
    receiver.tick(2_500)
    assert feed(receiver, [beat(2, 5), beat(2, 4)]) == []
    assert (receiver.silent(), receiver.counters["repeated"]) == (True, 2)
    assert (
        feed(receiver, [HELLO, *frames_of(3, heartbeat_s=1), beat(3, 0)])[1:] == [("SHOWS", 3)] * 2
    )


def test_a_restored_train_waits_for_its_heartbeat(receiver):
    feed(receiver, frames_of(2, heartbeat_s=1))
    receiver.adopt(2, receiver.whole, None)
    assert receiver.silent()


def test_a_sender_that_promised_nothing_may_go(receiver):
    receiver.tick(86_400_000)
    assert (state(receiver), receiver.silent()) == (140, False)


def test_counters_stay_small_integers(receiver):
    receiver.counters["damaged"] = 999_999_999
    receiver.feed(b"$")
    assert receiver.counters["damaged"] == 0


def test_a_hello_that_only_asks_invites_no_train(blank):
    assert feed(blank, [frames.encode("HELLO", 77, 0, [("asking", True)])]) == [("UNIT", 77)]
    assert (blank.is_expecting(), blank.next_id()) == (False, 0)


@pytest.mark.parametrize(("train_id", "is_silent"), [(1, False), (2, True)])
def test_a_change_in_the_cab_keeps_the_heartbeat_of_its_number(blank, train_id, is_silent):
    feed(blank, [HELLO, *frames_of(1, heartbeat_s=2), beat(1, 0)])
    lines = frames_of(train_id, LIGHT, heartbeat_s=2)
    blank.amend(train_id, lambda: replay(tables("dsb-1987").image, lines, FrameStore()))
    assert (state(blank), blank.train_id, blank.silent()) == (110, train_id, is_silent)
    assert bool(feed(blank, [beat(train_id, 0)])) == is_silent


def test_a_change_that_fails_leaves_no_train(receiver):
    receiver.amend(2, lambda: replay(tables("dsb-1987").image, [], FrameStore()))
    assert state(receiver) == "damaged"
    with pytest.raises(ZeroDivisionError):
        receiver.amend(3, lambda: 1 // 0)
    assert state(receiver) == "lost"
