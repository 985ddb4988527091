"""A winding railway of any length, and a talkative receiver on a train that runs along it."""

import io
import math
import shutil
import tempfile
from dataclasses import replace
from functools import reduce
from pathlib import Path

import brakemon.starter
from brakecore.image.reader import Image
from brakecore.rules.train import ORDINARY
from brakemon.jobs.rulebooks import open_tables
from brakemon.link.sender import Contents, train_contents
from brakemon.rulebook.image import contents
from brakemon.rulebook.image.build import build
from brakemon.rulebook.model import TrackPoint
from brakemon.rulebook.tables import Tables
from brakemon.sheet.routes import Network
from tools.bench.inputs import goods_wagons

NAME = "made-up"
LIMIT_AT_M, LIMIT_EVERY_M, LIMIT_KMH = 1_500, 2_000, 20
_SECTIONS = 5
_POINT_EVERY_M = 250
_BEND_M = 700
_M_PER_DEGREE = 111_195


def place(at_m: float) -> tuple[float, float]:
    """Eastwards along the 55th parallel, in bends so gentle that a metre stays about a metre."""
    north_m = 60 * math.sin(at_m / _BEND_M)
    return 55 + north_m / _M_PER_DEGREE, at_m / _M_PER_DEGREE / math.cos(math.radians(55))


def railway(length_km: int) -> Tables:
    """The starter's table and fleet, from S0 to S5, with a new gradient every 500 m."""
    length_m, rows = length_km * 1000, ["km,station,gradient,line_kmh"]
    for at_m in range(0, length_m + 1, 500):
        number, rest = divmod(at_m * _SECTIONS, length_m)
        station, line_kmh = ("", "") if rest else (f"S{number}", 50)
        rows.append(f"{at_m / 1000},{station},{at_m // 500 % 5 - 2},{line_kmh}")
    limits = ["from_km,to_km,kmh"] + [
        f"{at_m / 1000},{(at_m + 100) / 1000},{LIMIT_KMH}"
        for at_m in range(LIMIT_AT_M, length_m, LIMIT_EVERY_M * (1 + length_km // 250))
    ]
    with tempfile.TemporaryDirectory() as name:
        starter = Path(brakemon.starter.__file__).with_name("railway")
        folder = shutil.copytree(starter, Path(name) / "railway")
        files = {"line": rows, "limits": limits, "railway": ["key,value", f"name,{NAME}"]}
        for role, lines in files.items():
            (folder / f"{role}.csv").write_text("\n".join(lines) + "\n", encoding="utf-8")
        source = open_tables(str(folder)).source
    assert source is not None
    points = [
        TrackPoint(at_m, *(round(degrees * 1e6) for degrees in place(at_m)))
        for at_m in range(-500, length_m + 501, _POINT_EVERY_M)
    ]
    source = replace(source, geometry={"": points})
    data = build(source)
    return Tables(data, Image(io.BytesIO(data)), source)


def train(image: Image, wagons: int = 0) -> Contents:
    """Train 201 over the whole line, or its engine with so many wagons."""
    vehicles = contents.trains(image)["201"][: 1 if wagons else None]
    legs = Network(image).route("S0", "S5").legs
    return train_contents(image.name, vehicles + goods_wagons(wagons), legs, ORDINARY)


def _sentence(body: str) -> bytes:
    return f"${body}*{reduce(int.__xor__, body.encode()):02X}\r\n".encode()


def receiver_round(time_s: float, at_m: float | None, speed_kmh: float) -> bytes:
    """As much as a receiver for three satellite systems sends with each fix. RMC comes last."""
    clock = f"{int(time_s) // 3600 % 24:02}{int(time_s) // 60 % 60:02}{time_s % 60:06.3f}"
    latitude, longitude = place(at_m or 0)
    where = f"{int(latitude):02}{latitude % 1 * 60:08.5f},N,"
    where += f"{int(longitude):03}{longitude % 1 * 60:08.5f},E"
    quality, status, mode = (0, "V", "N") if at_m is None else (1, "A", "A")
    knots = f"{speed_kmh / 1.852:.2f}"
    sky = ",".join(f"{number:02},45,{number * 30:03},30" for number in range(1, 5))
    bodies = [
        f"GNGGA,{clock},{where},{quality},14,0.9,20.0,M,40.0,M,,",
        f"GNGLL,{where},{clock},{status},{mode}",
        *(f"GNGSA,A,3,01,02,03,04,,,,,,,,,1.5,0.9,1.2,{system}" for system in (1, 2, 4)),
        *(f"{talker}GSV,3,{page},12,{sky},0" for talker in ("GP", "GL") for page in (1, 2, 3)),
        f"BDGSV,1,1,04,{sky},0",
        f"GNVTG,90.00,T,,M,{knots},N,{speed_kmh:.2f},K,{mode}",
        f"GNZDA,{clock},01,06,2026,00,00",
        "GPTXT,01,01,01,ANTENNA OK",
        f"GNRMC,{clock},{status},{where},{knots},90.00,010626,,,{mode},V",
    ]
    return b"".join(map(_sentence, bodies))
