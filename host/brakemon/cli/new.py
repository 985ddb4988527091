"""The command that starts a railway's own workbook."""

import shlex
from pathlib import Path

import click

from brakemon.cli import options
from brakemon.cli.output import echo_lines


@click.command()
@click.argument("file", type=options.FILE, metavar="FILE.xlsx")
@click.option(
    "--language",
    type=click.Choice(("en", "da", "de"), case_sensitive=False),
    default="en",
    show_default=True,
    help="Of the workbook, its brake sheets and the unit's screens.",
)
def new(file: Path, language: str) -> None:
    """Write a made-up railway's workbook and track, to fill in with your own.

    \b
    Example:
      brakemon new our-railway.xlsx --language da
    """
    from brakemon.jobs.new import new as write_starter

    track = write_starter(file, language)
    name = shlex.quote(str(file))
    echo_lines(
        [
            f"wrote {file}: a made-up railway, with its track in {track.name}.",
            "Write your own over it in a spreadsheet, and clear track if you have none. Then:",
            f"  brakemon build {name} -o {shlex.quote(str(file.with_suffix('.bin')))}",
            f"  brakemon verify {name}",
        ]
    )


COMMANDS = (new,)
