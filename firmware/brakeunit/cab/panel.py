"""What the three buttons do, and which page the driver is looking at."""

from brakecore.rules.train import ORDINARY
from brakeunit.cab.cab import Cab

PAGE_MS = 20_000


class Panel:
    def __init__(self, cab: Cab) -> None:
        self._cab = cab
        self._index = 0
        self._page_ms = 0

    def page(self) -> tuple[str, int]:
        """The page's name, and for a finding its index."""
        return self._pages()[self._index] if self._index else ("speed", 0)

    def _pages(self) -> list[tuple[str, int]]:
        journey = self._cab.journey
        pages = [("speed", 0)]
        if journey:
            pages += [("totals", 0)] + [
                ("finding", at) for at in range(len(journey.train.findings))
            ]
        # The keys cannot renew a sender's ceilings or its heartbeat.
        if journey and journey.paper and journey.running == ORDINARY and not journey.heartbeat_s:
            pages.append(("new_section", 0))
        return pages + [("key_in", 0)]

    def show_speed(self) -> None:
        self._index = 0

    def tick(self, elapsed_ms: int) -> None:
        self._page_ms = max(0, self._page_ms - elapsed_ms)
        if not self._page_ms:
            self._index = 0

    def press(self, button: str) -> str | None:
        """Returns the name of a page whose offer the driver has taken."""
        self._page_ms = PAGE_MS
        page = self.page()[0]
        if button == "INFO":
            self._cab.offered = None
            self._index = (self._index + 1) % len(self._pages())
        elif page == "speed" and button == "NEXT":
            self._cab.step()
        elif page == "speed":
            self._cab.confirm()
        else:
            self._index = 0
            if button == "OK" and page in ("key_in", "new_section"):
                return page
        return None
