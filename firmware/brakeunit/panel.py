"""What the three buttons do, and which page the driver is looking at."""

from brakecore.errors import Refusal
from brakecore.findings import SEVERITIES, Finding, severity
from brakecore.image import Image
from brakecore.receiver import Receiver
from brakecore.train import ORDINARY
from brakeunit.cab import Cab
from brakeunit.entry import Entry

PAGE_MS = 20_000


class Panel:
    def __init__(self, image: Image, receiver: Receiver, cab: Cab) -> None:
        self._image = image
        self._receiver = receiver
        self._cab = cab
        self._index = 0
        self._page_ms = 0
        self.entry: Entry | None = None

    def findings(self) -> list[Finding]:
        """The gravest first."""
        journey = self._cab.journey
        found = journey.train.findings if journey and journey.train else []
        return [each for level in SEVERITIES for each in found if severity(each) == level]

    def page(self) -> tuple[str, int]:
        """The page's name, and for a finding its index."""
        return self._pages()[self._index] if self._index else ("speed", 0)

    def _pages(self) -> list[tuple[str, int]]:
        journey = self._cab.journey
        pages = [("speed", 0)]
        if journey:
            pages += [("totals", 0)] + [("finding", at) for at in range(len(self.findings()))]
        # The keys cannot renew a sender's ceilings or its heartbeat.
        if journey and journey.paper and journey.running == ORDINARY and not journey.heartbeat_s:
            pages.append(("new_section", 0))
        return pages + [("key_in", 0)]

    def show_speed(self) -> None:
        self._index = 0
        self.entry = None

    def tick(self, elapsed_ms: int) -> None:
        self._page_ms = max(0, self._page_ms - elapsed_ms)
        if not self._page_ms:
            self._index = 0

    def press(self, button: str) -> None:
        self._page_ms = PAGE_MS
        page = self.page()[0]
        journey = self._cab.journey
        if self.entry:
            self._key_in(self.entry, button)
        elif button == "INFO":
            self._cab.offered = None
            self._index = (self._index + 1) % len(self._pages())
        elif page == "speed" and button == "NEXT":
            self._cab.step()
        elif page == "speed":
            self._cab.confirm()
        else:
            self._index = 0
            if button == "OK" and page in ("key_in", "new_section"):
                paper = journey.paper if journey and page == "new_section" else None
                self.entry = Entry(self._image, paper)

    def _key_in(self, entry: Entry, button: str) -> None:
        if button == "NEXT":
            entry.change()
        elif button == "INFO":
            self.entry = entry if entry.go_back() else None
        elif entry.field() != "check":
            entry.go_on()
        else:
            self._image.pool.check()
            train_id = self._receiver.hand_out_id()
            try:
                self._receiver.adopt(train_id, entry.finish(train_id), None)
            except Refusal as refusal:
                entry.problem = refusal.text
