"""The bytes between USB and one run of the interpreter, with Ctrl-C acting as on a Pico."""

import re
import time

from brakemon.emulator.interpreter import Interpreter, read_ready, write_some

USB_FIFO_BYTES = 256
_CTRL_A, _CTRL_C = b"\x01", b"\x03"
_RAW_SOFT_RESET = b"OK\r\n"
_INTERRUPT_WAIT_S = 0.5


class Terminal:
    def __init__(self, run: Interpreter) -> None:
        self.to_host = self.to_board = b""
        self.booted = False
        self._run = run
        self._last_output = b""
        self._signal_at: float | None = None
        self._fifo_room: int | None = None  # while the cable is out

    def take_output(self) -> bool:
        """False if there was none. A board ends every printed line with CR LF."""
        data = read_ready(self._run.usb)
        cooked = re.sub(rb"(?<!\r)\n", b"\r\n", data)
        line_end_was_split = self._last_output.endswith(b"\r") and data.startswith(b"\n")
        self.to_host += cooked[1:] if line_end_was_split else cooked
        self._last_output = (self._last_output + data)[-len(_RAW_SOFT_RESET) :]
        return bool(data)

    def ended_in_raw_repl(self) -> bool:
        while self.take_output():
            pass
        return self._last_output.endswith(_RAW_SOFT_RESET)

    def carry_on(self, before: "Terminal", raw: bool) -> None:
        """After a soft reset, which keeps both the bytes under way and the REPL's mode."""
        self.to_host = before.to_host + b"MPY: soft reboot\r\n"
        self.to_board = (_CTRL_A if raw else b"") + before.to_board

    def lose_host(self) -> None:
        while self.take_output():
            pass
        self.to_host, self._fifo_room = b"", USB_FIFO_BYTES

    def regain_host(self) -> None:
        self._fifo_room = None
        self._run.thaw()

    def pass_output(self, port: int | None) -> None:
        """With the cable out, poll still allows a write, which hangs once the FIFO is full."""
        if port is not None:
            self.to_host = write_some(port, self.to_host)
            return
        if self._fifo_room is not None and self._fifo_room >= 0:
            self._fifo_room -= len(self.to_host)
            if self._fifo_room < 0:
                self._run.freeze()
        self.to_host = b""

    def pass_input(self) -> None:
        """Ctrl-C interrupts code that runs, and is a plain character to the REPL.

        A signal could strike inside littlefs, which Ctrl-C on a Pico cannot. So code is first
        asked to interrupt itself, and gets the signal only if it does not.
        """
        if not self.booted:
            return
        if _CTRL_C not in self.to_board or not self._run.runs_code():
            if self._signal_at is not None:
                self._withdraw_request()
            self.to_board = write_some(self._run.usb, self.to_board)
        elif self._signal_at is None:
            self._signal_at = time.monotonic() + _INTERRUPT_WAIT_S
            self._run.control("!")
        elif time.monotonic() > self._signal_at:
            self.interrupted()
            self._run.interrupt()

    def interrupted(self) -> None:
        """Ctrl-C has done its work, and empties the input before it."""
        self._withdraw_request()
        self.to_board = self.to_board.rpartition(_CTRL_C)[2]

    def _withdraw_request(self) -> None:
        self._signal_at = None
        self._run.control(".")
