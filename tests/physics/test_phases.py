import numpy as np
import pytest
from metals import heavy, saturation_pressure
from numpy.testing import assert_allclose

import alkali_backend as ab
from alkali_backend._sources import reference

pytestmark = [pytest.mark.usefixtures("extrapolating"), pytest.mark.pins_numbers]
TEMPERATURES = np.array([460, 550, 700, 1000, 1300, 1499.99, 1500, 1500.01, 1690])


def slope(function, at, step=1e-4):
    """A five-point difference."""
    far_below, below, above, far_above = (function(at * (1 + k * step)) for k in (-2, -1, 1, 2))
    return (8 * (above - below) - (far_above - far_below)) / (12 * step * at)


@pytest.fixture(params=[0.5, 2.0], ids=["vapour", "liquid"])
def pressures(request, metal):
    return request.param * ab.state(metal, T=TEMPERATURES, Q=1).p + 1e5 * (request.param > 1)


@heavy
def test_saturation_pressure_against_alcock(metal):
    a, b, c = {"Cs": (8.232, 4062, 1.3359), "Rb": (8.316, 4275, 1.3102)}[metal]
    T = np.linspace(320, 550, 47)
    assert_allclose(ab.state(metal, T=T, Q=0).p, 101325 * 10 ** (a - b / T - c * np.log10(T)), 0.03)


@heavy
def test_boiling_point_against_crc(metal):
    assert abs(ab.state(metal, p=101325, Q=0).T - {"Cs": 944, "Rb": 961}[metal]) < 3


def test_liquid_cp_against_codata(metal, fluid):
    T, cp = reference.columns(reference.rows("standard_state", metal, phase="liquid"), "T_K", "cp_J_molK")
    within = (T >= 350) & (T <= 1200)
    assert within.sum() >= 8
    assert_allclose(ab.state(metal, T=T[within], Q=0).cp * fluid.molar_mass, cp[within], 0.06)


def test_dilute_vapour_is_codatas_atom(metal, fluid):
    T, h, s = reference.columns(
        reference.rows("standard_state", metal, phase="atom"), "T_K", "h_J_mol", "s_J_molK"
    )
    within, p = (T > 320) & (T <= 2000), 1e-18
    states = ab.state(metal, T=T[within], p=p)
    # Within the stated uncertainty of the heat taken up since the first row.
    assert_allclose(states.h * fluid.molar_mass - h[0], h[within] - h[0], fluid.atom.uncertainty)
    assert_allclose(states.s * fluid.molar_mass - 8.314462618 * np.log(1e5 / p), s[within], 1e-4)


def test_clapeyron_and_equal_gibbs_energies(metal):
    liquid, vapour = (ab.state(metal, T=TEMPERATURES, Q=Q) for Q in (0, 1))
    expected = (vapour.h - liquid.h) / (TEMPERATURES * (1 / vapour.rho - 1 / liquid.rho))
    assert_allclose(slope(lambda T: ab.state(metal, T=T, Q=1).p, TEMPERATURES), expected, 1e-6)
    assert_allclose(TEMPERATURES * (vapour.s - liquid.s), vapour.latent_heat, 1e-9)


def test_derivatives_along_an_isobar(metal, pressures):
    def along(name):
        return slope(lambda T: ab.state(metal, T=T, p=pressures).get(name), TEMPERATURES)

    state = ab.state(metal, T=TEMPERATURES, p=pressures)
    assert_allclose(state.cp, along("h"), 1e-6)
    assert_allclose(TEMPERATURES * along("s"), along("h"), 1e-6)
    assert_allclose(state.expansion_coefficient, -along("rho") / state.rho, 1e-6)
    assert_allclose(state.u, state.h - pressures / state.rho, 1e-12)


def test_T_ds_equals_dh_less_v_dp_along_an_isotherm(metal, pressures):
    def along(name):
        return slope(lambda p: ab.state(metal, T=TEMPERATURES, p=p).get(name), pressures, 1e-2)

    volume = 1 / ab.state(metal, T=TEMPERATURES, p=pressures).rho
    assert_allclose(along("h") - TEMPERATURES * along("s"), volume, 1e-6)


