"""How old a fix is when it is read. A receiver may repeat one, and a buffer may delay it."""

DAY_MS = 86_400_000
_EARLY_MS = 2_000  # how far a fix's time may run ahead of the unit's own
_MAX_LAG_MS = 60_000
_FORGETTING = 20  # a lag shrinks by this part of the fixes' time, for the two clocks' drift


class FixClock:
    def __init__(self) -> None:
        self._time_ms: int | None = None
        self._since_ms = 0
        self._lag_ms = 0

    def tick(self, elapsed_ms: int) -> None:
        self._since_ms = min(DAY_MS, self._since_ms + elapsed_ms)

    def age_ms(self, time_ms: int) -> int | None:
        """None for a fix whose time stands still, goes back or leaps."""
        before, self._time_ms = self._time_ms, time_ms
        if before == time_ms:
            return None
        since_ms, self._since_ms = self._since_ms, 0
        if before is None:
            return 0
        step_ms = (time_ms - before) % DAY_MS
        if step_ms > since_ms + self._lag_ms + _EARLY_MS:
            return None
        lag_ms = self._lag_ms + since_ms - step_ms - step_ms // _FORGETTING
        self._lag_ms = max(0, min(_MAX_LAG_MS, lag_ms))
        return self._lag_ms
