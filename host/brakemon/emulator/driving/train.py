"""A train that answers one lever. Its rates are made up, and the same on any gradient."""

from brakemon.emulator.driving.way import Way

POWER, COAST, BRAKE = 1, 0, -1
BRAKE_M_S2 = 0.6
_POWER_M_S2 = 0.4
_TOP_M_S = 200 / 3.6


class MovingTrain:
    def __init__(self, way: Way, at_m: float = 0, speed_kmh: float = 0) -> None:
        self.way = way
        self.at_m = at_m  # of its front, from the start of the route
        self.speed_m_s = speed_kmh / 3.6
        self.lever = COAST

    @property
    def speed_kmh(self) -> float:
        return self.speed_m_s * 3.6

    @property
    def has_arrived(self) -> bool:
        return not self.speed_m_s and self.at_m > self.way.length_m - 10

    def move(self, seconds: float) -> None:
        """The route ends at a buffer stop."""
        before = self.speed_m_s
        rate = {POWER: _POWER_M_S2, COAST: 0, BRAKE: -BRAKE_M_S2}[self.lever]
        self.speed_m_s = max(0, min(_TOP_M_S, before + rate * seconds))
        self.at_m += (before + self.speed_m_s) / 2 * seconds
        if self.at_m >= self.way.length_m:
            self.at_m, self.speed_m_s = self.way.length_m, 0
