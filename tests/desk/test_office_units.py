"""The list of units, and the office's work on one."""

import threading

import pytest
from serial.tools.list_ports_common import ListPortInfo

from brakemon.desk.units import Busy, Units
from brakemon.errors import UserError
from brakemon.jobs import console, flashing
from brakemon.link.port import NoContact
from tests.desk.office import Office, text_of
from tests.system.boards import eventually


def pico(device, serial_number):
    port = ListPortInfo(str(device), skip_link_detection=True)
    port.vid, port.pid, port.serial_number = 0x2E8A, 0x0005, serial_number
    return port


@pytest.fixture
def bus(monkeypatch):
    ports = []
    monkeypatch.setattr("serial.tools.list_ports.comports", lambda: ports)
    return ports


@pytest.fixture
def office(tmp_path, bus):
    return Office(tmp_path / "desk")


def test_only_a_listed_port_is_opened(office, tmp_path):
    file = tmp_path / "file"
    file.write_bytes(b"")
    with pytest.raises(NoContact, match="no longer connected"), office.desk.units.open(str(file)):
        pass
    assert "no longer connected" in text_of(office.visit(str(file), "flash"))
    assert office.visit("practice", "screen").status_code == 400


def test_a_board_stays_taken_when_it_returns_under_another_name(bus, tmp_path):
    first, second, other = (str(tmp_path / name) for name in "abc")
    units = Units()
    bus[:] = [pico(first, "E66")]
    _, give_back = units.take(first)
    bus[:] = [pico(second, "E66"), pico(other, "E77")]
    with pytest.raises(Busy):
        units.take(second)
    units.take(other)
    give_back()
    assert units.take(second)[0].kind == "pico"


def test_a_flash_has_its_port_alone_and_outlasts_a_reload(office, bus, tmp_path, monkeypatch):
    port, cut = str(tmp_path / "pico"), threading.Event()

    def flash(request, say, progress):
        progress(300, 1200)
        cut.wait()
        yield flashing.Outcome(port, UserError("the board is gone"))

    monkeypatch.setattr(flashing, "flash", flash)
    bus.append(pico(port, "E66"))
    assert office.visit(port, "flash").status_code == 303
    for action in ("flash", "selftest"):
        assert "is busy" in text_of(office.visit(port, action))
    bus.clear()  # as it is during a reset
    reload = office.app.test_client().get
    eventually(lambda: 'value="300" max="1200"' in reload("/office/unit").text)
    cut.set()
    page = office.read("unit")
    assert "Failed" in page and "the board is gone" in page and "Done" not in page
    bus.append(pico(port, "E66"))
    assert office.visit(port, "flash").status_code == 303


def test_only_the_rulebook_that_the_page_showed_is_flashed(office, bus, tmp_path):
    bus.append(pico(tmp_path / "pico", "E66"))
    shown = office.image.checksum
    office.client.post("/office/open", data={"shipped": "rohj-1944"})
    response = office.visit(bus[0].device, "flash", checksum=shown)
    assert response.status_code == 409 and "Another rulebook has been opened" in response.text
    assert "visit-1" not in response.text


def test_the_practice_unit_is_tested_and_read_but_not_flashed(office):
    assert office.visit("practice", "flash").status_code == 409
    office.visit("practice", "selftest")
    assert "image checksum OK" in office.read("unit")
    office.visit("practice", "journal")
    start = f"with mill-valley {office.image.checksum}"
    assert start in office.read("unit")
    saved = office.client.get("/office/unit/journal/2")
    assert "attachment" in saved.headers["Content-Disposition"]
    assert saved.text.splitlines()[0].endswith(start)
    assert office.client.get("/office/unit/journal/1").status_code == 404


def test_a_failed_self_test_is_shown_as_failed(office, monkeypatch):
    lines = ["image checksum    ok", "display answers   FAILED"]
    monkeypatch.setattr("brakemon.link.console.Console.ask", lambda *_: lines)
    office.visit("practice", "selftest")
    page = office.read("unit")
    assert "Self-test Failed" in page and "display answers Failed" in page


def test_a_damaged_entry_of_the_journal_is_kept():
    whole, damaged = console.entries(["    12    3725 s  fault    a  b", "(a damaged entry)"])
    assert (whole.number, str(whole.since_start), whole.kind) == (12, "1:02:05", "fault")
    assert (whole.text, damaged.text, damaged.number) == ("a  b", "(a damaged entry)", None)
