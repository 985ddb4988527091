"""Drives the train that a rig has in force.

ride = RigRide(rig, "late")
ride.run_to(700)
ride.drive.has_signal = False
ride.run(30)
"""

from collections.abc import Callable

from brakemon.emulator.driving.drive import Drive
from brakemon.emulator.driving.drivers import Sight
from brakemon.emulator.rig import Rig
from brakemon.errors import UserError

_PASS_MS = 100  # the shortest sound of the buzzer
_LONGEST_S = 7_200
_NOTHING = Sight(None, False)


class RigRide:
    """Whatever else makes the rig's time pass, such as a press, the train moves on with it."""

    def __init__(
        self, rig: Rig, driver: str = "careful", at_m: float = 0, speed_kmh: float = 0
    ) -> None:
        view = rig.view()
        if not (view and view.image and view.journey):
            raise UserError("the unit has no train to drive")
        self._rig = rig
        self._seen_ms = rig.board.now_ms
        self._sight = _NOTHING
        self._looked_ms = -_PASS_MS
        self.drive = Drive(view.image, view.journey, driver)
        self.train = self.drive.train
        self.train.at_m, self.train.speed_m_s = at_m, speed_kmh / 3.6
        self.log = bytearray()  # all that the receiver has sent in run and its like

    def keep_up(self) -> bytes:
        """Brings the train up to the rig's clock, and gives the rig what the receiver has sent."""
        board = self._rig.board
        if board.now_ms - self._looked_ms >= _PASS_MS:
            view, self._looked_ms = self._rig.view(), board.now_ms
            self._sight = Sight(view.allowed_kmh, view.alert == "warning") if view else _NOTHING
        sent = self.drive.advance(board.now_ms - self._seen_ms, self._sight)
        self._seen_ms = board.now_ms
        # A receiver with no baud rate of its own is heard at once, and loses nothing on the way.
        (board.gnss_wire if board.receiver_baud else board.gnss_in).extend(sent)
        return sent

    def run(self, seconds: float) -> None:
        board = self._rig.board
        end_ms = board.now_ms + seconds * 1000
        while board.now_ms < end_ms:
            board.pass_time(_PASS_MS - board.now_ms % _PASS_MS)
            self.log += self.keep_up()
            self._rig.step()

    def run_until(self, has_happened: Callable[[], object]) -> None:
        for _ in range(_LONGEST_S * 1000 // _PASS_MS):
            if has_happened():
                return
            self.run(0.001)
        raise TimeoutError(f"it has not happened in {_LONGEST_S} s, by metre {self.train.at_m:.0f}")

    def run_to(self, route_m: float) -> None:
        """Until the front has got so far along the route, or the train has arrived."""
        self.run_until(lambda: self.train.at_m >= route_m or self.train.has_arrived)
