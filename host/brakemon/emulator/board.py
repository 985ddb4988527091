"""An emulated Pico: MicroPython with a flash file, two ports, a display, buttons and a watchdog."""

import os
import queue
import select
import threading
import time
from collections.abc import Callable
from contextlib import ExitStack
from pathlib import Path
from typing import Self

from brakemon.emulator import interpreter
from brakemon.emulator.interpreter import Interpreter, read_ready, write_some
from brakemon.emulator.oled import Oled
from brakemon.emulator.terminal import Terminal
from brakemon.errors import UserError
from brakemon.files.disk import write_whole

FLASH_BYTES = 352 * 4096
_DISPLAY_RESET_PIN, _BUZZER_PIN = "6", "15"
_BACKLOG_BYTES = 4096
_BOOT_S = 30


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
        self._booted = threading.Event()
        self._watchdog_at: float | None = None

    def __enter__(self) -> Self:
        self._claim_flash()
        self._uart, self.consist_port = self._new_port()
        self._usb, self.usb_port = self._new_port()
        self._start(run_main=True)
        self._thread = threading.Thread(target=self._relay, daemon=True)
        self._thread.start()
        self._booted.wait(_BOOT_S)
        return self

    def __exit__(self, *exception: object) -> None:
        self._stopping.set()
        self._thread.join()
        self._run.end()
        self._resources.close()

    def press(self, button: str) -> None:
        """NEXT, INFO or OK. Presses are made one after another, as the firmware looks."""
        self._requests.put(lambda: self._run.control(button[0]))

    def plug_display(self, plugged: bool) -> None:
        def plug() -> None:
            self.display_plugged = plugged
            self.oled = Oled()
            self._run.control("u" if plugged else "U")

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

    def _start(self, run_main: bool) -> None:
        self._run = Interpreter(self._flash, self._uart, run_main, self._heap)
        self._terminal = Terminal(self._run)
        self._events = b""
        self._run.control("u" if self.display_plugged else "U")

    def _reset(self) -> None:
        self.oled.set_reset(True)
        self.buzzing, self._watchdog_at = False, None
        self._run.end()
        self._start(run_main=True)

    def _soft_reset(self) -> None:
        """Ctrl-D has ended the process. The watchdog and the pins outlast this."""
        before = self._terminal
        raw = before.ended_in_raw_repl()
        self._run.end()
        self._start(run_main=not raw)
        self._terminal.carry_on(before, raw)

    def _relay(self) -> None:
        while not self._stopping.is_set():
            self._take_what_is_ready()
            while not self._requests.empty():
                self._requests.get()()
            if self._watchdog_at and time.monotonic() > self._watchdog_at:
                self._reset()
            self._terminal.to_host = write_some(self._usb, self._terminal.to_host)
            self._terminal.pass_input()

    def _take_what_is_ready(self) -> None:
        run, terminal = self._run, self._terminal
        sources = [run.events]
        sources += [self._usb] if len(terminal.to_board) < _BACKLOG_BYTES else []
        sources += [run.usb] if len(terminal.to_host) < _BACKLOG_BYTES else []
        wait_s = 0.002 if terminal.to_board or terminal.to_host else 0.02
        ready, _, _ = select.select(sources, [], [], wait_s)
        if self._usb in ready:
            terminal.to_board += read_ready(self._usb)
        if run.usb in ready:
            terminal.take_output()
        if run.events in ready:
            self._take_events(read_ready(run.events))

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
            elif name == "booted":
                self._terminal.booted = True
                self._booted.set()
            elif name == "interrupted":
                self._terminal.interrupted()
