"""The command that replays a receiver's log."""

from pathlib import Path

import click

from brakemon.cli import options
from brakemon.cli.output import echo_json, echo_lines, open_and_warn
from brakemon.files.disk import write_whole
from brakemon.jobs.choices import (
    ConsistChoice,
    HaulageChoice,
    RouteChoice,
    RunningChoice,
    TrainRequest,
)


@click.command()
@click.argument("log", type=options.FILE)
@options.consist
@options.rulebook
@options.route
@options.running
@options.haulage
@click.option("--html", "page", type=options.FILE, help="Also plot speed against limit, as a page.")
@options.as_json
def replay(
    log: Path,
    consist: ConsistChoice,
    rulebook: str,
    route: RouteChoice,
    running: RunningChoice,
    haulage: HaulageChoice,
    page: Path | None,
    as_json: bool,
) -> None:
    """What the unit would have shown on a recorded ride.

    LOG is a receiver's NMEA output, or a GPX track with times.

    \b
    Example:
      brakemon replay ride.gpx --train 101 --rulebook ours.xlsx --from Harbour --to Lakeside
    """
    from brakemon.jobs import replaying
    from brakemon.replay.account import account

    options.check_page_name(page)
    tables = open_and_warn(rulebook)
    request = replaying.ReplayRequest(log, TrainRequest(consist, route, running, haulage))
    ride = replaying.replay(tables, request)
    echo_lines((f"warning: {warning}" for warning in ride.warnings), err=True)
    if page:
        from brakemon.trips.page import trips_page

        write_whole(
            page, trips_page([ride.trip], tables.image.language or None, ride.warnings).encode()
        )
        echo_lines([f"wrote {page}"], err=True)
    if as_json:
        echo_json({"format": 1, "samples": ride.samples, "warnings": ride.warnings})
    else:
        echo_lines([ride.trip.name, *account(ride.samples)])


COMMANDS = (replay,)
