"""The Raspberry Pi Pico: the one module that knows the pins. See hardware/pinout.md."""

import gc
import select
import sys
import time

import machine

from brakeunit.buttons import BUTTONS
from brakeunit.storage import Storage

PINS = {
    "UART_TX": 0,
    "UART_RX": 1,
    "DISPLAY_SDA": 4,
    "DISPLAY_SCL": 5,
    "DISPLAY_RESET": 6,
    "BUTTON_NEXT": 10,
    "BUTTON_INFO": 11,
    "BUTTON_OK": 12,
    "BUZZER": 15,
}
BAUD = 115_200
I2C_HZ = 400_000
WATCHDOG_MS = 5_000
# Short frames can arrive faster than they are worked out; this holds what 200 of them leave.
UART_BUFFER_BYTES = 12_288


class Board:
    display_address = 0x3C
    display_first_column = 0  # 2 for an SH1106, which is often sold as an SSD1306

    def __init__(self) -> None:
        pin = machine.Pin
        self._watchdog = machine.WDT(timeout=WATCHDOG_MS)
        self._display_reset = pin(PINS["DISPLAY_RESET"], pin.OUT, value=0)
        self._buzzer = pin(PINS["BUZZER"], pin.OUT, value=0)
        self._buttons = {name: pin(PINS["BUTTON_" + name], pin.IN, pin.PULL_UP) for name in BUTTONS}
        self._i2c = machine.I2C(
            0, sda=pin(PINS["DISPLAY_SDA"]), scl=pin(PINS["DISPLAY_SCL"]), freq=I2C_HZ
        )
        self._uart = machine.UART(
            0,
            baudrate=BAUD,
            tx=pin(PINS["UART_TX"]),
            rx=pin(PINS["UART_RX"]),
            rxbuf=UART_BUFFER_BYTES,
            txbuf=1_024,
        )
        self._usb_in = select.poll()
        self._usb_in.register(sys.stdin, select.POLLIN)
        self._usb_out = select.poll()
        self._usb_out.register(sys.stdout, select.POLLOUT)
        self._ticks = time.ticks_ms()
        self.storage = Storage("/data")

    def elapsed_ms(self) -> int:
        """The time since the last call. Nothing else sees ticks, so their wrap is harmless."""
        before, self._ticks = self._ticks, time.ticks_ms()
        return time.ticks_diff(self._ticks, before)

    def sleep_ms(self, duration_ms: int) -> None:
        time.sleep_ms(duration_ms)

    def feed_watchdog(self) -> None:
        self._watchdog.feed()

    def free_bytes(self) -> int:
        gc.collect()
        return gc.mem_free()

    def is_pressed(self, button: str) -> bool:
        return not self._buttons[button].value()

    def set_buzzer(self, on: bool) -> None:
        self._buzzer.value(on)

    def hold_display_in_reset(self, held: bool) -> None:
        self._display_reset.value(not held)

    def write_display(self, data: bytes) -> None:
        if self._i2c.writeto(self.display_address, data) != len(data):
            raise OSError("the display stopped acknowledging")

    def read_uart(self, most: int) -> bytes:
        waiting = self._uart.any()
        return (self._uart.read(min(waiting, most)) or b"") if waiting else b""

    def write_uart(self, data: bytes) -> None:
        self._uart.write(data)

    def read_usb(self, most: int) -> bytes:
        data = b""
        while len(data) < most and self._usb_in.poll(0):
            data += sys.stdin.buffer.read(1)
        return data

    def write_usb(self, data: bytes) -> bool:
        """False, with nothing written, while the host is not reading."""
        if not self._usb_out.poll(0):
            return False
        sys.stdout.buffer.write(data)
        return True
