"""The emulated Pico as a unit to soak, with the release already in its flash."""

from pathlib import Path

from brakemon.deploy.release import Release
from brakemon.link.port import Port, read_some
from tools.pico import Pico
from tools.soak.flash import ONBOARD, flash_with
from tools.soak.reading import Reading

_BLOCK_BYTES = 16
_MEASURE_S = 5


class SoakedPico(Pico):
    usb: Port  # the open end of usb_port, on which a measurement is printed

    def __init__(self, uf2: Path, release: Release) -> None:
        probes = {f"/{name}": (ONBOARD / name).read_bytes() for name in ("boot.py", "hog.py")}
        super().__init__(uf2, flash_with(release, probes))
        self.button_pins |= {"MEASURE": 13, "EXHAUST": 14}

    def measure(self) -> Reading:
        self.press("MEASURE")
        text, end_s = b"", self.seconds + _MEASURE_S
        while not text.endswith(b"measured\r\n"):
            assert self.seconds < end_s, text
            text += read_some(self.usb)
        return Reading.parse(text.decode(), _BLOCK_BYTES)
