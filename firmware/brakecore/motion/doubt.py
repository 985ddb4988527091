"""Fixes have leapt along the track. Either those before the leap or those after it are wrong."""

_SAME_DM = 250  # a leap back may miss by this, besides the spread
_LOST_DM = 500
_MIN_MS, _MAX_MS, _TIMES = 60_000, 900_000, 30
_MAX_SPREAD_DM = 1_000_000


class Doubt:
    """It lasts until they leap back, or many times as long as they had been believed."""

    def __init__(self, leap_dm: int = 0, spread_dm: int = 0, left_ms: int = 0) -> None:
        self.leap_dm = leap_dm
        self._spread_dm = spread_dm  # how well the leap is known
        self._left_ms = left_ms

    def memory(self) -> tuple[int, int, int]:
        return self.leap_dm, self._spread_dm, self._left_ms

    def end(self) -> None:
        self.leap_dm = self._spread_dm = self._left_ms = 0

    def outlast(self, elapsed_ms: int) -> None:
        self._left_ms -= elapsed_ms
        if self._left_ms <= 0:
            self.end()

    def add(self, leap_dm: int, spread_dm: int, believed_ms: int) -> None:
        before_dm, self.leap_dm = self.leap_dm, self.leap_dm + leap_dm
        self._spread_dm = min(_MAX_SPREAD_DM, self._spread_dm + spread_dm)
        self._left_ms = min(_MAX_MS, max(_MIN_MS, self._left_ms, _TIMES * believed_ms))
        is_back = abs(self.leap_dm) <= _SAME_DM + self._spread_dm + abs(before_dm) // 8
        if is_back and before_dm * (1 if leap_dm > 0 else -1) < 0:
            self.end()

    def loses_the_train(self) -> bool:
        return abs(self.leap_dm) >= _LOST_DM

    def widen(self, low_dm: int, high_dm: int) -> tuple[int, int]:
        """To hold the train whichever fixes are right."""
        return (
            low_dm - max(0, self.leap_dm + self._spread_dm),
            high_dm - min(0, self.leap_dm - self._spread_dm),
        )
