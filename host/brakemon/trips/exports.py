"""Trips for other programs: GPX, CSV and JSON. See docs/trips.md."""

import csv
import io
import re
from collections.abc import Sequence
from itertools import groupby
from xml.etree import ElementTree

from brakemon.trips.model import Overspeed, Sample, Trip, overspeeds, unguided_kmh

_FIELDS = ("t_s", "line", "km", "latitude", "longitude", "position")
_FIELDS_OF_SPEED = ("speed_kmh", "allowed_kmh", "alert")
_NOT_IN_XML = re.compile("[\x00-\x1f\ufffe\uffff]")


def _time(sample: Sample) -> str | None:
    return f"{sample.day}T{sample.clock()}Z" if sample.day else None


def _plain(sample: Sample) -> dict[str, object]:
    return {
        "date": sample.day and sample.day.isoformat(),
        "utc": None if sample.utc_s is None else sample.clock(),
        **{name: getattr(sample, name) for name in _FIELDS + _FIELDS_OF_SPEED},
    }


def _plain_overspeed(each: Overspeed) -> dict[str, object]:
    first = _plain(each.first)
    return {
        **{name: first[name] for name in ("date", "utc", "t_s", "line")},
        "seconds": each.seconds(),
        "from_km": each.first.km,
        "to_km": each.last.km,
        "peak_km": each.peak.km,
        "peak_kmh": each.peak.speed_kmh,
        "allowed_kmh": each.peak.allowed_kmh,
        "alert": each.alert,
    }


def as_json(trips: Sequence[Trip]) -> list[dict[str, object]]:
    return [
        {
            "name": trip.name,
            "unguided_kmh": unguided_kmh(trip.samples),
            "overspeeds": [_plain_overspeed(each) for each in overspeeds(trip.samples)],
            "samples": [_plain(each) for each in trip.samples],
        }
        for trip in trips
    ]


def _cell(value: object) -> object:
    """A spreadsheet would run a name that looks like a formula."""
    is_formula = isinstance(value, str) and value.lstrip().startswith(("=", "+", "-", "@"))
    return f"'{value}" if is_formula else value


def as_csv(trips: Sequence[Trip]) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(("trip", "name", "date", "utc", *_FIELDS, *_FIELDS_OF_SPEED))
    for number, trip in enumerate(trips, 1):
        for sample in trip.samples:
            writer.writerow(map(_cell, (number, trip.name, *_plain(sample).values())))
    return text.getvalue().encode("utf-8-sig")  # without the mark, Excel misreads Danish names


def _add_point(parent: ElementTree.Element, tag: str, sample: Sample) -> ElementTree.Element:
    place = {"lat": f"{sample.latitude:.6f}", "lon": f"{sample.longitude:.6f}"}
    point = ElementTree.SubElement(parent, tag, place)
    if time := _time(sample):
        ElementTree.SubElement(point, "time").text = time
    return point


def as_gpx(trips: Sequence[Trip]) -> bytes:
    """A track for each trip, broken where there was no fix, and a waypoint for each overspeed."""
    root = ElementTree.Element(
        "gpx", version="1.1", creator="brakemon", xmlns="http://www.topografix.com/GPX/1/1"
    )
    for peak in (each.peak for trip in trips for each in overspeeds(trip.samples)):
        if peak.latitude is not None:
            name = f"{peak.speed_kmh} km/h, limit {peak.allowed_kmh or 'none'}"
            ElementTree.SubElement(_add_point(root, "wpt", peak), "name").text = name
    for trip in trips:
        track = ElementTree.SubElement(root, "trk")
        ElementTree.SubElement(track, "name").text = _NOT_IN_XML.sub("?", trip.name)
        for has_fix, run in groupby(trip.samples, lambda each: each.latitude is not None):
            if has_fix:
                segment = ElementTree.SubElement(track, "trkseg")
                for sample in run:
                    _add_point(segment, "trkpt", sample)
    ElementTree.indent(root)
    data: bytes = ElementTree.tostring(root, "utf-8", xml_declaration=True)
    return data + b"\n"
