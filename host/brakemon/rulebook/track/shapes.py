"""Reads the lines in a GeoJSON or GPX file. Points, areas and heights are passed over."""

import json
from collections.abc import Iterator
from contextlib import suppress
from datetime import UTC, datetime
from pathlib import Path
from typing import NamedTuple

from brakemon.errors import UserError
from brakemon.files.disk import read_limited

MAX_BYTES = 32 * 2**20
_IN_DEGREES = "save it in degrees of WGS 84 (EPSG:4326)"


class Vertex(NamedTuple):
    latitude: float
    longitude: float
    time_s: float | None = None


def _vertex(position: object) -> Vertex:
    match position:
        case [int() | float() | str() as longitude, int() | float() | str() as latitude, *_]:
            with suppress(ValueError, OverflowError):
                return Vertex(float(latitude), float(longitude))
    raise ValueError(f"{str(position)[:40]} is not a longitude and a latitude")


def _geojson_lines(value: object) -> Iterator[list[Vertex]]:
    match value:
        case {"type": "LineString", "coordinates": list(positions)}:
            yield [_vertex(position) for position in positions]
        case {"type": "MultiLineString", "coordinates": list(lines)}:
            for line in lines:
                yield from _geojson_lines({"type": "LineString", "coordinates": line})
        case {"type": "LineString" | "MultiLineString"}:
            raise ValueError("a line has no list of coordinates")
        case {"features": list(parts)} | {"geometries": list(parts)} | list(parts):
            for part in parts:
                yield from _geojson_lines(part)
        case {"geometry": geometry}:
            yield from _geojson_lines(geometry)


def _gpx_lines(source: str) -> Iterator[list[Vertex]]:
    """Not by gpxpy, which cannot be given a parser that refuses entities."""
    from defusedxml.ElementTree import fromstring

    root = fromstring(source)
    for line in (*root.iterfind("{*}trk/{*}trkseg"), *root.iterfind("{*}rte")):
        vertices = []
        for point in (*line.iterfind("{*}trkpt"), *line.iterfind("{*}rtept")):
            try:
                time = datetime.fromisoformat(point.findtext("{*}time", "").strip())
                time_s = time.replace(tzinfo=time.tzinfo or UTC).timestamp()
            except ValueError:
                time_s = None
            if not (point.get("lat") and point.get("lon")):
                raise ValueError("a point lacks lat or lon")
            vertices.append(Vertex(float(point.attrib["lat"]), float(point.attrib["lon"]), time_s))
        yield vertices


def _lines(path: Path) -> list[list[Vertex]]:
    data = read_limited(path, MAX_BYTES)
    if data.startswith((b"PK\3\4", b"\x1f\x8b")):
        raise UserError(f"{path}: the file is packed; unpack it, and save it as GeoJSON or GPX")
    # Only the figures matter, so a name in some other encoding does no harm.
    text = data.decode(json.detect_encoding(data), errors="replace").lstrip()
    if not text.startswith(("<", "{", "[")):
        raise UserError(f"{path}: the file is neither GeoJSON nor GPX")
    kind = "GPX" if text.startswith("<") else "GeoJSON"
    try:
        return list(_gpx_lines(text) if kind == "GPX" else _geojson_lines(json.loads(text)))
    except (ValueError, SyntaxError, RecursionError) as error:
        raise UserError(f"{path}: not valid {kind}: {error}") from error


def read_shapes(path: Path) -> list[list[Vertex]]:
    lines = [line for line in _lines(path) if len(line) > 1]
    if not lines:
        raise UserError(
            f"{path}: it has no line; it needs a GeoJSON LineString, or a GPX track or route"
        )
    for latitude, longitude, _ in (vertex for line in lines for vertex in line):
        if not (abs(latitude) <= 90 and abs(longitude) <= 180):
            swapped = abs(latitude) <= 180 and abs(longitude) <= 90
            raise UserError(
                f"{path}: there is no latitude {latitude} with longitude {longitude}; "
                + ("the two look swapped" if swapped else _IN_DEGREES)
            )
    return lines
