"""The rig by the real clock, and presses that come to it from afar."""

import time

import pytest

from brakemon.emulator import display
from brakemon.emulator.fingers import Fingers
from brakemon.emulator.live_rig import LiveRig
from brakemon.emulator.rig_board import RigBoard
from brakemon.errors import UserError
from brakemon.jobs.practice import PracticeUnit
from brakemon.link.console import Console
from brakemon.link.sender import Sender
from brakeunit.drivers.buttons import Buttons
from tests.support import STARTER, contents, tables
from tests.system.boards import eventually

TRAIN_101 = ("INFO", "OK", "OK", "OK", "OK", "OK")


class Hand:
    """Fingers on the firmware's own buttons, by a clock that the test turns."""

    def __init__(self, folder):
        self.board = RigBoard(folder)
        self.fingers = Fingers(self.board)
        self.buttons = Buttons(self.board)

    def run(self, duration_ms, pass_ms=6):
        seen = []
        for _ in range(duration_ms // pass_ms):
            seen.append(self.buttons.pressed(self.board.elapsed_ms(), repeat_next=True))
            self.board.pass_time(pass_ms)
            self.fingers.after_pass(pass_ms)
        return [button for button in seen if button]


@pytest.mark.parametrize("pass_ms", [1, 6, 56, 1500])
def test_no_tap_is_lost_however_long_a_pass_takes(pass_ms, tmp_path):
    hand, taps = Hand(tmp_path), ["OK", "OK", "INFO", "OK", "INFO", "INFO"]
    for button in taps:
        hand.fingers.press(button, held=True)
        hand.fingers.hold(button, held=False)
    assert hand.run(1000 * pass_ms, pass_ms) == taps


def test_a_held_next_repeats_until_it_is_let_go(tmp_path):
    hand = Hand(tmp_path)
    hand.run(100)
    hand.fingers.press("NEXT", held=True)
    seen = []
    for _ in range(8):
        seen += hand.run(144)
        hand.fingers.hold("NEXT", held=True)
    hand.fingers.hold("NEXT", held=False)
    assert seen + hand.run(2000) == ["NEXT"] * 4  # at 30, 630, 830 and 1030 ms


def test_a_press_whose_release_is_lost_counts_once_and_comes_up(tmp_path):
    hand = Hand(tmp_path)
    hand.fingers.press("NEXT", held=True)
    assert hand.run(3000) == ["NEXT"]
    hand.fingers.hold("NEXT", held=True)  # which comes too late
    assert (hand.run(1000), hand.board.pressed) == ([], set())


@pytest.fixture
def unit(tmp_path):
    with LiveRig(tmp_path, tables(STARTER).data) as unit:
        for button in TRAIN_101:
            unit.press(button)
        eventually(lambda: display.speed(unit.face().picture) == 50)
        yield unit


def test_a_power_cut_is_dark_and_leaves_the_train_to_be_confirmed(unit):
    unit.cut_power()
    assert unit.face()[:2] == (bytes(1024), False)
    eventually(lambda: "Restarted" in display.text(unit.face().picture))
    assert display.speed(unit.face().picture) is None
    unit.press("OK")
    eventually(lambda: display.speed(unit.face().picture) == 50)


def test_it_follows_the_clock_through_a_computers_sleep(unit, monkeypatch):
    real = time.monotonic
    before_ms = unit.rig.board.now_ms
    monkeypatch.setattr("brakemon.emulator.live_rig._clock_ms", lambda: int((real() + 3600) * 1000))
    eventually(lambda: unit.rig.board.now_ms - before_ms >= 3_600_000)
    assert unit.face().powered


def test_each_beep_is_reported(unit):
    eventually(lambda: len(unit.face().buzzer) == 5)
    assert [on for _, on in unit.face().buzzer] == [False, True, False, True, False]


def test_the_picture_in_words(unit):
    lines = display.description(unit.face().picture).splitlines()
    assert lines[:3] == ["50 km/h", "Harbour", "→Mill Lane"]


def test_the_practice_unit_follows_the_rulebook():
    rulebook = "dsb-1987"
    practice = PracticeUnit(lambda: tables(rulebook).data)
    with practice.usb() as old_port:
        sent = Sender(old_port, "USB").send(contents(), tables(rulebook).image.checksum)
        assert display.speed(practice.rig().face().picture) == sent.allowed_kmh == 140
    rulebook = STARTER
    with practice.usb() as port:
        status = Console(port, "USB", 10).status()
    assert (status["rulebook"], status["allowed_kmh"]) == ("mill-valley", None)
    with pytest.raises(UserError, match="switched off"):
        old_port.write(b"status\r")
    folder = practice.rig().rig.tables_path.parent
    practice.close()
    assert not folder.exists()
