"""Plays a log to a rig on the log's own clock, and notes each second what the unit makes of it."""

from collections import deque
from collections.abc import Iterator
from typing import NamedTuple, TypedDict

from brakecore.motion.braking import kmh
from brakecore.motion.nmea import Fix
from brakecore.motion.ride import Ride
from brakemon.emulator.rig import Rig
from brakemon.replay.timeline import Moment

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
    def __init__(self, rig: Rig, moments: list[Moment]) -> None:
        self._rig = rig
        self._moments = deque(moments)
        self._start_ms = rig.board.now_ms

    def _pass(self, at_ms: int, data: bytes) -> None:
        """The unit's own passes, without the pauses between them."""
        board, unit = self._rig.board, self._rig.supervisor.unit
        assert unit
        board.pass_time(max(0, self._start_ms + at_ms - board.now_ms))
        board.gnss_in += data
        unit.step()
        while board.gnss_in:
            unit.step()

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
