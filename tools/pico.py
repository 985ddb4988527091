"""A Pico on rp2040py that boots an official UF2, wired as hardware/pinout.md says.

Its USB console is a pseudo-terminal, so flash.py and the console treat it as a board.
"""

import os
import threading
import time
import tty
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any, Self

from rp2040py.boards import BoardSpec
from rp2040py.device.base_device import BaseDevice
from rp2040py.gpio_pin import GPIOPinState
from rp2040py.memory_map import FLASH_START_ADDRESS
from rp2040py.peripherals import uart as uart_registers

from brakemon.emulator.oled import ADDRESS, Oled
from brakemon.link.port import BAUD

UF2_VARIABLE = "BRAKEMON_PICO_UF2"
# Lets its clock advance every 200 instructions, not every one; alarms still fire on time.
os.environ.setdefault("RP2040PY_CLOCK_TICK_BATCH", "200")
_BYTE_NS = 10 * 10**9 / BAUD
_FILESYSTEM_AT = 0xA0000
_BOOT_S = 120
_DISPLAY_RESET_PIN = 6
_BUZZER_PIN = 15
_ASLEEP_PIN = 16
_BUTTON_PINS = {"NEXT": 10, "INFO": 11, "OK": 12}


def uf2_path() -> Path | None:
    name = os.environ.get(UF2_VARIABLE)
    return Path(name) if name else None


def _mend_transmit_interrupt(uart: Any) -> None:
    """rp2040py raises it for ever, which hangs machine.UART; the chip raises it after a write."""
    write = uart.write_uint32

    def check_interrupts() -> None:
        uart.rp2040.set_interrupt(uart.irq, bool(uart._interrupt_status & uart._interrupt_mask))

    def write_uint32(offset: int, value: int) -> None:
        write(offset, value)
        if offset == uart_registers.UARTDR:
            uart._interrupt_status |= uart_registers.UARTTXINTR
            check_interrupts()

    uart.check_interrupts, uart.write_uint32 = check_interrupts, write_uint32


class UartPort:
    """Bytes arrive at 115200 baud by the Pico's clock. They can overrun, or meet another rate."""

    def __init__(self, mcu: Any, bus: int) -> None:
        self._uart = mcu.uart[bus]
        self._clock = mcu.clock
        self._outgoing: deque[int] = deque()
        self._incoming: deque[int] = deque()
        self._alarm = mcu.clock.create_alarm(self._next_byte)
        self._sending = False
        self.last_sent_ns = self.last_answered_ns = 0.0
        _mend_transmit_interrupt(self._uart)
        self._uart.on_byte = self._take_byte

    def _take_byte(self, byte: int) -> None:
        self.last_answered_ns = self._clock.nanos
        self._incoming.append(byte)

    def is_in_tune(self) -> bool:
        """By the consist line's divisor, since rp2040py does not follow the UARTs' clock."""
        divisor, wanted = self._uart.baud_divider, self._uart.rp2040.uart[0].baud_divider
        return bool(wanted and abs(divisor - wanted) < wanted / 50)

    def pump(self) -> None:
        if self._outgoing and not self._sending:
            self._next_byte()

    def _next_byte(self) -> None:
        self._sending = bool(self._outgoing)
        if self._sending:
            byte = self._outgoing.popleft()
            self._uart.feed_byte(byte if self.is_in_tune() else 0xF8)
            self.last_sent_ns = self._clock.nanos
            self._alarm.schedule(_BYTE_NS)

    @property
    def in_waiting(self) -> int:
        return len(self._incoming)

    def read(self, size: int, /) -> bytes:
        if not self._incoming:
            time.sleep(0.05)
        return bytes(self._incoming.popleft() for _ in range(min(size, len(self._incoming))))

    def write(self, data: bytes, /) -> int:
        self._outgoing.extend(data)
        return len(data)


