"""Reads a unit's image, train and trips back, a piece at a time. See docs/protocol.md."""

import base64
import struct
from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

from brakecore.link import frames
from brakecore.text import printable
from brakemon.errors import UserError
from brakemon.link.port import NoContact
from brakemon.link.sender import ATTEMPTS, Identity, Sender, Shown, new_token

_MAX_BYTES = 2**21  # all of a Pico's flash
_BUSY_S = 0.5
_BUSY_TRIES = 30  # the longest train arrives in under half of this time


class HeldTrain(NamedTuple):
    lines: list[bytes]  # a whole transaction, for brakecore to replay
    shown: Shown  # as the last of them was read


class _Changed(Exception):
    """What has been read so far is of no use."""


def _piece(
    sender: Sender, unit: Identity, what: str, token: int, offset: int
) -> tuple[bytes, bool]:
    """And whether there is more."""
    for _ in range(_BUSY_TRIES):
        answer = sender.read(what, token, offset)
        if answer is None and offset:
            raise NoContact(f"the unit stopped answering while its {what} was read")
        if answer is None:
            mend = "flash it with this release, or check the cable"
            raise NoContact(
                f"the unit (firmware {unit.firmware}) does not hand out its {what}; {mend}"
            )
        accepted, fields = answer
        if accepted:
            return _decoded(fields, unit), fields.get("more") == "yes"
        code, text = fields.get("code"), printable(fields.get("text", ""))
        if code == "changed":
            raise _Changed
        if code == "no_train":
            raise UserError(f"the unit has no train to make a sheet of ({text})")
        if code == "field":
            raise UserError(f"the unit does not hand out its {what}; flash it with this release")
        if code != "busy":
            raise UserError(f"the unit cannot hand out its {what}: {text}")
        sender.wait(_BUSY_S)
    raise UserError("the unit is still receiving a train; try again when it has it")


def _decoded(fields: dict[str, str], unit: Identity) -> bytes:
    if fields.get("checksum") != unit.checksum:
        raise UserError("the unit's tables changed while it was read")
    try:
        return base64.b64decode(fields.get("base64", "") + "==")
    except ValueError as error:
        raise NoContact("the unit's answer was garbled") from error


def _whole(
    sender: Sender, unit: Identity, what: str, progress: Callable[[int], None] = lambda _: None
) -> bytes:
    token, data, more = new_token(), bytearray(), True
    while more:
        piece, more = _piece(sender, unit, what, token, len(data))
        data += piece
        progress(len(piece))
        if (more and not piece) or len(data) > _MAX_BYTES:
            raise NoContact(f"the {what} that the unit hands out has no end")
    return bytes(data)


def _read(sender: Sender, unit: Identity, what: str) -> tuple[bytes, int]:
    """And how many times it was begun."""
    for attempt in range(1, ATTEMPTS + 1):
        with suppress(_Changed):
            return _whole(sender, unit, what), attempt
    raise UserError(f"the unit's {what} changed each time that it was read; try again")


def read_image(sender: Sender, unit: Identity) -> bytes:
    """Opening it checks its checksum."""
    return _read(sender, unit, "image")[0]


def read_train(sender: Sender, unit: Identity) -> HeldTrain:
    """Replaying its lines checks them against their END."""
    data, attempts = _read(sender, unit, "train")
    *lines, last = data.splitlines() or [b""]
    begin, shows = frames.decode(lines[0]) if lines else None, frames.decode(last)
    if begin is None or shows is None or shows.kind != "SHOWS":
        raise NoContact("the unit's answer was garbled")
    return HeldTrain(lines, Shown(begin.train_id, frames.named(shows), attempts))


def read_trip_files(
    sender: Sender, unit: Identity, progress: Callable[[int, int], None]
) -> list[bytes]:
    """Oldest first. They only grow, and one that is dropped meanwhile is left out."""
    listing = _read(sender, unit, "trips")[0]
    if len(listing) % 8:
        raise NoContact("the unit's answer was garbled")
    sizes = dict(struct.iter_unpack("<Ii", listing))
    files, done, total = [], 0, sum(sizes.values())

    def advance(count: int) -> None:
        nonlocal done
        done += count
        progress(done, max(done, total))

    for number in sizes:
        with suppress(_Changed):
            files.append(_whole(sender, unit, f"trips.{number}", advance))
    return files
