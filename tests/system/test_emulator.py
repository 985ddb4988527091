"""The emulated board itself: where it must behave as a Pico does."""

import shutil
from pathlib import Path

import pytest

from brakemon.emulator.board import EmulatedBoard
from brakemon.link.port import NoContact, open_port, read_some
from tests.support import needs_native
from tests.system.boards import INTERCITY, ask, await_status, eventually, says, shows

pytestmark = needs_native


def read_until(port, wanted):
    received = bytearray()
    eventually(lambda: received.extend(read_some(port)) or wanted in received)
    return bytes(received)


def test_ctrl_c_just_before_or_after_a_line_runs_never_restarts_the_board(blank):
    with open_port(blank.usb_port) as port:
        port.write(b"kept = 6 * 7\r")
        read_until(port, b"7\r\n>>> ")
        for _ in range(300):
            port.write(b"status json\r")
            port.read(len(b"status json\r\n"))
            port.write(b"\x03")
            port.read(port.in_waiting)
        port.write(b"print('kept', 'is', kept)\r")
        assert b"soft reboot" not in read_until(port, b"kept is 42")


@pytest.mark.parametrize("endless", [b"all(iter(range(1, 2**60)))", b"time.sleep(999)"])
def test_ctrl_c_interrupts_code_that_runs(blank, endless):
    with open_port(blank.usb_port) as port:
        port.write(b"import time; print(6 * 7); " + endless + b"\r")
        read_until(port, b"42")
        port.write(b"\x03")
        assert b"soft reboot" not in read_until(port, b"KeyboardInterrupt")


def test_a_reset_breaks_an_open_port_but_keeps_its_name(board):
    name = board.usb_port
    with open_port(name) as port:
        board.cut_power()
        with pytest.raises(NoContact, match="cannot use the port"):
            read_some(port)
    assert board.usb_port == name
    assert "dsb-1987" in ask(board, "version")


def test_the_display_is_deaf_just_after_its_reset(tmp_path):
    with EmulatedBoard(tmp_path, display_wake_ms=60_000) as board, open_port(board.usb_port) as usb:
        usb.write(b"from machine import *; Pin(6, Pin.OUT, value=1); ")
        usb.write(b"I2C(0, Pin(4), Pin(5), 400000).writeto(0x3C, bytes(2))\r")
        assert b"OSError" in read_until(usb, b"EIO")


def test_a_slow_display_lights_on_micropython_without_an_alarm(flashed_state, tmp_path):
    state = shutil.copytree(flashed_state, tmp_path / "board")
    with EmulatedBoard(state, display_wake_ms=400) as board:
        assert says(board, "No train")
        assert "display" not in ask(board, "journal")


def test_a_write_with_the_cable_out_hangs_until_the_watchdog(blank):
    code = (
        "import machine, time\nwatchdog = machine.WDT(timeout=1000)\nprint(6 * 7)\n"
        "while True: watchdog.feed(); machine.Pin(15, 1, value=1); print('.' * 50); time.sleep(.01)"
    )
    with open_port(blank.usb_port) as port:
        port.write(f"exec({code!r})\r".encode())
        read_until(port, b"42")
    eventually(lambda: blank.buzzing)
    blank.plug_usb(False)
    assert not Path(blank.usb_port).exists()
    assert eventually(lambda: not blank.buzzing)


def test_usb_pulled_in_mid_answer_leaves_the_unit_running(board, cli):
    with open_port(board.usb_port) as port:
        port.write(b"screen\r" * 18)
        read_until(port, b"screen\r\n")
        board.plug_usb(False)
    assert cli("send", *INTERCITY, "--port", board.consist_port).code == 0
    assert shows(board, 140)
    board.plug_usb(True)
    assert await_status(board)["allowed_kmh"] == 140
    assert ask(board, "journal").count(" start ") == 2  # one when it was flashed
