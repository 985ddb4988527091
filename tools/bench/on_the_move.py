"""The shipped firmware with a 5 Hz receiver on the emulated Pico, by the Pico's own clock."""

import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from brakecore.link import frames
from brakecore.link.transaction import compose
from brakemon.deploy.release import make_release
from brakemon.emulator import display
from brakemon.link.console import Console
from brakemon.link.port import open_port
from brakemon.link.sender import Sender
from brakemon.rulebook.tables import Tables
from tools.bench import made_up_line
from tools.bench.workspace import Result, Workspace
from tools.pico import UF2_VARIABLE, Pico, uf2_path
from tools.soak.flash import flash_with
from tools.soak.stepped import SteppedUnit, install

_PATIENCE_S = 1_800  # by the host's clock
_TIMED_SLEEP = Path(__file__).with_name("onboard") / "timed_sleep.py"
_ROUND_S = 0.2
_MEASURED_S = 2
_SPEED_KMH = 50  # the line's
_PROVEN_S = 5  # more of tracking, before the unit warns by the receiver's speed alone


class _Receiver:
    """It sets off well before the first limit, once it is told to."""

    def __init__(self, unit: Pico) -> None:
        self._unit = unit
        self._time_s = 36_000.0
        self.at_m = 300.0
        self.speed_kmh = _SPEED_KMH
        self.is_on = False
        self.has_fix = True
        self.sent_s: list[float] = []  # the last byte of each round before this one
        unit.every(_ROUND_S, self._round)

    def _round(self) -> None:
        port = self._unit.gnss_port
        self._time_s += _ROUND_S
        if self.is_on and port.is_in_tune():
            self.at_m += _SPEED_KMH / 3.6 * _ROUND_S
            self.sent_s.append(port.last_sent_ns / 1e9)
            at_m = self.at_m if self.has_fix else None
            port.write(made_up_line.receiver_round(self._time_s, at_m, self.speed_kmh))
            port.pump()


def _until(unit: Pico, text: str) -> None:
    end_s = unit.seconds + 8
    while text not in (shown := display.text(unit.oled.picture())):
        assert unit.seconds < end_s, f"no '{text}', but '{shown}'"
        unit.wait(0.01)


def _share(unit: Pico) -> float:
    start_s, busy_s = unit.seconds, unit.busy_s
    unit.wait(_MEASURED_S)
    return (unit.busy_s - busy_s) / (unit.seconds - start_s)


def _memory(unit: Pico) -> dict[str, int]:
    with open_port(unit.usb_port) as usb:
        lines = Console(usb, "USB", _PATIENCE_S).ask("memory")
    return {name: int(size) for name, size, *_ in map(str.split, lines)}


class _Cost(NamedTuple):
    share: float
    fix_ms: float
    free_bytes: int


def _unit_with_a_train(uf2: Path, tables: Tables) -> Pico:
    saved = [
        frames.encode("SAVED", 1, 1, [("whole", True)]),
        *compose(1, made_up_line.train(tables.image)),
    ]
    files = {"/data/train": b"\n".join([*saved, b""]), "/time.py": _TIMED_SLEEP.read_bytes()}
    return Pico(uf2, flash_with(make_release(tables.data), files))


def _track(unit: Pico, receiver: _Receiver) -> _Cost:
    """A fix's work is what the same output costs more than with void fixes."""
    unit.await_picture()
    while not unit.gnss_port.is_in_tune():
        assert unit.seconds < 15, "the unit never tries the receiver's baud rate"
        unit.wait(0.05)
    receiver.is_on, receiver.has_fix = True, False
    unit.press("OK")
    _until(unit, "Stepped by hand")
    without = _share(unit)
    receiver.has_fix = True
    _until(unit, "Tracking")
    share = _share(unit)
    return _Cost(share, (share - without) * _ROUND_S * 1000, _memory(unit)["heap"])


def _delay_s(unit: Pico, receiver: _Receiver) -> float:
    """From the last byte of the first fix that gives 4 km/h too much."""
    unit.wait(_PROVEN_S)
    rounds, receiver.speed_kmh = len(receiver.sent_s), _SPEED_KMH + 4
    _until(unit, "BRAKE NOW")
    drawn_s, buzzed_s, receiver.speed_kmh = unit.drawn_s, unit.buzzed_s, _SPEED_KMH
    unit.wait(2 * _ROUND_S)
    assert buzzed_s > receiver.sent_s[rounds + 1]
    return max(drawn_s, buzzed_s) - receiver.sent_s[rounds + 1]


def day(work: Workspace) -> Iterator[Result]:
    """A day would take the emulated Pico a month, so this runs on the soak's 64-bit unit."""
    tables, free_bytes, time_s = made_up_line.railway(50), [], 0
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        with SteppedUnit(folder, install(folder, flash_with(make_release(tables.data)))) as unit:
            for _ in range(24):
                unit.drowse(1)
                sender = Sender(unit.consist_port, "the UART", _PATIENCE_S)
                sender.send(made_up_line.train(tables.image, 199), tables.image.checksum)
                unit.press("OK")
                unit.drowse(4)
                for second in range(3_600):
                    time_s += 1
                    said = made_up_line.receiver_round(time_s, second * 12.5, 45)
                    unit.gnss_port.write(said[said.rindex(b"$") :])
                    unit.wait(1)
                assert "Now 45" in (shown := display.text(unit.picture())), shown
                free_bytes.append(unit.measure().free_bytes)
    yield (
        free_bytes[-1] >= free_bytes[0] - 512,
        f"{free_bytes[0]} B free after an hour of tracking, and {free_bytes[-1]} B after 24",
    )


def moving(work: Workspace) -> Iterator[Result]:
    uf2 = uf2_path()
    if uf2 is None:
        print(f"set {UF2_VARIABLE} to measure on the emulated Pico")
        return
    tables = made_up_line.railway(5)
    unit = _unit_with_a_train(uf2, tables)
    receiver = _Receiver(unit)
    with unit:
        short = _track(unit, receiver)
        yield short.share <= 0.3, f"a 5 Hz receiver and the display take {short.share:.0%}"
        delay_s = _delay_s(unit, receiver)
        yield delay_s <= 0.15, f"picture and buzzer {delay_s * 1000:.0f} ms after a fix"
        sender = Sender(unit.consist_port, "the UART", _PATIENCE_S)
        attempts = sender.send(
            made_up_line.train(tables.image, 199), tables.image.checksum
        ).attempts
        yield attempts == 1, f"200 vehicles sent meanwhile arrive in {attempts} attempt(s)"
        _until(unit, "Now ")
        sizes = _memory(unit)
        yield (
            sizes["heap"] >= 48_000 and sizes["block"] >= 16_000,
            f"tracking with them, {sizes['heap']} B free, {sizes['block']} B in one piece",
        )
    unit = _unit_with_a_train(uf2, made_up_line.railway(500))
    receiver = _Receiver(unit)
    with unit:
        long = _track(unit, receiver)
    yield (
        long.fix_ms <= 2 * short.fix_ms and abs(long.free_bytes - short.free_bytes) < 1_000,
        f"a fix takes {short.fix_ms:.1f} ms with {short.free_bytes} B free on 5 km, "
        f"and {long.fix_ms:.1f} ms with {long.free_bytes} B on 500 km",
    )
