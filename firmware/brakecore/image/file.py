"""Checked reads from an image file: its envelope, and the records of its pool.

Nothing is loaded: memory does not grow with the image. docs/image.md has the bytes.
"""

import struct
from binascii import crc32

from brakecore.errors import ImageError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import BinaryIO

MAGIC = b"BRKM"
FORMAT = 2
ENVELOPE = "<4sHIIB"  # magic, format, length, where the pool starts, alignment shift
ENVELOPE_BYTES = 15
_CHECKSUM_BYTES = 4
_STEP_BYTES = 512
_WIDTHS = {2: b"H", 4: b"I"}


class ImageFile:
    """An image whose envelope and checksum were sound when it was opened."""

    def __init__(self, file: "BinaryIO") -> None:
        self._file = file
        envelope = file.read(ENVELOPE_BYTES)
        if envelope[:4] != MAGIC:
            raise ImageError("not a brakemon image")
        if len(envelope) < ENVELOPE_BYTES:
            raise ImageError("the image is cut short")
        _, version, length, start, shift = struct.unpack(ENVELOPE, envelope)
        if not 1 <= version <= FORMAT:
            raise ImageError(f"the image has format {version}; this release reads 1 to {FORMAT}")
        size = file.seek(0, 2)
        if size != length:
            fault = "cut short" if size < length else "too long"
            raise ImageError(f"the image is {fault}: {size} bytes, not {length}")
        self.format: int = version
        self.length: int = length
        self._start: int = start
        self._shift: int = shift
        self.checksum: int = self.unpack("<I", length - _CHECKSUM_BYTES)[0]
        self.check()

    def checking(self) -> "Iterator[None]":
        """Check the checksum a step at a time, for callers with other work to do."""
        crc = 0
        end = self.length - _CHECKSUM_BYTES
        step = memoryview(bytearray(_STEP_BYTES))
        for offset in range(0, end, _STEP_BYTES):
            self._file.seek(offset)
            part = step[: end - offset]
            count = self._file.readinto(part)  # type: ignore[attr-defined, unused-ignore]
            crc = crc32(part[:count], crc)
            yield None
        if crc != self.checksum:
            raise ImageError("the image is damaged: its checksum is wrong")

    def check(self) -> None:
        for _ in self.checking():
            pass

    def read(self, offset: int, count: int) -> bytes:
        self._file.seek(offset if offset < self.length else self.length)
        data = self._file.read(count)
        if len(data) != count:
            raise ImageError("the image is damaged: it points past its end")
        return data

    def unpack(self, layout: str, offset: int) -> tuple[int, ...]:
        return struct.unpack(layout, self.read(offset, struct.calcsize(layout)))

    def offset(self, ref: int) -> int:
        return self._start + (ref << self._shift)

    def record(self, ref: int) -> bytes:
        """The bytes that a reference points to. Reference 0 is the empty record."""
        if not ref:
            return b""
        offset = self.offset(ref)
        if offset < self.length:
            self._file.seek(offset)
            size = self._file.read(1)
            data = self._file.read(size[0]) if size else b""
            if size and len(data) == size[0]:
                return data
        raise ImageError("the image is damaged: it points past its end")

    def text(self, ref: int) -> str:
        try:
            return self.record(ref).decode()
        except UnicodeError:
            raise ImageError("the image is damaged: a name is not UTF-8")

    def numbers(self, ref: int) -> tuple[int, ...]:
        """A list of figures, all as wide as the first byte says."""
        data = self.record(ref)
        if not data:
            return ()
        width = data[0]
        if width == 1:
            return tuple(data[1:])
        if width not in _WIDTHS or (len(data) - 1) % width:
            raise ImageError("the image is damaged: a list of figures is malformed")
        return struct.unpack_from(b"<" + _WIDTHS[width] * (len(data) // width), data, 1)

    def rows(self, ref: int, layout: str) -> list[tuple[int, ...]]:
        """A list of equal-sized structures."""
        data = self.record(ref)
        if not data:
            return []
        size = struct.calcsize(layout)
        if len(data) % size:
            raise ImageError("the image is damaged: a record has the wrong size")
        return [struct.unpack_from(layout, data, at) for at in range(0, len(data), size)]


def long_rows(file: ImageFile, ref: int, layout: str) -> "Iterator[tuple[int, ...]]":
    """A list of structures that may outgrow one record, and so is kept in pieces."""
    for piece in file.numbers(ref):
        yield from file.rows(piece, layout)
