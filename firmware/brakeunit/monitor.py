"""Everything that rests on sound tables: the receiver, the cab and its pages.

Any method may raise ImageError, after which the monitor must be dropped.
"""

from brakecore.image import Image
from brakecore.receiver import Receiver
from brakecore.speed import cause
from brakecore.spool import Spool
from brakeunit import buzzer, screens, words
from brakeunit.cab import Cab
from brakeunit.canvas import Canvas
from brakeunit.entry_screen import draw_entry
from brakeunit.journal import Journal
from brakeunit.panel import Panel
from brakeunit.saved import SavedTrain

RECHECK_STEP_MS = 100


class Monitor:
    def __init__(self, image: Image, spool: Spool, saved: SavedTrain, journal: Journal) -> None:
        self.image = image
        self.receiver = Receiver(image, spool)
        self._journal = journal
        self._saved = saved
        self.cab = Cab(self.receiver, journal, saved.restore(image, self.receiver))
        self.panel = Panel(image, self.receiver, self.cab)
        self._checking = image.pool.checking()
        self._recheck_ms = 0
        self._noted_kmh: int | None = None
        self._noted: tuple[str, int, int] | None = None

    def tick(self, elapsed_ms: int) -> None:
        self.receiver.tick(elapsed_ms)
        self.cab.tick(elapsed_ms)
        self.panel.tick(elapsed_ms)
        self._recheck_ms += elapsed_ms
        if self._recheck_ms >= RECHECK_STEP_MS and not self.receiver.open:
            self._recheck_ms = 0
            try:
                next(self._checking)
            except StopIteration:
                self._checking = self.image.pool.checking()

    def settle(self) -> str | None:
        """Follow up what has happened. If the verdict changed, returns its sound, or ""."""
        cab = self.cab
        is_new = cab.follow()
        allowed_kmh, reason = cab.verdict()
        state = (reason, self.receiver.train_id, cab.index)
        if not is_new and state == self._noted:
            return None
        before_kmh, self._noted_kmh, self._noted = self._noted_kmh, allowed_kmh, state
        lower = (allowed_kmh or 0) < (before_kmh or 0)
        if is_new or lower or not cab.journey or not self.panel.entry:
            self.panel.show_speed()
        text = "none" if allowed_kmh is None else f"{allowed_kmh} km/h"
        if cab.journey:
            text += " on " + words.leg_name(cab.journey.legs[cab.index])
        self._journal.add("speed", text + ": " + self.why())
        if is_new:
            return buzzer.NEW_TRAIN
        if lower:
            return buzzer.LOWERED if allowed_kmh else buzzer.WITHDRAWN
        return ""

    def verdict(self) -> tuple[int | None, str]:
        return (None, "keying_in") if self.panel.entry else self.cab.verdict()

    def why(self) -> str:
        reason, journey = self.verdict()[1], self.cab.journey
        if reason in words.STATES:
            return words.STATES[reason]
        if journey and journey.train:
            return cause(self.image, journey.train, journey.decisions[self.cab.index])
        assert self.receiver.refusal is not None
        return self.receiver.refusal.text

    def draw(self, canvas: Canvas, beat: int) -> None:
        if self.panel.entry:
            draw_entry(canvas, self.image, self.panel.entry, beat)
        elif self.panel.page()[0] == "speed":
            screens.draw_speed(canvas, self.image, self.cab, self.why(), beat)
        else:
            screens.draw_page(canvas, self.cab, self.panel, beat)

    def save(self) -> None:
        if not self._saved.save(self.receiver, self.cab.index):
            self._journal.add("fault", "the flash is full: the train will not outlast a reset")
