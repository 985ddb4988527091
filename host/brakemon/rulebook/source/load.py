"""Loads a rulebook's source: a folder with a rulebook.toml, or a single table file."""

import unicodedata
from collections.abc import Callable
from pathlib import Path

from brakecore.vocabulary import AXLE_MODES, MODES
from brakemon.errors import Problems, UserError
from brakemon.paths import SHARED_TABLES, shipped_rulebooks
from brakemon.rulebook.bands import rows_by_mode
from brakemon.rulebook.model import Rulebook
from brakemon.rulebook.source import (
    read_haulage,
    read_sections,
    read_tables,
    read_tracks,
    read_vehicles,
)
from brakemon.rulebook.source.read_rules import (
    DEFAULT_RULES,
    as_of_format_1,
    read_haulage_settings,
    read_rules,
)
from brakemon.rulebook.source.settings import Settings, read_toml
from brakemon.rulebook.source.source_file import SourceFile, name_fault

FOLDER_FORMAT = 2
_MAX_TITLE_BYTES = 32

# In the order in which they must be read: later files refer to earlier ones.
_READERS: dict[str, Callable[[SourceFile, Rulebook], None]] = {
    "table_choice": read_tables.read_table_choice,
    "sections": read_sections.read_sections,
    "junctions": read_sections.read_junctions,
    "tracks": read_tracks.read_tracks,
    "tables": read_tables.read_table,
    "gradient_tables": read_tables.read_gradient_table,
    "braked_axles": read_tables.read_braked_axles,
    "vehicles": read_vehicles.read_vehicles,
    "brake_parts": read_vehicles.read_parts,
    "weight_behind": read_vehicles.read_weight_behind,
    "haulage": read_haulage.read_haulage,
    "haulage_exceptions": read_haulage.read_exceptions,
    "timetable_loads": read_haulage.read_timetable_loads,
    "loads": read_haulage.read_loads,
}


def load(path: Path) -> Rulebook:
    problems = Problems()
    rulebook = _load_folder(path, problems) if path.is_dir() else _load_table(path, problems)
    if not rulebook.sections and not problems.errors:
        problems.error(str(path), "the rulebook has no sections")
    _check_rows(rulebook, problems)
    problems.raise_errors()
    rulebook.warnings = problems.warnings
    return rulebook


def _check_rows(rulebook: Rulebook, problems: Problems) -> None:
    for key in rulebook.sections:
        for mode, rows in rows_by_mode(rulebook.rows.get(key, []) + rulebook.axle_rows).items():
            if mode:
                read_tables.check_bands(rows, problems)
            for row in rows:
                by_axles = mode in AXLE_MODES and rulebook.rules["axles_own_times"]
                if by_axles and row not in rulebook.axle_rows:
                    problems.error(row.evidence.where, f"{mode} trains go by braked axles here")


def _load_table(path: Path, problems: Problems) -> Rulebook:
    stem = unicodedata.normalize("NFC", path.stem)
    plain = "".join(char if char.isalnum() or char in "-_. " else "_" for char in stem)
    rulebook = Rulebook(
        plain.encode()[:_MAX_TITLE_BYTES].decode(errors="ignore").strip() or "table"
    )
    read_rules(Settings("", DEFAULT_RULES, problems), rulebook)
    read_tables.read_single_table(SourceFile(path, problems), rulebook)
    return rulebook


def _shipped_folder(name: str, where: Path) -> Path:
    if name not in shipped_rulebooks():
        raise UserError(f"{where}: {name} is not a shipped rulebook")
    return SHARED_TABLES / name


def _with_inherited_rules(values: dict[str, object], where: Path) -> dict[str, object]:
    parent: dict[str, object] = {}
    if isinstance(lender := values.get("rules_from"), str):
        parent = read_toml(_shipped_folder(lender, where) / "rulebook.toml")
        parent = _with_inherited_rules(parent, where)
    merged = {"haulage": parent.get("haulage", {}), **values}
    own, inherited = values.get("rules", {}), parent.get("rules", {})
    if isinstance(own, dict) and isinstance(inherited, dict):
        if values.get("format") == 1:
            inherited = as_of_format_1(inherited)
        merged["rules"] = {**DEFAULT_RULES, **inherited, **own}
    return merged


def _load_folder(folder: Path, problems: Problems) -> Rulebook:
    path = folder / "rulebook.toml"
    settings = Settings(f"{path}: ", _with_inherited_rules(read_toml(path), path), problems)
    settings.require("format", "name", "edition", "files")
    if settings.whole("format") > FOLDER_FORMAT:
        raise UserError(f"{path}: a newer format; this release reads 1 to {FOLDER_FORMAT}")
    rulebook = Rulebook(
        settings.text("name", _MAX_TITLE_BYTES),
        settings.text("edition", _MAX_TITLE_BYTES),
        settings.text("title"),
        settings.texts("lacks"),
        settings.whole("format"),
    )
    fault = name_fault(rulebook.name + rulebook.edition)
    if fault or not rulebook.name:
        settings.error("name", fault or "is empty")
    settings.text("rules_from")
    read_rules(settings.table("rules"), rulebook)
    read_haulage_settings(settings.table("haulage"), rulebook.haulage)
    _read_modes(settings, rulebook)
    _read_files(folder, settings, rulebook, problems)
    settings.refuse_the_rest()
    return rulebook


def _read_modes(settings: Settings, rulebook: Rulebook) -> None:
    missing, stand_in = settings.table("missing"), settings.table("stand_in")
    for mode in MODES:
        if missing.text(mode):
            rulebook.missing[mode] = missing.text(mode)
        # Only a slower-acting air brake's table is safe to stand in.
        slower = [each for each in MODES[MODES.index(mode) + 1 :] if each not in AXLE_MODES]
        if slower and mode in stand_in.values:
            rulebook.stand_in_modes[mode] = stand_in.word(mode, slower)
    missing.refuse_the_rest()
    stand_in.refuse_the_rest()


def _read_files(folder: Path, settings: Settings, rulebook: Rulebook, problems: Problems) -> None:
    files, borrowed = settings.table("files"), settings.table("borrowed")
    lines, stand_in = tuple(borrowed.texts("lines")), borrowed.flag("stand_in")
    unlisted = {
        path for pattern in ("*.csv", "*.tsv", "*.xlsx", "*.ods") for path in folder.glob(pattern)
    }
    for role, read in _READERS.items():
        for entry in files.texts(role):
            lender, colon, name = entry.partition(":")
            if colon:
                path = _shipped_folder(lender, folder / "rulebook.toml") / name
                read(SourceFile(path, problems, lines, stand_in), rulebook)
            else:
                unlisted.discard(folder / entry)
                read(SourceFile(folder / entry, problems), rulebook)
    for path in sorted(unlisted):
        problems.warn(str(path), "not listed under [files] in rulebook.toml, so not used")
    files.refuse_the_rest()
    borrowed.refuse_the_rest()
