"""The commands that put brakemon on a board, real or emulated."""

import signal
import sys
import tempfile
from contextlib import ExitStack, suppress
from functools import partial
from pathlib import Path

import click

from brakecore.text import printable
from brakemon.cli import options
from brakemon.errors import UserError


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
    from brakemon.deploy.bus import only_board
    from brakemon.deploy.flash import Flasher, NotStarted
    from brakemon.deploy.release import make_release

    if rollback == (rulebook is not None) or (rollback and dry_run):
        raise UserError("give either --rulebook, with or without --dry-run, or --rollback")
    release = make_release(_checked_image(rulebook)) if rulebook is not None else None
    exit_code = 0
    # Every board is identified before the first is reset, after which names may change hands.
    flashers = {
        port: Flasher(port, partial(_say, port), _show_progress) for port in ports or [only_board()]
    }
    for port, flasher in flashers.items():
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
    from brakemon.rulebook.proof.verify import open_checked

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
@click.option(
    "--rename-usb", is_flag=True, help="After a reset, the USB port returns under another name."
)
@click.option(
    "--display-wake-ms",
    type=click.IntRange(0, 60_000),
    default=100,
    show_default=True,
    metavar="MS",
    help="How long the display is deaf after its reset.",
)
def emulate(
    rulebook: str | None, state: Path | None, headless: bool, rename_usb: bool, display_wake_ms: int
) -> None:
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
        board = stack.enter_context(
            EmulatedBoard(state, rename_usb=rename_usb, display_wake_ms=display_wake_ms)
        )
        if release:
            try:
                Flasher(board.usb_port, say=lambda text: None).flash(release)
            except NotStarted as error:
                raise UserError(str(error)) from error
        if headless:
            run_headless(board, state)
        else:
            run_live(board)


COMMANDS = (flash, emulate)
