"""Runs commands on a unit's USB console."""

import json
import time
from typing import TypedDict, cast

from brakecore.text import printable
from brakemon.link.port import NoContact, Port, read_some
from brakeunit.line_editor import MAX_COMMAND, PROMPT

_ERASE_LINE = b"\x15"
_PYTHON_PROMPT = b"\n>>> "
_MAX_ANSWER_BYTES = 200_000


class Status(TypedDict):
    """The fields of a unit's status that the host reads. The others are passed on as they are."""

    allowed_kmh: int | None
    reason: str
    firmware: str
    firmware_id: str
    tables_id: str
    rulebook: str | None  # these three are None when the tables are damaged
    edition: str | None
    checksum: str | None


class NoMonitor(NoContact):
    """A MicroPython board answers, but brakemon is not running on it."""


class Console:
    def __init__(self, port: Port, name: str, patience_s: float = 3) -> None:
        self._port = port
        self._name = name
        self._patience_s = patience_s

    def ask(self, command: str) -> list[str]:
        if (
            not (command.isascii() and command.isprintable())
            or "$" in command
            or len(command) > MAX_COMMAND
        ):
            return [f"error: there is no command '{command[:MAX_COMMAND]}'; try help"]
        echo = command.encode() + b"\r\n"
        self._port.write(_ERASE_LINE + command.encode() + b"\r")
        received = b""
        deadline = time.monotonic() + self._patience_s
        while time.monotonic() < deadline and len(received) < _MAX_ANSWER_BYTES:
            data = read_some(self._port)
            received += data
            _, echoed, rest = received.partition(echo)
            # Up to the first prompt: a command that was given up on may be answered twice.
            answer, prompted, _ = (b"\r\n" + rest).partition(b"\r\n" + PROMPT)
            if prompted:
                lines = answer.decode(errors="replace").split("\r\n")[1:]
                return [printable(line) for line in lines]
            if received.endswith(_PYTHON_PROMPT):
                raise NoMonitor(f"brakemon is not running on the board at {self._name}; flash it")
            if data and echoed:
                deadline = time.monotonic() + self._patience_s
        raise NoContact(f"no console answers on {self._name}; is it the unit's USB port?")

    def status(self) -> Status:
        """With tonnes and metres, where the unit has tenths."""
        try:
            status = dict(sorted(json.loads("".join(self.ask("status json"))).items()))
            train = status["train"] or {}
        except (ValueError, AttributeError, KeyError) as error:
            raise NoContact(f"the answer from {self._name} was garbled") from error
        for name in [name for name in train if name.endswith(("_dt", "_dm"))]:
            value = train.pop(name)
            train[name[:-2] + name[-1]] = None if value is None else value / 10
        return cast(Status, status)
