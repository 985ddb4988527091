"""The options that several commands share. Each group reaches its command as one typed record."""

from collections.abc import Callable
from decimal import Decimal
from functools import wraps
from inspect import signature
from pathlib import Path

import click

from brakecore.text import printable
from brakecore.vocabulary import CONDITIONS
from brakemon.errors import UserError
from brakemon.files.cells import parse_decimal
from brakemon.jobs.choices import (
    ConsistChoice,
    HaulageChoice,
    PaperTotals,
    RouteChoice,
    RunningChoice,
)
from brakemon.language import LANGUAGES
from brakemon.sheet.km_limits import metre

Command = Callable[..., None]
Decorator = Callable[[Command], Command]

_MAX_TRAIN_NUMBER = 24
RULEBOOK_HELP = "A shipped name, a workbook, a rulebook folder, a table file or an image."
FILE = click.Path(dir_okay=False, path_type=Path)
SPEED = click.IntRange(1, 360)


def figure(text: str) -> Decimal:
    value = parse_decimal(text)
    if value is None:
        raise ValueError(f"'{text}' is not a figure, zero or above")
    if value < 100 and value.as_tuple().exponent == -3:
        raise ValueError(f"'{text}' could be thousands or a fraction; write it another way")
    return value


def check_page_name(page: Path | None) -> None:
    if page and page.suffix.lower() not in (".html", ".htm"):
        raise UserError(
            f"--html: end the name in .html, so that no other file is overwritten: {page}"
        )


def _group(name: str, record: Callable[..., object], *options: Decorator) -> Decorator:
    """The command's parameter of this name gets the record, made from the options' values."""

    def apply(command: Command) -> Command:
        @wraps(command)
        def gathering(**values: object) -> None:
            fields = {field: values.pop(field) for field in signature(record).parameters}
            command(**values, **{name: record(**fields)})

        decorated: Command = gathering
        for option in reversed(options):
            decorated = option(decorated)
        return decorated

    return apply


def _word(context: click.Context, option: click.Parameter, typed: str) -> str:
    """As brakecore spells it."""
    return typed.replace("-", "_")


def _words(context: click.Context, option: click.Parameter, typed: tuple[str, ...]) -> list[str]:
    return [_word(context, option, each) for each in typed]


rulebook = click.option("--rulebook", required=True, metavar="R", help=RULEBOOK_HELP)
as_json = click.option("--json", "as_json", is_flag=True, help="Print JSON.")
route = _group(
    "route",
    RouteChoice,
    click.option("--from", "origin", metavar="STATION", help="Where the train starts."),
    click.option("--to", "destination", metavar="STATION", help="Where it ends."),
    click.option("--via", multiple=True, metavar="STATION", help="A station to pass; repeatable."),
    click.option(
        "--line", "lines", multiple=True, metavar="LINE", help="A line to use; repeatable."
    ),
    click.option(
        "--la",
        "temporary_limits",
        type=(str, str, SPEED),
        multiple=True,
        metavar="FROM TO KMH",
        help="A temporary speed limit between two stations of the route; repeatable.",
    ),
    click.option(
        "--la-km",
        "km_limits",
        type=(metre, metre, SPEED),
        multiple=True,
        metavar="FROM TO KMH",
        help="A temporary speed limit between two kilometres, as 12.3 or 12+300; repeatable.",
    ),
)
running = _group(
    "running",
    RunningChoice,
    click.option(
        "--movement",
        type=click.Choice(["train", "shunting", "on-sight"]),
        default="train",
        callback=_word,
        help="Applies the rulebook's ceiling for shunting or for running on sight.",
    ),
    click.option(
        "--passengers/--no-passengers",
        default=None,
        help="Unless told, a train with coaches or railcars is taken to carry passengers.",
    ),
    click.option("--snow-clearing", is_flag=True, help="A snowplough train with a fixed plough."),
    click.option("--r-elsewhere", is_flag=True, help="A slow train that is R on another section."),
)
consist = _group(
    "consist",
    ConsistChoice,
    click.option(
        "--declare",
        "declared",
        callback=_words,
        multiple=True,
        type=click.Choice([condition.replace("_", "-") for condition in CONDITIONS]),
        help="Vouch for the condition of a permission that the train needs; repeatable.",
    ),
    click.argument("files", nargs=-1, type=FILE, metavar="[CONSIST]..."),
    click.option(
        "--train",
        metavar="NAME",
        help="One of the rulebook's own trains; any files are coupled on.",
    ),
    click.option(
        "--run-round",
        is_flag=True,
        help="Move the leading traction to the other end without turning it.",
    ),
    click.option(
        "--unlisted",
        is_flag=True,
        help="Classes that the rulebook lacks count by their own figures.",
    ),
    click.option(
        "--locomotive",
        "locomotives",
        multiple=True,
        metavar="CLASS:BRAKE",
        help="A locomotive to put at the front, as a TAF-TSI message needs; repeatable.",
    ),
    click.option(
        "--assume-empty", is_flag=True, help="TAF-TSI wagons with no load figure are empty."
    ),
    click.option(
        "--journey-section",
        type=click.IntRange(1),
        metavar="N",
        help="Which of a TAF-TSI message's consists.",
    ),
)
haulage = _group(
    "haulage",
    HaulageChoice,
    click.option(
        "--gradient-letter", metavar="LETTER", help="The line's letter in the haulage tables."
    ),
    click.option(
        "--category", metavar="C", help="The train's category in the timetable; G unless given."
    ),
    click.option(
        "--multiple", is_flag=True, help="The traction units are connected by control lines."
    ),
    click.option(
        "--timetable",
        type=(str, click.IntRange(1)),
        metavar="CLASS TONNES",
        help="The traction and load that the timetable is made for.",
    ),
)
totals = _group(
    "totals",
    PaperTotals,
    click.option("--length", type=figure, metavar="M", help="The train's length in metres."),
    click.option("--percent", type=figure, metavar="N", help="Its brake percentage."),
    click.option("--max-kmh", type=SPEED, metavar="N", help="The top speed of its stock."),
    click.option("--weight", type=figure, metavar="T", help="Its weight in tonnes."),
    click.option("--hauled", type=figure, metavar="T", help="Its hauled load in tonnes."),
    click.option(
        "--axles", type=figure, metavar="N", help="Its axles, as the rulebook counts them."
    ),
    click.option("--braked-axles", type=figure, metavar="N", help="How many of them are braked."),
)


def _train_number(
    _context: click.Context, _option: click.Parameter, text: str | None
) -> str | None:
    if text and len(text) > _MAX_TRAIN_NUMBER:
        raise click.BadParameter(f"it may have {_MAX_TRAIN_NUMBER} characters at most")
    return printable(text or "").strip() or None


language = click.option(
    "--language",
    type=click.Choice(LANGUAGES, case_sensitive=False),
    help="Of what is printed. A sheet is by default in the railway's own.",
)
train_number = click.option(
    "--train-number", metavar="TEXT", callback=_train_number, help="To print on the sheet."
)
