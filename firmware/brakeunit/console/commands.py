"""The console's commands. Each gives its answer a line at a time, and none changes the speed."""

import json

from brakecore.errors import Refusal
from brakecore.text import printable
from brakeunit import VERSION
from brakeunit.console import explain, gnss
from brakeunit.console.facts import Facts
from brakeunit.drivers import buzzer, heap
from brakeunit.drivers.buttons import BUTTONS
from brakeunit.screens.canvas import as_text

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator

_LOW_FLASH_BYTES = 64 * 1024


def _help(facts: Facts) -> "Iterator[str]":
    for name, _, text in COMMANDS:
        yield f"{name:<12} {text}"
    yield "A line that starts with $ is a frame of the link protocol."


def _status_json(facts: Facts) -> "Iterator[str]":
    release = {"firmware_id": facts.release.firmware, "tables_id": facts.release.tables}
    yield json.dumps(explain.status(facts.view) | release)


def _version(facts: Facts) -> "Iterator[str]":
    yield f"firmware {VERSION} {facts.release.firmware}"
    if image := facts.view.image:
        yield f"tables   {image.name} {image.edition}"
        yield f"image    {facts.release.tables}, checksum {image.checksum}"
    else:
        yield "tables   " + facts.view.why


def _link(facts: Facts) -> "Iterator[str]":
    yield f"noise    {facts.noise_bytes} bytes"
    for name, count in sorted(facts.counters.items()):
        yield f"{name:<8} {count}"


def _memory(facts: Facts) -> "Iterator[str]":
    free_bytes = facts.board.free_bytes()
    yield f"heap  {free_bytes} bytes free"
    yield f"flash {facts.board.storage.free_bytes()} bytes free"
    yield f"block {heap.largest_block(free_bytes)} bytes of the heap in one piece"


def _selftest(facts: Facts) -> "Iterator[str]":
    if facts.view.image:
        facts.view.image.file.check()
    facts.buzzer.play(buzzer.NEW_TRAIN)
    board = facts.board
    results = (
        ("firmware hashes", facts.release.firmware_intact()),
        ("image checksum", facts.view.image is not None),
        ("display answers", facts.has_display),
        ("room in flash", board.storage.free_bytes() >= _LOW_FLASH_BYTES),
        ("buttons released", not any(board.is_pressed(name) for name in BUTTONS)),
    )
    for name, passed in results:
        yield f"{name:<17} {'ok' if passed else 'FAILED'}"
    yield gnss.receiver_check(facts)
    yield "the buzzer should have sounded twice"


def _screen(facts: Facts) -> "Iterator[str]":
    return as_text(facts.picture)


def _journal(facts: Facts) -> "Iterator[str]":
    return facts.journal.entries()


COMMANDS: "tuple[tuple[str, Callable[[Facts], Iterator[str]], str], ...]" = (
    ("help", _help, "this list"),
    (
        "status",
        lambda facts: explain.status_lines(facts.view),
        "the speed, section and train now shown",
    ),
    ("status json", _status_json, "the same for programs"),
    (
        "train",
        explain.train_lines,
        "the train, vehicle by vehicle, and its findings",
    ),
    (
        "why",
        lambda facts: explain.why_lines(facts.view, facts.english),
        "the table row and the rules behind the speed",
    ),
    ("version", _version, "versions and checksums"),
    ("link", _link, "counters of the serial link"),
    ("gnss", gnss.gnss_lines, "the receiver, its last fix, and the train's place"),
    ("memory", _memory, "free heap and flash, and the heap's largest block"),
    ("selftest", _selftest, "check firmware, tables, display, flash, buttons and receiver"),
    ("screen", _screen, "the picture on the display"),
    ("journal", _journal, "trains, speeds, confirmations and faults, oldest first"),
)


def run_command(facts: Facts, typed: str) -> "Iterator[str]":
    wanted = " ".join(typed.lower().split())
    for name, command, _ in COMMANDS:
        if name == wanted:
            try:
                for line in command(facts):
                    yield printable(line)
            except Refusal as refusal:
                yield "error: " + refusal.text
            return
    if wanted:
        yield f"error: there is no command '{wanted}'; try help"
