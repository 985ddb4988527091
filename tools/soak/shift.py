"""What a unit is put through: trains, buttons, console commands and noise, in a seeded order."""

from random import Random
from typing import Protocol

from brakecore.errors import Refusal
from brakecore.image.reader import Image
from brakecore.link import frames
from brakecore.link.frame_store import FrameStore
from brakecore.link.transaction import compose, replay
from brakecore.vocabulary import MAX_SECTIONS
from brakemon.errors import UserError
from brakemon.link.console import Console
from brakemon.link.port import Port
from brakemon.link.reading import read_train
from brakemon.link.sender import Contents, Sender
from tools.bench import made_up_line
from tools.soak import inputs
from tools.soak.reading import Reading

PATIENCE_S = 900  # by the host's clock, which must not decide anything
_RIDE_S = 40
_WORKING_S = 0.5
_RELEASED_S = 0.2  # a button counts again only once it has been seen released
_MOST_READINGS = 100
_INTAKE_BYTES = 15_000  # at least so much comes free when a change has been worked out
_BUTTONS = ("NEXT", "INFO", "OK")
_TOO_LARGE = "is dropped: no memory for the change"
_FAULT_SIGNS = ("  fault    ", "damaged entry", "no memory")


class Unit(Protocol):
    @property
    def consist_port(self) -> Port: ...

    @property
    def gnss_port(self) -> Port: ...

    def wait(self, duration_s: float) -> None: ...

    def press(self, button: str) -> None: ...

    def measure(self) -> Reading: ...


def _expected_kmh(image: Image, contents: Contents) -> list[int | None] | None:
    try:
        decisions = replay(image, compose(1, contents), FrameStore()).decisions
    except Refusal:
        return None
    return [decision.allowed_kmh for decision in decisions]


def measure_with_every_part(unit: Unit, usb: Port) -> Reading:
    """A change's questions, the console and the readback, with no train. It is left as it was."""
    unit.press("INFO")
    unit.press("OK")
    Console(usb, "USB", PATIENCE_S).ask("version")
    Sender(unit.consist_port, "the UART", PATIENCE_S).read("image", 1, 0)
    reading = unit.measure()
    unit.press("INFO")
    return reading


def least_free_in_a_change(unit: Unit, image: Image) -> int:
    """While the longest train is worked out with a brake cut out. That is left unconfirmed."""
    sender = Sender(unit.consist_port, "the UART", PATIENCE_S)
    sender.send(inputs.longest(image), image.checksum)
    for button in ("INFO", "OK", "NEXT", "OK", "OK"):
        for _ in range(2):  # until the last press's work is done
            sender.hello(asking=True)
        unit.wait(_RELEASED_S)
        unit.press(button)
    free = [unit.measure().free_bytes]
    while free[-1] < min(free) + _INTAKE_BYTES:
        assert len(free) < _MOST_READINGS, free
        unit.wait(_WORKING_S)
        free.append(unit.measure().free_bytes)
    return min(free)


