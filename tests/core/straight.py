"""A line due north from the equator, where a metre is nine millionths of a degree."""

from functools import cache

from brakecore.motion.nmea import Fix
from tests.rides.railway import DEGREE_M, Line, image_with, ride_over, train_of

_SCALE = 9e-6 * DEGREE_M


def shape(*corners):
    """From metre, east and north at each corner, with a point at least every 500 m."""
    points = [corners[0]]
    for end in corners[1:]:
        start = points[-1]
        for at_m in [*range(start[0] + 500, end[0], 500), end[0]]:
            part = (at_m - start[0]) / (end[0] - start[0])
            points.append((at_m, *(start[i] + (end[i] - start[i]) * part for i in (1, 2))))
    return [(at_m, x * _SCALE, y * _SCALE) for at_m, x, y in points]


def north(stations, speeds, **more):
    last_m = max(stations.values()) + 500
    return Line(
        stations, speeds, shape((-500, 0, -500), (last_m, 0, last_m)), origin=(0, 0), **more
    )


@cache
def usual():
    """80 km/h to B and 60 beyond, but 50 back from B; 40 at km 2, and 20 southwards at km 3."""
    limits = [(2000, 2200, 40, "both"), (3000, 3100, 20, "down")]
    gradients = [(-(10**6), 0), (1000, -10), (1500, 5)]
    stations, speeds = {"A": 0, "B": 5000, "C": 30_000}, [(80, 50), (60, 0)]
    return image_with(north(stations, speeds, limits=limits, gradients=gradients))


def fix_at(north_m, east_m=0, time_s=0, speed=None):
    cm_s = None if speed is None else round(abs(speed) * 100)
    return Fix(round(time_s * 1000), round(north_m * 9), round(east_m * 9), cm_s)


class Trip:
    """A train of 100 m with 100 % in P, and a fix each second unless it is told otherwise."""

    def __init__(self, at_m=0, image=None, stations="ABC", km_limits=(), **train):
        self.ride = ride_over(image or usual(), stations, train_of(**train), km_limits)
        self.at_m, self.time_s = at_m, 0

    def wait(self, seconds, speed=0):
        self.at_m += speed * seconds
        self.time_s += seconds
        self.ride.tick(round(seconds * 1000))
        self.ride.update()
        return self.ride

    def run(self, fixes, speed=10, along_m=0, east_m=0, reported=None, period_s=1):
        for _ in range(fixes):
            self.wait(period_s, speed)
            self.ride.take(fix_at(self.at_m + along_m, east_m, self.time_s, reported), 0)
            self.ride.update()
        return self.ride

    def holds_the_train(self):
        return self.ride.low_m <= self.at_m <= self.ride.high_m
