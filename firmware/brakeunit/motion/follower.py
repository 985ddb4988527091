"""Feeds the receiver's fixes to the ride, and says when there is something new to show or sound."""

from brakecore.image.reader import Image
from brakecore.link.journey import Journey
from brakecore.motion.clock import FixClock
from brakecore.motion.course import course_of
from brakecore.motion.nmea import Fix, Parser
from brakecore.motion.ride import Ride
from brakeunit.cab.cab import Cab
from brakeunit.cab.view import View
from brakeunit.drivers import buzzer
from brakeunit.motion.page import draw_ride
from brakeunit.screens.canvas import Canvas

_UPDATE_MS = 250  # between fixes
_OVERSPEED_MS = 3_000  # before it is sounded, once


class Follower:
    def __init__(self, image: Image, cab: Cab) -> None:
        self._image = image
        self._cab = cab
        self._journeys = -1  # the cab's count; to keep the journey itself would pin its memory
        self._clock = FixClock()
        self._update_ms = 0
        self._overspeed_ms = 0
        self.parser = Parser()
        self.fix: Fix | None = None  # the last sound one, on the line or not
        self.fixes = 0

    def _start(self, journey: Journey | None) -> None:
        cab, self._journeys = self._cab, self._cab.journeys
        course = course_of(self._image, journey) if journey else None
        cab.ride = Ride(self._image, journey, course) if journey and course else None
        if cab.ride and cab.last_place:
            cab.ride.locator.recall(cab.last_place)
            cab.ride.tick(cab.last_place_ms)
        cab.last_place, self._update_ms = (), _UPDATE_MS

    def step(self, elapsed_ms: int, data: bytes) -> bool:
        """True if the ride has been brought up to date."""
        cab = self._cab
        if cab.journeys != self._journeys:
            self._start(cab.journey)
        ride = cab.ride
        self._clock.tick(elapsed_ms)
        self._update_ms += elapsed_ms
        if ride:
            ride.tick(elapsed_ms)
        for fix in self.parser.feed(data) if data else ():
            self.fix, self.fixes = fix, (self.fixes + 1) % 1_000_000
            age_ms = self._clock.age_ms(fix.time_ms)
            if ride and age_ms is not None:
                ride.take(fix, age_ms)
                self._update_ms = _UPDATE_MS
        if ride is None or self._update_ms < _UPDATE_MS:
            return False
        self._update_ms = 0
        ride.update()
        return True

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

    def close(self) -> None:
        """The cab keeps the place as plain figures, since this part is about to go."""
        cab = self._cab
        cab.last_place, cab.last_place_ms = cab.ride.locator.memory() if cab.ride else (), 0
        cab.ride = None
