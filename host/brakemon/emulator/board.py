"""An emulated Pico: MicroPython with a flash file, two ports, a display, buttons and a watchdog."""

import os
import queue
import re
import select
import threading
import time
from collections.abc import Callable
from contextlib import ExitStack
from functools import partial
from pathlib import Path
from typing import Self

from brakemon.emulator import interpreter
from brakemon.emulator.interpreter import Interpreter
from brakemon.emulator.oled import Oled
from brakemon.errors import UserError
from brakemon.files.disk import write_whole

FLASH_BYTES = 352 * 4096
_DISPLAY_RESET_PIN, _BUZZER_PIN = "6", "15"
_CTRL_A, _CTRL_C = b"\x01", b"\x03"
_RAW_SOFT_RESET = b"OK\r\n"
_PYTHON_PROMPT = b">>> "
_INTERRUPT_WAIT_S = 0.5
_BACKLOG_BYTES = 4096


def _read(descriptor: int) -> bytes:
    try:
        return os.read(descriptor, 4096)
    except OSError:
        return b""


def _write(descriptor: int, data: bytes) -> bytes:
    """Returns what could not be written yet."""
    try:
        return data[os.write(descriptor, data) :] if data else data
    except OSError:
        return data


class EmulatedBoard:
    """Runs in a thread of its own while it is entered as a context manager."""

    def __init__(self, state: Path, heap: str = interpreter.HEAP) -> None:
        if not interpreter.available():
            raise UserError("the emulator needs native MicroPython: Linux x86-64 or macOS arm64")
        self.oled = Oled()
        self.buzzing = False
        self.display_plugged = True
        self._flash = state / "flash.bin"
        self._heap = heap
        self._requests: queue.SimpleQueue[Callable[[], None]] = queue.SimpleQueue()
        self._stopping = threading.Event()
        self._resources = ExitStack()
        self._to_host = self._to_board = self._events = self._last_output = b""
        self._phase = "booting"  # then "main" while main.py runs, "ending" and "repl"
        self._prompted = False
        self._interrupt_at: float | None = None
        self._watchdog_at: float | None = None

    def __enter__(self) -> Self:
        self._claim_flash()
        self._uart, self.consist_port = self._new_port()
        self._usb, self.usb_port = self._new_port()
        self._run = Interpreter(self._flash, self._uart, True, self._heap)
        self._thread = threading.Thread(target=self._relay, daemon=True)
        self._thread.start()
        return self

    def __exit__(self, *exception: object) -> None:
        self._stopping.set()
        self._thread.join()
        self._run.end()
        self._resources.close()

    def press(self, button: str) -> None:
        """NEXT, INFO or OK. Presses are made one after another, as the firmware looks."""
        self._requests.put(partial(self._control, button[0]))

    def plug_display(self, plugged: bool) -> None:
        def plug() -> None:
            self.display_plugged = plugged
            self.oled = Oled()
            self._control("u" if plugged else "U")

        self._requests.put(plug)

    def cut_power(self) -> None:
        """And give it back. Returns when the board has begun to boot."""
        done = threading.Event()
        self._requests.put(self._reset)
        self._requests.put(done.set)
        done.wait()

    def _claim_flash(self) -> None:
        import fcntl

        try:
            self._flash.parent.mkdir(parents=True, exist_ok=True)
            if not self._flash.exists():
                write_whole(self._flash, b"\xff" * FLASH_BYTES)
            if self._flash.stat().st_size != FLASH_BYTES:
                raise UserError(f"{self._flash} is not an emulated board's flash")
            lock = self._resources.enter_context(self._flash.open("rb"))
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError as error:
            self._resources.close()
            raise UserError(f"another emulator is using {self._flash.parent}") from error
        except OSError as error:
            raise UserError(
                f"{self._flash.parent} cannot hold the state: {error.strerror}"
            ) from error

    def _new_port(self) -> tuple[int, str]:
        """The far end stays open here too, so that clients can come and go."""
        import tty

        near, far = os.openpty()
        tty.setraw(far)
        os.set_blocking(near, False)
        for descriptor in (near, far):
            self._resources.callback(os.close, descriptor)
        return near, os.ttyname(far)

    def _control(self, letter: str) -> None:
        _write(self._run.controls, letter.encode())

    def _restart(self, run_main: bool) -> None:
        self._run.end()
        self._run = Interpreter(self._flash, self._uart, run_main, self._heap)
        self._phase, self._prompted, self._interrupt_at = "booting", False, None
        self._events = self._last_output = b""
        self._control("u" if self.display_plugged else "U")

    def _reset(self) -> None:
        self.oled.set_reset(True)
        self.buzzing, self._watchdog_at = False, None
        self._to_host = self._to_board = b""
        self._restart(run_main=True)

    def _soft_reset(self) -> None:
        """Ctrl-D has ended the process. The watchdog and the pins outlast this."""
        while data := _read(self._run.usb):
            self._take_output(data)
        raw = self._last_output.endswith(_RAW_SOFT_RESET)
        self._to_host += b"MPY: soft reboot\r\n"
        self._to_board = (_CTRL_A if raw else b"") + self._to_board
        self._restart(run_main=not raw)

    def _relay(self) -> None:
        while not self._stopping.is_set():
            run = self._run
            sources = [run.events]
            sources += [self._usb] if len(self._to_board) < _BACKLOG_BYTES else []
            sources += [run.usb] if len(self._to_host) < _BACKLOG_BYTES else []
            ready, _, _ = select.select(
                sources, [], [], 0.002 if self._to_board or self._to_host else 0.02
            )
            if self._usb in ready:
                self._to_board += _read(self._usb)
            if run.usb in ready:
                self._take_output(_read(run.usb))
            if run.events in ready:
                self._take_events(_read(run.events))
            while not self._requests.empty():
                self._requests.get()()
            if self._watchdog_at and time.monotonic() > self._watchdog_at:
                self._reset()
            self._to_host = _write(self._usb, self._to_host)
            self._pass_input()

    def _take_output(self, data: bytes) -> None:
        """A board ends every printed line with CR LF."""
        cooked = re.sub(rb"(?<!\r)\n", b"\r\n", data)
        line_end_was_split = self._last_output.endswith(b"\r") and data.startswith(b"\n")
        self._to_host += cooked[1:] if line_end_was_split else cooked
        self._prompted = self._prompted or _PYTHON_PROMPT in self._last_output + data
        self._last_output = (self._last_output + data)[-len(_RAW_SOFT_RESET) :]

    def _pass_input(self) -> None:
        """A signal could strike inside littlefs, which Ctrl-C on a Pico cannot.

        So main.py is first asked to interrupt itself, and gets the signal only if it does not.
        """
        if self._phase == "ending" and self._prompted:
            self._phase = "repl"
        if self._phase in ("booting", "ending"):
            return  # until the REPL has taken the terminal, Ctrl-C would end the process
        if self._phase == "main" and _CTRL_C in self._to_board:
            if self._interrupt_at is None:
                self._interrupt_at = time.monotonic() + _INTERRUPT_WAIT_S
                self._control("!")
            if time.monotonic() < self._interrupt_at:
                return
        self._to_board = _write(self._run.usb, self._to_board)

    def _take_events(self, data: bytes) -> None:
        if not data:
            self._soft_reset()
            return
        *lines, self._events = (self._events + data).split(b"\n")
        for line in lines:
            name, *values = line.decode().split()
            if name == "reset":
                self._reset()
                return
            if name == "i2c":
                self.oled.set_reset(not self.display_plugged)  # it answered, so it is out of reset
                self.oled.write(bytes.fromhex(values[0]))
            elif name == "pin" and values[0] == _DISPLAY_RESET_PIN:
                self.oled.set_reset(values[1] == "0")
            elif name == "pin" and values[0] == _BUZZER_PIN:
                self.buzzing = values[1] == "1"
            elif name == "watchdog":
                self._watchdog_at = time.monotonic() + int(values[0]) / 1000
            elif name == "main":
                self._phase = name
            elif name == "repl":
                self._phase = "ending"
                if self._interrupt_at:  # Ctrl-C empties the input before it
                    self._to_board = self._to_board.rpartition(_CTRL_C)[2]
