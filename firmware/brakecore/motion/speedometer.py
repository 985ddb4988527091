"""The speed, from the way that the fixes move. The receiver's own counts only while it agrees."""

_SECOND_MS = 900  # fixes are taken about this far apart, however often they come
_KEPT = 20
_SLACK_CM_S = 50
_AGREEING_DM = 60  # besides the noise, and a 25th of the distance
_STUCK_MS = 3_000
FIRST_NOISE_DM = 30


class Speedometer:
    """Speeds are in cm/s. The velocities have the route's direction, and the others no sign."""

    def __init__(self, noise_dm: int) -> None:
        self._noise = noise_dm * 8  # the mean scatter from step to step, in eighths
        self._steps: list[tuple[int, int, int]] = []  # ms, dm moved, and dm reported or -1
        self._ms = self._moved_dm = self._reported_mm = 0  # of the step that is under way
        self._reported: int | None = None
        self._same_ms = 0
        self._agrees = False
        self.velocity = self.last_velocity = 0
        self.velocities: tuple[int, int] | None = None  # the least and most that it can be

    def noise_dm(self) -> int:
        return self._noise // 8

    def add(self, elapsed_ms: int, moved_dm: int, reported: int | None) -> None:
        before, self._reported = self._reported, reported
        self._same_ms = min(_STUCK_MS, self._same_ms + elapsed_ms) if reported == before else 0
        self._ms += elapsed_ms
        self._moved_dm += moved_dm
        if before is not None and reported is not None:
            self._reported_mm += (before + reported) * elapsed_ms // 200
        if self._ms >= _SECOND_MS:
            self._step(-1 if reported is None else self._reported_mm // 100)

    def _step(self, reported_dm: int) -> None:
        steps, velocity = self._steps, self._moved_dm * 10_000 // self._ms
        if steps:
            self._noise += abs(velocity - self.last_velocity) // 10 - self._noise // 8
        steps.append((self._ms, self._moved_dm, reported_dm))
        del steps[:-_KEPT]
        self._ms = self._moved_dm = self._reported_mm = 0
        # The more noise, the longer the average. What that lags by is made up for by the trend.
        count = min(len(steps), 2 + self.noise_dm() // 8, _KEPT // 2)
        recent, earlier = steps[-count:], steps[-2 * count : -count]
        self.last_velocity, self.velocity = velocity, _velocity(recent)
        trend = (self.velocity - _velocity(earlier)) // 2 if earlier else 0
        slack = _SLACK_CM_S + 20 * self.noise_dm() // count
        self.velocities = (
            self.velocity + min(0, trend) - slack,
            self.velocity + max(0, trend) + slack,
        )
        self._agrees = self._agree(recent) and self._agree(steps)

    def _agree(self, steps: list[tuple[int, int, int]]) -> bool:
        if min(step[2] for step in steps) < 0:
            return False
        moved_dm, reported_dm = abs(sum(step[1] for step in steps)), sum(step[2] for step in steps)
        return abs(moved_dm - reported_dm) <= _AGREEING_DM + 3 * self.noise_dm() + moved_dm // 25

    def speeds(self) -> tuple[int, int, int]:
        """The least that it can be, the best estimate, and the most."""
        low, high = self.velocities or (0, 0)
        least, most = max(0, low, -high), max(high, -low)
        reported = self._reported
        if reported is None or not self._agrees:
            return least, abs(self.velocity), most
        return reported, reported, max(reported, least if self._same_ms == _STUCK_MS else 0)


def _velocity(steps: list[tuple[int, int, int]]) -> int:
    return sum(step[1] for step in steps) * 1_000 // (sum(step[0] for step in steps) // 10)
