"""Prints each measure beside its target. Name some, such as "size lookup", to run only those."""

import io
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path

from brakecore.image.reader import Image
from brakemon.emulator import interpreter
from brakemon.rulebook.image.build import build
from brakemon.rulebook.proof.soundness import open_checked
from brakemon.rulebook.proof.verify import compare
from tools.bench.at_desk import desk
from tools.bench.on_pico import pico
from tools.bench.on_the_move import day, moving
from tools.bench.winding_line import track
from tools.bench.workspace import SCALES, Result, Workspace

_SECTION = "'Roskilde', 'Kalundborg'"
_EXAMPLES = Path(__file__).resolve().parent.parent.parent / "examples"


def size(work: Workspace) -> Iterator[Result]:
    image, baseline = work.size("x1.bin"), work.size("x1.json")
    yield (
        image * 4 <= baseline and image <= 12 * 1024,
        f"image {image} B, JSON {baseline} B: 1/{baseline / image:.1f}",
    )


def first_answer(work: Workspace) -> Iterator[Result]:
    actions = (
        f"image_answer(open_image('x1.bin'), {_SECTION})",
        f"json_answer(open_json('x1.json'), {_SECTION})",
    )
    assert len({work.native(f"print({action})") for action in actions}) == 1
    for unit, (ours, baseline) in (
        ("µs, 64-bit", [work.native(f"timed(lambda: {action}, 200)") for action in actions]),
        ("instructions, 32-bit", [work.instructions("", action) for action in actions]),
    ):
        yield (
            ours * 10 <= baseline,
            f"{ours} against {baseline} {unit}: {baseline / ours:.1f} times faster",
        )


def heap(work: Workspace) -> Iterator[Result]:
    ours = [work.native(f"held(lambda: open_image('x{scale}.bin'))") for scale in SCALES]
    baseline = work.native("held(lambda: open_json('x1.json'))")
    met = ours[0] * 20 <= baseline and len(set(ours)) == 1
    yield (
        met,
        f"{ours} B at {SCALES} times the sections; JSON {baseline} B: 1/{baseline // ours[0]}",
    )


def lookup(work: Workspace) -> Iterator[Result]:
    """Over 50 real sections, so that no lucky slot decides it."""
    image = work.tables.image
    ends = [image.section(index)[1:3] for index in range(0, image.section_count, 2)]
    action = "[image.sections_between(*each) for each in ends]"
    small, large = (
        work.instructions(f"image = open_image('x{scale}.bin')\nends = {ends}", action) // len(ends)
        for scale in (1, 100)
    )
    yield (
        large <= 2 * small,
        f"{small} instructions, and {large} at 100 times the sections: {large / small:.2f} times",
    )


def last_byte(work: Workspace) -> Iterator[Result]:
    short, long = (
        work.native(
            "image = open_image('x1.bin')\n"
            f"ends = [last_byte_to_picture(image, 'wagons{count}') for _ in range(30)]\n"
            "timed(lambda: ends.pop()(), 30)"
        )
        for count in (10, 200)
    )
    yield (
        long <= 2 * short,
        f"{short} µs for 10 vehicles, {long} µs for 200: {long / short:.2f} times",
    )


def _seconds(action: Callable[[], object], repeats: int) -> float:
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        action()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def linear(work: Workspace) -> Iterator[Result]:
    def built(scale: int) -> float:
        return _seconds(lambda: Image(io.BytesIO(build(work.sources[scale]))), 5)

    def verified(scale: int) -> float:
        data = build(work.sources[scale])
        return _seconds(lambda: compare(open_checked(data), work.sources[scale]), 3)

    for name, measure in (("build", built), ("verify", verified)):
        small, large = measure(1), measure(10)
        yield (
            large <= 12 * small,
            f"{name} {small:.2f} s, and {large:.2f} s at 10 times: {large / small:.1f} times",
        )


def start_up(work: Workspace) -> Iterator[Result]:
    def process(*arguments: str) -> float:
        return _seconds(
            lambda: subprocess.run([sys.executable, *arguments], capture_output=True, check=True),
            21,
        )

    route = ["--rulebook", "dsb-1987", "--from", "Ringsted", "--to", "Gedser"]
    bare = process("-c", "pass")
    for arguments in (
        ["speed", "--mode", "P", "--length", "300", "--percent", "62"],
        ["sheet", str(_EXAMPLES / "goods.csv")],
    ):
        ours = process("-m", "brakemon", *arguments, *route)
        yield (
            ours <= 20 * bare,
            f"{arguments[0]} {ours * 1000:.0f} ms, "
            f"bare Python {bare * 1000:.1f} ms: {ours / bare:.1f} times",
        )


MEASURES = (
    size,
    first_answer,
    heap,
    lookup,
    last_byte,
    linear,
    track,
    start_up,
    desk,
    day,
    pico,
    moving,
)


def main() -> None:
    if not interpreter.available():
        sys.exit("the benchmark needs native MicroPython: Linux x86-64 or macOS arm64")
    with tempfile.TemporaryDirectory() as folder:
        work = Workspace(Path(folder))
        for measure in MEASURES:
            if measure.__name__ in (sys.argv[1:] or [measure.__name__]):
                for met, text in measure(work):
                    print(
                        f"{'met   ' if met else 'MISSED'} {measure.__name__:<14} {text}", flush=True
                    )


if __name__ == "__main__":
    main()
