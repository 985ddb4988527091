"""The figures that one vehicle counts with, and why. Weights are in decitonnes (100 kg)."""

from brakecore.catalogue import Catalogue, brake_of
from brakecore.checks import counts_axles, faults, is_uncounted, kind_of, standard_load_kg
from brakecore.errors import Refusal
from brakecore.image import Image
from brakecore.records import WITHHELD_DT, VehicleClass, WeightBehind
from brakecore.terms import TRACTION
from brakecore.train import Train
from brakecore.vehicle import Vehicle

# A wagon's brake weight in per cent of its weight. No lever position gives much over the first;
# a figure over the second is the maximum of an automatic changeover that the row leaves out.
_HIGH_BRAKE_PERCENT = 130
_NO_LEVER_PERCENT = 150


def _up(value: int, step: int) -> int:
    return (value + step - 1) // step


def _nearest_tonne_dt(weight_kg: int) -> int:
    return (weight_kg + 500) // 1000 * 10


class Figures:
    """Raises Refusal for a vehicle whose data is unusable."""

    def __init__(self, catalogue: Catalogue, vehicle: Vehicle) -> None:
        image = catalogue.image
        spec = catalogue.find(vehicle)
        found = faults(image, vehicle, spec)
        if found:
            raise Refusal("vehicle", found[0][1])
        self.vehicle = vehicle
        self.spec = spec
        self.notes: list[tuple[str, str]] = []  # findings, as code and detail
        self.kind = kind_of(vehicle, spec)
        self.working = self.kind in TRACTION and not vehicle.dead
        self.uncounted = is_uncounted(vehicle, spec)
        self.empty = self.kind == "wagon" and not vehicle.load_kg and not vehicle.cargo
        self.length_dm = None if vehicle.length_mm is None else _up(vehicle.length_mm, 100)
        self.max_kmh = vehicle.max_kmh
        self.axles = vehicle.axles
        self.cars: int = spec.cars if spec and spec.cars else 1
        self.behind: WeightBehind | None = None
        self.weight_dt, self.weight_basis = self._weight(image)
        self.brake = vehicle.brake or "off"
        self.brake_dt, self.brake_basis = self._brake_weight(catalogue)
        if spec:
            self._fill_in(catalogue, spec)
        # What it counts with in a train that is not an R train.
        self.slow_brake_dt = self.brake_dt
        if self.brake == "R":
            self.slow_brake_dt = min(self.brake_dt, self._p_figure(catalogue))
        if not self.working:
            self.behind = (
                catalogue.weight_behind(vehicle, spec)
                if spec and spec.behind_ref
                else catalogue.weight_behind_by_number(vehicle)
            )

    def counted_brake_dt(self, train_mode: str) -> int:
        return self.brake_dt if train_mode == "R" else self.slow_brake_dt

    def brake_dt_in(self, train: Train, position: int) -> int:
        return self.counted_brake_dt(train.mode) if train.counts_brake(self.brake, position) else 0

    def _yields(self, image: Image, figure: str) -> bool:
        """Notes that the row betters its class. True if the rulebook lets the class's count."""
        prescribed = bool(image.rules.prescribed_figures)
        self.notes.append(("prescribed" if prescribed else "override", figure))
        return prescribed

    def _weight(self, image: Image) -> tuple[int, str]:
        """DSB 2.4.1 and 2.5.2, Hillerød 1.3.11.1.3, RØHJ 5 e."""
        vehicle, spec = self.vehicle, self.spec
        if self.uncounted:
            return 0, "uncounted"
        tare_kg = vehicle.tare_kg
        load_kg = vehicle.load_kg or 0
        basis = "tare_and_load" if load_kg else "tare"
        if vehicle.cargo:
            standard_kg = standard_load_kg(image, vehicle.cargo)
            if standard_kg >= load_kg:
                load_kg, basis = standard_kg, "cargo"
        if tare_kg is None:
            assert spec is not None
            if self.kind != "wagon":
                if load_kg:
                    self.notes.append(("load_in_class_weight", ""))
                return spec.weight_dt, "class"
            tare_kg = spec.weight_dt * 100
        elif spec and spec.weight_dt and _up(tare_kg, 100) < spec.weight_dt:
            # Hillerød 1.3.11.1.3, RØHJ 5 e: traction that is not working goes by its tare.
            by_tare = image.rules.prescribed_dead_by_tare and self.kind in TRACTION and vehicle.dead
            if not by_tare and self._yields(image, "weight"):
                if self.kind == "wagon":
                    tare_kg = spec.weight_dt * 100
                elif self._rounded_dt(image, tare_kg, load_kg) < spec.weight_dt:
                    return spec.weight_dt, "class"
        if self.kind == "foreign_coach" and image.rules.foreign_coach_extra_t:
            tare_kg += image.rules.foreign_coach_extra_t * 1000
            basis = "foreign"
        return self._rounded_dt(image, tare_kg, load_kg), basis

    def _rounded_dt(self, image: Image, tare_kg: int, load_kg: int) -> int:
        if image.rounding == "up-sum":
            return _up(tare_kg + load_kg, 100)
        if image.rounding == "nearest-tonne" and self.kind == "wagon":
            return _nearest_tonne_dt(tare_kg) + _nearest_tonne_dt(load_kg)
        return _up(tare_kg, 100) + _up(load_kg, 100)

    def _gross_dt(self, image: Image) -> int:
        """What a load changeover goes by (DSB 2.5.4): no allowance is added to a known weight."""
        vehicle, spec = self.vehicle, self.spec
        load_kg = vehicle.load_kg
        if load_kg is None:
            load_kg = standard_load_kg(image, vehicle.cargo) if vehicle.cargo else 0
        tare_kg = vehicle.tare_kg or (spec.weight_dt * 100 if spec else 0)
        return min(self.weight_dt, self._rounded_dt(image, tare_kg, load_kg))

    def _brake_weight(self, catalogue: Catalogue) -> tuple[int, str]:
        """DSB 2.5.1, 2.5.2 and 2.5.4, RØHJ table II."""
        vehicle, spec, image = self.vehicle, self.spec, catalogue.image
        if self.brake == "off":
            return 0, "off"
        if self.uncounted:
            return 0, "uncounted"
        if counts_axles(image, self.brake):
            return 0, "axles"
        if vehicle.cut_out and spec:
            parts = catalogue.working_parts(vehicle, spec)
            if not parts:
                self.brake = "off"
            return sum(brake_of(part, self.brake) or 0 for part in parts), "parts"
        listed_dt = brake_of(spec, self.brake) if spec else None
        tare_dt = self._diner_tare_dt(image) if self.brake == "P" else None
        if tare_dt is not None and (vehicle.brake_kg is None or vehicle.brake_kg // 100 > tare_dt):
            painted_dt, basis = tare_dt, "tare"
        elif vehicle.brake_kg is not None:
            painted_dt, basis = vehicle.brake_kg // 100, "painted"
        elif listed_dt is not None:
            painted_dt, basis = listed_dt, "class"
        else:
            return self._unmarked(image)
        if vehicle.lever == "auto":
            return min(painted_dt, self._gross_dt(image)), "auto"
        if vehicle.brake_loaded_kg is not None:
            return self._lever(image, painted_dt, vehicle.brake_loaded_kg // 100)
        if basis == "painted" and self.kind == "wagon" and self.brake != "R":
            gross_dt = self._gross_dt(image)
            if painted_dt * 100 > gross_dt * _NO_LEVER_PERCENT:
                self.notes.append(("no_lever", ""))
                return gross_dt, "auto"
            if painted_dt * 100 > gross_dt * _HIGH_BRAKE_PERCENT:
                self.notes.append(("high_brake", ""))
        return painted_dt, basis

    def _diner_tare_dt(self, image: Image) -> int | None:
        """A foreign diner's P brake weight is its tare, whatever more is painted (DSB 2.5.2)."""
        tare_kg = self.vehicle.tare_kg
        applies = self.kind == "foreign_diner" and image.rules.foreign_diner_brakes_tare
        return tare_kg // 100 if applies and tare_kg else None

    def _unmarked(self, image: Image) -> tuple[int, str]:
        tare_kg = self.vehicle.tare_kg or 0
        nearest = image.rounding == "nearest-tonne"
        tare_dt = _nearest_tonne_dt(tare_kg) if nearest else tare_kg // 100
        if self.vehicle.lever == "loaded" or self.vehicle.changeover_kg:
            return self._lever(image, tare_dt, tare_dt + image.rules.unmarked_loaded_extra_t * 10)
        return tare_dt, "tare"

    def _lever(self, image: Image, empty_dt: int, loaded_dt: int) -> tuple[int, str]:
        changeover_kg = self.vehicle.changeover_kg
        if changeover_kg:
            loaded = self._gross_dt(image) * 100 >= changeover_kg
        else:
            loaded = not self.empty and self.vehicle.load_kg != 0
        required = "loaded" if loaded else "empty"
        if self.vehicle.lever is None:
            self.notes.append(("lever_assumed", required))
        elif self.vehicle.lever != required:
            self.notes.append(("lever_wrong", required))
            return empty_dt, "lever_wrong"
        return (loaded_dt if loaded else empty_dt), "lever_" + required

    def _p_figure(self, catalogue: Catalogue) -> int:
        """The P brake weight of a vehicle set to R; its R figure where none is known."""
        vehicle, spec, image = self.vehicle, self.spec, catalogue.image
        if vehicle.cut_out and spec:
            parts = catalogue.working_parts(vehicle, spec)
            return sum(brake_of(part, "P") or 0 for part in parts)
        tare_dt = self._diner_tare_dt(image)
        if vehicle.brake_p_kg is not None:
            painted_dt = vehicle.brake_p_kg // 100
            listed_dt = spec.brake_p_dt if spec and spec.weight_dt else None
            if listed_dt and painted_dt > listed_dt and self._yields(image, "P brake weight"):
                painted_dt = listed_dt
            return painted_dt if tare_dt is None else min(painted_dt, tare_dt)
        if tare_dt is not None:
            return tare_dt
        if spec is None or spec.brake_p_dt is None:
            return self.brake_dt
        if spec.brake_p_dt == WITHHELD_DT:
            self.notes.append(("p_withheld", ""))
        # What the row's R figure lacks of the class's may be lacking in P too.
        lacking_dt: int = max(0, (spec.brake_r_dt or 0) - self.brake_dt)
        return max(0, int(spec.brake_p_dt) - lacking_dt)

    def _fill_in(self, catalogue: Catalogue, spec: VehicleClass) -> None:
        """Take from the class what the row leaves out, or may not better (DSB 2.4.2, 2.5, 5)."""
        vehicle, image = self.vehicle, catalogue.image
        if self.length_dm is None or (
            self.length_dm < (spec.length_dm or 0) and self._yields(image, "length")
        ):
            self.length_dm = spec.length_dm
        if self.axles is None:
            self.axles = spec.axles
        elif spec.axles not in (None, self.axles):
            self.notes.append(("override", "number of axles"))
        if vehicle.drive_off:  # DSB 5, footnotes 2 to 4
            self.max_kmh = min(spec.drive_off_kmh, vehicle.max_kmh or spec.drive_off_kmh)
        elif self.max_kmh is None or (
            spec.max_kmh and self.max_kmh > spec.max_kmh and self._yields(image, "top speed")
        ):
            self.max_kmh = spec.max_kmh
        if spec.weight_dt:
            self._hold_brake_to_class(image, spec)

    def _hold_brake_to_class(self, image: Image, spec: VehicleClass) -> None:
        listed_dt = brake_of(spec, self.brake)
        if self.brake == "R" and spec.brake_r_most_dt:  # DSB 2.5.2, footnote 2
            most_dt = spec.brake_r_most_dt
        elif not listed_dt and image.rules.prescribed_figures:
            # Its figure for G, or a withheld one, is no better than that of a faster position.
            most_dt = spec.brake_p_dt or spec.brake_r_dt or 0
        else:
            most_dt = listed_dt or 0
        if self.brake_dt > most_dt and self._yields(image, "brake weight"):
            self.brake_dt, self.brake_basis = most_dt, "class"
