"""Adds vehicles up to a train, one at a time, so that finishing costs the same at any length."""

from brakecore import limits
from brakecore.axles import AxleCount
from brakecore.checks import counts_axles
from brakecore.errors import Refusal
from brakecore.figures import Figures
from brakecore.image import Image
from brakecore.order import Order
from brakecore.terms import BRAKES, MAX_VEHICLES, MODES
from brakecore.train import Running, Train


class Consist:
    def __init__(self, image: Image, findings_per_code: int = MAX_VEHICLES) -> None:
        self._image = image
        self._train = Train(findings_per_code)
        self._order = Order(image, self._train)
        self._axles = AxleCount()
        self.count = 0
        self._weight_dt = 0
        self._hauled_dt = 0
        self._length_dm: int | None = 0
        self._set_to = dict.fromkeys(BRAKES, 0)
        self._brake_dt = 0
        self._slow_brake_dt = 0
        self._wagons_brake_dt = 0
        self._wagons_g_dt = 0
        self._has_g_wagon = False
        self._has_traction = False
        self._traction_not_in_g = 0

    def add(self, figures: Figures) -> None:
        if self.count == MAX_VEHICLES:
            raise Refusal("too_many_vehicles", f"a train may have {MAX_VEHICLES} vehicles at most")
        self.count += 1
        for code, detail in figures.notes:
            self._train.note(
                code, detail, self.count, figures.spec.source_ref if figures.spec else 0
            )
        self._train.limit_by_vehicle(figures.max_kmh)
        self._weight_dt += figures.weight_dt
        self._brake_dt += figures.brake_dt
        self._slow_brake_dt += figures.slow_brake_dt
        if self._length_dm is not None:
            known = figures.length_dm is not None
            self._length_dm = self._length_dm + (figures.length_dm or 0) if known else None
        if not figures.uncounted:
            self._set_to[figures.brake] += 1
        if figures.working:
            self._has_traction = True
            if figures.brake != "G":
                self._traction_not_in_g = self._traction_not_in_g or self.count
        else:
            self._hauled_dt += figures.weight_dt
            self._wagons_brake_dt += figures.slow_brake_dt
            if figures.brake == "G":
                self._has_g_wagon = True
                self._wagons_g_dt += figures.brake_dt
        self._order.add(figures, self.count, self._weight_dt)
        if self._image.rules.axles_own_times:
            self._axles.add(figures, self.count)

    def finish(self, running: Running) -> Train:
        if not self.count:
            raise Refusal("no_vehicles", "the train has no vehicles")
        image, train, order = self._image, self._train, self._order
        train.vehicles = self.count
        train.weight_dt = self._weight_dt
        train.hauled_dt = self._hauled_dt
        train.length_dm = self._length_dm
        train.mode = self._mode()
        if not self._has_traction:
            train.note("no_traction")
        # Coaches are taken to carry passengers unless someone says that they do not.
        passengers = order.takes_passengers if running.passengers is None else running.passengers
        snow_clearing = running.snow_clearing or order.has_snowplough(self.count)
        order.finish(self.count, self._weight_dt, passengers)
        if snow_clearing:
            limits.limit_snowplough(image, train, passengers)
        self._limit_brake_positions()
        limits.limit_weight(image, train)
        limits.limit_length(image, train)
        if limits.too_slow_for_r(image, train, running):
            train.mode = "P"
            train.note("slow_r", image.rules.r_train_above_kmh)
            limits.limit_length(image, train)
        self._count_brakes()
        limits.require_minimum(image, train, snow_clearing)
        limits.limit_movement(image, train, running)
        return train

    def _mode(self) -> str:
        """Hillerød 1.3.11.2.4 to 1.3.11.2.6, or else the slowest-acting brake in the train."""
        set_to = self._set_to
        used = [mode for mode in MODES if set_to[mode]]
        slowest = used[-1] if used else "G"
        one_in = self._image.rules.r_train_p_one_in
        if not one_in or slowest not in ("R", "P", "G"):
            return slowest
        if not set_to["R"] or set_to["G"] or set_to["direct"]:
            return "P"
        if set_to["P"] * one_in > self.count:
            self._train.note("too_many_p", one_in)
            return "P"
        return "R"

    def _limit_brake_positions(self) -> None:
        train, rules = self._train, self._image.rules
        if self._set_to["direct"]:  # DSB 2.5.1
            train.limit_by_rule("direct_brake", rules.direct_max_kmh)
        if self._has_g_wagon and rules.g_wagons_max_kmh:  # Hillerød 1.3.11.2.4
            train.limit_by_rule("g_wagons", rules.g_wagons_max_kmh)
            if self._wagons_g_dt * 100 > self._wagons_brake_dt * rules.g_wagons_max_percent:
                train.note("g_share", rules.g_wagons_max_percent)
        above_m, above_t = rules.traction_in_g_above_m, rules.traction_in_g_above_t
        long_or_heavy = (self._length_dm or 0) > above_m * 10 or self._weight_dt > above_t * 10
        if above_m and long_or_heavy and self._traction_not_in_g:  # Hillerød 1.3.11.2.4
            train.note("traction_not_in_g", f"{above_m} m or {above_t} t", self._traction_not_in_g)

    def _count_brakes(self) -> None:
        train = self._train
        if counts_axles(self._image, train.mode):
            self._axles.finish(self._image, train)
            return
        train.brake_dt = self._brake_dt if train.mode == "R" else self._slow_brake_dt
        train.percent = train.brake_dt * 100 // self._weight_dt if self._weight_dt else 0
