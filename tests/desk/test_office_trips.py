"""A unit's trips in the office."""

import pytest

from brakemon.link.reading import read_trip_files
from tests.desk.office import Office
from tests.support import FIXTURES

STORED = (FIXTURES / "trips-1" / "trips.1").read_bytes()


@pytest.fixture
def office(tmp_path, monkeypatch):
    monkeypatch.setattr("serial.tools.list_ports.comports", list)
    return Office(tmp_path / "desk")


def test_trips_are_plotted_listed_and_saved(office, monkeypatch):
    office.visit("practice", "trips")
    assert "No trips are recorded." in office.read("unit")
    monkeypatch.setattr(
        "brakemon.jobs.trips.read_trip_files", lambda *given: [*read_trip_files(*given), STORED]
    )
    office.visit("practice", "trips")
    page = office.read("unit")
    assert "Overspeeds: 1" in page and "27 / 15 km/h Brake now" in page
    for kind, text in (("gpx", "<trkpt"), ("csv", ",27,15,warning"), ("html", "<svg")):
        saved = office.client.get(f"/office/unit/trips/2.{kind}")
        assert text in saved.text and "attachment" in saved.headers["Content-Disposition"]
    for missing in ("2.txt", "3.gpx"):
        assert office.client.get(f"/office/unit/trips/{missing}").status_code == 404
    with office.client.get("/office/unit/trips.css") as style:
        assert style.mimetype == "text/css"
