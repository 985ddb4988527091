"""The Raspberry Pi Pico: the one module that knows the pins. See hardware/pinout.md."""

import gc
import select
import sys
import time

import machine

from brakeunit.drivers.buttons import BUTTONS
from brakeunit.drivers.usb import UsbWriter
from brakeunit.store.storage import Storage

PINS = {
    "UART_TX": 0,
    "UART_RX": 1,
    "DISPLAY_SDA": 4,
    "DISPLAY_SCL": 5,
    "DISPLAY_RESET": 6,
    "GNSS_TX": 8,
    "GNSS_RX": 9,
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
GNSS_BUFFER_BYTES = 2_048  # two rounds of a talkative receiver
_USB_READ_BYTES = 128
_VBUS_SENSE_PIN = 24  # on the Pico itself
_USB_FRAME_REGISTER = 0x50110048  # SOF_RD
# UART1's UARTIBRD, UARTFBRD and UARTLCR_H. Its clock differs between releases of MicroPython, so
# the divisor is scaled from the one that MicroPython has set.
_GNSS_WHOLE = 0x40038024
_GNSS_FRACTION = 0x40038028
_GNSS_LINE_CONTROL = 0x4003802C
_SLOWEST_BAUD = 4_800


class UsbCable:
    def __init__(self) -> None:
        self._vbus = machine.Pin(_VBUS_SENSE_PIN, machine.Pin.IN)
        self._poll = select.poll()
        self._poll.register(sys.stdout, select.POLLOUT)

    def frame(self) -> int:
        return int(machine.mem32[_USB_FRAME_REGISTER])

    def powered(self) -> bool:
        return bool(self._vbus.value())

    def pause(self) -> None:
        time.sleep_ms(1)

    def writable(self) -> bool:
        return _is_ready(self._poll)

    def write(self, data: bytearray) -> int:
        return sys.stdout.buffer.write(data)


def _is_ready(poll: "select.poll") -> bool:
    for _ in poll.ipoll(0):  # which, unlike poll(), makes no list
        return True
    return False


def _waiting(uart: "machine.UART", most: int) -> bytes:
    waiting = uart.any()
    return (uart.read(min(waiting, most)) or b"") if waiting else b""


class Board:
    """It is a Hardware; see drivers/interface.py."""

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
        self._gnss = machine.UART(
            1,
            baudrate=_SLOWEST_BAUD,
            tx=pin(PINS["GNSS_TX"]),
            rx=pin(PINS["GNSS_RX"], pin.IN, pin.PULL_UP),
            rxbuf=GNSS_BUFFER_BYTES,
            txbuf=32,
        )
        registers = machine.mem32
        self._slowest_divisor = registers[_GNSS_WHOLE] * 64 + registers[_GNSS_FRACTION]
        self._usb_in = select.poll()
        self._usb_in.register(sys.stdin, select.POLLIN)
        self._usb_out = UsbWriter(UsbCable())
        self._usb_byte = bytearray(1)
        self._usb_read = bytearray(_USB_READ_BYTES)
        self._ticks = time.ticks_ms()
        self._usual_threshold = 0  # the supervisor sets it later
        self.storage = Storage("/data")

    def elapsed_ms(self) -> int:
        """Nothing else sees ticks, so their wrap is harmless."""
        before, self._ticks = self._ticks, time.ticks_ms()
        return time.ticks_diff(self._ticks, before)

    def sleep_ms(self, duration_ms: int) -> None:
        time.sleep_ms(duration_ms)

    def feed_watchdog(self) -> None:
        self._watchdog.feed()

    def free_bytes(self) -> int:
        gc.collect()
        return gc.mem_free()

    def collect_after(self, percent: int) -> None:
        self._usual_threshold = self._usual_threshold or gc.threshold()
        gc.threshold(self._usual_threshold * percent // 100)

    def is_pressed(self, button: str) -> bool:
        return not self._buttons[button].value()

    def set_buzzer(self, on: bool) -> None:
        self._buzzer.value(on)

    def hold_display_in_reset(self, held: bool) -> None:
        self._display_reset.value(not held)

    def write_display(self, data: bytes | bytearray) -> None:
        if self._i2c.writeto(self.display_address, data) != len(data):
            raise OSError("the display stopped acknowledging")

    def read_uart(self, most: int) -> bytes:
        return _waiting(self._uart, most)

    def read_gnss(self, most: int) -> bytes:
        return _waiting(self._gnss, most)

    def set_gnss_baud(self, baud: int) -> None:
        """Not by init(), which allocates new buffers each time, and may find no room for them."""
        registers = machine.mem32
        divisor = (self._slowest_divisor * _SLOWEST_BAUD + baud // 2) // baud
        registers[_GNSS_WHOLE], registers[_GNSS_FRACTION] = divmod(divisor, 64)
        registers[_GNSS_LINE_CONTROL] = registers[_GNSS_LINE_CONTROL]  # which latches the two

    def write_uart(self, data: bytes) -> None:
        self._uart.write(data)

    def read_usb(self, most: int) -> bytes:
        count = 0
        while count < min(most, _USB_READ_BYTES) and _is_ready(self._usb_in):
            sys.stdin.buffer.readinto(self._usb_byte)
            self._usb_read[count] = self._usb_byte[0]
            count += 1
        if not count:
            return b""
        self._usb_out.heard_host()
        return bytes(memoryview(self._usb_read)[:count])

    def write_usb(self, data: bytes) -> bool:
        return self._usb_out.write(data)
