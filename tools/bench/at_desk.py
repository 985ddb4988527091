"""How long the desk takes over a change to a long train, from the request to the whole page."""

import re
import statistics
import tempfile
import time
from collections.abc import Iterator
from io import BytesIO
from pathlib import Path

from brakemon.desk.app import create_app
from brakemon.desk.state import Desk
from tools.bench.workspace import Result, Workspace

_REPEATS = 21
_VEHICLES = 40


def _consist() -> bytes:
    """No two wagons are alike, so the advice has to try each."""
    rows = ["class,brake,length_m,tare_t,load_t,axles,max_kmh,brake_t", "MZ,P,,,,,,"]
    rows += [f",P,10,12,{5 + index / 4},2,80,14" for index in range(_VEHICLES - 1)]
    return "\n".join(rows).encode()


def desk(_work: Workspace | None = None) -> Iterator[Result]:
    with tempfile.TemporaryDirectory() as folder:
        client = create_app(Desk(Path(folder), "dsb-1987")).test_client()
        page = ""

        def answered_ms(**form: object) -> float:
            nonlocal page
            start = time.perf_counter()
            if form:
                form["revision"] = re.findall(r'data-revision="(\w+)"', page)[0]
                page = client.post("/", data=form, headers={"X-Desk": "script"}).text
            else:
                page = client.get("/").text
            return (time.perf_counter() - start) * 1000

        empty = statistics.median(answered_ms() for _ in range(_REPEATS))
        answered_ms(action="drop", files=(BytesIO(_consist()), "goods.csv"))
        answered_ms(action="journey", origin="Ringsted", destination="Gedser")
        keys = re.findall(r'id="car-(\w+)"', page)
        change = statistics.median(
            answered_ms(action="set", key=keys[-1], load_t=load) for load in range(_REPEATS)
        )
    assert len(keys) == _VEHICLES and 'id="speed"' in page
    yield (
        change <= max(10 * empty, 100),
        f"a change to {_VEHICLES} vehicles {change:.0f} ms, an empty page {empty:.1f} ms",
    )
