"""Varied use on MicroPython, in less room than a Pico has, must wear nothing down."""

import pytest

from brakemon.deploy.release import make_release
from brakemon.emulator import display
from brakemon.link.console import Console
from brakemon.link.sender import Sender
from tests.support import SHIPPED, contents, needs_native, tables
from tools.bench import made_up_line
from tools.soak.flash import flash_with
from tools.soak.native import GENERATED, shortcomings, soak, tables_for
from tools.soak.shift import least_free_in_a_change
from tools.soak.stepped import PICO_LEAST_BYTES, SteppedUnit, install

pytestmark = needs_native


@pytest.mark.parametrize("rulebook", [made_up_line.NAME, GENERATED])
def test_varied_use_interns_no_string_and_keeps_a_large_block(rulebook):
    shift = soak(rulebook, seed=1, rounds=16)
    assert shortcomings(shift.readings) == []
    assert shift.accepted >= 4


def test_where_the_heap_is_fullest_it_has_no_more_room_than_a_picos(tmp_path):
    generated = tables_for(GENERATED, seed=1)
    heap_bytes = install(tmp_path, flash_with(make_release(generated.data)))
    with SteppedUnit(tmp_path, heap_bytes) as unit:
        assert least_free_in_a_change(unit, generated.image) <= PICO_LEAST_BYTES
        unit.wait(0.1)
        assert "BRAKE CUT OUT" in display.text(unit.picture())


def test_faults_and_rare_screens_intern_no_string(tmp_path):
    dsb = tables("dsb-1987")
    heap_bytes = install(tmp_path, flash_with(make_release(dsb.data)))

    def comes_to(text, after_s):
        unit.wait(after_s)
        assert text in display.text(unit.picture())
        for command in ("status", "status json", "why", "train", "screen", "selftest", "journal"):
            assert Console(unit.usb, "USB", 60).ask(command)
        assert unit.measure().interned == interned

    with SteppedUnit(tmp_path, heap_bytes) as unit:
        interned = unit.measure().interned
        sender = Sender(unit.consist_port, "the UART", 60)
        sender.send(contents(heartbeat_s=1), dsb.image.checksum)
        comes_to("has gone", after_s=3)
        sender.send(contents(), dsb.image.checksum)
        unit.skip_hours(25)
        comes_to("Over 24 hours", after_s=0.1)
        unit.plug_display(False)
        unit.wait(2)
        unit.plug_display(True)
        comes_to("NO SPEED", after_s=2)
        unit.crash()
        comes_to("Restarted", after_s=2.5)
    (tmp_path / "flash.bin").write_bytes(flash_with(make_release(dsb.data[:-1])))
    with SteppedUnit(tmp_path, heap_bytes) as unit:
        comes_to("TABLE FAULT", after_s=0.1)


@pytest.mark.long
@pytest.mark.parametrize("seed", [2, 3])
@pytest.mark.parametrize("rulebook", [*SHIPPED, made_up_line.NAME, GENERATED])
def test_long_use_wears_nothing_down(rulebook, seed):
    shift = soak(rulebook, seed, rounds=200)
    assert len(shift.refused) <= 2  # of 25; see the soak in docs/measurements.md
    assert shortcomings(shift.readings) == []
    assert shift.accepted >= 50
    # A leak would lower the most that is free, which comes with a short train.
    free = [reading.free_bytes for reading in shift.readings[1:]]
    assert max(free[-100:]) > max(free[:100]) - 2_000
