"""Where the files that ship with brakemon lie, in a checkout or an installed wheel."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
_ROOT = _PACKAGE / "data" if (_PACKAGE / "data").is_dir() else _PACKAGE.parent.parent

SHARED_TABLES = _ROOT / "shared_tables"
MAIN_PY = _ROOT / "firmware" / "main.py"


def shipped_rulebooks() -> list[str]:
    return sorted(path.parent.name for path in SHARED_TABLES.glob("*/rulebook.toml"))
