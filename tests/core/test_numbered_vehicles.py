"""Neighbours that differ only in their numbers share figures only within one series."""

import pytest

from brakecore.link.frame_store import FrameStore
from brakecore.link.transaction import replay
from tests.support import OWN, car, frames_of, tables


@pytest.mark.parametrize(
    ("numbers", "length_dm"), [((10, 11), 70 + 70), ((10, 1), 70 + 80), ((1, 10), 80 + 70)]
)
def test_each_counts_with_its_own_series(numbers, length_dm):
    image = tables(OWN).image
    rows = [row for number in numbers for row in car("Q", "P", number=number, load_t=0)]
    lines = frames_of(1, rows, "Skov > Sønder Omme Teglværk Nord", OWN)
    assert replay(image, lines, FrameStore()).train.length_dm == length_dm
