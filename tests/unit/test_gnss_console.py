"""What the console, the journal and the sheet say on the move."""

import re
import shutil
from datetime import timedelta

import pytest

from brakemon.jobs import console
from brakemon.jobs.unit_sheet import UnitSheetRequest, unit_sheet
from brakeunit.store.journal import Journal
from brakeunit.store.storage import Storage
from tests.support import FIXTURES, STARTER, contents
from tests.unit.riding import Riding
from tests.unit.test_changes import TRAIN_101


def said(unit, command):
    return "\n".join(unit.console.ask(command))


@pytest.fixture
def on_the_bridge(tmp_path):
    """At km 0.7, within the 15 km/h from 0.6 to 0.8."""
    unit = Riding(tmp_path, at_m=670)
    unit.ride(*[9] * 12)
    return unit


def test_the_console_tells_of_the_receiver_and_the_place(on_the_bridge):
    unit = on_the_bridge
    status = unit.console.status()
    assert status["line_low_m"] < 700 < status["line_high_m"]
    assert status["line_m"] == pytest.approx(700, abs=8)
    wanted = {"position": "tracking", "speed_kmh": 9, "allowed_kmh": 15, "alert": "none"}
    assert status | wanted == status and status["reason"] == "restriction"
    unit.ride(9)
    gnss = said(unit, "gnss")
    for text in (
        f"heard at {unit.board.gnss_baud} baud",
        "damaged    0",
        "satellites 9",
        "10:00:13 UTC",
        "9 km/h",
    ):
        assert text in gnss
    assert re.search(r"interval   km 0\.6\d\d to 0\.7\d\d", gnss)
    assert "tracking at km 0.7" in said(unit, "status")
    why = said(unit, "why")
    assert "The section allows 50 km/h" in why and "15 km/h: a fixed restriction" in why


def test_the_console_names_the_next_limit(tmp_path):
    unit = Riding(tmp_path, at_m=70)
    unit.ride(*[9] * 12)
    status = unit.console.status()
    assert (status["next_kmh"], status["next_m"]) == (15, pytest.approx(500, abs=8))
    assert re.search(r"Next      15 km/h in \d{3} m", said(unit, "status"))


def test_the_self_test_passes_with_a_receiver_without_a_fix_and_without_one(tmp_path):
    unit = Riding(tmp_path)
    for seconds, has_fix, text in ((0, True, "not heard"), (3, False, "no fix"), (3, True, " ok")):
        unit.ride(*[0] * seconds, has_fix=has_fix)
        lines, failed = console.ask(unit.console, "selftest")
        assert not failed and text in next(line for line in lines if "GNSS" in line)


def test_the_sheet_tells_the_restriction_that_the_unit_shows(on_the_bridge):
    report = unit_sheet(on_the_bridge.sender, UnitSheetRequest(STARTER)).report
    assert report["may_run"] and report["sections"][0]["allowed_kmh"] == 50
    assert (report["unit"]["allowed_kmh"], report["unit"]["text"]) == (15, "a fixed restriction")


def test_a_beat_is_answered_with_the_restriction(tmp_path):
    unit = Riding(tmp_path, at_m=670)
    train = contents(TRAIN_101, "Harbour > Lakeside", STARTER, heartbeat_s=60)
    train_id = unit.sender.send(train, unit.checksum).train_id
    unit.ride(*[9] * 12)
    shown = unit.sender.beat(train_id, 60)
    assert (shown.allowed_kmh, shown.reason, shown.route_kmh[0]) == (15, "restriction", 50)


def test_the_journal_has_the_time_once_it_is_known_and_ignores_a_leap(tmp_path):
    unit = Riding(tmp_path)
    unit.ride(*[0] * 10)
    unit.time += timedelta(hours=5)
    unit.ride(0)
    unit.time -= timedelta(hours=5)
    unit.skip(60_000)
    entries = console.entries(unit.console.ask("journal"))
    assert (entries[0].kind, entries[0].utc) == ("start", None)
    silent = next(each for each in entries if each.text == "the receiver is silent")
    assert (silent.kind, silent.utc) == ("gnss", "10:01:12")


def test_a_journal_of_format_1_goes_on_in_format_2(tmp_path):
    shutil.copy(FIXTURES / "format-1" / "data" / "journal", tmp_path)
    old = (tmp_path / "journal").read_bytes()
    journal = Journal(Storage(str(tmp_path)))
    before = list(journal.entries())
    journal.day_ms = 86_399_000
    journal.tick(2_000)
    journal.add("fault", "a|b")
    journal.flush()
    *kept, new = Journal(Storage(str(tmp_path))).entries()
    assert kept == before and len(kept) == old.count(b"\n") and "damaged" not in "".join(kept)
    assert new == f"{len(kept) + 1:>6}       2 s  00:00:01 UTC  fault    a|b"


def test_a_journal_of_format_2_opens():
    lines = list(Journal(Storage(str(FIXTURES / "trips-1"))).entries())
    entries = console.entries(lines)
    assert [each.number for each in entries] == list(range(1, len(lines) + 1))
    assert entries[0].utc is None and entries[-1].utc.startswith("10:0")
