"""A temporary limit that the driver is told of on the way (Hillerød 1.3.5.6), or its lifting.

It lies between stations or between kilometres. Either kind ends in its speed.
"""

from brakecore.changes.draft import Draft
from brakecore.rules.places import KmLimit, place_of
from brakecore.rules.speed import Leg
from brakeunit.cab.words import leg_name
from brakeunit.changes.offers import Offer
from brakeunit.questions.kinds import Choice, one_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from brakeunit.cab.words import Say
    from brakeunit.changes.asking import Asking

_STEP_KMH = 5


def _km(metre: int) -> str:
    """To the metre, but with no more decimals than it needs."""
    decimals = f"{abs(metre) % 1000:03}".rstrip("0") or "0"
    return ("-" if metre < 0 else "") + f"{abs(metre) // 1000}.{decimals}"


def _stretch(limit: Leg | KmLimit) -> str:
    if isinstance(limit, KmLimit):
        dash = " - " if limit.from_m < 0 else "-"
        return f"km {_km(limit.from_m)}{dash}{_km(limit.to_m)} {limit.line}".strip()
    return leg_name(limit)


def _lift(draft: Draft, number: int, say: "Say") -> list[Offer]:
    """The number after the last limit's stands for them all."""
    if number == draft.limits():
        while draft.limits():
            draft.lift_limit(0)
        return [Offer(say("ALL LIMITS LIFTED"), "all temporary limits lifted", "", "")]
    limit = draft.limit(number)
    draft.lift_limit(number)
    entry = f"limit of {limit[-1]} km/h lifted on {_stretch(limit)}"
    return [Offer(say("{} km/h LIFTED").format(limit[-1]), entry, _stretch(limit), "")]


def _ask_speed(top_kmh: int, say: "Say") -> "Asking[int]":
    steps = yield Choice(
        say("LIMIT, ROUND DOWN"),
        max(1, top_kmh // _STEP_KMH),
        lambda at: f"{(at + 1) * _STEP_KMH} km/h",
    )
    return (steps + 1) * _STEP_KMH


def _entered(speed_kmh: int, stretch: str, say: "Say") -> list[Offer]:
    entry = f"limit of {speed_kmh} km/h on {stretch}"
    return [Offer(say("LIMIT {} km/h").format(speed_kmh), entry, stretch, "")]


def _extents(draft: Draft) -> dict[str, tuple[int, int, int]]:
    """For each line with kilometres: the route's ends on it in 100 m, and its highest speed."""
    extents: dict[str, tuple[int, int, int]] = {}
    for index in range(draft.sections()):
        section = draft.leg(index).section
        if place := place_of(draft.image, section):
            low, high = min(place[:2]) // 100, (max(place[:2]) + 99) // 100
            was = extents.get(section.line, (low, high, 0))
            extents[section.line] = (
                min(low, was[0]),
                max(high, was[1]),
                max(section.line_kmh, was[2]),
            )
    return extents


def _ask_km(title: str, low: int, high: int) -> "Asking[int]":
    """The whole kilometre, and then the tenth. All are in 100 m."""

    def tenths(at: int) -> range:
        start = (low // 10 + at) * 10
        return range(max(low, start), min(high + 1, start + 10))

    def label(at: int) -> str:
        return f"km {_km(tenths(at)[0] * 100)} … {_km(tenths(at)[-1] * 100)}"

    among = tenths((yield Choice(title, high // 10 - low // 10 + 1, label)))
    return among[(yield Choice(title, len(among), lambda at: "km " + _km(among[at] * 100)))]


def _enter_by_km(draft: Draft, say: "Say") -> "Asking[list[Offer]]":
    extents = _extents(draft)
    lines = sorted(extents)
    line = lines[(yield one_of(say("PICK THE LINE"), lines, -1)) if len(lines) > 1 else 0]
    low, high, top_kmh = extents[line]
    first = yield from _ask_km(say("LOWER KM, ROUND DOWN"), low, high - 1)
    last = yield from _ask_km(say("HIGHER KM, ROUND UP"), first + 1, high)
    limit = KmLimit(line, first * 100, last * 100, (yield from _ask_speed(top_kmh, say)))
    draft.keep_limit(limit)
    return _entered(limit.speed_kmh, _stretch(limit), say)


def _enter(draft: Draft, say: "Say") -> "Asking[list[Offer]]":
    def start(at: int) -> str:
        return str(draft.leg(at).origin) if at < draft.sections() else say("A kilometre")

    first = last = 0
    starts = draft.sections() + bool(_extents(draft))
    if starts > 1:
        first = last = yield Choice(say("LIMIT FROM"), starts, start, draft.index)
    if first == draft.sections():
        return (yield from _enter_by_km(draft, say))
    if first + 1 < draft.sections():
        last += yield Choice(
            say("LIMIT TO"), draft.sections() - first, lambda at: draft.leg(first + at).destination
        )
    top_kmh = max(draft.leg(at).section.line_kmh for at in range(first, last + 1))
    speed_kmh = yield from _ask_speed(top_kmh, say)
    for at in range(first, last + 1):
        draft.add_limit(at, speed_kmh)
    return _entered(speed_kmh, draft.leg(first).origin + " - " + draft.leg(last).destination, say)


def limit(draft: Draft, say: "Say") -> "Asking[list[Offer]]":
    def label(at: int) -> str:
        if not at or at > draft.limits():
            return say("Lift them all" if at else "Enter a new one")
        lifted = draft.limit(at - 1)
        return say("Lift {}: {}").format(lifted[-1], _stretch(lifted))

    if draft.limits() and not draft.owned:
        at = yield Choice(say("TEMPORARY LIMIT"), 1 + draft.limits() + (draft.limits() > 1), label)
        if at:
            return _lift(draft, at - 1, say)
    return (yield from _enter(draft, say))
