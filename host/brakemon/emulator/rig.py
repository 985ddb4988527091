"""The firmware's logic on CPython, on a board whose clock runs only when it is told to.

It serves the demo where there is no native MicroPython, the scripted scenarios, and the tests
of faults.
"""

from collections.abc import Iterator
from pathlib import Path

from brakemon.emulator.rig_board import RigBoard, take
from brakemon.language.unit_files import unit_files
from brakeunit.cab.view import View
from brakeunit.drivers.buttons import REPEAT_AFTER_MS, REPEAT_EVERY_MS
from brakeunit.parts import Parts
from brakeunit.supervisor import Supervisor

WATCHDOG_MS = 5_000
_PRESS_MS = 60


class RigRelease:
    """What main.py hands the firmware."""

    firmware = tables = "cpython"
    undone = on_trial = False

    def __init__(self, tables_path: Path) -> None:
        self.tables_path = str(tables_path)

    def keep(self) -> None:
        self.on_trial = False

    def firmware_intact(self) -> bool:
        return True  # the source files themselves are running


class RigParts(Parts):
    """The source files themselves are running, and Python's memory is not short."""

    def __init__(self) -> None:
        super().__init__("")

    def load_ahead(self, name: str) -> None:
        pass

    def check(self, name: str) -> None:
        pass

    def blocks(self, name: str) -> Iterator[bytes]:
        data = unit_files()[name]
        return (data[at : at + 512] for at in range(0, len(data), 512))

    def drop(self, name: str) -> None:
        pass


class RigPort:
    """A serial port to the rig. The unit runs while the host waits for it."""

    def __init__(self, rig: "Rig", outgoing: bytearray, incoming: bytearray) -> None:
        self._rig = rig
        self._outgoing = outgoing
        self._incoming = incoming

    @property
    def in_waiting(self) -> int:
        return len(self._incoming)

    def read(self, size: int, /) -> bytes:
        if not self._incoming:
            self._rig.run(10)
        return take(self._incoming, size)

    def write(self, data: bytes, /) -> int:
        self._outgoing += data
        return len(data)


class Rig:
    def __init__(self, folder: Path, image: bytes) -> None:
        self.tables_path = folder / "tables"
        self.tables_path.write_bytes(image)
        self.board = board = RigBoard(folder / "data")
        self.release = RigRelease(self.tables_path)
        self.consist_port = RigPort(self, board.wire, board.uart_out)
        self.usb_port = RigPort(self, board.usb_in, board.usb_out)
        self.presses = 0
        self.reset()

    def reset(self) -> None:
        self.board.hold_display_in_reset(True)
        self.board.uart_in.clear()
        self.board.gnss_in.clear()
        self.board.elapsed_ms()
        self.supervisor = Supervisor(self.board, self.release, RigParts())
        self.run(200)

    def close(self) -> None:
        if self.supervisor.unit:
            self.supervisor.unit.close()

    def step(self) -> None:
        self.supervisor.step()
        self.board.pass_time(1)
        if self.board.now_ms - self.board.fed_ms > WATCHDOG_MS:
            raise TimeoutError("the watchdog was not fed")

    def run(self, duration_ms: int) -> None:
        end_ms = self.board.now_ms + duration_ms
        while self.board.now_ms < end_ms:
            self.step()

    def skip(self, duration_ms: int) -> None:
        """Let a long time pass within one pass of the loop."""
        self.board.pass_time(duration_ms)
        self.run(1)

    def view(self) -> View | None:
        """What the screens are drawn from. None while the firmware has no tables to work with."""
        unit = self.supervisor.unit
        return unit.monitor.view() if unit and unit.monitor else None

    def crash(self, fault: Exception) -> None:
        """Raise an exception in the middle of a pass."""
        self.board.next_fault = fault
        self.step()

    def _push(self, button: str, duration_ms: int) -> None:
        self.presses += 1
        self.run(_PRESS_MS)
        self.board.pressed.add(button)
        self.run(duration_ms)
        self.board.pressed.discard(button)
        self.run(_PRESS_MS)

    def press(self, *buttons: str) -> None:
        for button in buttons:
            self._push(button, _PRESS_MS)

    def hold_next(self, steps: int) -> None:
        """Keep NEXT down while a list or a digit moves on so often."""
        if steps:
            repeats_ms = REPEAT_AFTER_MS + (steps - 2) * REPEAT_EVERY_MS if steps > 1 else 0
            self._push("NEXT", repeats_ms + REPEAT_EVERY_MS // 2)

    def key(self, digits: str) -> None:
        for digit in digits:
            self.hold_next(int(digit))
            self.press("OK")
