"""On the move, both MicroPython builds give what CPython gives, whatever that is."""

import json
import random
import subprocess

import pytest

from brakecore.link.frame_store import FrameStore
from brakecore.link.transaction import compose, replay
from brakecore.rules.train import ORDINARY
from brakemon.deploy.release import compiled_program
from brakemon.emulator import interpreter
from brakemon.emulator.driving.way import Way
from brakemon.link.sender import train_contents
from brakemon.rulebook.image import contents
from tests.core.sentences import gga, others, place_fields, rmc, time_field
from tests.onboard.follow import answers
from tests.support import ROOT, STARTER, needs_native, route, tables
from tools.wasm import run_32_bit

# The train, its route, where it starts, its speed in m/s, and what happens in each second. They
# are short, because the 32-bit build must do without its collector.
RIDES = {
    "gaps": ("201", "Harbour > Lakeside", 100, 13, "......dd..ggg..     ........vv......"),
    "leaps": ("301", "Lakeside > Harbour", 2_500, 12, "......x...jjjjjj......sss......"),
    "times": ("101", "Harbour > Summit", 3_000, 16, "......rrr......l......t......ffffff"),
    "back": ("201", "Summit > Harbour", 3_000, -12, "." * 38),
}
LONG = [pytest.param(name, marks=pytest.mark.long) for name in list(RIDES)[1:]]
MIDNIGHT_MS = 86_400_000


def recorded(way, start_m, speed, events):
    """Each piece is the time since the last, and its bytes."""
    chance, data, held = random.Random(1), b"", b""
    for second, event in enumerate(events):
        at_m = start_m + speed * second + chance.gauss(0, 2) + 200 * (event == "j")
        latitude, longitude = way.place(at_m)
        place = place_fields(latitude + {"x": 1, "s": 0.0006}.get(event, 0), longitude)
        time = time_field(MIDNIGHT_MS + (second - 8 + 3_600 * (event == "t")) * 1_000)
        knots = f"{abs(speed) * (3.1 if event == 'f' else 1.944):.2f}"
        first, last = gga(time, place), rmc(time, place, knots)
        data = {
            " ": b"",
            "d": first + last[:30] + chance.randbytes(20),
            "g": first,
            "v": gga(time, place, "6") + rmc(time, place, status="V"),
            "r": data,
        }.get(event, first + others(time)[:120] + last)
        late, held = (b"", data) if event == "l" else (held + data, b"")
        yield 1_000, late


@pytest.fixture(scope="module")
def program():
    return compiled_program(ROOT / "tests" / "onboard" / "follow.py")


@pytest.fixture
def folder(tmp_path, program):
    (tmp_path / "follow.mpy").write_bytes(program)
    return tmp_path


def prepared(folder, name):
    """The code that plays the ride, and CPython's answers."""
    number, journey, *ride = RIDES[name]
    image, legs = tables(STARTER).image, route(STARTER, journey).legs
    lines = compose(1, train_contents(image.name, contents.trains(image)[number], legs, ORDINARY))
    recording = list(recorded(Way(image, replay(image, lines, FrameStore())), *ride))
    (folder / "image").write_bytes(tables(STARTER).data)
    (folder / "train").write_bytes(b"\n".join(lines))
    return f"import follow\nfollow.run({recording})", list(answers(image, lines, recording))


def natively(folder, code):
    (folder / "job.py").write_text(code)
    return subprocess.check_output(interpreter.command("job.py", heap="2M"), cwd=folder, text=True)


def test_the_rides_meet_the_states_that_matter(tmp_path):
    met = {word for name in RIDES for each in prepared(tmp_path, name)[1] for word in each[0]}
    assert met >= {"none", "tracking", "coasting", "setting_back", "approach", "warning"}


@needs_native
@pytest.mark.parametrize("name", RIDES)
def test_on_the_64_bit_interpreter(folder, name):
    code, expected = prepared(folder, name)
    assert [json.loads(line) for line in natively(folder, code).splitlines()] == expected


@pytest.mark.parametrize("name", ["gaps", *LONG])
def test_with_the_picos_integers(folder, name):
    code, expected = prepared(folder, name)
    assert [json.loads(line) for line in run_32_bit(folder, code).stdout.splitlines()] == expected


@needs_native
def test_the_parser_interns_nothing(folder):
    chance = random.Random(1)
    times = [time_field(chance.randrange(MIDNIGHT_MS)) for _ in range(200)]
    rounds = [gga(time) + chance.randbytes(40) + rmc(time, knots=time[4:]) for time in times]
    (folder / "log").write_bytes(b"".join(rounds))
    code = """
import follow, micropython
data = open("log", "rb").read()
micropython.qstr_info()
follow.parse(data)
micropython.qstr_info()
"""
    before, after = natively(folder, code).splitlines()
    assert "n_qstr" in before and after == before
