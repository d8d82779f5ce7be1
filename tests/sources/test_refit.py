"""The fits that make a fluid's coefficients from the published figures."""

import numpy as np
import pytest
from metals import ALL
from numpy.testing import assert_allclose

import alkali_backend as ab
from alkali_backend._physics.gibbs import StandardState
from alkali_backend._sources import reference
from alkali_backend._sources.refit import refit
from alkali_backend._sources.standard_states import _fit_series, fit_species

pytestmark = pytest.mark.usefixtures("extrapolating")


@pytest.mark.parametrize("metal", [*ALL, "Lithium-1985"])
def test_the_fitted_coefficients_are_current(metal, fluid):
    refitted = refit(fluid)
    assert refitted.to_dict()["references"] == fluid.to_dict()["references"]
    T = np.linspace(fluid.melting_point, 1700, 50)
    for Q in (0, 1):
        shipped, anew = (ab.state(each, T=T, Q=Q) for each in (fluid, refitted))
        for name in (
            "p",
            "h",
            "s",
            "rho",
            "cp",
            "conductivity",
            "viscosity",
            "speed_of_sound",
            "surface_tension",
        ):
            assert_allclose(anew.get(name), shipped.get(name), 1e-4, err_msg=name)


def test_a_series_is_found_again_from_its_own_table():
    series = (9.2, 22.0, 2.5, 0.3, -0.2, 0.05, 0.01)
    T = np.linspace(300, 2500, 30)
    table = StandardState(series, T)
    assert_allclose(_fit_series(T, table.g_over_RT, table.h, table.cp, np.ones(T.size), 0.1), series, 1e-7)


def test_the_atoms_series_gives_the_tables_entropy_at_one_bar(metal):
    T, entropy = reference.columns(reference.rows("standard_state", metal, phase="atom"), "T_K", "s_J_molK")
    fitted = StandardState(fit_species(metal, "atom"), T)
    at_one_atmosphere = fitted.h / T - 8.314462618 * fitted.g_over_RT
    assert_allclose(at_one_atmosphere + 8.314462618 * np.log(1.01325), entropy, atol=0.01)
