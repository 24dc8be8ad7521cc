import pytest
from hypothesis import HealthCheck, settings
from support import ROOT, need

pytest_plugins = ["pytester"]

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture
def samples():
    """Other projects' test files, which live beside the checkout and not in it."""
    folder = ROOT.parent / "shared" / "samples"
    need(folder.is_dir(), "../shared/samples")
    return folder


@pytest.fixture
def scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path
