"""The commands that talk to a unit, real or emulated."""

import signal
import sys
import tempfile
import time
from contextlib import ExitStack, suppress
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from brakecore.messages import MAX_HEARTBEAT_S
from brakecore.speed import REASONS
from brakecore.text import printable
from brakemon.cli import options
from brakemon.errors import UserError
from brakemon.files.disk import write_whole
from brakemon.paths import shipped_rulebooks
from brakeunit.words import STATES

if TYPE_CHECKING:
    from brakemon.link.sender import Identity, Sender, Shown
    from brakemon.rulebook.tables import Tables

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


def _shown_text(shown: "Shown") -> str:
    reason = shown.fields.get("reason", "")
    speed = f"{shown.allowed_kmh} km/h" if shown.allowed_kmh else "NO SPEED"
    return f"The unit shows {speed}: {(REASONS | STATES).get(reason, reason)}"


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

    if given["origin"] is None or given["destination"] is None:
        raise UserError("the unit needs a route: give --from and --to")
    with open_port(given["port"]) as port:
        sender = Sender(port, given["port"])
        identity = sender.hello()
        try:
            image = _unit_tables(identity, given["rulebook"]).image
            ours = options.assessment_from(image, given)
        except UserError as error:
            raise UserError(
                f"{error}\n nothing was sent: any speed on the unit is the earlier train's"
            ) from error
        vehicles = [figures.vehicle for figures in ours.figures]
        contents = train_contents(
            image.name, vehicles, ours.route.legs, ours.running, given["heartbeat"]
        )
        shown = sender.send(contents, image.checksum)
        if shown.route_kmh != [decision.allowed_kmh for decision in ours.decisions]:
            raise UserError(
                f"the unit works out other speeds ({shown.route_kmh}); do not rely on it until it is flashed again"
            )
        result = report(ours)
        result["may_run"] = ours.may_run and shown.allowed_kmh is not None
        result["unit"] = {
            "allowed_kmh": shown.allowed_kmh,
            "reason": shown.fields.get("reason"),
            "attempts": shown.attempts,
        }
        if given["as_json"]:
            options.echo_json(result)
        else:
            retried = f" (after {shown.attempts} attempts)" if shown.attempts > 1 else ""
            click.echo(sheet_text(report(ours), full=False))
            options.echo_lines([_shown_text(shown) + retried])
        if given["heartbeat"]:
            _keep_beating(sender, shown, given["heartbeat"])
    sys.exit(0 if result["may_run"] else 1)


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
        with suppress(EOFError, KeyboardInterrupt):
            while not command and (typed := input("brakemon> ").strip()) not in ("quit", "exit"):
                options.echo_lines(unit.ask(typed) if typed else [])
    sys.exit(
        1 if command == ("selftest",) and any(line.endswith("FAILED") for line in lines) else 0
    )


def _say(port: str, text: str) -> None:
    options.echo_lines([f"{port}: {text}"])


def _show_progress(done: int, total: int) -> None:
    if sys.stderr.isatty():
        click.echo(
            f"\r[{'#' * (30 * done // total):<30}] {done} of {total} bytes",
            err=True,
            nl=done == total,
        )


@click.command()
@click.option(
    "--port",
    "ports",
    multiple=True,
    metavar="PORT",
    help="Repeatable. Without it, the one Pico that is connected.",
)
@click.option("--rulebook", metavar="R", help=options.RULEBOOK_HELP)
@click.option("--rollback", is_flag=True, help="Go back to the release before this one.")
@click.option("--dry-run", is_flag=True, help="Say what would change, and leave the unit running.")
def flash(ports: tuple[str, ...], rulebook: str | None, rollback: bool, dry_run: bool) -> None:
    """Install the firmware and a rulebook on one or more boards.

    Exits with 1 if a release did not start and was undone.

    \b
    Example:
      brakemon flash --port /dev/ttyACM0 --rulebook dsb-1987
    """
    from brakemon.deploy.flash import Flasher, NotStarted, only_board
    from brakemon.deploy.release import make_release

    if rollback == (rulebook is not None) or (rollback and dry_run):
        raise UserError("give either --rulebook, with or without --dry-run, or --rollback")
    release = make_release(_checked_image(rulebook)) if rulebook is not None else None
    exit_code = 0
    for port in dict.fromkeys(ports or [only_board()]):
        flasher = Flasher(port, partial(_say, port), _show_progress)
        try:
            if release is None:
                flasher.roll_back()
            elif dry_run:
                flasher.plan(release)
            else:
                flasher.flash(release)
        except (UserError, NotStarted) as error:
            click.echo(printable(f"error: {port}: {error}"), err=True)
            exit_code = max(exit_code, 1 if isinstance(error, NotStarted) else 2)
    sys.exit(exit_code)


def _checked_image(rulebook: str) -> bytes:
    from brakemon.rulebook.verify import open_checked

    data = options.open_rulebook(rulebook).data
    open_checked(data)
    return data


@click.command()
@click.option("--rulebook", metavar="R", help="Flash the board with this first.")
@click.option(
    "--state",
    type=click.Path(file_okay=False, path_type=Path),
    metavar="DIR",
    help="Keep the board's flash here between runs.",
)
@click.option("--headless", is_flag=True, help="Print the two ports as JSON, and show nothing.")
def emulate(rulebook: str | None, state: Path | None, headless: bool) -> None:
    """Run an emulated board, with the display in the terminal.

    \b
    Example:
      brakemon emulate --rulebook dsb-1987
    """
    from brakemon.deploy.flash import Flasher, NotStarted
    from brakemon.deploy.release import make_release
    from brakemon.emulator.board import EmulatedBoard
    from brakemon.emulator.front import run_headless, run_live

    if not headless and not (sys.stdin.isatty() and sys.stdout.isatty()):
        raise UserError("the live display needs a terminal; use --headless")
    release = make_release(_checked_image(rulebook)) if rulebook is not None else None
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with ExitStack() as stack, suppress(KeyboardInterrupt):
        state = state or Path(stack.enter_context(tempfile.TemporaryDirectory()))
        board = stack.enter_context(EmulatedBoard(state))
        if release:
            try:
                Flasher(board.usb_port, say=lambda text: None).flash(release)
            except NotStarted as error:
                raise UserError(str(error)) from error
        if headless:
            run_headless(board, state)
        else:
            run_live(board)


COMMANDS = (send, console, flash, emulate)
