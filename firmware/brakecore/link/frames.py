"""Checksummed text lines: $TYPE|train|sequence|name=value|...*CRC32. See docs/protocol.md.

Frames are taken apart as bytes. MicroPython searches all its interned names for every new str,
which on a Pico would make a frame take longer to read than to arrive.
"""

import struct
from binascii import crc32, hexlify
from collections import namedtuple

from brakecore.errors import Refusal
from brakecore.text import whole

MAX_FRAME_BYTES = 400
RESERVED = "$|=*"
SEAL_BYTES = 9
_UNSENDABLE = (b"$", b"|", b"=", b"*", b"\r", b"\n")
_USUAL_KINDS = {b"VEHICLE": "VEHICLE", b"SECTION": "SECTION"}
# More than any kind of frame has. Further fields stay joined to the last value, so that a line of
# nothing but separators needs no long list; such a frame is refused for its unknown fields.
_MAX_FIELDS = 30

# line is the frame as it came, without its line end; names and values are lists of bytes.
Frame = namedtuple("Frame", ("kind", "train_id", "sequence", "names", "values", "line"))


def seal(body: bytes) -> bytes:
    return b"".join((b"$", body, b"*", hexlify(struct.pack(">I", crc32(body))).upper()))


def unseal(line: bytes) -> bytes | None:
    """The body of a line whose checksum is right and whose text is UTF-8."""
    body = line[1:-SEAL_BYTES]
    if len(line) > MAX_FRAME_BYTES or seal(body) != line:
        return None
    try:
        body.decode()
    except UnicodeError:
        return None
    return body


def encode(kind: str, train_id: int, sequence: int, fields: list[tuple[str, object]]) -> bytes:
    """A frame without its line end. A field that is None or False is left out."""
    parts = [kind.encode() + b"|%d|%d" % (train_id, sequence)]
    for name, value in fields:
        if value is None or value is False:
            continue
        if value is True:
            data = b"yes"
        elif isinstance(value, int):
            data = b"%d" % value
        else:
            data = str(value).encode()
            for char in _UNSENDABLE:
                data = data.replace(char, b"_")
        parts.append(name.encode() + b"=" + data)
    return seal(b"|".join(parts))


def end(train_id: int, sequence: int, crc: int) -> bytes:
    """The frame that closes a transaction, given the checksum of all its lines so far."""
    return encode("END", train_id, sequence, [("crc", f"{crc:08X}")])


def decode(line: bytes) -> Frame | None:
    """None for anything but a sound frame."""
    parts = (unseal(line) or b"").replace(b"=", b"|").split(b"|", 2 + 2 * _MAX_FIELDS)
    if len(parts) < 3 or len(parts) % 2 == 0:
        return None
    train_id, sequence = whole(parts[1]), whole(parts[2])
    if train_id is None or sequence is None:
        return None
    return Frame(
        _USUAL_KINDS.get(parts[0]) or parts[0].decode(),
        train_id,
        sequence,
        parts[3::2],
        parts[4::2],
        line,
    )


def check_fields(frame: Frame) -> None:
    if b"" in frame.values or len(set(frame.names)) < len(frame.names):
        raise Refusal("field", "a field is empty or given twice")


def named(frame: Frame) -> dict[str, str]:
    check_fields(frame)
    return {name.decode(): value.decode() for name, value in zip(frame.names, frame.values)}


class Splitter:
    """Cuts a byte stream into frame-like lines. It never holds more than one frame's bytes."""

    def __init__(self) -> None:
        self._pending = b""
        self.dropped_bytes = 0

    def feed(self, data: bytes) -> list[bytes]:
        data = (self._pending + data).replace(b"\r", b"\n")
        lines = []
        start = 0
        # Not split(): a burst of line ends would need a list of four times its size, in one piece.
        while (end := data.find(b"\n", start)) >= 0:
            if end > start and (line := self._from_last_start(data[start:end])):
                lines.append(line)
            start = end + 1
        self._pending = self._from_last_start(data[start:])
        return lines

    def _from_last_start(self, piece: bytes) -> bytes:
        start = piece.rfind(b"$")
        if start < 0 or len(piece) - start > MAX_FRAME_BYTES:
            start = len(piece)
        self.dropped_bytes += start
        return piece[start:]
