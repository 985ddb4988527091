"""What the benchmark measures on MicroPython. Each function prints one figure."""

import gc
import json
import time

from brakecore.image.reader import Image
from brakecore.link import frames
from brakecore.link.frame_store import FrameStore
from brakecore.link.receiver import Receiver
from brakecore.link.transaction import Transaction
from brakecore.rules.speed import decide, whole_section
from brakecore.rules.train import Train
from brakeunit.cab.cab import Cab
from brakeunit.cab.texts import Texts
from brakeunit.screens.canvas import Canvas
from brakeunit.screens.pages import draw_speed
from brakeunit.store.journal import Journal
from brakeunit.store.storage import Storage

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

_LENGTH_DM, _PERCENT = 3000, 62


def _train() -> Train:
    train = Train(1)
    train.length_dm, train.percent = _LENGTH_DM, _PERCENT
    return train


_TRAIN = _train()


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
    english = Texts(lambda _: iter(()))
    canvas, store = Canvas(english), FrameStore()
    receiver = Receiver(lambda frame: Transaction(image, frame, store))
    cab = Cab(image, receiver, Journal(Storage("none")), english, 0, False)
    with open(path, "rb") as file:
        *lines, end = file.read().rstrip().split(b"\r\n")
    for line in [frames.encode("HELLO", 0, 0, [])] + lines:
        receiver.feed(line)

    def finish() -> None:
        receiver.feed(end)
        cab.follow()
        draw_speed(canvas, cab.view(), 0)
        if not cab.verdict()[0]:
            raise ValueError("the train got no speed")

    return finish
