import pytest
from hypothesis import HealthCheck, settings
from running import THOROUGH

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=150 if THOROUGH else 30,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True, scope="session")
def own_cache(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("KUBAND_CACHE", str(tmp_path_factory.mktemp("cache")))
        yield


@pytest.fixture(autouse=True)
def new_user(tmp_path, monkeypatch):
    """An empty working folder, an empty city folder and an 80-column terminal."""
    (tmp_path / "my-cities").mkdir()
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("KUBAND_CITIES", str(tmp_path / "my-cities"))
    monkeypatch.setenv("COLUMNS", "80")
    for variable in ("FORCE_COLOR", "GITHUB_ACTIONS", "PY_COLORS"):
        monkeypatch.delenv(variable, raising=False)
