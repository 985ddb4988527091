"""Which fixes to believe, and so the interval of the route that the unit is in."""

from brakecore.motion.chain import Chain
from brakecore.motion.course import ENDLESS_M, OVERRUN_M, Course
from brakecore.motion.nmea import Fix
from brakecore.motion.speedometer import FIRST_NOISE_DM

FRESH_MS = 1_500
MAX_OFF_DM = 400
_UNBROKEN_MS = 3_500  # after a longer gap, the train has to be found again
_FINDING_MS, _FINDING_FIXES = 2_000, 3
# Fixes that wander onto the track from beside it may only be crossing it.
_WANDERED_MS, _WANDERED_OFF_DM = 20_000, 200
_NEAR_M, _FAR_M = 100, 600  # how far outside the interval a fix is looked for
_SAME_DM, _LOST_DM = 250, 500  # a leap that is no leap; one that loses the train
_MIN_DOUBT_MS, _MAX_DOUBT_MS = 20_000, 600_000
_WIDEST_DM = 200_000  # beyond this, the train may be anywhere
_STANDING_CM_S = 100


class Locator:
    """A chain of fixes is believed until it breaks. The next one must first prove itself.

    If that starts where the train could not have got to, either may be the wrong one. The interval
    then covers both, until the fixes leap back or the doubt has run out.
    """

    def __init__(self, course: Course, top_cm_s: int) -> None:
        self._course = course
        self._top_cm_s = top_cm_s
        self.chain: Chain | None = None
        self._next: Chain | None = None
        self._next_leap_dm = 0
        self._next_has_wandered = False
        self._beside_ms = 0  # counts down from a fix that was near the track, but not on it
        self._leap_dm = 0
        self._doubt_ms = 0
        self._interval: tuple[int, int] | None = None

    def memory(self) -> tuple[int, ...]:
        """Plain figures, from which recall takes up coasting."""
        chain, interval = self.chain, self._interval
        if not (chain and interval):
            return ()
        figures = (chain.at_dm, chain.age_ms, chain.margin_dm, self._leap_dm, self._doubt_ms)
        return figures + chain.velocities + interval

    def recall(self, memory: tuple[int, ...]) -> None:
        at_dm, age_ms, margin_dm, self._leap_dm, self._doubt_ms, least, most, low, high = memory
        self.chain = Chain(self._top_cm_s, FIRST_NOISE_DM, at_dm, max(age_ms, _UNBROKEN_MS + 1))
        self.chain.margin_dm, self.chain.velocities = margin_dm, (least, most)
        self._interval = (low, high)

    def has_fix(self) -> bool:
        return self.chain is not None and self.chain.age_ms <= FRESH_MS

    def position(self) -> str:
        if self.chain is None:
            return "none"
        return "tracking" if self.has_fix() and abs(self._leap_dm) < _LOST_DM else "coasting"

    def tick(self, elapsed_ms: int) -> None:
        for chain in (self.chain, self._next):
            if chain:
                chain.tick(elapsed_ms)
        if self._next and self._next.age_ms > _UNBROKEN_MS:
            self._next = None
        self._beside_ms = max(0, self._beside_ms - elapsed_ms)
        self._doubt_ms = max(0, self._doubt_ms - elapsed_ms)
        if self.has_fix() and not self._doubt_ms:
            self._leap_dm = 0

    def _window_m(self) -> tuple[int, int]:
        if self.chain is None:
            return -ENDLESS_M, ENDLESS_M
        low_dm, high_dm = self._both(self.chain)
        extra_m = _NEAR_M if self.has_fix() else _FAR_M
        return low_dm // 10 - extra_m, high_dm // 10 + extra_m

    def take(self, fix: Fix, age_ms: int) -> None:
        chain = self.chain
        if any(each and each.is_repeated_by(fix) for each in (chain, self._next)):
            return
        off_dm, at_dm = self._course.locate(fix, *self._window_m()) or (-1, 0)
        if not 0 <= off_dm <= MAX_OFF_DM:
            self._next, self._beside_ms = None, _UNBROKEN_MS if off_dm > 0 else 0
        elif chain and chain.age_ms - age_ms <= _UNBROKEN_MS and chain.admits(at_dm, age_ms):
            chain.add(fix, off_dm, at_dm, age_ms)
            self._next = None
        else:
            self._try(fix, off_dm, at_dm, age_ms)

    def _try(self, fix: Fix, off_dm: int, at_dm: int, age_ms: int) -> None:
        chain, new = self.chain, self._next
        if self._beside_ms and off_dm > _WANDERED_OFF_DM:
            self._next, self._beside_ms = None, _UNBROKEN_MS
            return
        if new is None or not new.admits(at_dm, age_ms):
            noise_dm = max(FIRST_NOISE_DM, chain.speedometer.noise_dm() if chain else 0)
            self._next = new = Chain(self._top_cm_s, noise_dm, at_dm, age_ms)
            has_leapt = chain and not chain.admits(at_dm, age_ms)
            self._next_leap_dm = at_dm - chain.expected_dm(age_ms) if chain and has_leapt else 0
            self._next_has_wandered = bool(self._beside_ms)
        new.add(fix, off_dm, at_dm, age_ms)
        proof_ms = _WANDERED_MS if self._next_has_wandered else _FINDING_MS
        if new.lasted_ms >= proof_ms and new.fixes >= _FINDING_FIXES:
            self._believe(new)

    def _believe(self, new: Chain) -> None:
        """The longer that the old chain had held, the longer a leap from it is doubted."""
        if self.chain and self._next_leap_dm:
            leap_dm = self._leap_dm + self._next_leap_dm
            self._leap_dm = leap_dm if abs(leap_dm) > _SAME_DM + abs(self._leap_dm) // 8 else 0
            doubt_ms = max(_MIN_DOUBT_MS, self._doubt_ms, 10 * self.chain.lasted_ms)
            self._doubt_ms = min(_MAX_DOUBT_MS, doubt_ms) if self._leap_dm else 0
        self.chain, self._next = new, None

    def _both(self, chain: Chain) -> tuple[int, int]:
        low_dm, high_dm = chain.interval_dm()
        return low_dm - max(0, self._leap_dm), high_dm - min(0, self._leap_dm)

    def estimate_dm(self) -> int:
        """Only with a chain. It does not follow a leap that is in doubt."""
        assert self.chain and self._interval
        expected_dm = self.chain.expected_dm() - self._leap_dm
        return max(self._interval[0], min(self._interval[1], expected_dm))

    def interval_dm(self) -> tuple[int, int] | None:
        """Before the train is found, it is where the last fix would put it, if anywhere.

        It shrinks only while the train is tracked and moving, so that the speed does not flicker
        at a stand, and never rises for a lost position.
        """
        chain, before = self.chain, self._interval
        if chain is None:
            return self._next.interval_dm() if self._next else None
        low_dm, high_dm = self._both(chain)
        if before and self.position() == "coasting":
            low_dm, high_dm = min(low_dm, before[0]), max(high_dm, before[1])
        elif before and chain.speedometer.speeds()[1] < _STANDING_CM_S:
            is_alike = max(abs(low_dm - before[0]), abs(high_dm - before[1])) < _SAME_DM
            if is_alike:
                low_dm, high_dm = min(low_dm, before[0]), max(high_dm, before[1])
        first_dm, last_dm = -OVERRUN_M * 10, (self._course.length_m + OVERRUN_M) * 10
        if high_dm - low_dm > _WIDEST_DM:
            low_dm, high_dm = first_dm, last_dm
        self._interval = (max(low_dm, first_dm), min(high_dm, last_dm))
        return self._interval
