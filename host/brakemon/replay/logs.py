"""Reads an NMEA or GPX log as the sentences that a receiver would have sent."""

import codecs
import math
import re
from collections.abc import Iterator
from datetime import UTC, datetime
from pathlib import Path
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import fromstring

from brakecore.motion.nmea import MAX_SENTENCE_BYTES
from brakemon.emulator.driving.sentences import sentences
from brakemon.errors import UserError
from brakemon.files.disk import read_limited
from brakemon.files.formats import is_xml

MAX_LOG_BYTES = 256 * 2**20
_COMMENT = re.compile(rb"^#[\t -~]*\r?$", re.MULTILINE)
_SENTENCE = re.compile(rb"\$[^$\r\n]{0,%d}" % MAX_SENTENCE_BYTES)
_GPX = re.compile(rb"<(\w+:)?gpx\b")


def read_log(path: Path) -> list[bytes]:
    """Whatever is not GPX is searched for sentences, as the unit searches what it hears."""
    data = read_limited(path, MAX_LOG_BYTES)
    if is_xml(data) and _GPX.search(data[:100_000].replace(b"\0", b"")):
        data = b"".join(_from_gpx(path, data))
    elif data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        data = data.decode("utf-16", "replace").encode()
    return [found + b"\r\n" for found in _SENTENCE.findall(_COMMENT.sub(b"", data))]


def _from_gpx(path: Path, data: bytes) -> Iterator[bytes]:
    try:
        root = fromstring(data.lstrip())
    except DefusedXmlException as error:
        raise UserError(f"{path}: GPX with entities of its own is not read") from error
    except (ParseError, ValueError, LookupError) as error:
        raise UserError(f"{path}: the GPX is damaged: {error}") from error
    for point in root.iterfind(".//{*}trkpt"):
        if time := _time(point):
            speed_m_s = _figure(point.findtext(".//{*}speed"), 0, 500)
            yield sentences(time, _place(point), speed_m_s)


def _time(point: Element) -> datetime | None:
    try:
        time = datetime.fromisoformat(point.findtext("{*}time", "").strip())
        return time.astimezone(UTC) if time.tzinfo else time
    except (ValueError, OverflowError):
        return None


def _figure(text: str | None, lowest: int, highest: int) -> float | None:
    try:
        value = float(text or math.nan)
    except ValueError:
        return None
    return value if lowest <= value <= highest else None


def _place(point: Element) -> tuple[float, float] | None:
    latitude, longitude = _figure(point.get("lat"), -90, 90), _figure(point.get("lon"), -180, 180)
    if latitude is None or longitude is None or point.findtext("{*}fix", "").strip() == "none":
        return None
    return latitude, longitude
