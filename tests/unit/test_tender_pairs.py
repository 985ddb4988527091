"""An engine that comes to stand ahead of another's leading tender does not take that tender."""

from tests.support import car
from tests.unit.cutting import STARTER, CuttingBench
from tests.unit.reported import report

TENDER_FIRST = car("Tender", "vacuum") + car("Steam", "vacuum") + car("Coach", "vacuum", 3)
TANK = car("Tank", "direct")
DETACH = ["INFO", "OK", "NEXT", "NEXT", "NEXT", "OK"]


def running(folder, rows):
    unit = CuttingBench(folder, STARTER)
    unit.send(rows, "Harbour > Mill Lane")
    unit.tap("OK")
    assert unit.speed() == 30  # Steam's speed backwards
    return unit


def order(unit):
    return [(each["litra"], "reversed" in each) for each in report(unit).of_kind("VEHICLE")]


def test_the_engine_behind_still_runs_backwards(tmp_path):
    unit = running(tmp_path, TANK + car("Van", "vacuum") + TENDER_FIRST)
    unit.tap(*DETACH, "NEXT", "NEXT", "OK", "OK", "OK")
    assert [name for name, _ in order(unit)[:3]] == ["Tank", "Tender", "Steam"]
    assert unit.speed() == 30


def test_each_turns_with_its_own(tmp_path):
    unit = running(tmp_path, TANK + car("Van", "vacuum") + TENDER_FIRST)
    unit.tap(*DETACH, "NEXT", "NEXT", "OK", "OK", "OK")
    unit.tap("NEXT", "OK")
    assert order(unit)[:3] == [("Steam", False), ("Tender", False), ("Tank", True)]
