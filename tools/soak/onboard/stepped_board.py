"""Stands in for brakeunit.board. Its clock runs only as far as the host tells it to.

The host gives orders of two bytes on standard input, and each is answered with a line "ready".
The wires are files that only grow. Nothing here allocates unless bytes arrive, so that every
MemoryError is the firmware's own.
"""

import errno
import gc
import sys

import hog
import micropython

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_RUN, _BUTTONS, _MEASURE, _GAPS, _EXHAUST, _SKIP, _PLUG, _CRASH = b"rbmgxspc"
_STEP_MS = 10
_HOUR_MS = 3_600_000
_AGAIN_AFTER_CALLS = 100
_WATCHDOG_MS = 5_000
_UART_BUFFER_BYTES = (12_288, 1_024, 2_049, 33)
_BUTTON_BITS = {"NEXT": 1, "INFO": 2, "OK": 4}
_DROWSE = ord("d")
_RESET_HELD, _RESET_RELEASED = b"\x00\x01", b"\x00\x00"

wires: "dict[str, Any]" = {}


class _Incoming:
    def __init__(self, file: "Any") -> None:
        self._file = file
        self._read = self._arrived = 0

    def look(self) -> None:
        self._arrived = self._file.seek(0, 2)
        self._file.seek(self._read)

    def read(self, most: int) -> bytes:
        count = min(most, self._arrived - self._read)
        data: bytes = self._file.read(count) if count else b""
        self._read += count
        return data


class _Famine:
    """Exhausts the heap at a chosen call to the board or the flash chip."""

    def __init__(self) -> None:
        self.calls_left = 0
        self.gap_blocks = 0
        self.until_dark = False


famine = _Famine()


def count_call() -> None:
    if famine.calls_left:
        famine.calls_left -= 1
        if not famine.calls_left:
            # Again later, since a buffer that was in use now may leave a gap to live on.
            famine.until_dark, famine.calls_left = True, _AGAIN_AFTER_CALLS
            hog.exhaust(famine.gap_blocks)


class Board:
    display_first_column = 0

    def __init__(self) -> None:
        self._uart_buffers = [bytearray(size) for size in _UART_BUFFER_BYTES]
        self._uart, self._usb = _Incoming(wires["uart_in"]), _Incoming(wires["usb_in"])
        self._gnss, self._drowsiness = _Incoming(wires["gnss_in"]), 1
        self._order, self._length = bytearray(2), bytearray(1)
        self._now_ms = self._seen_ms = self._fed_ms = self._until_ms = self._pressed = 0
        self._display_plugged, self._crash = True, False
        self._usual_threshold = 0
        self.storage = sys.modules["brakeunit"].Storage("/data")

    def _obey(self) -> None:
        print("ready")
        if not sys.stdin.buffer.readinto(self._order):
            raise SystemExit
        order, value = self._order[0], self._order[1]
        if order == _RUN:
            # Long sleeps overrun a wait, and the clock must not gain on the receiver's.
            from_ms = self._until_ms if self._drowsiness > 1 else self._now_ms
            self._until_ms = from_ms + value * _STEP_MS
            self._uart.look()
            self._usb.look()
            self._gnss.look()
        elif order == _DROWSE:
            self._drowsiness = value
        elif order == _BUTTONS:
            self._pressed = value
        elif order == _MEASURE:
            gc.collect()
            micropython.qstr_info()
            micropython.mem_info()
        elif order == _GAPS:
            famine.gap_blocks = value
        elif order == _EXHAUST:
            famine.calls_left = value
        elif order == _SKIP:
            self._seen_ms -= value * _HOUR_MS
        elif order == _PLUG:
            self._display_plugged = bool(value)
        elif order == _CRASH:
            self._crash = True

    def feed_watchdog(self) -> None:
        self._now_ms += 1
        if self._now_ms - self._fed_ms > _WATCHDOG_MS:
            raise SystemExit("the watchdog was not fed")
        self._fed_ms = self._now_ms
        while self._now_ms >= self._until_ms:
            self._obey()

    def elapsed_ms(self) -> int:
        before, self._seen_ms = self._seen_ms, self._now_ms
        return self._now_ms - before

    def sleep_ms(self, duration_ms: int) -> None:
        self._now_ms += duration_ms * self._drowsiness

    def free_bytes(self) -> int:
        gc.collect()
        return gc.mem_free()

    def collect_after(self, percent: int) -> None:
        self._usual_threshold = self._usual_threshold or gc.threshold()
        gc.threshold(self._usual_threshold * percent // 100)

    def is_pressed(self, button: str) -> bool:
        return bool(self._pressed & _BUTTON_BITS[button])

    def set_buzzer(self, on: bool) -> None:
        pass

    def hold_display_in_reset(self, held: bool) -> None:
        wires["display"].write(_RESET_HELD if held else _RESET_RELEASED)
        if held and famine.until_dark:  # what the exception's way up has freed is taken too
            famine.until_dark, famine.calls_left = False, 0
            hog.exhaust(famine.gap_blocks)

    def write_display(self, data: bytes) -> None:
        count_call()
        if not self._display_plugged:
            raise OSError(errno.EIO)
        self._length[0] = len(data)
        wires["display"].write(self._length)
        wires["display"].write(data)

    def read_uart(self, most: int) -> bytes:
        count_call()
        if self._crash:
            self._crash = False
            raise RuntimeError("błąd")
        return self._uart.read(most)

    def write_uart(self, data: bytes) -> None:
        wires["uart_out"].write(data)
        count_call()

    def read_gnss(self, most: int) -> bytes:
        return self._gnss.read(most)

    def set_gnss_baud(self, baud: int) -> None:
        pass

    def read_usb(self, most: int) -> bytes:
        return self._usb.read(most)

    def write_usb(self, data: bytes) -> bool:
        wires["usb_out"].write(data)
        count_call()
        return True
