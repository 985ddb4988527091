"""Replays a receiver's log to the firmware, with a train on a route."""

from collections.abc import Sequence
from itertools import islice, pairwise
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from typing import NamedTuple

from brakecore.image.reader import Image
from brakecore.motion.course import course_of
from brakecore.rules.places import place_of
from brakecore.rules.speed import Leg
from brakemon.emulator.rig import Rig
from brakemon.jobs.choices import TrainRequest
from brakemon.jobs.sending import SendRequest, prepare
from brakemon.link.sender import Sender
from brakemon.replay.logs import read_log
from brakemon.replay.playing import Sample, Second, play
from brakemon.replay.timeline import Moment, timeline
from brakemon.rulebook.tables import Tables
from brakemon.trips import model

MAX_HOURS = 48
_SLOWEST_MS = 2_500  # between fixes that the unit keeps tracking by


class ReplayRequest(NamedTuple):
    log: Path
    train: TrainRequest


class Replayed(NamedTuple):
    samples: list[Sample]
    trip: model.Trip  # the same, to plot
    warnings: list[str]


def _warnings(moments: list[Moment], has_track: bool, samples: list[Sample]) -> list[str]:
    if not moments:
        return ["the log has no times: it needs NMEA with RMC or GGA, or a GPX track with times"]
    warnings = []
    if moments[-1].at_ms // 1000 >= len(samples):
        warnings.append(f"only the log's first {MAX_HOURS} hours were replayed")
    if not any(each.fix for each in moments):
        warnings.append("the log has no fix")
    elif not has_track:
        warnings.append("the rulebook has no track for this route, so the train is not followed")
    elif all(each["position"] == "none" for each in samples):
        warnings.append("the train was never found on this route")
    times = [each.at_ms for each in moments if each.fix]
    if len(times) > 1 and (step_ms := median(b - a for a, b in pairwise(times))) > _SLOWEST_MS:
        warnings.append(f"the log's fixes are {step_ms / 1000:g} s apart; record one a second")
    return warnings


def _trip(image: Image, legs: Sequence[Leg], seconds: list[Second]) -> model.Trip:
    stations = {
        model.Station(leg.section.line, at_m / 1000, name)
        for leg in legs
        if (place := place_of(image, leg.section))
        for at_m, name in ((place.from_m, leg.origin), (place.to_m, leg.destination))
    }
    samples = [
        model.Sample(
            each["t_s"],
            each["position"],
            line,
            each["km"],
            each["speed_kmh"],
            each["allowed_kmh"],
            each["alert"],
        )
        for each, line in seconds
    ]
    return model.Trip(f"{legs[0].origin} - {legs[-1].destination}", samples, sorted(stations))


def replay(tables: Tables, request: ReplayRequest) -> Replayed:
    """The train is sent to a rig, and confirmed, before the log begins."""
    ours, contents = prepare(tables, SendRequest(request.train))
    moments = timeline(read_log(request.log))
    with TemporaryDirectory(prefix="brakemon-", ignore_cleanup_errors=True) as folder:
        rig = Rig(Path(folder), tables.data)
        try:
            Sender(rig.consist_port, "the rig").send(contents, tables.image.checksum)
            rig.press("OK")
            view = rig.view()
            has_track = bool(view and view.journey and course_of(tables.image, view.journey))
            seconds = list(islice(play(rig, moments), MAX_HOURS * 3600))
        finally:
            rig.close()
    samples, trip = [each.sample for each in seconds], _trip(tables.image, ours.route.legs, seconds)
    return Replayed(samples, trip, _warnings(moments, has_track, samples))
