"""Holds a transaction's frames until they can be saved, in under half of their wire size.

Flash cannot be written while frames arrive, and field names are most of a frame. So each set
of names is kept once, as a template, and a frame as its template's number and its values.
"""

from binascii import crc32

from brakecore import frames
from brakecore.errors import Refusal

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

# For the longest train and route with every figure given.
FULL_BYTES = 22_000
_CHECKSUM_DIGITS = 8
_MAX_TEMPLATE_BYTES = 6_000


class Spool:
    """Its buffer is allocated once, at the start, because the heap fragments."""

    def __init__(self, size: int = FULL_BYTES) -> None:
        self._buffer = bytearray(size)
        self.clear()

    def clear(self) -> None:
        self._templates: list[str] = []
        self._template_bytes = 0
        self._used = 0
        self.count = 0

    def add(self, frame: frames.Frame, fields: dict[str, str]) -> None:
        """The names must have been understood, so that none holds a brace."""
        template = frame.kind + "|{}|{}|" + "={}|".join(fields) + "={}"
        if template not in self._templates:
            self._templates.append(template)
            self._template_bytes += len(template)
        values = f"{self._templates.index(template)}|" + "|".join(fields.values())
        record = frame.line[-_CHECKSUM_DIGITS - 1 :] + values.encode() + b"\n"
        end = self._used + len(record)
        if end > len(self._buffer) or self._template_bytes > _MAX_TEMPLATE_BYTES:
            raise Refusal("too_large", "the train's data is more than the unit can hold")
        self._buffer[self._used : end] = record
        self._used = end
        self.count += 1

    def holds(self, frame: frames.Frame) -> bool:
        """Known by its checksum, which covers its place in the transaction."""
        return self._buffer.find(frame.line[-_CHECKSUM_DIGITS - 1 :], 0, self._used) >= 0

    def lines(self, train_id: int) -> "Iterator[bytes]":
        """The frames again, with an END of their own: their fields may have changed order."""
        start = crc = 0
        for sequence in range(self.count):
            end = self._buffer.find(b"\n", start)
            number, *values = self._buffer[start + _CHECKSUM_DIGITS + 1 : end].decode().split("|")
            body = self._templates[int(number)].format(train_id, sequence, *values)
            line = frames.seal(body.encode())
            start, crc = end + 1, crc32(line, crc)
            yield line
        yield frames.end(train_id, self.count, crc)
