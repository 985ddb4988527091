"""The train's speed. The receiver's own counts only while it agrees with the places."""

from brakecore.motion.pace import KEPT, SLACK_CM_S, WANDER_DM, Pace
from brakecore.motion.report import Report

_SECOND_MS = 900  # fixes are taken about this far apart, however often they come
# The most is no further above the best estimate than this, or than this for each step so far.
_MAX_DOUBT_CM_S, _STEP_DOUBT_CM_S = 400, 60
_AGREEING_DM = 40  # besides the noise, and a 25th of the distance
_KNOWN_STEPS = 4
_PROOF_STEPS = 8  # for which a reported speed must have agreed before it alone is too fast


class Speedometer:
    """Speeds are in cm/s, and have no sign."""

    def __init__(self, noise_dm: int) -> None:
        self.pace = Pace(noise_dm)
        self._report = Report()
        self._reported_dm: list[int] = []  # of the last steps, since one had no sound speed
        self._ms = self._moved_dm = self._reported_mm = 0  # of the step that is under way
        self._is_whole = True  # it has had a sound speed throughout
        self._agrees = False

    def add(self, elapsed_ms: int, moved_dm: int, reported: int | None) -> None:
        self._ms += elapsed_ms
        self._moved_dm += moved_dm
        reported_mm = self._report.add(elapsed_ms, reported)
        if reported_mm is not None:
            self._reported_mm += reported_mm
        elif elapsed_ms:
            self._is_whole = self._agrees = False
        if self._ms >= _SECOND_MS:
            self._step()

    def _step(self) -> None:
        self._report.step(is_first=not self.pace.steps)
        count = self.pace.add(self._ms, self._moved_dm)
        reported_dm = self._reported_dm[1 - KEPT :] + [self._reported_mm // 100]
        self._reported_dm = reported_dm if self._is_whole else []
        self._ms = self._moved_dm = self._reported_mm = 0
        self._is_whole = True
        is_sound = len(self._reported_dm) == len(self.pace.steps)
        self._agrees = is_sound and self._agree(max(2, count)) and self._agree(KEPT)

    def _agree(self, count: int) -> bool:
        steps, noise_dm = self.pace.steps[-count:], self.pace.noise_dm()
        moved_dm = abs(sum(step[1] for step in steps))
        slack_dm = _AGREEING_DM + 4 * noise_dm + min(noise_dm, WANDER_DM) * len(steps) // 2
        return abs(moved_dm - sum(self._reported_dm[-count:])) <= slack_dm + moved_dm // 25

    def is_known(self) -> bool:
        """Whether more than its least can be relied on. A few places may give any speed."""
        return self._agrees or len(self.pace.steps) >= _KNOWN_STEPS

    def speeds(self) -> tuple[int, int, int]:
        """The least that it can be, the best estimate, and the most until the next fix."""
        pace, report, reported = self.pace, self._report, self._report.speed
        low, high = pace.velocities or (0, 0)
        least, best, most = max(0, low, -high), abs(pace.velocity), max(high, -low)
        if reported is None or not self._agrees or report.is_frozen():
            doubt = min(_MAX_DOUBT_CM_S, _STEP_DOUBT_CM_S * len(pace.steps))
            return least, best, min(most, best + doubt)
        if len(pace.steps) < _PROOF_STEPS:
            return min(reported, least), reported, reported + report.gain
        # A stuck speed that the places outrun, by more than their noise and the map's scale.
        surely = least + SLACK_CM_S - 6 * pace.noise_dm() - reported // 50
        is_outrun = report.is_stuck() and surely > reported
        return reported, reported, most if is_outrun else reported + report.gain
