import warnings
from typing import NamedTuple

import pytest
from hypothesis import HealthCheck, settings
from metals import ALL

import alkali_backend as ab
from alkali_backend._api.state import _look_up
from alkali_backend._cli import main
from alkali_backend._kernels import kernel
from alkali_backend._plugins.registry import registry
from alkali_backend._properties import states

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption("--site", help="the built site, which the tests in tests/site open in Chromium")


def pytest_ignore_collect(collection_path, config):
    if collection_path.name == "site" and not config.getoption("--site"):
        return True


@pytest.fixture(params=ALL)
def metal(request):
    return request.param


@pytest.fixture
def fluid(metal):
    return ab.state(metal, T=1200, Q=1).fluid


@pytest.fixture
def extrapolating():
    """For tests of values over the whole range. Other tests check where the warnings fall."""
    with warnings.catch_warnings(action="ignore", category=ab.ExtrapolationWarning):
        yield


@pytest.fixture
def untraced(monkeypatch):
    """Arrays go through each formula as it stands. That is quicker where thousands are each used once."""

    def array(self, *inputs, compiled=False, out=()):
        return kernel._delivered(self._call(*inputs), out)

    monkeypatch.setattr(kernel.Kernel, "array", array)
    monkeypatch.setattr(states, "WORTH_LOOPING", 0)


@pytest.fixture
def install_model(monkeypatch):
    """Lets a model answer to its name for one test. In use a name never changes, so look-ups are cached."""

    def install(model):
        monkeypatch.setitem(registry().models, model.name, model)
        _look_up.cache_clear()

    yield install
    _look_up.cache_clear()


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path


class Outcome(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def alkali(folder, capsys):
    """Runs the command in an empty folder."""

    def run(line, *more):
        capsys.readouterr()
        return Outcome(main([*line.split(), *more]), *capsys.readouterr())

    return run
