"""The decision on both MicroPython builds gives what it gives on CPython, where tests/core
holds it to the documents and to the naive model.
"""

import json
import subprocess

import pytest

from brakecore.link.frame_store import FrameStore
from brakecore.link.transaction import compose, replay
from brakecore.rules.speed import whole_section
from brakecore.rules.train import ORDINARY
from brakemon.deploy.release import compiled_firmware, compiled_program
from brakemon.emulator import interpreter
from brakemon.link.sender import train_contents
from tests.core.cases import CASES
from tests.generated import random_journey
from tests.onboard.decide import answer
from tests.support import (
    OWN,
    QUARRY,
    ROOT,
    SHIPPED,
    needs_native,
    route,
    short_and_long,
    tables,
    vehicles,
)
from tools.wasm import run_32_bit

BATCH_BYTES = 9_000  # of frames: what the 32-bit build can work out without its collector


@pytest.fixture
def folder(tmp_path):
    for name, data in compiled_firmware().items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_bytes(data)
    (tmp_path / "decide.mpy").write_bytes(
        compiled_program(ROOT / "tests" / "onboard" / "decide.py")
    )
    return tmp_path


def documented():
    for case in CASES:
        legs = route(case.rulebook, case.journey).legs or [
            whole_section(tables(case.rulebook).image.section(0))
        ]
        yield (
            case.rulebook,
            vehicles(case.rulebook, case.rows),
            legs,
            ORDINARY._replace(**case.running),
        )


def generated(trains=400):
    for rulebook in (*SHIPPED, QUARRY, OWN):
        for seed in range(trains):
            yield rulebook, *random_journey(seed, tables(rulebook).image)


def a_few_generated():
    return generated(20)


def jobs_for(folder, journeys):
    """Each with its files' names, the size of its frames, and CPython's answer."""
    for number, (rulebook, *journey) in enumerate(journeys):
        image = tables(rulebook).image
        lines = compose(1, train_contents(image.name, *journey))
        (folder / image.checksum).write_bytes(tables(rulebook).data)
        size = (folder / str(number)).write_bytes(b"\n".join(lines))
        yield (image.checksum, str(number)), size, answer(replay(image, lines, FrameStore()))


@needs_native
@pytest.mark.parametrize(
    "journeys", [documented, a_few_generated, pytest.param(generated, marks=pytest.mark.long)]
)
def test_on_the_64_bit_interpreter(folder, journeys):
    jobs, _, expected = zip(*jobs_for(folder, journeys()), strict=True)
    (folder / "job.py").write_text(f"import decide\ndecide.run({jobs})")
    output = subprocess.check_output(interpreter.command("job.py", heap="2M"), cwd=folder)
    assert [json.loads(line) for line in output.splitlines()] == list(expected)


@short_and_long("one_in", 36, 1)
def test_the_documented_cases_with_the_picos_integers(folder, one_in):
    batches, filled = [[]], 0
    for job, size, expected in jobs_for(folder, documented()):
        if filled + size > BATCH_BYTES:
            batches, filled = [*batches, []], 0
        batches[-1].append((job, expected))
        filled += size + 1_500
    for batch in filter(None, batches[::one_in]):
        jobs, expected = zip(*batch, strict=True)
        output = run_32_bit(folder, f"import decide\ndecide.run({jobs})").stdout
        assert [json.loads(line) for line in output.splitlines()] == list(expected)


def test_tick_wrap_around_is_harmless(folder):
    """On the 32-bit build, whose ticks have the Pico's period."""
    code = """
import sys, time

class Anything:
    def __getattr__(self, name):
        return self
    def __getitem__(self, key):
        return 0
    def __call__(self, *arguments, **keywords):
        return self

class Clock:
    now = time.ticks_add(0, -10)
    ticks_diff = staticmethod(time.ticks_diff)
    def ticks_ms(self):
        self.now = time.ticks_add(self.now, 4)
        return self.now

sys.modules["machine"] = Anything()
from brakeunit import board
board.time = clock = Clock()
print(clock.now + 10 == 2**30)
pico = board.Board()
print([pico.elapsed_ms() for _ in range(4)])
"""
    assert run_32_bit(folder, code).stdout == "True\n[4, 4, 4, 4]\n"
