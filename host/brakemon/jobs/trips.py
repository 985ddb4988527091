"""The trips that a unit has recorded."""

from collections.abc import Callable
from datetime import UTC, datetime
from typing import NamedTuple

from brakemon.language import say, speaking
from brakemon.link.reading import read_trip_files
from brakemon.link.sender import Sender
from brakemon.trips.exports import as_csv, as_gpx
from brakemon.trips.page import trips_page
from brakemon.trips.records import Recorded, recorded


class TripsRequest(NamedTuple):
    progress: Callable[[int, int], None] = lambda done, total: None  # in bytes


def trips(sender: Sender, request: TripsRequest) -> Recorded:
    """The unit keeps its speed, and goes on recording."""
    files = read_trip_files(sender, sender.hello(asking=True), request.progress)
    return recorded(files, datetime.now(UTC).date())


def notes(found: Recorded) -> list[str]:
    return [say("Damaged records that were left out: {}", found.skipped)] if found.skipped else []


def as_file(found: Recorded, kind: str, language: str | None = None) -> bytes:
    """kind is html, gpx or csv."""
    if kind == "html":
        with speaking(language):
            return trips_page(found.trips, language, notes(found)).encode()
    return {"gpx": as_gpx, "csv": as_csv}[kind](found.trips)
