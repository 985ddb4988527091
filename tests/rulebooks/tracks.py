"""Railways with a track whose truth is known: a place every 10 m, laid out by geographiclib."""

import json
import math
import random
from datetime import UTC, datetime, timedelta
from itertools import pairwise

from geographiclib.geodesic import Geodesic

from brakemon.jobs.rulebooks import open_rulebook
from brakemon.starter import SOURCE
from tools.bench.winding_line import STEP_M, moved, winding

TRUTH = winding(6000)
ORIGIN_M = 1000  # where km 0 lies on it
STATIONS = {"A": 0, "B": 1800, "C": 4000}


def at(metre, truth=TRUTH):
    index, rest = divmod(metre + ORIGIN_M, STEP_M)
    a, b = truth[int(index)], truth[min(len(truth) - 1, int(index) + 1)]
    return tuple(one + (other - one) * rest / STEP_M for one, other in zip(a, b, strict=True))


def stretch(from_m, to_m, every_m=30, truth=TRUTH):
    step_m = every_m if from_m < to_m else -every_m
    return [at(metre, truth) for metre in (*range(from_m, to_m, step_m), to_m)]


def apart_m(a, b):
    return Geodesic.WGS84.Inverse(*a, *b)["s12"]


def line_string(places, *height):
    return {"type": "LineString", "coordinates": [[*place[::-1], *height] for place in places]}


def collection(*geometries):
    features = [{"type": "Feature", "properties": None, "geometry": each} for each in geometries]
    return {"type": "FeatureCollection", "features": features}


def gpx(*segments, point="trkpt"):
    """A place may have a third figure, which is its second."""

    def written(latitude, longitude, second=None):
        time = datetime(2020, 5, 1, tzinfo=UTC) + timedelta(seconds=second or 0)
        inside = "" if second is None else f"<time>{time:%Y-%m-%dT%H:%M:%SZ}</time>"
        return f'<{point} lat="{latitude:.7f}" lon="{longitude:.7f}">{inside}</{point}>\n'

    outer = "<trk><trkseg>{}</trkseg></trk>" if point == "trkpt" else "<rte>{}</rte>"
    body = "".join(outer.format("".join(written(*each) for each in part)) for part in segments)
    return f'<?xml version="1.0"?>\n<gpx xmlns="http://www.topografix.com/GPX/1/1">{body}</gpx>'


def ride(seed, stops_m, truth=TRUTH, gap=range(0)):
    """A fix a second. It drifts by 3 m and jitters by 2, wanders by 12 at a stand, and strays."""
    chance, metres = random.Random(seed), []
    for start_m, end_m in pairwise(stops_m):
        metres += [start_m] * 240
        while abs(left_m := end_m - metres[-1]) > 1:
            speed = min(14, 0.5 + math.sqrt(0.8 * min(abs(left_m), abs(metres[-1] - start_m))))
            metres.append(metres[-1] + math.copysign(speed, left_m))
    metres += [stops_m[-1]] * 240
    fixes, drift, stray, strays = [], (0, 0), (0, 0), 0
    for second, (metre, onward) in enumerate(pairwise(metres)):
        drift = [0.97 * each + chance.gauss(0, 3 if metre == onward else 0.7) for each in drift]
        strays -= 1
        if strays < -10 and chance.random() < 0.01:
            strays = chance.choice([1, 1, 2, 15])
            stray = chance.uniform(0, 360), chance.choice([80, 200, 900, 100_000])
        north, east = (each + chance.gauss(0, 2) for each in drift)
        place = moved(
            at(metre, truth), math.degrees(math.atan2(east, north)), math.hypot(north, east)
        )
        if round(metre) not in gap:
            fixes.append((*(moved(place, *stray) if strays > 0 else place), second))
    return fixes


def line_rows(stations=STATIONS, places=(), line="", truth=TRUTH):
    """Each station is tied where it truly is, unless places has another or None."""
    rows = []
    for name, metre in stations.items():
        place = dict(places)[name] if name in places else at(metre, truth)
        tie = "{:.6f},{:.6f}".format(*place) if place else ","
        rows.append(f"{metre / 1000},{name},0,50,{tie},{line}")
    return rows


def railway(folder, track, rows=None, limits="1.0,1.2,20,", name="line.map"):
    folder.mkdir(exist_ok=True)
    header = "km,station,gradient,line_kmh,latitude,longitude,line"
    files = {
        "railway.csv": f"key,value\nname,test\ntrack,{name if track else ''}",
        "table.csv": (SOURCE / "table.csv").read_text(encoding="utf-8"),
        "line.csv": "\n".join([header, *(rows or line_rows())]),
        "limits.csv": f"from_km,to_km,kmh,towards\n{limits}",
        "line.map": track if isinstance(track, str) else json.dumps(track),
    }
    for file, text in files.items():
        (folder / file).write_text(text, encoding="utf-8")
    return folder


def opened(*arguments, **options):
    return open_rulebook(str(railway(*arguments, **options)))


def worst_m(points, from_m=0, to_m=4000, truth=TRUTH):
    """The furthest that any kilometre of the points is from where it truly lies."""
    return max(
        apart_m(
            at(metre, truth),
            [(a[i] + (b[i] - a[i]) * (metre - a.at_m) / (b.at_m - a.at_m)) / 1e6 for i in (1, 2)],
        )
        for a, b in pairwise(points)
        for metre in range(max(from_m, a.at_m), min(to_m, b.at_m) + 1, 25)
    )
