"""Every gas of a metal, and the salts that condense, against NASA's CEA with all its products."""

import itertools
import warnings
from functools import cache

import cantera as ct
import cea
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from metals import fractions

import alkali_backend as ab
from alkali_backend._sources.reference import read_json
from alkali_backend.cantera import Solution, condense, dew_point, seeded
from alkali_backend.cantera._seeding import condensing
from alkali_backend.cantera._seeding.flames import warn_of_idle_seed, warn_of_salts

METALS = ["Li", "Na", "K", "Rb", "Cs"]
GASES = {
    "lean": {"CO2": 0.12, "H2O": 0.15, "O2": 0.04, "N2": 0.69},
    "rich": {"CO2": 0.10, "H2O": 0.17, "CO": 0.02, "H2": 0.02, "N2": 0.69},
    "dry": {"CO2": 0.2, "O2": 0.03, "N2": 0.77},
    "very rich": {"CO2": 0.02, "H2O": 0.03, "CO": 0.25, "H2": 0.2, "N2": 0.5},
}
IMPURITIES = [{}, {"HCL": 1e-4}, {"SO2": 2e-4}, {"HCL": 1e-4, "SO2": 2e-5}]
LEAN = "CO2:0.12, H2O:0.15, O2:0.04, N2:0.69"


@cache
def with_chlorine_and_sulphur():
    base = ct.Solution("gri30.yaml")
    nasa = ct.Species.list_from_file("nasa_gas.yaml")
    more = [
        e
        for e in nasa
        if e.composition.keys() & {"Cl", "S"} and e.composition.keys() <= {"Cl", "S", "O", "H"}
    ]
    more += [each for each in nasa if each.name in ("COS", "CS2")]
    return ct.Solution(
        thermo="ideal-gas", kinetics="gas", species=base.species() + more, reactions=base.reactions()
    )


@cache
def flue_gas(metal, has_superoxide=True):
    with pytest.warns(ab.AlkaliWarning, match="2SO4 has no reaction"):
        gas = seeded(with_chlorine_and_sulphur(), metal)
    if has_superoxide:
        return gas
    return Solution(
        thermo="ideal-gas",
        transport_model="none",
        species=[each for each in gas.species() if each.name != f"{metal}O2"],
    )


@cache
def cea_solver(names):
    reactants = cea.Mixture(list(names))
    products = cea.Mixture(list(names), products_from_reactants=True)
    return reactants, cea.EqSolver(products, reactants=reactants, trace=1e-16)


def by_cea(amounts, T, p):
    """Mole fractions of the whole, by our names. None where CEA does not converge."""
    reactants, solver = cea_solver(tuple(amounts))
    solution = cea.EqSolution(solver)
    with warnings.catch_warnings(action="ignore"):
        solver.solve(solution, cea.TP, T, p / 1e5, reactants.moles_to_weights(np.array([*amounts.values()])))
    if solution.converged:
        return {name.replace("CL", "Cl"): each for name, each in solution.mole_fractions.items()}
    return None


def shares(amounts, metal):
    data = read_json("nasa_glenn.json")
    atoms = {
        name: each["composition"].get(metal, 0) for name, each in (data["gases"] | data["condensed"]).items()
    }
    atoms |= {metal: 1, f"{metal}2": 2, f"{metal}(L)": 1, f"{metal}O2": 1}
    held = {name: atoms[name] * each for name, each in amounts.items() if atoms.get(name)}
    return {name: each / sum(held.values()) for name, each in held.items()}


def seeded_amounts(metal, kind, impurity):
    return GASES[kind] | impurity | {metal: 2e-4}


def deviation(metal, amounts, T, p):
    """The largest in any share of the metal, and whether the warning agrees with `condense`."""
    gas = flue_gas(metal)
    gas.TPX = T, p, amounts
    with warnings.catch_warnings(record=True, action="always") as caught:
        gas.equilibrate("TP")
    weight = gas.mean_molecular_weight
    masses = gas.elemental_mass_fraction("N")
    formed = condense(gas)
    assert bool(caught) == any(metal in name for name in formed), (amounts, T, p)
    left = weight * masses / gas.elemental_mass_fraction("N") / gas.mean_molecular_weight
    ours = shares({name: left * x for name, x in gas.mole_fraction_dict().items()} | formed, metal)
    if not (theirs := by_cea(amounts, T, p)):
        return np.nan
    theirs = shares(theirs, metal)
    return max(abs(ours.get(name, 0) - theirs.get(name, 0)) for name in ours | theirs)


