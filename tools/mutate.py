"""Mutation tests of brakecore: makes one small change at a time, and expects tests/core to fail.

A survivor must be listed, with its reason, in equivalent-mutants.txt. Give module names, such
as "rules.speed link.receiver", to try only those, and --jobs to spare processors.
It forks, so it needs Linux or macOS.
"""

import argparse
import ast
import copy
import gc
import importlib.machinery
import multiprocessing
import os
import signal
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from types import CodeType
from typing import Any

import pytest

ROOT = Path(__file__).resolve().parent.parent
CORE = ROOT / "firmware" / "brakecore"
EQUIVALENT = Path(__file__).with_name("equivalent-mutants.txt")
TIME_LIMIT_S = 30  # of the processor, so that a busy machine kills no mutant

# The likeliest killer runs first. The property tests are slow and are left out.
_TESTS = (
    "cases vehicle_faults findings paper frames transaction receiver image_reader "
    "numbered_vehicles stock changes lines names nmea clock track braking "
    "course speedometer locator ride naive_model"
)
_OPTIONS = ("-x", "-m", "not long", "--assert=plain", "--noconftest", "-p", "no:cacheprovider")
_PROJECT = ("brakecore", "brakemon", "brakeunit", "tests")
_FIRST_TEST = {
    "rules.vehicle_faults": "vehicle_faults",
    "rules.vehicle": "vehicle_faults",
    "rules.sheet_totals": "paper",
    "image.file": "image_reader",
    "rules.pipes": "stock",
    "rules.tenders": "stock",
    "link.frames": "frames",
    "text": "frames",
    "link.messages": "transaction",
    "link.transaction": "transaction",
    "link.frame_store": "transaction",
    "link.receiver": "receiver",
}
# These modules meet only the tests that concern them, so that a survivor costs little.
_ONLY_TESTS = {
    "changes.draft": "changes km_limits lines",
    "changes.fleet": "stored changes",
    "changes.lines": "lines",
    "changes.stored": "stored changes",
    "changes.turning": "changes",
    "motion.alerts": "ride",
    "motion.braking": "braking ride",
    "motion.chain": "chain chain_of_places",
    "motion.clock": "clock",
    "motion.course": "course",
    "motion.doubt": "doubt",
    "motion.locator": "locator_edges locator",
    "motion.nmea": "nmea",
    "motion.outlook": "outlook course",
    "motion.pace": "pace",
    "motion.report": "report speedometer",
    "motion.ride": "ride_edges ride",
    "motion.speedometer": "speedometer locator_edges",
    "motion.straying": "straying locator_edges",
    "motion.track": "track course locator",
    "rules.legs": "legs",
    "rules.places": "km_limits course",
    "rules.temporary": "km_limits transaction",
}
_SWAPS: dict[type, type] = {
    ast.Lt: ast.LtE,
    ast.LtE: ast.Lt,
    ast.Gt: ast.GtE,
    ast.GtE: ast.Gt,
    ast.Eq: ast.NotEq,
    ast.NotEq: ast.Eq,
    ast.In: ast.NotIn,
    ast.NotIn: ast.In,
    ast.Is: ast.IsNot,
    ast.IsNot: ast.Is,
    ast.Add: ast.Sub,
    ast.Sub: ast.Add,
    ast.Mult: ast.FloorDiv,
    ast.FloorDiv: ast.Mult,
    ast.Mod: ast.FloorDiv,
    ast.LShift: ast.RShift,
    ast.RShift: ast.LShift,
    ast.BitAnd: ast.BitOr,
}
_OPPOSITES = {"min": "max", "max": "min", "any": "all", "all": "any"}


@dataclass(frozen=True)
class Mutant:
    module: str
    node: int  # in the order of ast.walk
    variant: int
    line: int
    name: str


def _variants(node: ast.AST) -> Iterator[ast.AST]:
    changed: Any = copy.copy(node)
    if isinstance(node, ast.Compare):
        for index, operator in enumerate(node.ops):
            operators = [*node.ops[:index], _SWAPS[type(operator)](), *node.ops[index + 1 :]]
            yield ast.Compare(node.left, operators, node.comparators)
    elif isinstance(node, ast.BoolOp):  # each operand must matter
        for index in range(len(node.values)):
            rest = node.values[:index] + node.values[index + 1 :]
            yield ast.BoolOp(node.op, rest) if len(rest) > 1 else rest[0]
    elif isinstance(node, ast.BinOp | ast.AugAssign) and type(node.op) in _SWAPS:
        changed.op = _SWAPS[type(node.op)]()
        yield changed
    elif isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.Not):
        yield node.operand
    elif isinstance(node, ast.Constant) and isinstance(node.value, int):
        yield ast.Constant(not node.value if isinstance(node.value, bool) else node.value + 1)
    elif isinstance(node, ast.Name) and node.id in _OPPOSITES:
        yield ast.Name(_OPPOSITES[node.id], node.ctx)
    elif isinstance(node, ast.Raise) or (
        isinstance(node, ast.Expr) and isinstance(node.value, ast.Call)
    ):
        yield ast.Pass()


