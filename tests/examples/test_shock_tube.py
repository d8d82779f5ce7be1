"""The example in C, against Riemann's problem solved exactly."""

import os
import subprocess
import sysconfig
from xml.etree import ElementTree

import numpy as np
import pytest
from paths import ROOT
from scipy.integrate import quad
from scipy.optimize import brentq
from tools import require

import alkali_backend as ab

GAMMA, R_OF_CAESIUM = 5 / 3, 8.314462618 / 0.1329054


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    require("cc")
    folder, script = (
        tmp_path_factory.mktemp("tube"),
        ROOT / "integration_examples/shock_tube/Allrun",
    )
    environment = os.environ | {"PATH": sysconfig.get_path("scripts") + os.pathsep + os.environ["PATH"]}
    subprocess.run(["sh", script], cwd=folder, env=environment, capture_output=True, check=True)
    return folder


def exact(speed, T, left, right):
    """ρ, v and p of a perfect gas at x/t, with a fan to the left and a shock to the right."""
    c, ratio = np.sqrt(GAMMA * R_OF_CAESIUM * T), (GAMMA - 1) / (GAMMA + 1)

    def behind_fan(p):
        return 2 * c / (GAMMA - 1) * (1 - (p / left) ** ((GAMMA - 1) / (2 * GAMMA)))

    def behind_shock(p):
        return (p - right) * np.sqrt((1 - ratio) * R_OF_CAESIUM * T / (right * (p + ratio * right)))

    middle = brentq(lambda p: behind_fan(p) - behind_shock(p), right, left)
    contact, compression = behind_fan(middle), (middle + ratio * right) / (right + ratio * middle)
    v = np.clip((1 - ratio) * (c + speed), 0, contact)
    p = left * (1 - (GAMMA - 1) / 2 * v / c) ** (2 * GAMMA / (GAMMA - 1))
    pressure_at_T = np.where(speed < contact, left * (p / left) ** (1 / GAMMA), right * compression)
    is_ahead = speed > contact * compression / (compression - 1)
    return np.where(
        is_ahead, [[right / (R_OF_CAESIUM * T)], [0], [right]], [pressure_at_T / (R_OF_CAESIUM * T), v, p]
    )


def test_the_dilute_limit_is_a_perfect_gas(results):
    time, x, rho, v, p, *_ = np.loadtxt(results / "dilute.csv", delimiter=",", skiprows=1).T
    expected, found = exact((x - 0.5) / time, 1000, 10, 1), np.array([rho, v, 1e3 * p])
    assert (np.abs(found - expected).mean(1) < 0.005 * expected.max(1)).all()
    plateaus = np.searchsorted(x, [0.57, 0.8])
    assert found[:, plateaus] == pytest.approx(expected[:, plateaus], rel=0.003)


def test_the_dense_vapour_runs_into_the_dome(results):
    _, x, _, v, p, _, liquid, c = np.loadtxt(results / "wet.csv", delimiter=",", skiprows=1).T
    assert np.isfinite(c).all() and 2 < liquid.max() < 4
    behind, start = np.searchsorted(x, 0.5), ab.state("Cs", T=1200, p=4e5)

    def gain(p):
        """Riemann's invariant along the fan is v + ∫dp/(ρ c)."""
        at = ab.state("Cs", p=p, s=start.s)
        return 1 / (at.rho * at.speed_of_sound_homogeneous)

    assert v[behind] == pytest.approx(quad(gain, 1e3 * p[behind], 4e5, epsrel=1e-4)[0], rel=0.01)
    assert len(ElementTree.parse(results / "wet.svg").findall(".//{*}polyline")) == 6
