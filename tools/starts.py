"""Starts "emulate --headless --rulebook" many times in a row: python -m tools.starts --help"""

import json
import os
import statistics
import subprocess
import sys
import time
from contextlib import ExitStack

import click

from brakemon.errors import UserError
from brakemon.link.console import Console
from brakemon.link.port import open_port

RULEBOOK = "dsb-1987"
_EMULATE = [sys.executable, "-m", "brakemon", "emulate", "--headless", "--rulebook", RULEBOOK]


def start_once() -> float:
    """The seconds until it was ready. It must then answer, with its display alight."""
    started = time.monotonic()
    with subprocess.Popen(_EMULATE, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE) as emulator:
        try:
            line = emulator.stdout.readline() if emulator.stdout else b""
            ready_s = time.monotonic() - started
            if not line:
                raise UserError("it ended before it was ready")
            name = json.loads(line)["usb_port"]
            with open_port(name) as port:
                status = Console(port, name).status()
        finally:
            emulator.terminate()
    outcome = (status["rulebook"], status["reason"], emulator.returncode)
    if outcome != (RULEBOOK, "no_train", 0):
        raise UserError(f"its rulebook, state and exit code were {outcome}")
    return ready_s


@click.command()
@click.option("--count", type=click.IntRange(1), default=200, show_default=True)
@click.option(
    "--busy", type=click.IntRange(0), default=os.cpu_count(), help="Busy processes; one a core."
)
def main(count: int, busy: int) -> None:
    """Exits with 1 if any start fails."""
    times, loads = [], []
    with ExitStack() as stack:
        for _ in range(busy):
            spinner = subprocess.Popen([sys.executable, "-c", "while True: pass"])
            stack.callback(spinner.wait)
            stack.callback(spinner.kill)
        for number in range(1, count + 1):
            try:
                times.append(start_once())
            except UserError as error:
                print(f"start {number} failed: {error}", flush=True)
            loads.append(os.getloadavg()[0])
    print(f"{len(times)} of {count} starts succeeded")
    for name, values in (("seconds to start", times), (f"load on {os.cpu_count()} cores", loads)):
        if values:
            middle = statistics.median(values)
            print(f"{name}: {min(values):.1f} to {max(values):.1f}, median {middle:.1f}")
    sys.exit(len(times) < count)


if __name__ == "__main__":
    main()
