import numpy as np
import pytest
from metals import heavy
from numpy.testing import assert_allclose

import alkali_backend as ab
from alkali_backend._sources import reference
from alkali_backend.liquid_viscosity import grosse_critical, makhlaichuk

T = np.linspace(380, 1500, 57)


def test_sodium_against_fink_and_leibowitz():
    """The published law is furthest from the reference, by 8.8 %, at 451 K."""
    estimate, measured = makhlaichuk("Na", T), np.exp(-6.4406 - 0.3958 * np.log(T) + 556.835 / T)
    assert_allclose(estimate.viscosity, measured, estimate.uncertainty)
    assert estimate.uncertainty == 0.09

    def density(T):
        return 219 + 275.32 * (1 - T / 2503.7) + 511.58 * np.sqrt(1 - T / 2503.7)

    law = density(T) * 1.81e-7 * 0.4568 / np.cbrt(0.1940 * density(371) / density(T) - 0.1930)
    assert_allclose(estimate.viscosity, law, 1e-12)


def test_potassium_against_the_sodium_nak_handbook():
    t = T - 273.15
    rho = 0.8415 - 2.172e-4 * t - 2.7e-8 * t**2 + 4.77e-12 * t**3
    handbook = np.cbrt(rho) * np.where(
        T < 653, 0.1131 * np.exp(680 * rho / T), 0.0799 * np.exp(978 * rho / T)
    )
    assert_allclose(makhlaichuk("potassium", T).viscosity * 1e3, handbook, 0.10)


def test_lithium_against_zinkle():
    estimate = makhlaichuk("Li", [500, 700, 1000, 1300, 1500])
    assert_allclose(estimate.viscosity * 1e3, [0.5309, 0.3625, 0.2548, 0.2015, 0.1785], 0.04)


def test_the_law_refuses_beyond_its_range():
    with pytest.raises(ab.OutOfRangeError, match="380-1500 K"):
        makhlaichuk("Na", 372)
    with pytest.raises(ab.UnknownNameError, match="Li, Na and K"):
        makhlaichuk("Hg", 500)


@heavy
def test_the_law_for_the_heavy_metals_is_called_an_estimate(metal, fluid):
    liquid, melting = ab.state(metal, T=T, Q=0), ab.state(metal, T=fluid.melting_point, Q=0)
    scale = 0.476 * {"Cs": 1.9e-7, "Rb": 2.3e-7}[metal]
    law = liquid.rho * scale * 0.464 / np.cbrt(0.1936 * melting.rho / liquid.rho - 0.1924)
    assert_allclose(makhlaichuk(metal, T).viscosity, law, 1e-3)
    assert (
        makhlaichuk(metal, 700).source.startswith("Estimate") and makhlaichuk(metal, 700).uncertainty == 0.2
    )


@heavy
def test_viscosity_and_sound_against_the_handbooks(metal, fluid):
    (a, b, c), sound = {
        "Cs": ((-6.4072, -0.40767, 432.75), (-7.123e-05, -0.214, 1027.5)),
        "Rb": ((-5.7652, -0.49503, 356.87), (-1.057e-4, -0.2313, 1324.5)),
    }[metal]
    liquid = ab.state(metal, T=np.linspace(fluid.melting_point, 1500, 100), Q=0)
    assert_allclose(liquid.viscosity, np.exp(a + b * np.log(liquid.T) + c / liquid.T), 0.005)
    assert_allclose(liquid.speed_of_sound, np.polyval(sound, liquid.T), 0.02)
    assert "Ohse" in liquid.source("viscosity") and "Ho, Powell and Liley" in liquid.source("conductivity")


@heavy
def test_critical_viscosity_against_grosse(metal):
    assert grosse_critical(metal).viscosity * 1e3 == pytest.approx(
        {"Cs": 0.080, "Rb": 0.074}[metal], abs=0.01
    )


@heavy
def test_conductivity_against_its_table(metal, extrapolating):
    T, tabulated = reference.columns(reference.rows("liquid_conductivity", metal), "T_K", "conductivity_W_mK")
    assert_allclose(ab.state(metal, T=T, Q=0).conductivity, tabulated, 0.005)


@heavy
def test_surface_tension_and_its_range(metal, fluid):
    at_melting, slope = {"Cs": (70.3, 0.049), "Rb": (89.1, 0.06)}[metal]
    T = np.linspace(fluid.melting_point, 1300, 50)
    assert_allclose(ab.state(metal, T=T, Q=0).surface_tension * 1e3, at_melting - slope * (T - T[0]), 0.02)
    with pytest.warns(ab.ExtrapolationWarning, match="-1300 K"):
        hot = ab.state(metal, T=np.linspace(1290, 1700, 83), Q=0).surface_tension
    # It bends away from the line, and never sharply.
    assert hot[-1] > 4e-3 and np.all(np.diff(hot) < 0) and np.all(np.abs(np.diff(hot, 2)) < 4e-6)


@heavy
def test_density_against_crc(metal):
    at_melting, slope, melting = {"Cs": (1843, 0.556, 301.65), "Rb": (1460, 0.451, 312.45)}[metal]
    T = np.linspace(320, 780, 24)
    state = ab.state(metal, T=T, Q=0)
    assert np.all(np.abs(state.rho / (at_melting - slope * (T - melting)) - 1) < state.uncertainty("rho"))
