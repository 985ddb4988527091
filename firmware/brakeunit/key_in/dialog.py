"""The three buttons and the display while a sheet is keyed in."""

from brakecore.errors import Refusal
from brakecore.image.reader import Image
from brakecore.link.frame_store import FrameStore
from brakecore.link.journey import Journey
from brakecore.link.receiver import Receiver
from brakecore.link.transaction import compose
from brakeunit.key_in.entry import Entry
from brakeunit.key_in.pages import draw_entry
from brakeunit.screens.canvas import Canvas

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

_SHEET_BYTES = 400


class KeyIn:
    def __init__(
        self,
        image: Image,
        receiver: Receiver,
        replay: "Callable[[list[bytes], FrameStore], Journey]",
        paper: tuple[str, dict[str, int]] | None,
    ) -> None:
        self._image = image
        self._receiver = receiver
        self._replay = replay
        self._entry = Entry(image, paper)

    def press(self, button: str) -> bool:
        """NEXT changes, OK goes on, INFO goes back. False if that cancels it."""
        entry = self._entry
        if button == "INFO":
            return entry.go_back()
        if button == "NEXT":
            entry.change()
        elif entry.field() != "check":
            entry.go_on()
        else:
            self._image.file.check()
            train_id = self._receiver.hand_out_id()
            try:
                lines = compose(train_id, entry.contents())
                # A store of its own, so that a refused sheet leaves the train in force whole.
                self._receiver.adopt(train_id, self._replay(lines, FrameStore(_SHEET_BYTES)), None)
            except Refusal as refusal:
                entry.problem = refusal.text
        return True

    def draw(self, canvas: Canvas, beat: int) -> None:
        draw_entry(canvas, self._image, self._entry, beat)
