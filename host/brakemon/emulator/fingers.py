"""Presses that come from far away, made on the rig's buttons so that the firmware sees each."""

from collections import deque
from dataclasses import dataclass

from brakemon.emulator.rig_board import RigBoard
from brakeunit.drivers.buttons import REPEAT_AFTER_MS, SETTLE_MS

# So short that a press whose release never comes does not repeat.
HOLD_MS = REPEAT_AFTER_MS - 100
_STEADY_MS = 2 * SETTLE_MS
_PASS_MS = 10
_MOST_WAITING = 100


@dataclass
class _Press:
    button: str
    held_until_ms: int


class Fingers:
    """One button is down at a time, in the order of the presses."""

    def __init__(self, board: RigBoard) -> None:
        self._board = board
        self._presses: deque[_Press] = deque()
        self._steady_ms = 0

    def press(self, button: str, held: bool) -> None:
        if len(self._presses) < _MOST_WAITING:
            self._presses.append(_Press(button, self._board.now_ms + (HOLD_MS if held else 0)))

    def hold(self, button: str, held: bool) -> None:
        """Keeps the last press down for HOLD_MS more, or lets it go. It never makes a new one."""
        if self._presses and self._presses[-1].button == button:
            self._presses[-1].held_until_ms = self._board.now_ms + (HOLD_MS if held else 0)

    def start_again(self) -> None:
        """Firmware that has just started must first see the buttons released."""
        if self._board.pressed:
            self._lift()
        self._steady_ms = 0

    def _lift(self) -> None:
        self._presses.popleft()
        self._board.pressed.clear()
        self._steady_ms = 0

    def after_pass(self, duration_ms: int) -> None:
        # The firmware looks once a pass, so a long pass counts for no more than a short one.
        self._steady_ms += min(duration_ms, _PASS_MS)
        if self._steady_ms < _STEADY_MS or not self._presses:
            return
        if not self._board.pressed:
            self._board.pressed.add(self._presses[0].button)
            self._steady_ms = 0
        elif len(self._presses) > 1 or self._board.now_ms >= self._presses[0].held_until_ms:
            self._lift()
