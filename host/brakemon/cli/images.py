"""The commands for rulebooks and their images."""

import sys
from pathlib import Path

import click

from brakecore.errors import ImageError
from brakemon.cli import options
from brakemon.errors import MAX_REPORTED, UserError
from brakemon.files.disk import read_limited, write_whole
from brakemon.paths import SHARED_TABLES, shipped_rulebooks

_SOURCE_SUFFIXES = (".csv", ".tsv", ".xlsx", ".ods", ".toml")


@click.command()
@click.argument("rulebook", metavar="R")
@click.option(
    "-o", "--output", required=True, type=options.FILE, metavar="IMAGE", help="The file to write."
)
def build(rulebook: str, output: Path) -> None:
    """Pack a rulebook into an image.

    \b
    Example:
      brakemon build dsb-1987 -o dsb-1987.bin
    """
    from brakemon.rulebook.image.dump import title

    tables = options.open_rulebook(rulebook)
    if output.suffix.lower() in _SOURCE_SUFFIXES or output.resolve() == Path(rulebook).resolve():
        raise UserError(f"{output} is named like a source file; end an image's name in .bin")
    write_whole(output, tables.data)
    options.echo_lines([f"{output}: {title(tables.image)}"])


@click.command()
@click.argument("image", type=options.FILE)
@click.option("--source", metavar="R", help="The rulebook that the image must equal.")
def verify(image: Path, source: str | None) -> None:
    """Check an image, and prove it equal to its source.

    Exits with 1 for a bad image.

    \b
    Example:
      brakemon verify dsb-1987.bin --source dsb-1987
    """
    from brakemon.rulebook.image.dump import gaps, title
    from brakemon.rulebook.proof.verify import compare, open_checked
    from brakemon.rulebook.tables import MAX_FILE_BYTES

    data = read_limited(image, MAX_FILE_BYTES)
    rulebook = options.open_rulebook(source).source if source else None
    if source and rulebook is None:
        raise UserError(f"--source: {source} is an image; compare two images with diff")
    try:
        checked = open_checked(data)
        proof = compare(checked, rulebook) if rulebook else None
    except ImageError as error:
        click.echo(f"{image}: BAD: {error}", err=True)
        sys.exit(1)
    options.echo_lines([title(checked), *gaps(checked)])
    options.echo_lines(f"warning: {text}" for text in (proof.warnings if proof else ()))
    if proof and proof.faults:
        options.echo_lines(proof.faults[:MAX_REPORTED])
        click.echo(f"{image}: BAD: {len(proof.faults)} differences from {source}", err=True)
        sys.exit(1)
    compared = (
        f"all {proof.answers} answers agree with {source}"
        if proof
        else "no --source was given to compare with"
    )
    options.echo_lines([f"OK: structure and checksum are sound; {compared}"])


@click.command()
@click.argument("rulebook", metavar="R")
def dump(rulebook: str) -> None:
    """Print an image or a rulebook as tables.

    \b
    Example:
      brakemon dump dsb-1987.bin
    """
    from brakemon.rulebook.image.dump import dump as lines

    options.echo_lines(lines(options.open_rulebook(rulebook).image))


@click.command()
@click.argument("old")
@click.argument("new")
def diff(old: str, new: str) -> None:
    """What a new edition changes, with raised speeds first.

    \b
    Example:
      brakemon diff fleet.bin our-railway/
    """
    from brakemon.rulebook.proof.diff import diff as changes

    options.echo_lines(
        changes(options.open_rulebook(old).image, options.open_rulebook(new).image).lines()
    )


@click.command()
@click.argument("names", nargs=-1, metavar="[R]...")
def rulebooks(names: tuple[str, ...]) -> None:
    """List the shipped rulebooks, or those named, and what each lacks.

    \b
    Example:
      brakemon rulebooks
    """
    from brakemon.rulebook.image.dump import gaps, title

    for name in names or shipped_rulebooks():
        tables = options.open_rulebook(name)
        lines = [f"{tables.image.section_count} sections"]
        if tables.source:
            lines = [
                tables.source.title,
                *lines,
                *(f"lacks {each}" for each in tables.source.lacks),
            ]
        options.echo_lines(
            [title(tables.image), *(f"  {line}" for line in lines + gaps(tables.image) if line), ""]
        )


@click.command()
@options.rulebook
def sections(rulebook: str) -> None:
    """List a rulebook's sections, their rows and what they lack.

    \b
    Example:
      brakemon sections --rulebook dsb-1987
    """
    from brakemon.rulebook.image.dump import section_lines

    options.echo_lines(section_lines(options.open_rulebook(rulebook).image))


@click.command()
@options.rulebook
def vehicles(rulebook: str) -> None:
    """List a rulebook's vehicle classes.

    \b
    Example:
      brakemon vehicles --rulebook rohj-1944
    """
    from brakemon.rulebook.image.dump import vehicle_lines

    options.echo_lines(vehicle_lines(options.open_rulebook(rulebook).image))


@click.command()
@click.argument("name", type=click.Choice(shipped_rulebooks()))
@click.argument("folder", type=click.Path(path_type=Path))
def copy(name: str, folder: Path) -> None:
    """Copy a shipped rulebook to a new folder, to make it your own.

    \b
    Example:
      brakemon copy rohj-1944 our-railway
    """
    import shutil

    try:
        shutil.copytree(SHARED_TABLES / name, folder, copy_function=shutil.copyfile)
    except OSError as error:
        raise UserError(f"{folder}: cannot be made: {error.strerror}") from error
    options.echo_lines([f"copied to {folder}; give it its own name and edition in rulebook.toml"])


COMMANDS = (build, verify, dump, diff, rulebooks, sections, vehicles, copy)
