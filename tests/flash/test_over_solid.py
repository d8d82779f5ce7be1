"""The vapour below the melting point."""

import json

import numpy as np
import pytest
from metals import heavy
from numpy.testing import assert_allclose
from paths import INCOMPRESSIBLE
from scipy.constants import k
from test_flash import PAIRS

import alkali_backend as ab
from alkali_backend.cantera import Solution
from alkali_backend.coolprop import PropsSI
from alkali_backend.tespy import AlkaliWrapper


def alcock(metal, T):
    a, b = {"Cs": (4.711, 3999), "Rb": (4.857, 4215)}[metal]
    return 101325 * 10 ** (a - b / T)


@heavy
def test_pressure_against_alcock(metal, fluid):
    T = np.linspace(273, fluid.melting_point, 30)
    assert_allclose(ab.state(metal, T=T, Q=1).p, alcock(metal, T), 0.02)


def test_the_pressure_is_continuous_and_its_slope_jumps_by_the_heat_of_fusion(metal, fluid):
    melting, step = fluid.melting_point, 1e-4
    below, just_below, at, above = np.log(
        ab.state(metal, T=melting + np.array([-step, -1e-11, 0, step]), Q=1).p
    )
    assert just_below == pytest.approx(at, abs=1e-11)
    fusion = {"Cs": 2096, "Rb": 2192, "K": 2321, "Na": 2598, "Li": 3000}[metal]
    assert (2 * at - below - above) / step * 8.314462618 * melting**2 == pytest.approx(fusion, rel=1e-3)


@pytest.mark.parametrize("pair", PAIRS, ids="-".join)
def test_every_pair_comes_back(fluid, pair, extrapolating):
    T = np.linspace(250, fluid.melting_point - 0.01, 40)
    frost = ab.state(fluid, T=T, Q=1)
    cases = [frost] * (pair != ["T", "p"]) + [ab.state(fluid, T=T, p=frost.p * 0.3)] * ("Q" not in pair)
    for states in cases:
        back = ab.state(fluid, **{name: states.get(name) for name in pair})
        assert_allclose([back.T, back.p, back.Q], [T, states.p, states.Q], 1e-8, equal_nan=False)
        assert pytest.approx(T[7]) == ab.state(fluid, **{name: states.get(name)[7] for name in pair}).T


@pytest.mark.parametrize(
    "inputs",
    [{"T": 280, "Q": 0}, {"T": 280, "Q": 0.99}, {"T": 280, "p": 1}, {"T": 249, "Q": 1}, {"p": 1e-6, "Q": 0}],
)
def test_the_solid_is_refused(inputs):
    with pytest.raises(ab.OutOfRangeError, match="solid"):
        ab.state("Cs", **inputs)


@pytest.mark.parametrize("name", ["latent_heat", "surface_tension"])
def test_what_needs_the_liquid_is_refused(name):
    with pytest.raises(ab.UndefinedPropertyError, match="solid"):
        ab.state("Cs", T=290, Q=1).get(name)


def test_the_hosts_and_a_fluid_without_the_section_stop_at_the_melting_point():
    gas = Solution("cesium.yaml")
    gas.TP = 290, 1e-6
    assert PropsSI("Tmin", "Cs") == 301.59
    for call in (
        lambda: PropsSI("P", "T", 290, "Q", 1, "Cs"),
        lambda: PropsSI("D", "T", 290, "P", 1e-6, "Cs"),
        lambda: AlkaliWrapper("Cs").h_pT(1e-6, 290),
        lambda: gas.viscosity,
        lambda: ab.state(INCOMPRESSIBLE, T=290, Q=1),
    ):
        with pytest.raises(ab.OutOfRangeError, match=r"3\d\d\.\d\d-2500 K"):
            call()


def test_a_vapour_cell_on_the_command_line(alkali):
    lines = {line.split()[0]: line for line in alkali("props Rb --T 25C --Q 1").out.splitlines()}
    assert "+/- 5.0 %" in lines["p"] and "solid" in lines["Rubidium,"]
    found = json.loads(alkali("props Rb --T 25C --Q 1 --json").out)["properties"]
    assert found["number_density"]["uncertainty"] == pytest.approx(0.05, rel=0.03)
    assert found["number_density"]["value"] == pytest.approx(alcock("Rb", 298.15) / (k * 298.15), rel=0.02)
    assert found["number_density"]["validity"] == "valid" and "fusion" in found["number_density"]["source"]
