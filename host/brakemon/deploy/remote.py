"""The board's raw REPL, through mpremote. Its API is unstable, so only this module uses it."""

import ast
import io
import struct
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, redirect_stdout, suppress
from pathlib import Path
from typing import Any

from mpremote.transport import TransportError
from mpremote.transport_serial import SerialTransport

from brakemon.errors import UserError
from brakemon.link.port import PORT_ERRORS, NoContact, open_port, unusable

AGENT = Path(__file__).parent / "onboard" / "agent.py"
_LINK_ERRORS = (TransportError, struct.error, *PORT_ERRORS)
_FLASH_FULL = ("ENOSPC", "OSError: 28")
# A stopped unit has five seconds, which a slow link would spend on sending the agent.
_EXTEND_WATCHDOG = "import machine; machine.WDT(timeout=8000)"
_RESET = "import machine, time; time.sleep_ms(20); machine.reset()"
_LEAVING_S = 1
POLL_S = 0.05


class Remote:
    def __init__(self, transport: SerialTransport, patience_s: float) -> None:
        self._transport = transport
        self._patience_s = patience_s

    def execute(self, code: str) -> str:
        try:
            with redirect_stdout(io.StringIO()):  # mpremote prints what it did not expect
                output, errors = self._transport.exec_raw(code, timeout=self._patience_s)
        except _LINK_ERRORS as error:
            raise NoContact(f"contact with the board was lost: {error}") from error
        if errors:
            last_line = errors.decode(errors="replace").strip().splitlines()[-1]
            full = any(sign in last_line for sign in _FLASH_FULL)
            raise UserError(
                "the board's flash is full" if full else f"the board reports {last_line}"
            )
        return str(output.decode(errors="replace"))

    def call(self, function: str, *arguments: object) -> Any:
        """Call a function of the agent."""
        output = self.execute(f"print(repr({function}({', '.join(map(repr, arguments))})))")
        try:
            return ast.literal_eval(output.strip())
        except (ValueError, SyntaxError) as error:
            raise NoContact("the board's answer was garbled") from error


class _NotOpened(NoContact):
    """The port is absent, forbidden or in use."""


def _open(port: str, patience_s: float) -> SerialTransport:
    try:
        with redirect_stdout(io.StringIO()):
            transport = SerialTransport(port, timeout=patience_s)
    except Exception as error:  # each kind of URL has its own errors for a bad name
        try:
            with open_port(port):  # mpremote hides the cause
                raise unusable(port, error) from error
        except NoContact as cause:
            raise _NotOpened(cause) from error
    transport.is_pty = True  # then it waits in read(), instead of looking every 10 ms
    return transport


def _close(transport: SerialTransport) -> None:
    """On a board that has left the bus, mpremote fails before it closes the port.

    A port that stays held makes the board return under another name.
    """
    with suppress(*_LINK_ERRORS):
        transport.close()
    with suppress(*_LINK_ERRORS):
        transport.serial.close()


def _stop(port: str, patience_s: float) -> SerialTransport:
    transport = _open(port, patience_s)
    try:
        with redirect_stdout(io.StringIO()):
            # Without a soft reset, so that the pins keep the maintenance picture lit.
            transport.enter_raw_repl(soft_reset=False, timeout_overall=patience_s)
            transport.exec_raw(_EXTEND_WATCHDOG, timeout=patience_s)
    except BaseException as error:
        _close(transport)
        if isinstance(error, _LINK_ERRORS):
            raise NoContact(f"no MicroPython board answers on {port}") from error
        raise
    return transport


def _stop_when_able(find_port: Callable[[], str], patience_s: float) -> SerialTransport:
    """A board that is booting takes no Ctrl-C, and one that is resetting has no port."""
    deadline = time.monotonic() + patience_s / 2
    is_first_try = True
    while True:
        try:
            return _stop(find_port(), patience_s / 4)
        except NoContact as error:
            if time.monotonic() > deadline or (is_first_try and isinstance(error, _NotOpened)):
                raise
        is_first_try = False
        time.sleep(POLL_S)


def _reset(transport: SerialTransport) -> None:
    """Waits until the port fails, so that whoever opens it next meets the restarted board."""
    with suppress(*_LINK_ERRORS), redirect_stdout(io.StringIO()):
        transport.exec_raw_no_follow(_RESET)
        transport.serial.timeout = POLL_S
        deadline = time.monotonic() + _LEAVING_S  # behind a bridge, the port never fails
        while time.monotonic() < deadline:
            transport.serial.read(64)


@contextmanager
def stopped_board(port: str | Callable[[], str], patience_s: float) -> Iterator[Remote]:
    """Stops whatever runs on the board, and resets the board afterwards.

    The port is a name, or a function that gives the board's present one.
    """
    transport = _stop_when_able(port if callable(port) else lambda: port, patience_s)
    try:
        try:
            remote = Remote(transport, patience_s)
            remote.execute(AGENT.read_text(encoding="utf-8"))
            remote.call("take_watchdog")
            yield remote
        finally:
            _reset(transport)
    finally:
        _close(transport)
