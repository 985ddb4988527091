"""A train on its route, as a whole transaction leaves it."""

from brakecore.link.frame_store import FrameStore
from brakecore.rules.places import KmLimit
from brakecore.rules.speed import Decision
from brakecore.rules.train import ORDINARY, Train

TYPE_CHECKING = False
if TYPE_CHECKING:
    from brakecore.rules.legs import Route


class Journey:
    def __init__(
        self,
        train_id: int,
        train: Train,
        legs: "Route",
        decisions: list[Decision],
        frames: FrameStore,
    ) -> None:
        self.train_id = train_id
        self.train = train
        self.legs = legs
        self.decisions = decisions  # one for each leg
        self.km_limits: list[KmLimit] = []  # on sections that have a track
        self.by_hand = decisions  # where those hold for the whole section
        self.frame_store = frames  # what brought it, but for the END
        self.end_line = b""
        self.running = ORDINARY
        self.heartbeat_s: int | None = None
        self.sent_at = ""
        self.paper: tuple[str, dict[str, int]] | None = None  # a sheet's mode and totals
