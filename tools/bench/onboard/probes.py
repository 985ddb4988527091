"""What the benchmark measures on MicroPython. Each function prints one figure."""

import gc
import json
import time

from brakecore import frames
from brakecore.image import Image
from brakecore.receiver import Receiver
from brakecore.speed import decide, whole_section
from brakecore.spool import Spool
from brakecore.train import Train
from brakeunit.canvas import Canvas
from brakeunit.journal import Journal
from brakeunit.monitor import Monitor
from brakeunit.saved import SavedTrain
from brakeunit.storage import Storage

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

_LENGTH_DM, _PERCENT = 3000, 62
_TRAIN = Train(1)
_TRAIN.length_dm, _TRAIN.percent = _LENGTH_DM, _PERCENT


def open_image(path: str) -> Image:
    return Image(open(path, "rb"))


def image_answer(image: Image, origin: str, destination: str) -> "Any":
    section = image.sections_between(origin, destination)[0]
    return decide(image, _TRAIN, whole_section(section)).allowed_kmh


def open_json(path: str) -> "Any":
    with open(path) as file:
        return json.loads(file.read())


def json_answer(tables: "Any", origin: str, destination: str) -> "Any":
    section = tables["sections"][origin + "|" + destination]
    for row in section["rows"]:
        if row["mode"] == "P" and row["max_length_dm"] >= _LENGTH_DM:
            met = sum(cell <= _PERCENT for cell in row["cells"])
            return min(row["first_kmh"] + 5 * (met - 1), section["line_kmh"])
    return None


def timed(action: "Callable[[], Any]", repeats: int) -> None:
    """The shortest of some runs, in microseconds, each on a clean heap."""
    times = []
    for _ in range(repeats):
        gc.collect()
        start = time.ticks_us()
        action()
        times.append(time.ticks_diff(time.ticks_us(), start))
    print(min(times))


def held(action: "Callable[[], Any]") -> None:
    """The heap that a result holds. It runs twice, so that names are interned beforehand."""
    action()
    gc.collect()
    before = gc.mem_alloc()
    result = [action()]
    gc.collect()
    print(gc.mem_alloc() - before if result else 0)


def last_byte_to_picture(image: Image, path: str) -> "Callable[[], None]":
    """Takes in all of a transaction but its END, and returns what is left to do."""
    canvas, storage = Canvas(), Storage("none")
    monitor = Monitor(image, Spool(), SavedTrain(storage), Journal(storage))
    receiver = monitor.receiver
    with open(path, "rb") as file:
        *lines, end = file.read().rstrip().split(b"\r\n")
    for line in [frames.encode("HELLO", 0, 0, [])] + lines:
        receiver.feed(line)
    monitor.settle()

    def finish() -> None:
        receiver.feed(end)
        monitor.settle()
        monitor.draw(canvas, 0)
        assert monitor.verdict()[0]

    return finish


def intake(image: Image, path: str) -> "Callable[[], None]":
    """Takes in the bytes of a transaction in pieces, as the unit's loop does."""
    receiver, splitter = Receiver(image, Spool()), frames.Splitter()
    receiver.feed(frames.encode("HELLO", 0, 0, []))

    def run() -> None:
        with open(path, "rb") as file:
            while data := file.read(512):
                for line in splitter.feed(data):
                    receiver.feed(line)
        assert receiver.whole is not None

    return run
