"""A brake cut out or in, and vehicles taken off or put on."""

from brakecore.changes import fleet
from brakecore.changes.draft import Draft
from brakecore.changes.turning import altered, couplings
from brakecore.errors import Refusal
from brakecore.rules.vehicle import Vehicle
from brakecore.rules.vehicle_faults import kind_of
from brakecore.vocabulary import TRACTION
from brakeunit.cab.words import mode_name
from brakeunit.changes.offers import Offer
from brakeunit.questions.kinds import Choice, one_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from brakeunit.cab.words import Say
    from brakeunit.changes.asking import Asking

_MAX_LOAD_T = 100


def _name(draft: Draft, index: int, say: "Say" = str) -> str:
    """Its place from the front, and what is painted on it."""
    vehicle = draft.rake.at(index)
    marks = [mark for mark in (vehicle.litra, vehicle.number) if mark]
    return f"{index + 1} " + (" ".join(marks) or say("vehicle"))


def _ask_tested(say: "Say") -> "Asking[None]":
    if not (yield one_of(say("BRAKE TESTED?"), [say("No"), say("Yes, and it works")])):
        raise Refusal("untested", "a brake counts only when it has been tested")


def brake(draft: Draft, say: "Say") -> "Asking[list[Offer]]":
    def label(index: int) -> str:
        return _name(draft, index, say) + ": " + mode_name(draft.rake.at(index).brake, say)

    at = yield Choice(say("BRAKE OUT OR IN"), draft.rake.size, label)
    vehicle, name, subject = draft.rake.at(at), _name(draft, at), _name(draft, at, say)
    if vehicle.brake != "off":
        draft.cut_out(at)
        return [Offer(say("BRAKE CUT OUT"), "brake cut out on " + name, subject, "")]
    if draft.owned:
        raise Refusal("owned", "the sender's train can only be made slower")
    positions, picked = fleet.brake_positions(draft.catalogue, vehicle), 0
    if not positions:
        raise Refusal("vehicle", "no brake of this vehicle is known")
    if len(positions) > 1:
        picked = yield one_of(say("BRAKE MODE"), [mode_name(each, say) for each in positions])
    yield from _ask_tested(say)
    draft.cut_in(at, positions[picked])
    entry = f"brake tested and cut in on {name}, {positions[picked]}"
    return [Offer(say("BRAKE CUT IN"), entry, subject, "")]


def detach(draft: Draft, say: "Say") -> "Asking[list[Offer]]":
    """A tender goes with its locomotive, and something must be left."""
    places = couplings(draft.catalogue, draft.rake)
    units = len(places) - 1
    if units == 1:
        raise Refusal("no_vehicles", "nothing would be left of the train")
    first = last = yield Choice(
        say("DETACH FROM"), units, lambda at: _name(draft, places[at], say), units - 1
    )
    choices = units - (first or 1)
    if choices > 1:
        last += yield Choice(
            say("UP TO AND WITH"), choices, lambda at: _name(draft, places[first + at + 1] - 1, say)
        )
    ends = sorted({places[first], places[last + 1] - 1})
    entry = "detached " + " to ".join([_name(draft, at) for at in ends])
    subject = " - ".join([_name(draft, at, say) for at in ends])
    draft.detach(places[first], places[last + 1])
    return [Offer(say("DETACHED"), entry, subject, "")]


def _ask_running(draft: Draft, vehicle: Vehicle, say: "Say") -> "Asking[Vehicle]":
    """In multiple it can only be hauled: nobody has vouched for control lines to it."""
    states = [say("Working, forwards"), say("Working, backwards")]
    states += [say("Hauled, forwards"), say("Hauled, backwards")]
    skipped = 2 if draft.running.multiple else 0
    state = skipped + (yield one_of(say("HOW DOES IT RUN?"), states[skipped:], -1))
    return altered(vehicle, dead=state >= 2, reversed=state % 2 == 1)


def _ask_vehicle(draft: Draft, say: "Say") -> "Asking[Vehicle]":
    image, catalogue = draft.image, draft.catalogue
    classes = fleet.attachable(catalogue, draft.breathe)
    if not classes:
        raise Refusal("vehicle", "the rulebook has no class with all its figures")
    at = yield Choice(say("ATTACH"), len(classes), lambda at: image.class_entry(classes[at])[0])
    vehicle = fleet.of_class(image.class_entry(classes[at])[0])
    kind = kind_of(vehicle, catalogue.find(vehicle))
    if kind in TRACTION:
        vehicle = yield from _ask_running(draft, vehicle, say)
    elif fleet.takes_load(image, kind):
        load_t = yield Choice(say("LOAD, ROUND UP"), _MAX_LOAD_T + 1, lambda at: f"{at} t", -1)
        vehicle = altered(vehicle, load_kg=load_t * 1000)
    positions = ["off"] + fleet.brake_positions(catalogue, vehicle)
    if len(positions) > 1:
        at = yield one_of(say("BRAKE MODE"), [mode_name(each, say) for each in positions])
        if at:
            yield from _ask_tested(say)
            vehicle = altered(vehicle, brake=positions[at])
    return vehicle


def attach(draft: Draft, say: "Say") -> "Asking[list[Offer]]":
    vehicle = yield from _ask_vehicle(draft, say)
    places = couplings(draft.catalogue, draft.rake)
    places = places[-1:] + places[:-1]

    def label(at: int) -> str:
        if at < 2:
            return say("At the front" if at else "At the rear")
        return say("Behind {}").format(_name(draft, places[at] - 1, say))

    place = places[(yield Choice(say("WHERE?"), len(places), label))]
    draft.attach(place, vehicle)
    entry = f"attached {_name(draft, place)}, brake {vehicle.brake}"
    return [Offer(say("ATTACHED"), entry, _name(draft, place, say), "")]
