"""The rules on which vehicles may run together, and where in the train."""

from brakecore.image.reader import Image
from brakecore.image.records import VehicleClass, WeightBehind
from brakecore.rules.figures import Figures
from brakecore.rules.train import Train
from brakecore.text import tenths
from brakecore.vocabulary import ENGINES, MODES, PASSENGER_KINDS


def _lower(
    so_far: tuple[int, int] | None, speed_kmh: int | None, spec: VehicleClass
) -> tuple[int, int] | None:
    if speed_kmh and (so_far is None or speed_kmh < so_far[0]):
        return speed_kmh, spec.source_ref
    return so_far


class Marshalling:
    """Sees the vehicles from the front, and keeps only what a rule will ask for."""

    def __init__(self, image: Image, train: Train) -> None:
        self._image = image
        self._train = train
        self._first: Figures | None = None
        self._last: Figures | None = None
        self._engine_working = False
        self._only_engines = True
        # The lowest of each such speed among the classes, and its source.
        self._light: tuple[int, int] | None = None
        self._hauled_set: tuple[int, int] | None = None
        self._one_driver: tuple[int, int] | None = None
        self._drive_on: tuple[int, int] | None = None  # the first one's position and source
        self._before_wagons: tuple[int, int] | None = None
        self._remarks: list[int] = []
        # For each limit, its foremost vehicle's position and the weight up to and with it.
        self._foremost: dict[tuple[int, int, bool], tuple[int, int]] = {}
        self._rescued_dt = 0  # the weight of the rescued railcars so far
        self._work_vehicles = 0
        self._has_wagons = False
        self._dangerous = 0
        self.takes_passengers = False

    def add(self, figures: Figures, position: int, weight_so_far_dt: int) -> None:
        kind = figures.kind
        if kind in ENGINES:
            self._add_engine(figures, position)
        elif kind != "tender":
            self._only_engines = False
            if kind == "work_vehicle":
                self._work_vehicles += figures.working
            else:
                self._has_wagons = True
            self.takes_passengers = self.takes_passengers or kind in PASSENGER_KINDS
        if figures.vehicle.dangerous:
            self._dangerous = self._dangerous or position
        if figures.spec and (figures is not self._last or figures.spec.no_table):
            self._add_class(figures.spec, position)
        self._add_behind(figures, position, weight_so_far_dt)
        self._first = self._first or figures
        self._last = figures

    def _add_engine(self, figures: Figures, position: int) -> None:
        train, spec = self._train, figures.spec
        if figures.working:
            self._engine_working = True
            return
        must_be_in_p = figures.kind == "locomotive" and self._image.rules.dead_locomotive_in_p
        if must_be_in_p and figures.brake != "P":  # DSB 2.5.5
            train.note("dead_not_in_p", position=position)
        # DSB 5, footnote 4: a class that is faster with its drive off should have it off.
        if (
            spec
            and spec.drive_off_kmh
            and spec.max_kmh
            and spec.drive_off_kmh > spec.max_kmh
            and not figures.vehicle.drive_off
        ):
            train.note("drive_on", "", position, spec.source_ref)
            self._drive_on = self._drive_on or (position, spec.source_ref)

    def _add_class(self, spec: VehicleClass, position: int) -> None:
        train = self._train
        self._light = _lower(self._light, spec.light_kmh, spec)
        self._hauled_set = _lower(self._hauled_set, spec.hauled_kmh, spec)
        self._one_driver = _lower(self._one_driver, spec.one_driver_kmh, spec)
        if spec.no_table:
            train.no_table = True
            train.note("no_table", "", position, spec.source_ref)
        if spec.provenance == "stand-in" and not train.stand_in:
            train.stand_in = True
            train.note("stand_in_vehicle", source=spec.source_ref)
        if spec.remark_ref and spec.remark_ref not in self._remarks:
            self._remarks.append(spec.remark_ref)
            train.note("remark", self._image.file.text(spec.remark_ref), position, spec.source_ref)

    def _add_behind(self, figures: Figures, position: int, weight_so_far_dt: int) -> None:
        """DSB 4."""
        ahead = self._last.behind if self._last else None
        is_load = not figures.working and figures.kind != "railcar"
        if ahead and ahead.nearest_station and is_load and not self._is_rescued(ahead):
            self._train.note("nearest_station", "", position - 1, ahead.source_ref)
            self._before_wagons = self._before_wagons or (position - 1, ahead.source_ref)
        limit = figures.behind
        if limit is None:
            return
        rescued = self._is_rescued(limit)
        max_dt = limit.rescued_dt if rescued else limit.max_dt
        if rescued:  # only its wagons count, not the rest of the broken-down train
            self._rescued_dt += figures.weight_dt
            weight_so_far_dt -= self._rescued_dt
        if max_dt is not None:
            key = (max_dt, limit.source_ref, rescued)
            self._foremost.setdefault(key, (position, weight_so_far_dt))

    def _is_rescued(self, limit: WeightBehind) -> bool:
        """A working engine ahead is the rescue locomotive that some limits give way to."""
        return bool(limit.rescue_exempt and self._engine_working)

    def _ends(self, count: int) -> list[tuple[Figures, int]]:
        assert self._first is not None
        assert self._last is not None
        return [(self._first, 1), (self._last, count)]

    def has_snowplough(self, count: int) -> bool:
        """Hillerød 1.3.9.1: a plough at either end makes a snowplough train."""
        ploughs = any(figures.kind == "snowplough" for figures, _ in self._ends(count))
        return ploughs and bool(self._image.rules.snowplough_max_kmh)

    def finish(self, count: int, weight_dt: int, passengers: bool) -> None:
        train, rules = self._train, self._image.rules
        if self._light and self._only_engines:  # DSB 5, footnote 1
            train.limit_by_class("light_engine", *self._light)
        if self._hauled_set and self._engine_working:  # DSB 5, footnote 5
            train.limit_by_class("hauled_set", *self._hauled_set)
        for place, limit in sorted((at, to) for to, at in self._foremost.items()):
            (position, ahead_dt), (max_dt, source, rescued) = place, limit
            if weight_dt - ahead_dt - (self._rescued_dt if rescued else 0) > max_dt:
                train.note("weight_behind", tenths(max_dt), position, source)
        if self._dangerous and passengers and rules.dangerous_goods_without_passengers:
            train.note("dangerous_passengers", position=self._dangerous)  # Hillerød 1.3.12.2.2
        if self._work_vehicles and rules.work_vehicles_max_working:
            self._finish_work_vehicles(count)
        last = self._ends(count)[1][0]
        excused = last.kind == "snowplough" and rules.snowplough_max_kmh  # Hillerød 1.3.11.2.2
        if count > 1 and not excused:
            self._limit_last(last, count)

    def _limit_last(self, last: Figures, position: int) -> None:
        train, rules = self._train, self._image.rules
        by_direct = rules.direct_with_train_brake and last.brake == "direct"
        if not self._is_braked(last, position) and not by_direct:
            train.note("unbraked_last", position=position)
        # A brake with a driver at it will do. One with no brake weight will not.
        weightless = not last.brake_dt and last.brake_basis not in ("axles", "uncounted")
        if rules.last_vehicle_applies and (
            weightless or not train.counts_brake(last.brake, position)
        ):
            if rules.last_vehicle_max_kmh:
                train.limit_by_rule("last_vehicle", rules.last_vehicle_max_kmh)
            else:
                train.note("last_unbraked", position=position)

    def _is_braked(self, figures: Figures, position: int) -> bool:
        return figures.brake in MODES and self._train.counts_brake(figures.brake, position)

    def ask_declarations(self, declared: tuple[str, ...]) -> None:
        """DSB 4, and 5 with footnotes 4 and 5: a permission holds only with its condition."""
        train, one_driver = self._train, self._one_driver
        if one_driver and "two_drivers" not in declared:
            train.limit_by_rule("one_driver", *one_driver)
        if self._drive_on and "short_haul" not in declared:
            train.note("needs_short_haul", "", *self._drive_on)
        if self._before_wagons and "nearest_station" not in declared:
            train.note("needs_nearest_station", "", *self._before_wagons)
        coupled = self._work_vehicles and self._has_wagons
        if coupled and self._image.rules.work_vehicles_max_working:  # Hillerød 1.3.13.3.1
            train.note("work_with_wagons")
            if "approved_wagons" not in declared:
                train.note("needs_approved_wagons")

    def _finish_work_vehicles(self, count: int) -> None:
        """Hillerød 1.3.13.3.1 and 1.3.13.3.2."""
        train = self._train
        most = self._image.rules.work_vehicles_max_working
        if self._work_vehicles > most:
            train.note("work_vehicles", most)
        for figures, position in self._ends(count):
            is_the_worker = figures.kind == "work_vehicle" and figures.working
            if not is_the_worker and not self._is_braked(figures, position):
                train.note("work_end_unbraked", position=position)
