import numpy as np
import pytest
from metals import heavy
from numpy.testing import assert_allclose

import alkali_backend as ab
from alkali_backend._sources import correlations, reference, standard_states

pytestmark = pytest.mark.usefixtures("extrapolating")


def used(states, name, theirs):
    """The largest share of our uncertainty that the distance takes up."""
    return np.max(np.abs(states.get(name) / theirs - 1) / states.uncertainty(name))


def test_other_figures_of_the_liquid_and_the_curve_are_covered(metal, fluid):
    top = fluid.limits.liquid_temperature
    T, _, _, cp = standard_states.tabulated(metal, "liquid")
    kept = (fluid.melting_point <= T) & (top >= T)
    assert used(ab.state(metal, T=T[kept], Q=0), "cp", cp[kept] / fluid.molar_mass) < 1
    for T, density in correlations.liquid_densities(metal, fluid.melting_point, top).values():
        assert used(ab.state(metal, T=T, Q=0), "rho", density) < 1
    figures = reference.published(metal)
    T = np.linspace(fluid.melting_point, figures["alcock_to_K"], 30)
    assert used(ab.state(metal, T=T, Q=0), "p", correlations.alcock_pressure(metal, T)) < 1
    T = np.linspace(figures["liquid"]["vapour_pressure_from_K"], top, 60)
    assert (
        used(ab.state(metal, T=T, Q=0), "p", correlations.saturated_liquid(metal, "vapour_pressure", T)) < 1
    )


@heavy
def test_an_older_handbooks_surface_tension_is_covered(metal):
    theirs = np.array({"Cs": [47.5, 23.5], "Rb": [59.35, 30.35]}[metal]) / 1e3
    ours = ab.state(metal, T=[800, 1300], Q=0)
    assert np.all(np.abs(theirs / ours.surface_tension - 1) < ours.uncertainty("surface_tension"))


def test_a_saturated_state_includes_the_curve_in_whatever_was_not_given(metal):
    by_T = ab.state(metal, T=500, Q=1)
    by_p, curve = ab.state(metal, p=by_T.p, Q=1), by_T.uncertainty("saturation_pressure")
    assert by_T.uncertainty("p") == pytest.approx(curve)
    for name in ("rho", "number_density"):
        assert curve < by_T.uncertainty(name) < 1.05 * curve and by_p.uncertainty(name) < 0.2 * curve
    assert by_T.uncertainty("mean_free_path") > curve
    moved = ab.state(metal, p=by_T.p * (1 + curve), Q=1).T / 500 - 1
    assert by_p.uncertainty("T") == pytest.approx(moved, rel=0.05)
    for state, given in ((by_T, "T"), (by_p, "p"), (ab.state(metal, T=1800, p=1e4), "p")):
        with pytest.raises(ab.UndefinedPropertyError, match="defines the state"):
            state.uncertainty(given)


@pytest.mark.parametrize(
    ("name", "edge", "beyond", "factor"),
    [
        ("viscosity_monatomic", {"T": 700, "p": 1e-3}, {"T": 700 / 1.2, "p": 1e-3}, 2),
        ("viscosity_monatomic", {"T": 700, "p": 1e-3}, {"T": 700 / 1.2**3, "p": 1e-3}, 4),
        ("viscosity_monatomic", {"T": 2000, "p": 1e5}, {"T": 2400, "p": 1e5}, 2),
        ("viscosity_monatomic", {"T": 1950, "p": 1.5e6}, {"T": 1950, "p": 3e6}, 2),
        ("viscosity", {"T": 1500, "Q": 0}, {"T": 1500 * 1.2**0.5, "Q": 0}, 1.5),
        ("saturation_pressure", {"T": 273, "Q": 1}, {"T": 273 / 1.2**0.25, "Q": 1}, 1.25),
    ],
)
def test_it_grows_by_one_rule(name, edge, beyond, factor):
    inside, outside = (ab.state("Cs", **each).uncertainty(name) for each in (edge, beyond))
    assert outside == pytest.approx(factor * inside)


def test_it_is_continuous_up_to_the_saturation_line():
    dew = ab.state("Cs", T=1800, Q=1)
    near = ab.state("Cs", T=1800, p=dew.p * (1 - 1e-6))
    assert_allclose(near.uncertainty("viscosity"), dew.uncertainty("viscosity"), 1e-4)


def test_every_property_that_exists_has_a_source_and_an_uncertainty(fluid):
    for inputs in (
        {"T": 800, "p": 1e6},
        {"T": 1500, "p": 1e4},
        {"T": 280, "Q": 1},
        *({"T": 1300, "Q": Q} for Q in (0, 0.5, 1)),
    ):
        state = ab.state(fluid, **inputs)
        for name in ab.State.units.keys() - {"T", "p", "Q"}:
            if state.validity(name) != "invalid":
                widest = 100 if name == "relaxation_time" else 50
                assert state.source(name) and 0 < state.uncertainty(name) < widest, (name, inputs)
