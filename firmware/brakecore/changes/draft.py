"""A train while it is being changed. The train in force is only read."""

from brakecore.changes.fleet import slowest_backwards_kmh
from brakecore.changes.lines import way_back
from brakecore.changes.turning import Rake, altered, arranged, marked
from brakecore.errors import Refusal
from brakecore.image.reader import Image
from brakecore.link import frames, messages
from brakecore.link.frame_store import FrameStore
from brakecore.link.journey import Journey
from brakecore.link.transaction import composed
from brakecore.rules.catalogue import Catalogue
from brakecore.rules.figures import Figures
from brakecore.rules.legs import Legs
from brakecore.rules.places import KmLimit
from brakecore.rules.speed import Leg, rank
from brakecore.rules.train import ORDINARY, Running
from brakecore.rules.vehicle import Vehicle

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator

    from brakecore.rules.legs import Route

    Replay = Callable[[Image, Iterable[bytes], FrameStore], Journey]

# What was vouched for on one journey, or for one set of wagons, does not hold for another.
OF_THE_JOURNEY = ("nearest_station", "short_haul", "runs_through", "load_permitted")
OF_THE_WAGONS = ("approved_wagons", "load_permitted")


def _fields_of(stretch: Leg | KmLimit) -> list[tuple[str, object]]:
    if isinstance(stretch, KmLimit):
        return messages.km_limit_fields(stretch)
    return messages.leg_fields(stretch)


def _without(
    running: Running, conditions: tuple[str, ...], passengers: bool | None, r_elsewhere: bool
) -> Running:
    """MicroPython's records have no _replace."""
    declared = tuple(each for each in running.declared if each not in conditions)
    return Running(
        running.movement, passengers, running.snow_clearing, r_elsewhere, declared, *running[5:]
    )


