"""The board's raw REPL, through mpremote. Its API is unstable, so only this module uses it."""

import ast
import io
import struct
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout, suppress
from pathlib import Path
from typing import Any

from mpremote.transport import TransportError
from mpremote.transport_serial import SerialTransport

from brakemon.errors import UserError
from brakemon.link.port import NoContact

AGENT = Path(__file__).parent / "onboard" / "agent.py"
_LINK_ERRORS = (TransportError, OSError, struct.error)
_FLASH_FULL = ("ENOSPC", "OSError: 28")


class Remote:
    def __init__(self, transport: Any, patience_s: float) -> None:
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


@contextmanager
def stopped_board(port: str, patience_s: float) -> Iterator[Remote]:
    """Stops whatever runs on the board, and resets the board afterwards."""
    try:
        with redirect_stdout(io.StringIO()):
            transport = SerialTransport(port, timeout=patience_s / 2)
    except _LINK_ERRORS as error:
        raise NoContact(f"cannot use the port {port}") from error
    try:
        try:
            with redirect_stdout(io.StringIO()):
                # Without a soft reset, so that the pins keep the maintenance picture lit.
                transport.enter_raw_repl(soft_reset=False, timeout_overall=patience_s / 2)
        except _LINK_ERRORS as error:
            raise NoContact(f"no MicroPython board answers on {port}") from error
        try:
            remote = Remote(transport, patience_s)
            remote.execute(AGENT.read_text(encoding="utf-8"))
            remote.call("take_watchdog")
            yield remote
        finally:
            with suppress(*_LINK_ERRORS), redirect_stdout(io.StringIO()):
                transport.exec_raw_no_follow(
                    "import machine, time; time.sleep_ms(100); machine.reset()"
                )
    finally:
        with suppress(OSError):  # a real board has left the bus by now
            transport.close()
