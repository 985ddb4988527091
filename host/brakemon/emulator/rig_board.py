"""The rig's board. Like the hardware, it overflows and loses bytes during a flash write."""

import random
from collections.abc import Iterable
from pathlib import Path

from brakemon.emulator.oled import WAKE_MS, Oled
from brakemon.emulator.rig_usb import RigCable
from brakeunit.drivers.usb import UsbWriter
from brakeunit.store.storage import Storage

UART_BUFFER_BYTES = 12_288
GNSS_BUFFER_BYTES = 2_048
UART_FIFO_BYTES = 32
UART_BYTES_PER_MS = 11
_FASTEST_BAUD = 115_200
_FLASH_WRITE_MS = 50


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
        self.gnss_in, self.gnss_baud = bytearray(), 0
        self.gnss_wire = bytearray()  # on its way to gnss_in
        self.receiver_baud: int | None = None  # None is understood at any rate
        self._gnss_millibits = 0
        self.usb_in, self.usb_out = bytearray(), bytearray()
        self.usb_cable = RigCable(self)
        self._usb_writer = UsbWriter(self.usb_cable)

    def pass_time(self, duration_ms: int, room: int = UART_BUFFER_BYTES) -> None:
        self.now_ms += duration_ms
        self.usb_cable.pass_time(duration_ms)
        arriving = take(self.wire, duration_ms * UART_BYTES_PER_MS)
        self.uart_in += arriving[: min(room, UART_BUFFER_BYTES - len(self.uart_in))]
        if self.gnss_wire:
            arriving = self._from_receiver(duration_ms)
            self.gnss_in += arriving[: max(0, min(room, GNSS_BUFFER_BYTES - len(self.gnss_in)))]

    def _from_receiver(self, duration_ms: int) -> bytes:
        """At another rate than its own, there are more bytes or fewer, and any at all."""
        baud = self.receiver_baud or _FASTEST_BAUD
        count, self._gnss_millibits = divmod(self._gnss_millibits + duration_ms * baud, 10_000)
        sent = take(self.gnss_wire, count)
        if self.receiver_baud in (None, self.gnss_baud):
            return sent
        return random.Random(self.now_ms).randbytes(-(-len(sent) * self.gnss_baud // baud))

    def elapsed_ms(self) -> int:
        before, self._seen_ms = self._seen_ms, self.now_ms
        return self.now_ms - before

    def sleep_ms(self, duration_ms: int) -> None:
        self.pass_time(duration_ms)

    def feed_watchdog(self) -> None:
        self.fed_ms = self.now_ms

    def free_bytes(self) -> int:
        return 0  # CPython has no heap of a fixed size

    def collect_after(self, percent: int) -> None:
        """CPython's heap needs no tending."""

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
        return take(self.uart_in, most)

    def write_uart(self, data: bytes) -> None:
        self.uart_out += data

    def read_gnss(self, most: int) -> bytes:
        return take(self.gnss_in, most)

    def set_gnss_baud(self, baud: int) -> None:
        self.gnss_baud = baud

    def read_usb(self, most: int) -> bytes:
        data = take(self.usb_in, most)
        if data:
            self._usb_writer.heard_host()
        return data

    def write_usb(self, data: bytes) -> bool:
        return self._usb_writer.write(data)


def take(buffer: bytearray, most: int) -> bytes:
    data = bytes(buffer[:most])
    del buffer[:most]
    return data
