"""The commands that talk to a running unit."""

import sys
import time
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from brakecore.errors import Refusal
from brakecore.link.messages import MAX_HEARTBEAT_S
from brakecore.rules.speed import REASONS
from brakecore.text import printable
from brakemon.cli import options
from brakemon.errors import UserError
from brakemon.files.disk import write_whole
from brakemon.paths import shipped_rulebooks
from brakeunit.cab import words

if TYPE_CHECKING:
    from brakemon.link.console import Console
    from brakemon.link.sender import Identity, Sender, Shown
    from brakemon.rulebook.tables import Tables
    from brakemon.sheet.assessment import Assessment

_PORT_HELP = "The serial port, such as /dev/ttyACM0 or COM3."


def _unit_tables(identity: "Identity", rulebook: str | None) -> "Tables":
    holds = f"the unit holds {identity.rulebook} (checksum {identity.checksum})"
    if rulebook is None and identity.rulebook not in shipped_rulebooks():
        raise UserError(f"{holds}, which is not shipped; name its source with --rulebook")
    tables = options.open_rulebook(rulebook or identity.rulebook)
    image = tables.image
    if image.checksum != identity.checksum:
        mend = "flash the unit, or name what it holds with --rulebook"
        raise UserError(f"{holds}, not {image.name} (checksum {image.checksum}); {mend}")
    return tables


def _assessed(
    sender: "Sender", identity: "Identity", given: options.Options
) -> "tuple[Tables, Assessment]":
    """A train that is at fault has evidently changed, so the unit must drop the one before."""
    try:
        tables = _unit_tables(identity, given["rulebook"])
        ours, _ = options.assessment_from(tables, given)
        if not ours.route.legs:
            raise UserError("the unit needs a route: give --from and --to")
    except (UserError, Refusal) as error:
        outcome = "nothing was sent: any speed on the unit is the earlier train's"
        if isinstance(error, options.TrainFault):
            outcome = "the unit could not be told: do not rely on its speed"
            with suppress(UserError):
                if sender.withdraw(identity.rulebook):
                    outcome = "the unit has withdrawn the earlier train's speed, and shows none"
        raise UserError(f"{error}\n {outcome}") from error
    return tables, ours


def _shown_text(shown: "Shown") -> str:
    reason = shown.fields.get("reason", "")
    why = (REASONS | words.STATES).get(reason, reason)
    return f"The unit shows {words.speed(shown.allowed_kmh)}: {why}"


def _converse(unit: "Console") -> None:
    with suppress(ImportError):
        import readline  # noqa: F401 (gives input() its line editing and history)
    with suppress(EOFError, KeyboardInterrupt):
        while (typed := input("brakemon> ").strip()) not in ("quit", "exit"):
            options.echo_lines(unit.ask(typed) if typed else [])


def _keep_beating(sender: "Sender", shown: "Shown", period_s: int) -> None:
    click.echo(
        "Sending the heartbeat. Ctrl-C ends it, and the unit then withdraws the speed.", err=True
    )
    said = _shown_text(shown)
    with suppress(KeyboardInterrupt):
        while True:
            started = time.monotonic()
            answer = sender.beat(shown.train_id, period_s)
            text = _shown_text(answer) if answer else "The unit does not answer"
            if text != said:
                click.echo(printable(text), err=True)
                said = text
            time.sleep(max(0, started + period_s - time.monotonic()))


@click.command()
@options.consist
@click.option("--port", required=True, metavar="PORT", help=_PORT_HELP)
@click.option("--rulebook", metavar="R", help="Needed only if the unit's rulebook is not shipped.")
@options.route
@options.running
@options.haulage
@click.option(
    "--heartbeat",
    type=click.IntRange(1, MAX_HEARTBEAT_S),
    metavar="SECONDS",
    help="Stay connected, and have the unit withdraw the speed if this sender falls silent.",
)
@options.as_json
def send(**given: Any) -> None:
    """Send a train and its route to a unit, over the consist line or USB.

    \b
    Example:
      brakemon send train.csv --port /dev/ttyUSB0 --from Nyborg --to Fredericia
    """
    from brakemon.link.port import open_port
    from brakemon.link.sender import Sender, train_contents
    from brakemon.sheet.report import report
    from brakemon.sheet.text import sheet_text

    with open_port(given["port"]) as port:
        sender = Sender(port, given["port"])
        identity = sender.hello()
        tables, ours = _assessed(sender, identity, given)
        image = tables.image
        vehicles = [figures.vehicle for figures in ours.figures]
        contents = train_contents(
            image.name, vehicles, ours.route.legs, ours.running, given["heartbeat"]
        )
        shown = sender.send(contents, image.checksum)
        if shown.route_kmh != [decision.allowed_kmh for decision in ours.decisions]:
            raise UserError(
                f"the unit works out other speeds ({shown.route_kmh}); "
                "do not rely on it until it is flashed again"
            )
        result = report(ours)
        may_run = ours.may_run and shown.allowed_kmh is not None
        unit = {
            "allowed_kmh": shown.allowed_kmh,
            "reason": shown.fields.get("reason"),
            "attempts": shown.attempts,
        }
        if given["as_json"]:
            options.echo_json(result | {"may_run": may_run, "unit": unit})
        else:
            retried = f" (after {shown.attempts} attempts)" if shown.attempts > 1 else ""
            click.echo(sheet_text(result, full=False))
            options.echo_lines([_shown_text(shown) + retried])
        if given["heartbeat"]:
            _keep_beating(sender, shown, given["heartbeat"])
    sys.exit(0 if may_run else 1)


@click.command()
@click.argument("command", nargs=-1)
@click.option("--port", required=True, metavar="PORT", help="The unit's USB port.")
@click.option(
    "--save", type=options.FILE, help="Write the answer, such as the journal, to a new file."
)
@options.as_json
def console(command: tuple[str, ...], port: str, save: Path | None, as_json: bool) -> None:
    """Ask a unit over USB; interactive without COMMAND.

    The commands are help, status, train, why, version, link, memory, selftest, screen and journal.

    \b
    Example:
      brakemon console --port /dev/ttyACM0 journal --save journal.txt
    """
    from brakemon.link.console import Console
    from brakemon.link.port import open_port

    if as_json and (command != ("status",) or save):
        raise UserError("--json goes with the command status, and without --save")
    if save and (not command or save.exists()):
        raise UserError("--save needs a command, and the name of a file that does not exist yet")
    with open_port(port) as opened:
        unit = Console(opened, port)
        if as_json:
            options.echo_json(unit.status())
            return
        lines = unit.ask(" ".join(command) or "status")
        if lines and lines[0].startswith("error: "):
            raise UserError(lines[0].removeprefix("error: "))
        if save:
            write_whole(save, "".join(line + "\n" for line in lines).encode())
            lines = [f"wrote {len(lines)} lines to {save}"]
        options.echo_lines(lines)
        if not command:
            _converse(unit)
    sys.exit(
        1 if command == ("selftest",) and any(line.endswith("FAILED") for line in lines) else 0
    )


COMMANDS = (send, console)
