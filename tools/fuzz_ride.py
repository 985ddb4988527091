"""A ride on the starter railway, for the fuzzer to damage its sentences or its track."""

import random
import struct
from datetime import datetime, timedelta
from functools import reduce
from operator import xor
from pathlib import Path

import brakemon.starter
from brakecore.image.reader import Image
from brakecore.link.frame_store import FrameStore
from brakecore.link.transaction import compose, replay
from brakecore.motion.clock import DAY_MS, FixClock
from brakecore.motion.course import course_of
from brakecore.motion.nmea import Fix, Parser
from brakecore.motion.ride import Ride
from brakecore.motion.track import POINT, STEP
from brakecore.rules.places import place_of
from brakecore.rules.speed import rank
from brakecore.rules.train import ORDINARY
from brakemon.emulator.driving.sentences import sentences
from brakemon.emulator.driving.way import Way
from brakemon.jobs.rulebooks import open_tables
from brakemon.link.sender import train_contents
from brakemon.rulebook.image import contents
from brakemon.sheet.routes import Network

_SECONDS = 20


def sealed(body: bytes) -> bytes:
    return b"$%s*%02X\r\n" % (body, reduce(xor, body, 0))


def fixes_in(data: bytes, chunk_bytes: int) -> list[Fix]:
    parser = Parser()
    chunks = (data[at : at + chunk_bytes] for at in range(0, len(data), chunk_bytes))
    fixes = [fix for chunk in chunks for fix in parser.feed(chunk)] + parser.flush()
    for fix in fixes:
        assert 0 <= fix.time_ms < DAY_MS and 0 <= (fix.speed_cm_s or 0) <= 14_000, fix
        assert abs(fix.latitude) <= 90_000_000 and abs(fix.longitude) <= 180_000_000, fix
    return fixes


class StarterRide:
    def __init__(self) -> None:
        self.tables = open_tables(str(Path(brakemon.starter.__file__).with_name("railway")))
        image = self.tables.image
        legs = Network(image).route("Harbour", "Lakeside").legs
        train = contents.trains(image)["201"]
        self._lines = compose(1, train_contents(image.name, train, legs, ORDINARY))
        self._way = Way(image, replay(image, self._lines, FrameStore()))
        place = place_of(image, legs[0].section)
        assert place is not None
        points_ref, points, steps_ref, steps = image.file.numbers(place.track_ref)
        # Where the track's record, its points and its steps lie in the image.
        self.spans = [
            range(image.file.offset(ref), image.file.offset(ref) + size)
            for ref, size in (
                (place.track_ref, 1 + len(image.file.record(place.track_ref))),
                (points_ref, points * struct.calcsize(POINT)),
                (steps_ref, steps * struct.calcsize(STEP)),
            )
        ]

    def rounds(self, chance: random.Random) -> list[list[bytes]]:
        """Each second's sentences, from anywhere on the line and through midnight."""
        start, order = datetime(2026, 6, 1, 23, 59, 50), chance.choice((1, -1))
        start_m, speed = chance.uniform(0, self._way.length_m), chance.uniform(-5, 20)
        return [
            sentences(
                start + timedelta(seconds=second),
                self._way.place(start_m + speed * second),
                abs(speed),
            ).splitlines(keepends=True)[::order]
            for second in range(_SECONDS)
        ]

    def follow(self, image: Image, rounds: list[list[bytes]]) -> None:
        journey = replay(image, self._lines, FrameStore())
        course = course_of(image, journey)
        if course is None:
            return
        parser, clock, ride = Parser(), FixClock(), Ride(image, journey, course)
        highest_kmh = max(rank(each.allowed_kmh) for each in journey.decisions)
        for lines in rounds:
            clock.tick(1_000)
            ride.tick(1_000)
            for fix in parser.feed(b"".join(lines)):
                if (age_ms := clock.age_ms(fix.time_ms)) is not None:
                    ride.take(fix, age_ms)
            ride.update()
            assert ride.decision is None or rank(ride.decision.allowed_kmh) <= highest_kmh
            assert ride.position == "none" or ride.low_m <= ride.at_m <= ride.high_m
