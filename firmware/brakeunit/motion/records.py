"""Packs the records of a trip into one buffer, until they are written. See docs/trips.md."""

import struct
from binascii import crc32

from brakecore.text import clipped

BUFFER_BYTES = 896
JOURNEY, SECTION, SAMPLES = 1, 2, 3

_MARK, _FORMAT = 0xB7, 1
_HEAD_BYTES = 3
_NAME_BYTES = 48
_FULL_RECORD_BYTES = 200  # one more sample still lets its length fit a byte
_SAMPLE_BYTES = 60  # at most, with a record of its own
_NAMES_BYTES = 290  # of a journey and a section


class Records:
    def __init__(self, unsaved: bytes) -> None:
        self._buffer = bytearray(BUFFER_BYTES)
        self._buffer[: len(unsaved)] = unsaved
        self._start = self.length = len(unsaved)
        self._before: tuple[int, ...] = ()  # the last sample of the record that is open
        self._head: tuple[int, ...] = ()

    def has_room(self, samples: int) -> bool:
        """For names, and so many samples after them."""
        return self.length + _NAMES_BYTES + _SAMPLE_BYTES * samples <= BUFFER_BYTES

    def _byte(self, value: int) -> None:
        self._buffer[self.length] = value
        self.length += 1

    def _number(self, value: int) -> None:
        rest = value * 2 if value >= 0 else -value * 2 - 1
        while rest > 127:
            self._byte(rest & 127 | 128)
            rest >>= 7
        self._byte(rest)

    def _open(self, kind: int, numbers: tuple[int, ...]) -> None:
        self.seal()
        for byte in (_MARK, _FORMAT * 16 + kind, 0):
            self._byte(byte)
        for number in numbers:
            self._number(number)

    def seal(self) -> None:
        start, end = self._start, self.length
        if start < end:
            self._buffer[start + 2] = end - start - _HEAD_BYTES
            struct.pack_into("<I", self._buffer, end, crc32(memoryview(self._buffer)[start:end]))
            self._start = self.length = end + 4
        self._before = ()

    def add_names(self, kind: int, numbers: tuple[int, ...], names: tuple[str, ...]) -> None:
        self._open(kind, numbers)
        for name in names:
            data = clipped(name, _NAME_BYTES).encode()
            self._byte(len(data))
            for byte in data:
                self._byte(byte)
        self.seal()

    def add_sample(self, head: tuple[int, ...], uptime_s: int, sample: tuple[int, ...]) -> None:
        """Each figure is stored as its difference from the sample before. The first is the time."""
        if self.length + _SAMPLE_BYTES > BUFFER_BYTES:
            return
        before = self._before
        follows = before and head == self._head and 0 <= sample[0] - before[0] < 60
        if not follows or self.length - self._start > _FULL_RECORD_BYTES:
            self._open(SAMPLES, head + (uptime_s,))
            before = (0,) * len(sample)
        for at, figure in enumerate(sample):
            self._number(figure - before[at])
        self._before, self._head = sample, head

    def take(self) -> bytes:
        self.seal()
        data = bytes(memoryview(self._buffer)[: self.length])
        self._start = self.length = 0
        return data
