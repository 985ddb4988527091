"""Reads how much hand brake holds a parked train."""

from itertools import pairwise

from brakemon.files.cells import Row, scaled
from brakemon.rulebook.model import Rulebook
from brakemon.rulebook.source.source_file import SourceFile, row_gradient_tenths
from brakemon.rulebook.source.spellings import heading_form

HOLDING = heading_form("holding", "gradient", "percent")
_MAX_PERCENT = 100


def _percent(row: Row, tenths: int | None) -> int | None:
    share = row.decimal("percent", "%")
    if share == 0 and tenths == 0:  # on the level
        return 0
    if share is not None and not 0 < share <= _MAX_PERCENT:
        row.error(
            "percent", f"{share} does not fit: it must be above 0, and {_MAX_PERCENT} at most"
        )
        return None
    return None if share is None else scaled(share, 1, up=True)


def read_holding(file: SourceFile, rulebook: Rulebook) -> None:
    needs = dict(rulebook.holding)
    rows = {}
    for row in file.read(HOLDING).rows:
        tenths = row_gradient_tenths(row, rulebook.gradients)
        percent = _percent(row, tenths)
        if tenths in needs:
            row.error("gradient", "duplicate: another row has this gradient")
        elif tenths is not None and percent is not None:
            needs[tenths], rows[tenths] = percent, row
    rulebook.holding = sorted(needs.items())
    for (gentler, less), (steeper, more) in pairwise(rulebook.holding):
        culprit = rows.get(steeper) or rows.get(gentler)
        if culprit and more < less:
            culprit.error("percent", "a steeper gradient cannot need less than a gentler one")
