"""A mixture below its dew point."""

import pickle

import cantera as ct
import cea
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

import alkali_backend as ab
from alkali_backend.cantera import Solution

pytestmark = pytest.mark.usefixtures("extrapolating")
GASES = {
    "He": 4.002602e-3,
    "Ne": 20.1797e-3,
    "Ar": 39.948e-3,
    "Kr": 83.8e-3,
    "Xe": 131.293e-3,
    "N2": 28.0134e-3,
}
PAIRS = ["T rho", "p h", "p s", "p u", "p rho", "rho h", "rho s", "rho u"]


def wet(amounts, **inputs):
    return ab.mixture(amounts, condense=True, **inputs)


@pytest.mark.parametrize("gas", GASES)
def test_the_whole_is_the_sum_of_its_phases_and_continuous_at_the_dew_point(fluid, gas, untraced):
    amounts, p = {fluid: 1, gas: 2}, 1e5
    dew = ab.mixture(amounts, T=2000, p=p).dew_point
    T = np.linspace(fluid.melting_point + 1, dew - 0.01, 7)
    whole, pool = wet(amounts, T=T, p=p), ab.mixture({fluid: "saturated", gas: 1}, T=T, p=p)
    liquid, condensed = ab.state(fluid, T=T, p=p), 1 - 2 * pool.metal_fraction / (1 - pool.metal_fraction)
    assert_allclose(whole.condensed_fraction, condensed, 1e-9)
    share = condensed * fluid.molar_mass / (fluid.molar_mass + 2 * GASES[gas])
    for name in ("h", "s", "u", "gibbs_energy", "helmholtz_energy"):
        assert_allclose(whole.get(name), share * liquid.get(name) + (1 - share) * pool.get(name), 1e-9)
    assert_allclose(1 / whole.rho, share / liquid.rho + (1 - share) / pool.rho, 1e-9)
    for name in ("h", "viscosity", "metal_fraction", "partial_pressure", "dew_point"):
        assert_allclose(whole.gas.get(name), pool.get(name), 1e-9)
    across = wet(amounts, T=dew + np.array([-1e-6, 1e-6]), p=p)
    assert across.condensed_fraction[0] > 0 == across.condensed_fraction[1]
    assert_allclose(
        [across.h[0], across.s[0], across.rho[0]], [across.h[1], across.s[1], across.rho[1]], 1e-6
    )


def test_every_pair_round_trips(metal, untraced):
    random = np.random.default_rng(34)
    amounts = {metal: 1} | {gas: 10 ** random.uniform(-5, 0, 300) for gas in GASES}
    first = wet(amounts, T=random.uniform(250, 1400, 300), p=10 ** random.uniform(3, 6, 300))
    assert 0.3 < np.mean(first.condensed_fraction > 0) < 1
    for pair in PAIRS:
        second = wet(amounts, **{name: first.get(name) for name in pair.split()})
        assert_allclose([second.T, second.p], [first.T, first.p], 1e-8, err_msg=pair)
        assert_allclose(second.condensed_fraction, first.condensed_fraction, atol=1e-8)


@given(T=st.floats(250, 1500), log_p=st.floats(3, 6), log_gas=st.floats(-6, 3), name=st.sampled_from("hs"))
def test_a_scalar_round_trips(T, log_p, log_gas, name):
    amounts, p = {"Cs": 1, "Ar": 10**log_gas}, 10**log_p
    assert pytest.approx(T, 1e-9) == wet(amounts, p=p, **{name: wet(amounts, T=T, p=p).get(name)}).T


def test_the_condensate_freezes_at_the_melting_point(fluid, untraced):
    amounts, melting, share = {fluid: 1, "He": 1}, fluid.melting_point, 1 / (fluid.molar_mass + GASES["He"])
    ends = wet(amounts, T=[melting - 10, melting - 1e-9, melting], p=1e5)
    cooling = 10 * (fluid.solid.heat_capacity + 20.786)
    assert_allclose(np.diff(ends.h), [share * cooling, share * fluid.solid.fusion_enthalpy], 1e-4)
    assert_allclose(np.diff(ends.s), np.diff(ends.h) / [melting - 5, melting], 1e-3)
    half = wet(amounts, h=ends.h[1:].mean(keepdims=True), p=1e5)
    assert_allclose([half.T[0], half.s[0]], [melting, ends.s[1:].mean()], 1e-9)
    assert "assumed" in ends.source("rho") and "assumed to have" not in half.source("rho")


def test_the_solids_assumed_volume_is_in_the_densitys_uncertainty():
    errors = wet({"Cs": 1, "Ar": 1e-6}, T=[300, 303], p=1e5).uncertainty("rho")
    assert errors[0] > 0.06 > 0.03 > errors[1]


