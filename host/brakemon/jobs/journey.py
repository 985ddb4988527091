"""Resolves a user's choices of train, route and running against a rulebook."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import chain

from brakecore.image.reader import Image
from brakecore.rules.train import ORDINARY, Running
from brakecore.rules.vehicle import Vehicle
from brakecore.text import meant
from brakecore.vocabulary import CONDITIONS, MAX_LIMITS
from brakemon.errors import UserError, suggestion
from brakemon.jobs.choices import ConsistChoice, HaulageChoice, RouteChoice, RunningChoice
from brakemon.language import say
from brakemon.rulebook.image import contents
from brakemon.sheet.km_limits import on_route
from brakemon.sheet.routes import Network, Route


def stored_train(image: Image, choice: ConsistChoice) -> tuple[str, list[Vehicle]] | None:
    """Its name as the rulebook spells it, and its vehicles. None for a train of files alone."""
    if choice.train is None and choice.files:
        return None
    trains = contents.trains(image)
    known = f"{image.name} has {', '.join(trains) or 'no trains of its own'}"
    if choice.train is None:
        raise UserError("give a CONSIST file" + (f", or --train NAME; {known}" if trains else ""))
    if name := meant(choice.train, trains):
        return name, trains[name]
    hint = suggestion(choice.train, trains) or f"; {known}"
    raise UserError(f"--train: there is no train '{choice.train}'{hint}")


def route_for(image: Image, choice: RouteChoice) -> Route:
    """With nothing chosen, a route of no sections."""
    if choice.origin is None or choice.destination is None:
        if any(choice):
            raise UserError("a route needs both --from and --to")
        return Route([], [])
    network = Network(image)
    found = network.route(choice.origin, choice.destination, choice.via, choice.lines)
    legs = found.legs
    for limit in choice.temporary_limits:
        legs = network.with_temporary_limit(legs, *limit)
    by_km = [on_route(image, legs, limit, choice.lines) for limit in choice.km_limits]
    km_limits = list(dict.fromkeys(chain.from_iterable(by_km)))
    if km_limits and len(km_limits) + sum(bool(leg.temporary_kmh) for leg in legs) > MAX_LIMITS:
        raise UserError(say("a route has {} temporary limits at most", MAX_LIMITS))
    return replace(found, legs=legs, km_limits=km_limits)


def running_for(
    image: Image, choice: RunningChoice, haulage: HaulageChoice, declared: Sequence[str] = ()
) -> Running:
    letter = (haulage.gradient_letter or "").upper()
    if letter and not image.letters:
        raise UserError(f"--gradient-letter: {image.name} has no haulage tables by letter")
    if letter and letter not in list(image.letters):
        raise UserError(f"--gradient-letter: the rulebook has {', '.join(image.letters)}")
    return ORDINARY._replace(
        movement=choice.movement,
        passengers=choice.passengers,
        snow_clearing=choice.snow_clearing,
        r_elsewhere=choice.r_elsewhere,
        declared=tuple(each for each in CONDITIONS if each in declared),
        gradient_letter=letter or None,
        multiple=haulage.multiple,
    )
