"""The frames that the unit sends back. See docs/protocol.md."""

from brakecore.errors import Refusal
from brakecore.image.reader import Image
from brakecore.link import frames
from brakecore.link.receiver import RETRY_CODES
from brakecore.text import clipped
from brakeunit import VERSION
from brakeunit.cab.view import View

PROTOCOL = 1
_READ_AGAIN = ("busy", "changed")
_MAX_TEXT = 110
_MAX_TEXT_BYTES = 300  # so that the reply is no longer than a frame


def _line(kind: str, train_id: int, fields: list[tuple[str, object]]) -> bytes:
    return frames.encode(kind, train_id, 0, fields) + b"\r\n"


def refused(train_id: int, code: str, text: str) -> bytes:
    retry = "yes" if code in RETRY_CODES or code in _READ_AGAIN else "no"
    text = clipped(text[:_MAX_TEXT], _MAX_TEXT_BYTES)
    return _line("REFUSED", train_id, [("code", code), ("retry", retry), ("text", text)])


def without_tables(line: bytes, fault: str) -> bytes | None:
    frame = frames.decode(line)
    if frame and frame.kind in ("HELLO", "END", "BEAT", "READ"):
        return refused(frame.train_id, "bad_tables", fault)
    return None


def greeting(token: int, image: Image, next_id: int) -> bytes:
    fields: list[tuple[str, object]] = [
        ("protocol", PROTOCOL),
        ("firmware", VERSION),
        ("rulebook", image.name),
        ("edition", image.edition or None),
        ("checksum", image.checksum),
        ("next", next_id),
    ]
    return _line("UNIT", token, fields)


def stale(train_id: int) -> bytes:
    return refused(train_id, "stale", "the unit has heard of a newer train")


def refusing(train_id: int, refusal: Refusal) -> bytes:
    return refused(train_id, refusal.code, refusal.text)


def showing(train_id: int, view: View) -> bytes:
    journey = view.journey
    assert journey is not None
    train = journey.train
    speeds = [str(decision.allowed_kmh or "none") for decision in journey.decisions]
    fields: list[tuple[str, object]] = [
        ("allowed_kmh", view.allowed_kmh or "none"),
        ("reason", view.reason),
        ("section", view.index + 1),
        ("vehicles", train.vehicles),
        ("weight_dt", train.weight_dt),
        ("length_dm", train.length_dm),
        ("mode", train.mode),
        ("percent", train.percent),
        ("route_kmh", ",".join(speeds)),
    ]
    return _line("SHOWS", train_id, fields)
