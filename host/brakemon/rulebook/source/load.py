"""Loads a rulebook's source: a workbook, a folder, or a single table file."""

import unicodedata
from dataclasses import replace
from pathlib import Path

from brakecore.vocabulary import AXLE_MODES
from brakemon.errors import Problems, UserError
from brakemon.files.disk import read_limited
from brakemon.files.formats import is_zip
from brakemon.files.grids import read_sheets
from brakemon.rulebook.bands import rows_by_mode
from brakemon.rulebook.model import Rulebook
from brakemon.rulebook.source import read_keys, read_tables
from brakemon.rulebook.source.book_keys import (
    FOLDER_FORMAT,
    MAX_TITLE_BYTES,
    cites_shipped_tables,
    read_book_keys,
    shipped_folder,
    with_inherited_rules,
)
from brakemon.rulebook.source.named_sheets import by_name, is_rulebook, role_named
from brakemon.rulebook.source.read_profile_table import check_profile_rows
from brakemon.rulebook.source.read_rules import DEFAULT_RULES, read_rules
from brakemon.rulebook.source.roles import ROLES, Files, going_on, read_roles
from brakemon.rulebook.source.settings import Cell, Settings, read_toml
from brakemon.rulebook.source.source_file import SourceFile

_TABLE_FILES = (".csv", ".tsv", ".xlsx", ".ods")


def load(path: Path) -> Rulebook:
    """All but the stored trains, which are left as sheets for the consist's reader."""
    problems = Problems()
    rulebook = _load_folder(path, problems) if path.is_dir() else _load_file(path, problems)
    if not rulebook.sections and not problems.errors:
        problems.error(str(path), "the rulebook has no sections")
    _check_rows(rulebook, problems)
    problems.raise_errors()
    rulebook.warnings = list(dict.fromkeys(problems.warnings))
    return rulebook


def _check_rows(rulebook: Rulebook, problems: Problems) -> None:
    for key in rulebook.sections:
        for mode, rows in rows_by_mode(rulebook.rows.get(key, []) + rulebook.axle_rows).items():
            if mode:
                read_tables.check_bands(rows, problems)
    check_profile_rows(rulebook, problems)
    in_percent = [row for rows in rulebook.rows.values() for row in rows]
    for row in in_percent + [row for _, row in rulebook.profile_rows]:
        if row.mode in AXLE_MODES and rulebook.rules["axles_own_times"]:
            problems.error(row.evidence.where, f"{row.mode} trains go by braked axles here")


def _name_from(path: Path) -> str:
    stem = unicodedata.normalize("NFC", path.stem)
    plain = "".join(char if char.isalnum() or char in "-_. " else "_" for char in stem)
    return plain.encode()[:MAX_TITLE_BYTES].decode(errors="ignore").strip() or "table"


def _load_file(path: Path, problems: Problems) -> Rulebook:
    form = read_tables.SINGLE_TABLE
    data = read_limited(path, form.max_bytes)
    sheets = read_sheets(path, data, form.max_rows) if is_zip(data) else []
    if is_rulebook(sheets):
        files = by_name(path, [(path, sheet) for sheet in sheets], problems)
        return _load_roles(path, {}, files, problems)
    rulebook = Rulebook(_name_from(path))
    read_rules(Settings("", DEFAULT_RULES, problems), rulebook)
    with going_on(problems):
        read_tables.read_single_table(SourceFile(path, problems), rulebook)
    if problems.errors and {role_named(sheet.name) for sheet in sheets} >= {"table", "line"}:
        raise UserError(f"{path}: the sheet railway is missing")
    return rulebook


def _table_files(folder: Path) -> list[Path]:
    """But for those that a spreadsheet or a file manager leaves beside them."""
    paths = (path for path in folder.glob("*") if path.suffix.lower() in _TABLE_FILES)
    return sorted(path for path in paths if not path.name.startswith(("~$", ".")))


def _load_folder(folder: Path, problems: Problems) -> Rulebook:
    path, present = folder / "rulebook.toml", _table_files(folder)
    if not path.exists() and any(role_named(each.stem) == "railway" for each in present):
        files = by_name(folder, [(each, None) for each in present], problems)
        return _load_roles(folder.resolve(), {}, files, problems)
    values = read_toml(path)
    settings = Settings(f"{path}: ", values, problems)
    settings.require("format", "files")
    if settings.whole("format") > FOLDER_FORMAT:
        raise UserError(f"{path}: a newer format; this release reads 1 to {FOLDER_FORMAT}")
    files = _listed_files(path, settings, problems)
    if "railway" not in files:
        settings.require("name", "edition")
    listed = {file.path for each in files.values() for file in each}
    for unlisted in (each for each in present if each not in listed):
        problems.warn(str(unlisted), "not listed under [files] in rulebook.toml, so not used")
    others = {key: value for key, value in values.items() if key not in ("files", "borrowed")}
    return _load_roles(path, others, files, problems)


def _listed_files(path: Path, settings: Settings, problems: Problems) -> Files:
    listed, borrowed = settings.table("files"), settings.table("borrowed")
    lines, stand_in = tuple(borrowed.texts("lines")), borrowed.flag("stand_in")
    files: Files = {}
    for role in ROLES:
        for entry in listed.texts(role):
            lender, colon, name = entry.partition(":")
            if colon:
                file = SourceFile(shipped_folder(lender, path) / name, problems, lines, stand_in)
            else:
                file = SourceFile(path.parent / entry, problems)
            files.setdefault(role, []).append(replace(file, role=role))
    listed.refuse_the_rest()
    borrowed.refuse_the_rest()
    return files


def _load_roles(
    path: Path, values: dict[str, object], files: Files, problems: Problems
) -> Rulebook:
    """The values are the keys from a rulebook.toml, which the sheets add to."""
    for file in files.get("railway", []):
        with going_on(problems):
            read_keys.read_railway(file, values)
    named_after = path.resolve().parent if path.name == "rulebook.toml" else path
    values = {"format": FOLDER_FORMAT, "name": _name_from(named_after), **values}
    if "railway" in files:
        values.setdefault("language", "en")
    name = values["name"]
    own = name.row.text("value") if isinstance(name, Cell) else str(name)
    for role in files.keys() & {"table", "fleet", "rules"}:
        files[role] = [replace(file, document=own) for file in files[role]]
    for file in files.get("rules", []):
        with going_on(problems):
            read_keys.read_rule_rows(file, values)
    values = with_inherited_rules(
        values, path, own if files.keys() & {"railway", "fleet"} else None
    )
    settings = Settings(f"{path}: ", values, problems)
    rulebook = read_book_keys(settings)
    read_roles(files, rulebook)
    if "historical" not in values:
        rulebook.historical = cites_shipped_tables(rulebook)
    if not problems.errors:
        _check_profile_is_given(rulebook, files, settings)
    if rulebook.track and not problems.errors:
        from brakemon.rulebook.source.read_geometry import read_geometry  # seldom needed

        read_geometry(path if path.is_dir() else path.parent, settings, rulebook, problems)
    return rulebook


def _check_profile_is_given(rulebook: Rulebook, files: Files, settings: Settings) -> None:
    """What goes by the line's profile would otherwise be passed over."""
    if "line" not in files:
        for file in (*files.get("table", []), *files.get("limits", [])):
            file.problems.error(file.place, "it needs the role line, which gives the kilometres")
    unknown_rise = any(each.rise_tenths is None for each in rulebook.sections.values())
    if rulebook.rules["uphill_kmh"] and unknown_rise:
        settings.table("rules").error("uphill", "it needs every section's rise, from the role line")
