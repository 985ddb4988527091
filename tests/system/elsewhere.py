"""Runs brakemon as on another platform: `python -m tests.system.elsewhere posix|windows ...`.

Neither has native MicroPython. For Windows, the libraries first pick their POSIX halves; then what
Windows lacks is taken away, and msvcrt is stood in for.
"""

import fcntl
import importlib
import os
import select
import signal
import stat
import sys
import tty
from types import SimpleNamespace

LIBRARIES = (
    *("click", "flask", "ifaddr", "mpremote.transport_serial", "openpyxl", "platformdirs"),
    *("serial.tools.list_ports", "subprocess", "tempfile", "waitress", "webbrowser"),
)
LACKING = {
    os: ("openpty", "fork", "ttyname", "statvfs", "getuid", "killpg", "fchmod", "O_NONBLOCK"),
    signal: ("SIGSTOP", "SIGCONT", "SIGKILL", "SIGHUP", "SIGALRM", "SIGPIPE", "SIGWINCH"),
}
_select = select.select


def select_sockets(readers, writers, errors, timeout=None):
    for each in (*readers, *writers):
        if not stat.S_ISSOCK(os.fstat(each if isinstance(each, int) else each.fileno()).st_mode):
            raise OSError(10038, "not a socket")
    return _select(readers, writers, errors, timeout)


def locking(descriptor, mode, size):
    try:
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        raise PermissionError(13, "Permission denied") from None


def look_like_windows(sockets_only):
    for name in LIBRARIES:
        importlib.import_module(name)
    if sys.stdin.isatty():
        tty.setcbreak(sys.stdin)
    for name in ("fcntl", "termios", "tty", "pty", "pwd", "grp", "resource", "readline"):
        sys.modules[name] = None
    for module, names in LACKING.items():
        for name in names:
            delattr(module, name)
    if sockets_only:
        select.select = select_sockets
    sys.modules["msvcrt"] = SimpleNamespace(
        LK_NBLCK=2,
        locking=locking,
        kbhit=lambda: bool(_select([0], [], [], 0)[0]),
        getwch=lambda: os.read(0, 1).decode("latin-1"),
    )
    sys.platform = "win32"


def command(platform, *arguments):
    return [sys.executable, "-m", __name__, platform, *map(str, arguments)]


if __name__ == "__main__":
    platform, *arguments = sys.argv[1:]
    sys.modules["micropython_unix"] = None
    if platform == "windows":
        look_like_windows(sockets_only=arguments[0] != "desk")  # waitress's POSIX half has a pipe
    from brakemon.cli import main

    main(arguments)
