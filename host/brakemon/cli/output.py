"""What the commands print."""

import json
from collections.abc import Iterable
from typing import TYPE_CHECKING

import click

from brakecore.text import printable

if TYPE_CHECKING:
    from brakemon.jobs.rulebooks import Opened
    from brakemon.rulebook.tables import Tables


def echo_lines(lines: Iterable[str], err: bool = False) -> None:
    for line in lines:
        click.echo(printable(line), err=err)


def echo_json(value: object) -> None:
    click.echo(json.dumps(value, indent=2))


def echo_warnings(opened: "Opened") -> None:
    echo_lines((f"warning: {warning}" for warning in opened.warnings), err=True)


def open_and_warn(rulebook: str) -> "Tables":
    from brakemon.jobs.rulebooks import open_rulebook

    opened = open_rulebook(rulebook)
    echo_warnings(opened)
    return opened.tables
