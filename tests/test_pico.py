"""The firmware on an instruction-level Pico that runs an official MicroPython. See "make pico"."""

import os

import pytest

from brakemon.deploy.flash import Flasher
from brakemon.deploy.release import make_release
from brakemon.link.console import Console
from brakemon.link.port import open_port
from brakemon.link.sender import Sender
from tests import display
from tests.support import contents, tables
from tools.bench import inputs

SLOW_S = 600  # it runs some 40 times slower than the chip


@pytest.mark.skipif(
    not os.environ.get("BRAKEMON_PICO_UF2"), reason="BRAKEMON_PICO_UF2 names no UF2 file"
)
def test_a_blank_pico_is_flashed_and_shows_a_trains_speed():
    from tools.pico import Pico, uf2_path

    image = tables("dsb-1987").image
    with Pico(uf2_path()) as pico:
        Flasher(pico.usb_port, print, patience_s=SLOW_S / 3).flash(
            make_release(tables("dsb-1987").data)
        )
        sender = Sender(pico.consist_port, "the UART", SLOW_S)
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
                late_s = pico.seconds - pico.consist_port.last_sent_ns / 1e9
                print(
                    f"{name}: answered {late_s:.2f} s after the last byte;", console.ask("memory")
                )
            pico.press("NEXT")
            assert display.speed(pico.oled.picture()) == 70
            assert not any("fault" in line for line in console.ask("journal"))
