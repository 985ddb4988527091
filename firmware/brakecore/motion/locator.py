"""Which fixes to believe, and so the interval of the route that the unit is in."""

from brakecore.motion.chain import MAX_AGE_MS, Chain
from brakecore.motion.course import ENDLESS_M, OVERRUN_M, Course
from brakecore.motion.doubt import Doubt
from brakecore.motion.nmea import Fix
from brakecore.motion.pace import FIRST_NOISE_DM
from brakecore.motion.straying import LEAP_OFF_DM, MAX_OFF_DM, NOWHERE_DM, Straying

_UNBROKEN_MS = 4_500  # after a longer gap, the train has to be found again
_FINDING_FIXES = 3
_NEAR_M, _FAR_M = 100, 1_000  # a fix is looked for near its expected place, then further
_WIDEST_DM = 200_000  # beyond this, the train may be anywhere
_STANDING_CM_S = 100
_SLOW_CM_S = 830  # 30 km/h; below it, a fix's noise can outrun the train
_PLAY_DM = 80  # then the interval's ends have this much play


class Locator:
    """A chain of fixes is believed until it breaks. The next one must first prove itself.

    If that starts where the train could not have got to, the interval covers both.
    """

    def __init__(self, course: Course, top_cm_s: int) -> None:
        self._course = course
        self._top_cm_s = top_cm_s
        self.chain: Chain | None = None
        self._next: Chain | None = None
        self._next_leap_dm = self._next_spread_dm = 0
        self._straying = Straying()
        self._doubt = Doubt()
        self._believed_ms = 0
        self._interval = (0, 0)

    def memory(self) -> tuple[int, ...]:
        """Plain figures, from which recall takes up coasting."""
        chain = self.chain
        if chain is None:
            return ()
        figures = (chain.at_dm, chain.age_ms, chain.margin_dm, self._believed_ms)
        return figures + chain.velocities + self._interval + self._doubt.memory()

    def recall(self, memory: tuple[int, ...]) -> None:
        at_dm, age_ms, margin_dm, self._believed_ms, least, most, low_dm, high_dm = memory[:8]
        self.chain = Chain(self._top_cm_s, FIRST_NOISE_DM, at_dm, age_ms)
        self.chain.margin_dm, self.chain.velocities = margin_dm, (least, most)
        self._interval, self._doubt = (low_dm, high_dm), Doubt(*memory[8:])

    def has_fix(self) -> bool:
        return self.chain is not None and self.chain.is_fresh()

    def position(self) -> str:
        if self.chain is None:
            return "none"
        return "tracking" if self.has_fix() and not self._doubt.loses_the_train() else "coasting"

    def tick(self, elapsed_ms: int) -> None:
        for chain in (self.chain, self._next):
            if chain:
                chain.tick(elapsed_ms)
        if self._next and self._next.age_ms > _UNBROKEN_MS:
            self._next = None
        if self.has_fix():
            self._believed_ms = min(MAX_AGE_MS, self._believed_ms + elapsed_ms)
            self._doubt.outlast(elapsed_ms)

    def take(self, fix: Fix, age_ms: int) -> None:
        chain, new = self.chain, self._next
        if (chain and chain.is_repeated_by(fix)) or (new and new.is_repeated_by(fix)):
            return
        followed = (
            chain if chain and chain.fixes and chain.age_ms <= _UNBROKEN_MS + age_ms else None
        )
        if followed and self._extends(followed, fix, age_ms):
            return
        off_dm, at_dm = self._search(fix)
        if off_dm <= MAX_OFF_DM:
            self._try(fix, off_dm, at_dm, age_ms)
            return
        self._next = None
        has_leapt = followed and (off_dm > LEAP_OFF_DM or not followed.admits(at_dm, age_ms))
        self._straying.leave(off_dm, at_dm, bool(has_leapt))

    def _locate(self, fix: Fix, low_dm: int, high_dm: int, extra_m: int) -> tuple[int, int]:
        found = self._course.locate(fix, low_dm // 10 - extra_m, high_dm // 10 + extra_m)
        return found or (NOWHERE_DM, 0)

    def _search(self, fix: Fix) -> tuple[int, int]:
        if self.chain is None:
            return self._locate(fix, 0, 0, ENDLESS_M)
        low_dm, high_dm = self._doubt.widen(*self.chain.interval_dm())
        return self._locate(fix, low_dm, high_dm, _FAR_M)

    def _extends(self, chain: Chain, fix: Fix, age_ms: int) -> bool:
        """As its reach grows, a chain must not take in fixes that have leapt from it."""
        expected_dm = chain.expected_dm(age_ms)
        off_dm, at_dm = self._locate(fix, expected_dm, expected_dm, _NEAR_M)
        leap_dm, miss_dm = self._next_leap_dm if self._next else 0, at_dm - expected_dm
        stays_away = abs(miss_dm - leap_dm) < abs(miss_dm)
        if off_dm > MAX_OFF_DM or stays_away or not chain.admits(at_dm, age_ms):
            return False
        chain.add(fix, off_dm, at_dm, age_ms)
        self._next = None
        self._straying.settle()
        return True

    def _try(self, fix: Fix, off_dm: int, at_dm: int, age_ms: int) -> None:
        new = self._next
        if not self._straying.come_back(off_dm, at_dm):
            self._next = None
            return
        if new is None or not new.admits(at_dm, age_ms):
            self._next = new = self._start(at_dm, age_ms)
        new.add(fix, off_dm, at_dm, age_ms)
        if new.lasted_ms >= self._straying.proof_ms and new.fixes >= _FINDING_FIXES:
            self._believe(new)

    def _start(self, at_dm: int, age_ms: int) -> Chain:
        chain, self._next_leap_dm = self.chain, 0
        if chain is None:
            return Chain(self._top_cm_s, FIRST_NOISE_DM, at_dm, age_ms)
        if not chain.admits(at_dm, age_ms):
            back_dm, forth_dm = chain.reaches_dm(max(0, chain.age_ms - age_ms))
            self._next_leap_dm = at_dm - chain.at_dm - (back_dm + forth_dm) // 2
            self._next_spread_dm = (forth_dm - back_dm) // 2 + 2 * chain.pace.noise_dm()
        return chain.follow_on(at_dm, age_ms)

    def _believe(self, new: Chain) -> None:
        """A train that is suddenly under way, after the very same place, had a frozen receiver."""
        old, is_under_way = self.chain, new.speedometer.speeds()[0] > 2 * _STANDING_CM_S
        if self._straying.has_ended_a_drift and not self._next_leap_dm:
            self._doubt.end()
        if old and self._next_leap_dm:
            was_frozen = old.still_ms and is_under_way and old.admits(new.at_dm, -old.still_ms)
            if not was_frozen:
                self._doubt.add(self._next_leap_dm, self._next_spread_dm, self._believed_ms)
        self.chain, self._next = new, None
        self._straying.settle()
        if old is None:
            self._interval = new.interval_dm()

    def estimate_dm(self) -> int:
        """Only with a chain. It does not follow a leap that is in doubt."""
        assert self.chain
        expected_dm = self.chain.expected_dm() - self._doubt.leap_dm
        return max(self._interval[0], min(self._interval[1], expected_dm))

    def interval_dm(self) -> tuple[int, int] | None:
        """Before the train is found, it is where the last fix would put it, if anywhere.

        It does not shrink while coasting, so that the speed never rises for a lost position, and
        only with some play at low speed, so that the speed does not flicker.
        """
        chain, before = self.chain, self._interval
        if chain is None:
            return self._next.interval_dm() if self._next else None
        low_dm, high_dm = self._doubt.widen(*chain.interval_dm())
        if self.position() == "coasting":
            low_dm, high_dm = min(low_dm, before[0]), max(high_dm, before[1])
        elif chain.speedometer.speeds()[1] < _SLOW_CM_S:
            low_dm = max(low_dm - _PLAY_DM, min(low_dm, before[0]))
            high_dm = min(high_dm + _PLAY_DM, max(high_dm, before[1]))
        first_dm, last_dm = -OVERRUN_M * 10, (self._course.length_m + OVERRUN_M) * 10
        if high_dm - low_dm > _WIDEST_DM:
            low_dm, high_dm = first_dm, last_dm
        self._interval = (max(low_dm, first_dm), min(high_dm, last_dm))
        return self._interval
