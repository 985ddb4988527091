"""Which names a piece of source binds, and which of its names are its module's globals."""

import ast
from collections.abc import Iterator

Scope = ast.FunctionDef | ast.Lambda | ast.ListComp | ast.SetComp | ast.DictComp | ast.GeneratorExp

# For each global of a module: its name once joined, or the names of a module that it stands for.
Names = dict[str, "str | Names"]


def bound_in(node: ast.AST) -> Iterator[str]:
    """The names that a scope's own statements bind."""
    for child in ast.iter_child_nodes(node):
        if isinstance(child, ast.Name) and isinstance(child.ctx, ast.Store):
            yield child.id
        elif isinstance(child, ast.arg):
            yield child.arg
        elif isinstance(child, ast.FunctionDef | ast.ClassDef | ast.ExceptHandler) and child.name:
            yield child.name
        if not isinstance(child, Scope | ast.ClassDef):
            yield from bound_in(child)
        elif not isinstance(child, ast.FunctionDef | ast.Lambda | ast.ClassDef):
            # In a comprehension, := binds in the scope around it.
            yield from (e.target.id for e in ast.walk(child) if isinstance(e, ast.NamedExpr))


class Resolver(ast.NodeTransformer):
    """Gives each use of a global its joined name. Raises ValueError for what it cannot follow."""

    def __init__(self, names: Names, hidden: frozenset[str] = frozenset()) -> None:
        self._names = names
        self._hidden = hidden

    def visit(self, node: ast.AST) -> ast.AST:
        if isinstance(node, ast.Import | ast.ImportFrom | ast.Global):
            raise ValueError(f"line {node.lineno}: only a module's top level may bind globals")
        if isinstance(node, ast.AnnAssign):  # MicroPython never evaluates annotations
            node.annotation = ast.Constant(None)
        elif isinstance(node, ast.arg):
            node.annotation = None
        elif isinstance(node, ast.FunctionDef):
            node.returns = None
        if isinstance(node, Scope):
            return Resolver(self._names, self._hidden | set(bound_in(node))).generic_visit(node)
        if isinstance(node, ast.ClassDef):
            return self._visit_class(node)
        target = self._target(node)
        if isinstance(target, dict):
            raise ValueError(f"{ast.unparse(node)}: a module can be used only for its names")
        return ast.Name(target, ast.Load()) if target else self.generic_visit(node)

    def _visit_class(self, node: ast.ClassDef) -> ast.ClassDef:
        """A class's own names hide globals from its statements, but not from its methods."""
        inside = Resolver(self._names, self._hidden | set(bound_in(node)))
        for base in node.bases:
            if self._target(base):
                raise ValueError(f"class {node.name}: private names are shortened class by class")
        for statement in node.body:
            (self if isinstance(statement, ast.FunctionDef) else inside).visit(statement)
        return node

    def _target(self, node: ast.AST) -> str | Names | None:
        if isinstance(node, ast.Name) and node.id not in self._hidden:
            return self._names.get(node.id)
        if isinstance(node, ast.Attribute) and isinstance(owner := self._target(node.value), dict):
            return owner[node.attr]
        return None
