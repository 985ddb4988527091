"""A unit to practise on, which holds whichever rulebook is open."""

import atexit
import threading
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from brakemon.emulator.live_rig import LiveRig
from brakemon.link.port import Port


class PracticeUnit:
    """It starts when it is first used, and again, with no train, when the image has changed."""

    def __init__(self, image: Callable[[], bytes]) -> None:
        self._image = image
        self._held = b""
        self._rig: LiveRig | None = None
        self._running = ExitStack()
        self._lock = threading.RLock()

    def rig(self) -> LiveRig:
        with self._lock:
            image = self._image()
            if self._rig is None or not self._rig.running or image != self._held:
                self.close()
                folder = self._running.enter_context(
                    TemporaryDirectory(prefix="brakemon-", ignore_cleanup_errors=True)
                )
                self._rig = self._running.enter_context(LiveRig(Path(folder), image))
                self._held = image
                atexit.register(self.close)
            return self._rig

    @contextmanager
    def usb(self) -> Iterator[Port]:
        """It takes both trains and the console's commands."""
        port = self.rig().usb
        port.reset_input_buffer()
        yield port

    def close(self) -> None:
        with self._lock:
            atexit.unregister(self.close)
            self._running.close()
