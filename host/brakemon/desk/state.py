"""What all pages share: the state folder, and the rulebook that is open."""

import os
import secrets
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from threading import Lock

from flask import current_app, g
from platformdirs import user_data_path

from brakecore.errors import Refusal
from brakemon.desk.units import Units
from brakemon.errors import UserError
from brakemon.files.disk import write_whole
from brakemon.jobs.practice import PracticeUnit
from brakemon.jobs.rulebooks import open_rulebook
from brakemon.paths import shipped_rulebooks
from brakemon.rulebook.tables import Tables
from brakemon.starter import SOURCE

STARTER = str(SOURCE)
_LAST_USED = "rulebook.txt"  # empty for the starter railway, which moves with the installation


@dataclass(frozen=True, eq=False)
class Railway:
    name: str  # as open_rulebook takes it
    tables: Tables  # its image is for one thread; a request uses tables()
    warnings: list[str]
    opening: str = field(default_factory=secrets.token_hex)  # a checksum omits the loads


def default_folder() -> Path:
    return Path(os.environ.get("BRAKEMON_DESK_STATE") or user_data_path("brakemon", False) / "desk")


class Desk:
    def __init__(
        self,
        folder: Path,
        rulebook: str | None = None,
        units: Sequence[str] = (),
        lan: bool = False,
    ) -> None:
        folder.mkdir(parents=True, exist_ok=True)
        self.folder = folder.resolve()
        self.practice = PracticeUnit(lambda: self.railway.tables.data)
        self.units = Units(units, self.practice.usb)
        self.lan = lan
        self.lost_rulebook: str | None = None  # why the one last used could not be opened
        self._opening = Lock()
        if rulebook:
            self.open(rulebook)
        else:
            self._open_last_used()

    def open(self, name: str) -> Railway:
        """Makes it the desk's rulebook, now and after a restart. If it fails, nothing changes."""
        if name not in shipped_rulebooks() and Path(name).exists():
            name = str(Path(name).resolve())
        railway = Railway(name, *open_rulebook(name))
        with self._opening:
            write_whole(self.folder / _LAST_USED, b"" if name == STARTER else os.fsencode(name))
            self.railway, self.lost_rulebook = railway, None
        return railway

    def _open_last_used(self) -> None:
        note = self.folder / _LAST_USED
        name = os.fsdecode(note.read_bytes()) if note.exists() else ""
        try:
            self.open(name or STARTER)
        except (UserError, Refusal) as error:
            self.railway = Railway(STARTER, *open_rulebook(STARTER))
            self.lost_rulebook = str(error)


def desk() -> Desk:
    found: Desk = current_app.extensions["desk"]
    return found


def railway() -> Railway:
    """The same throughout this request, even if another is opened meanwhile."""
    found: Railway = g.setdefault("railway", desk().railway)
    return found


def tables() -> Tables:
    """The tables of railway(), which no other thread reads."""
    if "tables" not in g:
        g.tables = railway().tables.reopened()
    found: Tables = g.tables
    return found
