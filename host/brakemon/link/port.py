"""Opens a serial port, and turns whatever goes wrong with it into one clear message."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Protocol

import serial

from brakemon.errors import UserError

BAUD = 115_200
_READ_S = 0.05
_WRITE_S = 10

# pyserial lets termios.error through, which is no OSError.
PORT_ERRORS: tuple[type[Exception], ...] = (OSError,)
if sys.platform != "win32":
    import termios

    PORT_ERRORS += (termios.error,)


class NoContact(UserError):
    """A port that is absent, busy or silent."""


class Port(Protocol):
    @property
    def in_waiting(self) -> int: ...

    def read(self, size: int, /) -> bytes: ...

    def write(self, data: bytes, /) -> int | None: ...


def read_some(port: Port) -> bytes:
    """What has arrived, after a short wait for the first byte."""
    return port.read(max(1, port.in_waiting))


def unusable(name: str, error: BaseException) -> NoContact:
    if "exclusively lock" in str(error):
        return NoContact(f"{name} is in use by another program")
    number = error.args[0] if error.args else None
    cause = os.strerror(number) if isinstance(number, int) else error
    return NoContact(f"cannot use the port {name}: {cause}")


class _OpenPort:
    """Blames the port for its own errors only, not for others that arise while it is open."""

    def __init__(self, port: serial.Serial, name: str) -> None:
        self._port = port
        self._name = name

    @contextmanager
    def _blamed(self) -> Iterator[None]:
        try:
            yield
        except PORT_ERRORS as error:
            raise unusable(self._name, error) from error

    @property
    def in_waiting(self) -> int:
        with self._blamed():
            return self._port.in_waiting

    def read(self, size: int, /) -> bytes:
        with self._blamed():
            return self._port.read(size)

    def write(self, data: bytes, /) -> int | None:
        with self._blamed():
            return self._port.write(data)


@contextmanager
def open_port(name: str) -> Iterator[Port]:
    """The name is a device, or one of pyserial's URLs, as for mpremote."""
    write_s = None if name.lower().startswith("rfc2217://") else _WRITE_S  # it refuses a limit
    try:
        port = serial.serial_for_url(
            name, baudrate=BAUD, timeout=_READ_S, write_timeout=write_s, exclusive=True
        )
    except Exception as error:  # each kind of URL has its own errors for a bad name
        raise unusable(name, error) from error
    try:
        yield _OpenPort(port, name)
    finally:
        with suppress(*PORT_ERRORS):
            port.close()
