"""The commands of the README and of docs/railway.md, run as a user would run them."""

import json
import os
import re
import shlex
import shutil
import subprocess
import sys
import tomllib
from contextlib import ExitStack
from importlib.metadata import packages_distributions
from pathlib import Path
from urllib.request import urlopen

import pytest

from brakemon.emulator import interpreter
from tests.support import ROOT, needs_native
from tools import demo

README = (ROOT / "README.md").read_text(encoding="utf-8")


def run(command, folder, **environment):
    result = subprocess.run(
        command, cwd=folder, env=os.environ | environment, capture_output=True, encoding="utf-8"
    )
    assert result.returncode == 0, f"{command}\n{result.stdout}{result.stderr}"
    return result.stdout


def test_make_demo():
    assert "make demo" in README
    output = run(["make", "demo"], ROOT, MAKEFLAGS="", MAKELEVEL="0")  # as if typed
    assert re.findall(r"The unit shows (\d+) km/h", output) == ["50", "140"]
    assert re.findall(r"the limit is (\d+) km/h", output) == ["50", "50", "15", "50"]
    assert output.rstrip().endswith("┘")


def test_the_demo_without_native_micropython(monkeypatch, capsys):
    monkeypatch.setattr(interpreter, "available", lambda: False)
    demo.main()
    output = capsys.readouterr().out
    assert "runs on CPython" in output
    assert re.findall(r"The unit shows (\d+) km/h", output) == ["50", "140"]


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    """The environment of a wheel that is unpacked outside the checkout."""
    folder = tmp_path_factory.mktemp("wheel")
    run([sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", folder], ROOT)
    shutil.unpack_archive(next(folder.glob("*.whl")), folder / "site", "zip")
    environment = {"PYTHONPATH": str(folder / "site")}
    script = (
        "from brakemon import paths, starter; "
        "print(paths.MAIN_PY, paths.SHARED_TABLES, starter.SOURCE)"
    )
    where = run([sys.executable, "-c", script], folder, **environment)
    assert all(Path(path).is_relative_to(folder) for path in where.split())
    return environment


def test_the_desk_from_a_wheel_outside_the_checkout(tmp_path, installed):
    steps = re.findall(r"^\| `(.*)` \| `(.*)` \|$", README, re.MULTILINE)
    assert [shlex.split(posix)[1:] for _, posix in steps] == [line.split()[1:] for line, _ in steps]
    command = [sys.executable, "-m", *shlex.split(steps[-1][1].removeprefix(".venv/bin/"))]
    own = {"BRAKEMON_DESK_STATE": str(tmp_path / "desk"), "TMPDIR": str(tmp_path)}
    with subprocess.Popen(
        [*command, "--no-browser", "--port", "0"],
        cwd=tmp_path,
        env=os.environ | installed | own,
        stdout=subprocess.PIPE,
        encoding="utf-8",
    ) as desk:
        try:
            url = desk.stdout.readline().strip()
            assert url.startswith("http://127.0.0.1:")
            for path in ("", "practice/", "office/"):
                with urlopen(url + path) as answer:
                    files = re.findall(r'"/(static/[^"]+)"', answer.read().decode())
                assert files
                for file in files:
                    urlopen(url + file).close()
        finally:
            desk.kill()


def test_pip_install_brings_every_library_that_is_imported():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    declared = {re.match(r"[\w-]+", each)[0] for each in project["dependencies"]}
    declared |= {"werkzeug", "markupsafe"}  # Flask's and Jinja's own halves
    sources = "".join(path.read_text(encoding="utf-8") for path in ROOT.glob("host/**/*.py"))
    imported = set(re.findall(r"^ *(?:from|import) (\w+)", sources, re.MULTILINE))
    missing = [
        module
        for module, owners in packages_distributions().items()
        if module in imported and not module.startswith("brake")
        if not declared & {owner.lower().replace("_", "-") for owner in owners}
    ]
    assert missing == []


def follow(page, work, installed):
    """Runs each command of a page, and gives the output of the last one of each name."""
    outputs, ports = {}, {}
    with ExitStack() as stack:
        for line in re.findall(r"^\$ (.*)$", page, re.MULTILINE):
            words = [ports.get(word.lower(), word) for word in shlex.split(line)]
            command = (
                [sys.executable, ROOT / words[1], *words[2:]]
                if words[0] == "python"
                else [sys.executable, "-m", *words]
            )
            if words[1] == "emulate":
                emulator = subprocess.Popen(
                    [*command, "--headless"],
                    cwd=work,
                    env=os.environ | installed,
                    stdin=subprocess.DEVNULL,
                    stdout=subprocess.PIPE,
                )
                stack.enter_context(emulator)
                stack.callback(emulator.terminate)
                ports = json.loads(emulator.stdout.readline())
            else:
                outputs[words[1]] = run(command, work, **installed)
    return outputs


@needs_native
@pytest.mark.long
def test_the_other_commands_from_a_wheel_outside_the_checkout(tmp_path, installed):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    outputs = follow(README, tmp_path, installed)
    assert "The unit shows 50 km/h" in outputs["send"]
    assert "50 km/h needs 57 %" in outputs["console"]
    assert (tmp_path / "sheet.html").exists()


@needs_native
@pytest.mark.long
def test_a_newcomers_way_to_a_flashed_unit(tmp_path, installed):
    outputs = follow((ROOT / "docs/railway.md").read_text(encoding="utf-8"), tmp_path, installed)
    assert "The unit shows 50 km/h" in outputs["send"]
