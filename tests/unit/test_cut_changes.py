"""The power goes at each moment of a change in turn, and one train is left whole."""

import shutil
from itertools import count

import pytest

from brakecore.link import frames
from brakecore.link.transaction import compose
from tests.support import car, contents
from tests.unit.cutting import STARTER, CuttingBench, PowerCut
from tests.unit.reported import naive_speeds, report

ROUTE = "Harbour > Lakeside"
TRAIN = car("Steam", "vacuum") + car("Tender", "vacuum") + car("Coach", "vacuum", 4)


def menu(steps):
    return "INFO OK " + "NEXT " * steps + "OK "


def digits(*figures):
    return "".join("NEXT " * int(digit) + "OK " for figure in figures for digit in figure)


CUT_OUT = menu(2) + "NEXT NEXT OK OK"
LIMIT = menu(1) + "OK OK NEXT NEXT OK OK"
SHEET = menu(6) + "OK OK NEXT NEXT OK " + digits("100", "0100", "070", "040") + "OK"
# What is pressed beforehand, the change, its words in the journal, and the sender's heartbeat.
# The train starts on its second section.
CHANGES = {
    "stored": ("", menu(0) + "NEXT OK OK OK OK", "train 103", None),
    "route": ("", menu(5) + "OK OK OK", "another route", None),
    "return": ("NEXT", "NEXT OK", "the return, run round", None),
    "again": ("NEXT", "NEXT NEXT NEXT NEXT OK", "the same journey again", None),
    "cut out": ("", CUT_OUT, "brake cut out", None),
    "cut in": (CUT_OUT, menu(2) + "NEXT NEXT OK NEXT OK OK", "brake tested and cut in", None),
    "detach": ("", menu(3) + "OK OK", "detached", None),
    "attach": ("", menu(4) + "NEXT OK OK OK OK", "attached", None),
    "limit": ("", LIMIT, "limit of 15 km/h on", None),
    "lift": (LIMIT, menu(1) + "NEXT OK OK", "limit of 15 km/h lifted", None),
    "sheet": ("", SHEET, "a sheet keyed in", None),
    "correct": (SHEET, menu(1) + "OK " + digits("100") + "OK", "the sheet corrected", None),
    "owned cut out": ("", menu(1) + "NEXT NEXT OK OK", "brake cut out", 600),
    "owned limit": ("", menu(0) + "OK OK NEXT NEXT OK OK", "limit of 15 km/h on", 600),
    "owned again": ("NEXT", "NEXT OK", "the same journey again", 600),
}
QUICK = ("return",)


class Watched(CuttingBench):
    """It notes each speed that reaches the display, also in the middle of a pass."""

    def __init__(self, folder, heartbeat_s, presses):
        self.shown = []
        super().__init__(folder, STARTER)
        self.heartbeat_s = heartbeat_s
        self.train_id = self.send(TRAIN, ROUTE, heartbeat_s=heartbeat_s).train_id
        self.tap("OK", "NEXT", *presses.split())
        self._flash = shutil.copytree(self.data, folder / "before")

    def _moment(self):
        self.shown.append(self.speed())
        super()._moment()

    def restart(self):
        """The driver confirms what the unit has come up with."""
        self.reset()
        assert self.speed() is None
        if self.heartbeat_s:
            self.write([frames.encode("BEAT", self.train_id, 1, [])])
            self.run(20)
        reported = report(self)
        if reported:
            self.tap("OK")
            assert self.speed() == naive_speeds(STARTER, reported)[reported.index]
        return reported

    def rewind(self):
        shutil.rmtree(self.data)
        shutil.copytree(self._flash, self.data)
        return self.restart()

    def outcomes(self, prelude, action):
        """For each moment of the action, and after it: the train that the unit comes up with."""
        for moments in count():
            self.rewind()
            prelude()
            self.shown.clear()
            try:
                with self.power_for(moments, between_passes=True):
                    action()
                is_over = True
            except PowerCut:
                is_over = False
            self.shown.append(self.speed())
            self.taken = self.supervisor.unit.monitor.receiver.train_id
            shown = list(self.shown)
            yield self.restart(), shown
            if is_over:
                return


@pytest.mark.parametrize(
    "name",
    [pytest.param(name, marks=() if name in QUICK else pytest.mark.long) for name in CHANGES],
)
def test_a_change_is_whole_or_not_made(tmp_path, name):
    before, presses, entry, heartbeat_s = CHANGES[name]
    unit = Watched(tmp_path, heartbeat_s, before)
    *questions, last = presses.split()
    old = unit.rewind()
    unit.tap(*questions, last)
    new = report(unit)
    assert new != old
    assert unit.speed() == naive_speeds(STARTER, new)[new.index] is not None
    if heartbeat_s:
        speeds = zip(naive_speeds(STARTER, new), naive_speeds(STARTER, old), strict=True)
        assert all(now <= earlier for now, earlier in speeds)

    for reported, _ in unit.outcomes(lambda: None, lambda: unit.tap(*questions)):
        assert reported.frames == old.frames
    has_changed = []
    for reported, shown in unit.outcomes(lambda: unit.tap(*questions), lambda: unit.tap(last)):
        assert reported.frames in (old.frames, new.frames)
        assert reported.index in (old.index, new.index)
        assert heartbeat_s or reported in (old, new)
        assert reported == new or not any(shown)
        assert reported == old or entry in unit.written_journal()
        has_changed.append(reported == new)
    assert not has_changed[0]
    assert has_changed[-1]
    assert has_changed == sorted(has_changed)


def test_once_a_new_train_has_begun_the_old_one_never_comes_back(tmp_path):
    unit = Watched(tmp_path, None, "")
    sent = contents(TRAIN[:3], "Lakeside > Harbour", STARTER)
    old = unit.rewind()

    def send():
        train_id = unit.sender.hello().next_id
        for line in compose(train_id, sent):
            unit.write([line])
            unit.run(10)
        unit.run(60)

    send()
    new, outcomes = report(unit), []
    assert new.frames != old.frames
    for reported, _ in unit.outcomes(lambda: None, send):
        assert reported in (old, None, new)
        assert reported != old or unit.taken == unit.train_id
        outcomes.append((old, None, new).index(reported))
    assert outcomes == sorted(outcomes)
    assert set(outcomes) == {0, 1, 2}
