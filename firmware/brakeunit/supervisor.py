"""Keeps the unit running: feeds the watchdog, and restarts the monitor after an exception."""

import brakecore.train  # noqa: F401 (first, so that no chain of imports nears the Pico's 8 kB of stack)
from brakecore.spool import Spool
from brakeunit.journal import Journal
from brakeunit.saved import SavedTrain
from brakeunit.unit import Unit

TYPE_CHECKING = False
if TYPE_CHECKING:
    from brakeunit.board import Board
    from main import Release

IDLE_MS = 5
FAULT_MS = 1_500


class Supervisor:
    def __init__(self, board: "Board", release: "Release") -> None:
        self._spool = Spool()
        self._board = board
        self._release = release
        self._journal = Journal(board.storage)
        self._failed_starts = 0
        self.unit: Unit | None = None
        if release.undone:
            self._journal.add("fault", "a new release did not start and was undone")

    def step(self) -> None:
        self._board.feed_watchdog()
        try:
            if self.unit is None:
                self._start()
            elif not self.unit.step():
                self._board.sleep_ms(IDLE_MS)
        except Exception as error:
            self._recover(error)

    def _start(self) -> None:
        self._failed_starts += 1
        self._board.hold_display_in_reset(True)
        self.unit = Unit(self._board, self._release, self._journal)
        self.unit.start(self._spool)
        self.unit.step()
        if self.unit.tables_fault and self._release.on_trial:
            raise RuntimeError(self.unit.tables_fault)
        self._failed_starts = 0
        self._release.keep()

    def _recover(self, error: Exception) -> None:
        """If this raises too, the display stays dark and the watchdog resets the board."""
        board = self._board
        board.hold_display_in_reset(True)
        text = f"{type(error).__name__}: {error}"
        if self.unit:
            self.unit.display.lose(retry_ms=0)
            self.unit.stop("PROGRAM FAULT", "restarting")
        self.unit = None
        self._journal.add("fault", text)
        self._journal.flush()
        if self._release.on_trial:
            raise error
        if self._failed_starts > 1:  # the saved train may be what stops it from starting
            SavedTrain(board.storage).set_aside()
        board.set_buzzer(True)
        board.sleep_ms(FAULT_MS)
        board.set_buzzer(False)

    def stop_for_maintenance(self) -> None:
        self._board.feed_watchdog()
        if self.unit:
            self.unit.stop("MAINTENANCE", "stopped from USB; the unit restarts by itself")
        self.unit = None
        self._journal.add("stop", "maintenance")
        self._journal.flush()


def run(board: "Board", release: "Release") -> None:
    """Returns on Ctrl-C from USB, which is how flash.py takes over."""
    supervisor = Supervisor(board, release)
    try:
        while True:
            supervisor.step()
    except KeyboardInterrupt:
        try:
            supervisor.stop_for_maintenance()
        except KeyboardInterrupt:  # a second one, before the picture may have changed
            board.hold_display_in_reset(True)
