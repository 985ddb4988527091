"""What the cab reads of a rulebook's stored vehicles and classes."""

from types import SimpleNamespace

from brakecore.changes.fleet import slowest_backwards_kmh
from brakecore.changes.stored import stored_rake, stored_trains
from brakecore.vocabulary import BRAKES, KINDS
from tests.support import STARTER, image_of, tables


def test_words_count_from_1_and_figures_are_one_more_so_that_0_is_not_given(monkeypatch):
    image = image_of(tables(STARTER).data)
    rake = stored_rake(image, stored_trains(image)[0][1])
    texts, words, flags = (0, 0, 0), (len(BRAKES), 0, 1, 0, 0), (1, 0, 0, 0)
    figures = (5, 0, 0, 0, 0, 0, 1, 61, 0)
    monkeypatch.setattr(image.file, "numbers", lambda ref: texts + words + flags + figures)
    assert vars(rake.at(0)) == {
        "brake": BRAKES[-1],
        "kind": KINDS[0],
        "dead": True,
        "axles": 4,
        "load_kg": 0,
        "max_kmh": 60,
    }


def test_a_class_that_is_as_fast_either_way_is_not_the_slowest_backwards():
    specs = [SimpleNamespace(max_kmh=top, reverse_kmh=back) for top, back in ((20, 20), (60, 35))]
    image, breaths = SimpleNamespace(class_count=2, class_entry=lambda at: ("", "", specs[at])), []
    assert (slowest_backwards_kmh(image, lambda: breaths.append(1)), len(breaths)) == (35, 2)
