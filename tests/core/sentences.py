"""A receiver's sentences, made up, with any field replaced."""

from functools import reduce
from operator import xor

PLACE = "5530.0000,N,01015.0000,E"


def sealed(body):
    return f"${body}*{reduce(xor, body.encode(), 0):02X}\r\n".encode()


def rmc(time="120000", place=PLACE, knots="36", status="A", tail=",84.4,211226,,,A", talker="GP"):
    return sealed(f"{talker}RMC,{time},{status},{place},{knots}{tail}")


def gga(time="120000", place=PLACE, quality="1", talker="GP"):
    return sealed(f"{talker}GGA,{time},{place},{quality},08,0.9,12.5,M,44.0,M,,")


def others(time="120000"):
    """What else a receiver of three satellite systems sends in a round: 15 sentences."""
    return b"".join(
        [
            sealed(f"GNGLL,{PLACE},{time},A,A"),
            *[sealed("GNGSA,A,3,03,08,11,16,18,21,23,31,,,,,1.7,1.0,1.4,1")] * 3,
            *[sealed("GPGSV,3,1,12,03,41,110,33,08,12,305,21,11,67,204,40,16,25,051,29,0")] * 9,
            sealed("GNVTG,84.4,T,,M,36.0,N,66.7,K,A"),
            sealed(f"GNZDA,{time},21,12,2026,00,00"),
        ]
    )


def time_field(time_ms):
    return (
        f"{time_ms // 3_600_000 % 24:02}{time_ms // 60_000 % 60:02}{time_ms % 60_000 / 1000:06.3f}"
    )


def place_fields(latitude, longitude, decimals=5):
    def field(angle, width):
        degrees, rest = divmod(round(abs(angle) * 60 * 10**decimals), 60 * 10**decimals)
        return (
            f"{degrees:0{width}}{rest / 10**decimals:0{decimals + 2 + bool(decimals)}.{decimals}f}"
        )

    north, east = "NS"[latitude < 0], "EW"[longitude < 0]
    return f"{field(latitude, 2)},{north},{field(longitude, 3)},{east}"
