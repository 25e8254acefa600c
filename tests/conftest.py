import os
from importlib import import_module

import pytest
from click.testing import CliRunner
from hypothesis import HealthCheck, settings

from binetkit.cli import main

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


@pytest.fixture
def run():
    """Run the command in this process. A traceback fails the test."""

    def invoke(*arguments, input=None):
        return CliRunner().invoke(main, list(map(str, arguments)), input, catch_exceptions=False)

    return invoke


@pytest.fixture(scope="session")
def compiled():
    """Import a compiled module. Without it the test is skipped, except in CI."""
    return import_module if os.environ.get("BINETKIT_NEEDS_COMPILED") else pytest.importorskip
