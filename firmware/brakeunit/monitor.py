"""Everything that rests on sound tables: the receiver, the cab and its pages.

Any method may raise ImageError, after which the monitor must be dropped.
"""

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
from brakeunit.changing import Changing
from brakeunit.drivers import buzzer
from brakeunit.navigation import Navigation
from brakeunit.parts import Parts
from brakeunit.screens import pages
from brakeunit.screens.canvas import Canvas
from brakeunit.store.journal import Journal
from brakeunit.store.saved import FLASH_FULL, SavedTrain

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator

    from brakecore.link.transaction import Transaction
    from brakecore.rules.figures import Figures
    from brakeunit.drivers.interface import Hardware

RECHECK_STEP_MS, FOLLOWING_RECHECK_STEP_MS = 50, 250


class Monitor:
    def __init__(
        self,
        board: "Hardware",
        image: Image,
        frame_store: FrameStore,
        saved: SavedTrain,
        journal: Journal,
        parts: Parts,
        english: Texts,
        breathe: "Callable[[], None]",
    ) -> None:
        """breathe is called again and again during work that takes long."""
        self.image = image
        self.receiver = Receiver(self._begin)
        self._frame_store = frame_store
        self._journal = journal
        self._saved = saved
        self._parts = parts
        self._english = english
        self._breathe = breathe
        index, half_changed = saved.restore(self.receiver, self._replay)
        self._cab = cab = Cab(image, self.receiver, journal, english, index, half_changed)
        self._changing = Changing(image, self.receiver, cab, saved, journal, parts, self._replay)
        self.navigation = Navigation(board, image, cab, self.receiver, journal, parts)
        self._panel = Panel(self._cab)
        self._checking = image.file.checking()
        self._recheck_ms = 0
        self._standing: tuple[str | None, int] | None = None
        self._noted: tuple[int | None, str, int] = (None, "", 0)
        self._shown = ("", "", "")

    def _begin(self, frame: Frame) -> "Transaction":
        self.navigation.pause(may_write=False)
        self._changing.leave()
        intake = self._parts.load("intake")
        transaction: Transaction = intake.Transaction(self.image, frame, self._frame_store)
        return transaction

    def _breathing(self, lines: "Iterable[bytes]") -> "Iterator[bytes]":
        for line in lines:
            self._breathe()
            yield line

    def _replay(self, lines: "Iterable[bytes]") -> Journey:
        intake = self._parts.load("intake")
        journey: Journey = intake.replay(self.image, self._breathing(lines), self._frame_store)
        return journey

    def figures_of(self, journey: Journey) -> "Iterator[Figures]":
        if self.navigation.follower:  # the console, the rules and the ride would fill the heap
            return iter(())
        figures: Iterator[Figures] = self._parts.load("figures").figures_of(self.image, journey)
        return figures

    def prepare(self) -> None:
        """A train may be about to come. Do now what would delay its answer, or lose its bytes."""
        self.image.file.check()
        if not self.receiver.open:
            self.save()
            self._journal.flush()
        if self.receiver.is_expecting():
            self.image.numbered_limits()
            self._parts.load_ahead("intake")

    def tick(self, elapsed_ms: int) -> None:
        self.receiver.tick(elapsed_ms)
        if not self.receiver.is_expecting():
            self._parts.drop("intake" if self._changing.dialog else "figures")
        self._cab.tick(elapsed_ms)
        self._panel.tick(elapsed_ms)
        self.navigation.step(elapsed_ms, self.is_changing() or bool(self.receiver.open))
        self._recheck_ms += elapsed_ms
        step_ms = FOLLOWING_RECHECK_STEP_MS if self.navigation.follower else RECHECK_STEP_MS
        if self._recheck_ms >= step_ms and not self.receiver.open:
            self._recheck_ms = 0
            try:
                next(self._checking)
            except StopIteration:
                self._checking = self.image.file.checking()

    def is_changing(self) -> bool:
        return self._changing.dialog is not None

    def is_only_following(self) -> bool:
        return self.navigation.follower is not None and not self.receiver.is_expecting()

    def is_calm(self) -> bool:
        """Following a train, with nothing that flashes. Then one picture a second will do."""
        return self._cab.guide() is not None and self._cab.alert() != "warning"

    def has_a_list(self) -> bool:
        """Then NEXT repeats while it is held."""
        dialog = self._changing.dialog
        return bool(dialog.question) if dialog else self._panel.page()[0] == "menu"

    def press(self, button: str, say: "words.Say") -> None:
        if self._changing.dialog:
            self._changing.press(button)
        elif job := self._panel.press(button):
            self.navigation.pause()
            self._changing.start(job, say, self._breathe)
        self.navigation.step(0, self.is_changing())

    def alarm(self, elapsed_ms: int) -> str:
        """The sound that the train's speed calls for, if any."""
        follower = self.navigation.follower
        return follower.sound(elapsed_ms) if follower else ""

    def settle(self) -> str | None:
        """Follow up what has happened. If the picture must change, returns its sound, or ""."""
        cab = self._cab
        if self.receiver.whole is not cab.journey:
            self.navigation.pause()
        is_new = cab.follow()
        standing = (cab.withheld(), self.receiver.train_id)
        has_changed = is_new or standing != self._standing
        if has_changed:
            self._standing = standing
            self._changing.leave()  # it began with a train that is no longer so
        elif self.is_changing():
            return None
        decision, ride = cab.verdict(), cab.guide()
        state = (decision.allowed_kmh, decision.reason, cab.index)
        shown = (ride.position, ride.heading, cab.alert()) if ride else ("", "", "")
        before, self._shown = self._shown, shown
        if shown[2] not in ("none", before[2]):  # nothing may hide a new alert
            self._panel.show_speed()
            cab.offered = None if shown[2] == "warning" else cab.offered
        if has_changed or state != self._noted:
            return self._note(state, is_new)
        return None if shown == before else ""

    def _note(self, state: tuple[int | None, str, int], is_new: bool) -> str:
        """While it is tracking, a lower limit has been announced, and comes without a sound."""
        cab, allowed_kmh = self._cab, state[0]
        lower, self._noted = rank(allowed_kmh) < rank(self._noted[0]), state
        self._panel.show_speed()
        text = "none" if allowed_kmh is None else f"{allowed_kmh} km/h"
        if cab.journey:
            text += " on " + words.leg_name(cab.journey.legs[cab.index])
        self._journal.add("speed", text + ": " + cab.view().why)
        if is_new:
            return buzzer.NEW_TRAIN
        if lower and not allowed_kmh:
            return buzzer.WITHDRAWN
        return buzzer.LOWERED if lower and self._shown[0] != "tracking" else ""

    def view(self) -> View:
        view = self._cab.view()
        if dialog := self._changing.dialog:
            reason = "keying_in" if dialog.is_of_a_sheet else "changing"
            view.withhold(reason, words.state(reason, self._english))
        return view

    def draw(self, canvas: Canvas, beat: int) -> None:
        page, index = self._panel.page()
        follower = self.navigation.follower
        if self._changing.dialog:
            self._changing.dialog.draw(canvas, beat)
            return
        view = self.view()
        asks = view.held or view.offered is not None or (view.unchecked and not view.is_moving)
        if page != "speed":
            pages.draw_page(canvas, view, page, index, beat)
        elif follower and view.ride and not asks:
            follower.draw(canvas, view, beat)
        else:
            pages.draw_speed(canvas, view, beat)

    def save(self) -> None:
        is_changing = self.is_changing() or self._cab.hold == "half_changed"
        if not self._saved.save(self.receiver, self._cab.index, is_changing):
            self._journal.add("fault", FLASH_FULL)
