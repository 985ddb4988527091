"""The rig by the real clock, in a thread: the practice unit, and the emulator on CPython."""

import threading
import time
from collections import deque
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple, Self

from brakemon.emulator.driving.live import LiveRide
from brakemon.emulator.fingers import Fingers
from brakemon.emulator.oled import Oled
from brakemon.emulator.rig import Rig
from brakemon.emulator.rig_board import take
from brakemon.errors import UserError

POWER_CUT_MS = 800
_TURN_S = 0.01
_READ_S = 0.05
_CATCH_UP_MS = 1_000
_HURRIED_PASS_MS = 100
_BUZZER_EDGES = 16


class Face(NamedTuple):
    """What is seen and heard. The times are in milliseconds of time.monotonic()."""

    picture: bytes
    powered: bool
    now_ms: int
    buzzer: list[tuple[int, bool]]  # when it last went on and off: a beep can fall between looks


def _clock_ms() -> int:
    return int(time.monotonic() * 1000)


class LivePort:
    """A serial port to a running rig, for any thread."""

    def __init__(self, unit: "LiveRig", outgoing: bytearray, incoming: bytearray) -> None:
        self._unit = unit
        self._outgoing = outgoing
        self._incoming = incoming

    def _check(self) -> None:
        if not self._unit.running:
            raise UserError("the unit has been switched off")

    @property
    def in_waiting(self) -> int:
        return len(self._incoming)

    def read(self, size: int, /) -> bytes:
        with self._unit.turn:
            self._unit.turn.wait_for(lambda: self._incoming, _READ_S)
            self._check()
            return take(self._incoming, size)

    def write(self, data: bytes, /) -> int:
        with self._unit.turn:
            self._check()
            self._outgoing += data
        return len(data)

    def reset_input_buffer(self) -> None:
        with self._unit.turn:
            self._incoming.clear()


class LiveRig:
    """Runs while it is entered as a context manager. Whoever touches `rig` holds `turn`."""

    def __init__(self, folder: Path, image: bytes) -> None:
        self.rig = Rig(folder, image)
        self.turn = threading.Condition()
        self.running = False
        # What is at the far end of its wires. Each is called every turn, in the rig's thread.
        self.companions: list[Callable[[], None]] = []
        self._board = board = self.rig.board
        self.consist_line = LivePort(self, board.wire, board.uart_out)
        self.usb = LivePort(self, board.usb_in, board.usb_out)
        self.ride = LiveRide(self.rig)
        self._fingers = Fingers(board)
        self._buzzer = deque([(0, False)], _BUZZER_EDGES)
        self._power_back_ms: int | None = None
        self._started_ms = _clock_ms() - board.now_ms
        self._thread = threading.Thread(target=self._run, name="rig", daemon=True)

    def __enter__(self) -> Self:
        self.running = True
        self._thread.start()
        return self

    def __exit__(self, *exception: object) -> None:
        self.running = False
        self._thread.join()
        self.rig.close()

    def face(self) -> Face:
        with self.turn:
            powered = self.running and self._power_back_ms is None
            return Face(self._board.oled.picture(), powered, _clock_ms(), list(self._buzzer))

    def press(self, button: str, held: bool = False) -> None:
        """A held button comes up by itself unless hold() keeps it down: see fingers.py."""
        with self.turn:
            if self._power_back_ms is None:
                self._fingers.press(button, held)

    def hold(self, button: str, held: bool) -> None:
        with self.turn:
            self._fingers.hold(button, held)

    def plug_display(self, plugged: bool) -> None:
        with self.turn:
            self._board.display_plugged = plugged
            self._board.oled = Oled()

    def cut_power(self) -> None:
        """It comes back after POWER_CUT_MS, and the unit has only what is in its flash."""
        with self.turn:
            self._power_back_ms = self._board.now_ms + POWER_CUT_MS
            self._go_dark()

    def end_ride(self) -> None:
        """With a restart, since the unit would rightly go on looking for its train."""
        with self.turn:
            self.ride = LiveRide(self.rig)
            self.cut_power()

    def _go_dark(self) -> None:
        self._board.hold_display_in_reset(True)
        self._board.set_buzzer(False)
        self._listen()

    def _listen(self) -> None:
        if self._board.buzzing != self._buzzer[-1][1]:
            self._buzzer.append((self._started_ms + self._board.now_ms, self._board.buzzing))

    def _run(self) -> None:
        try:
            while self.running:
                with self.turn:
                    for companion in self.companions:
                        companion()
                    self._catch_up(_clock_ms())
                    self.turn.notify_all()
                time.sleep(_TURN_S)
        finally:  # an OLED would keep its last speed
            with self.turn:
                self.running = False
                self._go_dark()

    def _catch_up(self, clock_ms: int) -> None:
        board = self._board
        now_ms = clock_ms - self._started_ms
        if now_ms - board.now_ms > _CATCH_UP_MS:  # the computer has slept
            board.pass_time(now_ms - board.now_ms - _CATCH_UP_MS)
        while (before_ms := board.now_ms) < (now_ms := clock_ms - self._started_ms):
            if self._power_back_ms is None:
                self._pass()
                self._fingers.after_pass(board.now_ms - before_ms)
                self._hurry(board.now_ms - before_ms)
            elif before_ms < self._power_back_ms:
                board.pass_time(now_ms - before_ms)
            else:
                self._power_back_ms = None
                board.usb_in.clear()
                self._fingers.start_again()
                self.rig.reset()
            self._listen()

    def _hurry(self, pass_ms: int) -> None:
        """Passes get longer too, or a fast ride would take the whole computer."""
        pace = self.ride.pace()
        if pace > 1:
            self._board.pass_time(max(0, _HURRIED_PASS_MS - pass_ms))
            self._started_ms -= max(pass_ms, _HURRIED_PASS_MS) * (pace - 1) // pace

    def _pass(self) -> None:
        try:
            self.ride.keep_up()
            self.rig.step()
        except (Exception, SystemExit):  # on a Pico the watchdog ends whatever gets this far
            self.cut_power()
