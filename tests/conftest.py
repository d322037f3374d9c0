"""Makes the checkout importable as ``routefront``, whatever its folder is called."""

import sys
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

sys.path.insert(0, str(Path(__file__).parent))

from support import checkout

checkout.register()

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=60,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def shared():
    """The folder with the real cities (``data``) and the benchmark tables (``bench``)."""
    folder = checkout.shared_folder()
    if folder is None:
        pytest.skip("the real cities are absent: set ROUTEFRONT_DATA to the folder with data/")
    return folder


@pytest.fixture(scope="session")
def qgis_app():
    """Real QGIS with Processing and the RouteFront provider, in an empty profile."""
    from support import application

    return application.start()


@pytest.fixture
def run(qgis_app):
    """``run("planroute", ROADS=...)`` through ``processing.run``; see ``support.running``."""
    from support import running

    return running.run


def pytest_sessionfinish(session, exitstatus):
    session.config.exit_status = int(exitstatus)


@pytest.hookimpl(trylast=True)
def pytest_unconfigure(config):
    # QGIS crashes if a layer outlives it, and pytest keeps layers in its fixtures and tracebacks.
    if "support.application" in sys.modules and hasattr(config, "exit_status"):
        sys.modules["support.application"].leave(config.exit_status)
