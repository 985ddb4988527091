"""What the crew may say of a vehicle, as far as the rulebook knows its figures."""

from brakecore.changes.turning import altered
from brakecore.errors import Refusal
from brakecore.image.reader import Image
from brakecore.rules.catalogue import Catalogue
from brakecore.rules.figures import Figures
from brakecore.rules.vehicle import Vehicle

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

_SLOWEST_FIRST = ("G", "P", "R", "vacuum", "direct", "screw")


def _figures(catalogue: Catalogue, vehicle: Vehicle) -> Figures | None:
    try:
        return Figures(catalogue, vehicle)
    except Refusal:
        return None


def of_class(name: str) -> Vehicle:
    """It has no number, so the least favourable series counts."""
    return altered(Vehicle(), litra=name, brake="off")


def attachable(catalogue: Catalogue, breathe: "Callable[[], None]") -> list[int]:
    """The class entries that need no figure but a load."""
    found = []
    for index in range(catalogue.image.class_count):
        breathe()
        name, series, _ = catalogue.image.class_entry(index)
        if not series and _figures(catalogue, altered(of_class(name), load_kg=0)):
            found.append(index)
    return found


def takes_load(image: Image, kind: str) -> bool:
    return kind == "wagon" or (kind == "van" and bool(image.rules.coach_load_added))


def brake_positions(catalogue: Catalogue, vehicle: Vehicle) -> list[str]:
    """Those that it can be cut in to. One that was cut out in the cab has only its own."""
    found = []
    for brake in (vehicle.was,) if vehicle.was else _SLOWEST_FIRST:
        figures = _figures(catalogue, altered(vehicle, brake=brake))
        if figures and (vehicle.was or figures.brake == brake):
            found.append(brake)
    return found


def slowest_backwards_kmh(image: Image, breathe: "Callable[[], None]") -> int | None:
    """The lowest speed of the classes that are slower backwards, if there are any."""
    slowest_kmh = None
    for index in range(image.class_count):
        breathe()
        spec = image.class_entry(index)[2]
        if spec.reverse_kmh and spec.reverse_kmh != spec.max_kmh:
            slowest_kmh = min(spec.reverse_kmh, slowest_kmh or spec.reverse_kmh)
    return slowest_kmh
