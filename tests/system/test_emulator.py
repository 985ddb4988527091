"""The emulated board itself: where it must behave as a Pico does."""

import pytest

from brakemon.link.port import open_port, read_some
from tests.support import needs_native
from tests.system.boards import eventually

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
