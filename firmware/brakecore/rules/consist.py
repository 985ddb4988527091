"""Adds vehicles up to a train, one at a time, so that finishing costs the same at any length."""

from brakecore.errors import Refusal
from brakecore.image.reader import Image
from brakecore.rules import train_limits
from brakecore.rules.brakes import Brakes
from brakecore.rules.figures import Figures
from brakecore.rules.haulage import Traction, limit_haulage
from brakecore.rules.marshalling import Marshalling
from brakecore.rules.tenders import PAIRED_KINDS, Tenders
from brakecore.rules.train import Running, Train
from brakecore.vocabulary import MAX_VEHICLES

TYPE_CHECKING = False
if TYPE_CHECKING:
    from brakecore.rules.legs import Route


class Consist:
    def __init__(self, image: Image, findings_per_code: int = MAX_VEHICLES) -> None:
        self._image = image
        self._train = Train(findings_per_code)
        self._marshalling = Marshalling(image, self._train)
        self._brakes = Brakes(image)
        self._traction = Traction(image)
        self._tenders = Tenders(self._train)
        self.count = 0
        self._cars = 0
        self._weight_dt = 0
        self._hauled_dt = 0
        self._length_dm = 0
        self._has_length = True
        self._has_traction = False
        self._traction_not_in_g = 0

    def add(self, figures: Figures) -> None:
        if self.count == MAX_VEHICLES:
            raise Refusal("too_many_vehicles", f"a train may have {MAX_VEHICLES} vehicles at most")
        self.count += 1
        self._cars += figures.cars
        if self.count == 1:
            self._train.is_led = figures.working
        for code, detail in figures.notes:
            self._train.note(
                code, detail, self.count, figures.spec.source_ref if figures.spec else 0
            )
        self._train.limit_by_vehicle(figures.max_kmh)
        self._weight_dt += figures.weight_dt
        if figures.length_dm is None:
            self._has_length = False
        else:
            self._length_dm += figures.length_dm
        if figures.working:
            self._has_traction = self._has_traction or figures.drives
            if figures.brake != "G":
                self._traction_not_in_g = self._traction_not_in_g or self.count
        else:
            self._hauled_dt += figures.weight_dt
        self._marshalling.add(figures, self.count, self._weight_dt)
        self._brakes.add(figures, self.count)
        self._traction.add(figures)
        if figures.kind in PAIRED_KINDS or figures.vehicle.reversed:
            self._tenders.add(figures, self.count)

    def finish(self, running: Running, legs: "Route") -> Train:
        if not self.count:
            raise Refusal("no_vehicles", "the train has no vehicles")
        image, train, marshalling, brakes = (
            self._image,
            self._train,
            self._marshalling,
            self._brakes,
        )
        train.vehicles = self._cars
        train.weight_dt = self._weight_dt
        train.hauled_dt = self._hauled_dt
        train.length_dm = self._length_dm if self._has_length else None
        self._tenders.finish()
        brakes.set_mode(train, running, legs)
        if not self._has_traction:
            train.note("no_traction")
        # Coaches are taken to carry passengers unless someone says that they do not.
        passengers = (
            marshalling.takes_passengers if running.passengers is None else running.passengers
        )
        snow_clearing = running.snow_clearing or marshalling.has_snowplough(self.count)
        marshalling.finish(self.count, self._weight_dt, passengers)
        if snow_clearing:
            train_limits.limit_snowplough(image, train, passengers)
        train_limits.limit_running(image, train, running)
        limit_haulage(image, train, self._traction.groups(), self._hauled_dt, running, legs)
        marshalling.ask_declarations(running.declared)
        brakes.limit_direct(train)
        free_shunt = train_limits.is_free_shunt(image, running)
        if not free_shunt:
            self._limit_as_a_train(running)
        brakes.count(train)
        train_limits.require_minimum(image, train, snow_clearing or free_shunt)
        train_limits.limit_movement(image, train, running)
        return train

    def _limit_as_a_train(self, running: Running) -> None:
        """Hillerød 1.3.11."""
        image, train = self._image, self._train
        self._brakes.limit_g_wagons(train)
        above_m, above_t = image.rules.traction_in_g_above_m, image.rules.traction_in_g_above_t
        long_or_heavy = self._length_dm > above_m * 10 or self._weight_dt > above_t * 10
        if above_m and long_or_heavy and self._traction_not_in_g:  # 1.3.11.2.4
            train.note("traction_not_in_g", f"{above_m} m or {above_t} t", self._traction_not_in_g)
        train_limits.limit_weight(image, train)
        train_limits.limit_length(image, train)
        if train_limits.too_slow_for_r(image, train, running):
            train.mode = "P"
            train.note("slow_r", image.rules.r_train_above_kmh)
            train_limits.limit_length(image, train)
