"""The units that can be picked. A request gives a name from this list, and never a path."""

import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from typing import Literal, NamedTuple

from brakemon.deploy.bus import board_marks, connected, is_pico
from brakemon.emulator import notes
from brakemon.errors import UserError
from brakemon.language import say
from brakemon.link.port import NoContact, Port, open_port

PRACTICE = "practice"

Opener = Callable[[], AbstractContextManager[Port]]


class Unit(NamedTuple):
    name: str  # what a form sends, and for all but the practice unit, its port
    label: str
    kind: Literal["practice", "pico", "emulated", "port"]


class Busy(UserError):
    """Somebody else at this desk is using the unit."""


class Units:
    def __init__(self, ports: Sequence[str] = (), practice: Opener | None = None) -> None:
        """The ports are those named at the start. The opener gives the practice unit's USB."""
        self.practice = practice
        self._named = list(ports)
        self._in_use: set[str] = set()
        self._lock = threading.Lock()

    def listed(self) -> list[Unit]:
        units = [Unit(name, name, "port") for name in self._named]
        for each in sorted(connected(), key=lambda each: (not is_pico(each), each.device)):
            described = each.description not in ("n/a", each.name)
            label = f"{each.device} ({each.description})" if described else each.device
            units.append(Unit(each.device, label, "pico" if is_pico(each) else "port"))
        for note in notes.running():
            label = say("Emulated unit {}", note.consist_port)
            units.append(Unit(note.usb_port, label, "emulated"))
        if self.practice:
            units.append(Unit(PRACTICE, say("Practice unit"), "practice"))
        return list({unit.name: unit for unit in units}.values())

    def take(self, name: str) -> tuple[Unit, Callable[[], None]]:
        """The unit, and the function that gives it back, which another thread may call."""
        unit = next((each for each in self.listed() if each.name == name), None)
        if unit is None:
            raise NoContact(say("That unit is no longer connected. Pick one from the list."))
        marks = board_marks(name)
        with self._lock:
            if marks & self._in_use:
                raise Busy(say("{} is busy. Try again when it has finished.", unit.label))
            self._in_use |= marks
        return unit, lambda: self._give_back(marks)

    def _give_back(self, marks: set[str]) -> None:
        with self._lock:
            self._in_use -= marks

    def port_of(self, unit: Unit) -> AbstractContextManager[Port]:
        """For a unit that has been taken."""
        if unit.kind == "practice" and self.practice:
            return self.practice()
        return open_port(unit.name)

    @contextmanager
    def open(self, name: str) -> Iterator[Port]:
        unit, give_back = self.take(name)
        try:
            with self.port_of(unit) as port:
                yield port
        finally:
            give_back()
