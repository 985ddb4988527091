"""brakecore's turning of a train, for a list of vehicles."""

from collections.abc import Sequence

from brakecore.changes.turning import Rake, arranged, ways_back
from brakecore.rules.catalogue import Catalogue
from brakecore.rules.vehicle import Vehicle
from brakemon.errors import UserError


def with_hauled_tenders(catalogue: Catalogue, vehicles: Sequence[Vehicle]) -> list[Vehicle]:
    """A tender with no working locomotive is marked as not working."""
    return list(arranged(catalogue, Rake(len(vehicles), vehicles.__getitem__)))


def turn_back(catalogue: Catalogue, vehicles: Sequence[Vehicle], way: str) -> list[Vehicle]:
    """The train from its new front.

    run_round moves its leading traction there, turned also turns that, and propelled moves nothing.
    """
    rake = Rake(len(vehicles), vehicles.__getitem__)
    if way != "propelled" and not (vehicles and "turned" in ways_back(catalogue, rake)):
        raise UserError("--run-round: the train has no working traction at its front")
    return list(arranged(catalogue, rake, way))
