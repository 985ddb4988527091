"""A ride that someone steers while the rig runs, and while its train comes and goes."""

from datetime import UTC, datetime
from typing import NamedTuple

from brakecore.link.journey import Journey
from brakemon.emulator.driving.on_rig import RigRide
from brakemon.emulator.driving.train import COAST
from brakemon.emulator.rig import Rig
from brakemon.errors import UserError

PACES = (1, 5, 20)
_LOOK_MS = 100


class Controls(NamedTuple):
    driver: str | None = None  # of DRIVERS; with None the unit has no receiver
    lever: int = COAST
    pace: int = 1
    has_signal: bool = True


class Progress(NamedTuple):
    controls: Controls
    state: str  # no_train, no_track, ready, riding or arrived
    km: float = 0
    speed_kmh: int = 0
    share: float = 0  # of the route


def _route(journey: Journey) -> list[tuple[str, str]]:
    return [(leg.origin, leg.destination) for leg in journey.legs]


class LiveRide:
    def __init__(self, rig: Rig) -> None:
        self.controls = Controls()
        self._rig = rig
        self._journey: Journey | None = None
        self._route: list[tuple[str, str]] = []  # a journey's cannot be read after a restart
        self._ride: RigRide | None = None
        self._looked_ms = -_LOOK_MS

    def pace(self) -> int:
        """At a stand the clock is the real one, so that the unit's lists can be used."""
        return self.controls.pace if self._ride and self._ride.train.speed_m_s else 1

    def keep_up(self) -> None:
        if self.controls.driver is None or self._rig.board.now_ms - self._looked_ms < _LOOK_MS:
            return
        self._looked_ms = self._rig.board.now_ms
        self._follow_the_journey()
        if ride := self._ride:
            ride.drive.driver, ride.train.lever = self.controls.driver, self.controls.lever
            ride.drive.has_signal = self.controls.has_signal
            ride.keep_up()
            self.controls = self.controls._replace(lever=ride.train.lever)

    def _follow_the_journey(self) -> None:
        """On the same route the train stays where it is. On another it stands at the start."""
        view = self._rig.view()
        journey = view.journey if view else None
        if journey is None or journey is self._journey:
            return
        is_same, self._route = self._route == _route(journey), _route(journey)
        before, self._journey = self._ride, journey
        try:
            self._ride = ride = RigRide(self._rig)
        except UserError:
            self._ride = None
            return
        ride.drive.start = before.drive.start if before else datetime.now(UTC)
        ride.drive.elapsed_ms = before.drive.elapsed_ms if before else 0
        if before and is_same:
            ride.train.at_m, ride.train.speed_m_s = before.train.at_m, before.train.speed_m_s
        elif before:
            self.controls = self.controls._replace(lever=COAST)

    def progress(self) -> Progress:
        if self.controls.driver is None:
            return Progress(self.controls, "ready")
        if self._ride is None:
            return Progress(self.controls, "no_track" if self._journey else "no_train")
        train = self._ride.train
        return Progress(
            self.controls,
            "arrived" if train.has_arrived else "riding",
            train.way.line_m(train.at_m) / 1000,
            round(train.speed_kmh),
            train.at_m / train.way.length_m,
        )
