import pytest

from tests.desk.workbooks import Desk


@pytest.fixture
def desk(tmp_path, cli):
    return Desk(tmp_path, cli)
