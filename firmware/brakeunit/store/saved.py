"""The last train and section in flash. The train is kept as the frames that brought it."""

from brakecore.errors import Refusal
from brakecore.link import frames
from brakecore.link.journey import Journey
from brakecore.link.receiver import TRAIN_IDS, Receiver
from brakeunit.store.storage import Storage

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator

_TRAIN, _POSITION = "train", "position"
_FORMAT = 1


def _train_lines(train_id: int, whole: Journey | None) -> "Iterator[bytes]":
    yield frames.encode("SAVED", train_id, _FORMAT, [("whole", whole is not None)])
    if whole:
        yield from whole.frame_store.lines(train_id)


class SavedTrain:
    def __init__(self, storage: Storage) -> None:
        self._storage = storage
        self._train = (0, False)  # what flash holds: the train's number, and whether it is whole
        self._position = (0, 0)

    def _first_frame(self, name: str) -> frames.Frame | None:
        for line in self._storage.lines(name):
            return frames.decode(line)
        return None

    def restore(self, receiver: Receiver, replay: "Callable[[Iterator[bytes]], Journey]") -> int:
        """Give the receiver its last train, worked out afresh. Returns the section's index."""
        if self._storage.size(_TRAIN) < 0:
            return 0
        header = self._first_frame(_TRAIN)
        train_id = header.train_id % TRAIN_IDS if header else 0
        try:
            if not header or header.kind != "SAVED" or header.sequence != _FORMAT:
                raise Refusal("damaged", "the saved train is damaged or of a newer format")
            if b"whole" not in header.names:
                raise Refusal("lost", "the last train was not received whole")
            lines = self._storage.lines(_TRAIN, len(header.line) + 1)
            receiver.adopt(train_id, replay(lines), None)
        except Refusal as refusal:
            receiver.adopt(train_id, None, Refusal(refusal.code, refusal.text))
        self._train = (train_id, receiver.whole is not None)
        position = self._first_frame(_POSITION)
        index: int = position.sequence if position and position.train_id == train_id else 0
        index = index if receiver.whole and index < len(receiver.whole.legs) else 0
        self._position = (train_id, index)
        return index

    def save(self, receiver: Receiver, index: int) -> bool:
        """Write what has changed. What cannot be written is removed, so it cannot come back."""
        train_id, whole = receiver.train_id, receiver.whole
        saved = True
        if self._train != (train_id, whole is not None):
            self._storage.remove(_POSITION)
            saved = self._storage.replace(_TRAIN, _train_lines(train_id, whole))
            # Only now: after an exception, the next call must not take the train for saved.
            self._train, self._position = (train_id, whole is not None), (train_id, 0)
        if whole and self._position != (train_id, index):
            line = frames.encode("POSITION", train_id, index, [])
            saved = self._storage.replace(_POSITION, [line]) and saved
            self._position = (train_id, index)
        if not saved:
            self._storage.remove(_TRAIN)
        return saved

    def set_aside(self) -> None:
        self._storage.rename(_TRAIN, _TRAIN + ".bad")
