"""All that the firmware asks of the world. Only type checkers read this: import it for them alone.

brakeunit/board.py is the Pico's side of it, and brakemon/emulator/rig_board.py its unkind twin's.
"""

from typing import Protocol

from brakeunit.store.storage import Storage


class Hardware(Protocol):
    display_first_column: int

    @property
    def storage(self) -> Storage: ...

    def elapsed_ms(self) -> int:
        """The time since the last call."""

    def sleep_ms(self, duration_ms: int) -> None: ...

    def feed_watchdog(self) -> None: ...

    def free_bytes(self) -> int: ...

    def collect_after(self, percent: int) -> None:
        """Collect garbage each time that this share of the usual amount has been made."""

    def is_pressed(self, button: str) -> bool: ...

    def set_buzzer(self, on: bool) -> None: ...

    def hold_display_in_reset(self, held: bool) -> None: ...

    def write_display(self, data: bytes | bytearray) -> None:
        """Raises OSError if the display does not take it."""

    def read_uart(self, most: int) -> bytes: ...

    def write_uart(self, data: bytes) -> None: ...

    def read_gnss(self, most: int) -> bytes: ...

    def set_gnss_baud(self, baud: int) -> None: ...

    def read_usb(self, most: int) -> bytes: ...

    def write_usb(self, data: bytes) -> bool:
        """Never waits for the host. False asks for another call with the same data."""


class Cable(Protocol):
    """The USB connection, a byte at a time."""

    def frame(self) -> int:
        """The number of the host's latest frame, which moves on every millisecond."""

    def powered(self) -> bool: ...

    def pause(self) -> None: ...

    def writable(self) -> bool: ...

    def write(self, data: bytearray) -> int: ...


class Installed(Protocol):
    """What main.py tells of the release. Units in the field have these names, so they stay."""

    firmware: str
    tables: str
    tables_path: str
    undone: bool
    on_trial: bool

    def keep(self) -> None: ...

    def firmware_intact(self) -> bool: ...
