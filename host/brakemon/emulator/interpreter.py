"""The real MicroPython interpreter as a child process on a terminal of its own."""

import importlib.util
import os
import re
import signal
import subprocess
import sys
from pathlib import Path

ONBOARD = Path(__file__).parent / "onboard"
# Objects are twice the Pico's size here, so this is about what a Pico has.
HEAP = "420K"

_RUN = "import sys, micropython_unix; sys.exit(micropython_unix.main())"


def available() -> bool:
    return importlib.util.find_spec("micropython_unix") is not None


def command(*arguments: object, heap: str = HEAP) -> list[str]:
    return [sys.executable, "-c", _RUN, "-X", f"heapsize={heap}", *map(str, arguments)]


def read_ready(descriptor: int) -> bytes:
    try:
        return os.read(descriptor, 4096)
    except OSError:
        return b""


def write_some(descriptor: int, data: bytes) -> bytes:
    """Returns what could not be written yet."""
    try:
        return data[os.write(descriptor, data) :] if data else data
    except OSError:
        return data


class Interpreter:
    """One run, from a reset to the next. The attributes are the host's ends of its wires."""

    def __init__(
        self, flash: Path, uarts: tuple[int, int], run_main: bool, heap: str, display_wake_ms: int
    ) -> None:
        import termios
        import tty

        self.usb, terminal = os.openpty()
        # The terminal must raise no signals: see interrupt(). NOFLSH does nothing without them,
        # and serves as a mark, which the REPL clears whenever it reads.
        tty.setraw(terminal)
        settings = termios.tcgetattr(terminal)
        settings[tty.LFLAG] = termios.NOFLSH
        termios.tcsetattr(terminal, termios.TCSANOW, settings)
        self.events, events = os.pipe()
        controls, self.controls = os.pipe()
        script = ONBOARD / "power_on.py"
        choices = ("yes" if run_main else "no", display_wake_ms)
        line = command("-i", script, flash, events, controls, *uarts, *choices, heap=heap)
        self._process = subprocess.Popen(
            line,
            stdin=terminal,
            stdout=terminal,
            stderr=terminal,
            pass_fds=(events, controls, *uarts),
            start_new_session=True,
        )
        for descriptor in (terminal, events, controls):
            os.close(descriptor)
        for descriptor in (self.usb, self.controls):
            os.set_blocking(descriptor, False)

    def control(self, letter: str) -> None:
        """See onboard/simulated_machine.py for the letters."""
        write_some(self.controls, letter.encode())

    def runs_code(self) -> bool:
        """Linux says whether SIGINT is caught. Elsewhere, the REPL not reading is the best sign."""
        import termios
        import tty

        try:
            status = Path(f"/proc/{self._process.pid}/status").read_text()
        except OSError:
            status = ""
        if caught := re.search(r"SigCgt:\s*(\w+)", status):
            return bool(int(caught[1], 16) >> (signal.SIGINT - 1) & 1)
        return bool(termios.tcgetattr(self.usb)[tty.LFLAG])

    def interrupt(self) -> None:
        """MicroPython catches SIGINT only while code runs; just before and after, it dies of it.

        So it stands still from the look to the signal.
        """
        self.freeze()
        if self.runs_code():
            self._process.send_signal(signal.SIGINT)
        self.thaw()

    def freeze(self) -> None:
        self._process.send_signal(signal.SIGSTOP)
        if self._process.returncode is None:
            os.waitpid(self._process.pid, os.WUNTRACED)

    def thaw(self) -> None:
        self._process.send_signal(signal.SIGCONT)

    def end(self) -> None:
        """At once, as a reset or a power cut would."""
        self._process.kill()
        for descriptor in (self.usb, self.events, self.controls):
            os.close(descriptor)
        self._process.wait()
