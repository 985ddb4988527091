"""Where a train really is, what really holds there, and how it is driven. All in floats.

Places are metres from the route's start, and speeds are in m/s unless their name says km/h.
"""

import math
from itertools import pairwise

from tests.rides.railway import ride_over, train_of

_BANDS = (
    (100, -6.30e-7, 6.10e-5, 4.72e-3, 0.0663),
    (120, 2.73e-7, -4.54e-6, 5.14e-3, 0.1300),
    (150, 5.58e-8, -6.76e-6, 5.81e-3, 0.0479),
    (180, 3.00e-8, -3.85e-6, 5.52e-3, 0.0480),
    (math.inf, 3.23e-9, 1.66e-6, 5.06e-3, 0.0559),
)
VACUUM_M = 300  # the tables' braking distance


class Run:
    """A train on a route over a line."""

    def __init__(self, random, line, image):
        self.line, self.sign = line, random.choice((1, -1))
        names = list(line.stations)[:: self.sign]
        self.start_m = line.stations[names[0]]
        self.length_m = abs(line.stations[names[-1]] - self.start_m)
        self.top_kmh = max(max(each) for each in line.speeds)
        self.mode = random.choice(("P", "P", "G", "vacuum" if self.top_kmh <= 60 else "P"))
        self.percent = random.randrange(45, 150) + (40 if self.top_kmh > 60 else 0)
        self.train_m = random.choice((20, 60, 120, 250, 600)) * random.uniform(0.8, 1.2)
        self.is_led = self.train_m > 200 or random.random() < 0.7
        # How far the train reaches ahead of the unit.
        self.nose_m = 0 if self.is_led else random.choice((0, self.train_m))
        from_m = min(line.stations.values()) + random.randrange(self.length_m - 400)
        temporary = (from_m, from_m + random.randrange(20, 400), random.choice((10, 20, 30)))
        self.limits = self._limits(self.sign, temporary)
        self.limits_back = self._limits(-self.sign, temporary)
        self.temporary = self.limits[-1]
        train = train_of(self.train_m, self.percent, self.mode, self.is_led)
        self.ride = ride_over(image, names, train, [("", *temporary)])

    def _limits(self, sign, temporary):
        line, way = self.line, "up" if sign > 0 else "down"
        ends_m = [-math.inf, *list(line.stations.values())[1:-1], math.inf]
        found = [
            (*ends, each[sign < 0])
            for ends, each in zip(pairwise(ends_m), line.speeds, strict=True)
        ]
        found += [each[:3] for each in line.limits if each[3] in (way, "both")] + [temporary]
        return [
            (*sorted(self.sign * (at_m - self.start_m) for at_m in each[:2]), each[2])
            for each in found
        ]

    def place(self, at_m):
        x, y, dx, dy = self.line.place(self.start_m + self.sign * at_m)
        return x, y, self.sign * dx, self.sign * dy

    def extent(self, at_m):
        return at_m + self.nose_m - self.train_m, at_m + self.nose_m

    def either_way(self, at_m, extra_m):
        """What a unit must allow for, and so much more at each end."""
        return at_m - self.train_m - extra_m, at_m + extra_m + (not self.is_led) * self.train_m

    def lowest_kmh(self, rear_m, front_m, limits=None):
        return min(k for low, high, k in limits or self.limits if low <= front_m and high >= rear_m)

    def build_up_s(self):
        hundreds = self.train_m / 100
        if self.mode == "vacuum":
            return 6
        if self.mode == "G":
            return (12 + 0.05 * hundreds**2) * 1.16 * 1.1
        return (2.3 + 0.17 * max(hundreds, 4) ** 2) * 1.2 * 1.1

    def deceleration(self, speed, rear_m, front_m):
        """The model's. Vacuum brakes stop the train, somewhat too fast, in the tables' distance."""
        if self.mode == "vacuum":
            top = self.top_kmh * 1.2 / 3.6
            return top**2 / 2 / (VACUUM_M - top * self.build_up_s())
        p, kmh = self.percent, speed * 3.6
        level = 0.0075 * p + 0.076
        if kmh > 16.85 * p**0.428:
            _, a3, a2, a1, a0 = next(band for band in _BANDS if kmh <= band[0])
            level = a3 * p**3 + a2 * p**2 + a1 * p + a0
        first_m, last_m = (min(max(0, each), self.length_m - 1) for each in (rear_m, front_m))
        places = (first_m, (first_m + last_m) / 2, last_m)
        i = min(self.sign * self.line.gradient(self.start_m + self.sign * at) for at in places)
        return level * 0.7 * 0.9 + 9.81 * i / (1150 if i > 0 else 1020)


