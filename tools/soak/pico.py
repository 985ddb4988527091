"""The emulated Pico as a unit to soak, with the release already in its flash."""

from pathlib import Path

from brakemon.deploy.release import Release
from brakemon.emulator.rig_board import UART_BUFFER_BYTES
from brakemon.link.port import Port, read_some
from tools.pico import Pico, UartPort
from tools.soak.flash import ONBOARD, flash_with
from tools.soak.reading import Reading

_BLOCK_BYTES = 16
_MEASURE_S = 5
_MEASURE_PIN = 13
_FRAME_S = 0.022
_HELD_S = 0.2


class SoakedPico(Pico):
    usb: Port  # the open end of usb_port, on which a measurement is printed

    def __init__(self, uf2: Path, release: Release) -> None:
        probes = {f"/{name}": (ONBOARD / name).read_bytes() for name in ("boot.py", "hog.py")}
        super().__init__(uf2, flash_with(release, probes))
        self.button_pins |= {"EXHAUST": 14}
        self.consist_port.write = self._write_paced  # type: ignore[method-assign]

    def _write_paced(self, data: bytes, /) -> int:
        """The largest train overruns the UART, and a sender's own pauses go by the wrong clock."""
        for line in data.splitlines(keepends=True):
            UartPort.write(self.consist_port, line)
            self.wait(_FRAME_S if len(data) > UART_BUFFER_BYTES else 0)
        return len(data)

    def press(self, button: str) -> None:
        """Firmly: a tap can fall wholly within the drawing of a list of vehicles."""
        self.pressed.add(button)
        self.wait(_HELD_S)
        super().press(button)

    def measure(self) -> Reading:
        """Not by a press, which rp2040py takes for many edges; their work would hide the next."""
        self.pulses.append(_MEASURE_PIN)
        text, end_s = b"", self.seconds + _MEASURE_S
        while not text.endswith(b"measured\r\n"):
            assert self.seconds < end_s, text
            text += read_some(self.usb)
        return Reading.parse(text.decode(), _BLOCK_BYTES)
