"""Everything that rests on sound tables: the receiver, the cab and its pages.

Any method may raise ImageError, after which the monitor must be dropped.
"""

from brakecore.errors import Refusal
from brakecore.image.reader import Image
from brakecore.link.frame_store import FrameStore
from brakecore.link.frames import Frame
from brakecore.link.journey import Journey
from brakecore.link.receiver import Receiver
from brakecore.rules.speed import rank
from brakeunit.cab import words
from brakeunit.cab.cab import Cab
from brakeunit.cab.panel import Panel
from brakeunit.cab.texts import Texts
from brakeunit.cab.view import View
from brakeunit.drivers import buzzer
from brakeunit.parts import Parts
from brakeunit.screens import pages
from brakeunit.screens.canvas import Canvas
from brakeunit.store.journal import Journal
from brakeunit.store.saved import SavedTrain

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator

    from brakecore.link.transaction import Transaction
    from brakecore.rules.figures import Figures
    from brakeunit.key_in import KeyIn

RECHECK_STEP_MS = 50


class Monitor:
    def __init__(
        self,
        image: Image,
        frame_store: FrameStore,
        saved: SavedTrain,
        journal: Journal,
        parts: Parts,
        english: Texts,
    ) -> None:
        self.image = image
        self.receiver = Receiver(self._begin)
        self._frame_store = frame_store
        self.key_in: KeyIn | None = None
        self._journal = journal
        self._saved = saved
        self._parts = parts
        self._english = english
        index = saved.restore(self.receiver, lambda lines: self._replay(lines, frame_store))
        self._cab = Cab(image, self.receiver, journal, english, index)
        self._panel = Panel(self._cab)
        self._checking = image.file.checking()
        self._recheck_ms = 0
        self._noted_kmh: int | None = None
        self._noted: tuple[str, int, int] | None = None

    def _begin(self, frame: Frame) -> "Transaction":
        intake = self._parts.load("intake")
        transaction: Transaction = intake.Transaction(self.image, frame, self._frame_store)
        return transaction

    def _replay(self, lines: "Iterable[bytes]", frame_store: FrameStore) -> Journey:
        journey: Journey = self._parts.load("intake").replay(self.image, lines, frame_store)
        return journey

    def figures_of(self, journey: Journey) -> "Iterator[Figures]":
        figures: Iterator[Figures] = self._parts.load("intake").figures_of(self.image, journey)
        return figures

    def prepare(self) -> None:
        """A train is about to come. Do now what would delay its answer."""
        self.image.file.check()
        self.image.numbered_limits()
        self._parts.load_ahead("intake")

    def tick(self, elapsed_ms: int) -> None:
        self.receiver.tick(elapsed_ms)
        if not self.receiver.is_expecting():
            self._parts.drop("intake")
        self._cab.tick(elapsed_ms)
        self._panel.tick(elapsed_ms)
        self._recheck_ms += elapsed_ms
        if self._recheck_ms >= RECHECK_STEP_MS and not self.receiver.open:
            self._recheck_ms = 0
            try:
                next(self._checking)
            except StopIteration:
                self._checking = self.image.file.checking()

    def press(self, button: str) -> None:
        if self.key_in:
            self.key_in = self.key_in if self.key_in.press(button) else None
        elif offer := self._panel.press(button):
            journey = self._cab.journey
            paper = journey.paper if journey and offer == "new_section" else None
            try:
                self.key_in = self._parts.load("key_in").KeyIn(
                    self.image, self.receiver, self._replay, paper
                )
            except Refusal as fault:
                self._journal.add("fault", fault.text)
            self._parts.drop("key_in")

    def settle(self) -> str | None:
        """Follow up what has happened. If the verdict changed, returns its sound, or ""."""
        cab = self._cab
        is_new = cab.follow()
        allowed_kmh, reason = cab.verdict()
        state = (reason, self.receiver.train_id, cab.index)
        if not is_new and state == self._noted:
            return None
        before_kmh, self._noted_kmh, self._noted = self._noted_kmh, allowed_kmh, state
        lower = rank(allowed_kmh) < rank(before_kmh)
        if is_new or lower or not cab.journey or not self.key_in:
            self.key_in = None
            self._panel.show_speed()
        text = "none" if allowed_kmh is None else f"{allowed_kmh} km/h"
        if cab.journey:
            text += " on " + words.leg_name(cab.journey.legs[cab.index])
        self._journal.add("speed", text + ": " + self.view().why)
        if is_new:
            return buzzer.NEW_TRAIN
        if lower:
            return buzzer.LOWERED if allowed_kmh else buzzer.WITHDRAWN
        return ""

    def view(self) -> View:
        view = self._cab.view()
        if self.key_in:
            view.withhold("keying_in", words.state("keying_in", self._english))
        return view

    def draw(self, canvas: Canvas, beat: int) -> None:
        page, index = self._panel.page()
        if self.key_in:
            self.key_in.draw(canvas, beat)
        elif page == "speed":
            pages.draw_speed(canvas, self.view(), beat)
        else:
            pages.draw_page(canvas, self.view(), page, index, beat)

    def save(self) -> None:
        if not self._saved.save(self.receiver, self._cab.index):
            self._journal.add("fault", "the flash is full: the train will not outlast a reset")
