"""Stands in for time on the emulated Pico, whose core never sleeps: a pin shows when it would."""

import utime
from machine import Pin

_asleep = Pin(16, Pin.OUT, value=0)
ticks_ms, ticks_diff = utime.ticks_ms, utime.ticks_diff


def sleep_ms(duration_ms: int) -> None:
    _asleep.on()
    utime.sleep_ms(duration_ms)
    _asleep.off()
