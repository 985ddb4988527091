"""What `brakemon emulate` runs where there is no native MicroPython: a live rig with ports."""

from contextlib import ExitStack, closing
from pathlib import Path
from typing import Self

from brakemon.emulator import flash_file
from brakemon.emulator.live_rig import LiveRig
from brakemon.emulator.oled import WAKE_MS, Oled
from brakemon.emulator.plugs import new_plug
from brakemon.errors import UserError
from brakemon.files.disk import read_limited

LIMITS = (
    "this platform has no native MicroPython, so the emulator runs the firmware's logic on "
    "CPython. It cannot be flashed or rolled back, and has no REPL and no limit to its memory"
)
_MOST_IMAGE_BYTES = 8 * 2**20


class CPythonBoard:
    """It has the controls of an EmulatedBoard. With no image it takes the one in its state."""

    def __init__(self, state: Path, image: bytes | None, display_wake_ms: int = WAKE_MS) -> None:
        self._state = state
        self._image = image
        self._display_wake_ms = display_wake_ms

    def __enter__(self) -> Self:
        held = self._state / "tables"
        if self._image is None and not held.exists():
            raise UserError(f"{LIMITS}; give it its tables with --rulebook")
        with ExitStack() as stack:
            stack.enter_context(flash_file.claimed(self._state / "lock", 0))
            image = self._image or read_limited(held, _MOST_IMAGE_BYTES)
            try:
                self._live = LiveRig(self._state, image)
            except OSError as error:
                raise UserError(f"{self._state} cannot hold the state: {error.strerror}") from error
            self._board = self._live.rig.board
            self._board.display_wake_ms = self._display_wake_ms
            self._uart = stack.enter_context(closing(new_plug()))
            self._usb = stack.enter_context(closing(new_plug()))
            self._gnss = stack.enter_context(closing(new_plug()))
            self.gnss_port = self._gnss.name
            self.consist_port, self.usb_port = self._uart.name, self._usb.name
            self._live.companions.append(self._exchange)
            stack.enter_context(self._live)
            self._resources = stack.pop_all()
        return self

    def __exit__(self, *exception: object) -> None:
        self._resources.close()

    def _exchange(self) -> None:
        board = self._board
        self._uart.exchange(board.wire, board.uart_out)
        self._gnss.exchange(board.gnss_wire, bytearray())
        self._usb.exchange(board.usb_in if board.usb_plugged else bytearray(), board.usb_out)

    @property
    def oled(self) -> Oled:
        return self._board.oled

    @property
    def buzzing(self) -> bool:
        return self._board.buzzing

    @property
    def display_plugged(self) -> bool:
        return self._board.display_plugged

    @property
    def usb_plugged(self) -> bool:
        return self._board.usb_plugged

    def press(self, button: str) -> None:
        self._live.press(button)

    def plug_display(self, plugged: bool) -> None:
        self._live.plug_display(plugged)

    def plug_usb(self, plugged: bool) -> None:
        """The port stays, and falls silent."""
        with self._live.turn:
            self._board.usb_plugged = plugged

    def cut_power(self) -> None:
        self._live.cut_power()
