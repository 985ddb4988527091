"""The figures that one vehicle counts with, and why."""

from brakecore.image.records import VehicleClass
from brakecore.rules.brake_weight import counted_brake_weight, p_brake_weight_dt
from brakecore.rules.catalogue import Catalogue, brake_of
from brakecore.rules.checked import Checked
from brakecore.rules.train import Train
from brakecore.rules.vehicle import Vehicle
from brakecore.rules.vehicle_faults import is_working
from brakecore.rules.weight import counted_weight, tenths_up
from brakecore.vocabulary import PIPES, SYSTEMS


def _unstated_pipe(checked: Checked) -> str:
    """A direct or screw brake passes the train's, but no engine works a system that it lacks."""
    spec = checked.spec
    if spec and checked.brake == "direct" and checked.image.rules.direct_with_train_brake:
        systems = {SYSTEMS[brake] for brake in SYSTEMS if brake_of(spec, brake)}
        if len(systems) == 1:
            return systems.pop()
    return "both"


class Figures:
    """Raises Refusal for unusable data. None is a figure that the rulebook does not ask for."""

    def __init__(self, catalogue: Catalogue, vehicle: Vehicle) -> None:
        checked = Checked(catalogue, vehicle)
        self.vehicle = vehicle
        self.spec = spec = checked.spec
        self.notes = checked.notes
        self.kind = checked.kind
        self.working = is_working(vehicle, self.kind)
        self.drives = self.working and self.kind != "tender"
        self.pipe = vehicle.pipe
        self.uncounted = checked.uncounted
        self.empty = self.kind == "wagon" and not vehicle.load_kg and not vehicle.cargo
        self.cars = spec.cars if spec and spec.cars else 1
        self.weight_dt, self.weight_basis = counted_weight(checked)
        self.length_dm = None if vehicle.length_mm is None else tenths_up(vehicle.length_mm)
        self.max_kmh = vehicle.max_kmh
        self.axles = vehicle.axles
        if spec:
            self._fill_in(checked, spec)
        self.brake_dt, self.brake_basis = counted_brake_weight(checked, self.weight_dt)
        self.brake = checked.brake
        if self.pipe is None:
            system = "both" if self.brake == "off" else SYSTEMS.get(vehicle.brake or "")
            self.pipe = system or _unstated_pipe(checked)
        self.slow_brake_dt = self.brake_dt  # in a train that is not an R train
        if self.brake == "R":
            self.slow_brake_dt = min(self.brake_dt, p_brake_weight_dt(checked, self.brake_dt))
        self.behind = None if self.working else catalogue.weight_behind(vehicle, spec)

    def _fill_in(self, checked: Checked, spec: VehicleClass) -> None:
        """Take from the class what the row leaves out, or may not better (DSB 2.4.2 and 5)."""
        length_dm, max_kmh = self.length_dm, self.max_kmh
        if length_dm is None or (
            spec.length_dm and length_dm < spec.length_dm and checked.yields("length")
        ):
            self.length_dm = spec.length_dm
        if self.axles is None:
            self.axles = spec.axles
        elif spec.axles not in (None, self.axles):
            self.notes.append(("override", "number of axles"))
        if spec.pipe is not None:
            self._hold_pipe_to(spec.pipe)
        if self.vehicle.drive_off and spec.drive_off_kmh:  # DSB 5, footnotes 2 to 4
            self.max_kmh = min(spec.drive_off_kmh, max_kmh or spec.drive_off_kmh)
        elif max_kmh is None or (
            spec.max_kmh and max_kmh > spec.max_kmh and checked.yields("top speed")
        ):
            self.max_kmh = spec.max_kmh

    def _hold_pipe_to(self, fitted: int) -> None:
        """A row cannot add a pipe that its class lacks. In PIPES, each bit is one system."""
        given = PIPES.index(self.pipe) if self.pipe else fitted
        if given & fitted != given:
            self.notes.append(("prescribed", "pipe"))
        self.pipe = PIPES[given & fitted]

    def brake_dt_in(self, train: Train, position: int) -> int:
        if not train.counts_brake(self.brake, position):
            return 0
        if self.brake == "G":
            return self.brake_dt * train.g_percent // 100
        return self.brake_dt if train.mode == "R" else self.slow_brake_dt

    def hold_for(self, catalogue: Catalogue, twin: Vehicle) -> bool:
        """Whether these are also the figures of a vehicle that differs only in its number.

        A number decides the series and the weight allowed behind, and nothing else.
        """
        if catalogue.find(twin) != self.spec:
            return False
        return self.working or catalogue.weight_behind(twin, self.spec) == self.behind
