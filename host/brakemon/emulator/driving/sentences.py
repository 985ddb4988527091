"""Writes NMEA 0183, as a receiver does."""

from datetime import datetime
from functools import reduce
from operator import xor

_KNOT_M_S = 1852 / 3600


def _sentence(*fields: str) -> bytes:
    body = ",".join(fields).encode()
    return b"$%s*%02X\r\n" % (body, reduce(xor, body))


def _angle(degrees: float, width: int, sides: str) -> str:
    whole, rest = divmod(round(abs(degrees) * 6_000_000), 6_000_000)
    return f"{whole:0{width}}{rest / 100_000:08.5f},{sides[degrees < 0]}"


def sentences(
    time: datetime, place: tuple[float, float] | None, speed_m_s: float | None = None
) -> bytes:
    """RMC and GGA for one moment. With no place they say that there is no fix."""
    clock, date = f"{time:%H%M%S}.{time.microsecond // 1000:03}", f"{time:%d%m%y}"
    if place is None:
        return _sentence("GNRMC", clock, "V,,,,,,", date, ",,N") + _sentence(
            "GNGGA", clock, ",,,,0,00,,,,,,,"
        )
    where = f"{_angle(place[0], 2, 'NS')},{_angle(place[1], 3, 'EW')}"
    knots = "" if speed_m_s is None else f"{speed_m_s / _KNOT_M_S:.2f}"
    return _sentence("GNRMC", clock, "A", where, knots, "", date, ",,A") + _sentence(
        "GNGGA", clock, where, "1,09,1.0,,M,,M,,"
    )
