"""Which of a train's brakes work together, the mode that they give it, and what they add up to."""

from brakecore.image.reader import Image
from brakecore.rules.axles import AxleCount
from brakecore.rules.figures import Figures
from brakecore.rules.pipes import Pipes, Tally
from brakecore.rules.speed import decide, rank
from brakecore.rules.train import Running, Train
from brakecore.rules.vehicle_faults import counts_axles
from brakecore.vocabulary import MODES, SYSTEMS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from brakecore.rules.legs import Route


class Brakes:
    """Sees the vehicles from the front. Air and vacuum brakes never work together."""

    def __init__(self, image: Image) -> None:
        self._image = image
        self._axles = AxleCount()
        self._counts_axles = image.rules.axles_own_times
        self._cars = 0
        self._pipes = Pipes(image.rules.g_in_p_percent)
        self._piped = Tally()
        self._screws = Tally()
        self._direct_dt = 0
        self._leader = 0  # the first working traction's position
        self._leaders_direct_dt = 0
        self._has_direct = False

    def add(self, figures: Figures, position: int) -> None:
        self._cars += figures.cars
        brake, pipes = figures.brake, self._pipes
        if figures.pipe == pipes.open_system == SYSTEMS.get(brake) and not figures.uncounted:
            pipes.open_tally.add(figures, position)
        else:
            self._add_other(figures, position)
        if self._counts_axles and not figures.uncounted:
            self._axles.add(figures, position)

    def _add_other(self, figures: Figures, position: int) -> None:
        brake = figures.brake
        if figures.drives and not self._leader:
            self._leader = position
            self._leaders_direct_dt = figures.brake_dt if brake == "direct" else 0
        self._pipes.add(figures, position, self._leader)
        if figures.uncounted:
            return
        if brake == "screw":
            self._screws.add(figures, position)
        elif brake == "direct":
            self._has_direct = True
            self._direct_dt += figures.brake_dt

    def set_mode(self, train: Train, running: Running, legs: "Route") -> None:
        self._piped = self._pipes.finish(train, self._cars, self._leader)
        if running.multiple:  # DSB 2.5.1
            train.direct_at = self._leader
            if self._direct_dt > self._leaders_direct_dt:
                train.note("direct_unmanned")
        if self._screws.cars and not self._is_faster_without_screws(train, legs):
            train.mode = "screw"
            return
        train.mode = self._piped_mode(train)
        if self._screws.cars:
            train.note("screws_off", train.mode)

    def _piped_mode(self, train: Train) -> str:
        """Hillerød 1.3.11.2.4 to 1.3.11.2.6, or else the slowest-acting brake in the train."""
        cars = self._piped.cars
        used = [mode for mode in MODES if mode in cars]
        slowest = used[-1] if used else "G"
        rules = self._image.rules
        if not used and rules.direct_with_train_brake and train.system == "vacuum":
            return "vacuum"  # a light engine goes by the table of the trains that it works
        if slowest == "G" and len(used) > 1 and rules.g_in_p_applies:
            return "P"
        one_in = rules.r_train_p_one_in
        if not one_in or slowest == "vacuum":
            return slowest
        if "R" not in cars or "G" in cars or self._has_direct:
            return "P"
        if cars.get("P", 0) * one_in > self._cars:
            train.note("too_many_p", one_in)
            return "P"
        return "R"

    def _is_faster_without_screws(self, train: Train, legs: "Route") -> bool:
        """Screw brakes can be left off, so they never slow a train that has a piped brake."""
        if not self._piped.cars:
            return False
        merits = []
        for by_screws in (True, False):
            trial = Train(findings_per_code=0)
            trial.weight_dt, trial.length_dm = train.weight_dt, train.length_dm
            trial.direct_at, trial.system = train.direct_at, train.system
            trial.mode = "screw" if by_screws else self._piped_mode(trial)
            if counts_axles(self._image, trial.mode) and self._axles.first_unknown:
                return by_screws
            self.count(trial)
            speeds = [rank(decide(self._image, trial, leg).allowed_kmh) for leg in legs]
            merits.append((min(speeds or [0]), sum(speeds)))
        return merits[1] > merits[0]

    def limit_direct(self, train: Train) -> None:
        """DSB 2.5.1."""
        rules = self._image.rules
        if self._has_direct and rules.direct_max_kmh:
            train.limit_by_rule("direct_brake", rules.direct_max_kmh)
        elif self._has_direct:
            train.note("direct_beside")

    def limit_g_wagons(self, train: Train) -> None:
        """Hillerød 1.3.11.2.4."""
        rules, piped = self._image.rules, self._piped
        if piped.g_wagons and rules.g_wagons_max_kmh:
            train.limit_by_rule("g_wagons", rules.g_wagons_max_kmh)
            if piped.g_wagons_dt * 100 > piped.wagons_dt * rules.g_wagons_max_percent:
                train.note("g_share", rules.g_wagons_max_percent)

    def count(self, train: Train) -> None:
        """The brake weight and percentage in the train's mode, or else its braked axles."""
        piped = self._piped
        screws = self._screws if train.mode == "screw" else Tally()
        if counts_axles(self._image, train.mode):
            if piped.first_wagon and train.system == "air":
                train.note("air_not_counted", position=piped.first_wagon)
            self._axles.finish(self._image, train, screws.half_axles + piped.half_axles)
            return
        train.brake_dt = (
            (piped.brake_dt if train.mode == "R" else piped.slow_brake_dt)
            + screws.brake_dt
            + (self._leaders_direct_dt if train.direct_at else self._direct_dt)
        )
        if train.mode == "P" and "G" in piped.cars and self._image.rules.g_in_p_applies:
            train.brake_dt -= piped.g_loss_dt
            train.g_percent = piped.g_percent
            train.note("g_in_p", piped.g_percent)
        if train.weight_dt:
            train.percent = train.brake_dt * 100 // train.weight_dt
