"""The parts that are loaded on demand, on MicroPython: they go again, and cannot cost a speed."""

import pytest

from brakemon.deploy.release import make_release
from brakemon.emulator import display
from brakemon.errors import UserError
from brakemon.link.console import Console
from brakemon.link.sender import Sender
from brakeunit.parts import PARTS
from tests.support import contents, needs_native, tables
from tools.soak.flash import flash_with
from tools.soak.stepped import SteppedUnit, install

pytestmark = needs_native
DSB = tables("dsb-1987")
NEEDED_FOR_A_TRAIN = ("figures", "intake")
RELEASE = make_release(DSB.data)


@pytest.fixture(scope="module")
def flash(tmp_path_factory):
    contents = flash_with(RELEASE)
    return contents, install(tmp_path_factory.mktemp("parts"), contents)


@pytest.fixture
def unit(flash, tmp_path):
    """It shows 140 km/h."""
    (tmp_path / "flash.bin").write_bytes(flash[0])
    with SteppedUnit(tmp_path, flash[1]) as started:
        send(started)
        started.wait(0.2)
        yield started


def send(unit):
    return Sender(unit.consist_port, "the UART", 60).send(contents(), DSB.image.checksum)


def damage(folder, part):
    """One bit in the middle of the part's file, while the unit runs."""
    data = next(data for path, data in RELEASE.files.items() if path.endswith(f"/{part}.mpy"))
    with (folder / "flash.bin").open("r+b") as chip:
        contents = chip.read()
        pieces = (data[at : at + 32] for at in range(len(data) // 2, len(data), 32))
        piece = next(each for each in pieces if contents.count(each) == 1)  # parts share code
        chip.seek(contents.index(piece))
        chip.write(bytes([piece[0] ^ 1]))


def test_each_part_gives_its_memory_back(unit):
    before = unit.measure().free_bytes
    assert len(Console(unit.usb, "USB", 60).ask("train")) > 9
    unit.press("INFO")
    unit.press("INFO")
    unit.press("OK")
    assert "LIMIT, ROUND DOWN" in display.text(unit.picture())
    assert unit.measure().free_bytes < before - 10_000
    unit.press("INFO")
    send(unit)
    unit.wait(11)
    assert unit.measure().free_bytes > before - 3_000


@pytest.mark.parametrize("part", PARTS)
def test_a_part_that_is_damaged_after_the_start_is_never_run(unit, tmp_path, part):
    damage(tmp_path, part)
    if part in NEEDED_FOR_A_TRAIN:
        with pytest.raises(UserError, match="the firmware is damaged"):
            send(unit)
    elif part == "console":
        assert "the firmware is damaged" in Console(unit.usb, "USB", 60).ask("status")[0]
    elif part == "readback":
        sender = Sender(unit.consist_port, "the UART", 60)
        assert "the firmware is damaged" in sender.read("train", 1, 0)[1]["text"]
    elif part == "motion":
        unit.gnss_port.write(b"$GPTXT")
        unit.wait(0.1)
        assert "the firmware is damaged" in Console(unit.usb, "USB", 60).ask("journal")[-1]
    else:
        for button in ("INFO", "INFO", "OK"):
            unit.press(button)
        assert "the firmware is damaged" in Console(unit.usb, "USB", 60).ask("journal")[-1]
    assert display.speed(unit.picture()) == (None if part in NEEDED_FOR_A_TRAIN else 140)


def test_a_change_that_cannot_be_worked_out_gives_no_speed(unit, tmp_path):
    for button in ("INFO", "OK", "NEXT", "OK"):
        unit.press(button)
    damage(tmp_path, "intake")
    unit.press("OK")
    assert "The firmware is damaged" in display.text(unit.picture())
    unit.press("OK")
    unit.wait(1)
    assert "NO SPEED The train has changed" in display.text(unit.picture())


def test_the_questions_and_the_rules_are_not_in_memory_together(unit):
    for button in ("INFO", "OK", "NEXT", "OK"):
        unit.press(button)
    asking = unit.measure().free_bytes
    unit.press("OK")
    unit.wait(1)
    assert "BRAKE CUT OUT" in display.text(unit.picture())
    assert unit.measure().free_bytes > asking + 10_000
