"""Reads a rulebook's own keys: its name and language, and the rules that it states or inherits."""

from pathlib import Path

from brakecore.vocabulary import AXLE_MODES, MODES
from brakemon.errors import UserError
from brakemon.paths import SHARED_TABLES, shipped_rulebooks
from brakemon.rulebook.model import Rulebook
from brakemon.rulebook.source.headings import LANGUAGES
from brakemon.rulebook.source.read_rules import (
    DEFAULT_RULES,
    as_of_format_1,
    read_haulage_settings,
    read_rules,
)
from brakemon.rulebook.source.settings import Cell, Settings, cell_of, read_toml
from brakemon.rulebook.source.source_file import name_fault

FOLDER_FORMAT = 2
MAX_TITLE_BYTES = 32
# What the rows of the shipped tables cite. A copy keeps the citations, whatever it is called.
_HISTORICAL_DOCUMENTS = ("DSB TIB ", "RØHJ 1944")


def shipped_folder(name: str, where: Path | str) -> Path:
    if name not in shipped_rulebooks():
        raise UserError(f"{where}: {name} is not a shipped rulebook")
    return SHARED_TABLES / name


def _parent(lender: object, where: Path) -> dict[str, object]:
    if isinstance(lender, Cell):
        folder = shipped_folder(lender.row.text("value"), f"{lender.row.where}, column value")
    elif isinstance(lender, str):
        folder = shipped_folder(lender, where)
    else:
        return {}
    return with_inherited_rules(read_toml(folder / "rulebook.toml"), where)


def with_inherited_rules(
    values: dict[str, object], where: Path, prescribed_by: str | None = None
) -> dict[str, object]:
    """A TOML table replaces the rule of its name. A row of a sheet replaces only its own key."""
    parent = _parent(values.get("rules_from"), where)
    merged = {"haulage": parent.get("haulage", {}), **values}
    own, inherited = values.get("rules", {}), parent.get("rules", {})
    if isinstance(own, dict) and isinstance(inherited, dict):
        if values.get("format") == 1:
            inherited = as_of_format_1(inherited)
        for_a_fleet = {
            "prescribed": {"figures": True, "source": prescribed_by},
            "coach_load": {"added": True, "source": prescribed_by},
        }
        rules: dict[str, object] = {**DEFAULT_RULES, **(for_a_fleet if prescribed_by else {})}
        rules |= inherited
        for name, rule in own.items():
            usual = rules.get(name)
            by_key = isinstance(usual, dict) and isinstance(rule, dict) and cell_of(rule)
            rules[name] = usual | rule if by_key else rule
        merged["rules"] = rules
    return merged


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


def read_book_keys(settings: Settings) -> Rulebook:
    rulebook = Rulebook(
        settings.text("name", MAX_TITLE_BYTES),
        settings.text("edition", MAX_TITLE_BYTES),
        settings.text("title"),
        settings.texts("lacks"),
        settings.whole("format"),
        language=settings.word("language", LANGUAGES) if "language" in settings.values else "",
        historical=settings.flag("historical"),
        braking_distance_m=settings.whole("braking_distance_m") or None,
        track=settings.text("track"),
    )
    for key, text in (("name", rulebook.name), ("edition", rulebook.edition)):
        if fault := name_fault(text):
            settings.error(key, fault)
    if not rulebook.name:
        settings.error("name", "is empty")
    settings.text("rules_from")
    read_rules(settings.table("rules"), rulebook)
    read_haulage_settings(settings.table("haulage"), rulebook.haulage)
    _read_modes(settings, rulebook)
    settings.refuse_the_rest()
    return rulebook


def cites_shipped_tables(rulebook: Rulebook) -> bool:
    rows = [row for rows in rulebook.rows.values() for row in rows]
    rows += [*rulebook.gradient_rows.values(), *rulebook.axle_rows]
    rows += [row for _, row in rulebook.profile_rows]
    return any(row.evidence.source.startswith(_HISTORICAL_DOCUMENTS) for row in rows)