@pytest.mark.parametrize("kind", ["lean", "rich"])
@pytest.mark.parametrize("name", METALS)
def test_the_metals_shares_against_cea(name, kind):
    random = np.random.default_rng(0)
    found = [
        deviation(
            name, seeded_amounts(name, kind, impurity), random.uniform(700, 1600), random.uniform(1e5, 15e5)
        )
        for impurity, _ in itertools.product(IMPURITIES, range(10))
    ]
    assert np.isnan(found).sum() <= 2
    assert np.nanmax(found) < 0.01


@pytest.mark.parametrize("kind", GASES)
@pytest.mark.parametrize("name", METALS)
def test_ceas_first_salt_appears_within_2_K_of_the_dew_point(name, kind):
    # CEA lacks the superoxide, which holds much of the metal where there is no water.
    gas = flue_gas(name, has_superoxide=kind != "dry")
    for impurity, p in itertools.product(IMPURITIES, (1e5, 15e5)):
        amounts = seeded_amounts(name, kind, impurity)
        gas.TPX = 1234, p, amounts
        before = gas.state
        T, compound = dew_point(gas)
        assert (gas.state == before).all()
        above, below = (by_cea(amounts, each, p) for each in (T + 2, T - 2))
        assert not any(x and each.endswith(")") and name in each for each, x in above.items()), (impurity, p)
        assert any(x and each.startswith(compound.partition("(")[0] + "(") for each, x in below.items()), (
            impurity,
            p,
        )


@settings(max_examples=25, deadline=None, derandomize=True)
@given(st.sampled_from(list(GASES)), st.floats(400, 1800), st.floats(-7, -2))
def test_condensing_keeps_the_metal_and_leaves_a_gas_that_is_quiet(kind, T, log_seed):
    gas = flue_gas("K")
    gas.TPX = T, 1e5, GASES[kind] | {"HCL": 1e-4, "SO2": 1e-4, "K": 10**log_seed}
    potassium, nitrogen = (gas.X @ [gas.n_atoms(k, e) for k in range(gas.n_species)] for e in "KN")
    formed = condense(gas)
    condensed = read_json("nasa_glenn.json")["condensed"]
    solid = sum(condensed[name]["composition"].get("K", 0) * amount for name, amount in formed.items())
    in_gas = nitrogen * gas.elemental_mole_fraction("K") / gas.elemental_mole_fraction("N")
    assert solid + in_gas == pytest.approx(potassium, rel=1e-6)
    assert pytest.approx((T, 1e5)) == gas.TP
    gas.equilibrate("TP")


def test_the_sulphate_takes_the_potassium_from_its_chloride():
    gas = flue_gas("K")
    gas.TPX = 1100, ct.one_atm, f"{LEAN}, KCl:1e-4, KOH:1e-4, SO2:2e-4"
    with pytest.warns(ab.AlkaliWarning, match=r"condense\(gas\)") as caught:
        gas.equilibrate("TP")
    assert len(caught) == 1
    assert condense(gas) == {"K2SO4(I)": pytest.approx(0.975e-4, rel=0.005)}
    assert fractions(gas, "KCl").item() == pytest.approx(4.8e-6, rel=0.03)


@pytest.mark.filterwarnings("ignore:A compound of the metal")
@pytest.mark.parametrize(
    ("name", "X", "T", "p", "compound", "share"),
    [
        ("K", "CO2:.04, H2O:.08, O2:.12, N2:.76, K:1e-6", 1100, 15e5, "KNO3", 0.78),
        ("Li", "CO2:1, Li:.05", 1950, ct.one_atm, "Li", 0.04),
    ],
)
def test_the_gases_that_a_list_had_left_out(name, X, T, p, compound, share):
    gas = seeded("gri30.yaml", name)
    gas.TPX = T, p, X
    gas.equilibrate("TP")
    assert shares(gas.mole_fraction_dict(), name)[compound] == pytest.approx(share, abs=0.02)


