"""How fixes left the track and came back, and so how long they must agree to be believed.

An error that comes with a leap goes with one. Fixes that wander onto the track from beside it may
only be crossing it, as far from the train as before.
"""

MAX_OFF_DM = 300
NOWHERE_DM = 1_000  # how far off a fix counts that has no place on the track
_CLOSE_DM = 200
LEAP_OFF_DM, _LEAP_ON_DM, _LEAP_ALONG_DM = 600, 300, 500
_FINDING_MS, _DRIFTED_MS, _LEAPT_MS = 2_000, 20_000, 120_000


class Straying:
    def __init__(self) -> None:
        self._off_dm = self._at_dm = 0  # of the last fix
        self._step_dm: int | None = None  # along the track, from the one before
        self.proof_ms = _FINDING_MS
        self.has_ended_a_drift = False

    def settle(self) -> None:
        self.proof_ms, self.has_ended_a_drift = _FINDING_MS, False

    def _has_leapt_to(self, off_dm: int, at_dm: int) -> bool:
        nearer_dm, before_dm, step_dm = self._off_dm - off_dm, self._step_dm, at_dm - self._at_dm
        self._step_dm = step_dm if self._off_dm < NOWHERE_DM else None
        self._off_dm, self._at_dm = off_dm, at_dm
        has_leapt_along = before_dm is not None and abs(step_dm - before_dm) >= _LEAP_ALONG_DM
        return has_leapt_along or nearer_dm >= _LEAP_ON_DM

    def leave(self, off_dm: int, at_dm: int, has_leapt: bool) -> None:
        self._has_leapt_to(off_dm, at_dm)
        if self.proof_ms == _FINDING_MS:
            self._step_dm = None
            self.proof_ms = _LEAPT_MS if has_leapt else _DRIFTED_MS

    def come_back(self, off_dm: int, at_dm: int) -> bool:
        """Whether the fix may count towards the proof."""
        if self.proof_ms == _FINDING_MS:
            return True
        if self._has_leapt_to(off_dm, at_dm):
            self.proof_ms, self.has_ended_a_drift = _FINDING_MS, self.proof_ms == _DRIFTED_MS
            return True
        return off_dm <= _CLOSE_DM
