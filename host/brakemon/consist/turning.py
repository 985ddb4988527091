"""brakecore's turning of a train, for a list of vehicles."""

from collections.abc import Sequence

from brakecore.changes.turning import Rake, arranged, ways_back
from brakecore.rules.catalogue import Catalogue
from brakecore.rules.vehicle import Vehicle
from brakemon.errors import UserError


def with_hauled_tenders(catalogue: Catalogue, vehicles: Sequence[Vehicle]) -> list[Vehicle]:
    """A tender with no working locomotive is marked as not working."""
    return list(arranged(catalogue, Rake(len(vehicles), vehicles.__getitem__)))


def run_round(catalogue: Catalogue, vehicles: Sequence[Vehicle]) -> list[Vehicle]:
    """The train from its new front, with its leading traction moved there but not turned."""
    rake = Rake(len(vehicles), vehicles.__getitem__)
    if not vehicles or "turned" not in ways_back(catalogue, rake):
        raise UserError("--run-round: the train has no working traction at its front")
    return list(arranged(catalogue, rake, "run_round"))
