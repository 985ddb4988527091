"""An emulated Pico: MicroPython with a flash file, three ports, display, buttons and watchdog."""

import queue
import select
import threading
import time
from collections.abc import Callable
from contextlib import ExitStack, closing
from pathlib import Path
from typing import Self

from brakemon.emulator import flash_file, interpreter
from brakemon.emulator.gnss_line import GnssLine
from brakemon.emulator.interpreter import Interpreter, read_ready
from brakemon.emulator.oled import WAKE_MS, Oled
from brakemon.emulator.terminal import Terminal
from brakemon.emulator.usb import Pty, UsbPort
from brakemon.errors import UserError

FLASH_BYTES = 352 * 4096
_DISPLAY_RESET_PIN, _BUZZER_PIN = "6", "15"
_BACKLOG_BYTES = 4096
_BOOT_S = 30
_ENUMERATION_S = 0.3


class EmulatedBoard:
    """Runs in a thread of its own while it is entered as a context manager."""

    def __init__(
        self,
        state: Path,
        heap: str = interpreter.HEAP,
        rename_usb: bool = False,
        display_wake_ms: int = WAKE_MS,
    ) -> None:
        if not interpreter.available():
            raise UserError("the emulator needs native MicroPython: Linux x86-64 or macOS arm64")
        self.oled = Oled()
        self.buzzing = False
        self.display_plugged = True
        self._flash = state / "flash.bin"
        self.usb_plugged = True
        self._heap = heap
        self._rename_usb = rename_usb
        self._display_wake_ms = display_wake_ms
        self._usb_returns_at = 0.0
        self._requests: queue.SimpleQueue[Callable[[], None]] = queue.SimpleQueue()
        self._stopping = threading.Event()
        self._resources = ExitStack()
        self._booted = threading.Event()
        self._watchdog_at: float | None = None

    def __enter__(self) -> Self:
        self._resources.enter_context(flash_file.claimed(self._flash, FLASH_BYTES))
        self._uart = self._resources.enter_context(closing(Pty()))
        self.consist_port = self._uart.name
        self._gnss = self._resources.enter_context(closing(GnssLine()))
        self.gnss_port = self._gnss.name
        self._usb = self._resources.enter_context(closing(UsbPort(self._rename_usb)))
        self._usb.arrive()
        self._start(run_main=True)
        self._thread = threading.Thread(target=self._relay, daemon=True)
        self._thread.start()
        try:
            self._booted.wait(_BOOT_S)
        except KeyboardInterrupt:
            self.__exit__()
            raise
        return self

    def __exit__(self, *exception: object) -> None:
        self._stopping.set()
        self._thread.join()
        self._run.end()
        self._resources.close()

    @property
    def usb_port(self) -> str:
        """While the port is away, the name that it will return under."""
        return str(self._usb.path)

    def press(self, button: str) -> None:
        """NEXT, INFO or OK. Presses are made one after another, as the firmware looks."""
        self._requests.put(lambda: self._run.control(button[0]))

    def plug_display(self, plugged: bool) -> None:
        def plug() -> None:
            self.display_plugged = plugged
            self.oled = Oled()
            self._run.control("u" if plugged else "U")

        self._requests.put(plug)

    def plug_usb(self, plugged: bool) -> None:
        """The board runs on, as it has the vehicle's power."""

        def plug() -> None:
            self.usb_plugged = plugged
            self._run.control("p" if plugged else "P")
            if plugged:
                self._terminal.regain_host()
            else:
                self._usb.leave()

        self._wait_for(plug)

    def cut_power(self) -> None:
        """And give it back. Returns when the board has begun to boot."""
        self._wait_for(self._reset)

    def _wait_for(self, request: Callable[[], None]) -> None:
        done = threading.Event()
        self._requests.put(request)
        self._requests.put(done.set)
        done.wait()

    def _start(self, run_main: bool) -> None:
        uarts = (self._uart.near, self._gnss.board_end)
        self._run = Interpreter(self._flash, uarts, run_main, self._heap, self._display_wake_ms)
        self._terminal = Terminal(self._run)
        self._events = b""
        self._run.control("u" if self.display_plugged else "U")
        self._run.control("p" if self.usb_plugged else "P")

    def _reset(self) -> None:
        self.oled.set_reset(True)
        self.buzzing, self._watchdog_at = False, None
        self._run.end()
        if self._usb.renames:
            self._usb.leave()
            self._usb_returns_at = time.monotonic() + _ENUMERATION_S
        elif self.usb_plugged:
            self._usb.arrive()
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
            self._gnss.pass_bytes()
            while not self._requests.empty():
                self._requests.get()()
            if self._watchdog_at and time.monotonic() > self._watchdog_at:
                self._reset()
            if self.usb_plugged and not self._usb.pty and time.monotonic() > self._usb_returns_at:
                self._usb.arrive()
            self._terminal.pass_output(self._usb.pty.near if self._usb.pty else None)
            self._terminal.pass_input()

    def _take_what_is_ready(self) -> None:
        run, terminal, usb = self._run, self._terminal, self._usb.pty
        sources = [run.events]
        sources += [usb.near] if usb and len(terminal.to_board) < _BACKLOG_BYTES else []
        sources += [run.usb] if len(terminal.to_host) < _BACKLOG_BYTES else []
        wait_s = 0.002 if terminal.to_board or terminal.to_host else 0.02
        ready, _, _ = select.select(sources, [], [], wait_s)
        if usb and usb.near in ready:
            terminal.to_board += read_ready(usb.near)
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
            elif name == "unplugged" and not self.usb_plugged:
                self._terminal.lose_host()
            elif name == "interrupted":
                self._terminal.interrupted()
