"""What the office remembers between requests."""

from collections.abc import Callable, Hashable
from threading import Lock
from typing import Any

from flask import current_app
from flask.blueprints import BlueprintSetupState

from brakemon.desk.office.task import Result, Task
from brakemon.desk.office.visits import Visits
from brakemon.desk.state import Desk
from brakemon.jobs.editions import Editions

_KEPT_REPORTS = 16


class Office:
    def __init__(self, desk: Desk) -> None:
        self.editions = Editions(desk.folder / "editions")
        self.visits = Visits(desk.units)
        self._desk = desk
        self._reports: dict[Hashable, Task[Any]] = {}
        self._lock = Lock()
        if not desk.lost_rulebook:
            self.editions.note_use(desk.railway.name, desk.railway.tables.reopened())

    def use(self, location: str) -> None:
        with self._lock:
            railway = self._desk.open(location)
            self.editions.note_use(railway.name, railway.tables.reopened())

    def report(self, key: Hashable, work: Callable[[], Result]) -> Task[Result]:
        """Begun when it is first asked for. The key must tell all that the result depends on."""
        with self._lock:
            task = self._reports.pop(key, None) or Task(work)
            self._reports[key] = task
            if len(self._reports) > _KEPT_REPORTS:
                del self._reports[next(iter(self._reports))]
            return task


def set_up(registration: BlueprintSetupState) -> None:
    extensions = registration.app.extensions
    extensions["office"] = Office(extensions["desk"])


def office() -> Office:
    found: Office = current_app.extensions["office"]
    return found
