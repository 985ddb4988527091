"""A made-up line of straights and curves, and what its track takes in the image."""

import json
import math
import random
import shutil
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from geographiclib.geodesic import Geodesic

from brakemon.jobs.rulebooks import open_tables
from brakemon.starter import SOURCE
from tools.bench.workspace import Result, Workspace

STEP_M = 10
_STATION_EVERY_M = 3_000

Place = tuple[float, float]  # latitude and longitude


def moved(place: Place, azimuth: float, metres: float) -> Place:
    there = Geodesic.WGS84.Direct(*place, azimuth, metres)
    return there["lat2"], there["lon2"]


def winding(length_m: int, seed: int = 1, start: Place = (55, 2)) -> list[Place]:
    """A place every STEP_M. It turns some 22° a kilometre; Odense–Svendborg turns 21°."""
    chance, places, azimuth = random.Random(seed), [start], 90.0
    while len(places) <= length_m // STEP_M:
        for _ in range(chance.randint(50, 1300) // STEP_M):
            places.append(moved(places[-1], azimuth, STEP_M))
        radius_m, angle = chance.uniform(300, 1500), chance.uniform(10, 45)
        side = 1 if azimuth < chance.uniform(40, 140) else -1
        for _ in range(round(math.radians(angle) * radius_m / STEP_M)):
            azimuth += side * math.degrees(STEP_M / radius_m)
            places.append(moved(places[-1], azimuth, STEP_M))
    return places[: length_m // STEP_M + 1]


def _built(length_m: int) -> tuple[int, float]:
    """The bytes that the track adds to the image, and the seconds that it takes to build."""
    places, rows = winding(length_m), ["km,station,gradient,line_kmh,latitude,longitude"]
    for at_m in range(0, length_m + 1, _STATION_EVERY_M):
        rows.append("{},S{},0,50,{:.6f},{:.6f}".format(at_m / 1000, at_m, *places[at_m // STEP_M]))
    line = {"type": "LineString", "coordinates": [place[::-1] for place in places]}
    with tempfile.TemporaryDirectory() as name:
        folder = Path(shutil.copytree(SOURCE, Path(name) / "railway"))
        (folder / "limits.csv").unlink()
        (folder / "line.csv").write_text("\n".join(rows))
        (folder / "track.geojson").write_text(json.dumps(line))
        start = time.process_time()
        size = len(open_tables(str(folder)).data)
        seconds = time.process_time() - start
        keys = (folder / "railway.csv").read_text(encoding="utf-8")
        (folder / "railway.csv").write_text(keys.replace("track.geojson", ""), encoding="utf-8")
        return size - len(open_tables(str(folder)).data), seconds


def track(_work: Workspace | None = None) -> Iterator[Result]:
    (size, small), (_, large) = _built(48_000), _built(480_000)
    yield size <= 64 * 48, f"{size} B for 48 km: {size / 48:.1f} B a kilometre"
    yield (
        large <= 15 * small,
        f"build {small:.2f} s, and {large:.2f} s for 480 km: {large / small:.1f} times",
    )
