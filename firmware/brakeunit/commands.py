"""The console's commands. Each gives its answer a line at a time, and none changes the speed."""

import json

from brakecore.text import printable
from brakeunit import VERSION, buzzer, explain, heap
from brakeunit.buttons import BUTTONS
from brakeunit.canvas import as_text

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from brakeunit.unit import Unit

_LOW_FLASH_BYTES = 64 * 1024


def _help(unit: "Unit") -> "Iterator[str]":
    for name, _, text in COMMANDS:
        yield f"{name:<12} {text}"
    yield "A line that starts with $ is a frame of the link protocol."


def _status_json(unit: "Unit") -> "Iterator[str]":
    yield json.dumps(explain.status(unit))


def _version(unit: "Unit") -> "Iterator[str]":
    yield f"firmware {VERSION} {unit.release.firmware}"
    if unit.monitor:
        image = unit.monitor.image
        yield f"tables   {image.name} {image.edition}"
        yield f"image    {unit.release.tables}, checksum {image.checksum}"
    else:
        yield "tables   " + unit.tables_fault


def _link(unit: "Unit") -> "Iterator[str]":
    yield f"noise    {unit.splitter.dropped_bytes} bytes"
    for name, count in sorted(unit.monitor.receiver.counters.items()) if unit.monitor else ():
        yield f"{name:<8} {count}"


def _memory(unit: "Unit") -> "Iterator[str]":
    free_bytes = unit.board.free_bytes()
    yield f"heap  {free_bytes} bytes free"
    yield f"flash {unit.board.storage.free_bytes()} bytes free"
    yield f"block {heap.largest_block(free_bytes)} bytes of the heap in one piece"


def _selftest(unit: "Unit") -> "Iterator[str]":
    if unit.monitor:
        unit.monitor.image.pool.check()
    unit.buzzer.play(buzzer.NEW_TRAIN)
    board = unit.board
    results = (
        ("firmware hashes", unit.release.firmware_intact()),
        ("image checksum", unit.monitor is not None),
        ("display answers", unit.display.present),
        ("room in flash", board.storage.free_bytes() >= _LOW_FLASH_BYTES),
        ("buttons released", not any(board.is_pressed(name) for name in BUTTONS)),
    )
    for name, passed in results:
        yield f"{name:<17} {'ok' if passed else 'FAILED'}"
    yield "the buzzer should have sounded twice"


def _screen(unit: "Unit") -> "Iterator[str]":
    return as_text(bytes(unit.canvas.picture))


def _journal(unit: "Unit") -> "Iterator[str]":
    return unit.journal.entries()


COMMANDS = (
    ("help", _help, "this list"),
    ("status", explain.status_lines, "the speed, section and train now shown"),
    ("status json", _status_json, "the same for programs"),
    ("train", explain.train_lines, "the train, vehicle by vehicle, and its findings"),
    ("why", explain.why_lines, "the table row and the rules behind the speed"),
    ("version", _version, "versions and checksums"),
    ("link", _link, "counters of the serial link"),
    ("memory", _memory, "free heap and flash, and the heap's largest block"),
    ("selftest", _selftest, "check firmware, tables, display, flash and buttons"),
    ("screen", _screen, "the picture on the display"),
    ("journal", _journal, "trains, speeds, confirmations and faults, oldest first"),
)


def run_command(unit: "Unit", typed: str) -> "Iterator[str]":
    wanted = " ".join(typed.lower().split())
    for name, command, _ in COMMANDS:
        if name == wanted:
            for line in command(unit):
                yield printable(line)
            return
    if wanted:
        yield f"error: there is no command '{wanted}'; try help"
