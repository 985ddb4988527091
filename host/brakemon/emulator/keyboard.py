"""Keys as they are typed or piped in. Windows has no termios, and its select takes only sockets."""

import os
import queue
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

# What has come within a frame's time; None at the end of the input.
Keys = Callable[[], str | None]
FRAME_S = 0.05


def from_input() -> Keys:
    arrived: queue.SimpleQueue[str | None] = queue.SimpleQueue()

    def listen() -> None:
        with suppress(OSError):
            while data := os.read(sys.stdin.fileno(), 64):
                arrived.put(data.decode(errors="ignore"))
        arrived.put(None)

    def keys() -> str | None:
        try:
            return arrived.get(timeout=FRAME_S)
        except queue.Empty:
            return ""

    threading.Thread(target=listen, daemon=True).start()
    return keys


@contextmanager
def from_terminal() -> Iterator[Keys]:
    """Each at once, and without an echo."""
    if sys.platform == "win32":
        import msvcrt

        def keys() -> str:
            time.sleep(FRAME_S)
            typed = ""
            while msvcrt.kbhit():
                key = msvcrt.getwch()
                if key in "\x00\xe0":  # End, Page Up and the like: a mark, and then a letter
                    msvcrt.getwch()
                else:
                    typed += key
            return typed

        os.system("")  # which leaves an older console obeying escape sequences
        yield keys
    else:
        import termios
        import tty

        settings = termios.tcgetattr(sys.stdin)
        tty.setcbreak(sys.stdin)
        try:
            yield from_input()
        finally:
            termios.tcsetattr(sys.stdin, termios.TCSADRAIN, settings)
