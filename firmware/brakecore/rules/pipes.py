"""Which brakes the train's pipe reaches, and what they add up to."""

from brakecore.rules.axles import braked_halves
from brakecore.rules.figures import Figures
from brakecore.rules.train import Train
from brakecore.vocabulary import AXLE_MODES, SYSTEMS


class Tally:
    """Sums over vehicles whose brakes count together or not at all."""

    def __init__(self, g_percent: int = 100) -> None:
        self.cars: dict[str, int] = {}  # by brake position
        self.brake_dt = 0
        self.slow_brake_dt = 0
        self.g_percent = g_percent
        self.g_loss_dt = 0  # what vehicles in G count less in a P train
        self.half_axles = 0
        self.first_wagon = 0  # its position
        self.wagons_dt = 0
        self.g_wagons = 0
        self.g_wagons_dt = 0

    def add(self, figures: Figures, position: int) -> None:
        self.cars[figures.brake] = self.cars.get(figures.brake, 0) + figures.cars
        self.brake_dt += figures.brake_dt
        self.slow_brake_dt += figures.slow_brake_dt
        if figures.brake == "G":
            self.g_loss_dt += figures.brake_dt - figures.brake_dt * self.g_percent // 100
        if not figures.working:
            if figures.brake in AXLE_MODES:
                self.half_axles += braked_halves(figures)
            self.first_wagon = self.first_wagon or position
            self.wagons_dt += figures.slow_brake_dt
            if figures.brake == "G":
                self.g_wagons += 1
                self.g_wagons_dt += figures.brake_dt


class _Stretch:
    """One system's unbroken pipe through the leading traction."""

    def __init__(self, system: str, g_percent: int) -> None:
        self.system = system
        self.tally = Tally(g_percent)
        self.first = 1
        self.ends_before = 0  # a position
        self.reached = 0  # brakes
        self._front: tuple[Tally, int, int] | None = None  # those three, at the first break

    def break_at(self, position: int, leader: int) -> None:
        self._front = self._front or (self.tally, position, self.reached)
        if leader:
            self.ends_before = self.ends_before or position
        if leader in (0, position):
            self.tally, self.first, self.reached = Tally(self.tally.g_percent), position + 1, 0

    def start_at_front(self) -> None:
        if self._front:
            self.first = 1
            self.tally, self.ends_before, self.reached = self._front


class Pipes:
    """Sees the vehicles from the front, and follows both systems until it knows the train's.

    That is the system of the leading traction. Where it would do for either, it is that of the
    nearest piped brake ahead of it, or else behind it. A rake with none gets its traction in front.
    """

    def __init__(self, g_percent: int) -> None:
        self._stretches = [_Stretch("air", g_percent), _Stretch("vacuum", g_percent)]
        self._system: str | None = None
        self._foremost_system: str | None = None
        self._brakes = 0  # of either system
        self._first_of: dict[str, int] = {}  # where each system's first brake is
        # Once the train's pipe is known, and while it is whole: a vehicle with this pipe and a
        # brake on it needs only adding to open_tally. Most do, and a Pico is slow to find out more.
        self.open_system = ""
        self.open_tally = self._stretches[0].tally

    def add(self, figures: Figures, position: int, leader: int) -> None:
        """leader is the leading traction's position, or 0 while there is none."""
        system = SYSTEMS.get(figures.brake)
        if system:
            self._brakes += 1
            self._first_of.setdefault(system, position)
        if len(self._stretches) > 1:
            self._choose(figures, system, position, leader)
        for stretch in self._stretches:
            if figures.pipe != stretch.system and figures.pipe != "both":
                stretch.break_at(position, leader)
            elif system == stretch.system and not stretch.ends_before:
                stretch.reached += 1
                if not figures.uncounted:
                    stretch.tally.add(figures, position)
        stretch, *undecided = self._stretches
        self.open_system = "" if undecided or stretch.ends_before else stretch.system
        self.open_tally = stretch.tally

    def _choose(self, figures: Figures, system: str | None, position: int, leader: int) -> None:
        if position == leader and figures.pipe in ("air", "vacuum"):
            self._system = figures.pipe
        elif position == leader and figures.brake == "direct":
            self._system = SYSTEMS.get(figures.vehicle.brake or "", self._system)
        elif system and figures.pipe in (system, "both"):
            self._system = system
            self._foremost_system = self._foremost_system or system
        if leader and self._system:
            self._stretches = [each for each in self._stretches if each.system == self._system]

    def finish(self, train: Train, count: int, leader: int) -> Tally:
        """Tells the train how far its pipe reaches."""
        system = self._system if leader else self._foremost_system
        stretch = self._stretches[-1 if system == "vacuum" else 0]
        if not leader:
            stretch.start_at_front()
        train.system = system = stretch.system
        train.piped = (stretch.first, (stretch.ends_before or count + 1) - 1)
        if stretch.reached < self._brakes:
            foreign = self._first_of.get("vacuum" if system == "air" else "air", 0)
            at = stretch.ends_before or stretch.first - 1 or foreign
            train.note("not_piped" if foreign else "pipe_broken", system, at)
        return stretch.tally
