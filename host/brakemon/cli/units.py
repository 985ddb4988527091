"""The commands that talk to a running unit."""

import sys
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

import click

from brakecore.link.messages import MAX_HEARTBEAT_S
from brakecore.text import printable
from brakemon.cli import options
from brakemon.cli.output import echo_json, echo_lines, echo_warnings
from brakemon.errors import UserError
from brakemon.files.disk import write_whole
from brakemon.jobs.choices import (
    ConsistChoice,
    HaulageChoice,
    RouteChoice,
    RunningChoice,
    TrainRequest,
)
from brakemon.language import SPOKEN, say, speaking

if TYPE_CHECKING:
    from brakemon.jobs.sending import Sent
    from brakemon.link.console import Console
    from brakemon.link.sender import Shown

_PORT_HELP = "The serial port, such as /dev/ttyACM0 or COM3."


def _shown_text(shown: "Shown") -> str:
    from brakeunit.cab import words

    why = words.state(shown.reason, SPOKEN)
    return say("The unit shows {}: {}", words.speed(shown.allowed_kmh, say), why)


def _converse(unit: "Console") -> None:
    with suppress(ImportError):
        import readline  # noqa: F401 (gives input() its line editing and history)
    with suppress(EOFError, KeyboardInterrupt):
        while (typed := input("brakemon> ").strip()) not in ("quit", "exit"):
            echo_lines(unit.ask(typed) if typed else [])


def _echo_sent(sent: "Sent", as_json: bool) -> None:
    from brakemon.sheet.text import sheet_text

    shown = sent.shown
    if as_json:
        unit = {
            "allowed_kmh": shown.allowed_kmh,
            "reason": shown.reason,
            "attempts": shown.attempts,
        }
        echo_json({**sent.report, "unit": unit})
    else:
        retried = f" ({say('after {} attempts', shown.attempts)})" if shown.attempts > 1 else ""
        click.echo(sheet_text(sent.report, full=False))
        echo_lines([_shown_text(shown) + retried])


def _echo_changes(shown: "Shown", beats: "Iterable[Shown | None]") -> None:
    click.echo(
        "Sending the heartbeat. Ctrl-C ends it, and the unit then withdraws the speed.", err=True
    )
    said = _shown_text(shown)
    with suppress(KeyboardInterrupt):
        for answer in beats:
            text = _shown_text(answer) if answer else "The unit does not answer"
            if text != said:
                click.echo(printable(text), err=True)
                said = text


@click.command()
@options.consist
@click.option("--port", required=True, metavar="PORT", help=_PORT_HELP)
@click.option("--rulebook", metavar="R", help="By default the one that the unit holds.")
@options.route
@options.running
@options.haulage
@click.option(
    "--heartbeat",
    type=click.IntRange(1, MAX_HEARTBEAT_S),
    metavar="SECONDS",
    help="Stay connected, and have the unit withdraw the speed if this sender falls silent.",
)
@options.language
@options.train_number
@options.as_json
def send(
    consist: ConsistChoice,
    port: str,
    rulebook: str | None,
    route: RouteChoice,
    running: RunningChoice,
    haulage: HaulageChoice,
    heartbeat: int | None,
    language: str | None,
    train_number: str | None,
    as_json: bool,
) -> None:
    """Send a train and its route to a unit, over the consist line or USB.

    \b
    Example:
      brakemon send train.csv --port /dev/ttyUSB0 --from Nyborg --to Fredericia
      brakemon send --train 2 --run-round --port COM3 --from Skov --to Havn
    """
    from brakemon.jobs import sending
    from brakemon.link.port import open_port
    from brakemon.link.sender import Sender

    train = TrainRequest(consist, route, running, haulage)
    request = sending.SendRequest(train, heartbeat, language, train_number)
    with open_port(port) as opened:
        unit = sending.contact(Sender(opened, port), rulebook)
        echo_warnings(unit.rulebook)
        sent = sending.send(unit, request)
        with speaking(sent.report["language"]):
            _echo_sent(sent, as_json)
            if heartbeat:
                _echo_changes(sent.shown, sending.heartbeat(unit, sent, heartbeat))
    sys.exit(0 if sent.report["may_run"] else 1)


@click.command()
@click.argument("command", nargs=-1)
@click.option("--port", required=True, metavar="PORT", help="The unit's USB port.")
@click.option(
    "--save", type=options.FILE, help="Write the answer, such as the journal, to a new file."
)
@options.as_json
def console(command: tuple[str, ...], port: str, save: Path | None, as_json: bool) -> None:
    """Ask a unit over USB; interactive without COMMAND.

    The commands are help, status, train, why, version, link, gnss, memory, selftest, screen and
    journal.

    \b
    Example:
      brakemon console --port /dev/ttyACM0 journal --save journal.txt
    """
    from brakemon.jobs.console import as_file, ask
    from brakemon.link.console import Console
    from brakemon.link.port import open_port

    if as_json and (command != ("status",) or save):
        raise UserError("--json goes with the command status, and without --save")
    if save and (not command or save.exists()):
        raise UserError("--save needs a command, and the name of a file that does not exist yet")
    with open_port(port) as opened:
        unit = Console(opened, port)
        if as_json:
            echo_json(unit.status())
            return
        lines, failed = ask(unit, " ".join(command) or "status")
        if save:
            write_whole(save, as_file(lines))
            lines = [f"wrote {len(lines)} lines to {save}"]
        echo_lines(lines)
        if not command:
            _converse(unit)
    sys.exit(1 if failed else 0)


COMMANDS = (send, console)
