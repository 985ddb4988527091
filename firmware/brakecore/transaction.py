"""A train and its route as a run of frames, which takes effect whole or not at all."""

from binascii import crc32

from brakecore import frames, messages
from brakecore.catalogue import Catalogue
from brakecore.consist import Consist
from brakecore.errors import Refusal
from brakecore.figures import Figures
from brakecore.image import Image
from brakecore.paper import paper_train
from brakecore.speed import Decision, Leg, decide
from brakecore.spool import Spool
from brakecore.terms import MAX_SECTIONS
from brakecore.train import Train

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable

_FINDINGS_PER_CODE = 3


def compose(train_id: int, contents: list[tuple[str, list[tuple[str, object]]]]) -> list[bytes]:
    """Number the frames, and close them with an END that checks them all."""
    lines = [
        frames.encode(kind, train_id, sequence, fields)
        for sequence, (kind, fields) in enumerate(contents)
    ]
    return lines + [frames.end(train_id, len(lines), crc32(b"".join(lines)))]


class Transaction:
    """Works on each frame as it comes. Once train is set, the transaction is whole."""

    def __init__(self, image: Image, begin: frames.Frame, spool: Spool) -> None:
        if begin.kind != "BEGIN" or begin.sequence != 0:
            raise Refusal("lost", "the first frame was lost")
        self._image = image
        self.train_id: int = begin.train_id
        self.running, self.heartbeat_s, self.sent_at = messages.read_begin(
            image, frames.named(begin)
        )
        self._catalogue = Catalogue(image)
        self._consist = Consist(image, _FINDINGS_PER_CODE)
        self._previous: tuple[tuple[list[bytes], list[bytes]], Figures] | None = None
        self._crc = 0
        self._end = b""
        self.spool = spool
        spool.clear()
        self.legs: list[Leg] = []
        self.paper: tuple[str, dict[str, int]] | None = None
        self.train: Train | None = None
        self.decisions: list[Decision] = []
        self._keep(begin)

    def repeats(self, frame: frames.Frame) -> bool:
        if frame.sequence < self.spool.count():
            return self.spool.holds(frame)
        return bool(frame.line == self._end)

    def take(self, frame: frames.Frame) -> None:
        expected = self.spool.count()
        if self.train or frame.train_id != self.train_id or frame.sequence < expected:
            raise Refusal("mixed", "frames of two trains were mixed")
        if frame.sequence > expected:
            raise Refusal("lost", f"frame {expected} was lost")
        if frame.kind == "VEHICLE" and not self.paper:
            self._add_vehicle(frame)
        elif frame.kind == "TOTALS" and not self.paper and not self._consist.count:
            self.paper = messages.read_totals(frames.named(frame))
        elif frame.kind == "SECTION":
            if len(self.legs) == MAX_SECTIONS:
                raise Refusal("too_many_sections", f"a route has {MAX_SECTIONS} sections at most")
            self.legs.append(messages.read_leg(self._image, frames.named(frame)))
        elif frame.kind == "END":
            self._finish(frames.named(frame))
        else:
            raise Refusal("frame", f"{frame.kind} is out of place")
        self._keep(frame)

    def _keep(self, frame: frames.Frame) -> None:
        if frame.kind == "END":
            self._end = frame.line
        else:
            self.spool.add(frame)
            self._crc = crc32(frame.line, self._crc)

    def _add_vehicle(self, frame: frames.Frame) -> None:
        """A rake of like vehicles is worked out once."""
        fields = frame.names, frame.values
        if self._previous is None or self._previous[0] != fields:
            try:
                self._previous = fields, Figures(self._catalogue, messages.read_vehicle(frame))
            except Refusal as refusal:
                raise Refusal(refusal.code, f"vehicle {self._consist.count + 1}: {refusal.text}")
        self._consist.add(self._previous[1])

    def _finish(self, fields: dict[str, str]) -> None:
        if fields != {"crc": f"{self._crc:08X}"}:
            raise Refusal("mixed", "the frames do not add up to the train's checksum")
        if not self.legs and not self.paper and not self._consist.count:
            raise Refusal("withdrawn", "the train has changed, and the sender has no usable one")
        if not self.legs:
            raise Refusal("section", "the train has no route")
        if self.paper:
            train = paper_train(self._image, self.paper[0], self.paper[1], self.running)
        else:
            train = self._consist.finish(self.running, self.legs)
        self.decisions = [decide(self._image, train, leg) for leg in self.legs]
        self.train = train


def replay(image: Image, lines: "Iterable[bytes]", spool: Spool) -> Transaction:
    """The whole transaction that stored or locally composed lines make."""
    transaction = None
    for line in lines:
        frame = frames.decode(line)
        if frame is None:
            raise Refusal("damaged", "a line of the train is damaged")
        if transaction is None:
            transaction = Transaction(image, frame, spool)
        else:
            transaction.take(frame)
    if transaction is None or transaction.train is None:
        raise Refusal("damaged", "the train is cut short")
    return transaction
