"""Another language on MicroPython: the same pictures, nothing interned, and no speed at stake."""

from contextlib import suppress

import pytest

from brakemon.deploy.release import make_release
from brakemon.emulator import display
from brakemon.link.console import Console
from brakemon.link.sender import Sender
from tests.support import GOODS, contents, needs_native, tables
from tools.scenarios import in_language
from tools.soak.flash import flash_with
from tools.soak.stepped import SteppedUnit, Stopped, install

pytestmark = needs_native


@pytest.fixture(scope="module")
def german(tmp_path_factory):
    held = in_language(tables("dsb-1987"), "de")
    flash = flash_with(make_release(held.data))
    return held.image.checksum, flash, install(tmp_path_factory.mktemp("german"), flash)


@pytest.fixture
def unit(german, tmp_path):
    checksum, flash, heap_bytes = german
    (tmp_path / "flash.bin").write_bytes(flash)
    with SteppedUnit(tmp_path, heap_bytes) as started:
        started.interned = started.measure().interned
        assert "KEINE FAHRT Kein Zug" in display.text(started.picture())
        train = contents(GOODS, "Ringsted > Rødby Færge")
        Sender(started.consist_port, "the UART", 60).send(train, checksum)
        started.wait(0.2)
        yield started


def after(unit, *buttons):
    for button in buttons:
        unit.press(button)
    return display.text(unit.picture())


def test_its_pages_intern_no_string(unit):
    assert "500.0 t 146.1 m P 74% Prüfen: 13 Fahrzeuge" in after(unit)
    assert "Zuglänge 146.1 m" in after(unit, "INFO")
    assert "Fahrzeug 2: Lastwechsel in Stellung beladen" in after(unit, "INFO")
    for _ in range(8):
        if "ÄNDERN" in after(unit, "INFO"):
            break
    assert "LA, ABRUNDEN" in after(unit, "OK")
    assert "lever taken to be at loaded" in " ".join(Console(unit.usb, "USB", 60).ask("train"))
    assert unit.measure().interned == unit.interned


def test_a_text_that_is_damaged_after_the_start_is_not_shown_and_the_speed_stays(unit, tmp_path):
    with (tmp_path / "flash.bin").open("r+b") as chip:
        chip.seek(chip.read().index(b"in Stellung {} angenommen"))
        chip.write(b"\xff")
    text = after(unit, "INFO", "INFO")
    assert "90 km/h" in text
    assert "lever_assumed (the firmware is damaged" in text


def test_with_no_free_memory_the_speed_goes_and_the_fault_is_recorded(unit, german, tmp_path):
    unit.exhaust_heap(1, 0)
    with suppress(Stopped):
        unit.wait(8)
    assert display.speed(unit.picture()) is None
    flash = (tmp_path / "flash.bin").read_bytes()
    assert flash.count(b"MemoryError") > german[1].count(b"MemoryError")
