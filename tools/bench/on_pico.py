"""Memory and time of the shipped firmware on the emulated Pico, by the Pico's own clock."""

from collections.abc import Iterator
from pathlib import Path

from brakecore.rules.train import ORDINARY
from brakemon.consist.read import read_consist
from brakemon.deploy.release import make_release
from brakemon.link.console import Console
from brakemon.link.port import open_port
from brakemon.link.sender import Sender, train_contents
from brakemon.sheet.routes import Network
from tools.bench import inputs
from tools.bench.workspace import Result, Workspace
from tools.pico import UF2_VARIABLE, Pico, uf2_path
from tools.soak.flash import flash_with

_PATIENCE_S = 900  # by the host's clock
_INTERCITY = Path(__file__).resolve().parents[2] / "examples" / "intercity.csv"


def pico(work: Workspace) -> Iterator[Result]:
    uf2 = uf2_path()
    if uf2 is None:
        print(f"set {UF2_VARIABLE} to measure on the emulated Pico")
        return
    image = work.tables.image
    intercity = train_contents(
        image.name,
        read_consist(image, [_INTERCITY]).vehicles,
        Network(image).route("Nyborg", "Fredericia").legs,
        ORDINARY,
    )
    with Pico(uf2, flash_with(make_release(work.tables.data))) as unit:
        unit.await_picture()
        yield unit.seconds <= 1.5, f"first picture after {unit.seconds:.2f} s"
        line = unit.consist_port
        for name, train, target_s in (
            ("an ME and 8 coaches", intercity, 0.08),
            ("200 numbered coaches", inputs.to_gedser(image, inputs.numbered_coaches(200)), 0.25),
            ("200 different wagons", inputs.to_gedser(image, inputs.goods_wagons(200)), 0.25),
        ):
            unit.wait(1)
            attempts = Sender(line, "the UART", _PATIENCE_S).send(train, image.checksum).attempts
            late_s = (line.last_answered_ns - line.last_sent_ns) / 1e9
            yield attempts == 1 and late_s <= target_s, f"{name}: reply after {late_s:.3f} s"
        with open_port(unit.usb_port) as usb:
            lines = Console(usb, "USB", _PATIENCE_S).ask("memory")
        sizes = {name: int(size) for name, size, *_ in map(str.split, lines)}
        yield (
            sizes["heap"] >= 110_000 and sizes["block"] >= 32_000,
            f"with them and the console, {sizes['heap']} B free, {sizes['block']} B in one piece",
        )