class Driver:
    """A careful one keeps below every limit and brakes early. A late one waits for the warning.

    A shunter drives carefully, stops, and sets back. A wild one heeds nothing, and brakes hard.
    """

    def __init__(self, random, run, kind, below_kmh):
        self.run, self.kind, self._below_kmh = run, kind, below_kmh
        self._gain = random.uniform(0.2, 0.6 if kind == "late" else 1.1)
        self._loss = random.uniform(1.0, 1.4) if kind == "wild" else random.uniform(0.3, 0.8)
        self._wish = run.top_kmh / 3.6 * random.uniform(0.6, 1.4 if kind == "wild" else 1.15)
        self._back = -random.uniform(1, 6)
        self._stand = (math.inf, math.inf)
        self._warned_s = 0.0
        starts_m = [low for low, *_ in run.limits if 0 < low < run.length_m - 1200]
        lead_m = self._wish * random.uniform(10, 40) * (1 + run.top_kmh // 100)
        self.at_m = max(0, random.choice(starts_m) - lead_m - run.nose_m)
        self.speed = 0.0
        if random.random() < 0.7:
            self.speed = self._wish if kind in ("late", "wild") else min(self._wish, self._care())
        if kind == "shunter" or (kind != "late" and random.random() < 0.3):
            from_s = random.uniform(0, 15 if kind == "shunter" else 40)
            self._stand = (from_s, from_s + self.speed / self._loss + random.uniform(5, 20))

    def _care(self):
        """Slow enough to be down to each limit well before the unit could warn of it."""
        run, fastest = self.run, math.inf
        rear_m, front_m = run.either_way(self.at_m, 70)
        gentle = min(self._loss, 0.63 * (0.0075 * run.percent + 0.076) - 0.15) * 0.7
        for low_m, high_m, kmh in run.limits:
            if high_m >= rear_m:
                limit = max(1, kmh - self._below_kmh) / 3.6
                early_m = max(self.speed, self._wish) * (run.build_up_s() + 10)
                room_m = low_m - front_m - early_m - (run.mode == "vacuum") * VACUUM_M
                fastest = min(fastest, math.sqrt(limit**2 + 2 * gentle * max(0, room_m)))
        return fastest

    def drive(self, now_s, step_s, is_warned):
        wish, loss = self._wish, self._loss
        self._warned_s = self._warned_s + step_s if is_warned else 0
        if self.kind == "late" and is_warned:
            braking_s = min(step_s, max(0, self._warned_s - self.run.build_up_s()))
            rate = self.run.deceleration(self.speed, *self.run.extent(self.at_m))
            wish, loss = 0, rate * braking_s / step_s
        elif self._stand[0] <= now_s < self._stand[1]:
            wish = 0
        elif self.kind == "shunter" and now_s >= self._stand[1]:
            wish = self._back if self.at_m > 0 else 0
        elif self.kind in ("careful", "shunter"):
            wish = min(wish, self._care())
        before = self.speed
        self.speed = min(max(wish, before - loss * step_s), before + self._gain * step_s)
        self.at_m += (before + self.speed) / 2 * step_s
