"""A Pico runs this before main.py. It gives the soak two buttons of its own, on spare pins."""

import gc

import hog
import micropython
from machine import Pin


def _measure(pin: Pin) -> None:
    gc.collect()
    micropython.qstr_info()
    micropython.mem_info()
    print("measured")


def _exhaust(pin: Pin) -> None:
    hog.exhaust(0)


Pin(13, Pin.IN, Pin.PULL_UP).irq(_measure, Pin.IRQ_FALLING)
Pin(14, Pin.IN, Pin.PULL_UP).irq(_exhaust, Pin.IRQ_FALLING)
