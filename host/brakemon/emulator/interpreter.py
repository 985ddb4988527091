"""The real MicroPython interpreter as a child process on a terminal of its own."""

import importlib.util
import os
import subprocess
import sys
from pathlib import Path

ONBOARD = Path(__file__).parent / "onboard"
# Objects are twice the Pico's size here, so this is about what a Pico has.
HEAP = "420K"

_RUN = "import sys, micropython_unix; sys.exit(micropython_unix.main())"
_TAKE_TERMINAL = "import fcntl, termios; fcntl.ioctl(0, termios.TIOCSCTTY, 0); "


def available() -> bool:
    return importlib.util.find_spec("micropython_unix") is not None


def command(*arguments: object, heap: str = HEAP) -> list[str]:
    return [sys.executable, "-c", _RUN, "-X", f"heapsize={heap}", *map(str, arguments)]


class Interpreter:
    """One run, from a reset to the next. The attributes are the host's ends of its wires."""

    def __init__(self, flash: Path, uart: int, run_main: bool, heap: str) -> None:
        import termios
        import tty

        self.usb, terminal = os.openpty()
        # Raw but for Ctrl-C, which the terminal turns into SIGINT whenever code is running.
        tty.setraw(terminal)
        settings = termios.tcgetattr(terminal)
        settings[tty.LFLAG] = termios.ISIG
        disabled = bytes([os.fpathconf(terminal, "PC_VDISABLE")])
        settings[tty.CC][termios.VQUIT] = settings[tty.CC][termios.VSUSP] = disabled
        termios.tcsetattr(terminal, termios.TCSANOW, settings)
        self.events, events = os.pipe()
        controls, self.controls = os.pipe()
        script = ONBOARD / "power_on.py"
        line = command(
            "-i", script, flash, events, controls, uart, "yes" if run_main else "no", heap=heap
        )
        line[2] = _TAKE_TERMINAL + line[2]
        self._process = subprocess.Popen(
            line,
            stdin=terminal,
            stdout=terminal,
            stderr=terminal,
            pass_fds=(events, controls, uart),
            start_new_session=True,
        )
        for descriptor in (terminal, events, controls):
            os.close(descriptor)
        for descriptor in (self.usb, self.controls):
            os.set_blocking(descriptor, False)

    def end(self) -> None:
        """At once, as a reset or a power cut would."""
        self._process.kill()
        for descriptor in (self.usb, self.events, self.controls):
            os.close(descriptor)
        self._process.wait()
