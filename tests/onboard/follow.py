"""Runs on MicroPython: follows a receiver's recorded output, and gives a line for each piece."""

import json

from brakecore.image.reader import Image
from brakecore.link.frame_store import FrameStore
from brakecore.link.transaction import replay
from brakecore.motion.clock import FixClock
from brakecore.motion.course import course_of
from brakecore.motion.nmea import Parser
from brakecore.motion.ride import Ride


def answers(image, lines, recording):
    journey = replay(image, lines, FrameStore())
    parser, clock, ride = Parser(), FixClock(), Ride(image, journey, course_of(image, journey))
    for elapsed_ms, data in recording:
        clock.tick(elapsed_ms)
        ride.tick(elapsed_ms)
        fixes = [(fix, clock.age_ms(fix.time_ms)) for fix in parser.feed(data)]
        for fix, age_ms in fixes:
            if age_ms is not None:
                ride.take(fix, age_ms)
        ride.update()
        yield [
            [ride.position, ride.heading, ride.alert],
            [list(fix) + [age_ms] for fix, age_ms in fixes],
            [parser.sentences, parser.damaged, ride.index, ride.low_m, ride.at_m, ride.high_m],
            [ride.speed_kmh, ride.is_moving, ride.next_kmh, ride.next_m],
            list(ride.decision[:2]) if ride.decision else None,
        ]


def run(recording):
    with open("image", "rb") as image_file, open("train", "rb") as train_file:
        lines = (line.rstrip() for line in train_file)
        for answer in answers(Image(image_file), lines, recording):
            print(json.dumps(answer))


def parse(data):
    Parser().feed(data)
