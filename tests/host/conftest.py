import pytest

from tests.host.workbooks import Reader


@pytest.fixture
def reader(tmp_path, cli):
    return Reader(tmp_path, cli)
