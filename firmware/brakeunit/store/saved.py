"""The last train and section in flash. The train is kept as the frames that brought it.

Flash cannot be written while frames arrive. So from the moment that a sender is invited, the file
has another name, under which a power cut does not bring it back.
"""

from brakecore.errors import Refusal
from brakecore.link import frames
from brakecore.link.journey import Journey
from brakecore.link.receiver import TRAIN_IDS, Receiver
from brakecore.text import whole
from brakeunit.store.storage import Storage

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator

FLASH_FULL = "the flash is full: the train will not outlast a reset"
_TRAIN, _DOUBTED, _POSITION = "train", "train.doubted", "position"
_SENT, _CHANGED = 1, 2  # the formats: a train from the cab also says which section it is on


def _train_lines(header: bytes, lines: "Iterable[bytes]") -> "Iterator[bytes]":
    yield header
    yield from lines


class SavedTrain:
    def __init__(self, storage: Storage) -> None:
        self._storage = storage
        self._train = (0, False)  # what flash holds: the train's number, and whether it is whole
        self._position = (0, False)  # its section, and whether it is being changed
        self._is_doubted = False

    def _first_frame(self, name: str) -> frames.Frame | None:
        for line in self._storage.lines(name):
            return frames.decode(line)
        return None

    def lines(self) -> "Iterator[bytes]":
        """The train's frames, read only when they are asked for."""
        for number, line in enumerate(self._storage.lines(_TRAIN)):
            if number:
                yield line

    def restore(
        self, receiver: Receiver, replay: "Callable[[Iterator[bytes]], Journey]"
    ) -> tuple[int, bool]:
        """Give the receiver its last train, worked out afresh.

        Returns the section's index, and whether the power went while the train was being changed.
        """
        name = _TRAIN if self._storage.size(_TRAIN) >= 0 else _DOUBTED
        if self._storage.size(name) < 0:
            self._storage.remove(_POSITION)  # its train number will be used again
            return self._position
        header = self._first_frame(name)
        train_id = header.train_id % TRAIN_IDS if header else 0
        try:
            if not header or header.kind != "SAVED" or header.sequence not in (_SENT, _CHANGED):
                raise Refusal("damaged", "the saved train is damaged or of a newer format")
            if b"whole" not in header.names or name == _DOUBTED:
                raise Refusal("lost", "the last train was not received whole")
            receiver.adopt(train_id, replay(self.lines()), None)
            index, changing = whole(frames.named(header).get("section", "").encode()) or 0, False
            position = self._first_frame(_POSITION)
            if position and position.train_id == train_id:
                index, changing = position.sequence, b"changing" in position.names
            if receiver.whole and index < len(receiver.whole.legs):
                self._position = (index, changing)
        except Refusal as refusal:
            receiver.adopt(train_id, None, Refusal(refusal.code, refusal.text))
        self._train = (train_id, receiver.whole is not None)
        return self._position

    def _replace(self, header: bytes, lines: "Iterable[bytes]") -> bool:
        """What cannot be written is removed, so that the train before cannot come back."""
        saved = self._storage.replace(_TRAIN, _train_lines(header, lines))
        for name in (_POSITION, _DOUBTED) if saved else (_TRAIN, _POSITION, _DOUBTED):
            self._storage.remove(name)
        self._is_doubted = False
        return saved

    def change(self, train_id: int, index: int, lines: "Iterable[bytes]") -> bool:
        """Write a train from the cab, with its section, in one step."""
        fields: list[tuple[str, object]] = [("whole", True), ("section", index)]
        saved = self._replace(frames.encode("SAVED", train_id, _CHANGED, fields), lines)
        self._train, self._position = (train_id, True), (index, False)
        return saved

    def save(self, receiver: Receiver, index: int, changing: bool) -> bool:
        """Write what has changed."""
        train_id, journey = receiver.train_id, receiver.whole
        saved = True
        if self._train != (train_id, journey is not None):
            header = frames.encode("SAVED", train_id, _SENT, [("whole", journey is not None)])
            saved = self._replace(header, journey.frame_store.lines(train_id) if journey else ())
            # Only now: after an exception, the next call must not take the train for saved.
            self._train, self._position = (train_id, journey is not None), (0, False)
        if journey and self._position != (index, changing):
            line = frames.encode("POSITION", train_id, index, [("changing", changing)])
            self._position = (index, changing)
            if not self._storage.replace(_POSITION, [line]):
                self._remove()
                saved = False
        self._doubt(receiver.is_expecting())
        return saved

    def _doubt(self, is_expecting: bool) -> None:
        if is_expecting == self._is_doubted:
            return
        if not is_expecting:
            self._storage.rename(_DOUBTED, _TRAIN)
        elif self._storage.size(_TRAIN) >= 0 and not self._storage.rename(_TRAIN, _DOUBTED):
            self._remove()
        self._is_doubted = is_expecting

    def _remove(self) -> None:
        self._storage.remove(_TRAIN)
        self._storage.remove(_DOUBTED)

    def set_aside(self) -> None:
        self._storage.rename(_TRAIN, _TRAIN + ".bad")