def test_the_metal_itself_condenses_where_a_mixture_says():
    amounts = {"Cs": 0.01, "Ar": 0.99}
    gas = Solution("cesium.yaml", "buffered")
    gas.TPX = 500, 1e5, amounts
    wet = ab.mixture(amounts, T=500, p=1e5, condense=True)
    assert dew_point(gas) == (pytest.approx(wet.dew_point, abs=0.3), "Cs(L)")
    assert condense(gas) == {"Cs(L)": pytest.approx(0.01 * wet.condensed_fraction, rel=1e-3)}


def test_a_failed_solve_says_so_and_leaves_the_gas(monkeypatch):
    def fail(gas, _):
        gas.TP = 2000, 1e3
        raise ct.CanteraError("no convergence")

    gas = flue_gas("K")
    gas.TPX = 900, 1e5, f"{LEAN}, K:1e-4"
    before = gas.state
    monkeypatch.setattr(condensing, "equilibrate_with", fail)
    with pytest.raises(ab.AlkaliError, match="solver failed"):
        condense(gas)
    assert (gas.state == before).all()


def test_what_has_no_answer_is_refused():
    gas = flue_gas("K")
    gas.TPX = 290, 1e5, LEAN
    with pytest.raises(ab.OutOfRangeError, match="start at 300 K"):
        condense(gas)
    with pytest.raises(ab.OutOfRangeError, match="no metal"):
        dew_point(gas)
    with pytest.raises(ab.AlkaliError, match="ideal gas"):
        condense("gri30.yaml")


def flame_with(X):
    gas = seeded("gri30.yaml", "K")
    gas.TPX = 300, 1e5, X
    flame = ct.FreeFlame(gas, width=0.02)
    with warnings.catch_warnings(action="ignore"):
        flame.set_initial_guess()
    return flame


def test_a_flame_warns_of_a_seed_that_cannot_react():
    fuel = "CH4:1, O2:2, N2:7.52"
    flame = flame_with(f"{fuel}, K2CO3:0.001")
    with pytest.warns(ab.AlkaliWarning, match="inlet holds K2CO3"):
        warn_of_idle_seed(flame, flame.gas._contents)
    flame = flame_with(f"{fuel}, KOH:0.001, KNO3:1e-6")
    warn_of_idle_seed(flame, flame.gas._contents)


def test_a_flame_checks_its_burnt_end_only():
    hot = flame_with("CH4:1, O2:2, N2:7.52, KOH:0.01")
    warn_of_salts(hot, hot.gas._contents)
    cool = flame_with("CH4:0.3, O2:2, N2:7.52, KOH:0.01")
    with pytest.warns(ab.AlkaliWarning, match="burnt gas"):
        warn_of_salts(cool, cool.gas._contents)


@pytest.mark.parametrize(
    ("make", "seed", "electrons"),
    [
        (lambda: seeded(seeded("gri30.yaml", "K", ions=True), "Cs"), "K:.001, Cs:.01", 6.4e-7),
        (lambda: seeded("gri30.yaml", ["K", "Cs"], ions=True), "K:.001, Cs:.01", 6.4e-7),
        (lambda: seeded("gri30_ion.yaml", "K"), "K:.00105", 8.1e-8),
    ],
)
def test_a_metal_gets_its_ions_where_there_are_electrons(make, seed, electrons):
    gas = make()
    gas.TPX = 2000, ct.one_atm, f"CO2:1, H2O:2, N2:7.52, {seed}"
    gas.equilibrate("TP")
    assert fractions(gas, "E").item() == pytest.approx(electrons, rel=0.05)


def test_ions_can_be_refused_and_a_metal_left_without_them_warns():
    assert "K+" not in seeded("gri30_ion.yaml", "K", ions=False).species_names
    with pytest.warns(ab.AlkaliWarning, match="K stays neutral"):
        seeded(seeded("h2o2.yaml", "K"), "Cs", ions=True)
    for metals in ([], ["K", "Potassium"]):
        with pytest.raises(ab.AlkaliError, match="different metals"):
            seeded("h2o2.yaml", metals)


