"""Chooses the moments of a ride that are kept, and when they are written. See docs/trips.md."""

from collections import namedtuple

from brakecore.image.reader import Image
from brakecore.link.receiver import Receiver
from brakecore.motion.alerts import ALERTS
from brakecore.motion.braking import kmh
from brakecore.motion.nmea import Fix
from brakecore.rules.places import place_of
from brakeunit.cab.cab import Cab
from brakeunit.motion.records import BUFFER_BYTES, JOURNEY, SECTION, Records
from brakeunit.store.journal import Journal
from brakeunit.store.storage import Storage
from brakeunit.store.trips import TripFiles

_EVERY_MS = 5_000  # while nothing changes
_COST_MS, _MOST_CREDIT_MS = 3_500, 60_000  # so a day fits its share, whatever happens in it
_WRITE_MS, _LATEST_MS = 22_000, 24_000  # after a fix, and without one; an invitation may add 5 s
_MOVING_KMH = 5
_STOPPING_MS, _UNSEEN_MS = 12_000, 600_000  # it goes on after a stop, and without fixes
_CREEP = 500  # millionths of a degree
_SPARE = 3  # samples: a peak, the one after it, and a last peak
_STATES = ("by_hand", "tracking", "coasting")
_HAS_KM, _HAS_FIX = 16, 32

# head is the train's number, the section and the date.
_Moment = namedtuple("_Moment", ("head", "uptime_s", "sample"))


