"""Flashes one board: looks at what it runs, installs, restarts it and confirms the result."""

import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from serial.tools.list_ports import comports

from brakemon.deploy import install
from brakemon.deploy.release import Release
from brakemon.deploy.remote import stopped_board
from brakemon.errors import UserError
from brakemon.link.console import Console, NoMonitor
from brakemon.link.port import NoContact, open_port

_RASPBERRY_PI_USB = 0x2E8A
_PROOF_OF_FILES = ("firmware hashes", "image checksum")


class NotStarted(Exception):
    """The release was installed but did not come up."""


def only_board() -> str:
    ports = sorted(each.device for each in comports() if each.vid == _RASPBERRY_PI_USB)
    if not ports:
        raise NoContact("no Pico is connected; plug one in, or name its port with --port")
    if len(ports) > 1:
        raise UserError(f"several boards are connected; choose with --port: {', '.join(ports)}")
    return ports[0]


def _ids(status: dict[str, Any]) -> tuple[str, str]:
    return status["firmware_id"], status["tables_id"]


def _running(status: dict[str, Any]) -> str:
    tables = " ".join(filter(None, (status["rulebook"], status["edition"], status["checksum"])))
    return (
        f"firmware {status['firmware']} ({status['firmware_id']}) with {tables or 'damaged tables'}"
    )


@dataclass(frozen=True)
class Flasher:
    port: str
    say: Callable[[str], None]
    progress: install.Progress = lambda done, total: None
    patience_s: float = 10

    def _look(self) -> tuple[dict[str, Any], bool]:
        """What the unit runs and whether its files are sound, asked without stopping it."""
        with open_port(self.port) as port:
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
        same = {"firmware": release.firmware_id, "tables": release.tables_id}
        changes = [name for name, wanted in same.items() if status[name + "_id"] != wanted]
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
        with stopped_board(self.port, self.patience_s) as remote:
            self.say("stopped for maintenance; uploading what differs")
            for line in install.install(remote, release, self.progress):
                self.say(line)
        self._confirm(wanted)

    def roll_back(self) -> None:
        with stopped_board(self.port, self.patience_s) as remote:
            wanted = install.roll_back(remote)
        self._confirm(wanted)

    def _await_console(self) -> dict[str, Any] | None:
        """Long enough for a release that hangs to be reset by the watchdog and undone."""
        deadline = time.monotonic() + 2 * self.patience_s
        while time.monotonic() < deadline:
            time.sleep(0.3)
            try:
                with open_port(self.port) as port:
                    status = Console(port, self.port, self.patience_s / 10).status()
            except NoContact:
                continue
            if status["rulebook"]:
                return status
        return None

    def _confirm(self, wanted: tuple[str, str]) -> None:
        status = self._await_console()
        if status is None:
            with stopped_board(self.port, self.patience_s) as remote:
                undone = install.undo(remote, wanted)
            status = self._await_console() if undone else None
        if status is None:
            raise NotStarted("the release did not start, and the unit has no other that does")
        if _ids(status) != wanted:
            raise NotStarted(
                "the release did not start and was undone; the unit runs " + _running(status)
            )
        self.say("now runs " + _running(status))
