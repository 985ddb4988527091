"""Shortens the names that nothing outside a class, a function or the firmware uses.

MicroPython keeps every name in the heap for good, also a dropped part's. Short ones can be shared.
"""

import ast
import builtins
from collections.abc import Iterable
from itertools import product
from string import ascii_lowercase, ascii_uppercase


def _is_private(name: str) -> bool:
    return name.startswith("_") and not name.startswith("__")


def _is_own(node: ast.Attribute) -> bool:
    return isinstance(node.value, ast.Name) and node.value.id == "self"


def names_to_keep(trees: Iterable[ast.AST]) -> set[str]:
    """Parameters that some call names, and private attributes that are reached from outside."""
    kept = {"self", *dir(builtins)}
    for node in (node for tree in trees for node in ast.walk(tree)):
        if isinstance(node, ast.keyword) and node.arg:
            kept.add(node.arg)
        elif isinstance(node, ast.Attribute) and _is_private(node.attr) and not _is_own(node):
            kept.add(node.attr)
    return kept


def _numbered(names: Iterable[str], kept: set[str]) -> dict[str, str]:
    wanted = dict.fromkeys(name for name in names if name not in kept)
    return {name: f"_{number}" for number, name in enumerate(wanted)}


def _shorten_parameters(function: ast.FunctionDef, kept: set[str]) -> None:
    nodes = list(ast.walk(function))
    short = _numbered((node.arg for node in nodes if isinstance(node, ast.arg)), kept)
    for node in nodes:
        if isinstance(node, ast.arg):
            node.arg = short.get(node.arg, node.arg)
        elif isinstance(node, ast.Name):
            node.id = short.get(node.id, node.id)


def _shorten_attributes(cls: ast.ClassDef, kept: set[str]) -> None:
    uses = [node for node in ast.walk(cls) if isinstance(node, ast.Attribute) and _is_own(node)]
    methods = [node for node in cls.body if isinstance(node, ast.FunctionDef)]
    short = _numbered(filter(_is_private, (node.attr for node in uses)), kept)
    for use in uses:
        use.attr = short.get(use.attr, use.attr)
    for method in methods:
        method.name = short.get(method.name, method.name)
        _shorten_parameters(method, kept)


def shorten(statement: ast.stmt, kept: set[str]) -> None:
    if isinstance(statement, ast.ClassDef):
        _shorten_attributes(statement, kept)
    elif isinstance(statement, ast.FunctionDef):
        _shorten_parameters(statement, kept)


def short_globals(names: set[str], taken: set[str]) -> dict[str, str]:
    """Each module starts again. Without the last letter they would crowd its hash table."""
    letters = map("".join, product(ascii_uppercase, ascii_lowercase, "x"))
    free = (name for name in letters if name not in taken)
    return dict(zip(sorted(names), free, strict=False))


def with_globals(source: str, short: dict[str, str]) -> str:
    """No local is named like a global, so each use of such a name is the global."""
    tree = ast.parse(source)
    for statement in tree.body:
        if isinstance(statement, ast.FunctionDef):
            statement.name = short.get(statement.name, statement.name)
    for node in ast.walk(tree):
        if isinstance(node, ast.Name):
            node.id = short.get(node.id, node.id)
    return ast.unparse(tree) + "\n"