def _is_typing(statement: ast.stmt) -> bool:
    return ast.unparse(statement).startswith(("TYPE_CHECKING", "if TYPE_CHECKING"))


def _source(module: str) -> str:
    return (CORE / f"{module.replace('.', '/')}.py").read_text(encoding="utf-8")


def _parse(module: str) -> ast.Module:
    tree = ast.parse(_source(module))
    tree.body = [statement for statement in tree.body if not _is_typing(statement)]
    return tree


def mutants(module: str) -> Iterator[Mutant]:
    """Named after the line's text, so that a name outlasts changes elsewhere in the file."""
    lines = _source(module).splitlines()
    for index, node in enumerate(ast.walk(_parse(module))):
        for variant, changed in enumerate(_variants(node)):
            assert isinstance(node, ast.expr | ast.stmt)
            line = lines[node.lineno - 1].encode()
            end = node.end_col_offset if node.end_lineno == node.lineno else len(line)
            before, after = line[: node.col_offset].decode().lstrip(), line[end:].decode()
            name = f"{module}: {before}«{ast.unparse(changed)}»{after.partition('  #')[0]}"
            yield Mutant(module, index, variant, node.lineno, name)


def _compile(mutant: Mutant) -> CodeType:
    tree = _parse(mutant.module)
    target = list(ast.walk(tree))[mutant.node]

    class Swap(ast.NodeTransformer):
        def visit(self, node: ast.AST) -> ast.AST:
            return (
                list(_variants(node))[mutant.variant]
                if node is target
                else self.generic_visit(node)
            )

    Swap().visit(tree)
    return compile(ast.fix_missing_locations(tree), mutant.name, "exec")


def _tests_of(module: str) -> list[str]:
    names = _ONLY_TESTS.get(module) or f"{_FIRST_TEST.get(module, 'cases')} {_TESTS}"
    return names.split()


def _run_tests(mutant: Mutant | None, tests: list[str]) -> int:
    """In a child process. It imports the project afresh if the module is loaded already."""
    signal.setitimer(signal.ITIMER_PROF, TIME_LIMIT_S)
    for stream in (1, 2):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
    if mutant:
        loader: Any = importlib.machinery.SourceFileLoader
        get_code, code, name = loader.get_code, _compile(mutant), f"brakecore.{mutant.module}"
        loader.get_code = lambda self, wanted: code if wanted == name else get_code(self, wanted)
        if name in sys.modules:
            for loaded in [each for each in sys.modules if each.startswith(_PROJECT)]:
                del sys.modules[loaded]
    for test in dict.fromkeys(tests):
        path = ROOT / "tests" / "core" / f"test_{test}.py"
        if pytest.main([str(path), "-q", "--tb=no", *_OPTIONS]):
            return 1
    return 0


def _passes(mutant: Mutant | None, tests: list[str]) -> bool:
    child = os.fork()
    if not child:
        try:
            os._exit(_run_tests(mutant, tests))
        finally:
            os._exit(1)
    return os.waitpid(child, 0)[1] == 0


def survives(mutant: Mutant) -> bool:
    return _passes(mutant, _tests_of(mutant.module))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("modules", nargs="*")
    parser.add_argument("--jobs", type=int, help="worker processes; one a processor by default")
    arguments = parser.parse_args()
    os.environ["PYTEST_DISABLE_PLUGIN_AUTOLOAD"] = "1"
    support = importlib.import_module("tests.support")  # once, rather than in every child
    support.tables(support.STARTER)
    gc.freeze()  # or each child's collector would copy every page
    modules = arguments.modules or sorted(
        ".".join(path.relative_to(CORE).with_suffix("").parts) for path in CORE.rglob("[!_]*.py")
    )
    every = [mutant for module in modules for mutant in mutants(module)]
    lines = EQUIVALENT.read_text(encoding="utf-8").splitlines()
    listed = {line for line in lines if line.partition(":")[0] in modules}
    if not _passes(None, [test for module in modules for test in _tests_of(module)]):
        print("the tests fail without any mutation")
        return 1
    survivors = []
    with multiprocessing.get_context("fork").Pool(arguments.jobs) as pool:
        for mutant, survived in zip(every, pool.imap(survives, every), strict=True):
            if survived:
                survivors.append(mutant.name)
                if mutant.name not in listed:
                    print(f"SURVIVED at line {mutant.line}, {mutant.name}", flush=True)
    for name in sorted(listed - set(survivors)):
        print(f"LISTED BUT NO SURVIVOR {name}")
    unlisted = [name for name in survivors if name not in listed]
    print(
        f"{len(every)} mutants: {len(every) - len(survivors)} killed, "
        f"{len(survivors) - len(unlisted)} listed, {len(unlisted)} not"
    )
    return int(set(survivors) != listed)


if __name__ == "__main__":
    sys.exit(main())
