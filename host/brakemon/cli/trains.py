"""The train preparer's commands."""

import sys
from dataclasses import asdict
from decimal import Decimal
from pathlib import Path
from typing import Any

import click

from brakecore.vocabulary import MODES
from brakemon.cli import options
from brakemon.errors import UserError
from brakemon.files.cells import scaled
from brakemon.files.disk import write_whole
from brakemon.sheet.routes import Route, gradient_leg

# option: the total that it gives, its factor, and whether it rounds up
_TOTALS = {
    "length": ("length_dm", 10, True),
    "weight": ("weight_dt", 10, True),
    "hauled": ("hauled_dt", 10, True),
    "percent": ("percent", 1, False),
    "max_kmh": ("max_kmh", 1, False),
    "axles": ("half_axles", 2, True),
    "braked_axles": ("braked_half_axles", 2, False),
}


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
@click.option("--length", type=options.figure, metavar="M", help="The train's length in metres.")
@click.option("--percent", type=options.figure, metavar="N", help="Its brake percentage.")
@click.option("--max-kmh", type=options.SPEED, metavar="N", help="The top speed of its stock.")
@click.option("--weight", type=options.figure, metavar="T", help="Its weight in tonnes.")
@click.option("--hauled", type=options.figure, metavar="T", help="Its hauled load in tonnes.")
@click.option(
    "--axles", type=options.figure, metavar="N", help="Its axles, as the rulebook counts them."
)
@click.option(
    "--braked-axles", type=options.figure, metavar="N", help="How many of them are braked."
)
@options.running
@options.as_json
def speed(**given: Any) -> None:
    """The speed for the totals on a paper brake sheet.

    \b
    Example:
      brakemon speed --rulebook dsb-1987 --from Roskilde --to Kalundborg \\
        --mode P --length 300 --percent 62
    """
    from brakecore.rules.sheet_totals import needed_totals, paper_train
    from brakemon.sheet.assessment import Assessment
    from brakemon.sheet.report import report
    from brakemon.sheet.text import sheet_text

    image = options.open_rulebook(given["rulebook"]).image
    route = options.route_from(image, given)
    if given["table"] is not None or given["gradient"] is not None:
        if given["table"] is None or given["gradient"] is None or route.legs:
            raise UserError("give either --table and --gradient, or --from and --to")
        route = Route([gradient_leg(image, given["table"], given["gradient"])], [])
    totals = {}
    for option, (total, factor, up) in _TOTALS.items():
        if given[option] is not None:
            totals[total] = scaled(Decimal(given[option]), factor, up=up)
        elif total in needed_totals(image, given["mode"]):
            raise UserError(f"--{option.replace('_', '-')} is missing")
    running = options.running_from(image, given)
    assessment = Assessment(
        image, paper_train(image, given["mode"], totals, running), running, route
    )
    if given["as_json"]:
        options.echo_json(report(assessment))
    else:
        click.echo(sheet_text(report(assessment), full=False))
    sys.exit(0 if assessment.may_run else 1)


@click.command()
@options.consist
@options.rulebook
@options.route
@options.running
@options.haulage
@click.option("--html", type=options.FILE, help="Also write the sheet as a page to print.")
@options.as_json
def sheet(**given: Any) -> None:
    """The brake sheet for a train.

    Each CONSIST is a CSV, TSV, xlsx or ods file or a TAF-TSI message; they are coupled in order.

    \b
    Example:
      brakemon sheet goods.csv --rulebook dsb-1987 --from Ringsted --to Gedser --html sheet.html
    """
    from brakemon.sheet.advice import advise
    from brakemon.sheet.report import report
    from brakemon.sheet.text import sheet_text

    page = given["html"]
    if page and page.suffix.lower() not in (".html", ".htm"):
        raise UserError(
            f"--html: end the name in .html, so that no other file is overwritten: {page}"
        )
    stale = (
        f"{page} was not written: it is still the earlier sheet" if page and page.exists() else ""
    )
    with options.adding_to_errors(stale):
        tables = options.open_rulebook(given["rulebook"])
        assessment, _ = options.assessment_from(tables, given)
    result = report(assessment, advise(assessment))
    if page:
        from brakemon.sheet.page import sheet_page

        write_whole(page, sheet_page(result, [path.name for path in given["consists"]]).encode())
    if given["as_json"]:
        options.echo_json(result)
    else:
        click.echo(sheet_text(result))
    sys.exit(0 if assessment.may_run else 1)


@click.command()
@options.consist
@options.rulebook
@options.route
@options.haulage
@options.as_json
def haulage(**given: Any) -> None:
    """What a train's traction may haul.

    Exits with 1 if the load is over the limit, or the tables have none for it.

    \b
    Example:
      brakemon haulage goods.csv --rulebook dsb-1987 --gradient-letter E
    """
    tables = options.open_rulebook(given["rulebook"])
    assessment, answer = options.assessment_from(tables, given, with_haulage=True)
    assert answer is not None
    notes = answer.notes + [note for note in assessment.notes if note not in answer.notes]
    if given["as_json"]:
        hauled_t = (assessment.train.hauled_dt or 0) / 10
        result = {"format": 1, "hauled_t": hauled_t, "max_t": answer.max_t, "within": answer.within}
        options.echo_json(result | {"findings": [asdict(note) for note in notes]})
    else:
        options.echo_lines(f"{note.severity}: {note.text} [{note.source}]" for note in notes)
    sys.exit(0 if answer.within else 1)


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
    from brakemon.consist.template import template as workbook

    if file.exists() or file.suffix.lower() != ".xlsx":
        raise UserError(f"{file}: give the name of an .xlsx file that does not exist yet")
    write_whole(file, workbook(options.open_rulebook(rulebook).image if rulebook else None, danish))
    options.echo_lines([f"wrote {file}"])


COMMANDS = (speed, sheet, haulage, template)
