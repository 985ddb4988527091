"""One seeded ride: the truth goes through a receiver to the unit's logic, which is held to it."""

import math
from collections import Counter
from functools import cache
from random import Random

from brakecore.motion.clock import FixClock
from brakecore.motion.nmea import Parser
from tests.rides.railway import image_with, winding_line
from tests.rides.receiver import FAULTS, OF_THE_PLACE, OF_THE_SPEED, Fault, Receiver
from tests.rides.truth import VACUUM_M, Driver, Run

_OVER_KMH = 7.5
_SPARE_M = 60
_RESUMES_S = 8
_RESUMES_AFTER_WANDERING_S = 28


@cache
def _railway(number):
    line = winding_line(Random(number), (60, 60, 50, 60, 120, 160)[number % 6])
    return line, image_with(line, braking_distance_m=VACUUM_M)


def _faults(random, seed, receiver):
    """Most rides have one, some a second after it, and some an outage within a long one."""
    kinds = [FAULTS[seed // 4 % len(FAULTS)]] if seed % 4 else []
    kinds += random.sample(FAULTS, 1) if kinds and random.random() < 0.15 else []
    from_s = random.uniform(12, 25)
    for kind in kinds:
        lasts_s = random.choices((1, 4, 15, 50, 180), (20, 25, 35, 17, 3))[0]
        lasts_s = max(receiver.period_s, lasts_s * random.uniform(0.7, 1.3))
        # A smaller jump would not stand out from the noise.
        size_m = random.choice((random.uniform(5 if receiver.is_quiet else 65, 100), 200, 365, 900))
        yield Fault(kind, from_s, from_s + lasts_s, size_m, random.uniform(0, math.tau))
        if lasts_s > 35 and kind in ("jump_along", *OF_THE_SPEED) and random.random() < 0.3:
            yield Fault("outage", from_s + 10, from_s + 20, 0, 0)
        if kind == "midnight":
            receiver.clock_s = 86_400 - round(from_s)
        from_s += lasts_s + _RESUMES_AFTER_WANDERING_S + 5


class Riding:
    def __init__(self, seed):
        random = Random(seed)
        self.seed, self.met = seed, Counter()
        self.run = run = Run(random, *_railway(seed % 7 + seed // 500 * 7))
        self.receiver = receiver = Receiver(random, run)
        receiver.faults = list(_faults(random, seed, receiver))
        kinds = {each.kind for each in receiver.faults}
        self._is_clean = not kinds & set(OF_THE_PLACE)
        # With no sound speed from the receiver, the noise in the places is noise in the speed.
        is_vague = not receiver.has_speed or bool(kinds & set(OF_THE_SPEED))
        below_kmh = 4 + min(12, 7 * receiver.scatter_m) if is_vague else 1
        kind = random.choices(("careful", "late", "wild", "shunter"), (30, 45, 17, 8))[0]
        self.driver = Driver(random, run, kind, below_kmh)
        self._parser, self._clock = Parser(), FixClock()
        self._now_s = self._tracked_s = self._backwards_s = 0.0
        self._shown_kmh = None
        self._was_warned_in_time = {}  # by limit: whether it was tracked when that was decided

    def ride(self):
        receiver, driver, run = self.receiver, self.driver, self.run
        end_s = max([60] + [each.to_s + 12 for each in receiver.faults])
        period_s = receiver.period_s
        between = math.ceil(period_s / 0.5)  # the unit also looks between fixes
        for epoch in range(round(end_s / period_s)):
            data = receiver.emit(epoch * period_s, driver.at_m, driver.speed)
            late_s = min(receiver.latency_s, period_s / 2)
            self._step(late_s, data)
            for _ in range(between - 1):
                self._step(period_s / between, b"")
            self._move(period_s / between - late_s)
            if driver.at_m > run.length_m - 100:
                break
        self.met.update({each.kind for each in receiver.faults if each.is_met})
        return self.met

    def _move(self, step_s):
        run, driver = self.run, self.driver
        before_m, elapsed_ms = driver.at_m + run.nose_m, -round(self._now_s * 1000)
        if step_s:
            driver.drive(self._now_s, step_s, run.ride.alert == "warning")
        self._now_s += step_s
        elapsed_ms += round(self._now_s * 1000)
        self._clock.tick(elapsed_ms)
        run.ride.tick(elapsed_ms)
        self._tracked_s = self._tracked_s + step_s if run.ride.position == "tracking" else 0
        self._backwards_s = self._backwards_s + step_s if driver.speed < -2.5 else 0
        for (start_m, kmh), is_owed in self._was_warned_in_time.items():
            if is_owed and before_m < start_m <= driver.at_m + run.nose_m:
                self._expect(driver.speed * 3.6 <= kmh + _OVER_KMH, "too fast at a limit")
                self.met["braked_in_time", run.mode] += 1

    def _step(self, step_s, data):
        """As the unit's Follower does."""
        self._move(step_s)
        ride = self.run.ride
        for fix in self._parser.feed(data) if data else ():
            age_ms = self._clock.age_ms(fix.time_ms)
            if age_ms is not None:
                ride.take(fix, age_ms)
        ride.update()
        if ride.position == "none":
            self._expect(self._now_s < 6, "not found")
            return
        self._check_the_speed_shown()
        self._check_tracking()
        self._check_alerts()

    def _expect(self, holds, what):
        assert holds, f"ride {self.seed} at {self._now_s:.1f} s: {what}"

    def _check_the_speed_shown(self):
        run, at_m, ride = self.run, self.driver.at_m, self.run.ride
        before_kmh, self._shown_kmh = self._shown_kmh, ride.decision.allowed_kmh or 0
        self._expect(ride.low_m <= at_m <= ride.high_m, "outside the interval")
        self._expect(self._shown_kmh <= run.lowest_kmh(*run.extent(at_m)), "shows too much")
        self.met[ride.decision.reason] = self.met[ride.position] = self.met[ride.heading] = 1
        if ride.position == "coasting":
            self._expect(self._shown_kmh <= before_kmh, "rose while coasting")
        if not self._is_clean:
            return
        if self._backwards_s > 25:
            back_kmh = run.lowest_kmh(*run.extent(at_m), run.limits_back)
            self._expect(ride.heading and self._shown_kmh <= back_kmh, "setting back unseen")
        elif self.driver.speed >= 0 and self.driver.kind != "shunter":
            self._expect(not ride.heading, "said to be setting back")
            if self.driver.speed <= 60 / 3.6 and ride.position == "tracking":
                least_kmh = run.lowest_kmh(*run.either_way(at_m, _SPARE_M))
                self._expect(self._shown_kmh >= least_kmh, "shows too little")

    def _check_tracking(self):
        is_tracking = self.run.ride.position == "tracking"
        if self._is_clean:
            self.met["clean_looks"] += 1
            self.met["clean_looks_tracking"] += is_tracking
            return
        for fault in self.receiver.faults:
            may_wander = fault.kind in ("drift", "jump_across", "jump_any_way")
            resumes_s = _RESUMES_AFTER_WANDERING_S if may_wander else _RESUMES_S
            if fault.from_s <= self._now_s < fault.to_s + resumes_s:
                return
        self._expect(is_tracking, "not tracking again")

    def _check_alerts(self):
        run, driver, alert = self.run, self.driver, self.run.ride.alert
        self.met[alert] = 1
        if driver.kind == "careful" and self._is_clean:
            self._expect(alert in ("none", "approach"), f"a careful driver hears {alert}")
            self.met["careful"] = 1
        if driver.kind != "late":
            return
        rear_m, front_m = run.extent(driver.at_m)
        for start_m, _, kmh in run.limits:
            is_open = front_m < start_m and (start_m, kmh) not in self._was_warned_in_time
            if is_open and driver.speed * 3.6 > kmh and start_m - front_m < driver.speed * 120:
                if kmh >= run.lowest_kmh(start_m - 1 - run.train_m, start_m - 1):
                    continue  # no lower limit begins there
                # The last moment to brake, with a second and the worst gradient to spare.
                rate = run.deceleration(driver.speed, rear_m, front_m)
                needs_m = (driver.speed**2 - (kmh / 3.6) ** 2) / 2 / max(0.05, rate - 0.3)
                if start_m - front_m < needs_m + driver.speed * (run.build_up_s() + 1):
                    self._was_warned_in_time[start_m, kmh] = self._tracked_s > 0
        if run.ride.position != "tracking" and alert != "warning":
            self._was_warned_in_time = dict.fromkeys(self._was_warned_in_time, False)
