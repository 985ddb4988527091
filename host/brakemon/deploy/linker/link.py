"""Resolves the imports between the firmware's modules."""

import ast
import builtins
from pathlib import Path

import brakecore
import brakeunit
from brakemon.deploy.linker.scopes import Names, Resolver, Scope, bound_in
from brakemon.deploy.linker.short_names import names_to_keep, short_globals, shorten, with_globals

_ROOTS = {package.__name__: Path(package.__path__[0]) for package in (brakecore, brakeunit)}
_LITERAL_NODES = (ast.Constant, ast.Tuple, ast.UnaryOp, ast.unaryop, ast.Load)
_BUILT_IN = {name for name in dir(builtins) if name[0].islower()}
_FOR_TOOLS_ONLY = ("TYPE_CHECKING", "if TYPE_CHECKING", "__all__")

Defined = dict[str, str]  # a module's own globals, and what it calls each


def _path(module: str) -> Path | None:
    root, *inner = module.split(".")
    if root not in _ROOTS:
        return None
    stem = _ROOTS[root].joinpath(*inner)
    return next(filter(Path.is_file, (stem / "__init__.py", stem.with_suffix(".py"))), None)


def _is_foreign_import(node: ast.AST) -> bool:
    if isinstance(node, ast.ImportFrom):
        return _path(node.module or "") is None
    return isinstance(node, ast.Import)


def _one_by_one(node: ast.stmt) -> list[tuple[set[str], ast.stmt]]:
    """An import of MicroPython's own modules, as one statement for each name."""
    assert isinstance(node, ast.Import | ast.ImportFrom)
    start = f"from {node.module} " if isinstance(node, ast.ImportFrom) else ""
    return [
        ({alias.asname or alias.name}, ast.parse(f"{start}import {ast.unparse(alias)}").body[0])
        for alias in node.names
    ]


def _names_used(statement: ast.stmt) -> set[str]:
    return {node.id for node in ast.walk(statement) if isinstance(node, ast.Name)}


def _renaming(names: set[str], theirs: Defined, ours: Defined) -> str:
    pairs = ((theirs[name], ours.get(name, name)) for name in sorted(names))
    return ", ".join(old if old == new else f"{old} as {new}" for old, new in pairs)


