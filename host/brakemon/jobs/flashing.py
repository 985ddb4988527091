"""Installs a release on boards, or takes one back."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from brakemon.deploy.bus import only_board
from brakemon.deploy.flash import Flasher, NotStarted
from brakemon.deploy.install import Progress
from brakemon.deploy.release import Release, make_release
from brakemon.emulator import notes
from brakemon.emulator.cpython_board import LIMITS
from brakemon.errors import UserError
from brakemon.jobs.build_report import refuse_if_no_speed
from brakemon.rulebook.proof.soundness import open_checked
from brakemon.rulebook.tables import Tables

Say = Callable[[str, str], None]  # a port, and what is happening there


class FlashRequest(NamedTuple):
    tables: Tables
    ports: Sequence[str] = ()  # with none, the one Pico that is connected
    dry_run: bool = False


class Outcome(NamedTuple):
    port: str
    failure: UserError | NotStarted | None


def check_sound(tables: Tables) -> None:
    refuse_if_no_speed(tables)
    open_checked(tables.data)


def release_for(tables: Tables) -> Release:
    """Raises ImageError rather than pack an image that is not sound."""
    check_sound(tables)
    return make_release(tables.data)


def _on_each(
    ports: Sequence[str], act: Callable[[Flasher], None], say: Say, progress: Progress
) -> Iterator[Outcome]:
    for note in notes.running():
        if not note.can_be_flashed and (note.usb_port in ports or note.consist_port in ports):
            raise UserError(f"{LIMITS}; start it again with the new rulebook")
    # Every board is identified before the first is reset, after which names may change hands.
    flashers = {
        port: Flasher(port, partial(say, port), progress) for port in ports or [only_board()]
    }
    for port, flasher in flashers.items():
        try:
            act(flasher)
        except (UserError, NotStarted) as error:
            yield Outcome(port, error)
        else:
            yield Outcome(port, None)


def flash(request: FlashRequest, say: Say, progress: Progress) -> Iterator[Outcome]:
    """Does one board for each outcome that is taken. A failure does not stop the others."""
    act = Flasher.plan if request.dry_run else Flasher.flash
    release = release_for(request.tables)
    return _on_each(request.ports, lambda flasher: act(flasher, release), say, progress)


def roll_back(ports: Sequence[str], say: Say, progress: Progress) -> Iterator[Outcome]:
    """Does one board for each outcome that is taken."""
    return _on_each(ports, Flasher.roll_back, say, progress)
