"""Aligned columns for the terminal. A table library's import alone would double a sheet's time."""

import re
from collections.abc import Sequence

from brakecore.text import printable

_FIGURE = re.compile(r"-|(1/)?[0-9.]+( (t|m|%|km/h))?")


def aligned(rows: Sequence[Sequence[object]], header: bool = True) -> list[str]:
    """A column of figures is set to the right."""
    cells = [[printable("" if cell is None else str(cell)) for cell in row] for row in rows]
    columns = []
    for column in zip(*cells, strict=True):
        width = max(map(len, column))
        figures = all(_FIGURE.fullmatch(cell) for cell in column[header:] if cell)
        columns.append([cell.rjust(width) if figures else cell.ljust(width) for cell in column])
    return ["  ".join(row).rstrip() for row in zip(*columns, strict=True)]