@pytest.mark.parametrize("is_liquid", [False, True])
def test_responses_are_their_definitions(metal, is_liquid):
    p = np.full(TEMPERATURES.size, 1.2e7) if is_liquid else 0.5 * ab.state(metal, T=TEMPERATURES, Q=1).p
    state = ab.state(metal, T=TEMPERATURES, p=p)
    assert_allclose(state.cv, slope(lambda T: ab.state(metal, T=T, rho=state.rho).u, TEMPERATURES), 1e-6)
    assert_allclose(
        state.speed_of_sound**-2, slope(lambda p: ab.state(metal, p=p, s=state.s).rho, p, 1e-3), 1e-6
    )
    squeezed = slope(lambda p: ab.state(metal, T=TEMPERATURES, p=p).rho, p, 1e-3)
    assert_allclose(state.isothermal_compressibility, squeezed / state.rho, 1e-6)


def test_frozen_limit_is_the_monatomic_gas(metal, fluid):
    state, gas_constant = ab.state(metal, T=900, p=1e-4), 8.314462618 / fluid.molar_mass
    assert state.cp_frozen == pytest.approx(2.5 * gas_constant, rel=2e-3)
    assert state.speed_of_sound_frozen == pytest.approx(np.sqrt(5 / 3 * gas_constant * 900), rel=1e-3)
    assert state.prandtl == pytest.approx(2 / 3, rel=2e-3)


def test_vapour_is_stable_everywhere(metal, fluid):
    T = np.linspace(fluid.melting_point, 2500, 300)[:, None]
    states = ab.state(metal, T=T, p=saturation_pressure(fluid, T) * np.geomspace(1e-8, 1 - 1e-9, 60))
    assert np.all(states.cp >= states.cv) and np.all(states.cv > 0)
    assert np.all(states.isothermal_compressibility > 0)
    assert np.all(states.cp >= states.cp_frozen)
    assert np.all(states.speed_of_sound_frozen >= states.speed_of_sound * (1 - 1e-12))


def test_liquid_is_stable_everywhere(metal, fluid):
    T = np.linspace(fluid.melting_point, fluid.limits.liquid_temperature, 300)[:, None]
    lowest = saturation_pressure(fluid, T) * (1 + 1e-9)
    states = ab.state(metal, T=T, p=lowest + (2e7 - lowest) * np.linspace(0, 1 - 1e-12, 40))
    assert np.all(states.cp > states.cv) and np.all(states.isothermal_compressibility > 0)
    assert np.all(np.abs(states.cv * fluid.molar_mass / 8.314 - 3) < 1)


def test_the_ratios_of_properties(metal, fluid, pressures):
    at = ab.state(metal, T=TEMPERATURES, p=pressures)
    assert_allclose(at.kinematic_viscosity / at.thermal_diffusivity, at.prandtl, 1e-12)
    assert_allclose(at.kinematic_viscosity * at.rho, at.viscosity, 1e-12)
    atoms = at.number_density * (1 + (at.dimer_fraction if at.phase[0] == "gas" else 0))
    assert_allclose(atoms * fluid.molar_mass / 6.02214076e23, at.rho, 1e-12)


def test_the_mean_free_path_of_thin_vapour_is_that_of_hard_spheres(metal):
    at = ab.state(metal, T=1200, p=1)
    assert at.number_density == pytest.approx(1 / (1.380649e-23 * 1200), rel=1e-5)
    maxwell = 1 / (np.sqrt(2) * np.pi * at.collision_cross_section * at.number_density)
    assert at.mean_free_path == pytest.approx(maxwell, rel=0.002)


def test_liquid_expands_smoothly(metal, fluid):
    expansion = ab.state(metal, T=np.linspace(fluid.melting_point, 1700, 200), Q=0).expansion_coefficient
    assert np.all(expansion > {"Li": 1.4e-4}.get(metal, 2e-4)) and np.all(
        np.abs(np.diff(np.log(expansion))) < 0.03
    )


@pytest.mark.usefixtures("extrapolating")
def test_the_homogeneous_speed_of_sound_is_the_slope_of_an_isentrope(metal):
    wet = ab.state(metal, T=np.linspace(600, 1500, 7)[:, None], Q=[0.01, 0.3, 0.99])
    up, down = (ab.state(metal, p=wet.p * (1 + step), s=wet.s) for step in (1e-5, -1e-5))
    assert_allclose(wet.speed_of_sound_homogeneous, np.sqrt((up.p - down.p) / (up.rho - down.rho)), 1e-6)
    assert (wet.uncertainty("speed_of_sound_homogeneous") > 0).all()
    for other in (ab.state(metal, T=1200, Q=1), ab.state(metal, T=1500, p=1e3)):
        assert other.speed_of_sound_homogeneous == other.speed_of_sound
