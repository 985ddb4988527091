"""Takes the heap away from the firmware, with objects that stay alive."""

import gc

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_held: "list[Any]" = [None, None]  # two chains of tuples: one stays, and one makes the gaps


def exhaust(gap_blocks: int) -> None:
    """Leave nothing free but gaps of so many blocks, between live objects of one block."""
    try:
        while True:
            _held[0] = (_held[0],)
            for _ in range(gap_blocks):
                _held[1] = (_held[1],)
    except MemoryError:
        pass
    _held[1] = None
    gc.collect()
