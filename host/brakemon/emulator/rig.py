"""The firmware's logic on CPython, on a board whose clock runs only when it is told to.

It serves the demo where there is no native MicroPython, the scripted scenarios, and the tests
of faults. Like the hardware, it overflows, loses bytes during a flash write, and resets.
"""

from collections.abc import Iterable
from pathlib import Path

from brakemon.emulator.oled import WAKE_MS, Oled
from brakemon.emulator.rig_usb import RigCable
from brakeunit.drivers.usb import UsbWriter
from brakeunit.parts import Parts
from brakeunit.store.storage import Storage
from brakeunit.supervisor import Supervisor

UART_BUFFER_BYTES = 12_288
UART_FIFO_BYTES = 32
UART_BYTES_PER_MS = 11
WATCHDOG_MS = 5_000
_FLASH_WRITE_MS = 50
_PRESS_MS = 60


class RigStorage(Storage):
    def __init__(self, folder: Path, board: "RigBoard") -> None:
        super().__init__(str(folder))
        self._board = board
        self.full = False
        self.writes = 0

    def append(self, name: str, lines: Iterable[bytes], mode: str = "ab") -> bool:
        self.writes += 1
        self._board.pass_time(_FLASH_WRITE_MS, UART_FIFO_BYTES)
        return not self.full and super().append(name, lines, mode)

    def free_bytes(self) -> int:
        return 0 if self.full else 2**20


class RigBoard:
    """The firmware's Hardware, and the wires' other ends."""

    display_first_column = 0

    def __init__(self, folder: Path) -> None:
        self.storage = RigStorage(folder, self)
        self.oled = Oled()
        self.display_plugged = True
        self.display_wake_ms = WAKE_MS
        self._display_woken_ms = 0
        self.pressed: set[str] = set()
        self.buzzing = False
        self.usb_is_read = self.usb_plugged = True
        self.next_fault: Exception | None = None
        self.now_ms = self.fed_ms = self._seen_ms = 0
        self.wire = bytearray()  # on its way to the UART
        self.uart_in, self.uart_out = bytearray(), bytearray()
        self.usb_in, self.usb_out = bytearray(), bytearray()
        self.usb_cable = RigCable(self)
        self._usb_writer = UsbWriter(self.usb_cable)

    def pass_time(self, duration_ms: int, room: int = UART_BUFFER_BYTES) -> None:
        self.now_ms += duration_ms
        self.usb_cable.pass_time(duration_ms)
        arriving = _take(self.wire, duration_ms * UART_BYTES_PER_MS)
        self.uart_in += arriving[: min(room, UART_BUFFER_BYTES - len(self.uart_in))]

    def elapsed_ms(self) -> int:
        before, self._seen_ms = self._seen_ms, self.now_ms
        return self.now_ms - before

    def sleep_ms(self, duration_ms: int) -> None:
        self.pass_time(duration_ms)

    def feed_watchdog(self) -> None:
        self.fed_ms = self.now_ms

    def free_bytes(self) -> int:
        return 0  # CPython has no heap of a fixed size

    def is_pressed(self, button: str) -> bool:
        return button in self.pressed

    def set_buzzer(self, on: bool) -> None:
        self.buzzing = on

    def hold_display_in_reset(self, held: bool) -> None:
        if self.oled.in_reset and not held:
            self._display_woken_ms = self.now_ms
        self.oled.set_reset(held)

    def write_display(self, data: bytes | bytearray) -> None:
        waking = self.now_ms - self._display_woken_ms < self.display_wake_ms
        if not self.display_plugged or self.oled.in_reset or waking:
            raise OSError("no acknowledgement")
        self.oled.write(bytes(data))

    def read_uart(self, most: int) -> bytes:
        fault, self.next_fault = self.next_fault, None
        if fault:
            raise fault
        return _take(self.uart_in, most)

    def write_uart(self, data: bytes) -> None:
        self.uart_out += data

    def read_usb(self, most: int) -> bytes:
        data = _take(self.usb_in, most)
        if data:
            self._usb_writer.heard_host()
        return data

    def write_usb(self, data: bytes) -> bool:
        return self._usb_writer.write(data)


def _take(buffer: bytearray, most: int) -> bytes:
    data = bytes(buffer[:most])
    del buffer[:most]
    return data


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

    def check(self, name: str) -> None:
        pass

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
        return _take(self._incoming, size)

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
        self.reset()

    def reset(self) -> None:
        self.board.hold_display_in_reset(True)
        self.board.uart_in.clear()
        self.board.elapsed_ms()
        self.supervisor = Supervisor(self.board, self.release, RigParts())
        self.run(200)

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

    def crash(self, fault: Exception) -> None:
        """Raise an exception in the middle of a pass."""
        self.board.next_fault = fault
        self.step()

    def press(self, *buttons: str) -> None:
        for button in buttons:
            self.run(_PRESS_MS)
            self.board.pressed.add(button)
            self.run(_PRESS_MS)
            self.board.pressed.discard(button)
            self.run(_PRESS_MS)
