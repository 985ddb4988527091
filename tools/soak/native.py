"""One soak on native MicroPython, and what it must show."""

import tempfile
from pathlib import Path
from random import Random

from brakemon.deploy.release import make_release
from brakemon.jobs.rulebooks import open_tables
from brakemon.rulebook.tables import Tables
from tools.bench import made_up_line
from tools.soak import inputs
from tools.soak.flash import flash_with
from tools.soak.reading import Reading
from tools.soak.shift import Shift
from tools.soak.stepped import SteppedUnit, install

GENERATED = "generated"
# On a Pico, the largest things asked for are an open file and a part's names, of 1.2 and 1.3 kB.
LEAST_BLOCK_BYTES = 2_400


def tables_for(rulebook: str, seed: int) -> Tables:
    if rulebook == made_up_line.NAME:
        return made_up_line.railway(20)
    if rulebook != GENERATED:
        return open_tables(rulebook)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "generated.csv"
        inputs.write_table(Random(seed), path)
        return open_tables(str(path))


def soak(rulebook: str, seed: int, rounds: int) -> Shift:
    tables = tables_for(rulebook, seed)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        with SteppedUnit(folder, install(folder, flash_with(make_release(tables.data)))) as unit:
            shift = Shift(unit, unit.usb, tables.image, seed)
            shift.run(rounds)
    return shift


def shortcomings(readings: list[Reading]) -> list[str]:
    grown = readings[-1].interned - readings[0].interned
    largest_bytes = min(reading.largest_bytes for reading in readings)
    found = [f"{grown} strings were interned after the start"] if grown else []
    if largest_bytes < LEAST_BLOCK_BYTES:
        found.append(f"the largest free block fell to {largest_bytes} B")
    return found
