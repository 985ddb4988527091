"""A change made with the buttons, from its first question until it is in flash and in force."""

from brakecore.errors import Refusal
from brakecore.image.reader import Image
from brakecore.link.receiver import Receiver
from brakeunit.cab.cab import Cab
from brakeunit.parts import Parts
from brakeunit.store.journal import Journal
from brakeunit.store.saved import FLASH_FULL, SavedTrain

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable

    from brakecore.link.journey import Journey
    from brakeunit.cab.words import Say
    from brakeunit.changes import Dialog


class Changing:
    def __init__(
        self,
        image: Image,
        receiver: Receiver,
        cab: Cab,
        saved: SavedTrain,
        journal: Journal,
        parts: Parts,
        replay: "Callable[[Iterable[bytes]], Journey]",
    ) -> None:
        self._image = image
        self._receiver = receiver
        self._cab = cab
        self._saved = saved
        self._journal = journal
        self._parts = parts
        self._replay = replay
        self.dialog: Dialog | None = None

    def start(self, job: str, say: "Say", breathe: "Callable[[], None]") -> None:
        cab, parts = self._cab, self._parts
        try:
            self.dialog = parts.load("changes").Dialog(
                job, self._image, cab.journey, cab.index, parts, say, breathe
            )
        except Refusal as fault:
            self._journal.add("fault", fault.text)
            cab.say_unchanged()
            return
        cab.offered = None
        self._journal.add("change", f"begun ({job}); the speed is withdrawn")

    def _close(self) -> None:
        self.dialog = None
        self._parts.drop("changes")

    def leave(self) -> None:
        if self.dialog:
            self._close()
            self._journal.add("change", "left; nothing has changed")
            self._cab.say_unchanged()

    def press(self, button: str) -> None:
        assert self.dialog
        try:
            outcome = self.dialog.press(button)
        except Refusal as fault:
            self._journal.add("fault", fault.text)
            outcome = "left"
        if outcome == "left":
            self.leave()
        elif outcome == "taken":
            self._take()
        elif outcome == "refused":
            why = self.dialog.why_refused()
            self._close()
            self._journal.add("change", "the changed train cannot be used, and is dropped: " + why)
            refusal = Refusal("withdrawn", "the train has changed, and there is no new one")
            self._receiver.adopt(self._receiver.train_id, None, refusal)

    def _take(self) -> None:
        """The journal first, then the train, then the speed: a power cut leaves one train whole.

        The dialog goes before the train is worked out, since a long one needs its memory.
        """
        train_id, lines, index, starts_a_journey = self._write()
        self._close()
        self._receiver.amend(train_id, lambda: self._replay(lines))
        self._cab.take_change(index, starts_a_journey)

    def _write(self) -> "tuple[int, Iterable[bytes], int, bool]":
        """The draft reads the old train's frames, so the new ones go by way of the flash."""
        assert self.dialog
        receiver, (draft, entry) = self._receiver, self.dialog.result()
        self._image.file.check()
        train_id = receiver.train_id if draft.owned else receiver.hand_out_id()
        self._journal.add("change", f"train {train_id}: {entry}")
        self._journal.flush()
        lines: Iterable[bytes] = self._saved.lines()
        if not self._saved.change(train_id, draft.index, draft.lines(train_id)):
            self._journal.add("fault", FLASH_FULL)
            lines = list(draft.lines(train_id))
        return train_id, lines, draft.index, self.dialog.starts_a_journey
