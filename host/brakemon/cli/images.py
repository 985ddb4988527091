"""The commands for rulebooks and their images."""

import sys
from pathlib import Path

import click

from brakemon.cli import options
from brakemon.cli.output import echo_lines, open_and_warn
from brakemon.errors import UserError
from brakemon.files.disk import read_limited, write_whole
from brakemon.paths import shipped_rulebooks

_SOURCE_SUFFIXES = (".csv", ".tsv", ".xlsx", ".ods", ".toml")


@click.command()
@click.argument("rulebook", metavar="R")
@click.option(
    "-o", "--output", required=True, type=options.FILE, metavar="IMAGE", help="The file to write."
)
def build(rulebook: str, output: Path) -> None:
    """Pack a rulebook into an image.

    Lists its sections, and each section, mode or stored train that gets no speed, with the cause.

    \b
    Example:
      brakemon build dsb-1987 -o dsb-1987.bin
    """
    from brakemon.jobs import images

    built = images.build(open_and_warn(rulebook))
    if output.suffix.lower() in _SOURCE_SUFFIXES or output.resolve() == Path(rulebook).resolve():
        raise UserError(f"{output} is named like a source file; end an image's name in .bin")
    write_whole(output, built.data)
    echo_lines([f"{output}: {built.title}", *built.lines()])


@click.command()
@click.argument("image", metavar="IMAGE|R")
@click.option("--source", metavar="R", help="The rulebook that the image must equal.")
def verify(image: str, source: str | None) -> None:
    """Check an image, and prove it equal to its source.

    Given a rulebook, it checks the image that build would make. Where the source states a braking
    distance, it warns of cells that overrun it. Exits with 1 for a bad image.

    \b
    Example:
      brakemon verify our-railway.xlsx
      brakemon verify dsb-1987.bin --source dsb-1987
    """
    from brakemon.jobs import images
    from brakemon.rulebook.tables import MAX_FILE_BYTES

    path = Path(image)
    by_name = not path.suffix and not path.exists()
    if by_name or path.is_dir() or path.suffix.lower() in _SOURCE_SUFFIXES:
        tables = open_and_warn(image)
        data, rulebook = tables.data, tables.source
    else:
        data, rulebook = read_limited(path, MAX_FILE_BYTES), None
    if source:
        rulebook = open_and_warn(source).source
        if rulebook is None:
            raise UserError(f"--source: {source} is an image; compare two images with diff")
    verdict = images.verdict(images.verify(data, rulebook), source or image)
    echo_lines(verdict.lines())
    if not verdict.is_good:
        click.echo(f"{image}: BAD: {verdict.conclusion}", err=True)
        sys.exit(1)
    alone = "" if rulebook else "; no --source was given to compare with"
    echo_lines([f"OK: {verdict.conclusion}{alone}"])


@click.command()
@click.argument("rulebook", metavar="R")
def dump(rulebook: str) -> None:
    """Print an image or a rulebook as tables.

    \b
    Example:
      brakemon dump dsb-1987.bin
    """
    from brakemon.jobs import images

    echo_lines(images.dump(open_and_warn(rulebook)))


@click.command()
@click.argument("old")
@click.argument("new")
def diff(old: str, new: str) -> None:
    """What a new edition changes, with raised speeds first.

    \b
    Example:
      brakemon diff fleet.bin our-railway/
    """
    from brakemon.jobs import images

    echo_lines(images.diff(open_and_warn(old), open_and_warn(new)).lines())


@click.command()
@click.argument("names", nargs=-1, metavar="[R]...")
def rulebooks(names: tuple[str, ...]) -> None:
    """List the shipped rulebooks, or those named, and what each lacks.

    \b
    Example:
      brakemon rulebooks
    """
    from brakemon.jobs import images

    for name in names or shipped_rulebooks():
        echo_lines(images.summary(open_and_warn(name)).lines())


@click.command()
@options.rulebook
def sections(rulebook: str) -> None:
    """List a rulebook's sections, their rows and what they lack.

    \b
    Example:
      brakemon sections --rulebook dsb-1987
    """
    from brakemon.jobs import images

    echo_lines(images.sections(open_and_warn(rulebook)))


@click.command()
@options.rulebook
def vehicles(rulebook: str) -> None:
    """List a rulebook's vehicle classes.

    \b
    Example:
      brakemon vehicles --rulebook rohj-1944
    """
    from brakemon.jobs import images

    echo_lines(images.vehicles(open_and_warn(rulebook)))


@click.command()
@click.argument("name", type=click.Choice(shipped_rulebooks()))
@click.argument("folder", type=click.Path(path_type=Path))
def copy(name: str, folder: Path) -> None:
    """Copy a shipped rulebook to a new folder, to make it your own.

    \b
    Example:
      brakemon copy rohj-1944 our-railway
    """
    from brakemon.jobs.rulebooks import copy as copy_shipped

    copy_shipped(name, folder)
    echo_lines([f"copied to {folder}; give it its own name and edition in rulebook.toml"])


COMMANDS = (build, verify, dump, diff, rulebooks, sections, vehicles, copy)
