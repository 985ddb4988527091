"""Short ways to write trains, rulebooks and transactions in tests."""

import io
import shutil
from functools import cache
from pathlib import Path

import pytest

from brakecore.image.reader import Image
from brakecore.link.transaction import compose
from brakecore.rules.catalogue import Catalogue
from brakecore.rules.train import ORDINARY
from brakemon.consist.rows import read_vehicle
from brakemon.emulator import interpreter
from brakemon.errors import Problems
from brakemon.files.cells import Row
from brakemon.jobs.rulebooks import open_tables
from brakemon.link.sender import train_contents
from brakemon.paths import SHARED_TABLES
from brakemon.sheet.assessment import assess
from brakemon.sheet.routes import Network, Route

ROOT = Path(__file__).resolve().parent.parent
EXAMPLES = ROOT / "examples"
FIXTURES = ROOT / "tests" / "fixtures"
QUARRY = str(EXAMPLES / "quarry-table.csv")
OWN = str(FIXTURES / "own-railway")
ODD = str(FIXTURES / "odd-railway")
HILL = str(FIXTURES / "format-2" / "hill-railway")
STEAM_RAILWAY = str(FIXTURES / "format-2" / "steam-railway")
STARTER = str(ROOT / "host" / "brakemon" / "starter" / "railway")
SHIPPED = ("dsb-1987", "dsb-1985", "hillerod", "rohj-1944")

needs_native = pytest.mark.skipif(
    not interpreter.available(), reason="there is no native MicroPython for this platform"
)

tables = cache(open_tables)


def short_and_long(name, short, long):
    """Runs a test twice: at a small size in make test, and in full in make test-long."""
    return pytest.mark.parametrize(name, [short, pytest.param(long, marks=pytest.mark.long)])


def image_of(data):
    return Image(io.BytesIO(data))


@cache
def network(rulebook):
    return Network(tables(rulebook).image)


def car(litra, brake, count=1, **cells):
    """Rows of a consist file for a vehicle of a class."""
    return [{"class": litra, "brake": brake, **cells}] * count


def wagon(brake="P", count=1, **cells):
    """By default 10 m, 20 t and empty, with 20 t of brake weight, good for 120 km/h."""
    usual = {"length_m": 10, "tare_t": 20, "load_t": 0, "brake_t": 20, "max_kmh": 120}
    return [{"brake": brake, **usual, **cells}] * count


def row_of(cells, problems):
    return Row(
        "row", {key: str(value) for key, value in cells.items() if value is not None}, problems
    )


def vehicles(rulebook, rows):
    problems = Problems()
    catalogue = Catalogue(tables(rulebook).image)
    found = [read_vehicle(catalogue, row_of(cells, problems)) for cells in rows]
    problems.raise_errors()
    return found


def route(rulebook, journey):
    """From "A > B"."""
    return network(rulebook).route(*journey.split(" > ")) if journey else Route([], [])


def assessed(rulebook, rows, journey=None, **running):
    image = tables(rulebook).image
    return assess(
        image, vehicles(rulebook, rows), route(rulebook, journey), ORDINARY._replace(**running)
    )


INTERCITY = car("ME", "R") + car("Bn", "R", 8)
GOODS_WAGON = {
    "length_m": 10.52,
    "tare_t": 12.31,
    "load_t": 20.02,
    "brake_t": 13,
    "brake_loaded_t": 24,
    "changeover_t": 22,
    "max_kmh": 100,
}
GOODS = car("MY", "P") + wagon(count=12, **GOODS_WAGON)


def contents(rows=INTERCITY, journey="Nyborg > Fredericia", rulebook="dsb-1987", heartbeat_s=None):
    name, legs = tables(rulebook).image.name, route(rulebook, journey).legs
    (kind, begin), *rest = train_contents(
        name, vehicles(rulebook, rows), legs, ORDINARY, heartbeat_s
    )
    return [(kind, [field for field in begin if field[0] != "time"]), *rest]


def frames_of(train_id, *arguments, **keywords):
    return compose(train_id, contents(*arguments, **keywords))


def starter_without_track(folder):
    return edited_copy(folder, STARTER, "railway.csv", "track,track.geojson", "track,")


def edited_copy(folder, rulebook, file=None, old="", new=""):
    """A copy of a rulebook folder with one text replaced."""
    source = SHARED_TABLES / rulebook if rulebook in SHIPPED else Path(rulebook)
    copy = shutil.copytree(source, folder / "copy", dirs_exist_ok=True)
    if file:
        text = (copy / file).read_text(encoding="utf-8")
        assert old in text
        (copy / file).write_text(text.replace(old, new, 1), encoding="utf-8")
    return str(copy)
