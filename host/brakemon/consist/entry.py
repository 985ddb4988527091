"""A row of a consist, and what it has been read as."""

from typing import NamedTuple

from brakecore.rules.vehicle import Vehicle
from brakemon.files.cells import Row


class Entry(NamedTuple):
    row: Row
    vehicle: Vehicle
    alike: int  # how many vehicles the row stands for
    kind: str
