"""A vehicle whose data has passed the checks, beside its class in the rulebook."""

from brakecore.errors import Refusal
from brakecore.rules.catalogue import Catalogue
from brakecore.rules.vehicle import Vehicle
from brakecore.rules.vehicle_faults import (
    brakes_by_direct,
    faults,
    is_uncounted,
    kind_of,
    standard_load_kg,
)


class Checked:
    """Raises Refusal for a vehicle whose data is unusable. What the checks demand is never None."""

    def __init__(self, catalogue: Catalogue, vehicle: Vehicle) -> None:
        self.image = image = catalogue.image
        self.catalogue = catalogue
        self.vehicle = vehicle
        self.spec = spec = catalogue.find(vehicle)
        found = faults(image, vehicle, spec)
        if found:
            raise Refusal("vehicle", found[0][1])
        assert vehicle.brake is not None
        self.brake: str = "direct" if brakes_by_direct(image, vehicle, spec) else vehicle.brake
        self.kind = kind_of(vehicle, spec)
        self.uncounted = is_uncounted(vehicle, spec)
        self.class_dt = spec.weight_dt if spec and spec.weight_dt else 0  # 0: the class sets none
        self.tare_kg = self.class_dt * 100 if vehicle.tare_kg is None else vehicle.tare_kg
        self.standard_kg = standard_load_kg(image, vehicle.cargo) if vehicle.cargo else 0
        # A wagon has a load or a cargo. Anything else carries nothing unless its row says so.
        self.load_kg = self.standard_kg if vehicle.load_kg is None else vehicle.load_kg
        self.notes: list[tuple[str, str]] = []  # findings, as code and detail

    def yields(self, figure: str) -> bool:
        """Notes that the row betters its class. True if the rulebook lets the class's count."""
        prescribed = bool(self.image.rules.prescribed_figures)
        self.notes.append(("prescribed" if prescribed else "override", figure))
        return prescribed
