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
UNCHANGED_MS = 3_000


class Cab:
    def __init__(
        self,
        image: Image,
        receiver: Receiver,
        journal: Journal,
        english: Texts,
        restored_index: int,
        half_changed: bool,
    ) -> None:
        self._image = image
        self._receiver = receiver
        self._journal = journal
        self._english = english
        self.journey: Journey | None = receiver.whole
        self.index = restored_index
        self.offered: int | None = None  # a faster section that waits for confirmation
        self.hold: str | None = None  # why OK is needed
        self.unchecked = False  # a new train whose totals the driver has not acknowledged
        self._age_ms = 0
        self._offer_ms = 0
        self._unchanged_ms = 0
        self._is_changed = False
        if self.journey:
            self.hold = "half_changed" if half_changed else "restarted"
            self._note(self.journey, "from before the restart")

    def _note(self, journey: Journey, remark: str) -> None:
        figures = words.summary(journey.train) + " " + words.brakes(journey.train)
        self._journal.add("train", f"{journey.train_id}: {figures} {remark}")

    def follow(self) -> bool:
        """Keep up with the receiver. True if a new train has come into force."""
        if self._receiver.silent():
            self.hold = self.hold or "sender_back"
        is_changed, self._is_changed = self._is_changed, False
        if self._receiver.whole is self.journey:
            return is_changed
        self.journey = journey = self._receiver.whole
        self.index, self.offered, self.hold, self._age_ms = 0, None, None, 0
        self.unchecked, self._unchanged_ms = journey is not None, 0
        if journey:
            self._note(journey, journey.sent_at)
        return journey is not None

    def take_change(self, index: int, starts_a_journey: bool) -> None:
        """The driver has confirmed its totals. Only a new journey also confirms the section."""
        if journey := self._receiver.whole:
            self.journey, self.index, self.unchecked, self._is_changed = journey, index, False, True
            self._unchanged_ms = 0
            if starts_a_journey:
                self.hold, self._age_ms = None, 0
            self._note(journey, "from the cab")

    def say_unchanged(self) -> None:
        self._unchanged_ms = UNCHANGED_MS if self._receiver.whole is self.journey else 0

    def jobs(self) -> list[str]:
        """The changes that the crew may make now. A sender with a heartbeat owns its train."""
        journey, image = self.journey, self._image
        stored = ["stored"] if image.railway.trains_ref else []
        if journey is None or self._receiver.silent():
            return stored + ["sheet"]
        if journey.heartbeat_s:
            return ["limit"] if journey.paper else ["limit", "brake"]
        if journey.paper:
            return stored + ["correct", "limit", "route", "sheet"]
        attach = ["attach"] if image.class_count else []
        return stored + ["limit", "brake", "detach"] + attach + ["route", "sheet"]

    def tick(self, elapsed_ms: int) -> None:
        self._age_ms = min(DAY_MS + 1, self._age_ms + elapsed_ms)
        if self.journey and self._age_ms > DAY_MS:
            self.hold = self.hold or "day_old"
        self._offer_ms = max(0, self._offer_ms - elapsed_ms)
        self._unchanged_ms = max(0, self._unchanged_ms - elapsed_ms)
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
        view.unchanged, view.jobs = self._unchanged_ms > 0, self.jobs()
        return view

    def step(self) -> bool:
        """Go to the next section; a faster one is only offered. False if there is none."""
        if self.journey is None:
            return True
        decisions, self._unchanged_ms = self.journey.decisions, 0
        target = (self.index if self.offered is None else self.offered) + 1
        if target == len(decisions) and not self._receiver.silent():
            return False
        target %= len(decisions)
        faster = rank(decisions[target].allowed_kmh) > rank(decisions[self.index].allowed_kmh)
        if faster and not self.hold:
            self.offered, self._offer_ms = target, OFFER_MS
        else:
            self.index, self.offered = target, None
        return True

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