class Linker:
    """Each module that it writes holds just what its names need, in the source's order."""

    def __init__(self, *programs: str) -> None:
        paths = [path for root in _ROOTS.values() for path in root.rglob("*.py")]
        sources = [path.read_text(encoding="utf-8") for path in paths]
        trees = [ast.parse(source) for source in (*sources, *programs)]
        self._kept = names_to_keep(trees)
        # No global may be named like a local anywhere, or that local could hide it.
        self._taken = set(dir(builtins))
        for node in (node for tree in trees for node in ast.walk(tree)):
            if isinstance(node, Scope | ast.ClassDef):
                self._taken.update(bound_in(node))
            elif isinstance(node, ast.Import | ast.ImportFrom) and _is_foreign_import(node):
                self._taken.update(alias.asname or alias.name for alias in node.names)
        self._modules: dict[str, Names] = {}
        self._constants: set[str] = set()
        self._statements: list[tuple[set[str], ast.stmt]] = []  # each with the names that it binds
        self._written: dict[str, Defined] = {}  # by module; the base is ""

    def base(self, program: str) -> str:
        """One module with a program and all that it needs of brakecore and brakeunit."""
        text, self._written[""] = self._write(self._add(program, "program"), {})
        return text

    def part(self, module: str, base_module: str, *lenders: str) -> str:
        """One module in place of this one, which takes what it can from the base when it loads.

        It also takes from lenders, which are parts that have been written already.
        """
        sources = {base_module: self._written[""]} | {each: self._written[each] for each in lenders}
        text, self._written[module] = self._write(self._module(module), sources)
        return text

    def _write(self, exports: Names, sources: dict[str, Defined]) -> tuple[str, Defined]:
        names = {name: joined for name, joined in exports.items() if isinstance(joined, str)}
        needed, body = set(names.values()), list[ast.stmt]()
        borrowable = set[str]().union(*sources.values()) - self._constants
        size = -1
        while size != len(needed):
            size = len(needed)
            body = [node for bound, node in self._statements if bound & needed - borrowable]
            needed.update(*map(_names_used, body))
        inner = needed & self._functions_and_tables() - set(names.values())
        short = short_globals(inner, self._taken)
        lines = [
            f"from {module} import {_renaming(borrowed, has, short)}"
            for module, has in sources.items()
            if (borrowed := needed & borrowable & set(has))
        ]
        # Else each use would first search all of the module's table, which is large and full.
        built_in = ", ".join(sorted(needed & _BUILT_IN))
        lines += [f"from builtins import {built_in}"] if built_in else []
        lines += dict.fromkeys(map(ast.unparse, body))
        lines += [
            f"{name} = {joined}"
            for name, joined in names.items()
            if joined != name and joined not in self._constants
        ]
        defined = {name for bound, _ in self._statements for name in bound & needed} - borrowable
        text = with_globals("\n".join(lines), short)
        return text, {name: short.get(name, name) for name in defined}

    def _functions_and_tables(self) -> set[str]:
        """A class keeps its name, which the journal gives for an exception."""
        kinds = ast.FunctionDef | ast.Assign | ast.AnnAssign
        names = (bound for bound, node in self._statements if isinstance(node, kinds))
        return set[str]().union(*names) - self._constants

    def _module(self, module: str) -> Names:
        if module not in self._modules:
            path = _path(module)
            assert path is not None, module
            self._modules[module] = self._add(path.read_text(encoding="utf-8"), module)
        return self._modules[module]

    def _add(self, source: str, module: str) -> Names:
        names: Names = {}
        statements: list[tuple[set[str], ast.stmt]] = []
        for node in ast.parse(source).body:
            if _is_foreign_import(node):
                self._statements += _one_by_one(node)
            elif isinstance(node, ast.ImportFrom):
                for alias in node.names:
                    names[alias.asname or alias.name] = self._imported(
                        node.module or "", alias.name
                    )
            elif ast.unparse(node).startswith(_FOR_TOOLS_ONLY):
                continue
            elif not self._add_constant(node, names, module):
                bound = list(bound_in(ast.Module([node], [])))
                if not bound and not isinstance(getattr(node, "value", None), ast.Constant):
                    raise ValueError(f"{module}, line {node.lineno}: a module may only define")
                statements.append(({self._bind(each, each, names, module) for each in bound}, node))
        for _, node in statements:
            if isinstance(node, ast.FunctionDef | ast.ClassDef):
                node.name = str(names[node.name])
            Resolver(names).visit(node)
            shorten(node, self._kept)
        self._statements += statements
        return names

    def _imported(self, module: str, name: str) -> str | Names:
        inner = f"{module}.{name}"
        return self._module(inner) if _path(inner) else self._module(module)[name]

    def _add_constant(self, node: ast.stmt, names: Names, module: str) -> bool:
        """The compiler writes its value into each use, so that it needs no name at run time."""
        if not (isinstance(node, ast.Assign) and isinstance(target := node.targets[0], ast.Name)):
            return False
        for each in ast.walk(node.value):
            is_constant = isinstance(each, ast.Name) and str(names.get(each.id)) in self._constants
            if not (is_constant or isinstance(each, _LITERAL_NODES)):
                return False
        value = ast.unparse(Resolver(names).visit(node.value))
        name = self._bind(target.id, "_" + target.id, names, module)
        self._constants.add(name)
        self._statements.append(({name}, ast.parse(f"{name} = const({value})").body[0]))
        return True

    def _bind(self, name: str, joined: str, names: Names, module: str) -> str:
        if name in names:
            raise ValueError(f"{module} binds {name} twice")
        words = module.split(".")
        while joined in self._taken:
            joined += "_" + (words.pop() if words else "")
        self._taken.add(joined)
        names[name] = joined
        return joined
