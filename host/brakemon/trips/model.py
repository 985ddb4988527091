"""A trip as plain values, and the overspeeds in it."""

from collections.abc import Sequence
from datetime import date
from itertools import groupby
from typing import NamedTuple

from brakecore.motion.alerts import ALERTS

_LONGEST_STEP_S = 10  # between two samples of a train that runs
_MOVING_KMH = 5  # less may be the scatter of a standing train's fixes


class Sample(NamedTuple):
    t_s: int  # since the trip's first
    position: str  # tracking, coasting, or else by hand: by_hand or none
    line: str = ""
    km: float | None = None
    speed_kmh: int | None = None
    allowed_kmh: int | None = None
    alert: str = "none"
    latitude: float | None = None
    longitude: float | None = None
    utc_s: int | None = None  # since midnight
    day: date | None = None

    def excess_kmh(self) -> int:
        """Where the unit shows no speed, only its alert says that the train should stand."""
        if self.allowed_kmh is None and self.alert not in ("overspeed", "warning"):
            return 0
        return max(0, (self.speed_kmh or 0) - (self.allowed_kmh or 0))

    def clock(self) -> str:
        """The time of day, or else the time since the trip began."""
        seconds = self.t_s if self.utc_s is None else self.utc_s
        text = f"{seconds // 3600:02}:{seconds // 60 % 60:02}:{seconds % 60:02}"
        return "+" + text if self.utc_s is None else text


class Station(NamedTuple):
    line: str
    km: float
    name: str


class Trip(NamedTuple):
    name: str
    samples: Sequence[Sample]
    stations: Sequence[Station] = ()


class Overspeed(NamedTuple):
    first: Sample
    peak: Sample  # the furthest above its limit
    last: Sample
    alert: str  # the gravest
    end_s: int

    def seconds(self) -> int:
        return self.end_s - self.first.t_s


def overspeeds(samples: Sequence[Sample]) -> list[Overspeed]:
    """Each time that the measured speed was above the one shown."""
    found, at = [], 0
    for is_over, group in groupby(samples, _is_over):
        run = list(group)
        at += len(run)
        if is_over:
            peak, last = max(run, key=Sample.excess_kmh), run[-1]
            alert = max((each.alert for each in run), key=ALERTS.index)
            step_s = samples[at].t_s - last.t_s if at < len(samples) else 0
            end_s = last.t_s + (step_s if 0 < step_s <= _LONGEST_STEP_S else 1)
            if end_s > last.t_s + 1:  # it lasted until the sample that ends it
                last = last._replace(
                    km=samples[at].km if samples[at].line == last.line else last.km
                )
            found.append(Overspeed(run[0], peak, last, alert, end_s))
    return found


def unguided_kmh(samples: Sequence[Sample]) -> int:
    """The most that was measured while the unit showed no speed to be above; 0 at a crawl."""
    speeds = (each.speed_kmh or 0 for each in samples if each.allowed_kmh is None)
    return max((kmh for kmh in speeds if kmh >= _MOVING_KMH), default=0)


def _is_over(sample: Sample) -> bool:
    return sample.excess_kmh() > 0
