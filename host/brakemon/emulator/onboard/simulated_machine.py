"""Stands in for the Pico's machine module on the unix interpreter.

What the firmware does to pins, bus and watchdog goes to the host as lines of text. The host
answers with single letters: a button's initial in upper case when down and lower case when up,
U and u for the display unplugged and back, and ! for Ctrl-C.
"""

import errno
import select
import time
from binascii import hexlify

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_BUTTON_PINS = {10: "N", 11: "I", 12: "O"}
_DISPLAY_ADDRESS = 0x3C
_DISPLAY_RESET_PIN = 6
_MAX_WATCHDOG_MS = 8388
_FEED_REPORT_MS = 100
_wires: "dict[str, Any]" = {}
_held: set[str] = set()
_outputs: dict[int, int] = {}


def connect(events: "Any", controls: "Any", uart: "Any") -> None:
    _wires.update({"events": events, "controls": controls, "uart": uart})


def tell(text: str) -> None:
    _wires["events"].write(text.encode() + b"\n")


def enter(phase: str) -> None:
    """ "main" while main.py runs, then "repl"."""
    _wires["phase"] = phase
    tell(phase)


def _is_readable(name: str) -> bool:
    if name + " poll" not in _wires:
        _wires[name + " poll"] = select.poll()
        _wires[name + " poll"].register(_wires[name], select.POLLIN)
    return bool(_wires[name + " poll"].poll(0))


def _listen() -> None:
    in_main = _wires.get("phase") == "main"
    while _is_readable("controls"):
        letter = _wires["controls"].read(1).decode()
        if not letter:
            raise SystemExit
        if letter == "!" and in_main:
            raise KeyboardInterrupt
        if letter.isupper():
            _held.add(letter)
        else:
            _held.discard(letter.upper())


def reset() -> None:
    tell("reset")
    while True:
        time.sleep(1)


class Pin:
    IN, OUT, PULL_UP = 0, 1, 1

    def __init__(
        self, number: int, mode: int = 0, pull: int | None = None, value: int | None = None
    ) -> None:
        self.number = number
        self._pulled_up = pull == Pin.PULL_UP
        if mode == Pin.OUT:
            self.value(value or 0)

    def value(self, level: int | None = None) -> int:
        if level is None:
            return int(self._pulled_up and _BUTTON_PINS.get(self.number) not in _held)
        if _outputs.get(self.number) != int(level):
            _outputs[self.number] = int(level)
            tell(f"pin {self.number} {int(level)}")
        return int(level)


class I2C:
    def __init__(self, bus: int, sda: Pin, scl: Pin, freq: int) -> None:
        if (sda.number % 4, scl.number % 4) != (2 * bus, 2 * bus + 1):
            raise ValueError("bad I2C pin")

    def writeto(self, address: int, data: bytes) -> int:
        if address != _DISPLAY_ADDRESS or "U" in _held or not _outputs.get(_DISPLAY_RESET_PIN):
            raise OSError(errno.EIO)
        tell("i2c " + hexlify(data).decode())
        return len(data)


class UART:
    """A pseudo-terminal has no baud rate, so the sender is held back instead of overrunning."""

    def __init__(
        self, bus: int, baudrate: int, tx: Pin, rx: Pin, rxbuf: int = 256, txbuf: int = 256
    ) -> None:
        if tx.number not in ((0, 12, 16), (4, 8, 20))[bus] or rx.number != tx.number + 1:
            raise ValueError("bad UART pin")
        self._size = min(rxbuf, 256)  # larger reads would use heap that a Pico does not
        self._received = b""
        while self.any():  # what came before the port was set up is lost
            self._received = b""

    def any(self) -> int:
        if not self._received and _is_readable("uart"):
            self._received = _wires["uart"].read(self._size) or b""
        return len(self._received)

    def read(self, count: int) -> bytes | None:
        data, self._received = self._received[:count], self._received[count:]
        return data or None

    def write(self, data: bytes) -> None:
        _wires["uart"].write(data)


class WDT:
    def __init__(self, timeout: int) -> None:
        if timeout > _MAX_WATCHDOG_MS:
            raise ValueError("timeout exceeds 8388")
        self._timeout_ms = timeout
        self._report()

    def _report(self) -> None:
        self._reported = time.ticks_ms()
        tell(f"watchdog {self._timeout_ms}")

    def feed(self) -> None:
        if time.ticks_diff(time.ticks_ms(), self._reported) >= _FEED_REPORT_MS:
            self._report()
        _listen()
