"""The limits under and ahead of the train. They are read from the image once in 100 m."""

from brakecore.motion.course import Course, Limit
from brakecore.rules.speed import rank

HORIZON_M = 10_000
_RENEW_M = 100


def _kmh(limit: Limit) -> int:
    return rank(limit.decision.allowed_kmh)


class Outlook:
    """It keeps only the limits that can be the lowest, so a long line takes no more memory."""

    def __init__(self, course: Course) -> None:
        self._course = course
        self._read_for: tuple[int, int, bool] | None = None
        self._limits: list[Limit] = []
        self._falls: list[tuple[int, int]] = []  # ever lower gradients, each from a metre on
        self._rear_m = self._front_m = 0

    def move(self, rear_m: int, front_m: int, both_ways: bool) -> None:
        """Any part of the train may be anywhere between these."""
        self._rear_m, self._front_m, read = rear_m, front_m, self._read_for
        moved_m = max(abs(rear_m - read[0]), abs(front_m - read[1])) if read else _RENEW_M
        if read and moved_m < _RENEW_M and read[2] == both_ways:
            return
        self._read_for = (rear_m, front_m, both_ways)
        low_m, high_m = rear_m - _RENEW_M, front_m + HORIZON_M
        self._limits, self._falls = [], []
        for limit in self._course.limits(low_m, high_m, both_ways):
            if not any(self._outdoes(kept, limit) for kept in self._limits):
                self._limits.append(limit)
        for from_m, tenths in self._course.gradients(low_m, max([front_m] + self._starts_m())):
            if not self._falls or tenths < self._falls[-1][1]:
                self._falls.append((from_m, tenths))

    def _starts_m(self) -> list[int]:
        return [limit.start_m for limit in self._limits]

    def _outdoes(self, kept: Limit, other: Limit) -> bool:
        """Whether it is no faster, and holds or is ahead whenever the other does, for 100 m."""
        rear_m, front_m = self._rear_m, self._front_m
        holds = kept.start_m <= front_m - _RENEW_M and kept.end_m >= rear_m + _RENEW_M
        if _kmh(kept) > _kmh(other):
            return False
        return bool(holds or front_m + _RENEW_M < kept.start_m <= other.start_m)

    def in_force(self) -> Limit:
        """Hillerød 1.3.6.1: a limit holds until the whole train has passed it."""
        rear_m, front_m = self._rear_m, self._front_m
        under = [each for each in self._limits if each.start_m <= front_m and each.end_m >= rear_m]
        return min(under, key=lambda each: (_kmh(each), -each.start_m))  # it may still lie ahead

    def ahead(self, below_kmh: int) -> list[tuple[int, int, int]]:
        """The lower limits on the route, nearest first.

        Each is its first metre, its speed, and the lowest gradient from the train's rear to it.
        """
        return sorted(
            (each.start_m, _kmh(each), min(fall for at, fall in self._falls if at <= each.start_m))
            for each in self._limits
            if self._front_m < each.start_m <= self._course.length_m and _kmh(each) < below_kmh
        )
