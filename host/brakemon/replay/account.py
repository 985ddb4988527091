"""A replayed ride in a few lines."""

from collections import Counter
from collections.abc import Iterator
from itertools import groupby

from brakemon.replay.playing import Sample


def _clock(seconds: int) -> str:
    return f"{seconds // 3600}:{seconds // 60 % 60:02}:{seconds % 60:02}"


def _limit(kmh: int | None) -> str:
    return f"{kmh} km/h" if kmh else "no speed"


def _events(samples: list[Sample]) -> Iterator[tuple[Sample, str]]:
    for allowed_kmh, run in groupby(samples, lambda each: each["allowed_kmh"]):
        first = next(run)
        coasting = ", while coasting" if first["position"] == "coasting" else ""
        yield first, f"shows {_limit(allowed_kmh)}{coasting}"
    for alert, run in groupby(samples, lambda each: each["alert"]):
        if alert != "none":
            first, *rest = run
            text = f"{alert} for {1 + len(rest)} s"
            if first["speed_kmh"] is not None:
                text += f", at {first['speed_kmh']} km/h"
            if first["next_m"] is not None and alert != "overspeed":
                text += f"; {_limit(first['next_kmh'])} in {first['next_m']} m"
            yield first, text


def account(samples: list[Sample]) -> Iterator[str]:
    if not samples:
        return
    seconds = Counter(each["position"] for each in samples)
    fixes = sum(each["latitude"] is not None for each in samples)
    yield f"{len(samples)} s of log, {fixes} s with a fix."
    yield (
        f"Tracking for {100 * seconds['tracking'] // len(samples)} % of it; "
        f"coasting for {seconds['coasting']} s, and with no position for {seconds['none']} s."
    )
    yield ""
    for sample, text in sorted(_events(samples), key=lambda event: event[0]["t_s"]):
        place = "" if sample["km"] is None else f"km {sample['km']:.2f}"
        yield f"{_clock(sample['t_s'])}  {place:<10} {text}"
