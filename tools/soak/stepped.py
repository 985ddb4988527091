"""A unit on native MicroPython that runs only while the host waits for it, by a simulated clock."""

import subprocess
from collections.abc import Callable
from contextlib import ExitStack
from pathlib import Path
from typing import BinaryIO, Self

from brakemon.emulator import interpreter
from brakemon.emulator.oled import Oled
from tools.soak.flash import ENVIRONMENT, ONBOARD
from tools.soak.reading import Reading
from tools.soak.shift import measure_with_every_part

# The least that a Pico has free while it changes the longest train. The tests hold a Pico to at
# least this, and the soak's unit to at most this.
PICO_LEAST_BYTES = 33_500
ROOM_BYTES = 54_200  # at a change's first question, which is quicker to reach. It gives the above
START_S = 0.5
_AMPLE_HEAP_BYTES = 1_000_000
_BLOCK_BYTES = 32
_STEP_S = 0.01
_PRESS_S = 0.06
_SILENT_STEPS = 1_000
_BUTTON_BITS = {"NEXT": 1, "INFO": 2, "OK": 4}


class Stopped(Exception):
    """main.py has ended, or does not answer. A board's watchdog would now reset it."""


class _Port:
    def __init__(self, outgoing: BinaryIO, incoming: BinaryIO, wait: Callable[[float], None]):
        self._outgoing = outgoing
        self._incoming = incoming
        self._wait = wait
        self._received = b""

    @property
    def in_waiting(self) -> int:
        self._received += self._incoming.read()
        return len(self._received)

    def read(self, size: int, /) -> bytes:
        for _ in range(_SILENT_STEPS):
            if self.in_waiting:
                data, self._received = self._received[:size], self._received[size:]
                return data
            self._wait(_STEP_S)
        raise Stopped("the unit does not answer")

    def write(self, data: bytes, /) -> int:
        return self._outgoing.write(data)


class SteppedUnit:
    """One run from power-on. The folder's flash.bin outlasts it."""

    def __init__(self, folder: Path, heap_bytes: int) -> None:
        self._folder = folder
        self._heap_bytes = heap_bytes
        self._resources = ExitStack()
        self._oled = Oled()

    def _wire(self, name: str) -> BinaryIO:
        return self._resources.enter_context((self._folder / name).open("w+b", buffering=0))

    def __enter__(self) -> Self:
        self.consist_port = _Port(self._wire("uart_in"), self._wire("uart_out"), self.wait)
        self.usb = _Port(self._wire("usb_in"), self._wire("usb_out"), self.wait)
        self.gnss_port = _Port(self._wire("gnss_in"), self._wire("gnss_out"), self.wait)
        self._display = self._wire("display")
        script = ONBOARD / "boot_stepped.py"
        self._process = self._resources.enter_context(
            subprocess.Popen(
                interpreter.command(script, self._folder, heap=str(self._heap_bytes)),
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
                env=ENVIRONMENT,
            )
        )
        self._resources.callback(self._process.kill)
        self._answer()
        self.wait(START_S)
        return self

    def __exit__(self, *exception: object) -> None:
        self._resources.close()

    def _answer(self) -> str:
        assert self._process.stdout
        text = ""
        while (line := self._process.stdout.readline()) != b"ready\n":
            if not line:
                raise Stopped(text)
            text += line.decode(errors="replace")
        return text

    def _order(self, letter: bytes, value: int = 0) -> str:
        assert self._process.stdin
        self._process.stdin.write(letter + bytes([value]))
        self._process.stdin.flush()
        return self._answer()

    def wait(self, duration_s: float) -> None:
        steps = round(duration_s / _STEP_S)
        for done in range(0, steps, 255):
            self._order(b"r", min(255, steps - done))

    def press(self, button: str) -> None:
        for bits in (_BUTTON_BITS[button], 0):
            self._order(b"b", bits)
            self.wait(_PRESS_S)

    def measure(self) -> Reading:
        return Reading.parse(self._order(b"m"), _BLOCK_BYTES)

    def skip_hours(self, hours: int) -> None:
        self._order(b"s", hours)

    def drowse(self, times: int) -> None:
        """Sleep so many times as long between passes, so that a day goes by sooner."""
        self._order(b"d", times)

    def plug_display(self, plugged: bool) -> None:
        self._order(b"p", plugged)

    def crash(self) -> None:
        """Raise an exception in the middle of the next pass."""
        self._order(b"c")

    def exhaust_heap(self, after_calls: int, gap_blocks: int) -> None:
        """At a later call to the board or the flash, and again when the display is blanked."""
        self._order(b"g", gap_blocks)
        self._order(b"x", after_calls)

    def picture(self) -> bytes:
        """A record is a length and an I2C transfer, or a zero and the reset line's state."""
        records, at = self._display.read(), 0
        while at < len(records):
            length = records[at]
            if length:
                self._oled.write(records[at + 1 : at + 1 + length])
            else:
                self._oled.set_reset(bool(records[at + 1]))
            at += 1 + (length or 1)
        return self._oled.picture()


def install(folder: Path, flash: bytes) -> int:
    """Returns the size of the heap that leaves ROOM_BYTES free at a change's first question."""
    (folder / "flash.bin").write_bytes(flash)
    with SteppedUnit(folder, _AMPLE_HEAP_BYTES) as unit:
        reading = measure_with_every_part(unit, unit.usb)
    (folder / "flash.bin").write_bytes(flash)
    usable = (reading.used_bytes + reading.free_bytes) / _AMPLE_HEAP_BYTES
    return int((reading.used_bytes + ROOM_BYTES) / usable)
