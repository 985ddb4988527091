"""Which speed holds now: the train in force, the section it is on, and what awaits the driver."""

from brakecore.image.reader import Image
from brakecore.link.journey import Journey
from brakecore.link.receiver import Receiver
from brakecore.motion.clock import DAY_MS
from brakecore.rules.places import lowest_restriction_kmh
from brakecore.rules.speed import Decision, cause, rank
from brakeunit.cab import words
from brakeunit.cab.jobs import changes_to
from brakeunit.cab.texts import Texts
from brakeunit.cab.view import View
from brakeunit.store.journal import Journal

TYPE_CHECKING = False
if TYPE_CHECKING:
    from brakecore.motion.ride import Ride

OFFER_MS = 15_000
UNCHANGED_MS = 3_000
_TERMINUS_M = 500
_STANDING_MS = 30_000  # how long a train that was seen to stand is taken to be there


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
        self.journeys = 0  # counts those that have been in force
        self.ride: Ride | None = None  # with a receiver, on a route that has a track
        self.last_place: tuple[int, ...] = ()  # of the ride, while a change has its memory
        self.last_place_ms = 0
        self.stood_between: tuple[str, ...] = ()  # the section's stations, if it stood clear then
        self._is_lost = False  # no speed until the train is found, or the driver says where it is
        self.by_hand = False  # the driver has taken over from the receiver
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
        """Keep up with the receiver. True if a new train has come into force.

        A train that is sent starts on its first section, which one that is under way has left.
        """
        if self._receiver.silent():
            self.hold = self.hold or "sender_back"
        is_changed, self._is_changed = self._is_changed, False
        if self._receiver.whole is self.journey:
            if ride := self.guide():
                self.offered = self.offered if ride.index == self.index else None
                self.index, self._is_lost = ride.index, False
            return is_changed
        self.journey = journey = self._receiver.whole
        self.journeys, self.ride = (self.journeys + 1) % 1_000_000, None
        self.by_hand = False
        self.lose_place()
        if journey and self.last_place_ms < _STANDING_MS:
            self._is_lost = self._is_lost and journey.legs[0].origin not in self.stood_between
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
                self.hold, self._age_ms, self.last_place = None, 0, ()
                self.by_hand = self._is_lost = False
            self._note(journey, "from the cab")

    def guide(self) -> "Ride | None":
        """The ride, if it is that and not the driver who says where the train is."""
        ride = self.ride
        return ride if ride and ride.position != "none" and not self.by_hand else None

    def is_moving(self) -> bool:
        return bool(self.ride and self.ride.is_moving)

    def alert(self) -> str:
        ride = self.guide()
        return ride.alert if ride and not self.withheld() else "none"

    def lose_place(self) -> None:
        """The receiver cannot be followed any more, and that must not raise the speed."""
        if self.last_place and not self.by_hand:
            self._is_lost = True
        self.last_place = ()

    def switch_guide(self) -> None:
        """Taking over is only offered, as the section's speed may be higher."""
        if self.by_hand:
            self.by_hand = False
            self._journal.add("confirm", "the receiver is followed again")
        else:
            self.offered, self._offer_ms = self.index, OFFER_MS

    def say_unchanged(self) -> None:
        self._unchanged_ms = UNCHANGED_MS if self._receiver.whole is self.journey else 0

    def jobs(self) -> list[str]:
        """What the crew may do now."""
        switch = ["follow"] if self.by_hand else ["hand"] if self.guide() else []
        if self.is_moving():
            return switch
        return changes_to(self._image, None if self._receiver.silent() else self.journey) + switch

    def tick(self, elapsed_ms: int) -> None:
        self._age_ms = min(DAY_MS + 1, self._age_ms + elapsed_ms)
        if self.journey and self._age_ms > DAY_MS:
            self.hold = self.hold or "day_old"
        self._offer_ms = max(0, self._offer_ms - elapsed_ms)
        self.last_place_ms = min(DAY_MS, self.last_place_ms + elapsed_ms)
        self._unchanged_ms = max(0, self._unchanged_ms - elapsed_ms)
        if not self._offer_ms or self.withheld():
            self.offered = None

    def withheld(self) -> str | None:
        """Why there is no speed, whatever the tables say."""
        receiver = self._receiver
        if receiver.open:
            return "receiving"
        if receiver.refusal:
            return "refused"
        if self.journey is None:
            return "no_train"
        if receiver.silent():
            return "sender_silent"
        return self.hold or ("place_lost" if self._is_lost else None)

    def verdict(self) -> Decision:
        """Until the train is found, a fix can only lower the speed."""
        if reason := self.withheld() or (self.last_place and not self.by_hand and "changing"):
            return Decision(None, reason, None)
        assert self.journey
        decision = (self.journey.decisions if self.guide() else self.journey.by_hand)[self.index]
        here = self.ride.decision if self.ride and not self.by_hand else None
        return here if here and rank(here.allowed_kmh) < rank(decision.allowed_kmh) else decision

    def view(self) -> View:
        decision = self.verdict()
        journey, refusal = self.journey, self._receiver.refusal
        if refusal:
            why = refusal.text
        elif journey and decision.reason not in words.STATES:
            why = cause(self._image, journey.train, decision, self._english)
        else:
            why = words.state(decision.reason, self._english)
        view = View(decision.allowed_kmh, decision.reason, why)
        view.image, view.journey, view.index = self._image, journey, self.index
        view.decision, view.refusal = decision, refusal
        view.offered, view.unchecked = self.offered, self.unchecked
        view.held, view.is_moving = bool(self.hold) or self._is_lost, self.is_moving()
        view.unchanged, view.jobs = self._unchanged_ms > 0, self.jobs()
        view.ride, view.alert = self.guide(), self.alert()
        view.could_follow = bool(self.ride) or self.by_hand
        if journey and not view.ride:
            section = journey.legs[self.index].section
            view.restriction_kmh = lowest_restriction_kmh(self._image, section)
        return view

    def step(self) -> bool:
        """Go to the next section; a faster one is only offered. False if the return is next.

        While the receiver is followed, this section comes first, and each is offered by hand.
        """
        if self.journey is None:
            return True
        decisions, self._unchanged_ms, ride = self.journey.by_hand, 0, self.guide()
        is_first = self.offered is None
        target = (self.index if self.offered is None else self.offered) + 1
        may_return = not (self._receiver.silent() or self.is_moving())
        if ride:
            is_there = ride.position == "tracking" or ride.course.length_m - ride.at_m < _TERMINUS_M
            may_return = may_return and is_first and is_there
        if target == len(decisions) and may_return:
            return False
        target = self.index if ride and is_first else target % len(decisions)
        faster = rank(decisions[target].allowed_kmh) > rank(decisions[self.index].allowed_kmh)
        if ride or ((faster or target < self.index) and not (self.hold or self._is_lost)):
            self.offered, self._offer_ms = target, OFFER_MS
        else:
            self.index, self.offered = target, None
        return True

    def confirm(self) -> None:
        """Only what the display asks about: on the move, it does not show a new train's totals."""
        if self.journey is None or self._receiver.silent():
            return
        what = f"train {self.journey.train_id} on"
        if self.offered is not None:
            what = "by hand on" if self.guide() else "the step to"
            self.by_hand = self.by_hand or bool(self.guide())
            self.index, self.offered = self.offered, None
        elif self.hold or (self.unchecked and not (self._is_lost or self.is_moving())):
            self.hold, self.unchecked, self._age_ms = None, False, 0
        elif self._is_lost:
            what, self._is_lost, self.by_hand = "by hand on", False, self.ride is None
        else:
            return
        self._journal.add("confirm", what + " " + words.leg_name(self.journey.legs[self.index]))
