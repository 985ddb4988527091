"""Feeds the receiver's fixes to the ride, and says when there is something new to show or sound."""

from brakecore.image.reader import Image
from brakecore.link.journey import Journey
from brakecore.motion.clock import DAY_MS, FixClock
from brakecore.motion.course import course_of
from brakecore.motion.nmea import Fix, Parser
from brakecore.motion.ride import Ride
from brakeunit.cab.cab import Cab
from brakeunit.cab.view import View
from brakeunit.drivers import buzzer
from brakeunit.motion.page import draw_ride
from brakeunit.motion.recorder import Recorder
from brakeunit.screens.canvas import Canvas
from brakeunit.store.journal import Journal

_UPDATE_MS = 250  # between fixes
_OVERSPEED_MS = 3_000  # before it is sounded, once
_BELIEVED_MS = 1_500
_STEADY_FIXES = 3  # whose times must agree with the unit's own clock, before it is set by them


class Follower:
    def __init__(self, image: Image, cab: Cab, journal: Journal, recorder: Recorder) -> None:
        self._image = image
        self._cab = cab
        self._journal = journal
        self._journeys = -1  # the cab's count; to keep the journey itself would pin its memory
        self._clock = FixClock()
        self._update_ms = 0
        self._overspeed_ms = 0
        self._steady = self._date = 0
        self._believed: Fix | None = None  # for the record
        self._is_news = False
        self._follows_a_fix = False
        self.recorder = recorder
        self.parser = Parser()
        self.fix: Fix | None = None  # the last sound one, on the line or not
        self.fix_age_ms = 0
        self.fixes = 0

    def _start(self, journey: Journey | None) -> None:
        cab, self._journeys = self._cab, self._cab.journeys
        course = course_of(self._image, journey) if journey else None
        cab.ride = Ride(self._image, journey, course) if journey and course else None
        if cab.ride and cab.last_place:
            cab.ride.recall(cab.last_place)
            cab.ride.tick(cab.last_place_ms)
        cab.last_place, self._update_ms = (), _UPDATE_MS

    def step(self, elapsed_ms: int, data: bytes) -> None:
        cab = self._cab
        if cab.journeys != self._journeys:
            self._start(cab.journey)
        self._record(elapsed_ms)
        ride = cab.ride
        self._clock.tick(elapsed_ms)
        self._update_ms += elapsed_ms
        if ride:
            ride.tick(elapsed_ms)
        for fix in self.parser.feed(data) if data else ():
            self._take(fix, ride)
        if self._update_ms < _UPDATE_MS:
            return
        self._update_ms, self._is_news = 0, True
        if ride:
            ride.update()

    def _take(self, fix: Fix, ride: Ride | None) -> None:
        before, self.fix, self.fixes = self.fix, fix, (self.fixes + 1) % 1_000_000
        age_ms = self._clock.age_ms(fix.time_ms)
        if age_ms is None:
            self._steady = self._steady if before and before.time_ms == fix.time_ms else 0
            return
        self._steady = min(_STEADY_FIXES, self._steady + 1)
        if self._steady == _STEADY_FIXES:
            self._journal.day_ms, self._date = (fix.time_ms + age_ms) % DAY_MS, self.parser.date
        if ride:
            ride.take(fix, age_ms)
        chain = ride.locator.chain if ride else None
        self._believed = fix if chain is None or chain.age_ms <= age_ms else None
        self._update_ms, self._follows_a_fix, self.fix_age_ms = _UPDATE_MS, True, 0

    def _record(self, elapsed_ms: int) -> None:
        """A pass after the update, so that the picture and the buzzer do not wait for it."""
        recorder = self.recorder
        recorder.tick(elapsed_ms)
        if self._is_news:
            recorder.observe(
                self._believed if self.fix_age_ms <= _BELIEVED_MS else None, self._date
            )
            recorder.write_if_due(self._follows_a_fix)
        self._is_news = self._follows_a_fix = False
        self.fix_age_ms = min(DAY_MS, self.fix_age_ms + elapsed_ms)

    def sound(self, elapsed_ms: int) -> str:
        """What the buzzer should play, if it is not doing so."""
        alert, before_ms = self._cab.alert(), self._overspeed_ms
        is_over = alert in ("overspeed", "warning")
        self._overspeed_ms = min(_OVERSPEED_MS, before_ms + elapsed_ms) if is_over else 0
        if alert == "warning":
            self._overspeed_ms = _OVERSPEED_MS
            return buzzer.WARNING
        return buzzer.OVERSPEED if before_ms < self._overspeed_ms == _OVERSPEED_MS else ""

    def draw(self, canvas: Canvas, view: View, beat: int) -> None:
        draw_ride(canvas, view, beat)

    def close(self, may_write: bool) -> bytes:
        """The cab keeps the place as plain figures, since this part is about to go.

        Returns the records that may not be written now, for the next recorder.
        """
        if may_write:
            self.recorder.write()
        unsaved = self.recorder.take()
        cab = self._cab
        ride, cab.ride = cab.ride, None
        if ride and ride.decision and cab.journey:
            cab.last_place, cab.last_place_ms, cab.stood_between = ride.memory(), 0, ()
            is_clear = ride.decision.reason not in ("restriction", "temporary")
            if ride.position == "tracking" and is_clear and not ride.is_moving:
                cab.stood_between = cab.journey.legs[ride.index][1:3]
        return unsaved
