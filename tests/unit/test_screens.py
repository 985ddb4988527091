"""The pictures in the manual are what the firmware draws. "make pictures" redraws them."""

import pytest
from PIL import Image

from brakeunit.screens.layout import fit
from tools import make_font
from tools.scenarios import SCREENS, SCRIPTS, play


@pytest.mark.parametrize("script", SCRIPTS, ids=lambda script: script.stem)
def test_scenario(script, tmp_path):
    pictures = dict(play(script, tmp_path))
    assert pictures
    for name, picture in pictures.items():
        with Image.open(SCREENS / f"{name}.png") as reference:
            assert picture.tobytes() == reference.tobytes(), name


def test_the_manual_shows_every_picture():
    manual = "".join(page.read_text(encoding="utf-8") for page in SCREENS.parent.glob("*.md"))
    assert [
        each.name for each in SCREENS.glob("*.png") if f"screens/{each.name}" not in manual
    ] == []


def test_the_font_is_what_the_drawings_give():
    assert make_font.font_source() == make_font.FONT_PY.read_text(encoding="utf-8")


def test_long_names_that_differ_anywhere_can_be_told_apart():
    name = "Frederiksborg Slot Nordre Allé Øst"
    shown = [fit(name, beat) for beat in (0, 4, 8)]
    assert shown == ["Frederiksborg Slot…", "…Nordre Allé Øst", "Frederiksborg Slot…"]
    assert [fit("x" * 22, beat) for beat in (0, 4)] == ["x" * 19 + "…", "…xxx"]
