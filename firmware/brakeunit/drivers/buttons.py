"""Turns the levels of three bouncing contacts into presses."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from brakeunit.drivers.interface import Hardware

SETTLE_MS = 30
REPEAT_AFTER_MS = 600
REPEAT_EVERY_MS = 200
BUTTONS = ("NEXT", "INFO", "OK")


class Buttons:
    """A button counts only after it was seen released, so a stuck one confirms nothing."""

    def __init__(self, board: "Hardware") -> None:
        self._board = board
        self._level = dict.fromkeys(BUTTONS, True)
        self._settled = dict.fromkeys(BUTTONS, True)
        self._steady_ms = dict.fromkeys(BUTTONS, 0)
        self._is_unsettled = True
        self._held_over: str | None = None

    def is_touched(self) -> bool:
        return self._is_unsettled or any(map(self._board.is_pressed, BUTTONS))

    def listen(self) -> None:
        """Keep a press for the next pass. Only one: a second would answer an unseen picture."""
        self._held_over = self.pressed(0, False)
        if self.is_touched():
            self._board.sleep_ms(SETTLE_MS)
            self._held_over = self.pressed(SETTLE_MS, False)

    def pressed(self, elapsed_ms: int, repeat_next: bool) -> str | None:
        press, self._held_over = self._held_over, None
        if not self.is_touched():
            return press
        for name in BUTTONS:
            level = self._board.is_pressed(name)
            steady_ms = self._steady_ms[name] + elapsed_ms if level == self._level[name] else 0
            self._level[name] = level
            if level != self._settled[name] and steady_ms >= SETTLE_MS:
                self._settled[name] = level
                press = press or (name if level else None)
            elif level and repeat_next and name == "NEXT" and steady_ms >= REPEAT_AFTER_MS:
                steady_ms = REPEAT_AFTER_MS - REPEAT_EVERY_MS
                press = name
            self._steady_ms[name] = min(steady_ms, REPEAT_AFTER_MS)
        self._is_unsettled = any(self._level.values()) or any(self._settled.values())
        return press
