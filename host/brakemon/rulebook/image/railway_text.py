"""A railway's titles, profile, limits, holding table and trains in words, for dump and diff."""

from itertools import groupby

from brakecore.image.reader import Image
from brakecore.image.records import TOO_STEEP
from brakecore.link.messages import vehicle_fields
from brakecore.rules.vehicle import Vehicle
from brakemon.rulebook.image import contents


def km(metres: int) -> str:
    return f"{metres / 1000:.3f}"


def per_mille(tenths: int) -> str:
    return f"{tenths / 10:g} per mille"


def has_loads(image: Image) -> bool:
    """Whether its source has loads by category, which no image holds. Format 1 does not tell."""
    return bool(image.railway.has_loads)


def titles(image: Image) -> dict[str, object]:
    railway, text = image.railway, image.file.text
    stated = {
        "title": text(railway.title_ref),
        "language": text(railway.language_ref),
        "historical": "yes" if railway.historical else "",
        "braking_distance_m": railway.braking_distance_m,
        "loads": "by category, in the source only" if has_loads(image) else "",
    }
    return {name: value for name, value in stated.items() if value}


def uphill(row: contents.RowContents) -> str:
    if not row.slope_percent or row.provenance == "missing":
        return ""
    return "no speed" if row.slope_percent == TOO_STEEP else f"{row.slope_percent} %"


def place_fields(place: contents.Place | None) -> dict[str, object]:
    if place is None:
        return {}
    limits = [
        f"{each.kmh} km/h at km {km(each.from_m)}-{km(each.to_m)}"
        + (f" ({each.reason})" if each.reason else "")
        for each in place.limits
    ]
    return {
        "km": f"{km(place.from_m)}-{km(place.to_m)}",
        "steepest fall": per_mille(place.fall_tenths),
        "steepest rise": per_mille(place.rise_tenths),
        "profile": ", ".join(f"{tenths / 10:g} from km {km(at)}" for at, tenths in place.profile),
        "fixed limits": "; ".join(limits),
    }


def holding(image: Image) -> dict[str, object]:
    return {f"up to {per_mille(row[0])}": f"{row[1]} %" for row in contents.holding(image)}


def _vehicle(vehicle: Vehicle) -> str:
    given = [
        name if value is True else str(value) if name in ("litra", "brake") else f"{name}={value}"
        for name, value in vehicle_fields(vehicle)
        if value is not None and value is not False
    ]
    return " ".join(given)


def trains(image: Image) -> dict[str, object]:
    found: dict[str, object] = {}
    for name, vehicles in contents.trains(image).items():
        runs = [(text, len(list(run))) for text, run in groupby(map(_vehicle, vehicles))]
        found[name] = ", ".join(f"{alike} x {text}" if alike > 1 else text for text, alike in runs)
    return found
