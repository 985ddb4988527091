"""Names match without their accents, but two that differ never become one."""

import unicodedata

import pytest

from brakecore.text import fold, loose_key, meant


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("Weissenstein", "Weißenstein"),
        ("WEIẞENSTEIN", "Weissenstein"),
        ("zywiec", "Żywiec"),
        ("ŁÓDŹ", "Łódź"),
        ("Brasov", "Brașov"),
        ("Braşov", "Brașov"),
        ("Guessing", "Güßing"),
        ("Oeuilly", "Œuilly"),
        ("Thingvellir", "Þingvellir"),
        ("София", "София"),
    ],
)
def test_a_name_is_found_without_its_accents(typed, name):
    assert meant(typed, ["Ringsted", "", "東京", name]) == name


def test_each_accent_comes_off_as_unicode_has_it():
    for code in [*range(0xC0, 0x180), *range(0x218, 0x21C)]:
        letter = chr(code)
        bare = unicodedata.normalize("NFD", letter)[0]
        assert loose_key(letter).isascii()
        if bare.isascii() and letter not in "äÄöÖüÜåÅ":
            assert loose_key(letter) == bare.lower().encode()


def test_the_exact_spelling_wins_and_doubt_finds_nothing():
    assert meant("Zary", ["Żary", "Zary"]) == "Zary"
    assert meant("Żary", ["Zary", "Żary"]) == "Żary"
    assert meant("Zary", ["Żary", "Žáry"]) is None
    assert meant("Zary", ["Żary", "Żary"]) == "Żary"


def test_the_key_of_the_indexes_keeps_these_letters():
    assert fold("Weißenstein Żywiec") == "weißensteinŻywiec".encode()
