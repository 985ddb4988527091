"""After its first picture the unit tries its parts, which takes a Pico over a second."""

import pytest

from brakemon.emulator.rig import RigParts
from brakeunit.parts import PARTS

LOAD_MS = 150


@pytest.fixture
def restart(running, monkeypatch):
    """With a button down from the end of each of these parts' loading to the end of the next."""
    load, board = RigParts.load, running.board

    def with_presses(presses):
        def slowly(parts, name):
            loaded = load(parts, name)
            if "Restarted" in running.text():
                board.pass_time(LOAD_MS)
                board.pressed = set(presses.pop(name, "").split())
            return loaded

        with monkeypatch.context() as patch:
            patch.setattr(RigParts, "load", slowly)
            running.reset()
        board.pressed = set()
        running.run(200)

    board.display_wake_ms = 0
    return with_presses


@pytest.mark.parametrize("part", PARTS[:-1])
def test_a_press_while_the_parts_are_tried_counts(running, restart, part):
    restart({part: "OK"})
    assert running.speed() == 140


def test_only_the_first_press_counts_as_the_next_picture_has_not_been_seen(running, restart):
    restart({PARTS[0]: "INFO", PARTS[2]: "OK"})
    assert running.text().startswith("TRAIN")
    assert running.console.status()["reason"] == "restarted"


def test_a_button_that_is_stuck_from_the_start_confirms_nothing(running, restart):
    running.board.pressed = {"OK"}
    restart(dict.fromkeys(PARTS, "OK"))
    assert "NO SPEED Restarted" in running.text()


def test_an_invited_unit_with_no_saved_train_leaves_the_flash_alone(unit, monkeypatch):
    unit.sender.hello()
    asked = []
    monkeypatch.setattr(unit.board.storage, "size", lambda name: asked.append(name) or -1)
    unit.run(1_000)
    assert asked == []
