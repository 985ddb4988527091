"""The unit's state as plain values: all that screens, replies and the console get to see."""

from brakecore.errors import Refusal
from brakecore.image.reader import Image
from brakecore.link.journey import Journey
from brakecore.rules.speed import Decision

TYPE_CHECKING = False
if TYPE_CHECKING:
    from brakecore.motion.ride import Ride


class View:
    def __init__(self, allowed_kmh: int | None, reason: str, why: str) -> None:
        self.allowed_kmh = allowed_kmh
        self.reason = reason  # a code
        self.why = why  # in English
        self.decision = Decision(allowed_kmh, reason, None)
        self.refusal: Refusal | None = None
        self.image: Image | None = None  # None while the tables are unusable
        self.journey: Journey | None = None
        self.index = 0  # of the section that the train is on
        self.offered: int | None = None  # a faster section that waits for OK
        self.held = False  # no speed until the driver confirms the train
        self.unchecked = False  # a new train whose totals the driver has not acknowledged
        self.unchanged = False  # the driver has just left a change half-way
        self.jobs: list[str] = []  # the changes that the crew may make
        self.ride: Ride | None = None  # while the unit follows the train
        self.could_follow = False  # it has a receiver and a track
        self.is_moving = False  # as far as it knows
        self.alert = "none"
        self.restriction_kmh: int | None = None  # the section's lowest fixed one, by hand

    def withhold(self, reason: str, why: str) -> None:
        self.allowed_kmh, self.reason, self.why = None, reason, why

    def ahead(self) -> list[Decision]:
        return self.journey.by_hand[self.index + 1 :] if self.journey else []
