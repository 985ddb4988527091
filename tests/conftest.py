import json
from collections import namedtuple

import pytest

from brakemon.cli import main
from brakemon.jobs.rulebooks import open_tables
from tests.support import SHIPPED, tables

Run = namedtuple("Run", "code out err")


def open_shipped_once(name):
    """Building a shipped rulebook is most of a command's time, and no test changes one."""
    return tables(name) if name in SHIPPED else open_tables(name)


@pytest.fixture(scope="session", autouse=True)
def emulator_notes(tmp_path_factory):
    """No test sees the user's emulators, or those of another worker."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("BRAKEMON_EMULATOR_NOTES", str(tmp_path_factory.mktemp("notes")))
        yield


@pytest.fixture
def cli(capsys, monkeypatch):
    """Runs a brakemon command in this process. Anything but an exit is a failure."""
    monkeypatch.setattr("brakemon.jobs.rulebooks.open_tables", open_shipped_once)

    def run(*arguments):
        capsys.readouterr()
        with pytest.raises(SystemExit) as stopped:
            main([str(argument) for argument in arguments])
        return Run(stopped.value.code or 0, *capsys.readouterr())

    return run


@pytest.fixture
def cli_json(cli):
    def run(*arguments):
        result = cli(*arguments, "--json")
        assert result.code in (0, 1), result.err
        answer = json.loads(result.out)
        assert answer.get("may_run", result.code == 0) == (result.code == 0)
        return answer

    return run
