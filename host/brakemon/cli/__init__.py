"""The command line. Each command imports what it needs, so that none waits for the others'."""

import atexit
import gc
import io
import sys
from collections.abc import Sequence

import click

from brakecore.errors import ImageError, Refusal
from brakecore.text import printable
from brakemon.cli import boards, desk, images, new, replay, trains, trips, units
from brakemon.errors import UserError
from brakeunit import VERSION


@click.group(context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100})
@click.version_option(VERSION)
def brakemon() -> None:
    """An onboard brake monitor for trains, and its host tools.

    \b
    Example:
      brakemon sheet train.csv --rulebook dsb-1987 --from Nyborg --to Fredericia
    """


for _module in (desk, new, trains, replay, images, units, trips, boards):
    for _command in _module.COMMANDS:
        brakemon.add_command(_command)


def _collect_seldom() -> None:
    """Nearly all that a short command makes is still in use when it ends, so looking is wasted."""
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)


def main(arguments: Sequence[str] | None = None) -> None:
    if arguments is None:  # the process is brakemon's own
        _collect_seldom()
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")
    try:
        brakemon.main(arguments, prog_name="brakemon")
    except (UserError, Refusal, ImageError, OSError, UnicodeError) as error:
        for line in str(error).splitlines():
            click.echo(printable(line if line.startswith(" ") else f"error: {line}"), err=True)
        sys.exit(2)
