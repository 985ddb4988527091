"""The command that starts the desk."""

import signal
from pathlib import Path
from threading import Thread

import click

from brakemon.cli import options


@click.command()
@click.option(
    "--rulebook", metavar="R", help=f"{options.RULEBOOK_HELP} By default the one last used."
)
@click.option("--port", type=click.IntRange(0, 65535), metavar="N", help="To listen on.")
@click.option("--no-browser", is_flag=True, help="Only print the address.")
@click.option("--lan", is_flag=True, help="Admit phones on this network, by a QR code.")
@click.option(
    "--unit", "units", multiple=True, metavar="PORT", help="A port to offer as well; repeatable."
)
@click.option(
    "--state",
    type=click.Path(file_okay=False, path_type=Path),
    metavar="DIR",
    help="Where the desk keeps its trains. By default in your data folder.",
)
def desk(
    rulebook: str | None,
    port: int | None,
    no_browser: bool,
    lan: bool,
    units: tuple[str, ...],
    state: Path | None,
) -> None:
    """Prepare a train, print its sheet and send it, in a browser.

    \b
    Example:
      brakemon desk
    """
    import webbrowser

    from brakemon.desk.server import serve
    from brakemon.desk.state import Desk, default_folder

    def ready(address: str) -> None:
        click.echo(address)
        click.echo("The desk is open at that address. Leave this window open; Ctrl+C closes it.")
        if not no_browser:  # some browsers do not return until they are closed
            Thread(target=webbrowser.open, args=[address], daemon=True).start()

    signal.signal(signal.SIGTERM, signal.default_int_handler)  # so that it clears up as on Ctrl+C
    serve(Desk(state or default_folder(), rulebook, units, lan), port, ready)


COMMANDS = (desk,)
