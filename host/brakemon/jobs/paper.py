"""The speed for the totals on a paper brake sheet."""

from decimal import Decimal
from typing import NamedTuple

from brakecore.image.reader import Image
from brakecore.rules.sheet_totals import needed_totals, paper_train
from brakemon.errors import UserError
from brakemon.files.cells import scaled
from brakemon.jobs.choices import HaulageChoice, PaperTotals, RouteChoice, RunningChoice
from brakemon.jobs.journey import route_for, running_for
from brakemon.rulebook.tables import Tables
from brakemon.sheet.assessment import Assessment
from brakemon.sheet.report import report
from brakemon.sheet.report_types import Report
from brakemon.sheet.routes import Route, gradient_leg

# a field of PaperTotals: the total that it gives, its factor, and whether it rounds up
_TOTALS = {
    "length": ("length_dm", 10, True),
    "weight": ("weight_dt", 10, True),
    "hauled": ("hauled_dt", 10, True),
    "percent": ("percent", 1, False),
    "max_kmh": ("max_kmh", 1, False),
    "axles": ("half_axles", 2, True),
    "braked_axles": ("braked_half_axles", 2, False),
}


class SpeedRequest(NamedTuple):
    mode: str
    totals: PaperTotals
    route: RouteChoice = RouteChoice()
    running: RunningChoice = RunningChoice()
    table: str | None = None  # with gradient, in place of a route
    gradient: int | None = None


def _route(image: Image, request: SpeedRequest) -> Route:
    route = route_for(image, request.route)
    if request.table is None and request.gradient is None:
        return route
    if request.table is None or request.gradient is None or route.legs:
        raise UserError("give either --table and --gradient, or --from and --to")
    return Route([gradient_leg(image, request.table, request.gradient)], [])


def _rounded_totals(image: Image, request: SpeedRequest) -> dict[str, int]:
    totals = {}
    for name, figure in zip(PaperTotals._fields, request.totals, strict=True):
        total, factor, up = _TOTALS[name]
        if figure is not None:
            totals[total] = scaled(Decimal(figure), factor, up=up)
        elif total in needed_totals(image, request.mode):
            raise UserError(f"--{name.replace('_', '-')} is missing")
    return totals


def speed(tables: Tables, request: SpeedRequest) -> Report:
    image = tables.image
    route = _route(image, request)
    totals = _rounded_totals(image, request)
    running = running_for(image, request.running, HaulageChoice())
    train = paper_train(image, request.mode, totals, running)
    return report(Assessment(image, train, running, route))
