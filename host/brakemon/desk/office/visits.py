"""What is being done to units, and what came of it."""

from collections.abc import Callable
from itertools import count
from threading import Lock

from brakemon.desk.office.task import Task
from brakemon.desk.units import Units
from brakemon.errors import UserError
from brakemon.jobs import console, flashing, trips
from brakemon.language import say
from brakemon.link.console import Console
from brakemon.link.sender import Sender
from brakemon.rulebook.tables import Tables
from brakemon.trips.records import Recorded

ASKING = ("selftest", "journal", "status")  # the console's commands
READING = ("trips",)
FLASHING = ("flash", "plan", "rollback")

_KEPT = 8


class Visit:
    """One job on one unit, which is nobody else's until it ends."""

    def __init__(self, units: Units, name: str, action: str, tables: Tables) -> None:
        self.action = action
        self.lines: list[str] = []
        self.recorded: Recorded | None = None
        self.progress: tuple[int, int] | None = None  # bytes done, and in all
        self.unit, give_back = units.take(name)
        if action in FLASHING and self.unit.kind == "practice":
            give_back()
            raise UserError(say("The practice unit always has the rulebook in use."))
        self.task = Task(lambda: self._run(units, tables, give_back))

    def _run(self, units: Units, tables: Tables, give_back: Callable[[], None]) -> bool:
        """Whether all was well."""
        try:
            return self._flash(tables) if self.action in FLASHING else self._ask(units)
        finally:
            give_back()

    def _ask(self, units: Units) -> bool:
        with units.port_of(self.unit) as port:
            if self.action in READING:
                request = trips.TripsRequest(self._advance)
                self.recorded = trips.trips(Sender(port, self.unit.label), request)
                return True
            self.lines, failed = console.ask(Console(port, self.unit.label), self.action)
        return not failed

    def _flash(self, tables: Tables) -> bool:
        ports = [self.unit.name]
        if self.action == "rollback":
            (outcome,) = flashing.roll_back(ports, self._say, self._advance)
        else:
            request = flashing.FlashRequest(tables, ports, dry_run=self.action == "plan")
            (outcome,) = flashing.flash(request, self._say, self._advance)
        if outcome.failure:
            raise UserError(str(outcome.failure))
        return True

    def _say(self, port: str, text: str) -> None:
        self.lines.append(text)

    def _advance(self, done: int, total: int) -> None:
        self.progress = done, total


class Visits:
    def __init__(self, units: Units) -> None:
        self._units = units
        self._visits: dict[int, Visit] = {}
        self._numbers = count(1)
        self._lock = Lock()

    def begin(self, name: str, action: str, tables: Tables) -> None:
        visit = Visit(self._units, name, action, tables)
        with self._lock:
            ended = [key for key, each in self._visits.items() if not each.task.is_running(0)]
            for key in ended[:-_KEPT]:
                del self._visits[key]
            self._visits[next(self._numbers)] = visit

    def newest_first(self) -> dict[int, Visit]:
        with self._lock:
            return dict(reversed(self._visits.items()))
