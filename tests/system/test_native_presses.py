"""Random presses give the same speeds on MicroPython, in a Pico's room, as on the rig."""

from itertools import pairwise

import pytest

from brakecore.link.messages import leg_fields
from brakecore.rules.speed import Leg
from brakecore.rules.train import ORDINARY
from brakecore.vocabulary import MAX_SECTIONS, MAX_VEHICLES
from brakemon.deploy.release import make_release
from brakemon.emulator import display
from brakemon.link.console import Console
from brakemon.link.sender import Sender, train_contents
from brakemon.rulebook.source.source_file import MAX_NAME_BYTES
from tests.support import GOODS_WAGON, car, contents, needs_native, tables, wagon
from tests.unit.cutting import STARTER, CuttingBench
from tests.unit.test_any_presses import RULEBOOKS, Crew, short_train_with_a_speed
from tools.bench.inputs import goods_wagons
from tools.soak.flash import flash_with
from tools.soak.inputs import locomotive
from tools.soak.stepped import SteppedUnit, install

pytestmark = [needs_native, pytest.mark.long]


def press(native, button):
    """No button is looked at during a flash write, or while a change is worked out."""
    native.press(button)
    native.wait(1)
    while "PLEASE WAIT" in display.text(native.picture()):
        native.wait(1)


@pytest.mark.parametrize("rulebook", RULEBOOKS, ids=lambda name: name.rpartition("/")[2])
def test_micropython_does_as_the_rig(tmp_path, rulebook):
    image, rig = tables(rulebook).image, CuttingBench(tmp_path, rulebook)
    crew, speeds = Crew(rig, seed=1), 0
    heap_bytes = install(tmp_path, flash_with(make_release(tables(rulebook).data)))
    with SteppedUnit(tmp_path, heap_bytes) as native:
        for turn in range(200):
            if turn % 100 == 0:
                vehicles, legs, running = short_train_with_a_speed(crew.random, image)
                sent = train_contents(image.name, vehicles, legs, running)
                for sender in (rig.sender, Sender(native.consist_port, "the UART", 60)):
                    sender.send(sent, image.checksum)
            for button in crew.presses():
                rig.tap(button)
                press(native, button)
                assert display.speed(native.picture()) == rig.speed(), rig.text()
                speeds += bool(rig.speed())
        assert "Error" not in "\n".join(Console(native.usb, "USB", 60).ask("journal"))
    assert speeds


def make_changes(folder, held, sent, changes):
    """changes has the presses for each entry of the journal. The console is used meanwhile."""
    heap_bytes = install(folder, flash_with(make_release(held.data)))
    with SteppedUnit(folder, heap_bytes) as native:
        Sender(native.consist_port, "the UART", 60).send(sent, held.image.checksum)
        for presses in changes.values():
            for button in presses.split():
                press(native, button)
                assert Console(native.usb, "USB", 60).status()
        journal = "\n".join(Console(native.usb, "USB", 60).ask("journal"))
    assert "emory" not in journal
    assert [entry for entry in changes if entry not in journal] == []
    assert journal.count("from the cab") == len(changes)


def test_the_longest_train_can_be_changed_on_the_longest_route(tmp_path):
    held = tables("dsb-1987")
    rows = car("MY", "P") + [wagon(number=1000 + at, **GOODS_WAGON)[0] for at in range(198)]
    begin, *rest = contents(rows)
    sections = [held.image.section(index) for index in range(MAX_SECTIONS)]
    legs = [Leg(each, each.origin, each.destination, 50) for each in sections]
    legs[-1] = legs[-1]._replace(temporary_kmh=None)  # which leaves room for one more
    sent = [begin, *(("SECTION", leg_fields(leg)) for leg in legs)]
    sent += [frame for frame in rest if frame[0] == "VEHICLE"]
    changes = {
        "limit of 5 km/h": "INFO OK OK OK OK OK OK OK",
        "brake cut out": "INFO OK NEXT OK OK OK",
        "attached": "INFO OK NEXT NEXT NEXT OK OK NEXT OK OK OK OK",
        "detached": "INFO OK NEXT NEXT OK OK OK",
    }
    make_changes(tmp_path, held, sent, changes)


@pytest.mark.parametrize("both_ways", [True, False])
def test_the_longest_names_do_not_hinder_a_change(tmp_path, both_ways):
    """A return that the rulebook lacks has its names in memory."""
    names = [f"{number:02}".ljust(MAX_NAME_BYTES, "x") for number in range(MAX_SECTIONS + 1)]
    ends = [*pairwise(names), *(pairwise(names[::-1]) if both_ways else ())]
    rows = [f"{'L' * 12},{origin},{destination},P,6000,80,6,9" for origin, destination in ends]
    table = tmp_path / "long.csv"
    table.write_text("\n".join(["line,from,to,mode,max_length_m,line_kmh,20,30", *rows, ""]))
    held = tables(str(table))
    sections = [held.image.sections_between(*each)[0] for each in ends[:MAX_SECTIONS]]
    legs = [Leg(each, each.origin, each.destination, None) for each in sections]
    vehicles = [locomotive("P"), *goods_wagons(MAX_VEHICLES - 1)]
    sent = train_contents(held.image.name, vehicles, legs, ORDINARY)
    changes = {
        "another route": "INFO OK NEXT NEXT NEXT OK OK OK OK",
        "the return": "NEXT " * MAX_SECTIONS + "OK",
        "brake cut out": "INFO OK NEXT OK OK OK",
    }
    make_changes(tmp_path, held, sent, changes)


def test_a_limit_by_kilometre_is_entered_and_lifted(tmp_path):
    entering = "INFO OK NEXT OK NEXT NEXT NEXT OK NEXT OK NEXT OK OK NEXT OK NEXT OK OK"
    heap_bytes = install(tmp_path, flash_with(make_release(tables(STARTER).data)))
    with SteppedUnit(tmp_path, heap_bytes) as native:
        for presses, expected in (
            ("INFO OK OK OK OK OK", 50),
            (entering, 10),
            ("INFO OK NEXT OK NEXT OK OK", 50),
        ):
            for button in presses.split():
                press(native, button)
            assert display.speed(native.picture()) == expected
        journal = "\n".join(Console(native.usb, "USB", 60).ask("journal"))
    assert "limit of 10 km/h lifted on km 1.1-1.3" in journal
