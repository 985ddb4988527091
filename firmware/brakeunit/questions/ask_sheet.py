"""Keying in a paper brake sheet, and correcting one of its figures."""

from brakecore.changes.draft import Draft
from brakecore.image.reader import Image
from brakecore.rules.sheet_totals import needed_totals
from brakecore.rules.vehicle_faults import allows_brake
from brakecore.vocabulary import MODES
from brakeunit.cab.words import mode_name
from brakeunit.changes.offers import Offer
from brakeunit.questions.ask_journey import ask_route
from brakeunit.questions.kinds import Digits, one_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from brakeunit.cab.words import Say
    from brakeunit.changes.asking import Asking

# total: its title, its name in a list, digits, unit, and what one unit is in the frame
FIGURES = {
    "length_dm": ("LENGTH, ROUND UP", "Length", 3, "m", 10),
    "weight_dt": ("WEIGHT, ROUND UP", "Weight", 4, "t", 10),
    "percent": ("BRAKE PERCENTAGE", "Brakes", 3, "%", 1),
    "half_axles": ("AXLES, ROUND UP", "Axles", 3, "ax", 2),
    "braked_half_axles": ("BRAKED, ROUND DOWN", "Braked", 3, "ax", 2),
    "max_kmh": ("STOCK'S TOP SPEED", "Top speed", 3, "km/h", 1),
}
_ORDER = ("length_dm", "weight_dt", "percent", "half_axles", "braked_half_axles", "max_kmh")


def _figures(image: Image, mode: str) -> list[str]:
    needed = needed_totals(image, mode) + ["weight_dt", "max_kmh"]
    return [name for name in _ORDER if name in needed]


def _as_keyed(totals: dict[str, int], name: str, say: "Say") -> tuple[int, str]:
    """A sender's figure may be finer than the keys', and is then rounded to the safe side."""
    _, _, _, unit, factor = FIGURES[name]
    spare = 0 if name == "braked_half_axles" else factor - 1
    return (totals.get(name, 0) + spare) // factor, say("ax") if unit == "ax" else unit


def _ask_figure(image: Image, totals: dict[str, int], name: str, say: "Say") -> "Asking[None]":
    title, _, digits, _, factor = FIGURES[name]
    value, unit = _as_keyed(totals, name, say)
    totals[name] = factor * (yield Digits(say(title), digits, unit, value))
    if name == "max_kmh" and not totals[name] and not image.rules.figures_needs_speed:
        del totals[name]


def _ask_mode(image: Image, usual: str, say: "Say") -> "Asking[str]":
    modes = [mode for mode in MODES if allows_brake(image, mode)] or list(MODES)
    labels = [mode_name(mode, say) for mode in modes]
    return modes[
        (yield one_of(say("BRAKE MODE"), labels, modes.index(usual) if usual in modes else 0))
    ]


def sheet(draft: Draft, say: "Say") -> "Asking[list[Offer]]":
    yield from ask_route(draft, say)
    mode = yield from _ask_mode(draft.image, "P", say)
    totals: dict[str, int] = {}
    for name in _figures(draft.image, mode):
        yield from _ask_figure(draft.image, totals, name, say)
    draft.start_afresh()
    draft.paper = (mode, totals)
    return [Offer(say("IS THIS THE SHEET?"), "a sheet keyed in", "", "")]


def correct(draft: Draft, say: "Say") -> "Asking[list[Offer]]":
    assert draft.paper
    image, mode, totals = draft.image, draft.paper[0], dict(draft.paper[1])
    names = _figures(image, mode)
    labels = [
        "{} {} {}".format(say(FIGURES[name][1]), *_as_keyed(totals, name, say)) for name in names
    ]
    at = yield one_of(say("WHICH FIGURE?"), labels + [say("Mode {}").format(mode_name(mode, say))])
    if at < len(names):
        yield from _ask_figure(image, totals, names[at], say)
        if names[at] == "weight_dt":
            totals.pop("hauled_dt", None)  # a sender's, and of the old weight
    else:
        mode = yield from _ask_mode(image, mode, say)
        for name in needed_totals(image, mode):
            if name not in names:
                yield from _ask_figure(image, totals, name, say)
    draft.paper = (mode, totals)
    entry = "the sheet corrected: " + (names[at] if at < len(names) else "mode")
    return [Offer(say("IS THIS THE SHEET?"), entry, "", "")]
