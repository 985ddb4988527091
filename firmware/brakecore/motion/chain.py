"""Fixes that agree with one another: the train could have got from each to the next."""

from brakecore.motion.clock import DAY_MS
from brakecore.motion.nmea import Fix
from brakecore.motion.speedometer import Speedometer

MARGIN_DM = 300  # on either side of a fix that lies on the track
MAX_AGE_MS = 3_000_000
_ON_TRACK_DM = 170  # a fix that is further off is taken to be twice as much more wrong along it
_LATENCY_MS = 400  # from a fix's moment to its sentence
_FASTEST_CM_S = 10_000
_SLACK_CM_S = 50
_ACCELERATION = 15  # in cm/s for each tenth of a second; more than a train has, either way
_MOVING_CM_S = 250
_REPORTED_MOVING_CM_S, _REPORTED_STILL_CM_S = 150, 15
_STEP_DM = 200  # a fix may be this far from where the train could be, and more if they scatter
_SCATTERED_DM = 30  # from this much noise on, a fix counts only for half
_FRESH_MS, _SLOW_FRESH_MS = 1_500, 2_500  # the second for a receiver that is slower than 1 Hz


def reach_dm(velocity_cm_s: int, duration_ms: int, top_cm_s: int) -> int:
    """The furthest that a train can get in one direction. It is negative if that is the other."""
    tenths = (duration_ms + 99) // 100
    velocity = velocity_cm_s + _SLACK_CM_S
    top = max(top_cm_s, velocity * 5 // 4)
    gaining = min(tenths, (top - velocity) // _ACCELERATION + 1)
    gained_mm = velocity * gaining + _ACCELERATION * gaining * gaining // 2
    return (gained_mm + top * (tenths - gaining)) // 100 + 1


class Chain:
    def __init__(self, top_cm_s: int, noise_dm: int, at_dm: int, age_ms: int) -> None:
        self._top_cm_s = top_cm_s
        self._last: Fix | None = None
        self._gap_ms = 0
        self._fresh_ms = _FRESH_MS
        self._seen_dm = at_dm
        self.speedometer = Speedometer(noise_dm)
        self.pace = self.speedometer.pace
        self.at_dm = at_dm  # at the last fix
        self.age_ms = age_ms
        self.margin_dm = MARGIN_DM
        self.velocities = (-_FASTEST_CM_S, _FASTEST_CM_S)
        self.lasted_ms = 0
        self.still_ms = 0  # for which the fixes have given the very same place
        self.fixes = 0

    def tick(self, elapsed_ms: int) -> None:
        self.age_ms = min(MAX_AGE_MS, self.age_ms + elapsed_ms)

    def is_fresh(self) -> bool:
        return self.fixes > 0 and self.age_ms <= self._fresh_ms

    def follow_on(self, at_dm: int, age_ms: int) -> "Chain":
        """A new chain, for a train whose speed cannot have changed at will."""
        new = Chain(self._top_cm_s, self.pace.noise_dm(), at_dm, age_ms)
        change = _ACCELERATION * (self.age_ms + self.still_ms) // 100
        least, most = self.velocities
        new.velocities = (max(-_FASTEST_CM_S, least - change), min(_FASTEST_CM_S, most + change))
        return new

    def reaches_dm(self, duration_ms: int) -> tuple[int, int]:
        least, most = self.velocities
        top = self._top_cm_s
        return -reach_dm(-least, duration_ms, top), reach_dm(most, duration_ms, top)

    def interval_dm(self) -> tuple[int, int]:
        """Everywhere that the unit can be now."""
        back_dm, forth_dm = self.reaches_dm(self.age_ms + _LATENCY_MS)
        # The sentence may also have come at once.
        if back_dm > 0:
            back_dm = back_dm * (self.age_ms // 100) // ((self.age_ms + _LATENCY_MS) // 100)
        forth_dm = max(0, forth_dm)
        return self.at_dm + back_dm - self.margin_dm, self.at_dm + forth_dm + self.margin_dm

    def expected_dm(self, age_ms: int = 0) -> int:
        tenths = (self.age_ms - age_ms) // 100
        return self.at_dm + self.pace.velocity * tenths // 100

    def admits(self, at_dm: int, age_ms: int) -> bool:
        back_dm, forth_dm = self.reaches_dm(max(0, self.age_ms - age_ms))
        step_dm = min(MARGIN_DM, _STEP_DM + 2 * self.pace.noise_dm())
        return back_dm - step_dm <= at_dm - self.at_dm <= forth_dm + step_dm

    def is_repeated_by(self, fix: Fix) -> bool:
        """A receiver that has lost the sky may go on giving its last place, with a fresh time.

        A steady one may also do so at a stand, but then it gives no speed to speak of.
        """
        last, pace = self._last, self.pace
        if last is None or fix.latitude != last.latitude or fix.longitude != last.longitude:
            return False
        is_frozen = fix.speed_cm_s == last.speed_cm_s
        if (fix.speed_cm_s or 0) > (_REPORTED_STILL_CM_S if is_frozen else _REPORTED_MOVING_CM_S):
            return True
        return abs(pace.last_velocity) + 4 * pace.noise_dm() > _MOVING_CM_S

    def add(self, fix: Fix, off_dm: int, at_dm: int, age_ms: int) -> None:
        pace, elapsed_ms, moved_dm = self.pace, 0, at_dm - self._seen_dm
        self._seen_dm = at_dm
        if self._last:
            elapsed_ms = (fix.time_ms - self._last.time_ms) % DAY_MS
            elapsed_ms = min(elapsed_ms, self.age_ms + 2_000)
        is_slow = min(self._gap_ms, elapsed_ms) > _FRESH_MS
        self._gap_ms, self._fresh_ms = elapsed_ms, _SLOW_FRESH_MS if is_slow else _FRESH_MS
        if pace.velocities and pace.noise_dm() >= _SCATTERED_DM:
            at_dm = (at_dm + self.at_dm + pace.velocity * elapsed_ms // 10_000) // 2
        self.speedometer.add(elapsed_ms, moved_dm, fix.speed_cm_s)
        self.velocities = pace.velocities or self.velocities
        self._last, self.at_dm, self.age_ms = fix, at_dm, age_ms
        self.margin_dm = MARGIN_DM + 2 * max(0, off_dm - _ON_TRACK_DM)
        self.lasted_ms = min(MAX_AGE_MS, self.lasted_ms + elapsed_ms)
        self.still_ms = 0 if moved_dm else min(MAX_AGE_MS, self.still_ms + elapsed_ms)
        self.fixes = min(self.fixes + 1, 100)
