"""The firmware on an instruction-level Pico that runs an official MicroPython. See "make pico"."""

import os

import pytest

from brakemon.deploy.flash import Flasher
from brakemon.deploy.release import make_release
from brakemon.emulator import display
from brakemon.link.console import Console
from brakemon.link.port import open_port
from brakemon.link.sender import Sender
from tests.support import contents, tables
from tools.bench import inputs
from tools.soak.native import GENERATED, shortcomings, tables_for
from tools.soak.reading import summary
from tools.soak.shift import Shift, least_free_in_a_change
from tools.soak.stepped import PICO_LEAST_BYTES

SLOW_S = 600  # it runs some 40 times slower than the chip
SOAK_ROUNDS = 3

pytestmark = pytest.mark.skipif(
    not os.environ.get("BRAKEMON_PICO_UF2"), reason="BRAKEMON_PICO_UF2 names no UF2 file"
)


def test_a_blank_pico_is_flashed_and_shows_a_trains_speed():
    from tools.pico import Pico, uf2_path

    image = tables("dsb-1987").image
    with Pico(uf2_path()) as pico:
        Flasher(pico.usb_port, print, patience_s=SLOW_S / 3).flash(
            make_release(tables("dsb-1987").data)
        )
        line = pico.consist_port
        sender = Sender(line, "the UART", SLOW_S)
        with open_port(pico.usb_port) as usb:
            console = Console(usb, "USB", SLOW_S)
            print("no train:", console.ask("memory"))
            for name, train, speed in (
                (
                    "200 numbered coaches",
                    inputs.to_gedser(image, inputs.numbered_coaches(200)),
                    None,
                ),
                ("200 wagons", inputs.to_gedser(image, inputs.goods_wagons(200)), 95),
                ("the intercity", contents(journey="Nyborg > Svendborg"), 140),
            ):
                assert sender.send(train, image.checksum).attempts == 1
                assert display.speed(pico.oled.picture()) == speed
                late_s = (line.last_answered_ns - line.last_sent_ns) / 1e9
                print(
                    f"{name}: answered {late_s:.2f} s after the last byte;", console.ask("memory")
                )
            pico.press("NEXT")
            assert display.speed(pico.oled.picture()) == 70
            assert not any("fault" in line for line in console.ask("journal"))


def await_loop(pico):
    """The parts' names are not all interned until it runs, nor is a button seen released."""
    for token in (1, 2):
        Sender(pico.consist_port, "the UART", SLOW_S).read("image", token, 0)


def test_a_soak_on_the_pico_interns_nothing_and_keeps_a_large_block():
    from tools.pico import uf2_path
    from tools.soak.pico import SoakedPico

    generated = tables_for(GENERATED, seed=1)
    with (
        SoakedPico(uf2_path(), make_release(generated.data)) as pico,
        open_port(pico.usb_port) as pico.usb,
    ):
        pico.await_picture()
        print(f"first picture after {pico.seconds:.2f} s")
        await_loop(pico)
        shift = Shift(pico, pico.usb, generated.image, seed=1)
        shift.run(SOAK_ROUNDS)
        print(f"{pico.seconds:.0f} s, {shift.accepted} trains accepted:", summary(shift.readings))
    assert shortcomings(shift.readings) == []


def test_a_pico_changes_the_longest_train_in_more_room_than_the_native_soak_has():
    from tools.pico import uf2_path
    from tools.soak.pico import SoakedPico

    generated = tables_for(GENERATED, seed=1)
    with (
        SoakedPico(uf2_path(), make_release(generated.data)) as pico,
        open_port(pico.usb_port) as pico.usb,
    ):
        pico.await_picture()
        await_loop(pico)
        least_bytes = least_free_in_a_change(pico, generated.image)
        print(f"{least_bytes} B free at least")
        pico.wait(0.5)
        assert "BRAKE CUT OUT" in display.text(pico.oled.picture())
    assert least_bytes >= PICO_LEAST_BYTES


def test_a_pico_with_no_free_memory_blanks_records_the_fault_and_comes_back():
    from tools.pico import uf2_path
    from tools.soak.pico import SoakedPico

    dsb = tables("dsb-1987")
    with SoakedPico(uf2_path(), make_release(dsb.data)) as pico:
        pico.await_picture()
        Sender(pico.consist_port, "the UART", SLOW_S).send(contents(), dsb.image.checksum)
        pico.wait(0.5)
        assert display.speed(pico.oled.picture()) == 140
        pico.press("EXHAUST")
        end_s = pico.seconds + 20
        while "Restarted" not in display.text(pico.oled.picture()):
            assert pico.seconds < end_s
            pico.wait(0.1)
        await_loop(pico)
        pico.press("OK")
        assert display.speed(pico.oled.picture()) == 140
        with open_port(pico.usb_port) as usb:
            journal = Console(usb, "USB", SLOW_S).ask("journal")
        print(*journal, sep="\n")
        assert any("fault    MemoryError" in line for line in journal)
