"""The speed, from the way that the fixes move. The receiver's own counts only while it agrees."""

_SECOND_MS = 900  # fixes are taken about this far apart, however often they come
_KEPT = 20
_SLACK_CM_S = 30
# The most is no further above the best estimate than this, or than this for each step so far.
_MAX_DOUBT_CM_S, _STEP_DOUBT_CM_S = 400, 60
_STUCK_CM_S = 150  # how far outside the bounds a speed that does not change is still believed
_AGREEING_DM = 40  # besides the noise, and a 25th of the distance
_STUCK_MS = 2_000
_SUDDEN_CM_S = 120  # a reported speed changes by no more than this, and 1.5 m/s in a second
_PROOF_STEPS = 8  # for which a reported speed must have agreed before it alone is too fast
FIRST_NOISE_DM = 30


class Speedometer:
    """Speeds are in cm/s. The velocities have the route's direction, and the others no sign."""

    def __init__(self, noise_dm: int) -> None:
        self._noise = noise_dm * 16  # the mean scatter from step to step, in sixteenths
        self._steps: list[tuple[int, int, int]] = []  # ms, dm moved, and dm reported or -1
        self._ms = self._moved_dm = self._reported_mm = 0  # of the step that is under way
        self._reported: int | None = None
        self._is_whole = True  # the step has had a speed with each fix, and no sudden change
        self._same_ms = 0
        self._agrees = False
        self.velocity = self.last_velocity = 0
        self.velocities: tuple[int, int] | None = None  # the least and most that it can be

    def noise_dm(self) -> int:
        return self._noise // 16

    def add(self, elapsed_ms: int, moved_dm: int, reported: int | None) -> None:
        before, self._reported = self._reported, reported
        self._same_ms = min(_STUCK_MS, self._same_ms + elapsed_ms) if reported == before else 0
        self._ms += elapsed_ms
        self._moved_dm += moved_dm
        sudden = _SUDDEN_CM_S + elapsed_ms * 3 // 20
        if before is not None and reported is not None and abs(reported - before) <= sudden:
            self._reported_mm += (before + reported) * elapsed_ms // 200
        elif elapsed_ms:
            self._is_whole = self._agrees = False
        if self._ms >= _SECOND_MS:
            self._step()

    def _step(self) -> None:
        steps, velocity = self._steps, self._moved_dm * 10_000 // self._ms
        if steps:
            scatter = abs(velocity - self.last_velocity) * 16 // 10
            self._noise += (scatter - self._noise) // min(16, len(steps) + 1)
        steps.append((self._ms, self._moved_dm, self._reported_mm // 100 if self._is_whole else -1))
        del steps[:-_KEPT]
        self._ms = self._moved_dm = self._reported_mm = 0
        self._is_whole = True
        # The more noise, the longer the average. What that lags by is made up for by the trend.
        count = min(len(steps), 2 + self.noise_dm() // 6, _KEPT // 2)
        recent, earlier = steps[-count:], steps[-2 * count : -count]
        self.last_velocity, mean = velocity, _velocity(recent)
        slack = _SLACK_CM_S + 22 * self.noise_dm() // count
        trend = 0
        if 2 * len(earlier) >= count:
            trend = (mean - _velocity(earlier)) * (count + 2) // (count + len(earlier))
        else:
            slack += 30 * count
        self.velocity = mean + trend // 2
        self.velocities = (mean + min(0, trend) - slack, mean + max(0, trend) + slack)
        self._agrees = self._agree(recent) and self._agree(steps)

    def _agree(self, steps: list[tuple[int, int, int]]) -> bool:
        moved_dm = reported_dm = 0
        for _, moved, reported in steps:
            if reported < 0:
                return False
            moved_dm, reported_dm = moved_dm + moved, reported_dm + reported
        moved_dm, noise_dm = abs(moved_dm), self.noise_dm() * (8 + len(steps)) // 2
        return abs(moved_dm - reported_dm) <= _AGREEING_DM + noise_dm + moved_dm // 25

    def speeds(self) -> tuple[int, int, int]:
        """The least that it can be, the best estimate, and the most."""
        low, high = self.velocities or (0, 0)
        least, most = max(0, low, -high), max(high, -low)
        best, reported = abs(self.velocity), self._reported
        is_stuck = self._same_ms == _STUCK_MS  # frozen, or very steady
        is_frozen = is_stuck and not least - _STUCK_CM_S <= (reported or 0) <= most + _STUCK_CM_S
        if reported is None or not self._agrees or is_frozen:
            doubt = min(_MAX_DOUBT_CM_S, _STEP_DOUBT_CM_S * len(self._steps))
            return least, best, min(most, best + doubt)
        is_proven = len(self._steps) >= _PROOF_STEPS
        return (
            reported if is_proven else min(reported, least),
            reported,
            max(reported, (least + best) // 2) if is_stuck else reported,
        )


def _velocity(steps: list[tuple[int, int, int]]) -> int:
    """Of the straight line that fits the places best: the middle steps weigh most."""
    ms = dm = 0
    for index, step in enumerate(steps):
        weight = (index + 1) * (len(steps) - index)
        ms, dm = ms + weight * step[0], dm + weight * step[1]
    return dm * 100 // (ms // 100)
