"""Changes to a draft's route."""

from dataclasses import replace

from brakecore.changes.draft import OF_THE_JOURNEY
from brakecore.vocabulary import MAX_LIMITS
from brakemon.errors import UserError
from brakemon.jobs.drafts.model import Draft, Journey
from brakemon.language import say

Limit = tuple[str, str, int]
KmLimit = tuple[int, int, int]


def _way(journey: Journey) -> tuple[object, ...]:
    return journey.origin, journey.destination, journey.via, journey.lines


def reroute(draft: Draft, journey: Journey) -> Draft:
    """As in the cab, what was vouched for on one journey lapses, and a gradient letter stays."""
    was, said = draft.journey, draft.options
    if was.origin and was.destination and _way(journey) != _way(was):
        said = replace(said.without(OF_THE_JOURNEY), r_elsewhere=False)
    return replace(draft, journey=journey, options=said)


def reverse(draft: Draft) -> Draft:
    was = draft.journey
    back = replace(was, origin=was.destination, destination=was.origin, via=was.via[::-1])
    return reroute(draft, back)


def _with(draft: Draft, journey: Journey) -> Draft:
    if len(journey.limits) + len(journey.km_limits) > MAX_LIMITS:
        raise UserError(say("a route has {} temporary limits at most", MAX_LIMITS))
    return replace(draft, journey=journey)


def add_limit(draft: Draft, limit: Limit) -> Draft:
    """One that is not on the route is kept, and withholds the speed until it is put right."""
    limits = tuple(dict.fromkeys([*draft.journey.limits, limit]))
    return _with(draft, replace(draft.journey, limits=limits))


def remove_limit(draft: Draft, limit: Limit) -> Draft:
    limits = tuple(each for each in draft.journey.limits if each != limit)
    return _with(draft, replace(draft.journey, limits=limits))


def add_km_limit(draft: Draft, limit: KmLimit) -> Draft:
    limits = tuple(dict.fromkeys([*draft.journey.km_limits, limit]))
    return _with(draft, replace(draft.journey, km_limits=limits))


def remove_km_limit(draft: Draft, limit: KmLimit) -> Draft:
    limits = tuple(each for each in draft.journey.km_limits if each != limit)
    return _with(draft, replace(draft.journey, km_limits=limits))
