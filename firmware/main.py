"""Starts the installed release, and undoes a new one that does not start.

/release holds one line: state, firmware, tables, and the firmware and tables before them.
A release is "new" when it is switched to, "trying" from its first boot, and "kept" once it
has run. Every release is started by the same Release object, so its names must not change.
"""

import gc
import os
import sys
from binascii import hexlify
from hashlib import sha256

import machine

POINTER = "/release"
NONE = "-"


def digest(path: str) -> str:
    hasher = sha256()
    with open(path, "rb") as file:
        while block := file.read(512):
            hasher.update(block)
    return hexlify(hasher.digest()).decode()


class Release:
    def __init__(self) -> None:
        with open(POINTER) as file:
            self._state, self.firmware, self.tables, old_firmware, old_tables = file.read().split()
        self._previous = (old_firmware, old_tables)
        if self._state == "trying" and old_firmware != NONE:
            self.firmware, self.tables = self._previous
            self._previous = (NONE, NONE)
            self._record("undone")
        elif self._state == "new":
            self._record("trying")
        self.undone = self._state == "undone"
        self.on_trial = self._state == "trying" and self._previous[0] != NONE
        self.tables_path = "/tables/" + self.tables

    def _record(self, state: str) -> None:
        self._state = state
        try:
            with open(POINTER + ".new", "w") as file:
                file.write(" ".join((state, self.firmware, self.tables) + self._previous))
            os.rename(POINTER + ".new", POINTER)
        except OSError:
            print("brakemon: cannot record the state of the release")

    def keep(self) -> None:
        """The release has started. From now on a fault gives no speed, never older tables."""
        self.on_trial = False
        if self._state != "kept":
            self._record("kept")

    def firmware_intact(self) -> bool:
        """The folder is named after its manifest, which lists every file's hash."""
        folder = "/firmware/" + self.firmware + "/"
        try:
            if not digest(folder + "manifest").startswith(self.firmware):
                return False
            # A line at a time: selftest calls this with a train in the heap.
            with open(folder + "manifest") as manifest:
                entries = (line.split() for line in manifest)
                return all(digest(folder + name) == expected for expected, name in entries)
        except OSError:
            return False


def start() -> None:
    try:
        release = Release()
    except (OSError, ValueError):
        print("brakemon: no release is installed; run flash.py")
        return
    try:
        if not release.firmware_intact():
            raise RuntimeError("brakemon: the firmware is damaged; run flash.py")
        sys.path.insert(0, "/firmware/" + release.firmware)
        # Collecting often while modules load packs them, and leaves the free heap in one piece.
        gc.threshold(2048)
        from brakeunit.board import Board
        from brakeunit.supervisor import run

        gc.threshold(-1)
        run(Board(), release)
    except Exception as error:
        sys.print_exception(error)
        if release.on_trial:
            machine.reset()


if __name__ == "__main__":
    start()
