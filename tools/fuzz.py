"""Feeds our parsers mutated inputs for a bounded time: "fuzz [SECONDS_EACH [SEED]]".

Each input must end in a result or a named refusal. One that does not is written to build/fuzz.
"""

import contextlib
import io
import random
import re
import shutil
import struct
import sys
import tempfile
import time
import traceback
import zipfile
from binascii import crc32
from collections.abc import Callable
from pathlib import Path

from openpyxl import load_workbook

from brakecore.errors import ImageError, Refusal
from brakecore.image.reader import Image
from brakecore.link import frames
from brakecore.link.transaction import compose
from brakecore.rules.train import ORDINARY
from brakemon.consist.read import ReadOptions, read_consist
from brakemon.consist.template import template
from brakemon.emulator.rig import Rig
from brakemon.errors import UserError
from brakemon.jobs.rulebooks import open_tables
from brakemon.link.sender import Sender, train_contents
from brakemon.rulebook.image.dump import dump
from brakemon.rulebook.proof.soundness import open_checked
from brakemon.sheet.advice import advise
from brakemon.sheet.assessment import assess
from brakemon.sheet.report import report
from brakemon.sheet.routes import Network, Route
from brakemon.sheet.text import sheet_text
from brakeunit.console.commands import COMMANDS
from tools.fuzz_ride import StarterRide, fixes_in, sealed

ROOT = Path(__file__).resolve().parent.parent
EXAMPLES = ROOT / "examples"
OWN_RULEBOOK = ROOT / "tests" / "fixtures" / "own-railway"
ODS_LIST = ROOT / "tests" / "host" / "wagenliste.ods"
_TOKENS = [
    *b"0 1 -1 999 65535 1e9 0.001 yes no true off auto R G direct screw []".split(),
    *(bytes([byte]) for byte in b',;"|=$*{}\r\xff'),
    "Ø".encode(),
]

Target = Callable[[random.Random, Path], None]


def mutated(chance: random.Random, data: bytes) -> bytes:
    """Changes bytes, or swaps a word for a token or for another of its words."""
    for _ in range(chance.choice((1, 1, 2, 4))):
        words = list(re.finditer(rb"[\w.]+", data))
        if words and chance.random() < 0.6:
            start, end = chance.choice(words).span()
            new = chance.choice((b"", chance.choice(_TOKENS), chance.choice(words)[0]))
        else:
            start = chance.randrange(len(data) + 1)
            end = start + chance.choice((0, 1, 1, 20))
            new = chance.choice((b"", chance.randbytes(1), data[max(0, start - 40) : start]))
        data = data[:start] + new + data[end:]
    return data


def _keep(folder: Path, name: str, data: bytes) -> Path:
    (folder / name).write_bytes(data)
    return folder / name


def _damaged_image(chance: random.Random, folder: Path, data: bytes, span: range) -> Image:
    """With the checksum made right again, or the first check would catch everything."""
    body = bytearray(data[:-4])
    for _ in range(chance.choice((1, 2, 8))):
        body[chance.choice(span)] = chance.choice((0, 1, 255, chance.randrange(256)))
    data = bytes(body) + struct.pack("<I", crc32(body))
    _keep(folder, "image.bin", data)
    return open_checked(data)