def test_two_metals_rates_are_each_scaled_once():
    def rates(gas):
        return {each.equation: each.rate(1000) for each in gas.reactions()[29:]}

    usual = rates(seeded("h2o2.yaml", ["K", "Cs"]))
    one_by_one = seeded(seeded("h2o2.yaml", "K", rate_scale=3), "Cs", rate_scale=3)
    for gas in (one_by_one, seeded("h2o2.yaml", ["K", "Cs"], rate_scale=3)):
        assert rates(gas) == pytest.approx({equation: 3 * each for equation, each in usual.items()})


def test_the_rates_warn_where_they_lack_their_falloff():
    gas = seeded("h2o2.yaml", "Na")
    gas.TPX = 1500, 10 * ct.one_atm, "N2:1, Na:1e-4, OH:1e-4"
    assert gas.net_production_rates.any()
    gas.TP = 1500, 50e5
    gas.equilibrate("TP")
    for name in ("forward_rate_constants", "net_production_rates"):
        with pytest.warns(ab.ExtrapolationWarning, match="10 atm"):
            getattr(gas, name)


def test_potassium_slows_a_methane_flame_more_than_sodium():
    gas = seeded("gri30.yaml", ["Na", "K"])
    fuel = "CH4:0.095, O2:0.19, N2:0.715"
    gas.TPX = 300, ct.one_atm, f"{fuel}, NaOH:0.001"
    flame = ct.FreeFlame(gas, width=0.02)
    with pytest.warns(ab.AlkaliWarning, match="uncertain by a factor"):
        flame.solve(loglevel=0, auto=True)
    with_sodium = flame.velocity[0]
    flame.inlet.X = f"{fuel}, KOH:0.001"
    with pytest.warns(ab.AlkaliWarning, match="uncertain by a factor"):
        flame.solve(loglevel=0)
    assert flame.velocity[0] < 0.95 * with_sodium


def test_a_sooting_gas_on_which_one_solver_cycles():
    amounts = seeded_amounts("K", "very rich", {})
    assert deviation("K", amounts, 959.8788499859488, 1193013.858626799) < 0.01


def test_a_sooting_gas_has_the_dew_point_of_what_the_soot_leaves():
    gas = flue_gas("K")
    amounts = {"CO": 0.3, "H2": 0.01, "N2": 0.69, "K": 1e-6}
    gas.TPX = 1000, 1e5, amounts
    T, compound = dew_point(gas)
    for shift, expected in ((1, {"C(gr)"}), (-1, {"C(gr)", compound})):
        gas.TPX = T + shift, 1e5, amounts
        assert condense(gas).keys() == expected


def test_the_dew_point_names_the_phase_that_forms_there():
    """The carbonate melts at 1173 K, a little below this dew point."""
    gas = flue_gas("K")
    gas.TPX = 1000, 1e5, f"{LEAN}, KOH:4.5e-4"
    T, compound = dew_point(gas)
    assert 1173 < T < 1200
    assert compound == "K2CO3(L)"


def test_a_metal_that_is_seeded_again_is_scaled_again():
    usual = seeded("h2o2.yaml", "K")
    twice = seeded(seeded(usual, "K", rate_scale=2), "K", rate_scale=3)
    assert twice.reaction(40).rate(1000) == pytest.approx(6 * usual.reaction(40).rate(1000))


def test_two_metals_share_the_anions_reactions():
    equations = seeded("h2o2.yaml", ["K", "Cs"], ions=True).reaction_equations()
    assert sum("OH-" in each and "+ M" in each for each in equations) == 1


def test_a_phase_without_compounds_has_none_of_these_warnings():
    gas = Solution("cesium.yaml", "buffered")
    gas.TPX = 500, 5e6, "Cs:0.01, Ar:0.99"
    gas.equilibrate("TP")
    assert gas.net_production_rates.size == gas.n_species
