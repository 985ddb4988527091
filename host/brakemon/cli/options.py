"""The options that several commands share, and what they resolve to."""

import json
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from decimal import Decimal
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import click

from brakecore.errors import Refusal
from brakecore.image.reader import Image
from brakecore.rules.train import ORDINARY, Running
from brakecore.text import printable
from brakecore.vocabulary import CONDITIONS
from brakemon.errors import Unreadable, UserError
from brakemon.files.cells import parse_decimal
from brakemon.paths import shipped_rulebooks
from brakemon.sheet.routes import Network, Route

if TYPE_CHECKING:
    from brakemon.rulebook.tables import Tables
    from brakemon.sheet.assessment import Assessment
    from brakemon.sheet.haulage.question import Answer

Command = TypeVar("Command", bound=Callable[..., Any])
Options = dict[str, Any]

RULEBOOK_HELP = "A shipped name, a rulebook folder, a table file or an image."
FILE = click.Path(dir_okay=False, path_type=Path)
SPEED = click.IntRange(1, 360)


def figure(text: str) -> Decimal:
    value = parse_decimal(text)
    if value is None:
        raise ValueError(f"'{text}' is not a figure, zero or above")
    if value < 100 and value.as_tuple().exponent == -3:
        raise ValueError(f"'{text}' could be thousands or a fraction; write it another way")
    return value


def _together(*decorators: Callable[[Any], Any]) -> Callable[[Command], Command]:
    def apply(command: Command) -> Command:
        for decorator in reversed(decorators):
            command = decorator(command)
        return command

    return apply


rulebook = click.option("--rulebook", required=True, metavar="R", help=RULEBOOK_HELP)
as_json = click.option("--json", "as_json", is_flag=True, help="Print JSON.")
route = _together(
    click.option("--from", "origin", metavar="STATION", help="Where the train starts."),
    click.option("--to", "destination", metavar="STATION", help="Where it ends."),
    click.option("--via", multiple=True, metavar="STATION", help="A station to pass; repeatable."),
    click.option(
        "--line", "lines", multiple=True, metavar="LINE", help="A line to use; repeatable."
    ),
    click.option(
        "--la",
        type=(str, str, SPEED),
        multiple=True,
        metavar="FROM TO KMH",
        help="A temporary speed limit between two stations of the route; repeatable.",
    ),
)
running = _together(
    click.option(
        "--movement",
        type=click.Choice(["train", "shunting", "on-sight"]),
        default="train",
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
consist = _together(
    click.option(
        "--declare",
        "declared",
        multiple=True,
        type=click.Choice([condition.replace("_", "-") for condition in CONDITIONS]),
        help="Vouch for the condition of a permission that the train needs; repeatable.",
    ),
    click.argument("consists", nargs=-1, required=True, type=FILE, metavar="CONSIST..."),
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
haulage = _together(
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


def echo_lines(lines: Iterable[str]) -> None:
    for line in lines:
        click.echo(printable(line))


def echo_json(value: object) -> None:
    click.echo(json.dumps(value, indent=2))


def open_rulebook(name: str) -> "Tables":
    from brakemon.rulebook.tables import open_tables

    tables = open_tables(name)
    warnings = list(tables.source.warnings) if tables.source else []
    if (
        tables.source
        and name not in (shipped := shipped_rulebooks())
        and tables.image.name in shipped
    ):
        warnings.append(f"{name} has the name of the shipped {tables.image.name}; give it its own")
    for warning in warnings:
        click.echo(printable(f"warning: {warning}"), err=True)
    return tables


@contextmanager
def adding_to_errors(consequence: str) -> Iterator[None]:
    """Says what an error means for something that is left as it was."""
    try:
        yield
    except (UserError, Refusal) as error:
        raise UserError(f"{error}\n {consequence}".rstrip()) from error


def route_from(image: Image, options: Options) -> Route:
    if options["origin"] is None or options["destination"] is None:
        if any(options[name] for name in ("origin", "destination", "via", "lines", "la")):
            raise UserError("a route needs both --from and --to")
        return Route([], [])
    network = Network(image)
    found = network.route(
        options["origin"], options["destination"], options["via"], options["lines"]
    )
    legs = found.legs
    for limit in options["la"]:
        legs = network.with_temporary_limit(legs, *limit)
    return replace(found, legs=legs)


def running_from(image: Image, options: Options) -> Running:
    """Not every command has every option."""
    letter = (options.get("gradient_letter") or "").upper()
    if letter and not image.letters:
        raise UserError(f"--gradient-letter: {image.name} has no haulage tables by letter")
    if letter and letter not in list(image.letters):
        raise UserError(f"--gradient-letter: the rulebook has {', '.join(image.letters)}")
    declared = [each.replace("-", "_") for each in options.get("declared", ())]
    return ORDINARY._replace(
        movement=options.get("movement", "train").replace("-", "_"),
        passengers=options.get("passengers"),
        snow_clearing=options.get("snow_clearing", False),
        r_elsewhere=options.get("r_elsewhere", False),
        declared=tuple(each for each in CONDITIONS if each in declared),
        gradient_letter=letter or None,
        multiple=options.get("multiple", False),
    )


class TrainFault(UserError):
    """The train's own data is unusable, as opposed to a name or an option of the command."""


@contextmanager
def _about_the_train() -> Iterator[None]:
    try:
        yield
    except (UserError, Refusal) as error:
        if isinstance(error, Unreadable) or (
            isinstance(error, Refusal) and error.code == "running"
        ):
            raise
        raise TrainFault(str(error)) from error


def assessment_from(
    tables: "Tables", options: Options, with_haulage: bool = False
) -> "tuple[Assessment, Answer | None]":
    from brakemon.consist.read import ReadOptions, read_consist
    from brakemon.sheet.assessment import assess
    from brakemon.sheet.input_notes import input_notes

    image = tables.image
    reading = ReadOptions(
        options["locomotives"],
        options["assume_empty"],
        options["journey_section"],
        options["unlisted"],
    )
    with _about_the_train():
        listed = read_consist(image, options["consists"], reading)
    route = route_from(image, options)
    running = running_from(image, options)._replace(max_kmh=listed.max_kmh)
    with _about_the_train():
        assessment = assess(image, listed.vehicles, route, running)
        assessment.notes += input_notes(listed, assessment)
    asked = any(options[name] for name in ("gradient_letter", "category", "timetable"))
    asked = asked or with_haulage or bool(options["multiple"] and image.letters)
    if not asked and not (tables.source and tables.source.haulage.loads):
        return assessment, None
    from brakemon.sheet.haulage.judge import judge
    from brakemon.sheet.haulage.question import Question

    question = Question((options["category"] or "G").upper(), options["timetable"])
    return judge(tables, assessment, question)
