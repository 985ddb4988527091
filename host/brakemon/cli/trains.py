"""The train preparer's commands."""

import sys
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING

import click
from click.core import ParameterSource

from brakecore.vocabulary import MODES
from brakemon.cli import options
from brakemon.cli.output import echo_json, echo_lines, open_and_warn
from brakemon.errors import UserError, adding_to_errors
from brakemon.files.disk import write_whole
from brakemon.jobs.choices import (
    ConsistChoice,
    HaulageChoice,
    PaperTotals,
    RouteChoice,
    RunningChoice,
    TrainRequest,
)

if TYPE_CHECKING:
    from brakemon.jobs.unit_sheet import UnitSheetRequest
    from brakemon.sheet.report_types import Report

_WITH_PORT = ("port", "rulebook", "category", "page", "language", "train_number", "as_json")


@click.command()
@options.rulebook
@options.route
@click.option("--table", metavar="NAME", help="A gradient table, in place of a route.")
@click.option("--gradient", type=int, metavar="N", help="The falling gradient, with --table.")
@click.option(
    "--mode",
    required=True,
    type=click.Choice(MODES, case_sensitive=False),
    metavar="MODE",
    help="R, P, G, vacuum or screw.",
)
@options.totals
@options.running
@options.as_json
def speed(
    rulebook: str,
    route: RouteChoice,
    table: str | None,
    gradient: int | None,
    mode: str,
    totals: PaperTotals,
    running: RunningChoice,
    as_json: bool,
) -> None:
    """The speed for the totals on a paper brake sheet.

    \b
    Example:
      brakemon speed --rulebook dsb-1987 --from Roskilde --to Kalundborg \\
        --mode P --length 300 --percent 62
    """
    from brakemon.jobs import paper
    from brakemon.sheet.text import sheet_text

    request = paper.SpeedRequest(mode, totals, route, running, table, gradient)
    report = paper.speed(open_and_warn(rulebook), request)
    if as_json:
        echo_json(report)
    else:
        click.echo(sheet_text(report, full=False))
    sys.exit(0 if report["may_run"] else 1)


def _refuse_another_train() -> None:
    context = click.get_current_context()
    given = [
        "/".join(each.opts + each.secondary_opts) if isinstance(each, click.Option) else "CONSIST"
        for each in context.command.params
        if each.name and each.name not in _WITH_PORT
        if context.get_parameter_source(each.name) is ParameterSource.COMMANDLINE
    ]
    if given:
        raise UserError(f"--port takes the unit's train and route; leave out {', '.join(given)}")


def _unit_sheet(port: str, request: "UnitSheetRequest") -> "Report":
    from brakemon.jobs.unit_sheet import unit_sheet
    from brakemon.link.port import open_port
    from brakemon.link.sender import Sender

    with open_port(port) as opened:
        report, warnings = unit_sheet(Sender(opened, port), request)
    echo_lines((f"warning: {warning}" for warning in warnings), err=True)
    return report


@click.command()
@options.consist
@click.option("--rulebook", metavar="R", help=f"{options.RULEBOOK_HELP} Needed without --port.")
@click.option("--port", metavar="PORT", help="Take the train that the unit on this port now has.")
@options.route
@options.running
@options.haulage
@click.option("--html", "page", type=options.FILE, help="Also write the sheet as a page to print.")
@options.language
@options.train_number
@options.as_json
def sheet(
    consist: ConsistChoice,
    rulebook: str | None,
    port: str | None,
    route: RouteChoice,
    running: RunningChoice,
    haulage: HaulageChoice,
    page: Path | None,
    language: str | None,
    train_number: str | None,
    as_json: bool,
) -> None:
    """The brake sheet for a train.

    Each CONSIST is a CSV, TSV, xlsx or ods file or a TAF-TSI message; they are coupled in order.

    \b
    Example:
      brakemon sheet goods.csv --rulebook dsb-1987 --from Ringsted --to Gedser --html sheet.html
      brakemon sheet --port /dev/ttyACM0
    """
    from brakemon.jobs import trains
    from brakemon.sheet.text import sheet_text

    options.check_page_name(page)
    stale = (
        f"{page} was not written: it is still the earlier sheet" if page and page.exists() else ""
    )
    with adding_to_errors(stale):
        if port is not None:
            from brakemon.jobs.unit_sheet import UnitSheetRequest

            _refuse_another_train()
            asked = UnitSheetRequest(rulebook, language, train_number, haulage.category)
            report = _unit_sheet(port, asked)
        elif rulebook is None:
            raise UserError("give --rulebook, or --port for the train that a unit has")
        else:
            request = TrainRequest(consist, route, running, haulage)
            report = trains.sheet(open_and_warn(rulebook), request, language, train_number)
    if page:
        from brakemon.sheet.page import sheet_page

        write_whole(page, sheet_page(report, [path.name for path in consist.files]).encode())
        echo_lines([f"wrote {page}"], err=True)
    if as_json:
        echo_json(report)
    else:
        click.echo(sheet_text(report))
    sys.exit(0 if report["may_run"] else 1)


@click.command()
@options.consist
@options.rulebook
@options.route
@options.haulage
@options.as_json
def haulage(
    consist: ConsistChoice, rulebook: str, route: RouteChoice, haulage: HaulageChoice, as_json: bool
) -> None:
    """What a train's traction may haul.

    Exits with 1 if the load is over the limit, or the tables have none for it.

    \b
    Example:
      brakemon haulage goods.csv --rulebook dsb-1987 --gradient-letter E
    """
    from brakemon.jobs import trains

    load = trains.haulage(open_and_warn(rulebook), TrainRequest(consist, route, haulage=haulage))
    if as_json:
        result = {
            "format": 1,
            "hauled_t": load.hauled_t,
            "max_t": load.max_t,
            "within": load.within,
        }
        echo_json(result | {"findings": [asdict(note) for note in load.notes]})
    else:
        echo_lines(f"{note.severity}: {note.text} [{note.source}]" for note in load.notes)
    sys.exit(0 if load.within else 1)


@click.command()
@click.argument("file", type=options.FILE)
@click.option("--rulebook", metavar="R", help="List this rulebook's classes in the guide.")
@click.option("--danish", is_flag=True, help="Use Danish headings.")
def template(file: Path, rulebook: str | None, danish: bool) -> None:
    """Write a workbook to list a train's vehicles in.

    \b
    Example:
      brakemon template train.xlsx --rulebook dsb-1987 --danish
    """
    from brakemon.jobs import trains

    if file.exists() or file.suffix.lower() != ".xlsx":
        raise UserError(f"{file}: give the name of an .xlsx file that does not exist yet")
    write_whole(file, trains.template(open_and_warn(rulebook) if rulebook else None, danish))
    echo_lines([f"wrote {file}"])


COMMANDS = (speed, sheet, haulage, template)