class Recorder:
    def __init__(
        self,
        image: Image,
        cab: Cab,
        receiver: Receiver,
        storage: Storage,
        journal: Journal,
        unsaved: bytes,
    ) -> None:
        self._image = image
        self._cab = cab
        self._receiver = receiver
        self._journal = journal
        self._files = TripFiles(storage, BUFFER_BYTES)
        self._records = Records(unsaved)
        self._named = (-1, -1)  # the train and the section that this file has the names of
        self._state: tuple[int, ...] = ()
        self._peak: _Moment | None = None  # the gravest since the last sample, if graver than it
        self._gravity = 0
        self._place = (0, 0)
        self._was_moving = self._has_failed = False
        self._running_ms = self._since_ms = 0
        self._credit_ms = _MOST_CREDIT_MS
        self._waited_ms = _WRITE_MS if unsaved else 0

    def tick(self, elapsed_ms: int) -> None:
        self._running_ms = max(0, self._running_ms - elapsed_ms)
        self._since_ms = min(_EVERY_MS, self._since_ms + elapsed_ms)
        self._credit_ms = min(_MOST_CREDIT_MS, self._credit_ms + elapsed_ms)
        if self._records.length or self._peak:
            self._waited_ms = min(_LATEST_MS, self._waited_ms + elapsed_ms)
        else:  # what a power cut loses begins at the last sample that was written
            self._waited_ms = self._since_ms

    def _speed_kmh(self, fix: Fix | None) -> int | None:
        """Without a place on a track there is only the receiver's word for it."""
        ride = self._cab.ride
        if ride and ride.position != "none":
            speed_kmh, is_moving = ride.speed_kmh, ride.is_moving
        else:
            speed_kmh = None if fix is None or fix.speed_cm_s is None else kmh(fix.speed_cm_s)
            is_moving = (speed_kmh or 0) > _MOVING_KMH
        if is_moving or (speed_kmh is not None and self._running_ms > _STOPPING_MS):
            self._running_ms = _STOPPING_MS
        elif speed_kmh is None and self._was_moving:
            self._running_ms = _UNSEEN_MS
        self._was_moving = is_moving
        return speed_kmh

    def _has_crept(self, fix: Fix | None) -> bool:
        if fix and self._place == (0, 0):
            self._place = (fix.latitude, fix.longitude)
        north, east = self._place
        return bool(fix and max(abs(fix.latitude - north), abs(fix.longitude - east)) > _CREEP)

    def observe(self, fix: Fix | None, date: int) -> None:
        """Call it whenever the ride may have changed. fix is the last one, while it is believed."""
        cab, speed_kmh = self._cab, self._speed_kmh(fix)
        if self._journal.day_ms is None or not (self._running_ms or self._has_crept(fix)):
            return
        guide, allowed_kmh = cab.guide(), cab.verdict().allowed_kmh or 0
        alert = ALERTS.index(cab.alert())
        excess_kmh = max(0, (speed_kmh or 0) - allowed_kmh) if allowed_kmh or alert > 1 else 0
        flags = (_STATES.index(guide.position) if guide else 0) + 4 * alert
        state, gravity = (flags, allowed_kmh, excess_kmh > 0), 4 * excess_kmh + alert
        is_due = self._since_ms == _EVERY_MS or state != self._state
        if is_due and self._credit_ms > 0 and self._records.has_room(_SPARE):
            self._keep_peak()
            self._keep(self._moment(fix, date, speed_kmh, allowed_kmh, flags))
            self._state, self._gravity, self._since_ms = state, gravity, 0
        elif gravity > self._gravity:
            self._peak = self._moment(fix, date, speed_kmh, allowed_kmh, flags)
            self._gravity = gravity

    def _moment(
        self, fix: Fix | None, date: int, speed_kmh: int | None, allowed_kmh: int, flags: int
    ) -> _Moment:
        cab, journal = self._cab, self._journal
        ride, index, line_m = cab.ride, cab.index, 0
        if ride and ride.position != "none":
            index, line_m = ride.course.section_at(ride.at_m), ride.course.on_line(ride.at_m)[1]
            flags += _HAS_KM
        if fix:
            self._place, flags = (fix.latitude, fix.longitude), flags + _HAS_FIX
        speed = -1 if speed_kmh is None else speed_kmh
        sample = ((journal.day_ms or 0) // 1000, line_m, speed, allowed_kmh, flags) + self._place
        train_id = cab.journey.train_id if cab.journey else -1
        return _Moment((train_id, index, date), journal.uptime_s, sample)

    def _keep_peak(self) -> None:
        """It takes the room that observe has left for it."""
        peak, self._peak = self._peak, None
        if peak:
            self._keep(peak)

    def _keep(self, moment: _Moment) -> None:
        journey, (train_id, index, _) = self._cab.journey, moment.head
        is_in_force = journey and journey.train_id == train_id and index < len(journey.legs)
        if journey and is_in_force and self._named != (train_id, index):
            self._name(train_id, index)
        self._records.add_sample(*moment)
        self._credit_ms -= _COST_MS

    def _name(self, train_id: int, index: int) -> None:
        journey, records = self._cab.journey, self._records
        assert journey
        if not records.has_room(_SPARE):
            return
        if self._named[0] != train_id:
            ends = (journey.legs[0].origin, journey.legs[-1].destination)
            records.add_names(JOURNEY, (train_id,), ends)
        section = journey.legs[index].section
        place = place_of(self._image, section)
        numbers = (train_id, index) + ((place.from_m, place.to_m) if place else (0, 0))
        records.add_names(SECTION, numbers, (section.line, section.origin, section.destination))
        self._named = (train_id, index)

    def write_if_due(self, follows_a_fix: bool) -> None:
        """A write loses what the receiver sends meanwhile, so it is made just after a fix."""
        is_due = self._waited_ms >= _WRITE_MS or not self._records.has_room(_SPARE)
        if self._waited_ms == _LATEST_MS or (is_due and follows_a_fix):
            self.write()

    def write(self) -> None:
        """Not while a train may come, whose bytes would be lost too."""
        if self._receiver.is_expecting() or not (data := self.take()):
            return
        has_failed = not self._files.append(data)
        if has_failed and not self._has_failed:
            self._journal.add("fault", "the flash is full; the trip is not recorded")
        self._has_failed = has_failed
        if self._files.is_full():  # the next file must do without this one
            self._named = (-1, -1)

    def take(self) -> bytes:
        """What has not been written."""
        self._keep_peak()
        self._waited_ms = self._since_ms
        return self._records.take()
