"""Holds a transaction's frames until they can be saved, in under half of their wire size.

Flash cannot be written while frames arrive, and field names are most of a frame. So each type
with its names is kept once, as a form, and a frame as its checksum, form and values.
"""

from binascii import crc32

from brakecore.errors import Refusal
from brakecore.link import frames
from brakecore.vocabulary import MAX_LIMITS, MAX_SECTIONS, MAX_VEHICLES

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

# For the longest train and route with every figure given.
FULL_BYTES = 21_000
_MAX_FORM_BYTES = 6_000
_MAX_FRAMES = 1 + MAX_SECTIONS + MAX_LIMITS + MAX_VEHICLES
_MAX_FORMS = 256


class FrameStore:
    """Its buffer is allocated once, at the start, because the heap fragments."""

    def __init__(self, size: int = FULL_BYTES, keeps: bool = True) -> None:
        """One that keeps nothing has no buffer, and only finds out whether the frames would fit."""
        self._size = size
        self._buffer = bytearray(size if keeps else 0)
        self._form_of = bytearray(_MAX_FRAMES)  # for each frame
        self.clear()

    def clear(self) -> None:
        self._forms: list[bytes] = []
        self._form_bytes = 0
        self._used = 0
        self._count = 0

    def count(self) -> int:
        return self._count

    def add(self, frame: frames.Frame) -> None:
        form = b"|".join([frame.kind.encode()] + frame.names)
        if form not in self._forms:
            self._forms.append(form)
            self._form_bytes += len(form)
        record = b"|".join([frame.line[-frames.SEAL_BYTES :]] + frame.values) + b"\n"
        end = self._used + len(record)
        if end > self._size or self._form_bytes > _MAX_FORM_BYTES or len(self._forms) > _MAX_FORMS:
            raise Refusal("too_large", "the train's data is more than the unit can hold")
        # Through a view: given a slice of the buffer itself, MicroPython moves all the rest too.
        if self._buffer:
            memoryview(self._buffer)[self._used : end][:] = record
        self._used = end
        self._form_of[self._count] = self._forms.index(form)
        self._count += 1

    def holds(self, frame: frames.Frame) -> bool:
        """Known by its checksum, which covers its place in the transaction."""
        return self._buffer.find(frame.line[-frames.SEAL_BYTES :], 0, self._used) >= 0

    def places(self, kind: bytes = b"") -> list[int]:
        """Where the frames of this kind are, or all, for frame_at."""
        found, start = [], 0
        for form in self._form_of[: self._count]:
            if self._forms[form].startswith(kind):
                found.append(start * _MAX_FORMS + form)
            start = self._buffer.find(b"\n", start) + 1
        return found

    def frame_at(self, place: int) -> frames.Frame:
        """Its kind and fields alone."""
        start, form = divmod(place, _MAX_FORMS)
        kind, *names = self._forms[form].split(b"|")
        values = bytes(self._buffer[start : self._buffer.find(b"\n", start)]).split(b"|")[1:]
        return frames.Frame(kind, None, None, names, values, None)

    def lines(self, train_id: int) -> "Iterator[bytes]":
        """The frames again, closed by an END."""
        crc = 0
        for sequence, place in enumerate(self.places()):
            frame = self.frame_at(place)
            fields = [name + b"=" + value for name, value in zip(frame.names, frame.values)]
            line = frames.seal(b"|".join([frame.kind, f"{train_id}|{sequence}".encode()] + fields))
            crc = crc32(line, crc)
            yield line
        yield frames.end(train_id, self.count(), crc)
