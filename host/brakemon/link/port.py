"""Opens a serial port, and turns whatever goes wrong with it into one clear message."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Protocol

import serial

from brakemon.errors import UserError

BAUD = 115_200
_READ_S = 0.05
_WRITE_S = 10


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


@contextmanager
def open_port(name: str) -> Iterator[Port]:
    try:
        with serial.Serial(
            name, BAUD, timeout=_READ_S, write_timeout=_WRITE_S, exclusive=True
        ) as port:
            yield port
    except BrokenPipeError:
        raise  # of our own output, not of the port
    except OSError as error:
        if "exclusively lock" in str(error):
            raise NoContact(f"{name} is in use by another program") from error
        cause = os.strerror(error.errno) if error.errno else error
        raise NoContact(f"cannot use the port {name}: {cause}") from error
