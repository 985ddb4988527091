"""Fixes that agree with one another: the train could have got from each to the next."""

from brakecore.motion.nmea import Fix
from brakecore.motion.speedometer import Speedometer

MARGIN_DM = 300  # on either side of a fix that lies on the track
MAX_AGE_MS = 3_000_000
_ON_TRACK_DM = 80  # a fix that is further off is taken to be twice as much more wrong along it
_LATENCY_MS = 400  # from a fix's moment to its sentence
_FASTEST_CM_S = 10_000
_SLACK_CM_S = 200
_ACCELERATION = 15  # in cm/s for each tenth of a second; more than a train has, either way
_MOVING_CM_S = 250
_REPORTED_MOVING_CM_S = 150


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
        self.speedometer = Speedometer(noise_dm)
        self.at_dm = at_dm  # of the last fix
        self.age_ms = age_ms
        self.margin_dm = MARGIN_DM
        self.velocities = (-_FASTEST_CM_S, _FASTEST_CM_S)
        self.lasted_ms = 0
        self.fixes = 0

    def tick(self, elapsed_ms: int) -> None:
        self.age_ms = min(MAX_AGE_MS, self.age_ms + elapsed_ms)

    def _reaches_dm(self, duration_ms: int) -> tuple[int, int]:
        least, most = self.velocities
        top = self._top_cm_s
        return -reach_dm(-least, duration_ms, top), reach_dm(most, duration_ms, top)

    def interval_dm(self) -> tuple[int, int]:
        """Everywhere that the unit can have been since the last fix."""
        back_dm, forth_dm = self._reaches_dm(self.age_ms + _LATENCY_MS)
        return (
            self.at_dm + min(0, back_dm) - self.margin_dm,
            self.at_dm + max(0, forth_dm) + self.margin_dm,
        )

    def expected_dm(self, age_ms: int = 0) -> int:
        tenths = (self.age_ms - age_ms) // 100
        return self.at_dm + self.speedometer.velocity * tenths // 100

    def admits(self, at_dm: int, age_ms: int) -> bool:
        back_dm, forth_dm = self._reaches_dm(max(0, self.age_ms - age_ms))
        return back_dm - self.margin_dm <= at_dm - self.at_dm <= forth_dm + self.margin_dm

    def is_repeated_by(self, fix: Fix) -> bool:
        """A receiver that has lost the sky may go on giving its last place, with a fresh time."""
        if self._last is None or fix[1:3] != self._last[1:3]:
            return False
        was_moving = abs(self.speedometer.last_velocity) > _MOVING_CM_S
        return was_moving or (fix.speed_cm_s or 0) > _REPORTED_MOVING_CM_S

    def add(self, fix: Fix, off_dm: int, at_dm: int, age_ms: int) -> None:
        elapsed_ms = 0
        if self._last:
            elapsed_ms = (fix.time_ms - self._last.time_ms) % 86_400_000
            elapsed_ms = min(elapsed_ms, self.age_ms + 2_000)
        self.speedometer.add(elapsed_ms, at_dm - self.at_dm, fix.speed_cm_s)
        self.velocities = self.speedometer.velocities or self.velocities
        self._last, self.at_dm, self.age_ms = fix, at_dm, age_ms
        self.margin_dm = MARGIN_DM + 2 * max(0, off_dm - _ON_TRACK_DM)
        self.lasted_ms = min(MAX_AGE_MS, self.lasted_ms + elapsed_ms)
        self.fixes = min(self.fixes + 1, 100)
