"""Two drivers. Each looks at the unit and the line, and says where the lever should be."""

from typing import NamedTuple

from brakecore.motion.braking import Braking, cm_s
from brakemon.emulator.driving.train import BRAKE, BRAKE_M_S2, COAST, POWER, MovingTrain

_UNDER_KMH = 2  # what both keep in hand
_EARLY_M, _EARLY_S = 70, 4  # how far the careful driver stays clear of the unit's warning
_SIGHT_M = 5_000


class Sight(NamedTuple):
    """What the unit tells its driver."""

    allowed_kmh: int | None
    is_warning: bool


def _lever_for(train: MovingTrain, limit_kmh: float) -> int:
    """Keeps a little under the limit, and stops at the end of the route."""
    left_m = train.way.length_m - train.at_m - train.speed_m_s
    if not limit_kmh or left_m < train.speed_m_s**2 / (2 * BRAKE_M_S2) + 5:
        return BRAKE
    aim_kmh = max(limit_kmh - _UNDER_KMH, limit_kmh / 2)
    if train.speed_kmh > aim_kmh:
        return BRAKE
    return POWER if train.speed_kmh < aim_kmh - 0.5 else COAST


class Careful:
    """Knows the limits ahead, slows for each in good time, and obeys the unit."""

    def __init__(self, braking: Braking) -> None:
        self._braking = braking
        self._heeded: set[tuple[int, int]] = set()

    def lever(self, train: MovingTrain, sight: Sight) -> int:
        limits_kmh = [sight.allowed_kmh or 0]
        for start_m, end_m, kmh in train.way.boards:
            if end_m < train.at_m or start_m > train.at_m + _SIGHT_M:
                continue
            if (start_m, kmh) in self._heeded or self._is_near(train, start_m, kmh):
                self._heeded.add((start_m, kmh))
                limits_kmh.append(kmh)
        return _lever_for(train, min(limits_kmh))

    def _is_near(self, train: MovingTrain, start_m: int, kmh: int) -> bool:
        if start_m <= train.at_m:
            return True
        if train.speed_kmh < kmh - _UNDER_KMH:
            return False
        speed_m_s = train.speed_m_s + 1  # as the unit may take it to be
        fall = train.way.steepest_fall(train.at_m - 1_000, start_m)
        slowing_m = (speed_m_s**2 - (kmh / 3.6) ** 2) / (2 * BRAKE_M_S2)
        needed_m = max(
            self._braking.warning_m(int(speed_m_s * 100), kmh, fall),
            self._braking.warning_m(cm_s(kmh), kmh, fall) + slowing_m,
        )
        return start_m - train.at_m < needed_m + _EARLY_M + speed_m_s * _EARLY_S


class Late:
    """Runs up to the speed on the display, and brakes only while the buzzer warns."""

    def __init__(self) -> None:
        self._warned_at_kmh: int | None = None

    def lever(self, train: MovingTrain, sight: Sight) -> int:
        if sight.is_warning:
            self._warned_at_kmh = sight.allowed_kmh
            return BRAKE
        if sight.allowed_kmh is None or _lever_for(train, 1_000) == BRAKE:
            return BRAKE
        if sight.allowed_kmh == self._warned_at_kmh and train.speed_m_s:
            return COAST  # the limit that was warned of is still to come
        self._warned_at_kmh = None
        return max(COAST, _lever_for(train, sight.allowed_kmh))
