"""Keeps room in a heap whose collector never moves an object."""

import gc
import struct

_WORD_BYTES = struct.calcsize("P")
_PROBE_STEP_BYTES = 512


def keep_packed() -> None:
    """Collect long before the heap is full, so that its far end stays free in one piece.

    Left alone, the collector waits until garbage fills the heap. What lives on, such as a route's
    sections, then lies strewn all over it, with no large gap between.
    """
    gc.collect()
    gc.threshold(gc.mem_free() // 4)


def claim(size_bytes: int) -> list[None]:
    """One piece of the heap, which clear() gives back at once and without allocating.

    A bytearray would wait for the collector, and any stale pointer on the stack would keep it.
    """
    return [None] * (size_bytes // _WORD_BYTES)


def largest_block(free_bytes: int) -> int:
    """Found by trying, rounded down. mem_info() knows it, but prints it and so may block on USB."""
    fits, too_large = 0, free_bytes // _PROBE_STEP_BYTES + 1
    while too_large - fits > 1:
        steps = (fits + too_large) // 2
        try:
            claim(steps * _PROBE_STEP_BYTES).clear()
            fits = steps
        except MemoryError:
            too_large = steps
    return fits * _PROBE_STEP_BYTES
