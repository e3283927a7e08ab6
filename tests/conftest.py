import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")

SHARED = Path(__file__).resolve().parents[2] / "shared"
_MEASURED = tuple(Path(__file__).parent / name for name in ("cases", "checks", "codes"))


def pytest_collection_modifyitems(config, items):
    """Tracing doubles a test's time, so the coverage of these folders counts only their own tests."""
    if config.getoption("cov_source", None):
        for item in items:
            if not any(item.path.is_relative_to(folder) for folder in _MEASURED):
                item.add_marker("no_cover")


@pytest.fixture(scope="session")
def shared():
    """The folder of real models and schemas, which belong to others and are not in the repository."""
    if not (SHARED / "models").is_dir():
        pytest.skip("needs ../shared beside the checkout")
    return SHARED


@pytest.fixture(scope="session")
def require():
    """Skips where a tool is absent, except in CI, which installs them all."""

    def check(found, reason):
        if not found:
            (pytest.fail if os.environ.get("IFCCHECK_REQUIRE_TOOLS") else pytest.skip)(reason)
        return found

    return check


@pytest.fixture(scope="module")
def browser(require):
    from tests.support.browser import find_browser, launched

    with launched(
        require(find_browser(), "needs playwright, and Chromium on PATH or in IFCCHECK_BROWSER")
    ) as found:
        yield found
