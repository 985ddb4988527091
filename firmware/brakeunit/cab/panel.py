"""What the three buttons do, and which page the driver is looking at."""

from brakeunit.cab.cab import Cab

PAGE_MS = 20_000


class Panel:
    def __init__(self, cab: Cab) -> None:
        self._cab = cab
        self._index = 0
        self._job = 0  # where the menu's pointer is
        self._page_ms = 0

    def page(self) -> tuple[str, int]:
        """The page's name, with a finding's index or the place of the menu's pointer."""
        return self._pages()[self._index] if self._index else ("speed", 0)

    def _pages(self) -> list[tuple[str, int]]:
        journey = self._cab.journey
        pages = [("speed", 0)]
        if journey:
            pages += [("totals", 0)] + [
                ("finding", at) for at in range(len(journey.train.findings))
            ]
        return pages + [("menu", self._job % len(self._cab.jobs()))]

    def show_speed(self) -> None:
        self._index = self._job = 0

    def tick(self, elapsed_ms: int) -> None:
        self._page_ms = max(0, self._page_ms - elapsed_ms)
        if not self._page_ms:
            self.show_speed()

    def press(self, button: str) -> str | None:
        """Returns the change that the driver has asked for, if any."""
        self._page_ms = PAGE_MS
        cab, (page, at) = self._cab, self.page()
        if button == "INFO":
            cab.offered, self._job = None, 0
            self._index = (self._index + 1) % len(self._pages())
        elif page == "speed" and button == "NEXT":
            return None if cab.step() else "turn_back"
        elif page == "speed":
            cab.confirm()
        elif page == "menu" and button == "NEXT":
            self._job = at + 1
        elif page == "menu":
            job = cab.jobs()[at]
            self.show_speed()
            if job not in ("hand", "follow"):
                return job
            cab.switch_guide()
        else:
            self._index = len(self._pages()) - 1 if (page, button) == ("totals", "OK") else 0
        return None
