"""The rig's USB cable, at its least kind: that of MicroPython 1.24.0 to 1.26.0."""

from typing import Protocol

from brakemon.emulator.terminal import USB_FIFO_BYTES

_FRAMES = 2048
_SUSPEND_MS = 3
_FULL_WAIT_MS = 500
_WRITES_PER_MS = 5


class CableEnds(Protocol):
    """What the cable needs of the board and of the computer that it joins."""

    usb_plugged: bool
    usb_is_read: bool
    usb_out: bytearray

    def pass_time(self, duration_ms: int) -> None: ...


class RigCable:
    """The firmware's Cable. With power_stays, a hub keeps VBUS up."""

    def __init__(self, board: CableEnds) -> None:
        self.power_stays = False
        self._board = board
        self._fifo = bytearray()
        self._frame = self._silent_ms = self._writes = 0

    def pass_time(self, duration_ms: int) -> None:
        if self._board.usb_plugged:
            self._frame = (self._frame + duration_ms) % _FRAMES
        self._silent_ms = 0 if self._board.usb_plugged else self._silent_ms + duration_ms
        self._drain()

    def _drain(self) -> None:
        if self._board.usb_plugged and self._board.usb_is_read:
            self._board.usb_out += self._fifo
            self._fifo.clear()

    def frame(self) -> int:
        return self._frame

    def powered(self) -> bool:
        return self._board.usb_plugged or self.power_stays

    def pause(self) -> None:
        self._board.pass_time(1)

    def writable(self) -> bool:
        return self._silent_ms >= _SUSPEND_MS or len(self._fifo) < USB_FIFO_BYTES

    def write(self, data: bytearray) -> int:
        if len(self._fifo) + len(data) > USB_FIFO_BYTES:
            if not self._board.usb_plugged:
                raise SystemExit("a write to USB hung until the watchdog")  # firmware cannot catch
            self._board.pass_time(_FULL_WAIT_MS)
            return 0
        self._fifo += data
        self._drain()
        self._writes += 1
        if self._writes % _WRITES_PER_MS == 0:
            self._board.pass_time(1)
        return len(data)