class Targets:
    def __init__(self) -> None:
        self._own = open_tables(str(OWN_RULEBOOK))
        self._dsb, self._old = open_tables("dsb-1987"), open_tables("rohj-1944")
        self._route = Route(Network(self._dsb.image).route("København H", "Gedser").legs, [])
        vehicles = read_consist(self._dsb.image, [EXAMPLES / "vognliste.csv"]).vehicles
        self._contents = train_contents("dsb-1987", vehicles, self._route.legs, ORDINARY, 9)
        book = load_workbook(io.BytesIO(template(None, danish=True)))
        book.worksheets[0].append(["MY", 1101, None, None, None, "P"])
        book.save(filled := io.BytesIO())
        self._ride = StarterRide()
        self._workbooks = (filled.getvalue(), ODS_LIST.read_bytes())

    def image(self, chance: random.Random, folder: Path) -> None:
        data = chance.choice((self._own, self._old)).data
        dump(_damaged_image(chance, folder, data, range(len(data) - 4)))

    def track(self, chance: random.Random, folder: Path) -> None:
        ride = self._ride
        image = _damaged_image(chance, folder, ride.tables.data, chance.choice(ride.spans))
        dump(image)
        ride.follow(image, ride.rounds(chance))

    def nmea(self, chance: random.Random, folder: Path) -> None:
        """Most of the changed sentences get a right checksum, so that the damage gets in."""
        rounds = self._ride.rounds(chance)
        for lines in chance.choices(rounds, k=chance.choice((1, 5, 30))):
            at = chance.randrange(len(lines))
            resealed = sealed(mutated(chance, lines[at][1:-5]))
            lines[at] = resealed if chance.random() < 0.8 else mutated(chance, lines[at])
        data = b"".join(line for lines in rounds for line in lines)
        _keep(folder, "log.nmea", data)
        assert fixes_in(data, len(data)) == fixes_in(data, chance.randint(1, 100))
        self._ride.follow(self._ride.tables.image, rounds)

    def _unit(self, folder: Path, play: Callable[[Rig], None]) -> None:
        rig = Rig(folder, self._dsb.data)
        play(rig)
        rig.usb_port.write(
            b"\x15" + "".join(f"{name}\r" for name in ("why", "train", "status json")).encode()
        )
        rig.run(300)
        faults = [
            line
            for line in (folder / "data" / "journal").read_bytes().splitlines()
            if b"|fault|" in line
        ]
        assert not faults, faults

    def link(self, chance: random.Random, folder: Path) -> None:
        """Each frame is sealed again, and the END made to match, so that the damage gets in."""
        bodies = [line[1 : -frames.SEAL_BYTES] for line in compose(1, self._contents)[:-1]]
        at = chance.randrange(len(bodies))
        bodies[at] = mutated(chance, bodies[at])
        lines = [frames.seal(body) for body in bodies]
        data = b"\n".join([*lines, frames.end(1, len(lines), crc32(b"".join(lines))), b""])
        _keep(folder, "frames.txt", data)

        def play(rig: Rig) -> None:
            Sender(rig.consist_port, "the rig").hello()
            rig.consist_port.write(data)
            rig.run(300)

        self._unit(folder, play)

    def console(self, chance: random.Random, folder: Path) -> None:
        typed = "\r".join(chance.choices([name for name, _, _ in COMMANDS], k=3)).encode()
        data = mutated(chance, typed + b"\r" + frames.encode("HELLO", 1, 0, []) + b"\r")
        _keep(folder, "typed.txt", data)
        self._unit(folder, lambda rig: rig.board.usb_in.extend(data))

    def _sheet(self, path: Path) -> None:
        tables, route = (
            (self._old, Route([], [])) if "1944" in path.name else (self._dsb, self._route)
        )
        options = ReadOptions(["MY:P"] if path.suffix == ".xml" else [])
        assessment = assess(
            tables.image, read_consist(tables.image, [path], options).vehicles, route, ORDINARY
        )
        sheet_text(report(assessment, advise(assessment)))

    def consist(self, chance: random.Random, folder: Path) -> None:
        example = chance.choice(sorted(EXAMPLES.iterdir()))
        self._sheet(_keep(folder, example.name, mutated(chance, example.read_bytes())))

    def workbook(self, chance: random.Random, folder: Path) -> None:
        with (
            zipfile.ZipFile(io.BytesIO(chance.choice(self._workbooks))) as old,
            zipfile.ZipFile(folder / "train.xlsx", "w") as new,
        ):
            victim = chance.choice(old.namelist())
            for name in old.namelist():
                new.writestr(
                    name, mutated(chance, old.read(name)) if name == victim else old.read(name)
                )
        self._sheet(folder / "train.xlsx")

    def rulebook(self, chance: random.Random, folder: Path) -> None:
        """Whatever builds must also pass the checks of verify."""
        source = chance.choice(
            (
                OWN_RULEBOOK,
                ROOT / "shared_tables" / "rohj-1944",
                ROOT / "shared_tables" / "hillerod",
            )
        )
        shutil.copytree(source, folder / "rulebook")
        file = chance.choice(sorted((folder / "rulebook").iterdir()))
        file.write_bytes(mutated(chance, file.read_bytes()))
        try:
            open_checked(open_tables(str(folder / "rulebook")).data)
        except ImageError as error:
            raise AssertionError("a source was built into a bad image") from error

    def all(self) -> list[Target]:
        files = [self.image, self.track, self.consist, self.workbook, self.rulebook]
        return [*files, self.link, self.console, self.nmea]


def try_one(target: Target, seed: str) -> bool:
    """Whether the input was handled."""
    with tempfile.TemporaryDirectory() as folder:
        try:
            with contextlib.suppress(UserError, Refusal, ImageError):
                target(random.Random(seed), Path(folder))
        except Exception:
            kept = shutil.copytree(folder, ROOT / "build" / "fuzz" / seed, dirs_exist_ok=True)
            print(f"FINDING in {kept}\n{traceback.format_exc(limit=-3)}", flush=True)
            return False
    return True


def main(seconds: str = "20", seed: str = "") -> int:
    seed = seed or str(random.randrange(10**6))
    findings = 0
    for target in Targets().all():
        deadline, count, before = time.monotonic() + float(seconds), 0, findings
        while time.monotonic() < deadline and findings < before + 5:
            count += 1
            findings += not try_one(target, f"{target.__name__}-{seed}-{count}")
        print(
            f"{target.__name__}: {count} inputs, {findings - before} findings (seed {seed})",
            flush=True,
        )
    return int(findings > 0)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
