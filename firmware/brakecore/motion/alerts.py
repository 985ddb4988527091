"""When the driver is told to prepare, that the train is too fast, or to brake."""

from brakecore.motion.braking import Braking, kmh

TYPE_CHECKING = False
if TYPE_CHECKING:
    # Lower limits: the metres to each from the train's furthest front, its km/h, and the gradient.
    Ahead = list[tuple[int, int, int]]

ALERTS = ("none", "approach", "overspeed", "warning")  # ever graver
_WARNING_ABOVE_KMH = 4
_DOUBT_KMH = 3  # a speed that is only possible warns from 7 km/h above
_APPROACH_S = 11  # before the warning
_HELD_MS = 10_000  # how long a warning lasts without fixes


class Alerts:
    def __init__(self, braking: Braking) -> None:
        self._braking = braking
        self._warned_kmh: int | None = None  # the warning lasts until the train is down to this
        self._most_cm_s = self._best_kmh = 0
        self.alert = "none"

    def clear(self) -> None:
        self._warned_kmh, self.alert = None, "none"

    def _due(self, ahead: "Ahead", above_kmh: int, early_s: int) -> list[int]:
        """The limits that are so near, and that the train may be so much too fast for."""
        speed = self._most_cm_s
        too_fast_kmh = max(self._best_kmh, kmh(speed) - _DOUBT_KMH)
        return [
            limit_kmh
            for distance_m, limit_kmh, gradient in ahead
            if too_fast_kmh >= limit_kmh + above_kmh
            and distance_m - speed * early_s // 100
            <= self._braking.warning_m(speed, limit_kmh, gradient)
        ]

    def _quietly(self, ahead: "Ahead") -> str:
        return "approach" if self._due(ahead, 1, _APPROACH_S) else "none"

    def judge(self, speeds: tuple[int, int, int], allowed_kmh: int, ahead: "Ahead") -> None:
        """Doubt about the speed counts against the driver before a limit, and not within one."""
        least, best, self._most_cm_s = speeds
        likely_kmh, self._best_kmh = kmh((least + 3 * best) // 4), kmh(best)
        due = self._due(ahead, _WARNING_ABOVE_KMH, 0)
        if likely_kmh >= allowed_kmh + _WARNING_ABOVE_KMH:
            due.append(allowed_kmh)
        warned_kmh = self._warned_kmh
        limits_kmh = [allowed_kmh] + [each[1] for each in ahead]
        still_kmh = max(self._best_kmh, kmh(self._most_cm_s) - 2 * _DOUBT_KMH)
        if warned_kmh is not None and still_kmh > warned_kmh >= min(limits_kmh):
            due.append(warned_kmh)
        self._warned_kmh = min(due) if due else None
        if due:
            self.alert = "warning"
        else:
            self.alert = "overspeed" if likely_kmh > allowed_kmh else self._quietly(ahead)

    def coast(self, age_ms: int, ahead: "Ahead") -> None:
        """The speed is not known, so no new warning is sounded."""
        if age_ms > _HELD_MS:
            self._warned_kmh = None
        self.alert = self._quietly(ahead) if self._warned_kmh is None else "warning"
