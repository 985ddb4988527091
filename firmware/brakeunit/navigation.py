"""Listens for a GNSS receiver at each baud rate in turn, and follows it while there is room."""

from brakecore.errors import Refusal
from brakecore.image.reader import Image
from brakecore.link.receiver import Receiver
from brakeunit.cab.cab import Cab
from brakeunit.parts import Parts
from brakeunit.store.journal import Journal

TYPE_CHECKING = False
if TYPE_CHECKING:
    from brakeunit.drivers.interface import Hardware
    from brakeunit.motion import Follower

BAUDS = (9_600, 38_400, 115_200, 4_800, 57_600, 19_200)
LISTEN_MS = 2_500  # at each rate; a receiver speaks at least once a second
_SILENT_MS = 10_000  # before a rate that has worked is given up
_RETRY_MS = 60_000
_READ_BYTES = 1_024


class Navigation:
    def __init__(
        self,
        board: "Hardware",
        image: Image,
        cab: Cab,
        receiver: Receiver,
        journal: Journal,
        parts: Parts,
    ) -> None:
        self._board = board
        self._image = image
        self._cab = cab
        self._receiver = receiver
        self._journal = journal
        self._parts = parts
        self._sentences = 0
        self._patience_ms = LISTEN_MS
        self._retry_ms = 0
        self._unsaved = b""  # records of the trip, while a train keeps them from the flash
        self.baud = BAUDS[0]
        self.is_heard = False
        self.follower: Follower | None = None
        board.set_gnss_baud(self.baud)

    def pause(self, may_write: bool = True) -> None:
        """A change in the cab needs the memory, and so does a train that arrives."""
        if self.follower:
            self._unsaved = self.follower.close(may_write)
        self.follower, self._sentences = None, 0

    def step(self, elapsed_ms: int, is_paused: bool) -> None:
        data = self._board.read_gnss(_READ_BYTES)
        if is_paused:
            self.pause()
            return
        self._retry_ms = max(0, self._retry_ms - elapsed_ms)
        is_wanted = self._cab.last_place or self._unsaved or b"$" in data
        if self.follower is None and not self._retry_ms and is_wanted:
            self._load()
        if self.follower:
            self.follower.step(elapsed_ms, data)
        self._listen(elapsed_ms)

    def _load(self) -> None:
        try:
            motion, image, cab = self._parts.load("motion"), self._image, self._cab
            recorder = motion.Recorder(
                image, cab, self._receiver, self._board.storage, self._journal, self._unsaved
            )
            self.follower, self._unsaved = motion.Follower(image, cab, self._journal, recorder), b""
        except Refusal as fault:
            self._retry_ms = _RETRY_MS
            self._journal.add("fault", fault.text)
            self._cab.lose_place()
        self._parts.drop("motion")  # the follower keeps it

    def _listen(self, elapsed_ms: int) -> None:
        self._patience_ms -= elapsed_ms
        sentences = self.follower.parser.sentences if self.follower else 0
        if sentences != self._sentences:
            self._sentences, self._patience_ms = sentences, _SILENT_MS
            self._hear(True)
        elif self._patience_ms <= 0:
            self._hear(False)
            self.baud = BAUDS[(BAUDS.index(self.baud) + 1) % len(BAUDS)]
            self._board.set_gnss_baud(self.baud)
            self._patience_ms = LISTEN_MS

    def _hear(self, is_heard: bool) -> None:
        if is_heard != self.is_heard:
            self.is_heard = is_heard
            text = f"a receiver at {self.baud} baud" if is_heard else "the receiver is silent"
            self._journal.add("gnss", text)