def test_a_sealed_capsule_keeps_its_density_and_dries_out_where_the_pure_vapour_does():
    T, amounts = np.arange(300, 1101.0), {"Rb": 1, "Ar": 1}
    capsule = wet(amounts, T=T, fill_pressure=1e4, fill_temperature=300)
    moles = 1e4 / (8.314462618 * 300)
    assert_allclose(capsule.rho, moles * (0.0854678 + GASES["Ar"]), 1e-9)
    dry = ab.state("Rb", rho=moles * 0.0854678, Q=1).T
    assert np.array_equal(capsule.condensed_fraction == 0, dry < T)


def test_above_the_dew_point_nothing_changes():
    usual, same = (ab.mixture({"K": 1, "He": 3}, T=1300, p=1e5, condense=each) for each in (False, True))
    for name in ab.Mixture.units:
        assert same.get(name) == same.gas.get(name) == usual.get(name) == usual.gas.get(name)
        assert same.source(name) == usual.source(name)
    assert same.uncertainty("h") == same.gas.uncertainty("h") == usual.uncertainty("h")


def test_a_wet_whole_gives_a_value_or_points_to_its_gas():
    whole, given = pickle.loads(pickle.dumps(wet({"Cs": 1, "Ar": 1}, T=800, p=1e5))), set()
    for name in ab.Mixture.units.keys() - {"T", "p"}:
        assert whole.gas.get(name) >= -1e7 and whole.gas.source(name) and whole.gas.uncertainty(name) >= 0
        if whole.validity(name) == "invalid":
            with pytest.raises(ab.UndefinedPropertyError, match=f"ask for gas.{name}"):
                whole.get(name)
        else:
            given.add(name)
            assert whole.source(name) and whole.uncertainty(name) >= 0
    assert given == {"rho", "h", "s", "u", "gibbs_energy", "helmholtz_energy", "compressibility_factor"} | {
        "condensed_fraction",
        "metal_fraction",
        "dew_point",
    }
    assert whole.to_pandas()["condensed_fraction"][0] == whole.condensed_fraction
    assert pickle.loads(pickle.dumps(whole.gas)).h == whole.gas.h != whole.h


def test_the_gas_keeps_its_own_limits():
    cold = wet({"Cs": 1, "Ar": 1}, T=[260, 650, 800], p=1e5)
    assert cold.validity("h").tolist() == ["extrapolated", "valid", "valid"]
    assert cold.gas.validity("prandtl").tolist() == ["valid", "extrapolated", "valid"]


@pytest.mark.parametrize("inputs", [{"T": 800, "p": 1e5}, {"p": 1e5, "h": 2e5}, {"rho": 5, "u": 2e5}])
def test_uncertainty_agrees_with_propagate(inputs, untraced):
    names = [e for e in ("T", "p", "rho", "h", "condensed_fraction", "gas.metal_fraction") if e not in inputs]

    def values(fluid):
        whole = wet({fluid: 1, "He": [0.02, 1]}, **inputs)
        return {name: whole.get(name) for name in names}

    whole = wet({"Cs": 1, "He": [0.02, 1]}, **inputs)
    for name, result in ab.propagate(values, "Cs").items():
        assert_allclose(whole.uncertainty(name), result.uncertainty, 0.1, 3e-4, err_msg=name)


@pytest.mark.parametrize(
    ("amounts", "inputs", "message"),
    [
        ({"Cs": 1}, {"T": 600, "p": 1e5}, "at least 1e-07 of buffer gas"),
        ({"Cs": 1, "Ar": 0}, {"h": 3e5, "p": 1e5}, "at least 1e-07 of buffer gas"),
        ({"Cs": 1, "Ar": 1}, {"T": 200, "p": 1e5}, "from 250 to 2500 K"),
        ({"Cs": 1, "Ar": 1}, {"h": -1e6, "p": 1e5}, r"h must be from -\d+.* 250 to 2500 K"),
        ({"Cs": 1, "Ar": 1}, {"rho": 1e3, "p": 1e5}, r"rho must be from 0\.4.* to 8\."),
        ({"Cs": 1, "Ar": 0.1}, {"T": 1750, "p": 1.9e7}, "the liquid ends at 1700 K"),
        ({"Cs": 1, "Ar": -1}, {"T": 600, "p": 1e5}, "not negative"),
    ],
)
def test_refusals(amounts, inputs, message):
    with pytest.raises(ab.OutOfRangeError, match=message):
        wet(amounts, **inputs)


@pytest.mark.parametrize("inputs", [{"T": 600}, {"h": 1e5}])
def test_without_the_argument_the_error_names_it(inputs):
    with pytest.raises(ab.OutOfRangeError, match=r"dew point.*condense=True"):
        ab.mixture({"Cs": 1, "Ar": 1}, p=1e5, **inputs)


