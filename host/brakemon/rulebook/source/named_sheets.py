"""Finds the roles by their names: a workbook's sheets, or the files of a folder with no TOML."""

from pathlib import Path

from brakemon.errors import Problems, suggestion
from brakemon.files.cells import spelt
from brakemon.files.form import Form
from brakemon.files.header import find_header, known_headings
from brakemon.files.sheets import Sheet
from brakemon.rulebook.source.read_holding import HOLDING
from brakemon.rulebook.source.read_keys import RULES
from brakemon.rulebook.source.read_limits import LIMITS
from brakemon.rulebook.source.read_tables import SINGLE_TABLE
from brakemon.rulebook.source.roles import ROLES, Files
from brakemon.rulebook.source.source_file import SourceFile
from brakemon.rulebook.source.spellings import SHEET_SPELLINGS, heading_form, translated

_NAMES = dict.fromkeys(ROLES, ()) | SHEET_SPELLINGS
_NEEDED = ("railway", "table", "line")
# To pass over one of these for its name's sake could raise a speed, or lose a train.
_OPTIONAL_FORMS = {
    "limits": LIMITS,
    "rules": RULES,
    "holding": HOLDING,
    "trains": heading_form("trains", "train", "brake"),
    "fleet": heading_form("fleet", "class", "kind"),
}


def role_named(name: str) -> str | None:
    return spelt(name, _NAMES)


def _has_header(sheet: Sheet, form: Form) -> bool:
    header = sheet.grid[find_header(sheet.grid, form)[1]][1] if sheet.grid else []
    return known_headings(header, form) >= set(form.required)


def is_rulebook(sheets: list[Sheet]) -> bool:
    """A single table file stays one, even if its author has called a sheet railway."""
    roles = {role_named(sheet.name) for sheet in sheets}
    if roles >= set(_NEEDED):
        return True
    return "railway" in roles and not any(_has_header(sheet, SINGLE_TABLE) for sheet in sheets)


def _report_unnamed(file: SourceFile, name: str, files: Files) -> None:
    if file.sheet and not file.sheet.grid:
        return
    for role, form in _OPTIONAL_FORMS.items():
        if role not in files and _has_header(file.cells(form), translated(form, role)):
            file.problems.error(file.place, f"it has the columns of {role}; call it {role}")
            return
    absent = [each for role in SHEET_SPELLINGS if role not in files for each in _NAMES[role]]
    hint = suggestion(name, absent)
    if hint:
        file.problems.error(file.place, f"no part of a rulebook has this name{hint}")
    elif not (file.sheet and file.sheet.hidden):
        file.problems.warn(file.place, "no part of a rulebook has this name, so it is not used")


def _is_unused(sheet: Sheet | None) -> bool:
    """Nothing on it, or only its line of help."""
    return sheet is not None and sum(bool(cell) for _, row in sheet.grid for cell in row) <= 1


def by_name(path: Path, parts: list[tuple[Path, Sheet | None]], problems: Problems) -> Files:
    """Each part is a file, and its sheet if the file is the workbook."""
    files: Files = {}
    unnamed = []
    for file, sheet in parts:
        name = sheet.name if sheet else file.stem
        role = role_named(name)
        if role is None:
            unnamed.append((SourceFile(file, problems, sheet=sheet), name))
        elif role in _NEEDED or not _is_unused(sheet):
            files.setdefault(role, []).append(SourceFile(file, problems, role=role, sheet=sheet))
    for source, name in unnamed:
        _report_unnamed(source, name, files)
    for role in _NEEDED:
        if role not in files and not any(suggestion(name, _NAMES[role]) for _, name in unnamed):
            what = f"{role}.csv" if path.is_dir() else f"the sheet {role}"
            problems.error(str(path), f"{what} is missing")
    return files
