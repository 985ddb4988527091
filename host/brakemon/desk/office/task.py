"""Work that outlasts a request, so that a page can be reloaded while it goes on."""

import logging
from collections.abc import Callable
from datetime import datetime
from threading import Thread
from typing import Generic, TypeVar

from brakecore.errors import ImageError, Refusal
from brakemon.errors import UserError

Result = TypeVar("Result")

_MOMENT_S = 0.3


class Task(Generic[Result]):
    def __init__(self, work: Callable[[], Result]) -> None:
        self.result: Result | None = None
        self.error: str | None = None
        self.started = datetime.now()
        self._thread = Thread(target=self._run, args=[work], daemon=True)
        self._thread.start()

    def _run(self, work: Callable[[], Result]) -> None:
        try:
            self.result = work()
        except (UserError, Refusal, ImageError, OSError) as error:
            self.error = str(error)
        except Exception as error:  # the page must not wait for ever, nor take it for success
            logging.exception("a fault in brakemon")
            self.error = f"a fault in brakemon: {error!r}"

    def is_running(self, patience_s: float = _MOMENT_S) -> bool:
        """It waits a moment first, which spares short work a page that says it is under way."""
        self._thread.join(patience_s)
        return self._thread.is_alive()
