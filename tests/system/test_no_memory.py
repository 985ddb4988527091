"""The way to a blank display and a journal entry, on MicroPython with its heap really used up."""

import pytest

from brakecore.link.transaction import compose
from brakemon.deploy.release import make_release
from brakemon.emulator import display
from brakemon.link.console import Console
from brakemon.link.sender import Sender
from tests.support import GOODS, contents, needs_native, tables
from tools.soak.flash import flash_with
from tools.soak.stepped import SteppedUnit, Stopped, install

pytestmark = needs_native
# No free block at all; then half and most of the free heap left, but in small gaps.
GAP_BLOCKS = (0, 1, 8)


@pytest.fixture(scope="module")
def saved_intercity(tmp_path_factory):
    """The flash of a unit that has been sent a train, and the size of its heap."""
    folder = tmp_path_factory.mktemp("unit")
    heap_bytes = install(folder, flash_with(make_release(tables("dsb-1987").data)))
    with SteppedUnit(folder, heap_bytes) as unit:
        send(unit, contents())
        unit.wait(0.1)
    return (folder / "flash.bin").read_bytes(), heap_bytes


@pytest.fixture
def power_on(saved_intercity, tmp_path):
    flash, heap_bytes = saved_intercity
    (tmp_path / "flash.bin").write_bytes(flash)
    return lambda: SteppedUnit(tmp_path, heap_bytes)


def send(unit, train):
    return Sender(unit.consist_port, "the UART", 60).send(train, tables("dsb-1987").image.checksum)


def ask(unit, command):
    return "\n".join(Console(unit.usb, "USB", 60).ask(command))


def shown(unit):
    return display.speed(unit.picture())


def starve(unit, lines, after_calls, gap_blocks):
    """Runs until the unit has restarted by itself, or has stopped for the watchdog to do it."""
    unit.exhaust_heap(after_calls, gap_blocks)
    unit.consist_port.write(b"".join(line + b"\r\n" for line in lines))
    try:
        unit.wait(8)
    except Stopped:
        assert "NO SPEED" in display.text(unit.picture()) or not any(unit.picture())
    assert shown(unit) is None


@pytest.mark.parametrize("gap_blocks", GAP_BLOCKS)
def test_with_no_free_memory_the_speed_goes_the_fault_is_recorded_and_the_unit_comes_back(
    power_on, gap_blocks
):
    with power_on() as unit:
        unit.press("OK")
        assert shown(unit) == 140
        starve(unit, [], 1, gap_blocks)
    with power_on() as unit:
        assert "fault    MemoryError" in ask(unit, "journal")
        assert shown(unit) is None
        unit.press("OK")
        assert shown(unit) == 140


@pytest.mark.parametrize("gap_blocks", GAP_BLOCKS)
@pytest.mark.parametrize("after_calls", range(2, 46, 6))
def test_memory_that_runs_out_while_a_train_is_taken_in_never_brings_back_the_one_before(
    power_on, after_calls, gap_blocks
):
    """The calls reach from its second piece through the reply to the last write to flash."""
    with power_on() as unit:
        unit.press("OK")
        train_id = Sender(unit.consist_port, "the UART", 60).hello().next_id
        lines = compose(train_id, contents(GOODS, "Ringsted > Rødby Færge"))
        unit.consist_port.write(lines[0] + b"\r\n")
        unit.wait(0.02)
        starve(unit, lines[1:], after_calls, gap_blocks)
    with power_on() as unit:
        journal = ask(unit, "journal")
        assert "fault    MemoryError" in journal
        assert "damaged" not in journal
        unit.press("OK")
        assert shown(unit) in (None, 90)
        assert send(unit, contents()).allowed_kmh == shown(unit) == 140