class Pico:
    def __init__(self, uf2: Path, filesystem: bytes = b"") -> None:
        """filesystem is an emulated board's flash.bin; without it the Pico starts blank."""
        self._device: Any = BaseDevice(board=BoardSpec(image=uf2))
        self._mcu = mcu = self._device.mcu
        mcu.flash[_FILESYSTEM_AT : _FILESYSTEM_AT + len(filesystem)] = filesystem
        self._connected = threading.Event()
        self._device.cdc.on_device_connected = self._connected.set
        self.oled = Oled()
        self.consist_port, self.gnss_port = UartPort(mcu, 0), UartPort(mcu, 1)
        self.drawn_s = self.buzzed_s = 0.0  # when the picture last changed, and the buzzer began
        self.button_pins = dict(_BUTTON_PINS)
        self.pressed: set[str] = set()
        self.pulses: deque[int] = deque()  # pins that get one falling edge
        self._stopping = threading.Event()
        self._usb, self._far_end = os.openpty()
        tty.setraw(self._far_end)
        os.set_blocking(self._usb, False)
        self.usb_port = os.ttyname(self._far_end)
        self._device.cdc.on_serial_data = self._to_host
        mcu.gpio[_DISPLAY_RESET_PIN].add_listener(
            lambda state, _before: self.oled.set_reset(state != GPIOPinState.HIGH)
        )
        self._slept_s = self._asleep_since_s = 0.0
        mcu.gpio[_ASLEEP_PIN].add_listener(self._note_sleep)
        mcu.gpio[_BUZZER_PIN].add_listener(self._hear)
        self._wire_display(mcu.i2c[0])

    def _note_sleep(self, state: Any, _before: Any) -> None:
        self._slept_s = self.seconds - self.busy_s
        self._asleep_since_s = self.seconds if state == GPIOPinState.HIGH else 0.0

    def _hear(self, state: Any, _before: Any) -> None:
        if state == GPIOPinState.HIGH:
            self.buzzed_s = self.seconds

    def every(self, period_s: float, action: Callable[[], None]) -> None:
        """By its own clock, between two instructions. Call it before the Pico is started."""

        def ring() -> None:
            action()
            alarm.schedule(period_s * 1e9)

        alarm = self._mcu.clock.create_alarm(ring)
        alarm.schedule(period_s * 1e9)

    def _wire_display(self, i2c: Any) -> None:
        transfer = bytearray()

        def take_byte(value: int) -> None:
            transfer.append(value)
            i2c.complete_write(True)

        def stop() -> None:
            if transfer:
                before = self.oled.picture()
                self.oled.write(bytes(transfer))
                self.drawn_s = self.drawn_s if self.oled.picture() == before else self.seconds
                transfer.clear()
            i2c.complete_stop()

        i2c.on_connect = lambda address, _mode: i2c.complete_connect(
            address == ADDRESS and not self.oled.in_reset
        )
        i2c.on_write_byte, i2c.on_stop = take_byte, stop

    def _to_host(self, data: bytes | bytearray) -> None:
        with suppress(BlockingIOError):
            os.write(self._usb, data)

    @property
    def seconds(self) -> float:
        """By its own clock."""
        return float(self._mcu.clock.nanos) / 1e9

    @property
    def busy_s(self) -> float:
        """Outside sleep_ms, if tools/bench/onboard/timed_sleep.py is its /time.py."""
        return (self._asleep_since_s or self.seconds) - self._slept_s

    def wait(self, duration_s: float) -> None:
        end_s = self.seconds + duration_s
        while self.seconds < end_s and self._thread.is_alive():
            time.sleep(0.02)

    def press(self, button: str) -> None:
        for change in (self.pressed.add, self.pressed.discard):
            change(button)
            self.wait(0.15)

    def await_picture(self, within_s: float = 10) -> None:
        end_s = self.seconds + within_s
        while not any(self.oled.picture()):
            if self.seconds > end_s or not self._thread.is_alive():
                raise TimeoutError("the display stays dark")
            time.sleep(0.02)

    def __enter__(self) -> Self:
        self._mcu.core.pc = FLASH_START_ADDRESS
        self._device.simulator.stopped = False
        self._thread = threading.Thread(target=self._run, daemon=True)
        self._thread.start()
        self._connected.wait(_BOOT_S)
        return self

    def __exit__(self, *exception: object) -> None:
        self._stopping.set()
        self._thread.join()
        os.close(self._usb)
        os.close(self._far_end)

    def _run(self) -> None:
        cdc = self._device.cdc
        while not self._stopping.is_set():
            with suppress(BlockingIOError):
                for byte in os.read(self._usb, max(0, 256 - cdc.tx_fifo.item_count)):
                    cdc.send_serial_byte(byte)
            for button, pin in self.button_pins.items():
                self._mcu.gpio[pin].set_input_value(button not in self.pressed)
            while self.pulses:
                pulsed = self._mcu.gpio[self.pulses.popleft()]
                pulsed.set_input_value(False)
                pulsed.set_input_value(True)
            self.consist_port.pump()
            started, before_s = time.monotonic(), self.seconds
            self._device.simulator._execute_batch()
            # While it sleeps its clock leaps, and its watchdog would outrun the host.
            time.sleep(max(0.0, min(0.5, self.seconds - before_s - (time.monotonic() - started))))
