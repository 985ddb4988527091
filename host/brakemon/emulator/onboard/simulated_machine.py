"""Stands in for the Pico's machine module on the unix interpreter.

What the firmware does to pins, bus and watchdog goes to the host as lines of text. The host
answers with single letters: a button's initial for a press, U and u for the display unplugged
and back, P and p for USB likewise, ! for Ctrl-C, and a full stop to take that back.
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
_VBUS_PIN = 24
_USB_FRAME_REGISTER = 0x50110048
_MAX_WATCHDOG_MS = 8388
_FEED_REPORT_MS = 100
_LEVEL_MS = 50


class _Outside:
    """The host's side of things."""

    events: "Any"
    controls: "Any"
    uarts: "tuple[Any, Any]"
    display_plugged = usb_plugged = True
    display_wake_ms = 0
    display_woken = time.ticks_ms()
    level_since = time.ticks_ms()
    level_passes = 0


_outside = _Outside()
_outputs: dict[int, int] = {}
_levels: list[str] = []  # to come: a button that is down, or "" for all up
_polls: "dict[int, Any]" = {}


def connect(
    events: "Any", controls: "Any", uart: "Any", display_wake_ms: int = 0, gnss: "Any" = None
) -> None:
    _outside.display_wake_ms = display_wake_ms
    _outside.events, _outside.controls, _outside.uarts = events, controls, (uart, gnss)


def tell(text: str) -> None:
    _outside.events.write(text.encode() + b"\n")


def _is_readable(wire: "Any") -> bool:
    if id(wire) not in _polls:
        _polls[id(wire)] = select.poll()
        _polls[id(wire)].register(wire, select.POLLIN)
    return bool(_polls[id(wire)].poll(0))


def _listen() -> None:
    interrupt = False
    while _is_readable(_outside.controls):
        letter = _outside.controls.read(1).decode()
        if not letter:
            raise SystemExit
        if letter in "!.":
            interrupt = letter == "!"
        elif letter in "Uu":
            _outside.display_plugged = letter == "u"
        elif letter in "Pp":
            _outside.usb_plugged = letter == "p"
            if not _outside.usb_plugged:
                tell("unplugged")
        elif letter in _BUTTON_PINS.values():
            _levels.extend(("", letter))
    if interrupt:
        tell("interrupted")
        raise KeyboardInterrupt
    # A level lasts some passes of the firmware's loop, so that a busy host loses no press.
    if not _outside.level_passes:
        _outside.level_since = time.ticks_ms()
    _outside.level_passes = _outside.level_passes + 1 if _levels else 0
    if (
        _outside.level_passes > 10
        and time.ticks_diff(time.ticks_ms(), _outside.level_since) > _LEVEL_MS
    ):
        _levels.pop(0)
        _outside.level_passes = 0


def reset() -> None:
    tell("reset")
    while True:
        time.sleep(1)


class _Registers:
    """USB's frame counter, which moves for as long as a host is there, and UART1's baud rate."""

    def __init__(self) -> None:
        self._frame = 0
        self._uart = {0x40038024: 1627, 0x40038028: 39, 0x4003802C: 0x70}

    def __getitem__(self, address: int) -> int:
        if address != _USB_FRAME_REGISTER:
            return self._uart[address]
        self._frame = (self._frame + _outside.usb_plugged) & 0x7FF
        return self._frame

    def __setitem__(self, address: int, value: int) -> None:
        if address not in self._uart:
            raise ValueError("this register is not modelled")
        self._uart[address] = value


mem32 = _Registers()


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
        if level is None and self.number == _VBUS_PIN:
            return int(_outside.usb_plugged)
        if level is None:
            return int(self._pulled_up and _BUTTON_PINS.get(self.number) not in _levels[:1])
        if _outputs.get(self.number) != int(level):
            _outputs[self.number] = int(level)
            if self.number == _DISPLAY_RESET_PIN:
                _outside.display_woken = time.ticks_ms()
            tell(f"pin {self.number} {int(level)}")
        return int(level)


class I2C:
    def __init__(self, bus: int, sda: Pin, scl: Pin, freq: int) -> None:
        if (sda.number % 4, scl.number % 4) != (2 * bus, 2 * bus + 1):
            raise ValueError("bad I2C pin")

    def writeto(self, address: int, data: bytes) -> int:
        if (
            address != _DISPLAY_ADDRESS
            or not _outside.display_plugged
            or not _outputs.get(_DISPLAY_RESET_PIN)
            or time.ticks_diff(time.ticks_ms(), _outside.display_woken) < _outside.display_wake_ms
        ):
            raise OSError(errno.EIO)
        tell("i2c " + hexlify(data).decode())
        return len(data)


class UART:
    """A pseudo-terminal has no baud rate, so a train's sender is held back instead of overrunning.

    The receiver's line does overrun: see gnss_line.py.
    """

    def __init__(
        self, bus: int, baudrate: int, tx: Pin, rx: Pin, rxbuf: int = 256, txbuf: int = 256
    ) -> None:
        if tx.number not in ((0, 12, 16), (4, 8, 20))[bus] or rx.number != tx.number + 1:
            raise ValueError("bad UART pin")
        self._size = min(rxbuf, 256)  # larger reads would use heap that a Pico does not
        self._wire = _outside.uarts[bus]
        self._received = b""
        while self.any():  # what came before the port was set up is lost
            self._received = b""

    def any(self) -> int:
        if self._wire and not self._received and _is_readable(self._wire):
            self._received = self._wire.read(self._size) or b""
        return len(self._received)

    def read(self, count: int) -> bytes | None:
        data, self._received = self._received[:count], self._received[count:]
        return data or None

    def write(self, data: bytes) -> None:
        self._wire.write(data)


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
