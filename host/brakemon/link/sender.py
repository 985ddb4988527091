"""Sends a train to a unit, and tries again when the line loses it. See docs/protocol.md."""

import copy
import random
import time
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

from brakecore.link import frames
from brakecore.link.messages import km_limit_fields, leg_fields, running_fields, vehicle_fields
from brakecore.link.transaction import compose
from brakecore.rules.places import KmLimit
from brakecore.rules.speed import Leg
from brakecore.rules.train import Running
from brakecore.rules.vehicle import Vehicle
from brakecore.text import printable, whole
from brakemon.errors import UserError
from brakemon.link.port import BAUD, NoContact, Port, read_some

Contents = list[tuple[str, list[tuple[str, object]]]]

ATTEMPTS = 4
_MAX_LABEL_BYTES = 24
_FRAME_S = 0.015  # more than a Pico needs for one frame, beyond its time on the wire
_UNIT_BUFFER_BYTES = 12_288


@dataclass(frozen=True)
class Identity:
    rulebook: str
    checksum: str
    next_id: int
    firmware: str


@dataclass(frozen=True)
class Shown:
    train_id: int
    fields: dict[str, str]
    attempts: int

    @property
    def allowed_kmh(self) -> int | None:
        return whole(self.fields.get("allowed_kmh", "").encode())

    @property
    def reason(self) -> str:
        return printable(self.fields.get("reason", ""))

    @property
    def section(self) -> int:
        """From 1."""
        return whole(self.fields.get("section", "").encode()) or 0

    @property
    def route_kmh(self) -> list[int | None]:
        return [whole(speed.encode()) for speed in self.fields.get("route_kmh", "").split(",")]


def new_token() -> int:
    """It is no train's number, and tells a request's reply from old ones."""
    return random.randrange(1_000_000, 1_000_000_000)


def _with_short_label(vehicle: Vehicle) -> Vehicle:
    short = copy.copy(vehicle)
    short.number = (vehicle.number or "").encode()[:_MAX_LABEL_BYTES].decode(
        errors="ignore"
    ) or None
    return short


def train_contents(
    rulebook: str,
    vehicles: Sequence[Vehicle],
    legs: Sequence[Leg],
    running: Running,
    heartbeat_s: int | None = None,
    km_limits: Sequence[KmLimit] = (),
) -> Contents:
    begin: list[tuple[str, object]] = [
        ("rulebook", rulebook),
        *running_fields(running),
        ("heartbeat_s", heartbeat_s),
        ("time", datetime.now().astimezone().isoformat(timespec="minutes")),
    ]
    return [
        ("BEGIN", begin),
        *(("SECTION", leg_fields(leg)) for leg in legs),
        *(("LIMIT", km_limit_fields(limit)) for limit in km_limits),
        *(("VEHICLE", vehicle_fields(_with_short_label(vehicle))) for vehicle in vehicles),
    ]


class Sender:
    def __init__(self, port: Port, name: str, patience_s: float = 1.5) -> None:
        self._port = port
        self._name = name
        self._patience_s = patience_s
        self._splitter = frames.Splitter()
        self._beats = 0
        self._has_lost_a_train = False

    def _write(self, data: bytes) -> None:
        """The line has no flow control, so a long train that was lost goes again with pauses."""
        if not self._has_lost_a_train or len(data) <= _UNIT_BUFFER_BYTES:
            self._port.write(data)
            return
        for line in data.splitlines(keepends=True):
            self._port.write(line)
            time.sleep(len(line) * 10 / BAUD + 2 * _FRAME_S)

    def _exchange(
        self,
        lines: list[bytes],
        train_id: int,
        wanted: str,
        patience_s: float | None = None,
        sequence: int = 0,
    ) -> tuple[bool, dict[str, str]] | None:
        """Whether the unit accepted, and what it said; None if it said nothing about this."""
        data = b"\r\n".join(lines) + b"\r\n"
        self._write(data)
        deadline = (
            time.monotonic()
            + (patience_s or self._patience_s)
            + len(data) * 10 / BAUD
            + len(lines) * _FRAME_S
        )
        while time.monotonic() < deadline:
            for line in self._splitter.feed(read_some(self._port)):
                frame = frames.decode(line)
                if not frame or frame.train_id != train_id:
                    continue
                if frame.kind == "REFUSED" or (frame.kind, frame.sequence) == (wanted, sequence):
                    return frame.kind == wanted, frames.named(frame)
        return None

    def hello(self, asking: bool = False) -> Identity:
        """With asking, no train is announced."""
        for _ in range(ATTEMPTS):
            token = new_token()
            request = frames.encode("HELLO", token, 0, [("asking", asking)])
            answer = self._exchange([request], token, "UNIT")
            if answer:
                accepted, fields = answer
                if not accepted:
                    raise UserError(
                        f"the unit cannot take a train: {printable(fields.get('text', ''))}"
                    )
                rulebook, checksum = fields.get("rulebook", ""), fields.get("checksum", "")
                return Identity(
                    printable(rulebook),
                    checksum,
                    whole(fields.get("next", "").encode()) or 0,
                    printable(fields.get("firmware", "")),
                )
        raise NoContact(f"no unit answers on {self._name}; check the cable, and that it is flashed")

    def read(self, what: str, token: int, offset: int) -> tuple[bool, dict[str, str]] | None:
        """One piece, which is asked for again if the line loses it."""
        request = frames.encode("READ", token, offset, [("what", what)])
        for _ in range(ATTEMPTS):
            if answer := self._exchange([request], token, "DATA", sequence=offset):
                return answer
        return None

    def wait(self, duration_s: float) -> None:
        """Whatever arrives meanwhile is out of date."""
        deadline = time.monotonic() + duration_s
        while time.monotonic() < deadline:
            read_some(self._port)

    def send(self, contents: Contents, checksum: str) -> Shown:
        cause = ""
        for attempt in range(1, ATTEMPTS + 1):
            identity = self.hello()
            if identity.checksum != checksum:
                raise UserError("the unit's tables changed while the train was being sent")
            answer = self._exchange(compose(identity.next_id, contents), identity.next_id, "SHOWS")
            accepted, fields = answer or (False, {"text": "no answer", "retry": "yes"})
            if accepted:
                return Shown(identity.next_id, fields, attempt)
            cause = printable(fields.get("text", ""))
            if fields.get("retry") != "yes":
                raise UserError(f"the unit refused the train, and shows no speed: {cause}")
            self._has_lost_a_train = True
        raise NoContact(
            f"the train did not get through in {ATTEMPTS} attempts ({cause}); "
            "do not rely on the display until it has"
        )

    def withdraw(self, rulebook: str) -> bool:
        """Have the unit drop its train, by sending one with no vehicles. True if it has."""
        for _ in range(ATTEMPTS):
            train_id = self.hello().next_id
            lines = compose(train_id, [("BEGIN", [("rulebook", rulebook)])])
            answer = self._exchange(lines, train_id, "SHOWS")
            if answer and answer[1].get("code") != "stale":
                return True
        return False

    def beat(self, train_id: int, period_s: float) -> Shown | None:
        """What the unit shows, or None if it did not answer this beat."""
        self._beats += 1
        answer = self._exchange(
            [frames.encode("BEAT", train_id, self._beats, [])], train_id, "SHOWS", period_s / 2
        )
        if answer and not answer[0]:
            raise UserError(
                f"the unit has dropped this train: {printable(answer[1].get('text', ''))}"
            )
        return Shown(train_id, answer[1], 1) if answer else None