class Draft:
    """It starts as the train in force, if there is one. breathe is called while work lasts."""

    def __init__(
        self, image: Image, journey: Journey | None, index: int, breathe: "Callable[[], None]"
    ) -> None:
        self.image = image
        self.catalogue = Catalogue(image)
        self.breathe = breathe
        self.index = index  # of the section that the train is on
        self.way = ""  # one of turning.ways_back
        self.running = journey.running if journey else ORDINARY
        self.paper = journey.paper if journey else None
        self.rake = Rake(0, None)
        self.owned = journey if journey and journey.heartbeat_s else None  # by its sender
        self._route: Route = journey.legs if journey else []
        self._store = journey.frame_store if journey else None
        self._limits: list[int | Leg | KmLimit] = []  # an old one as the place of its frame
        if journey:
            self._read(journey.frame_store)

    def _read(self, store: FrameStore) -> None:
        for place in store.places(b"SECTION") + store.places(b"LIMIT"):
            self.breathe()
            if b"la_kmh" in store.frame_at(place).names:
                self._limits.append(place)
        places = store.places(b"VEHICLE")
        self.set_rake(len(places), lambda at: messages.read_vehicle(store.frame_at(places[at])))

    def set_rake(self, size: int, vehicle_at: "Callable[[int], Vehicle]") -> None:
        def at(index: int) -> Vehicle:
            self.breathe()
            return vehicle_at(index)

        self.rake = Rake(size, at)

    def start_afresh(self) -> None:
        """For another train. Temporary limits belong to the line, so they stay."""
        self.running, self.paper, self.owned = ORDINARY, None, None
        self.rake = Rake(0, None)

    def sections(self) -> int:
        return len(self._route)

    def leg(self, index: int) -> Leg:
        leg = self._route[index]
        return Leg(leg.section, leg.origin, leg.destination, None)

    def set_route(self, legs: "Iterable[Leg]") -> None:
        """A gradient letter stays: without one, the best column would count."""
        route = Legs(self.image)
        for leg in legs:
            route.append(leg)
        self._route, self.index = route, 0
        self.running = _without(self.running, OF_THE_JOURNEY, self.running.passengers, False)

    def turn_back(self) -> None:
        legs = (self.leg(index) for index in range(self.sections() - 1, -1, -1))
        self.set_route(way_back(self.image, legs, self.breathe))

    def limits(self) -> int:
        return len(self._limits)

    def limit(self, number: int) -> Leg | KmLimit:
        limit = self._limits[number]
        if not isinstance(limit, int):
            return limit
        assert self._store
        fields = frames.named(self._store.frame_at(limit))
        if "from_m" in fields:
            return messages.read_km_limit(fields)
        return messages.read_leg(self.image, fields)

    def add_limit(self, index: int, speed_kmh: int) -> None:
        leg = self.leg(index)
        self.keep_limit(Leg(leg.section, leg.origin, leg.destination, speed_kmh))

    def keep_limit(self, limit: Leg | KmLimit) -> None:
        for number in range(self.limits()):
            self.breathe()
            if self.limit(number) == limit:
                return
        self._limits.append(limit)

    def lift_limit(self, number: int) -> None:
        self._limits.pop(number)

    def _splice(self, start: int, end: int, new: list[Vehicle]) -> None:
        old, after = self.rake, start + len(new)

        def at(index: int) -> Vehicle:
            if start <= index < after:
                return new[index - start]
            vehicle: Vehicle = old.at(index if index < start else index - after + end)
            return vehicle

        self.rake = Rake(old.size - end + after, at)

    def cut_out(self, index: int) -> None:
        """It keeps its pipe: one that is only marked off is taken to pass either."""
        vehicle = self.rake.at(index)
        pipe = Figures(self.catalogue, vehicle).pipe
        self._splice(
            index, index + 1, [altered(vehicle, brake="off", was=vehicle.brake, pipe=pipe)]
        )

    def cut_in(self, index: int, brake: str) -> None:
        self._splice(index, index + 1, [altered(self.rake.at(index), brake=brake, was=None)])

    def detach(self, start: int, end: int) -> None:
        self.rake = marked(self.catalogue, self.rake)
        self._splice(start, end, [])

    def attach(self, place: int, vehicle: Vehicle) -> None:
        self.rake = marked(self.catalogue, self.rake)
        self._splice(place, place, [vehicle])
        running = self.running  # "no passengers" was said of the vehicles that it had
        self.running = _without(
            running, OF_THE_WAGONS, running.passengers or None, running.r_elsewhere
        )

    def _sheet_fields(self, mode: str, totals: dict[str, int]) -> list[tuple[str, object]]:
        """A sheet does not name its engine, so after running round it is the slowest backwards."""
        if self.way == "run_round" and (kmh := slowest_backwards_kmh(self.image, self.breathe)):
            totals["max_kmh"] = min(kmh, totals.get("max_kmh", kmh))
        fields: list[tuple[str, object]] = [("mode", mode)]
        fields.extend(sorted(totals.items()))
        return fields

    def _contents(self) -> "Iterator[tuple[str, list[tuple[str, object]]]]":
        heartbeat_s = self.owned.heartbeat_s if self.owned else None
        begin = [("rulebook", self.image.name), ("heartbeat_s", heartbeat_s)]
        yield "BEGIN", messages.running_fields(self.running) + begin
        for kind, count, at in (
            ("SECTION", self.sections(), self.leg),
            ("LIMIT", self.limits(), self.limit),
        ):
            for number in range(count):
                self.breathe()
                yield kind, _fields_of(at(number))
        if self.paper:
            yield "TOTALS", self._sheet_fields(self.paper[0], dict(self.paper[1]))
        for vehicle in arranged(self.catalogue, self.rake, self.way):
            yield "VEHICLE", messages.vehicle_fields(vehicle)

    def lines(self, train_id: int) -> "Iterator[bytes]":
        """The frames that a sender would have used."""
        return composed(train_id, self._contents())

    def tried(self, replay: "Replay") -> Journey:
        """What it would come to. Raises Refusal if it cannot be taken.

        replay is handed in, so that a unit needs the rules for a whole train in memory only now.
        """
        journey = replay(self.image, self.lines(0), FrameStore(keeps=False))
        before = self.owned.decisions + self.owned.by_hand if self.owned else []
        for new, old in zip(journey.decisions + journey.by_hand, before):
            if rank(new.allowed_kmh) > rank(old.allowed_kmh):
                raise Refusal("owned", "the sender's train can only be made slower")
        return journey
