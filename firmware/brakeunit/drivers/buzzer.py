"""Plays a pattern on the buzzer without holding up the loop."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from brakeunit.drivers.interface import Hardware

# One character is a tenth of a second.
NEW_TRAIN = "#.#"
LOWERED = "#####"
WITHDRAWN = "###.###.###"
OVERSPEED = "#"
WARNING = "##."  # again and again
NO_DISPLAY = "#####..............."
_CHARACTER_MS = 100


class Buzzer:
    def __init__(self, board: "Hardware") -> None:
        self._board = board
        self._pattern = ""
        self._played_ms = 0

    def play(self, pattern: str) -> None:
        self._pattern = pattern
        self._played_ms = 0
        self._board.set_buzzer(True)

    def idle(self) -> bool:
        return not self._pattern

    def tick(self, elapsed_ms: int) -> None:
        if self._pattern:
            self._played_ms += elapsed_ms
            rest = self._pattern[self._played_ms // _CHARACTER_MS :]
            self._board.set_buzzer(rest.startswith("#"))
            self._pattern = self._pattern if rest else ""
