"""The emulated board's ports. The one for USB leaves the bus on a reset, as a Pico's does."""

import os
import re
import secrets
import tempfile
from pathlib import Path

from serial.tools.list_ports_common import ListPortInfo

_NAME = re.compile(r"emulated-pico-(?P<serial_number>[0-9a-f]{16})-\d+")


def emulated_ports(beside: str) -> list[ListPortInfo]:
    """What pyserial would list if it knew the emulator, given any name that its port has had."""
    if not _NAME.fullmatch(Path(beside).name):
        return []
    ports = []
    for path in Path(beside).parent.glob("*"):
        if named := _NAME.fullmatch(path.name):
            ports.append(ListPortInfo(str(path), skip_link_detection=True))
            ports[-1].serial_number = named["serial_number"]
    return ports


class Pty:
    """The far end stays open here too, so that clients can come and go."""

    def __init__(self) -> None:
        import tty

        self.near, self._far = os.openpty()
        tty.setraw(self._far)
        os.set_blocking(self.near, False)
        self.name = os.ttyname(self._far)

    def close(self) -> None:
        """From now on, a client that has it open gets errors."""
        os.close(self.near)
        os.close(self._far)


class UsbPort:
    """A link to a pseudo-terminal, like those in /dev/serial/by-id."""

    def __init__(self, renames: bool) -> None:
        self.renames = renames
        self.pty: Pty | None = None
        self._folder = Path(tempfile.mkdtemp(prefix="brakemon-"))
        self._serial_number = secrets.token_hex(8)
        self._number = 0

    @property
    def path(self) -> Path:
        return self._folder / f"emulated-pico-{self._serial_number}-{self._number}"

    def arrive(self) -> None:
        """If it is there already, it is replaced in one step, so that the name never fails."""
        before, self.pty = self.pty, Pty()
        link = self._folder / "next"
        link.symlink_to(self.pty.name)
        link.replace(self.path)
        if before:
            before.close()

    def leave(self) -> None:
        if self.pty:
            self.path.unlink(missing_ok=True)
            self._number += self.renames
            self.pty.close()
            self.pty = None

    def close(self) -> None:
        self.leave()
        self._folder.rmdir()
