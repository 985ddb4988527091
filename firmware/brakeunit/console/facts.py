"""What a console command is handed: the view, and what the self-test tries."""

from brakeunit.cab.texts import Texts
from brakeunit.cab.view import View
from brakeunit.drivers.buzzer import Buzzer
from brakeunit.store.journal import Journal

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator

    from brakecore.link.journey import Journey
    from brakecore.rules.figures import Figures
    from brakeunit.drivers.interface import Hardware, Installed
    from brakeunit.navigation import Navigation


class Facts:
    def __init__(
        self,
        view: View,
        board: "Hardware",
        release: "Installed",
        journal: Journal,
        buzzer: Buzzer,
        english: Texts,
    ) -> None:
        self.view = view
        self.board = board
        self.release = release
        self.journal = journal
        self.buzzer = buzzer
        self.english = english
        self.picture = b""
        self.has_display = False
        self.navigation: Navigation | None = None  # with sound tables
        self.noise_bytes = 0
        self.counters: dict[str, int] = {}
        self.figures_of: Callable[[Journey], Iterator[Figures]] = lambda _: iter(())
