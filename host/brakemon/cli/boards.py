"""The commands that put brakemon on a board, real or emulated."""

import signal
import sys
from contextlib import suppress
from pathlib import Path

import click

from brakemon.cli import options
from brakemon.cli.output import echo_lines, open_and_warn
from brakemon.errors import UserError


def _say(port: str, text: str) -> None:
    echo_lines([f"{port}: {text}"])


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
    from brakemon.deploy.flash import NotStarted
    from brakemon.jobs import flashing

    if rollback == (rulebook is not None) or (rollback and dry_run):
        raise UserError("give either --rulebook, with or without --dry-run, or --rollback")
    if rulebook is None:
        outcomes = flashing.roll_back(ports, _say, _show_progress)
    else:
        request = flashing.FlashRequest(open_and_warn(rulebook), ports, dry_run)
        outcomes = flashing.flash(request, _say, _show_progress)
    exit_code = 0
    for port, failure in outcomes:
        if failure:
            echo_lines([f"error: {port}: {failure}"], err=True)
            exit_code = max(exit_code, 1 if isinstance(failure, NotStarted) else 2)
    sys.exit(exit_code)


@click.command()
@click.option("--rulebook", metavar="R", help="Flash the board with this first.")
@click.option(
    "--state",
    type=click.Path(file_okay=False, path_type=Path),
    metavar="DIR",
    help="Keep the board's flash here between runs.",
)
@click.option("--headless", is_flag=True, help="Print the ports as JSON, and show nothing.")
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

    Without native MicroPython, as on Windows, it needs --rulebook and cannot be flashed.

    \b
    Example:
      brakemon emulate --rulebook dsb-1987
    """
    from brakemon.emulator.front import run_headless, run_live
    from brakemon.jobs import emulation

    if not headless and not (sys.stdin.isatty() and sys.stdout.isatty()):
        raise UserError("the live display needs a terminal; use --headless")
    tables = open_and_warn(rulebook) if rulebook is not None else None
    request = emulation.EmulateRequest(tables, state, rename_usb, display_wake_ms)
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with suppress(KeyboardInterrupt), emulation.emulate(request) as running:
        if limits := emulation.limits():
            echo_lines([f"note: {limits}"], err=True)
        if headless:
            run_headless(running.board, running.state)
        else:
            run_live(running.board)


COMMANDS = (flash, emulate)
