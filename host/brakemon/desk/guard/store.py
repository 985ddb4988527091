"""Each browser's draft, in a file of the state folder: one for each railway that it has used."""

import hashlib
import re
import secrets
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path
from threading import Lock

import msgspec
from flask import g, request
from werkzeug.wrappers import Response

from brakemon.desk.state import desk, railway
from brakemon.files.disk import write_whole
from brakemon.jobs.drafts.model import Draft

_COOKIE = "desk"
_COOKIE_S = 365 * 24 * 3600
_UNDO_STEPS = 10
# Browsers share these, so that there is no lock to make or to forget.
_LOCKS = [Lock() for _ in range(32)]


@dataclass(frozen=True)
class Delivery:
    """The last attempt to send a train, and the unit's answer."""

    train: str  # its fingerprint
    unit: str
    label: str
    time: str
    allowed_kmh: int | None = None
    section: str = ""
    reason: str = ""
    error: str = ""


@dataclass(frozen=True)
class Kept:
    draft: Draft
    earlier: tuple[Draft, ...] = ()  # the latest last
    opened: str = ""  # the vehicle whose figures are shown
    # The columns written on the last vehicle, so that a field does not go while it is typed in.
    written: dict[str, list[str]] = field(default_factory=dict)
    delivery: Delivery | None = None
    was_damaged: bool = False
    ran_round: str = ""  # the fingerprint of the train as turning back left it

    def changed(self, draft: Draft) -> "Kept":
        """Waiting files are no step to come back to."""
        if draft == self.draft:
            return self
        earlier = self.earlier if self.draft.dropped else (*self.earlier, self.draft)
        return replace(self, draft=draft, earlier=earlier[-_UNDO_STEPS:], was_damaged=False)

    def with_written(self, key: str, columns: Iterable[str]) -> "Kept":
        return replace(self, written={key: sorted({*self.written.get(key, ()), *columns})})

    def undone(self) -> "Kept":
        if not self.earlier:
            return self
        return replace(self, draft=self.earlier[-1], earlier=self.earlier[:-1])


def _digest(*parts: object) -> str:
    return hashlib.sha256(msgspec.json.encode(parts)).hexdigest()[:20]


def fingerprint(draft: Draft) -> str:
    """Of the train and its tables. It outlasts a restart."""
    return _digest(draft, railway().tables.image.checksum)


def revision(draft: Draft) -> str:
    """Of all that a page's speed rests on."""
    return _digest(draft, railway().opening)


def _browser() -> str:
    given = request.cookies.get(_COOKIE, "")
    known: str = g.setdefault(
        "browser", given if re.fullmatch("[0-9a-f]{32}", given) else secrets.token_hex(16)
    )
    return known


def remember_browser(response: Response) -> Response:
    if "browser" in g:
        response.set_cookie(_COOKIE, g.browser, _COOKIE_S, httponly=True, samesite="Lax")
    return response


def _path() -> Path:
    return desk().folder / "trains" / f"{_digest(_browser(), railway().tables.image.name)}.json"


@contextmanager
def held() -> Iterator[Kept]:
    """No other request of this browser reads or writes until the block ends."""
    path = _path()
    with _LOCKS[hash(path) % len(_LOCKS)]:
        try:
            kept = msgspec.json.decode(path.read_bytes(), type=Kept)
        except FileNotFoundError:
            kept = Kept(Draft())
        except (msgspec.DecodeError, UnicodeError):
            path.replace(path.with_suffix(".damaged"))
            kept = Kept(Draft(), was_damaged=True)
            keep(kept)
        yield kept


def load() -> Kept:
    with held() as kept:
        return kept


def keep(kept: Kept) -> None:
    """Only within held()."""
    path = _path()
    path.parent.mkdir(exist_ok=True)
    write_whole(path, msgspec.json.encode(kept))