def test_the_commands(alkali, folder):
    whole = wet({"Cs": 1, "Ar": 1}, T=800, p=1e5)
    share, viscosity = f"{whole.condensed_fraction:.4f}", f"{whole.gas.viscosity * 1e5:.5f}"[:5]
    (folder / "in.csv").write_text("T (K),p (bar)\n800,1\n1200,1\n")
    for command in (
        "props Cs:1,Ar:1 --T 800 --p 1bar",
        "table Cs:1,Ar:1 --T 800,1200 --p 1bar",
        "eval in.csv --fluid Cs:1,Ar:1",
    ):
        status, out, _ = alkali(f"{command} --condense")
        assert status == 0 and share in out
        assert viscosity in alkali(f"{command} --condense --properties gas.viscosity").out
        assert "--condense" in "".join(alkali(command)[1:])


def cooling(metal):
    """Equal moles of metal and argon at 1 bar, and our share of the metal that stays in the gas."""
    T = ab.mixture({metal: 1, "Ar": 1}, T=2000, p=1e5).dew_point * np.array([0.7, 0.8, 0.9, 0.98])
    return T, 1 - wet({metal: 1, "Ar": 1}, T=T, p=1e5).condensed_fraction


def test_against_canteras_multiphase_solver(metal):
    gas, liquid = Solution(metal, "buffered"), Solution(metal, "liquid")
    for T, ours in zip(*cooling(metal), strict=True):
        gas.TPX, liquid.TP = (T, 1e5, {metal: 1, "Ar": 1}), (T, 1e5)
        both = ct.Mixture([(gas, 2), (liquid, 0)])
        both.T, both.P = T, 1e5
        both.equilibrate("TP", solver="gibbs", rtol=1e-12)
        assert ours == pytest.approx(1 - both.phase_moles(1), rel=0.02)


# CEA has no Rb2.
@pytest.mark.parametrize("metal", ["Cs", "K", "Na", "Li"])
def test_against_nasas_cea(metal):
    reactants, products = cea.Mixture([metal, "Ar"]), cea.Mixture([metal, f"{metal}2", "Ar", f"{metal}(L)"])
    solver = cea.EqSolver(products, reactants=reactants)
    for T, ours in zip(*cooling(metal), strict=True):
        solution = cea.EqSolution(solver)
        solver.solve(solution, cea.TP, T, 1.0, reactants.moles_to_weights(np.array([1.0, 1.0])))
        X = solution.mole_fractions
        assert ours == pytest.approx((X[metal] + 2 * X[f"{metal}2"]) / X["Ar"], rel=0.06)


def test_a_state_just_below_its_dew_point_comes_back_from_its_enthalpy(extrapolating):
    amounts = {"Cs": 0.3, "Ar": 0.7}
    T = ab.mixture(amounts, T=1200, p=1e5).dew_point - np.array([0.5, 1e-3])
    h = ab.mixture(amounts, T=T, p=1e5, condense=True).h
    assert pytest.approx(T, abs=1e-6) == ab.mixture(amounts, h=h, p=1e5, condense=True).T


def test_the_vapour_over_a_condensate_allows_for_poyntings_term(extrapolating):
    """A dense gas raises the vapour's pressure by v p/RT, which the model leaves out."""
    thin, dense = (
        ab.mixture({"Cs": 1, "He": 1}, T=800, p=p, condense=True).gas.uncertainty("partial_pressure")
        for p in (1e5, 5e6)
    )
    poynting = 0.1329 / ab.state("Cs", T=800, Q=0).rho * 5e6 / (8.3145 * 800)
    assert dense > np.hypot(thin, poynting) > 1.5 * thin


def test_a_wet_mixture_by_mass_is_the_same_as_by_moles(fluid):
    by_moles = wet({fluid: 1, "He": 3}, T=600, p=1e5)
    by_mass = wet({fluid: fluid.molar_mass, "He": 3 * GASES["He"]}, T=600, p=1e5, basis="mass")
    assert by_mass.metal_fraction == pytest.approx(0.25, rel=1e-4)
    assert by_mass.h == pytest.approx(by_moles.h, rel=1e-4)


def test_the_gas_of_a_wet_mixture_keeps_the_buffer_gases_errors():
    gas = wet({"Na": 1, "N2": 1}, T=500, p=1e5).gas
    alone = ab.mixture({"N2": 1}, T=500, p=1e5)
    for name in ("viscosity", "conductivity", "cp"):
        assert gas.uncertainty(name) == pytest.approx(alone.uncertainty(name), rel=0.02)


def test_the_wet_gas_cites_the_saturation_curve_and_not_the_condensate():
    at = wet({"Cs": 1, "Ar": 1}, T=280, p=1e5)
    assert "solid:" in at.gas.source("metal_fraction")
    assert "liquid density" not in at.gas.source("rho")
