"""A desk in a process of its own, and what every page of it is held to."""

import os
import re
import signal
import subprocess
import sys
from urllib.parse import urlsplit

from tests.support import short_and_long

PHONE, LAPTOP = 360, 1280
HEIGHTS = {PHONE: 740, LAPTOP: 800}
BOTH_WIDTHS = short_and_long("width", PHONE, LAPTOP)


class Server:
    """`brakemon desk`, started as a user starts it. Its url ends with a slash."""

    def __init__(self, state, *arguments):
        self.state = state
        self._arguments = [str(argument) for argument in arguments]
        self.start(port=0)

    def start(self, port=None):
        """After stop(), it comes back at the same address with the same state."""
        port = urlsplit(self.url).port if port is None else port
        options = ["--no-browser", "--port", str(port), "--state", str(self.state)]
        scratch = self.state.parent / "scratch"  # a killed desk leaves its temporary files
        scratch.mkdir(exist_ok=True)
        self._process = subprocess.Popen(
            [sys.executable, "-m", "brakemon", "desk", *options, *self._arguments],
            env=os.environ | {"TMPDIR": str(scratch)},
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            encoding="utf-8",
        )
        self.first_line = self._process.stdout.readline()
        address = re.search(r"http://[^/\s]+", self.first_line)
        assert address, f"the desk did not start: {self.first_line!r}"
        self.url = address[0] + "/"

    def hang(self):
        """It keeps its socket and answers nothing, like a laptop that has gone to sleep."""
        self._process.send_signal(signal.SIGSTOP)

    def stop(self):
        self._process.kill()
        self._process.wait()
        self._process.stdout.close()


def assert_accessible(page):
    """By all of axe's default rules, and with nothing to scroll sideways."""
    from axe_playwright_python.sync_playwright import Axe

    found = Axe().run(page).response["violations"]
    faults = [f"{each['help']}: {[node['html'] for node in each['nodes'][:3]]}" for each in found]
    assert not faults, "\n".join([page.url, *faults])
    overflow = page.evaluate("document.documentElement.scrollWidth - window.innerWidth")
    assert overflow <= 0, f"{page.url} is {overflow} px too wide"


def expect(subject):
    """Playwright's, imported late so that a test can skip without it."""
    from playwright import sync_api

    return sync_api.expect(subject)
