"""Which speed holds now: the train in force, the section it is on, and what awaits the driver."""

from brakecore.image.reader import Image
from brakecore.link.journey import Journey
from brakecore.link.receiver import Receiver
from brakecore.rules.speed import cause, rank
from brakeunit.cab import words
from brakeunit.cab.texts import Texts
from brakeunit.cab.view import View
from brakeunit.store.journal import Journal

DAY_MS = 86_400_000
OFFER_MS = 15_000


class Cab:
    def __init__(
        self,
        image: Image,
        receiver: Receiver,
        journal: Journal,
        english: Texts,
        restored_index: int,
    ) -> None:
        self._image = image
        self._receiver = receiver
        self._journal = journal
        self._english = english
        self.journey: Journey | None = receiver.whole
        self.index = restored_index
        self.offered: int | None = None  # a faster section that waits for confirmation
        self.hold: str | None = "restarted" if self.journey else None  # why OK is needed
        self.unchecked = False  # a new train whose totals the driver has not acknowledged
        self._age_ms = 0
        self._offer_ms = 0

    def follow(self) -> bool:
        """Keep up with the receiver. True if a new train has come into force."""
        if self._receiver.silent():
            self.hold = self.hold or "sender_back"
        if self._receiver.whole is self.journey:
            return False
        self.journey = journey = self._receiver.whole
        self.index, self.offered, self.hold, self._age_ms = 0, None, None, 0
        self.unchecked = journey is not None
        if journey:
            figures = words.summary(journey.train) + " " + words.brakes(journey.train)
            self._journal.add("train", f"{journey.train_id}: {figures} {journey.sent_at}")
        return journey is not None

    def tick(self, elapsed_ms: int) -> None:
        self._age_ms = min(DAY_MS + 1, self._age_ms + elapsed_ms)
        if self.journey and self._age_ms > DAY_MS:
            self.hold = self.hold or "day_old"
        self._offer_ms = max(0, self._offer_ms - elapsed_ms)
        if self.hold or not self._offer_ms:
            self.offered = None

    def verdict(self) -> tuple[int | None, str]:
        """The speed, or None, and the code of the reason."""
        receiver = self._receiver
        if receiver.open:
            return None, "receiving"
        if receiver.refusal:
            return None, "refused"
        if self.journey is None:
            return None, "no_train"
        if receiver.silent():
            return None, "sender_silent"
        if self.hold:
            return None, self.hold
        decision = self.journey.decisions[self.index]
        return decision.allowed_kmh, decision.reason

    def view(self) -> View:
        allowed_kmh, reason = self.verdict()
        journey, refusal = self.journey, self._receiver.refusal
        if refusal:
            why = refusal.text
        elif journey and reason not in words.STATES:
            why = cause(self._image, journey.train, journey.decisions[self.index], self._english)
        else:
            why = words.state(reason, self._english)
        view = View(allowed_kmh, reason, why)
        view.image, view.journey, view.index = self._image, journey, self.index
        view.refusal = refusal
        view.offered, view.held, view.unchecked = self.offered, bool(self.hold), self.unchecked
        return view

    def step(self) -> None:
        """Go to the next section, from the last to the first. A faster one is only offered."""
        if self.journey is None:
            return
        decisions = self.journey.decisions
        target = ((self.index if self.offered is None else self.offered) + 1) % len(decisions)
        faster = rank(decisions[target].allowed_kmh) > rank(decisions[self.index].allowed_kmh)
        if faster and not self.hold:
            self.offered, self._offer_ms = target, OFFER_MS
        else:
            self.index, self.offered = target, None

    def confirm(self) -> None:
        if self.journey is None or self._receiver.silent():
            return
        if self.offered is not None:
            self.index, self.offered = self.offered, None
            what = "the step to"
        elif self.hold or self.unchecked:
            self.hold, self.unchecked, self._age_ms = None, False, 0
            what = f"train {self.journey.train_id} on"
        else:
            return
        self._journal.add("confirm", what + " " + words.leg_name(self.journey.legs[self.index]))
