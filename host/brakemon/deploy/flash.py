"""Flashes one board: looks at what it runs, installs, restarts it and confirms the result."""

import time
from collections.abc import Callable

from brakemon.deploy import install
from brakemon.deploy.bus import UsbBoard
from brakemon.deploy.release import Release
from brakemon.deploy.remote import POLL_S, stopped_board
from brakemon.link.console import Console, NoMonitor, Status
from brakemon.link.port import NoContact, open_port

_PROOF_OF_FILES = ("firmware hashes", "image checksum")


class NotStarted(Exception):
    """The release was installed but did not come up."""


def _ids(status: Status) -> tuple[str, str]:
    return status["firmware_id"], status["tables_id"]


def _running(status: Status) -> str:
    tables = " ".join(filter(None, (status["rulebook"], status["edition"], status["checksum"])))
    return (
        f"firmware {status['firmware']} ({status['firmware_id']}) with {tables or 'damaged tables'}"
    )


class Flasher:
    def __init__(
        self,
        port: str,
        say: Callable[[str], None],
        progress: install.Progress = lambda done, total: None,
        patience_s: float = 10,
    ) -> None:
        self.port = port
        self.say = say
        self.progress = progress
        self.patience_s = patience_s
        self._board = UsbBoard(port)

    def _find_port(self) -> str:
        port = self._board.port()
        if port != self.port:
            self.say(f"the board is now on {port}")
            self.port = port
        return port

    def _look(self) -> tuple[Status, bool]:
        """What the unit runs and whether its files are sound, asked without stopping it."""
        with open_port(self._find_port()) as port:
            console = Console(port, self.port, self.patience_s / 4)
            status = console.status()
            results = [line for line in console.ask("selftest") if line.startswith(_PROOF_OF_FILES)]
        return status, len(results) == len(_PROOF_OF_FILES) and all(
            line.endswith(" ok") for line in results
        )

    def plan(self, release: Release) -> None:
        try:
            status, sound = self._look()
        except NoMonitor:
            self.say(f"brakemon is not running; would upload up to {len(release.files)} files")
            return
        self.say("runs " + _running(status))
        same = {
            "firmware": status["firmware_id"] == release.firmware_id,
            "tables": status["tables_id"] == release.tables_id,
        }
        changes = [name for name, is_same in same.items() if not is_same]
        changes += [] if sound else ["damaged files"]
        self.say(f"would replace {' and '.join(changes)}" if changes else "up to date")

    def flash(self, release: Release) -> None:
        wanted = (release.firmware_id, release.tables_id)
        try:
            status, sound = self._look()
            if sound and _ids(status) == wanted:
                self.say("up to date: it already runs " + _running(status))
                return
        except NoContact:
            pass  # a blank board has no console, and the next step tells if there is no board
        with stopped_board(self._find_port, self.patience_s) as remote:
            self.say("stopped for maintenance; uploading what differs")
            for line in install.install(remote, release, self.progress):
                self.say(line)
        self._confirm(wanted)

    def roll_back(self) -> None:
        with stopped_board(self._find_port, self.patience_s) as remote:
            wanted = install.roll_back(remote)
        self._confirm(wanted)

    def _await_console(self) -> Status:
        """Long enough for a release that hangs to be reset by the watchdog and undone."""
        deadline = time.monotonic() + 2 * self.patience_s
        while True:
            try:
                with open_port(self._find_port()) as port:
                    return Console(port, self.port, self.patience_s / 10).status()
            except NoContact as error:
                if isinstance(error, NoMonitor) or time.monotonic() > deadline:
                    raise
            time.sleep(POLL_S)

    def _restart_silent_board(self, wanted: tuple[str, str]) -> Status:
        """Silence may be the link's fault, so the host undoes nothing.

        Only the board knows whether the release passed its trial; if not, a reset undoes it.
        """
        try:
            with stopped_board(self._find_port, self.patience_s) as remote:
                pointer = install.read_pointer(remote)
        except NoContact as error:
            raise NoContact(
                f"the release is installed, but whether it runs is unknown: {error}"
            ) from error
        try:
            return self._await_console()
        except NoContact as error:
            failed = pointer.current != wanted or pointer.state == "trying"
            if failed or isinstance(error, NoMonitor):
                raise NotStarted(
                    f"the release did not start, and no other answers: {error}"
                ) from error
            fate = "has started and is kept" if pointer.state == "kept" else "is installed"
            raise NoContact(f"the release {fate}, but cannot be asked: {error}") from error

    def _confirm(self, wanted: tuple[str, str]) -> None:
        try:
            status = self._await_console()
        except NoContact:
            status = self._restart_silent_board(wanted)
        if _ids(status) != wanted:
            raise NotStarted(
                "the release did not start and was undone; the unit runs " + _running(status)
            )
        if not status["rulebook"]:
            raise NotStarted("the release gives no speed; the unit runs " + _running(status))
        self.say("now runs " + _running(status))
