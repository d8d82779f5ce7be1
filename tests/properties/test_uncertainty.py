import json
from functools import partial
from itertools import product

import numpy as np
import pytest
from metals import heavy
from numpy.testing import assert_allclose
from paths import DATA

import alkali_backend as ab
from alkali_backend._sources import correlations, reference, standard_states
from alkali_backend.cantera import Solution

pytestmark = [pytest.mark.usefixtures("extrapolating"), pytest.mark.pins_numbers]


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
        assert 0.45 * curve < by_T.uncertainty(name) < 1.65 * curve and by_p.uncertainty(name) < 0.2 * curve
    slope = np.log(ab.state(metal, T=500.5, Q=1).p / by_T.p) / 0.001
    assert by_p.uncertainty("T") == pytest.approx(by_T.uncertainty("rho") / slope, rel=0.06)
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


@pytest.mark.parametrize(("amounts", "p"), [({"Cs": 1}, 100), ({"Cs": 1, "Ar": 1}, 1e3), ({"K": 1}, 3)])
def test_where_ions_matter_thermodynamics_warns_and_its_bar_reaches_canteras_value(amounts, p):
    metal = next(iter(amounts))
    gas = Solution(metal, "ionized")

    def settled(T, p):
        gas.TPX = T, p, amounts
        gas.equilibrate("TP")
        return np.array([gas.enthalpy_mass, gas.density, gas.int_energy_mass, gas.entropy_mass])

    (h, rho, u, s), (cp, rho_by_T, *_) = settled(2000, p), settled(2000.5, p) - settled(1999.5, p)
    theirs = {"cp": cp, "h": h, "u": u, "s": s, "rho": rho, "expansion_coefficient": -rho_by_T / rho}
    made = [partial(ab.mixture, amounts)] + ([partial(ab.state, metal)] if len(amounts) == 1 else [])
    for (name, value), make in product(theirs.items(), made):
        at = make(T=2000, p=p)
        if name == "cp" or len(amounts) == 1:
            with pytest.warns(ab.IonisationWarning):
                at.get(name)
            assert at.validity(name) == "extrapolated"
            assert at.uncertainty(name) == pytest.approx(abs(value / at.get(name) - 1), rel=0.002, abs=0.006)
            assert at.uncertainty(name) > 0.998 * abs(value / at.get(name) - 1)
    assert at.validity("prandtl") == at.validity("speed_of_sound") == at.validity("cv") == "extrapolated"


def test_a_valid_heat_capacity_is_within_half_a_per_cent_of_the_ionised_vapours(metal):
    gas = Solution(metal, "ionized")
    for T, p in product(np.linspace(1400, 2000, 5), np.geomspace(1, 1e4, 5)):
        gas.TPX = T, p, {metal: 1}
        gas.equilibrate("TP")
        at = ab.state(metal, T=T, p=p)
        error = gas.equilibrium_cp_mass / at.cp - 1
        assert error < 0.0052 if at.validity("cp") == "valid" else error > 0.004


def test_a_dilute_gass_value_is_not_valid_near_the_critical_point():
    for name in ("diffusion_coefficient", "mean_free_path", "ion_viscosity_loss"):
        assert list(ab.state("Cs", T=[1400, 1900], Q=1).validity(name)) == ["valid", "extrapolated"]


def test_only_what_has_the_fitted_term_cites_it(metal):
    at = ab.state(metal, T=1500, p=1e4)
    citing = {
        name
        for name in ("viscosity", "conductivity", "diffusion_coefficient")
        if "tables of Cs" in at.source(name)
    }
    assert citing == ({"conductivity"} if metal in ("Cs", "Rb") else set())


@pytest.mark.parametrize("name", ["h", "prandtl", "dimer_fraction", "viscosity"])
def test_an_older_file_gets_the_same_rules(name):
    stored = json.loads((DATA / "format_1.json").read_text("utf-8"))
    old, new = (ab.load_fluid(stored | {"format_version": version}) for version in (1, 3))
    for inputs in ({"T": 500, "Q": 1}, {"T": 1200, "p": 1e5}):
        assert ab.state(old, **inputs).uncertainty(name) == ab.state(new, **inputs).uncertainty(name)
    low = old.vapour_transport.temperature_range[0]
    cold, edge = (ab.state(old, T=T, p=1).uncertainty("viscosity_monatomic") for T in (low / 1.2, low))
    assert cold == pytest.approx(2 * edge)


@pytest.mark.parametrize("inputs", [{"T": 1200, "p": 1e5}, {"p": 1e5, "Q": 1}, {"p": 1e5, "h": 3e5}])
def test_an_uncertainty_is_the_same_once_it_has_been_traced(inputs):
    figures = [ab.state("Rb", **inputs).uncertainty("u") for _ in range(25)]
    many = ab.state("Rb", **{name: np.full(10_000, each) for name, each in inputs.items()})
    assert_allclose([*figures, *many.uncertainty("u")[:2]], figures[0], 1e-9)


def test_a_saturated_vapours_density_moves_as_the_ideal_gas_law_says(metal):
    """ρ = p M (1 + x)/(R T), with each variant's own p and x."""

    def density(fluid):
        vapour = ab.state(fluid, T=500, Q=1)
        return vapour.p * (1 + vapour.dimer_fraction)

    moves = [density(each) / density(metal) - 1 for each in ab.variants(metal).values()]
    assert ab.state(metal, T=500, Q=1).uncertainty("rho") == pytest.approx(np.linalg.norm(moves), rel=0.01)


@pytest.mark.parametrize(
    ("metal", "viscosity", "conductivity"),
    [
        ("Cs", (0.03, 0.05), (0.04, 0.06)),
        ("Rb", (0.035, 0.05), (0.045, 0.06)),
        ("K", (0.1, 0.16), (0.1, 0.25)),
        ("Na", (0.1, 0.16), (0.1, 0.35)),
    ],
)
def test_the_causes_add_up_to_the_stated_figures_far_from_a_bands_edge(metal, viscosity, conductivity):
    """In thin and in saturated vapour. DD22 states those of Cs and Rb, and the others are the estimates'."""
    mixed = ab.mixture(
        {metal: 1, "Ar": 0}, T=1300, p=ab.state(metal, T=1300, Q=1).p * np.array([1e-3, 0.999])
    )
    assert mixed.uncertainty("viscosity") == pytest.approx(viscosity, rel=0.05)
    assert mixed.uncertainty("conductivity") == pytest.approx(conductivity, rel=0.05)
