"""Random presses give the same speeds on MicroPython, in a Pico's room, as on the rig."""

import pytest

from brakecore.link.messages import leg_fields
from brakecore.rules.speed import Leg
from brakemon.deploy.release import make_release
from brakemon.emulator import display
from brakemon.link.console import Console
from brakemon.link.sender import Sender, train_contents
from tests.support import GOODS_WAGON, car, contents, needs_native, tables, wagon
from tests.unit.cutting import STARTER, CuttingBench
from tests.unit.test_any_presses import RULEBOOKS, Crew, short_train_with_a_speed
from tools.soak.flash import flash_with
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


def test_the_longest_train_can_be_changed_on_20_sections(tmp_path):
    held = tables("dsb-1987")
    rows = car("MY", "P") + [wagon(number=1000 + at, **GOODS_WAGON)[0] for at in range(198)]
    begin, *rest = contents(rows)
    sections = [held.image.section(index) for index in range(20)]
    legs = [Leg(each, each.origin, each.destination, 50) for each in sections]
    sent = [begin, *(("SECTION", leg_fields(leg)) for leg in legs)]
    sent += [frame for frame in rest if frame[0] == "VEHICLE"]
    changes = {
        "limit of 5 km/h": "OK OK OK OK OK OK",
        "brake cut out": "NEXT OK OK OK",
        "attached": "NEXT NEXT NEXT OK OK NEXT OK OK OK OK",
        "detached": "NEXT NEXT OK OK OK",
    }
    heap_bytes = install(tmp_path, flash_with(make_release(held.data)))
    with SteppedUnit(tmp_path, heap_bytes) as native:
        Sender(native.consist_port, "the UART", 60).send(sent, held.image.checksum)
        for presses in changes.values():
            for button in ("INFO", "OK", *presses.split()):
                press(native, button)
        journal = "\n".join(Console(native.usb, "USB", 60).ask("journal"))
    assert "MemoryError" not in journal
    assert [entry for entry in changes if entry not in journal] == []
    assert journal.count("from the cab") == len(changes)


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
