"""Keeps the unit running: feeds the watchdog, and restarts the monitor after an exception."""

from brakecore.link.frame_store import FrameStore
from brakeunit.drivers import heap
from brakeunit.parts import LENDERS, PARTS, Parts
from brakeunit.store.journal import Journal
from brakeunit.store.saved import SavedTrain
from brakeunit.unit import Unit

TYPE_CHECKING = False
if TYPE_CHECKING:
    from brakeunit.drivers.interface import Hardware, Installed

FAULT_MS = 1_500
# Enough to write a journal entry and a train: an open file alone takes 1.2 kB in one piece.
RESERVE_BYTES = 4_096


class Supervisor:
    def __init__(self, board: "Hardware", release: "Installed", parts: Parts) -> None:
        self._parts = parts
        self._frames = FrameStore()
        self._board = board
        self._release = release
        self._journal = Journal(board.storage)
        self._reserve: list[None] = []
        self._failed_starts = 0
        self._has_run = False
        self.unit: Unit | None = None
        if release.undone:
            self._journal.add("fault", "a new release did not start and was undone")

    def step(self) -> None:
        self._board.feed_watchdog()
        try:
            if self.unit is None:
                self._start()
            elif not self.unit.step():
                self.unit.rest()
        except Exception as error:
            self._recover(error)

    def _start(self) -> None:
        self._failed_starts += 1
        self._board.hold_display_in_reset(True)
        self._reserve = heap.claim(RESERVE_BYTES)
        self.unit = Unit(self._board, self._release, self._journal, self._parts)
        self.unit.start(self._frames)
        self.unit.step()
        if self.unit.tables_fault and self._release.on_trial:
            raise RuntimeError(self.unit.tables_fault)
        if not self._has_run:
            self._try_parts(self.unit)
        self._failed_starts = 0
        self._has_run = True
        self._release.keep()

    def _try_parts(self, unit: Unit) -> None:
        """After the first picture. It interns their names now, and is a part of the trial."""
        for name in PARTS:
            self._board.feed_watchdog()
            unit.buttons.listen()
            self._parts.load(name)
            if name not in LENDERS.values():  # which would only be loaded again
                self._parts.drop(name)
        self._parts.drop("figures")

    def _recover(self, error: Exception) -> None:
        """If this raises too, no speed is shown and the watchdog resets the board."""
        board = self._board
        # The heap may be full, so nothing is allocated until the reserve has been given back.
        board.hold_display_in_reset(True)
        board.set_buzzer(True)
        board.feed_watchdog()  # in a full heap the pass was slow: each allocation collects
        self._reserve.clear()
        unit, self.unit = self.unit, None
        try:
            self._journal.add("fault", f"{type(error).__name__}: {error}")
            self._journal.flush()
        finally:
            if unit:
                self._close(unit)
        if unit:
            unit.display.lose(retry_ms=0)
            unit.show_notice("PROGRAM FAULT", "restarting")
        # Only a reset clears a heap that has no room for a unit that it held before.
        heap_is_spent = isinstance(error, MemoryError) and self._has_run and self._failed_starts
        if self._release.on_trial or heap_is_spent:
            raise error
        if self._failed_starts > 1:  # the saved train may be what stops it from starting
            SavedTrain(board.storage).set_aside()
        board.sleep_ms(FAULT_MS)
        board.set_buzzer(False)

    def _close(self, unit: Unit) -> None:
        try:
            unit.close()
        except Exception:  # flash may still hold the train before, which must not come back
            SavedTrain(self._board.storage).set_aside()
        self._journal.flush()

    def stop_for_maintenance(self) -> None:
        self._board.feed_watchdog()
        self._board.set_buzzer(False)
        self._reserve.clear()
        unit, self.unit = self.unit, None
        if unit:
            unit.show_notice("MAINTENANCE", "stopped from USB; the unit restarts by itself")
            self._close(unit)
        self._journal.add("stop", "maintenance")
        self._journal.flush()


def run(board: "Hardware", release: "Installed") -> None:
    """Returns on Ctrl-C from USB, which is how flash.py takes over."""
    supervisor = Supervisor(board, release, Parts("/firmware/" + release.firmware + "/"))
    heap.keep_packed()
    try:
        while True:
            supervisor.step()
    except KeyboardInterrupt:
        try:
            supervisor.stop_for_maintenance()
        except KeyboardInterrupt:  # a second one, before the picture may have changed
            board.hold_display_in_reset(True)
