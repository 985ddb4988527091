"""The display speaks the railway's language. The console, the journal and the replies do not."""

import pytest

from brakecore.errors import Refusal
from brakecore.link.transaction import compose
from brakemon.emulator import display
from brakemon.language import translations
from brakemon.language.unit_files import unit_files
from brakeunit.cab.texts import Texts
from brakeunit.screens.canvas import Canvas
from tests.support import FIXTURES, GOODS, car, contents, short_and_long, wagon
from tests.unit.bench import Bench
from tools.scenarios import SCRIPTS, play

LETTERS = str(FIXTURES / "letters-table.csv")
RAILCAR = wagon(kind="railcar")


def blocks(name, size=512):
    data = unit_files()[name]
    return (data[at : at + size] for at in range(0, len(data), size))


def drawn(text):
    canvas = Canvas(Texts(blocks))
    canvas.text(0, text)
    return display.text(bytes(canvas.picture))


@short_and_long("language", "de", "da")
def test_no_screen_of_any_scenario_lacks_a_text(language, tmp_path, monkeypatch):
    search, missing = Texts._search, set()

    def watched(self, file_name, key):
        text = search(self, file_name, key)
        if not text and len(key) > 1:  # R, P, G and gradient letters are no words
            missing.add(key)
        return text

    monkeypatch.setattr(Texts, "_search", watched)
    for script in SCRIPTS:
        (tmp_path / script.stem).mkdir()
        assert list(play(script, tmp_path / script.stem, language))
    assert missing == set()


@pytest.mark.parametrize("size", [61, 512])
def test_every_text_is_found_wherever_the_blocks_end(size):
    texts = Texts(lambda name: blocks(name, size), "de")
    for key, text in translations("de", "screens", "phrases", "speed_page").items():
        assert texts.say(key) == text
    for code, text in translations("de", "findings", "reasons", "faults").items():
        assert texts.of_code(code) == text


def test_nothing_of_a_damaged_file_is_shown():
    def damaged(name):
        yield unit_files()[name].replace(b"{} km/h", b"99 km/h")
        if not name.startswith("held"):
            raise Refusal("firmware", "the firmware is damaged")

    texts = Texts(damaged, "de")
    assert texts.of_code("long") == "long (the firmware is damaged)"
    assert texts.say("OK for {} km/h on") == "OK for {} km/h on"


@pytest.mark.parametrize("language", [None, "da", "de"])
def test_an_ordinary_train_is_answered_without_reading_a_text(language, tmp_path, monkeypatch):
    unit = Bench(tmp_path, language=language)
    monkeypatch.setattr(Texts, "_look_up", lambda *_: pytest.fail("a text was looked up"))
    assert unit.send().allowed_kmh == 140


def test_a_broken_rule_is_german_on_the_display_and_english_elsewhere(tmp_path):
    unit = Bench(tmp_path, language="de")
    unit.send(car("MY", "P") + car("MZ", "off", working="no") + wagon())
    unit.run(100)
    assert "KEINE FAHRT Fahrzeug 2: eine kalte Lokomotive" in unit.text()
    english = "vehicle 2: a dead locomotive must be braked in P"
    assert unit.console.status()["text"] == english
    assert english in unit.journal()
    assert f"error: {english}" in unit.console.ask("train")


def test_a_refusal_keeps_the_vehicles_place(tmp_path):
    unit = Bench(tmp_path, language="da")
    *before, (kind, fields) = contents(GOODS[:3], "Ringsted > Rødby Færge")
    lacking = [field for field in fields if field[0] != "tare_kg"]
    unit.write(compose(unit.sender.hello().next_id, [*before, (kind, lacking)]))
    unit.run(300)
    assert "INGEN FART Køretøj 3: data kan ikke bruges" in unit.text()


def test_no_latin_letter_of_europe_is_a_box():
    assert drawn("Weißenstein Żywiec") == "Weißenstein Zywiec"
    assert drawn("Łódź Přerov Brașov Ж") == "Lodz Prerov Brasov □"
    for code in [*range(0xC0, 0x180), *range(0x218, 0x21C), ord("ẞ")]:
        assert drawn(chr(code)) not in ("□", "")


@pytest.mark.parametrize(
    ("origin", "destination", "speed"),
    [
        ("Weißenstein", "Żywiec Wąska", 50),
        ("WEISSENSTEIN", "zywiec waska", 50),
        ("Żary", "Weissenstein", 30),
        ("Zary", "Prerov", 20),
        ("Zary", "Weißenstein", None),  # that is another station than Żary
        ("Nowhere", "Weißenstein", None),
    ],
)
def test_a_sender_may_leave_accents_out_of_a_format_1_image(origin, destination, speed, tmp_path):
    unit = Bench(tmp_path, LETTERS)
    assert unit.supervisor.unit.monitor.image.file.format == 1
    begin, _, vehicle = contents(RAILCAR, "Zary > Přerov", LETTERS)
    section = ("SECTION", [("from", origin), ("to", destination)])
    unit.write(compose(unit.sender.hello().next_id, [begin, section, vehicle]))
    unit.run(300)
    assert unit.speed() == speed


def test_a_large_image_is_not_searched(unit):
    begin, _, *vehicles = contents()
    section = ("SECTION", [("from", "Nyborg"), ("to", "Frèdèricia")])
    unit.write(compose(unit.sender.hello().next_id, [begin, section, *vehicles]))
    unit.run(300)
    assert "has no section" in unit.console.status()["text"]
