"""Serves the desk until it is interrupted."""

import errno
import logging
import socket
from collections.abc import Callable

import waitress

from brakemon.desk.access import MAX_REQUEST_BYTES, listen_address
from brakemon.desk.app import create_app
from brakemon.desk.state import Desk
from brakemon.errors import UserError

USUAL_PORT = 8737
_THREADS = 8  # sending and flashing each hold one for a while
_MOST_BYTES = 2 * MAX_REQUEST_BYTES  # waitress stores a body before any page can refuse it


def _listen(host: str, port: int | None) -> socket.socket:
    """With no port chosen: the usual one, so that a bookmark lasts, or else any that is free."""
    try:
        return socket.create_server((host, USUAL_PORT if port is None else port))
    except OSError as error:
        if port is None and error.errno in (errno.EADDRINUSE, errno.EACCES):
            return _listen(host, 0)
        raise UserError(f"cannot listen on port {port}: {error.strerror}") from error


def serve(state: Desk, port: int | None, ready: Callable[[str], None]) -> None:
    """Calls ready with the desk's address, once a browser can connect."""
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    with _listen(listen_address(state.lan), port) as listener:
        server = waitress.create_server(
            create_app(state),
            sockets=[listener],
            threads=_THREADS,
            max_request_body_size=_MOST_BYTES,
        )
        ready(f"http://127.0.0.1:{listener.getsockname()[1]}/")
        server.run()
