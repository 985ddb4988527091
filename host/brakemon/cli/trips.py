"""The command that fetches a unit's trips."""

from pathlib import Path

import click

from brakemon.cli import options
from brakemon.cli.output import echo_json, echo_lines
from brakemon.errors import UserError
from brakemon.files.disk import write_whole
from brakemon.language import speaking

# How each kind of file that this command writes begins, or what its first lines hold.
_MARKS = {
    "html": b'<meta name="generator" content="brakemon">',
    "gpx": b'creator="brakemon"',
    "csv": b"trip,name,date,utc,",
}


def _check(kind: str, path: Path) -> None:
    """A consist is a .csv too, and a railway's track a .gpx, so the name is not enough."""
    if path.suffix.lower() not in (f".{kind}", ".htm" if kind == "html" else None):
        raise UserError(
            f"--{kind}: end the name in .{kind}, so that no other file is overwritten: {path}"
        )
    if not path.parent.is_dir():
        raise UserError(f"--{kind}: there is no folder {path.parent}")
    if path.is_file():
        with path.open("rb") as file:
            start = file.read(512)
        if start and _MARKS[kind] not in start:
            raise UserError(f"--{kind}: {path} is not a file of trips; choose another name")


@click.command()
@click.option("--port", required=True, metavar="PORT", help="The unit's USB port or consist line.")
@click.option("--html", type=options.FILE, help="Write the plots and the overspeeds as one page.")
@click.option("--gpx", type=options.FILE, help="Write the trips as tracks for a map.")
@click.option("--csv", type=options.FILE, help="Write every sample, for a spreadsheet.")
@options.language
@options.as_json
def trips(port: str, language: str | None, as_json: bool, **files: Path | None) -> None:
    """List the trips that a unit has recorded, and each overspeed.

    \b
    Example:
      brakemon trips --port /dev/ttyACM0 --html trips.html --gpx trips.gpx
    """
    from brakemon.jobs import trips as job
    from brakemon.link.port import open_port
    from brakemon.link.sender import Sender
    from brakemon.trips import exports
    from brakemon.trips.text import trips_text

    wanted = {kind: path for kind, path in files.items() if path}
    for kind, path in wanted.items():
        _check(kind, path)
    with open_port(port) as opened:
        found = job.trips(Sender(opened, port), job.TripsRequest())
    for kind, path in wanted.items():
        write_whole(path, job.as_file(found, kind, language))
        echo_lines([f"wrote {path}"], err=True)
    echo_lines((f"warning: {note}" for note in job.notes(found)), err=True)
    if as_json:
        echo_json({"format": 1, "skipped": found.skipped, "trips": exports.as_json(found.trips)})
    else:
        with speaking(language):
            echo_lines(trips_text(found.trips))


COMMANDS = (trips,)
