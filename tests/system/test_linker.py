"""The linker changes names and nothing else. The other system tests all run what it makes."""

import ast
import shutil
import subprocess

import pytest

from brakecore.image import records
from brakemon.deploy.linker import link
from brakemon.deploy.linker.link import Linker
from brakemon.deploy.release import bytecode, linked_firmware
from brakemon.emulator import interpreter
from tests.support import ROOT, needs_native

MODULES = {
    "__init__": "",
    "one": """
LIMIT = 3
WORDS = ("a", LIMIT)
def size(text): return len(text) + LIMIT
def unused(): return "left out"
def scale(): return 1
class Box:
    scale = 1
    def __init__(self, size): self._size = size
    def _twice(self, by=2): return by * self._size * self.scale * scale()
    def get(self, size=0): return self._twice(by=size) + [size for size in (1,)][0]
""",
    "two": """
from brakecore import one
from brakecore.one import Box as Crate, WORDS
LIMIT = 10
def size(items): return [last := one.size(each) for each in items] + [last, LIMIT, WORDS]
def boxed(one): return Crate(one).get(size=5)
""",
}
PROGRAM = "from brakecore.two import boxed, size\ndef answer(): return size(['ab']), boxed(7)\n"


@pytest.fixture
def sources(tmp_path, monkeypatch):
    for name, text in MODULES.items():
        (tmp_path / f"{name}.py").write_text(text)
    monkeypatch.setattr(link, "_ROOTS", {"brakecore": tmp_path})
    return tmp_path


@needs_native
def test_names_that_clash_or_hide_one_another_keep_their_meaning(sources):
    joined = Linker(PROGRAM).base(PROGRAM)
    (sources / "joined.mpy").write_bytes(bytecode(joined, "joined"))
    command = interpreter.command("-c", "import joined; print(joined.answer())")
    assert subprocess.check_output(command, cwd=sources) == b"([5, 5, 10, ('a', 3)], 36)\n"
    assert "left out" not in joined
    assert "def scale" not in joined


def test_a_part_takes_what_it_can_from_the_base(sources):
    linker = Linker()
    linker.base("from brakecore.one import Box")
    part = linker.part("brakecore.two", "base")
    assert part.startswith("from base import Box\n")
    assert "class " not in part


@pytest.mark.parametrize(
    ("program", "text"),
    [
        ("def late():\n    from brakecore.one import Box", "only a module's top level"),
        ("from brakecore import one\ndef whole(): return one", "only for its names"),
        ("from brakecore.one import Box\nclass Bin(Box): pass", "class by class"),
        ("LIMIT = 1\nLIMIT = 2", "binds LIMIT twice"),
        ("print(1)", "may only define"),
    ],
)
def test_what_it_cannot_follow_is_refused(sources, program, text):
    with pytest.raises(ValueError, match=text):
        Linker(program).base(program)


@pytest.fixture(scope="module")
def firmware():
    return linked_firmware()


def test_the_rules_are_no_part_of_what_stays_in_memory(firmware):
    holders = [name for name, text in firmware.items() if "class Consist" in text]
    assert holders == ["intake"]


def test_no_class_of_a_change_is_in_two_parts(firmware):
    parts = [ast.parse(firmware[name]) for name in ("figures", "intake", "changes", "questions")]
    classes = [node.name for part in parts for node in part.body if isinstance(node, ast.ClassDef)]
    assert len(classes) == len(set(classes))


@needs_native
def test_the_source_also_runs_on_micropython_as_it_is(tmp_path):
    shutil.copytree(ROOT / "firmware", tmp_path / "firmware")
    code = "import brakeunit.supervisor, brakeunit.intake, brakeunit.console, brakeunit.questions"
    command = interpreter.command("-c", code + "; print('loaded')", heap="2M")
    assert subprocess.check_output(command, cwd=tmp_path / "firmware") == b"loaded\n"


def test_the_records_have_the_fields_that_their_types_state():
    stub = ast.parse((ROOT / "firmware/brakecore/image/records.pyi").read_text(encoding="utf-8"))
    stated = {
        node.name: tuple(field.target.id for field in node.body)
        for node in stub.body
        if isinstance(node, ast.ClassDef)
    }
    actual = {
        name: each._fields for name, each in vars(records).items() if hasattr(each, "_fields")
    }
    assert stated == actual
    assert len(records.Rules._fields) == records.RULE_COUNT
