"""Changes to a draft's vehicles."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace

from brakecore.changes.draft import OF_THE_WAGONS
from brakecore.changes.fleet import brake_positions, of_class
from brakecore.changes.turning import altered
from brakecore.image.reader import Image
from brakecore.rules.catalogue import Catalogue
from brakecore.rules.vehicle import Vehicle
from brakecore.text import printable
from brakecore.vocabulary import MAX_VEHICLES, PIPES, SYSTEMS
from brakemon.consist import turning
from brakemon.consist.columns import FIGURE_COLUMNS
from brakemon.consist.rows import MAX_LABEL
from brakemon.consist.words import WORD_COLUMNS
from brakemon.consist.writing import Cells, cells_of
from brakemon.errors import UserError
from brakemon.jobs.drafts.model import Car, Draft, Journey, Options
from brakemon.jobs.drafts.offer import whole_line
from brakemon.jobs.drafts.reading import read
from brakemon.language import say
from brakemon.rulebook.image import contents

FLAGS = ("working", "reversed", "drive_off", "dangerous_goods")
COLUMNS = ("class", "number", "cut_out", "axles", "max_kmh", *WORD_COLUMNS, *FIGURE_COLUMNS, *FLAGS)


def car_of(vehicle: Vehicle) -> Car:
    cells = cells_of(vehicle)
    return Car(cells, weighed_in=_weighed_in(cells))


def _weighed_in(cells: Cells) -> str | None:
    return cells.get("brake") if "brake_t" in cells and cells.get("brake") != "off" else None


def cleared(draft: Draft) -> Draft:
    """The route and its temporary limits hold for the next train too."""
    return Draft(journey=draft.journey)


def with_cars(image: Image, draft: Draft, cars: tuple[Car, ...]) -> Draft:
    """The first vehicles on a railway of one line get the whole line as their route.

    As in the cab, what was said of the vehicles that it had does not hold for more.
    """
    if len(cars) > MAX_VEHICLES:
        raise UserError(say("a train has {} vehicles at most", MAX_VEHICLES))
    if not draft.cars and draft.journey == Journey() and (ends := whole_line(image)):
        draft = replace(draft, journey=Journey(*ends))
    if draft.cars and len(cars) > len(draft.cars):
        said = draft.options.without(OF_THE_WAGONS)
        draft = replace(draft, options=replace(said, passengers=said.passengers or None))
    return replace(draft, cars=cars)


def start_stored(image: Image, draft: Draft, name: str) -> Draft:
    vehicles = contents.trains(image).get(name)
    if vehicles is None:
        raise UserError(say("the rulebook has no train {}", printable(name[:MAX_LABEL])))
    started = with_cars(image, cleared(draft), tuple(map(car_of, vehicles)))
    return replace(started, stored_name=name)


def set_options(draft: Draft, options: Options) -> Draft:
    if draft.has_people and not options.passengers:
        raise UserError(say("the file says that the train carries people"))
    return replace(draft, options=options)


def _first_brake(image: Image, draft: Draft, name: str) -> str:
    """The train's own position if the class has it, or else the slowest on the leader's pipe."""
    catalogue = Catalogue(image)
    has = brake_positions(catalogue, altered(of_class(name), load_kg=0))
    used = Counter(car.cells.get("brake", "") for car in draft.cars)
    leader = catalogue.find(of_class(draft.cars[0].cells.get("class", ""))) if draft.cars else None
    pipe = PIPES[leader.pipe] if leader and leader.pipe is not None else None
    wanted = [brake for brake, _ in used.most_common() if brake in SYSTEMS]
    wanted += [brake for brake in has if brake in SYSTEMS and SYSTEMS[brake] == pipe]
    wanted += [brake for brake in has if brake != "screw"]  # which needs a brakeman
    return next((brake for brake in wanted if brake in has), "off")


def attach(image: Image, draft: Draft, name: str) -> Draft:
    """At the rear. A wagon's load is left for the user to give, as is all of a nameless one."""
    cells = _written({}, {"class": name})
    cells["brake"] = _first_brake(image, draft, cells["class"]) if cells else "off"
    return with_cars(image, draft, (*draft.cars, Car(cells)))


def _index(draft: Draft, key: str) -> int:
    for index, car in enumerate(draft.cars):
        if car.key == key:
            return index
    raise UserError(say("that vehicle is no longer in the train"))


def remove(draft: Draft, key: str) -> Draft:
    index = _index(draft, key)
    cars = draft.cars[:index] + draft.cars[index + 1 :]
    return replace(draft, cars=cars) if cars else cleared(draft)


def move(draft: Draft, key: str, places: int) -> Draft:
    """Towards the rear, or with a negative number the front, as far as there is room."""
    index, cars = _index(draft, key), list(draft.cars)
    cars.insert(max(0, index + places), cars.pop(index))
    return replace(draft, cars=tuple(cars))


def typed(text: str) -> str:
    return printable(text[:MAX_LABEL]).strip()


def _written(cells: Cells, changes: Mapping[str, str]) -> Cells:
    merged = cells | {column: typed(changes[column]) for column in COLUMNS if column in changes}
    return {column: text for column, text in merged.items() if text}


def set_cells(draft: Draft, key: str, changes: Mapping[str, str], confirm: bool = False) -> Draft:
    """Any text is taken; reading finds its faults. confirm vouches for its brake weight."""
    index, cars = _index(draft, key), list(draft.cars)
    car = cars[index]
    cells = _written(car.cells, changes)
    is_new = confirm or not car.weighed_in or cells.get("brake_t") != car.cells.get("brake_t")
    cars[index] = Car(cells, key, _weighed_in(cells) if is_new else car.weighed_in)
    return replace(draft, cars=tuple(cars))


def turn_back(image: Image, draft: Draft, way: str) -> Draft:
    """Only the cells that it changes are written, so a faulty one stays as it was typed."""
    vehicles = [entry.vehicle for entry in read(image, draft).entries]
    for index, vehicle in enumerate(vehicles):
        vars(vehicle)["index"] = index  # its turned copy has this too
    cars = []
    for turned in turning.turn_back(Catalogue(image), vehicles, way):
        index = vars(turned)["index"]
        before, after, car = cells_of(vehicles[index]), cells_of(turned), draft.cars[index]
        changes = {
            each: after.get(each, "") for each in COLUMNS if after.get(each) != before.get(each)
        }
        cars.append(replace(car, cells=_written(car.cells, changes)))
    return replace(draft, cars=tuple(cars))
