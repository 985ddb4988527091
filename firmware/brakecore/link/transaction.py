"""A train and its route as a run of frames, which takes effect whole or not at all."""

from binascii import crc32

from brakecore.errors import Refusal
from brakecore.image.reader import Image
from brakecore.link import frames, messages
from brakecore.link.frame_store import FrameStore
from brakecore.link.journey import Journey
from brakecore.rules.catalogue import Catalogue
from brakecore.rules.consist import Consist
from brakecore.rules.figures import Figures
from brakecore.rules.legs import Legs
from brakecore.rules.places import KmLimit
from brakecore.rules.sheet_totals import paper_train
from brakecore.rules.speed import decide
from brakecore.rules.temporary import apply_by_km, apply_by_stations, by_hand
from brakecore.vocabulary import MAX_LIMITS, MAX_SECTIONS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator

_FINDINGS_PER_CODE = 3


def composed(
    train_id: int, contents: "Iterable[tuple[str, list[tuple[str, object]]]]"
) -> "Iterator[bytes]":
    """Number the frames, and close them with an END that checks them all."""
    sequence = crc = 0
    for kind, fields in contents:
        line = frames.encode(kind, train_id, sequence, fields)
        sequence, crc = sequence + 1, crc32(line, crc)
        yield line
    yield frames.end(train_id, sequence, crc)


def compose(train_id: int, contents: list[tuple[str, list[tuple[str, object]]]]) -> list[bytes]:
    return list(composed(train_id, contents))


class Transaction:
    """Works on each frame as it comes. Once journey is set, the transaction is whole."""

    def __init__(self, image: Image, begin: frames.Frame, frame_store: FrameStore) -> None:
        if begin.kind != "BEGIN" or begin.sequence != 0:
            raise Refusal("lost", "the first frame was lost")
        self._image = image
        self.train_id: int = begin.train_id
        self._begin = messages.read_begin(image, frames.named(begin))
        self._catalogue = Catalogue(image)
        self._consist = Consist(image, _FINDINGS_PER_CODE)
        self._figures: Figures | None = None  # the last vehicle's
        self._like: tuple[list[bytes], list[bytes]] = ([], [])  # its fields, but for its number
        self._crc = 0
        self._limits = 0
        self._km_limits: list[KmLimit] = []
        self.frame_store = frame_store
        frame_store.clear()
        self.legs = Legs(image)
        self.paper: tuple[str, dict[str, int]] | None = None
        self.journey: Journey | None = None
        self._keep(begin)

    def take(self, frame: frames.Frame) -> None:
        expected = self.frame_store.count()
        if self.journey or frame.train_id != self.train_id or frame.sequence < expected:
            raise Refusal("mixed", "frames of two trains were mixed")
        if frame.sequence > expected:
            raise Refusal("lost", f"frame {expected} was lost")
        if frame.kind == "VEHICLE" and not self.paper:
            self._add_vehicle(frame)
        elif frame.kind == "TOTALS" and not self.paper and not self._consist.count:
            self.paper = messages.read_totals(frames.named(frame))
        elif frame.kind == "LIMIT":
            self._add_limit(frames.named(frame))
        elif frame.kind == "SECTION" and not self._limits:
            if len(self.legs) == MAX_SECTIONS:
                raise Refusal("too_many_sections", f"a route has {MAX_SECTIONS} sections at most")
            self.legs.append(messages.read_leg(self._image, frames.named(frame)))
        elif frame.kind == "END":
            self.journey = self._finish(frame)
            return
        else:
            raise Refusal("frame", f"{frame.kind} is out of place")
        self._keep(frame)

    def _keep(self, frame: frames.Frame) -> None:
        self.frame_store.add(frame)
        self._crc = crc32(frame.line, self._crc)

    def _add_limit(self, fields: dict[str, str]) -> None:
        if self._limits == MAX_LIMITS:
            raise Refusal("too_many_limits", f"a train has {MAX_LIMITS} temporary limits at most")
        self._limits += 1
        if "la_kmh" not in fields:
            raise Refusal("field", "a limit has no speed")
        if "from_m" in fields:
            self._km_limits += apply_by_km(self._image, self.legs, messages.read_km_limit(fields))
        else:
            apply_by_stations(self._image, self.legs, messages.read_leg(self._image, fields))

    def _add_vehicle(self, frame: frames.Frame) -> None:
        """A rake of like vehicles is worked out once, even if each has its number."""
        names, values, number = frame.names, frame.values, None
        if b"number" in names:
            at = names.index(b"number")
            number, values = values[at], values[:at] + values[at + 1 :]
        figures = self._figures
        try:
            if figures is None or (names, values) != self._like:
                figures = None
            elif number is not None:
                figures.vehicle.number = messages.read_text("number", number)
                figures = figures if figures.hold_for(self._catalogue, figures.vehicle) else None
            figures = figures or Figures(self._catalogue, messages.read_vehicle(frame))
        except Refusal as refusal:
            raise Refusal(refusal.code, f"vehicle {self._consist.count + 1}: {refusal.text}")
        self._figures, self._like = figures, (names, values)
        self._consist.add(figures)

    def _finish(self, end: frames.Frame) -> Journey:
        if frames.named(end) != {"crc": f"{self._crc:08X}"}:
            raise Refusal("mixed", "the frames do not add up to the train's checksum")
        if not self.legs and not self.paper and not self._consist.count:
            raise Refusal("withdrawn", "the train has changed, and the sender has no usable one")
        if not self.legs:
            raise Refusal("section", "the train has no route")
        running = self._begin[0]
        if self.paper:
            train = paper_train(self._image, self.paper[0], self.paper[1], running)
        else:
            train = self._consist.finish(running, self.legs)
        decisions = [decide(self._image, train, leg) for leg in self.legs]
        journey = Journey(self.train_id, train, self.legs, decisions, self.frame_store)
        journey.running, journey.heartbeat_s, journey.sent_at = self._begin
        if self._km_limits:
            journey.km_limits = self._km_limits
            journey.by_hand = by_hand(self._image, train, self.legs, self._km_limits)
        journey.paper, journey.end_line = self.paper, end.line
        return journey


def replay(image: Image, lines: "Iterable[bytes]", frame_store: FrameStore) -> Journey:
    """The journey that stored or locally composed lines make."""
    transaction = None
    for line in lines:
        frame = frames.decode(line)
        if frame is None:
            raise Refusal("damaged", "a line of the train is damaged")
        if transaction is None:
            transaction = Transaction(image, frame, frame_store)
        else:
            transaction.take(frame)
    if transaction is None or transaction.journey is None:
        raise Refusal("damaged", "the train is cut short")
    return transaction.journey


def figures_of(image: Image, journey: Journey) -> "Iterator[Figures]":
    """Worked out again from its frames, since a unit has no room to keep them."""
    catalogue = Catalogue(image)
    for line in journey.frame_store.lines(journey.train_id):
        frame = frames.decode(line)
        if frame and frame.kind == "VEHICLE":
            yield Figures(catalogue, messages.read_vehicle(frame))
