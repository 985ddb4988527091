"""Packs what a railway says of itself: its title, its holding table and its trains."""

from itertools import groupby

from brakecore.image.records import Railway
from brakecore.rules.vehicle import FIGURES, FLAGS, TEXTS, WORDS, Vehicle
from brakemon.rulebook.image import layout
from brakemon.rulebook.image.pool_writer import PoolWriter
from brakemon.rulebook.model import Rulebook


def _vehicle(pool: PoolWriter, vehicle: Vehicle) -> int:
    """In the order of a frame's fields. Words and figures count from 1, as 0 is not given."""
    figures = [pool.text(getattr(vehicle, name) or "") for name in TEXTS]
    figures += [(None, *WORDS[name]).index(getattr(vehicle, name)) for name in sorted(WORDS)]
    figures += [int(getattr(vehicle, name)) for name in FLAGS]
    given = [getattr(vehicle, name) for name in sorted(FIGURES)]
    return pool.numbers(figures + [0 if figure is None else figure + 1 for figure in given])


def _train(pool: PoolWriter, name: str, vehicles: list[Vehicle]) -> dict[str, int]:
    refs = [_vehicle(pool, vehicle) for vehicle in vehicles]
    runs = [{"alike": len(list(run)), "fields": ref} for ref, run in groupby(refs)]
    return {
        "name": pool.text(name),
        "vehicles": pool.long_rows(layout.STORED_VEHICLES, runs, f"train {name}"),
    }


def railway_entry(pool: PoolWriter, rulebook: Rulebook) -> int:
    holding = [{"tenths": tenths, "percent": percent} for tenths, percent in rulebook.holding]
    trains = [_train(pool, name, vehicles) for name, vehicles in rulebook.trains.items()]
    railway = Railway(
        title_ref=pool.text(rulebook.title),
        language_ref=pool.text(rulebook.language),
        historical=int(rulebook.historical),
        braking_distance_m=rulebook.braking_distance_m or 0,
        has_loads=int(bool(rulebook.haulage.loads)),
        holding_ref=pool.long_rows(layout.HOLDING_ROW, holding, "the holding table"),
        trains_ref=pool.long_rows(layout.STORED_TRAIN, trains, "the list of trains"),
    )
    return pool.numbers(list(railway))
