"""Whatever is pressed, with power cuts anywhere, the speed is the naive model's or is none."""

import random
import re
from collections import Counter

from brakecore.link import frames
from brakecore.rules.places import KmLimit, place_of
from brakemon.link.sender import train_contents
from brakemon.sheet.assessment import assess
from brakemon.sheet.routes import Route
from tests.generated import random_journey
from tests.support import HILL, QUARRY, STEAM_RAILWAY, short_and_long, tables
from tests.unit.cutting import STARTER, CuttingBench, PowerCut
from tests.unit.reported import naive_speeds, report

RULEBOOKS = (STARTER, STEAM_RAILWAY, HILL, "dsb-1987", "hillerod", "rohj-1944", QUARRY)
# How the journal tells of each kind of change.
KINDS = (
    r"train \w+",
    "another route",
    "the return",
    "the same journey again",
    "brake cut out",
    "brake tested and cut in",
    "detached",
    "attached",
    r"limit of \d+ km/h on",
    r"limit of \d+ km/h on km",
    r"(limit of \d+ km/h|all temporary limits) lifted",
    "a sheet keyed in",
    "the sheet corrected",
)


def short_train_with_a_speed(chance, image):
    while True:
        vehicles, legs, running = random_journey(chance.randrange(1_000_000), image)
        if len(vehicles) <= 10:
            decisions = assess(image, vehicles, Route(legs, []), running).decisions
            if decisions[0].allowed_kmh:
                return vehicles, legs, running


class Crew:
    """It presses at random, but favours what leads through a dialog."""

    def __init__(self, unit, seed):
        self.unit = unit
        self.random = random.Random(seed)
        self.seen = Counter()
        self.changes = set()
        self.beating = None  # the number of the train whose sender is alive
        self.owned = None  # the speeds of the last train with a heartbeat, as last seen

    def presses(self):
        chance, monitor = self.random.random(), self.unit.supervisor.unit.monitor
        view, steps = monitor.view(), ["NEXT"] * self.random.choice((1, 1, 1, 2, 3, 7))
        if chance < 0.05:
            return [self.random.choice(("NEXT", "INFO", "OK"))]
        if view.reason in ("changing", "keying_in"):
            text = self.unit.text()
            if "BRAKE OUT OR IN" in text and ": off" in text and chance < 0.9:
                return ["OK"] if re.search("→[^:]*: off", text) else ["NEXT"]
            if "TEMPORARY LIMIT" in text:
                return ["OK"] if chance < 0.5 else ["NEXT", "OK"]
            if "LIMIT FROM" in text and "A kilometre" in text and chance < 0.9:
                return ["OK"] if "→A kilometre" in text else ["NEXT"]
            if "BRAKE TESTED" in text and chance < 0.8:
                return ["NEXT", "OK"]
            if "CANNOT BE USED" in text:
                return ["INFO"] * self.random.randint(1, 30) if chance < 0.8 else ["OK"]
            return [*steps, "OK"] if chance < 0.55 else ["OK"]
        if monitor.has_a_list():  # the menu
            if "limit" in view.jobs and chance < 0.2:
                return ["NEXT"] * view.jobs.index("limit") + ["OK"]
            return ["NEXT"] * self.random.randrange(len(view.jobs)) + ["OK"]
        return ["INFO", "OK"] if chance < 0.7 else [*steps, "OK"]

    def _send(self):
        image = tables(self.unit.rulebook).image
        vehicles, legs, running = short_train_with_a_speed(self.random, image)
        heartbeat_s = self.random.choice((None, None, 4))
        self.beating = self.owned = None
        km_limits = []
        if place := place_of(image, self.random.choice(legs).section):
            ends_m = sorted(self.random.randint(min(place[:2]), max(place[:2])) for _ in range(2))
            km_limits = [KmLimit("", *ends_m, self.random.randint(5, 45))]
            self.seen["sent with a limit by kilometre"] += 1
        contents = train_contents(image.name, vehicles, legs, running, heartbeat_s, km_limits)
        shown = self.unit.sender.send(contents, image.checksum)
        self.beating = shown.train_id if heartbeat_s else None
        self.seen["sent with a heartbeat" if heartbeat_s else "sent"] += 1

    def _beat(self):
        self.seen["beats"] += 1
        self.unit.write([frames.encode("BEAT", self.beating, self.seen["beats"], [])])
        self.unit.run(10)
        if self.random.random() < 0.04:
            self.beating = None

    def _with_a_cut_or_not(self, action, *arguments):
        moments = self.random.randrange(12) if self.random.random() < 0.04 else None
        try:
            with self.unit.power_for(moments):
                action(*arguments)
        except PowerCut:
            self.seen["cuts in a pass"] += 1
        else:
            if self.random.random() > 0.005:
                return
        self.unit.reset()
        assert self.unit.speed() is None

    def _check(self):
        speed = self.unit.speed()
        if speed is None:
            return
        reported = report(self.unit)
        speeds = naive_speeds(self.unit.rulebook, reported)
        assert speed == speeds[reported.index], reported
        self.seen["speeds"] += 1
        if "heartbeat_s" in reported.of_kind("BEGIN")[0]:
            for now, before in zip(speeds, self.owned or speeds, strict=True):
                assert (now or 0) <= (before or 0), reported
            self.owned = speeds

    def work(self, turns):
        for turn in range(turns):
            if turn == 0 or self.random.random() < 0.03:
                self._with_a_cut_or_not(self._send)
                self._check()
            if self.beating:
                self._beat()
            for button in self.presses():
                self._with_a_cut_or_not(self.unit.tap, button)
                self._check()
            if turn % 50 == 0 or turn == turns - 1:  # before the journal forgets
                self.changes.update(
                    re.findall(r".*\|change\|train .*", self.unit.written_journal())
                )
        for kind in KINDS:
            self.seen[kind] = sum(
                bool(re.search(r"\|train \d+: " + kind, each)) for each in self.changes
            )
        return self.seen


@short_and_long("turns", 200, 2_000)
def test_the_speed_is_the_naive_models_or_none(tmp_path, turns):
    seen = Counter()
    for seed, rulebook in enumerate(RULEBOOKS):
        folder = tmp_path / str(seed)
        folder.mkdir()
        here = Crew(CuttingBench(folder, rulebook), seed).work(turns)
        assert here["speeds"], rulebook
        seen += here
    wanted = (*KINDS, "sent", "sent with a heartbeat", "cuts in a pass")
    wanted += ("sent with a limit by kilometre",)
    assert [kind for kind in wanted if not seen[kind]] == []
