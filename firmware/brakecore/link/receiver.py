"""The unit's end of the link: which train is the latest, and whether it came whole.

Each HELLO gets a train number of its own, so a repeated or delayed train cannot pass as new.
"""

from brakecore.errors import Refusal
from brakecore.link import frames
from brakecore.link.journey import Journey

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from brakecore.link.transaction import Transaction

TRAIN_IDS = 1_000_000
_TICKETS = 1_000  # different numbers that HELLOs are given between two trains
TICKET_MS = 5_000  # from HELLO to BEGIN
GAP_MS = 3_000  # between two frames
TRANSACTION_MS = 60_000  # from BEGIN to END
SILENCE_MS_PER_S = 2_500  # two and a half heartbeat periods

# Refusals that the line can cause, so that sending again may help.
RETRY_CODES = ("lost", "mixed", "late", "stale")
_TRAIN_FRAMES = ("BEGIN", "SECTION", "LIMIT", "VEHICLE", "TOTALS", "END", "BEAT")
_COUNTERS = ("frames", "damaged", "foreign", "repeated", "stale", "trains", "refused")


class Receiver:
    """At most one of whole, open and refusal is set; each concerns train train_id."""

    def __init__(self, begin: "Callable[[frames.Frame], Transaction]") -> None:
        """begin starts a transaction on its first frame, or raises Refusal."""
        self._open_with = begin
        self.train_id = 0
        self.whole: Journey | None = None
        self.open: Transaction | None = None
        self.refusal: Refusal | None = None
        self.counters = dict.fromkeys(_COUNTERS, 0)
        self._offset = 0
        self._ticket_ms = 0
        self._gap_ms = 0
        self._transaction_ms = 0
        self._beat_ms = 0
        self._last_beat = -1

    def next_id(self) -> int:
        """The number that was handed out last."""
        return (self.train_id + self._offset) % TRAIN_IDS

    def hand_out_id(self) -> int:
        self._offset = self._offset % _TICKETS + 1
        return self.next_id()

    def is_expecting(self) -> bool:
        """Whether a train is arriving, or has been invited."""
        return bool(self.open or self._ticket_ms)

    def silent(self) -> bool:
        """Whether a sender that promised a heartbeat has missed it."""
        return bool(self.whole and self.whole.heartbeat_s and not self._beat_ms)

    def adopt(self, train_id: int, whole: Journey | None, refusal: Refusal | None) -> None:
        """Make this the latest train, and drop whatever came before."""
        self.train_id = train_id
        self.whole = whole
        self.open = None
        self.refusal = refusal
        self._offset = 0
        self._ticket_ms = 0
        self._beat_ms = 0
        self._last_beat = -1

    def amend(self, train_id: int, work_out: "Callable[[], Journey]") -> None:
        """Take a train from the cab. Under its old number, it keeps its sender's heartbeat."""
        heard = (self._beat_ms, self._last_beat) if train_id == self.train_id else (0, -1)
        # First, because the work overwrites the old train's frames, and may fail.
        self.adopt(train_id, None, Refusal("lost", "the last train was not received whole"))
        try:
            self.adopt(train_id, work_out(), None)
        except Refusal as refusal:
            self._refuse(refusal)
        self._beat_ms, self._last_beat = heard

    def tick(self, elapsed_ms: int) -> None:
        self._ticket_ms = max(0, self._ticket_ms - elapsed_ms)
        self._beat_ms = max(0, self._beat_ms - elapsed_ms)
        if self.open:
            self._gap_ms += elapsed_ms
            self._transaction_ms += elapsed_ms
            if self._gap_ms > GAP_MS or self._transaction_ms > TRANSACTION_MS:
                self._refuse(Refusal("late", "the train did not arrive in time"))

    def feed(self, line: bytes) -> tuple[str, int] | None:
        """Take one line. Returns the kind of reply that it calls for, and for which train."""
        frame = frames.decode(line)
        if frame is None:
            self._count("damaged")
            return None
        self._count("frames")
        if frame.kind == "HELLO":
            if b"asking" not in frame.names:
                self.hand_out_id()
                self._ticket_ms = TICKET_MS
            return "UNIT", frame.train_id
        if frame.kind not in _TRAIN_FRAMES or frame.train_id >= TRAIN_IDS:
            self._count("foreign")
            return None
        ahead = (frame.train_id - self.train_id) % TRAIN_IDS
        if ahead >= TRAIN_IDS // 2:
            self._count("stale")
            reply = "STALE" if frame.kind in ("END", "BEAT") else None
        else:
            try:
                reply = self._begin(frame) if ahead else self._continue(frame)
            except Refusal as refusal:
                self._refuse(refusal)
                reply = "REFUSED"
        return (reply, frame.train_id) if reply else None

    def _begin(self, frame: frames.Frame) -> str | None:
        """Any sound frame of a newer train withdraws the old one: the train has changed."""
        invited = self._ticket_ms > 0 and frame.train_id == self.next_id()
        self.adopt(frame.train_id, None, None)
        if not invited:
            raise Refusal("late", "the train came without a fresh HELLO")
        self.open = self._open_with(frame)
        self._gap_ms = 0
        self._transaction_ms = 0
        return None

    def _continue(self, frame: frames.Frame) -> str | None:
        transaction = self.open or self.whole
        if transaction is None:
            if self.refusal is None:
                raise Refusal("late", "the train came without a fresh HELLO")
            return "REFUSED" if frame.kind in ("END", "BEAT") else None
        if frame.kind == "BEAT":
            return self._beat(frame.sequence)
        store = transaction.frame_store
        is_held = frame.sequence < store.count() and store.holds(frame)
        if is_held or (self.whole and frame.line == self.whole.end_line):
            self._count("repeated")
            return "SHOWS" if frame.kind == "END" else None
        if self.open is None:
            raise Refusal("mixed", "frames of two trains were mixed")
        self.open.take(frame)
        self._gap_ms = 0
        if self.open.journey is None:
            return None
        self._count("trains")
        self.whole, self.open = self.open.journey, None
        self._hear_sender(self.whole)
        return "SHOWS"

    def _beat(self, sequence: int) -> str | None:
        if not self.whole or sequence <= self._last_beat:
            self._count("repeated")
            return None
        self._last_beat = sequence
        self._hear_sender(self.whole)
        return "SHOWS"

    def _hear_sender(self, journey: Journey) -> None:
        if journey.heartbeat_s:
            self._beat_ms = journey.heartbeat_s * SILENCE_MS_PER_S

    def _refuse(self, refusal: Refusal) -> None:
        self._count("refused")
        self.whole = self.open = None
        # A fresh copy: the one that was raised holds its frames' memory in its traceback.
        self.refusal = Refusal(refusal.code, refusal.text)

    def _count(self, name: str) -> None:
        self.counters[name] = (self.counters[name] + 1) % 1_000_000_000
