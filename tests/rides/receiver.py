"""A cheap receiver's NMEA, with its noise and its faults."""

import math
from dataclasses import dataclass
from functools import reduce
from operator import xor

MAX_ERROR_M = 20  # of the noise. What no unit can detect is bounded by this, and by _drift
OF_THE_PLACE = (
    "outage",
    "jump_along",
    "jump_across",
    "jump_any_way",
    "stray",
    "drift",
    "stale_time",
    "stale_place",
    "estimated",
    "damaged",
    "joined",
    "miswritten",
)
OF_THE_SPEED = ("frozen_speed", "high_speed")
HARMLESS = ("bad_date", "midnight", "chatter")
FAULTS = OF_THE_PLACE + OF_THE_SPEED + HARMLESS


@dataclass
class Fault:
    kind: str
    from_s: float
    to_s: float
    size_m: float
    angle: float
    is_met: bool = False


def sentence(body):
    return b"$%s*%02X\r\n" % (body, reduce(xor, body))


def _angle(degrees, width, sides, places):
    whole, minutes = divmod(round(abs(degrees) * 60 * 10**places), 60 * 10**places)
    return f"{whole:0{width}}{minutes / 10**places:0{places + 3}.{places}f},{sides[degrees < 0]}"


class Receiver:
    def __init__(self, random, run):
        self._random, self._run = random, run
        self.period_s = random.choices((2, 1, 0.5, 0.2, 0.1), (6, 78, 8, 6, 2))[0]
        self.latency_s = random.uniform(0, 0.25)
        self.has_speed = random.random() < 0.75
        # Two with 3 to 6.6 m on each axis differ by 5 to 11 m at the median.
        self._slow_m, self._white_m = random.choice(
            [(0, 0), (1, 0.3), (0, random.uniform(1, 6)), (2, 2)]
            + [(random.uniform(3, 6.6), 0.3)] * 4
        )
        self._kept = math.exp(-self.period_s / random.uniform(30, 120))
        self._error = complex(random.gauss(0, self._slow_m), random.gauss(0, self._slow_m))
        self.scatter_m = self._white_m + self._slow_m / 3  # roughly, from second to second
        self.is_quiet = self._slow_m + self._white_m < 2
        self._speed_wanders = random.random() < 0.7
        self._talker = random.choice(("GP", "GN", "GL", "GA", "GB", "BD"))
        self._ending = random.choice(("", ",A", ",D", ",A,V"))
        self._places = random.choice((4, 5, 7))
        self.clock_s = random.randrange(80_000)
        self.faults = []
        self._last = None

    def _noise(self):
        gauss, fresh_m = self._random.gauss, self._slow_m * math.sqrt(1 - self._kept**2)
        self._error = self._error * self._kept + complex(gauss(0, fresh_m), gauss(0, fresh_m))
        error = self._error + complex(gauss(0, self._white_m), gauss(0, self._white_m))
        return error * MAX_ERROR_M / max(MAX_ERROR_M, abs(error))

    def _place(self, now_s, at_m, now):
        if jump := now.get("jump_along"):
            at_m += math.copysign(jump.size_m, math.cos(jump.angle))
        x, y, dx, dy = self._run.place(at_m)
        place, ahead = complex(x, y) + self._noise(), complex(dx, dy)
        if jump := now.get("jump_across"):
            place += ahead * 1j * math.copysign(jump.size_m, math.cos(jump.angle))
        for kind in ("jump_any_way", "stray"):
            if jump := now.get(kind):
                size_m = 100_000 if kind == "stray" else max(100, jump.size_m)
                place += size_m * complex(math.cos(jump.angle), math.sin(jump.angle))
        if drift := now.get("drift"):
            place += ahead * _drift(drift, now_s)
        return self._run.line.degrees(place.real, place.imag)

    def _knots(self, speed, now):
        if "frozen_speed" in now:
            return self._last[2]
        if self._speed_wanders:  # most at a stand, it wanders
            speed = abs(speed + self._random.gauss(0, 0.1 if speed else 0.4))
        return abs(speed) * (1.58 if "high_speed" in now else 1) * 3600 / 1852

    def emit(self, now_s, at_m, speed):
        now = {each.kind: each for each in self.faults if each.from_s <= now_s < each.to_s}
        if (stale := now.get("stale_place")) and not stale.is_met and abs(speed) < 5:
            del now["stale_place"]  # it would look like a stand
        for fault in now.values():
            fault.is_met = True
        fix = (self.clock_s + now_s, self._place(now_s, at_m, now), self._knots(speed, now))
        if "stale_time" in now:
            fix = self._last
        elif "stale_place" in now:
            fix = (fix[0], self._last[1], self._last[2] if stale.angle < 4 else 0)
        elif "estimated" in now:
            fix = (fix[0], self._run.line.degrees(*self._run.place(at_m * 0.9)[:2]), fix[2])
        self._last = fix
        return b"" if "outage" in now else self._spoil(self._body(*fix, now), now)

    def _body(self, time_s, degrees, knots, now):
        minutes, hundredths = divmod(round(time_s * 100) % 8_640_000, 6000)
        time = f"{minutes // 60:02}{minutes % 60:02}{hundredths / 100:05.2f}"
        north, east = degrees
        place = f"{_angle(north, 2, 'NS', self._places)},{_angle(east, 3, 'EW', self._places)}"
        if not self.has_speed:
            quality = 6 if "estimated" in now else 1
            return f"{self._talker}GGA,{time},{place},{quality},09,0.9,31.0,M,44.0,M,,".encode()
        date = self._random.choice(("060180", "070507", "")) if "bad_date" in now else "211226"
        ending = ",E" if "estimated" in now else self._ending
        return f"{self._talker}RMC,{time},A,{place},{knots:.2f},,{date},,{ending}".encode()

    def _spoil(self, body, now):
        random, data = self._random, sentence(body)
        at = random.randrange(7, len(body))
        if "chatter" in now:
            return b"\xb5b" + random.randbytes(30) + sentence(b"GPGSV,1,1,01,07,40,083,46") + data
        if "miswritten" in now and random.random() < 0.2:  # and yet its checksum is right
            return sentence(body[:at] + random.choice((b"", b"7", b"0")) + body[at + 1 :])
        if "damaged" in now and random.random() < 0.5:
            return data[:at] + bytes([data[at] ^ 1 << random.randrange(8)]) + data[at + 1 :]
        return data[:at] if "joined" in now and random.random() < 0.5 else data


def _drift(fault, now_s):
    """Away from the track at up to 3 m/s, and along it by up to a quarter of that.

    It ends with a leap, or comes back as it went.
    """
    gone_s = now_s - fault.from_s
    gone_s = min(gone_s, fault.to_s - now_s) if fault.angle > math.pi else gone_s
    return gone_s * min(3, fault.size_m / 100) * complex(math.cos(3 * fault.angle) / 4, 1)
