"""Recording on MicroPython and littlefs."""

import json
import os
import subprocess
from datetime import timedelta

import pytest

from brakemon.deploy.release import make_release
from brakemon.emulator import interpreter
from brakemon.emulator.board import FLASH_BYTES
from brakemon.emulator.driving.sentences import sentences
from brakemon.jobs import trips
from brakemon.link.console import Console
from brakemon.link.sender import Sender
from brakemon.trips.model import overspeeds
from tests.support import ROOT, STARTER, contents, needs_native, tables
from tests.unit.riding import START, TRAIN_101, Riding
from tools.soak.flash import flash_with
from tools.soak.stepped import SteppedUnit, install

pytestmark = [needs_native, pytest.mark.long]


def test_a_ride_outlasts_a_power_cut(tmp_path):
    (tmp_path / "rig").mkdir()
    way, held = Riding(tmp_path / "rig").way, tables(STARTER)
    heap_bytes = install(tmp_path, flash_with(make_release(held.data)))
    with SteppedUnit(tmp_path, heap_bytes) as unit:
        train = contents(TRAIN_101, "Harbour > Lakeside", STARTER)
        Sender(unit.consist_port, "the UART", 60).send(train, held.image.checksum)
        for second in range(60):
            place = way.place(450 + 7.5 * second)
            unit.gnss_port.write(sentences(START + timedelta(seconds=second), place, 7.5))
            unit.wait(1)
        console = Console(unit.usb, "USB", 60)
        assert "speed      27 km/h" in console.ask("gnss")
        assert console.status()["line_m"] == pytest.approx(900, abs=15)
        assert "a fixed restriction" in console.ask("why")[0]
        assert " UTC  speed    15 km/h" in console.ask("journal")[-1]
    with SteppedUnit(tmp_path, heap_bytes) as unit:
        (trip,), skipped = trips.trips(Sender(unit.usb, "USB", 60), trips.TripsRequest())
    (over,) = overspeeds(trip.samples)
    assert (skipped, over.peak.speed_kmh, over.peak.allowed_kmh) == (0, 27, 15)
    assert trip.samples[-1].utc_s > 36_060 - 30 and trip.name.endswith("Lakeside")


@pytest.mark.parametrize(("other_blocks", "files"), [(100, 16), (300, 3)])
def test_the_share_holds_on_littlefs_and_a_torn_write_adds_all_or_nothing(
    tmp_path, other_blocks, files
):
    """Of 45 free blocks, three files of 8 can each be begun with the reserve of 24."""
    flash = tmp_path / "flash.bin"
    flash.write_bytes(b"\xff" * FLASH_BYTES)
    script = ROOT / "tests" / "onboard" / "fill_trips.py"
    run = subprocess.run(
        interpreter.command(script, flash, 6_000, other_blocks, heap="2M"),
        capture_output=True,
        text=True,
        env=os.environ | {"MICROPYPATH": f"{interpreter.ONBOARD}:{ROOT / 'firmware'}"},
    )
    assert run.returncode == 0, run.stdout + run.stderr
    result = json.loads(run.stdout)
    print(result)
    assert (len(result["sizes"]), result["failed"]) == (files, 0)
    assert result["share"] <= 512 * 1024 + 2 * 4096  # and the folder's own blocks
    assert result["least"] >= 60 * 1024
    assert set(result["torn"]) == {0, 100}
