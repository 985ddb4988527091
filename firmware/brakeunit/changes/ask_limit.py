"""A temporary limit that the driver is told of on the way (Hillerød 1.3.5.6), or its lifting."""

from brakecore.changes.draft import Draft
from brakeunit.cab.words import leg_name
from brakeunit.changes.offers import Offer
from brakeunit.changes.questions import Choice

TYPE_CHECKING = False
if TYPE_CHECKING:
    from brakeunit.cab.words import Say
    from brakeunit.changes.questions import Asking

_STEP_KMH = 5


def _lift(draft: Draft, number: int, say: "Say") -> list[Offer]:
    """The number after the last limit's stands for them all."""
    if number == draft.limits():
        while draft.limits():
            draft.lift_limit(0)
        return [Offer(say("ALL LIMITS LIFTED"), "all temporary limits lifted", "", "")]
    limit = draft.limit(number)
    draft.lift_limit(number)
    entry = f"limit of {limit.temporary_kmh} km/h lifted on {leg_name(limit)}"
    return [Offer(say("{} km/h LIFTED").format(limit.temporary_kmh), entry, leg_name(limit), "")]


def _enter(draft: Draft, say: "Say") -> "Asking[list[Offer]]":
    first = last = 0
    if draft.sections() > 1:
        first = last = yield Choice(
            say("LIMIT FROM"), draft.sections(), lambda at: draft.leg(at).origin, draft.index
        )
    if first + 1 < draft.sections():
        last += yield Choice(
            say("LIMIT TO"), draft.sections() - first, lambda at: draft.leg(first + at).destination
        )
    top_kmh = max(draft.leg(at).section.line_kmh for at in range(first, last + 1))
    steps = yield Choice(
        say("LIMIT, ROUND DOWN"),
        max(1, top_kmh // _STEP_KMH),
        lambda at: f"{(at + 1) * _STEP_KMH} km/h",
    )
    speed_kmh = (steps + 1) * _STEP_KMH
    for at in range(first, last + 1):
        draft.add_limit(at, speed_kmh)
    stretch = draft.leg(first).origin + " - " + draft.leg(last).destination
    entry = f"limit of {speed_kmh} km/h on {stretch}"
    return [Offer(say("LIMIT {} km/h").format(speed_kmh), entry, stretch, "")]


def limit(draft: Draft, say: "Say") -> "Asking[list[Offer]]":
    def label(at: int) -> str:
        if not at or at > draft.limits():
            return say("Lift them all" if at else "Enter a new one")
        lifted = draft.limit(at - 1)
        return say("Lift {}: {}").format(lifted.temporary_kmh, leg_name(lifted))

    if draft.limits() and not draft.owned:
        at = yield Choice(say("TEMPORARY LIMIT"), 1 + draft.limits() + (draft.limits() > 1), label)
        if at:
            return _lift(draft, at - 1, say)
    return (yield from _enter(draft, say))
