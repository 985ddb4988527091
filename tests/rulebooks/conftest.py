import pytest


@pytest.fixture
def speeds(cli_json):
    """For each section of a route: its speed, or the reason that it has none."""

    def ask(rulebook, origin, destination, percent, mode="P", length=100):
        route = ("--rulebook", rulebook, "--from", origin, "--to", destination)
        answer = cli_json("speed", *route, "--mode", mode, "--length", length, "--percent", percent)
        return [each["allowed_kmh"] or each["reason"] for each in answer["sections"]]

    return ask


@pytest.fixture
def build(cli, tmp_path):
    return lambda rulebook: cli("build", rulebook, "-o", tmp_path / "book.bin")
