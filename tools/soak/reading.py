"""The state of a heap, as the interpreter itself reports it."""

import re
from dataclasses import dataclass
from typing import Self


@dataclass(frozen=True)
class Reading:
    used_bytes: int
    free_bytes: int
    largest_bytes: int
    interned: int

    @classmethod
    def parse(cls, text: str, block_bytes: int) -> Self:
        """From what qstr_info() and mem_info() print."""
        used, free, largest, interned = (
            int(re.findall(label + r"(\d+)", text)[-1])
            for label in ("used: ", "free: ", "max free sz: ", "n_qstr=")
        )
        return cls(used, free, largest * block_bytes, interned)


def summary(readings: list[Reading]) -> str:
    first, last = readings[0], readings[-1]
    return (
        f"free {first.free_bytes} B at first, {min(each.free_bytes for each in readings)} B at "
        f"least, {last.free_bytes} B at last; largest block at least "
        f"{min(each.largest_bytes for each in readings)} B; "
        f"{first.interned} interned strings at first, {last.interned} at last"
    )
