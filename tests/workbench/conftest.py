import pytest

from tests.support.workbench import running


@pytest.fixture(scope="session")
def shared_bench():
    """Its worker takes a while to start."""
    with running() as client:
        yield client


@pytest.fixture
def home(tmp_path, monkeypatch):
    monkeypatch.setenv("IFCCHECK_PROJECTS", str(tmp_path / "projects"))
    return tmp_path / "projects"


@pytest.fixture
def bench(shared_bench, home):
    yield shared_bench
    shared_bench.until(lambda state: not state["project"] or not state["project"]["progress"])
    shared_bench.session.open([])
    shared_bench.session.speak("en")
