"""The README's commands, run as a user would run them."""

import json
import os
import re
import shlex
import shutil
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path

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
    output = run(["make", "demo"], ROOT, MAKEFLAGS="")
    assert "The unit shows 140 km/h" in output
    assert "└──" in output


def test_the_demo_without_native_micropython(monkeypatch, capsys):
    monkeypatch.setattr(interpreter, "available", lambda: False)
    monkeypatch.chdir(ROOT)
    demo.main()
    output = capsys.readouterr().out
    assert "runs on CPython" in output
    assert "The unit shows 140 km/h" in output


@needs_native
def test_the_other_commands_from_a_wheel_outside_the_checkout(tmp_path):
    site, work = tmp_path / "site", tmp_path / "work"
    run([sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path], ROOT)
    shutil.unpack_archive(next(tmp_path.glob("*.whl")), site, "zip")
    shutil.copytree(ROOT / "examples", work / "examples")
    installed = {"PYTHONPATH": str(site)}
    where = run(
        [sys.executable, "-c", "from brakemon.paths import *; print(MAIN_PY, SHARED_TABLES)"],
        work,
        **installed,
    )
    assert all(Path(path).is_relative_to(site) for path in where.split())

    outputs, ports = [], {}
    with ExitStack() as stack:
        for line in re.findall(r"^\$ (.*)$", README, re.MULTILINE):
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
                outputs.append(run(command, work, **installed))
    assert len(outputs) == 8
    assert "The unit shows 80 km/h" in outputs[3]
    assert "80 km/h needs 58 %" in outputs[4]
    assert (work / "sheet.html").exists()
