"""A train, its driver and its receiver together: time goes in, and NMEA comes out."""

import math
import random
from datetime import UTC, datetime, timedelta

from brakecore.image.reader import Image
from brakecore.link.journey import Journey
from brakecore.motion.braking import Braking
from brakemon.emulator.driving.drivers import Careful, Late, Sight
from brakemon.emulator.driving.sentences import sentences
from brakemon.emulator.driving.train import MovingTrain
from brakemon.emulator.driving.way import Way

DRIVERS = ("careful", "late", "hand")
START = datetime(2025, 6, 1, 10, tzinfo=UTC)
_STEP_MS = 200
_DEGREE_M = 111_195


class Drive:
    """With the driver "hand", set train.lever. Any attribute may be changed on the way."""

    def __init__(self, image: Image, journey: Journey, driver: str = "careful") -> None:
        self.train = MovingTrain(Way(image, journey))
        self.driver = driver
        self.has_signal = True
        self.noise_m = 1.5
        self.start = START
        self.elapsed_ms = 0
        self._due_ms = 0
        self._random = random.Random(0)
        careful = Careful(Braking(journey.train, image.railway.braking_distance_m))
        self._drivers: dict[str, Careful | Late] = {"careful": careful, "late": Late()}

    def advance(self, duration_ms: int, sight: Sight) -> bytes:
        """Returns what the receiver has sent meanwhile, which is a fix each second."""
        sent = b""
        self._due_ms += duration_ms
        while self._due_ms >= _STEP_MS:
            self._due_ms -= _STEP_MS
            self.elapsed_ms += _STEP_MS
            if driver := self._drivers.get(self.driver):
                self.train.lever = driver.lever(self.train, sight)
            self.train.move(_STEP_MS / 1000)
            if self.elapsed_ms % 1000 == 0:
                time = self.start + timedelta(milliseconds=self.elapsed_ms)
                sent += sentences(time, self._fix(), self.train.speed_m_s)
        return sent

    def _fix(self) -> tuple[float, float] | None:
        if not self.has_signal:
            return None
        latitude, longitude = self.train.way.place(self.train.at_m)
        north, east = (self._random.gauss(0, self.noise_m) / _DEGREE_M for _ in range(2))
        return latitude + north, longitude + east / math.cos(math.radians(latitude))
