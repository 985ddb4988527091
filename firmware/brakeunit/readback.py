"""Hands out the image, the train and the trips, a piece at a time. See docs/protocol.md.

This part is in memory only while it is used; see parts.py.
"""

import struct
from binascii import b2a_base64

from brakecore.link import frames
from brakecore.link.journey import Journey
from brakecore.text import whole
from brakeunit import replies
from brakeunit.cab.view import View
from brakeunit.store.storage import Storage
from brakeunit.store.trips import read_trips, trip_file, trip_numbers

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from brakeunit.navigation import Navigation

__all__ = ["Readback"]

PIECE_BYTES = 240  # in base64, they leave a frame room for its other fields


class _Place:
    """How far one host has read. The store gives its lines only from the first one on."""

    def __init__(self, token: int, journey: Journey) -> None:
        self.token = token
        self._end_line = journey.end_line  # not the journey, which must be free to go
        self._lines: Iterator[bytes] | None = journey.frame_store.lines(journey.train_id)
        self._offset = 0
        self._held = b""

    def reaches(self, offset: int, journey: Journey) -> bool:
        """A changed train may keep its number, but not its END."""
        return journey.end_line == self._end_line and 0 <= offset - self._offset <= len(self._held)

    def bytes_from(self, offset: int, view: View) -> bytes:
        """More than a piece, unless it is the last."""
        self._held, self._offset = self._held[offset - self._offset :], offset
        while self._lines and len(self._held) <= PIECE_BYTES:
            try:
                self._held += next(self._lines) + b"\r\n"
            except StopIteration:
                self._lines = None
                self._held += replies.showing(self.token, view)
        return self._held


def _data(request: frames.Frame, checksum: str, data: bytes) -> bytes:
    head = f"DATA|{request.train_id}|{request.sequence}|checksum={checksum}".encode()
    more = b"|more=yes" if len(data) > PIECE_BYTES else b""
    text = b2a_base64(data[:PIECE_BYTES]).rstrip(b"=\n")
    return frames.seal(b"".join((head, more, b"|base64=" if text else b"", text))) + b"\r\n"


class Readback:
    def __init__(self, storage: Storage, navigation: "Navigation") -> None:
        self._storage = storage
        self._navigation = navigation
        self._places: list[_Place] = []  # two at most: a host on each port

    def answer(self, request: frames.Frame, view: View) -> bytes:
        token, offset, image = request.train_id, request.sequence, view.image
        assert image is not None
        what = request.values[0] if request.names == [b"what"] else b""
        if what == b"image":
            count = min(PIECE_BYTES + 1, max(0, image.file.length - offset))
            return _data(request, image.checksum, image.file.read(offset, count))
        if what == b"trips":
            return _data(request, image.checksum, self._trip_files()[offset:])
        if what.startswith(b"trips.") and (number := whole(what[6:])):
            data = read_trips(self._storage, number, offset, PIECE_BYTES + 1)
            if data is None:
                return replies.refused(token, "changed", "that file of trips has been dropped")
            return _data(request, image.checksum, data)
        if what != b"train":
            return replies.refused(token, "field", "READ takes what=image, train or trips")
        if view.journey is None:
            return replies.refused(token, "no_train", view.why)
        place = self._place(token, offset, view.journey)
        if not place.reaches(offset, view.journey):
            return replies.refused(token, "changed", "the train has changed while it was read")
        return _data(request, image.checksum, place.bytes_from(offset, view))

    def _trip_files(self) -> bytes:
        """Their numbers and sizes, once they hold the last seconds too. It fits one piece."""
        storage, follower = self._storage, self._navigation.follower
        if follower:
            follower.recorder.write()
        numbers = trip_numbers(storage)[-PIECE_BYTES // 8 :]
        return b"".join(struct.pack("<Ii", n, storage.size(trip_file(n))) for n in numbers)

    def _place(self, token: int, offset: int, journey: Journey) -> _Place:
        own = [place for place in self._places if place.token == token]
        others = [place for place in self._places if place.token != token]
        place = own[0] if own and offset else _Place(token, journey)
        self._places = others[-1:] + [place]
        return place
