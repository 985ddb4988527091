"""Resolves a user's choices of route and running against a rulebook."""

from collections.abc import Sequence
from dataclasses import replace

from brakecore.image.reader import Image
from brakecore.rules.train import ORDINARY, Running
from brakecore.vocabulary import CONDITIONS
from brakemon.errors import UserError
from brakemon.jobs.choices import HaulageChoice, RouteChoice, RunningChoice
from brakemon.sheet.routes import Network, Route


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
    return replace(found, legs=legs)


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