class Shift:
    """Takes a reading after each thing that it does. A wrong answer is an AssertionError."""

    def __init__(self, unit: Unit, usb: Port, image: Image, seed: int) -> None:
        self._unit = unit
        self._usb = usb
        self._image = image
        self._chance = Random(seed)
        self._console = Console(usb, "USB", PATIENCE_S)
        self._sender = Sender(unit.consist_port, "the UART", PATIENCE_S)
        self.readings = [unit.measure()]
        self.accepted = 0
        self.refused: set[str] = set()  # changes to the largest trains, for want of memory
        self._clock_s = 0
        # From the unit's own list, so that no command is left out. The last line is a remark.
        self._commands = [line.split("  ")[0] for line in self._console.ask("help")[:-1]]

    def run(self, rounds: int) -> None:
        """The last round has the largest train, and every command."""
        for left in reversed(range(rounds)):
            largest = left % 8 == 0
            commands = self._commands if not left else self._chance.sample(self._commands, 3)
            self._send(inputs.train(self._chance, self._image, largest))
            self._measure()
            if left % 4 == 1:
                self._ride()
            self._ask(commands)
            self._measure()
            if largest:
                self._change(watched=True)
                journal = self._console.ask("journal")
                self.refused.update(line for line in journal if line.endswith(_TOO_LARGE))
            pressing = [self._read_pages] if largest else [self._browse, *[self._change] * 2]
            self._chance.choice([self._disturb, *pressing])()
            self._measure()

    def _measure(self) -> None:
        self.readings.append(self._unit.measure())

    def _send(self, contents: Contents) -> None:
        try:
            shown = self._sender.send(contents, self._image.checksum)
        except UserError as refusal:
            assert _expected_kmh(self._image, contents) is None, refusal
        else:
            assert (shown.route_kmh, shown.attempts) == (_expected_kmh(self._image, contents), 1)
            self.accepted += 1
            self._read_back(compose(shown.train_id, contents))

    def _read_back(self, sent: list[bytes]) -> None:
        reader = Sender(self._usb, "USB", PATIENCE_S) if self.accepted % 4 == 0 else self._sender
        unit = reader.hello(asking=True)
        assert read_train(reader, unit).lines == sent
        piece = reader.read("image", 1, self.accepted)
        assert piece and piece[0], piece

    def _ask(self, commands: list[str]) -> None:
        for command in commands:
            lines = self._console.ask(command)
            assert lines, command
            assert not lines[0].startswith("error"), lines
            if command == "journal":
                faults = [line for line in lines if any(sign in line for sign in _FAULT_SIGNS)]
                assert self.refused.issuperset(faults), faults

    def _ride(self) -> None:
        """Some fixes, too fast and with damage. On the made-up line a train is sent for them."""
        chance, image = self._chance, self._image
        if image.name == made_up_line.NAME:
            self._send(made_up_line.train(image, chance.choice((0, 0, 199))))
            self._unit.press("OK")
        at_m, speed_kmh = chance.uniform(0, 2_000), chance.choice((0, 30, 60, -20))
        for _ in range(_RIDE_S if image.name == made_up_line.NAME else 2):
            self._clock_s, at_m = self._clock_s + 1, at_m + speed_kmh / 3.6
            fix_m = at_m + chance.choice((*[0] * 12, 200, 90_000))
            said = made_up_line.receiver_round(self._clock_s, fix_m, abs(speed_kmh))
            self._unit.gnss_port.write(said if chance.random() < 0.9 else inputs.noise(chance))
            self._unit.wait(1)
            self._measure()

    def _read_pages(self) -> None:
        for _ in range(8):
            self._unit.press("INFO")
        self._unit.wait(2.5)

    def _browse(self) -> None:
        for _ in range(8):
            self._unit.press(self._chance.choice(_BUTTONS))
        self._unit.wait(2.5)  # long names come in turns

    def _change(self, watched: bool = False) -> None:
        """Any change, with any answers; or the return, from the last section.

        One that is watched is also measured while its train is worked out.
        """
        chance, press = self._chance, self._unit.press
        if chance.random() < 0.3:
            for _ in range(MAX_SECTIONS + 2):
                if self._console.status()["reason"] == "changing":
                    break
                press("NEXT")
        else:
            for button in ["INFO", "OK", *["NEXT"] * chance.randrange(7), "OK"]:
                press(button)
        self._measure()
        for _ in range(30):
            if self._console.status()["reason"] not in ("changing", "keying_in"):
                break
            for _ in range(chance.choice((0, 0, 1, 1, 3))):
                press("NEXT")
            press("INFO" if chance.random() < 0.05 else "OK")
            if watched:
                self._unit.wait(_WORKING_S)
                self._measure()

    def _disturb(self) -> None:
        chance = self._chance
        separators = frames.seal(b"BEAT|0|0" + b"|" * 380)
        foreign = frames.encode(inputs.name(chance, 40), 1, 0, [(inputs.name(chance, 40), 1)])
        self._unit.consist_port.write(
            b"\r\n".join((inputs.noise(chance), separators, foreign, b""))
        )
        typed = "".join(chance.choices([chr(code) for code in range(37, 127)], k=40))
        assert self._console.ask(typed)[0].startswith("error")
        self._usb.write(inputs.name(chance, 40).encode())
        self._unit.wait(0.3)
