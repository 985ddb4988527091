"""Plays a log to a rig on the log's own clock, and notes each second what the unit makes of it."""

from collections import deque
from collections.abc import Iterator
from typing import NamedTuple, TypedDict

from brakecore.motion.braking import kmh
from brakecore.motion.nmea import Fix
from brakecore.motion.ride import Ride
from brakemon.emulator.rig import Rig
from brakemon.replay.timeline import Moment

_UPDATE_MS = 250  # as often as the unit reconsiders between fixes
_MISSED_MS = 600  # after a fix was due; by then the unit has noticed


class Sample(TypedDict):
    """docs/position.md explains each."""

    t_s: int
    latitude: float | None
    longitude: float | None
    position: str
    km: float | None
    km_low: float | None
    km_high: float | None
    speed_kmh: int | None
    allowed_kmh: int | None
    next_kmh: int | None
    next_m: int | None
    alert: str


class Second(NamedTuple):
    sample: Sample
    line: str  # that its kilometres are of


def _kilometres(ride: Ride) -> tuple[float, float, float]:
    """The lowest, the best and the highest, all of the line that the best is on."""
    at_m, on_line = ride.at_m, ride.course.on_line
    line, line_m = on_line(at_m)
    falls = on_line(at_m + 1) == (line, line_m - 1) or on_line(at_m - 1) == (line, line_m + 1)
    behind_m, ahead_m = max(0, at_m - ride.low_m), max(0, ride.high_m - at_m)
    below_m, above_m = (ahead_m, behind_m) if falls else (behind_m, ahead_m)
    return (line_m - below_m) / 1000, line_m / 1000, (line_m + above_m) / 1000


def _second(rig: Rig, second: int, fix: Fix | None) -> Second:
    view = rig.view()
    assert view
    ride = view.ride
    low, best, high = _kilometres(ride) if ride else (None, None, None)
    own_kmh = None if fix is None or fix.speed_cm_s is None else kmh(fix.speed_cm_s)
    sample = Sample(
        t_s=second,
        latitude=fix.latitude / 1e6 if fix else None,
        longitude=fix.longitude / 1e6 if fix else None,
        position=ride.position if ride else "none",
        km=best,
        km_low=low,
        km_high=high,
        speed_kmh=ride.speed_kmh if ride else own_kmh,
        allowed_kmh=view.allowed_kmh,
        next_kmh=ride.next_kmh if ride else None,
        next_m=max(0, ride.next_m) if ride and ride.next_m is not None else None,
        alert=view.alert,
    )
    return Second(sample, ride.course.on_line(ride.at_m)[0] if ride else "")


class _Player:
    """It runs the monitor alone, as nobody looks at the pictures or reads the journal."""

    def __init__(self, rig: Rig, moments: list[Moment]) -> None:
        unit = rig.supervisor.unit
        assert unit and unit.monitor
        self._monitor = unit.monitor
        self._heard = rig.board.gnss_in
        self._moments = deque(moments)
        self._now_ms = 0

    def _tick(self, elapsed_ms: int) -> None:
        self._now_ms += elapsed_ms
        self._monitor.tick(elapsed_ms)
        self._monitor.settle()

    def _pass(self, at_ms: int, data: bytes) -> None:
        """A warning can begin between two fixes. The last tick is long enough to be an update."""
        while at_ms - self._now_ms >= 2 * _UPDATE_MS:
            self._tick(_UPDATE_MS)
        self._heard += data
        self._tick(max(0, at_ms - self._now_ms))
        while self._heard:
            self._tick(0)

    def play_to(self, end_ms: int, has_fix: bool) -> None:
        """Sentences without a fix tell the unit nothing, so they wait for the next pass."""
        waiting = bytearray()
        while self._moments and self._moments[0].at_ms <= end_ms:
            moment = self._moments.popleft()
            waiting += moment.data
            if moment.fix:
                self._pass(moment.at_ms, bytes(waiting))
                waiting.clear()
        if waiting or not has_fix:
            self._pass(end_ms, bytes(waiting))


def play(rig: Rig, moments: list[Moment]) -> Iterator[Second]:
    """A second is sampled after its last fix, or when that has been missed."""
    fixed = [each for each in moments if each.fix]
    last_of = {each.at_ms // 1000: each for each in fixed}
    first_ms = {each.at_ms // 1000: each.at_ms for each in reversed(fixed)}
    player, phase_ms = _Player(rig, moments), 0
    for second in range(moments[-1].at_ms // 1000 + 1 if moments else 0):
        if last := last_of.get(second):
            end_ms, phase_ms = last.at_ms, last.at_ms % 1000
        else:
            end_ms = second * 1000 + phase_ms + _MISSED_MS
            end_ms = min(end_ms, first_ms.get(second + 1, end_ms + 1) - 1)
        player.play_to(end_ms, last is not None)
        yield _second(rig, second, last.fix if last else None)
