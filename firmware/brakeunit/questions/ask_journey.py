"""Where the train runs: a stored train, another route, and the way back."""

from brakecore.changes.draft import Draft
from brakecore.changes.fleet import slowest_backwards_kmh
from brakecore.changes.lines import Line, line_names, station_key
from brakecore.changes.stored import stored_rake, stored_trains
from brakecore.changes.turning import ways_back
from brakecore.errors import Refusal
from brakecore.rules.legs import Legs
from brakecore.rules.speed import stations_on
from brakecore.vocabulary import MAX_SECTIONS
from brakeunit.changes.offers import AGAIN, Offer
from brakeunit.questions.kinds import Choice, one_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from brakeunit.cab.words import Say
    from brakeunit.changes.asking import Asking

WAYS = {
    "run_round": "RUN ROUND",
    "turned": "ENGINE TURNED",
    "propelled": "PROPELLED",
    "ends_changed": "ENDS CHANGED",
}


def _line_label(name: str, say: "Say") -> str:
    return say("Line {}").format(name or "-")


def _ask_station(title: str, line: Line, stations: list[int], usual: int) -> "Asking[int]":
    first = stations.index(usual) if usual in stations else 0
    return stations[
        (yield Choice(title, len(stations), lambda at: line.name_of(stations[at]), first))
    ]


def _present(draft: Draft) -> tuple[str, int]:
    """The line and station that a new journey is likeliest to start from."""
    if not draft.sections():
        return "", 0
    leg = draft.leg(draft.index)
    is_last = draft.index == draft.sections() - 1
    return leg.section.line, station_key(leg.destination if is_last else leg.origin)


def ask_route(draft: Draft, say: "Say") -> "Asking[None]":
    image, breathe = draft.image, draft.breathe
    (name, origin), names = _present(draft), line_names(image, breathe)
    if not names:
        raise Refusal("section", "the rulebook has no sections")
    at = names.index(name) if name in names else 0
    if len(names) > 1:
        at = yield Choice(
            say("PICK THE LINE"), len(names), lambda at: _line_label(names[at], say), at
        )
    line = Line(image, names[at], breathe)
    origin = yield from _ask_station(say("FROM"), line, line.stations(), origin)
    legs = Legs(image)
    while True:
        stations = line.destinations(origin)
        if not stations:
            raise Refusal("section", "no section leads on from there")
        farthest = stations[0 if origin == line.stations()[-1] else -1]
        destination = yield from _ask_station(say("TO"), line, stations, farthest)
        for leg in line.legs(origin, destination):
            legs.append(leg)
        # The same line is offered again only where it has stations that one leap cannot reach.
        is_plain = len(stations) + 1 == len(line.stations())
        onward = line_names(image, breathe, destination)
        onward = [each for each in onward if each != line.name or not is_plain]
        if not onward or len(legs) >= MAX_SECTIONS:
            break
        labels = [say("The route ends here")] + [_line_label(each, say) for each in onward]
        at = yield one_of(say("AND THEN?"), labels)
        if not at:
            break
        line, origin = Line(image, onward[at - 1], breathe), destination
    draft.set_route(legs)


def _ways_back(draft: Draft) -> list[str]:
    """A sheet does not say which engine it has, so running round may cost it speed."""
    if draft.paper:
        is_slower = slowest_backwards_kmh(draft.image, draft.breathe) is not None
        return ["run_round", "turned"] if is_slower else ["run_round"]
    return ways_back(draft.catalogue, draft.rake)


def _offers_back(draft: Draft, title: str, entry: str, say: "Say") -> list[Offer]:
    return [
        Offer(title + say(WAYS[way]), f"{entry}, {WAYS[way].lower()}", "", way)
        for way in _ways_back(draft)
    ]


def stored_train(draft: Draft, say: "Say") -> "Asking[list[Offer]]":
    text, trains = draft.image.file.text, stored_trains(draft.image)
    at = yield Choice(say("PICK THE TRAIN"), len(trains), lambda at: text(trains[at][0]))
    yield from ask_route(draft, say)
    name, rake = text(trains[at][0]), stored_rake(draft.image, trains[at][1])
    draft.start_afresh()
    draft.set_rake(rake.size, rake.at)
    as_listed = Offer(say("TRAIN {}").format(name), "train " + name, "", "")
    return [as_listed] + _offers_back(draft, name + ", ", "train " + name, say)


def _heading(draft: Draft, index: int) -> list[int]:
    return [station_key(name) for name in stations_on(draft.image, draft.leg(index))]


def another_route(draft: Draft, say: "Say") -> "Asking[list[Offer]]":
    """Where the new route sets off against the old one, the ways back come first."""
    passed = [key for index in range(draft.sections()) for key in _heading(draft, index)]
    yield from ask_route(draft, say)
    shared = [passed.index(key) for key in _heading(draft, 0) if key in passed]
    unturned = [Offer(say("SAME END LEADING"), "another route", "", "")]
    back = _offers_back(draft, "", "another route", say)
    return back + unturned if shared and shared[0] > shared[-1] else unturned + back


def turn_back(draft: Draft, say: "Say") -> "Asking[list[Offer]]":
    yield from ()  # it has no questions
    again = [Offer(say("SAME JOURNEY AGAIN"), "the same journey again", "", AGAIN)]
    if draft.owned:
        return again
    draft.turn_back()
    return _offers_back(draft, say("RETURN") + ", ", "the return", say) + again
