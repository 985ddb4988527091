"""The wire from a receiver to the emulated board. It never waits for the firmware."""

import os
import struct
import time

from brakemon.emulator.interpreter import write_some
from brakemon.emulator.rig_board import GNSS_BUFFER_BYTES, UART_BYTES_PER_MS
from brakemon.emulator.usb import Pty

_LONGEST_TURN_S = 0.04  # what a busy computer has missed does not arrive all at once


class GnssLine:
    """Bytes pass at the fastest baud rate, whatever the port is set to.

    The pipe stands for the UART's buffer: what finds no room in it is lost.
    """

    def __init__(self) -> None:
        self._pty = Pty()
        self.name = self._pty.name
        self.board_end, self._inlet = os.pipe()
        for end in (self.board_end, self._inlet):
            os.set_blocking(end, False)
        self._passed_at = time.monotonic()

    def _buffered(self) -> int:
        import fcntl
        import termios

        return int(struct.unpack("i", fcntl.ioctl(self.board_end, termios.FIONREAD, bytes(4)))[0])

    def pass_bytes(self) -> None:
        now = time.monotonic()
        count = int(min(now - self._passed_at, _LONGEST_TURN_S) * 1000 * UART_BYTES_PER_MS)
        if not count:
            return
        self._passed_at = now
        try:
            data = os.read(self._pty.near, count)
        except OSError:
            return
        write_some(self._inlet, data[: max(0, GNSS_BUFFER_BYTES - self._buffered())])

    def close(self) -> None:
        self._pty.close()
        os.close(self.board_end)
        os.close(self._inlet)
