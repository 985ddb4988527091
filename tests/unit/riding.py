"""A train on the starter railway, whose speed in each second is given."""

from datetime import UTC, datetime, timedelta

from brakemon.emulator.driving.sentences import sentences
from brakemon.emulator.driving.way import Way
from brakemon.jobs import trips
from tests.support import STARTER
from tests.unit.bench import Bench
from tests.unit.test_changes import TRAIN_101

START = datetime(2025, 6, 1, 10, tzinfo=UTC)


class Riding(Bench):
    def __init__(self, folder, at_m=1_200, journey="Harbour > Lakeside", start=START):
        super().__init__(folder, STARTER)
        self.send(TRAIN_101, journey)
        self.press("OK")
        self.skip(5_000)  # the invitation lapses
        self.way = Way(self.view().image, self.view().journey)
        self.at_m, self.time, self.last_kmh = at_m, start, None

    def ride(self, *speeds_kmh, has_fix=True):
        for speed_kmh in speeds_kmh:
            before = speed_kmh if self.last_kmh is None else self.last_kmh
            self.at_m += (before + speed_kmh) / 2 / 3.6
            self.time, self.last_kmh = self.time + timedelta(seconds=1), speed_kmh
            place = self.way.place(self.at_m) if has_fix else None
            self.board.gnss_in += sentences(self.time, place, speed_kmh / 3.6)
            end_ms = self.board.now_ms + 1_000
            self.step()
            self.step()
            self.board.pass_time(end_ms - self.board.now_ms)

    def trips(self, sender=None):
        return trips.trips(sender or self.sender, trips.TripsRequest())

    def files(self):
        found = sorted(self.data.glob("trips.*"), key=lambda path: int(path.suffix[1:]))
        return [path.read_bytes() for path in found]
