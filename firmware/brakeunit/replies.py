"""The frames that the unit sends back. See docs/protocol.md."""

from brakecore import frames
from brakecore.receiver import RETRY_CODES
from brakecore.text import clipped
from brakeunit import VERSION

TYPE_CHECKING = False
if TYPE_CHECKING:
    from brakeunit.monitor import Monitor
    from brakeunit.unit import Unit

PROTOCOL = 1
_MAX_TEXT = 110
_MAX_TEXT_BYTES = 300  # so that the reply is no longer than a frame


def _line(kind: str, train_id: int, fields: list[tuple[str, object]]) -> bytes:
    return frames.encode(kind, train_id, 0, fields) + b"\r\n"


def _refused(train_id: int, code: str, text: str) -> bytes:
    retry = "yes" if code in RETRY_CODES else "no"
    text = clipped(text[:_MAX_TEXT], _MAX_TEXT_BYTES)
    return _line("REFUSED", train_id, [("code", code), ("retry", retry), ("text", text)])


def reply_without_tables(line: bytes, fault: str) -> bytes | None:
    frame = frames.decode(line)
    if frame and frame.kind in ("HELLO", "END", "BEAT"):
        return _refused(frame.train_id, "bad_tables", fault)
    return None


def reply(unit: "Unit", monitor: "Monitor", kind: str, train_id: int) -> bytes:
    image, receiver = monitor.image, monitor.receiver
    if kind == "UNIT":
        image.pool.check()  # a train is about to be worked out from it
        fields: list[tuple[str, object]] = [
            ("protocol", PROTOCOL),
            ("firmware", VERSION),
            ("rulebook", image.name),
            ("edition", image.edition or None),
            ("checksum", image.checksum),
            ("next", receiver.next_id()),
        ]
        return _line(kind, train_id, fields)
    if kind == "STALE":
        return _refused(train_id, "stale", "the unit has heard of a newer train")
    if receiver.refusal:
        return _refused(train_id, receiver.refusal.code, receiver.refusal.text)
    journey = receiver.whole
    assert journey is not None
    assert journey.train is not None
    allowed_kmh, reason = unit.verdict()
    speeds = [str(decision.allowed_kmh or "none") for decision in journey.decisions]
    fields = [
        ("allowed_kmh", allowed_kmh or "none"),
        ("reason", reason),
        ("section", monitor.cab.index + 1),
        ("vehicles", journey.train.vehicles),
        ("weight_dt", journey.train.weight_dt),
        ("length_dm", journey.train.length_dm),
        ("mode", journey.train.mode),
        ("percent", journey.train.percent),
        ("route_kmh", ",".join(speeds)),
    ]
    return _line(kind, train_id, fields)
