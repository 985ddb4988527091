"""Keeps each edition of a rulebook that has been opened, to compare with or go back to.

An edition is a numbered folder with its image, a note of what it is, and its uploaded files.
"""

import json
import os
import re
import shutil
from collections.abc import Sequence
from contextlib import suppress
from datetime import datetime
from pathlib import Path
from threading import RLock
from typing import NamedTuple

from brakecore.errors import Refusal
from brakemon.errors import UserError
from brakemon.files.disk import read_limited, write_whole
from brakemon.jobs import uploads
from brakemon.jobs.rulebooks import open_tables
from brakemon.language import say
from brakemon.paths import SHARED_TABLES
from brakemon.rulebook.tables import MAX_FILE_BYTES, Tables, image_tables
from brakemon.starter import SOURCE

_NOTE, _IMAGE, _FILES = "edition.json", "image.bin", "railway"


class Edition(NamedTuple):
    number: int
    name: str
    title: str
    edition: str
    checksum: str
    opened: str  # local time, to the minute
    upload: str | None  # the main one of its files; empty if they are a rulebook together
    source: str | None = None  # where one that was not uploaded came from
    turn: int = 0  # higher for each edition that is taken into use; 0 for one that never was


class Editions:
    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._lock = RLock()

    def listed(self) -> list[Edition]:
        """The newest first. One whose note is damaged is passed over, and its files stay."""
        found = []
        for path in self._folder.glob(f"*/{_NOTE}"):
            with suppress(OSError, ValueError, TypeError):
                found.append(Edition(int(path.parent.name), **json.loads(path.read_bytes())))
        return sorted(found, reverse=True)

    def numbered(self, number: int | None) -> Edition:
        for each in self.listed():
            if each.number == number:
                return each
        raise UserError(say("There is no such edition."))

    def tables(self, edition: Edition) -> Tables:
        """As they were then, whatever has since become of the source."""
        path = self._folder / str(edition.number) / _IMAGE
        return image_tables(str(path), read_limited(path, MAX_FILE_BYTES))

    def location(self, edition: Edition) -> str:
        """What open_rulebook takes. An image holds less than a source, so it is the last resort."""
        with suppress(UserError, Refusal):
            if edition.source and open_tables(edition.source).image.checksum == edition.checksum:
                return edition.source
        return self._kept_at(edition)

    def _kept_at(self, edition: Edition) -> str:
        home = self._folder / str(edition.number)
        return str(home / _IMAGE if edition.upload is None else home / _FILES / edition.upload)

    def before(self, tables: Tables) -> Edition | None:
        """The other edition that was last in use; of the same rulebook, if there is one."""
        image = tables.image
        used = [each for each in self.listed() if each.turn and each.checksum != image.checksum]
        return max(used, key=lambda each: (each.name == image.name, each.turn), default=None)

    def add(self, files: Sequence[uploads.Upload]) -> Edition:
        """Nothing is kept of files with errors."""
        with self._lock:
            home = self._new_home()
            try:
                path = uploads.store(files, home / _FILES)
                tables = uploads.open_stored(path).tables
                return self._keep(home, tables, "" if path.is_dir() else path.name)
            except (UserError, Refusal) as error:
                raise UserError(self.without_paths(str(error))) from error
            finally:
                if not (home / _NOTE).exists():
                    shutil.rmtree(home, ignore_errors=True)

    def note_use(self, location: str, tables: Tables) -> Edition:
        with self._lock:
            listed = self.listed()
            alike = [each for each in listed if each.checksum == tables.image.checksum]
            alike = [each for each in alike if location in (each.source, self._kept_at(each))]
            edition = alike[0] if alike else self._keep(self._new_home(), tables, None, location)
            last_turn = max((each.turn for each in listed), default=0)
            if edition.turn and edition.turn == last_turn:
                return edition
            return self._write(edition._replace(turn=last_turn + 1))

    def without_paths(self, text: str) -> str:
        """Files by the names that their author knows."""
        slash = re.escape(os.sep)
        home = f"{re.escape(str(self._folder))}{slash}[0-9]+{slash}(?:{_FILES}{slash})?"
        shipped = (re.escape(f"{each}{os.sep}") for each in (SHARED_TABLES, SOURCE))
        return re.sub("|".join([home, *shipped]), "", text)

    def _new_home(self) -> Path:
        taken = [int(path.name) for path in self._folder.glob("*") if path.name.isdecimal()]
        home = self._folder / str(max(taken, default=0) + 1)
        try:
            home.mkdir(parents=True)
        except OSError as error:
            raise UserError(f"{home}: cannot be made: {error.strerror}") from error
        return home

    def _keep(
        self, home: Path, tables: Tables, upload: str | None, source: str | None = None
    ) -> Edition:
        write_whole(home / _IMAGE, tables.data)
        image, now = tables.image, f"{datetime.now():%Y-%m-%d %H:%M}"
        names = image.name, image.title or image.name, image.edition, image.checksum
        return self._write(Edition(int(home.name), *names, now, upload, source))

    def _write(self, edition: Edition) -> Edition:
        fields = edition._asdict()
        write_whole(self._folder / str(fields.pop("number")) / _NOTE, json.dumps(fields).encode())
        return edition
