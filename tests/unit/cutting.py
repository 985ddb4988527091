"""A bench whose power can go before or after any write to its flash, and between any two passes."""

from contextlib import contextmanager

from brakeunit.drivers.buttons import SETTLE_MS
from tests.support import ROOT
from tests.unit.bench import Bench

STARTER = str(ROOT / "host" / "brakemon" / "starter" / "railway")


class PowerCut(BaseException):
    """Nothing in the firmware catches it."""


class CuttingBench(Bench):
    def __init__(self, folder, rulebook):
        self._moments_left = None
        self._between_passes = False
        super().__init__(folder, rulebook)
        storage = self.board.storage
        for name in ("append", "replace", "rename", "remove"):
            setattr(storage, name, self._with_cuts(getattr(storage, name)))

    def _with_cuts(self, operation):
        def cut_around(*arguments):
            self._moment()
            result = operation(*arguments)
            self._moment()
            return result

        return cut_around

    def _moment(self):
        if self._moments_left == 0:
            raise PowerCut
        if self._moments_left:
            self._moments_left -= 1

    def step(self):
        if self._between_passes:
            self._moment()
        super().step()
        assert self.supervisor.unit, self.written_journal()[-600:]  # PROGRAM FAULT

    @contextmanager
    def power_for(self, moments, between_passes=False):
        """Raises PowerCut when so many moments have gone by; with None, never."""
        self._moments_left, self._between_passes = moments, between_passes
        try:
            yield
        finally:
            self._moments_left, self._between_passes = None, False

    def reset(self):
        self.board.pressed.clear()
        self.board.wire.clear()
        super().reset()

    def tap(self, *buttons):
        """As press, in the fewest passes."""
        for button in buttons:
            for held in ({button}, set()):
                self.board.pressed = held
                self.step()
                self.board.pass_time(SETTLE_MS)
                self.step()

    def written_journal(self):
        files = (self.data / "journal.old", self.data / "journal")
        return "".join(file.read_text(encoding="utf-8") for file in files if file.exists())
