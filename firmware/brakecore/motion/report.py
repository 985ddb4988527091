"""The speed that the receiver reports, in cm/s, and what its own course says against it."""

_NOISE_CM_S = 120
_STAND_CM_S = 200  # below this it wanders at will
_MAX_GAIN_CM_S = 170
_STUCK_MS, _FROZEN_MS = 2_000, 3_000
_ROUNDING = 4  # 2 cm/s, squared
_WAVERS = 4  # it wavers from this many more steps that bend back than steps that do not


class Report:
    def __init__(self) -> None:
        self.speed: int | None = None
        self.gain = 0  # how much it may yet rise before the next fix, should one be lost
        self._was_given = self._has_begun = False
        self._same_ms = 0
        self._stepped = self._change = self._bend = self._wavers = 0

    def add(self, elapsed_ms: int, speed: int | None) -> int | None:
        """The millimetres that it says were run. None if it is missing, or no train's.

        One fix may lack it, as when a sentence is lost, or the first is a GGA.
        """
        before, was_given = self.speed, self._was_given
        self._was_given = speed is not None
        if speed is None and was_given:
            speed = before
        if before is None and not self._has_begun:
            before = speed
        self.speed, self._has_begun = speed, self._has_begun or elapsed_ms > 0
        self._same_ms = min(_FROZEN_MS, self._same_ms + elapsed_ms) if speed == before else 0
        if before is None or speed is None or _is_sudden(before, speed, elapsed_ms):
            return None
        return (before + speed) * elapsed_ms // 200

    def step(self, is_first: bool) -> None:
        """About once a second."""
        speed = self.speed or 0
        change = 0 if is_first else speed - self._stepped
        bend = change - self._change
        if change:
            has_wavered = bend * self._bend < -_ROUNDING
            self._wavers = max(0, min(2 * _WAVERS, self._wavers + (1 if has_wavered else -1)))
        self._stepped, self._change, self._bend = speed, change, bend
        self.gain = max(0, min(_MAX_GAIN_CM_S, change * 3 // 2))

    def is_stuck(self) -> bool:
        """Frozen, or very steady."""
        return self._same_ms >= _STUCK_MS

    def is_frozen(self) -> bool:
        """A speed that used to waver has stopped doing so. Many receivers hold 0 at a stand."""
        return self._same_ms == _FROZEN_MS and self._wavers >= _WAVERS and self.speed != 0


def _is_sudden(before: int, speed: int, elapsed_ms: int) -> bool:
    """A train changes its speed by 1.5 m/s² at most, and gains less readily than it loses."""
    change = elapsed_ms * 3 // 20
    lowest, highest = before - change - _NOISE_CM_S, before + max(_NOISE_CM_S, change + 15)
    return max(before, speed) > _STAND_CM_S and not lowest <= speed <= highest
