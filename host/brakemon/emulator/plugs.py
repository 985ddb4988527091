"""Where other programs reach a rig's wires: a pseudo-terminal, or a socket where there is none."""

import os
import socket
from contextlib import suppress

from brakemon.emulator.interpreter import read_ready, write_some
from brakemon.emulator.usb import Pty

_BACKLOG_BYTES = 4096


class PtyPlug:
    def __init__(self) -> None:
        self._pty = Pty()
        self.name = self._pty.name

    def exchange(self, to_board: bytearray, to_host: bytearray) -> None:
        if len(to_board) < _BACKLOG_BYTES:
            to_board += read_ready(self._pty.near)
        to_host[:] = write_some(self._pty.near, bytes(to_host))

    def close(self) -> None:
        self._pty.close()


class SocketPlug:
    """For this machine only, and like a serial port, for one program at a time."""

    def __init__(self) -> None:
        self._listener = socket.create_server(("127.0.0.1", 0))
        self._listener.setblocking(False)
        self._client: socket.socket | None = None
        self.name = f"socket://127.0.0.1:{self._listener.getsockname()[1]}"

    def exchange(self, to_board: bytearray, to_host: bytearray) -> None:
        newcomer = None
        with suppress(OSError):
            newcomer, _ = self._listener.accept()
        if self._client and not _serve(self._client, to_board, to_host):
            self._client.close()
            self._client = None
        if self._client is None:
            to_host.clear()
            self._client = newcomer
            if newcomer:
                newcomer.setblocking(False)
                newcomer.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, True)
        elif newcomer:
            newcomer.close()

    def close(self) -> None:
        if self._client:
            self._client.close()
        self._listener.close()


def _serve(client: socket.socket, to_board: bytearray, to_host: bytearray) -> bool:
    """False once it has gone."""
    try:
        with suppress(BlockingIOError):
            while len(to_board) < _BACKLOG_BYTES:
                if not (data := client.recv(_BACKLOG_BYTES)):
                    return False
                to_board += data
        with suppress(BlockingIOError):
            if to_host:
                del to_host[: client.send(to_host)]
    except OSError:
        return False
    return True


def new_plug() -> PtyPlug | SocketPlug:
    return PtyPlug() if hasattr(os, "openpty") else SocketPlug()
