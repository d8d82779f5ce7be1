"""Seeded mechanisms, and the equilibrium properties of any phase, against NASA's CEA and identities."""

import pickle
import re
from functools import cache
from itertools import product
from pathlib import Path

import cantera as ct
import cea
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from metals import equilibrium_of_reacting_species, fractions
from numpy.testing import assert_allclose
from test_theory_of_mixtures import slope_of_enthalpy

import alkali_backend as ab
from alkali_backend.cantera import (
    Solution,
    TransportWarning,
    has_transport,
    install_transport,
    mechanism_path,
    seeded,
)
from alkali_backend.cantera._host_names import check_names

pytestmark = pytest.mark.usefixtures("extrapolating")
PRODUCTS = {
    "lean": {"CO2": 1, "H2O": 2, "O2": 0.8, "N2": 10.5},
    "stoichiometric": {"CO2": 1, "H2O": 2, "O2": 0.025, "N2": 7.52},
    "rich": {"CO2": 0.6, "CO": 0.4, "H2O": 1.7, "H2": 0.3, "N2": 6.2},
}
FLAME_GASES = ["H2", "H", "O", "O2", "OH", "H2O", "HO2", "CO", "CO2", "N2", "NO", "N"]


@cache
def methane(metal):
    return seeded("gri30.yaml", metal, transport_model="multicomponent")


def nasa(*names):
    return [each for each in ct.Species.list_from_file("nasa_gas.yaml") if each.name in names]


def by_cea(metal, amounts, T, p, gases):
    """The atom's and the hydroxide's mole fractions, and the equilibrium cp and λ in SI."""
    # Its compiled database lacks Rb2, which is below 1e-6 here.
    of_metal = [metal + ending for ending in ("", "2", "OH", "O", "H", "2O2H2") if metal + ending != "Rb2"]
    reactants, products = cea.Mixture(list(amounts)), cea.Mixture(gases + of_metal)
    solver = cea.EqSolver(products, reactants=reactants, transport=True)
    solution = cea.EqSolution(solver)
    solver.solve(
        solution, cea.TP, T, p / 1e5, reactants.moles_to_weights(np.array([*amounts.values()], float))
    )
    assert solution.converged
    X = solution.mole_fractions
    return X[metal], X[f"{metal}OH"], 1e3 * solution.cp_eq, 0.1 * solution.conductivity_eq


@pytest.mark.parametrize("kind", PRODUCTS)
@pytest.mark.filterwarnings("ignore:A compound of the metal would condense")
def test_products_against_cea(metal, kind):
    gas, amounts = methane(metal), PRODUCTS[kind] | {metal: 0.05}
    for T, p in product((1500, 1900, 2300, 2700, 3000), (1e5, 1e6)):
        gas.TPX = T, p, amounts
        slope = slope_of_enthalpy(gas)
        ours = (
            *fractions(gas, metal, f"{metal}OH"),
            gas.equilibrium_cp_mass,
            gas.equilibrium_thermal_conductivity,
        )
        # CEA's conductivity can come out thirty times too high with a species that is nearly absent.
        gases = [name for name in FLAME_GASES if fractions(gas, name) > 1e-9]
        deviations = np.abs(np.divide(ours, by_cea(metal, amounts, T, p, gases)) - 1)
        assert np.all(deviations < [0.05, 0.05, 0.02, 0.06]), (T, p, deviations)
        assert gas.equilibrium_cp_mass == pytest.approx(slope, rel=1e-3)


def test_the_conductivity_is_butler_and_brokaws_sum_over_written_reactions():
    gas = seeded("h2o2.yaml", "Na")
    gas.TPX = 2600, 1e5, "H2O:1, O2:0.1, AR:1, Na:0.02"
    gas.equilibrate("TP")
    kept = gas.X > 0
    counts = (gas.product_stoich_coeffs - gas.reactant_stoich_coeffs)[kept]
    independent = []
    for column in counts.T:
        if np.linalg.matrix_rank([*independent, column]) > len(independent):
            independent.append(column)
    X, n = gas.X[kept], np.array(independent)
    slips = (n / X)[:, :, None] - (n / X)[:, None, :]
    friction = gas.T / (gas.P * gas.binary_diff_coeffs[np.ix_(kept, kept)])
    resistance = np.einsum("rij,sij->rs", slips * friction * np.outer(X, X), slips) / 2
    heats = n @ gas.standard_enthalpies_RT[kept]
    assert gas.reaction_thermal_conductivity == pytest.approx(
        heats @ np.linalg.solve(resistance, heats), 1e-6
    )


@settings(max_examples=30)
@given(st.lists(st.sampled_from([0, 1e-300, 1e-40, 1e-20, 1e-12]), min_size=67, max_size=67))
def test_traces_and_zeros_do_not_upset_the_getters(traces):
    gas = methane("K")
    gas.TPX = 2400, 1e5, PRODUCTS["lean"] | {"K": 0.01}
    gas.equilibrate("TP")
    expected = gas.equilibrium_cp_mass, gas.equilibrium_thermal_conductivity
    gas.TPX = 2400, 1e5, np.where(gas.X > 1e-11, gas.X, traces)
    assert_allclose([gas.equilibrium_cp_mass, gas.equilibrium_thermal_conductivity], expected, 1e-6)


@pytest.mark.parametrize("name", ["equilibrium_cp_mass", "equilibrium_thermal_conductivity"])
def test_a_mixture_far_from_equilibrium_warns_and_keeps_its_state(name):
    gas = methane("K")
    for T, X in (
        (300, "CH4:1, O2:2, N2:7.52"),
        (1000, "CH4:1, O2:9, N2:30"),
        (2800, "CO2:1, H2O:2, N2:7.52"),
    ):
        gas.TPX = T, 1e5, X
        state = gas.state
        with pytest.warns(ab.AlkaliWarning, match="far from chemical equilibrium"):
            getattr(gas, name)
        assert np.array_equal(gas.state, state)
    for T, X in ((300, "O2:1, N2:3.76"), (900, "CO2:1, H2O:2, N2:7.52"), (1500, "K:0.9, K2:0.1")):
        gas.TPX = T, 1e4, X
        assert getattr(gas, name) > 0


def test_cp_warns_of_ions_that_the_phase_lacks():
    for gas in (Solution("cesium.yaml"), seeded("h2o2.yaml", "Cs")):
        gas.TPX = 2000, 100, "Cs:1"
        with pytest.warns(ab.IonisationWarning, match="ions=True"):
            assert gas.equilibrium_cp_mass == pytest.approx(160.3, rel=0.002)


@pytest.mark.parametrize("ions", [False, True])
def test_a_reactor_reaches_equilibrium(metal, ions):
    gas = seeded("h2o2.yaml", metal, ions=ions)
    gas.TPX = 2400, 1e5, {"H2O": 2, "H2": 0.1, "O2": 0.1, "AR": 7, metal: 0.02}
    network = ct.ReactorNet([ct.IdealGasConstPressureReactor(gas, energy="off", clone=False)])
    network.atol = 1e-22
    network.advance(10)
    reached = gas.mole_fraction_dict()
    assert reached == pytest.approx(equilibrium_of_reacting_species(gas), rel=1e-4, abs=1e-16)
    assert sum(each > 1e-13 for each in gas.X[10:]) == 7 + 3 * ions
    if ions:
        saha = ab.state(metal, T=2400, p=fractions(gas, metal).item() * 1e5).ionisation_fraction
        assert np.sqrt(fractions(gas, "E", f"{metal}+").prod()) / fractions(
            gas, metal
        ).item() == pytest.approx(saha, rel=0.01)


def test_a_global_mechanism_without_radicals_is_connected():
    species = [ct.Solution("gri30.yaml").species(name) for name in ("H2", "O2", "H2O", "N2")]
    gas = seeded(ct.Solution(thermo="ideal-gas", species=species), "K")
    counts = gas.product_stoich_coeffs - gas.reactant_stoich_coeffs
    idle = {name for name, row in zip(gas.species_names, counts, strict=True) if not row.any()}
    assert idle == {"N2", "KNO2", "KNO3", "K2O", "K2O2"}
    # Nitrogen is no element of the species that react.
    assert np.linalg.matrix_rank(counts) == gas.n_species - len(idle) - (gas.n_elements - 1)


def test_a_users_own_species_and_reactions_are_kept_in_any_letter_case(folder):
    base = ct.Solution("h2o2.yaml")
    species = [*base.species(), *nasa("K", "KOH")]
    base = ct.Solution(thermo="ideal-gas", kinetics="gas", species=species, reactions=base.reactions())
    base.add_reaction(ct.Reaction(equation="K + H2O <=> KOH + H", rate=ct.ArrheniusRate(1e9, 0, 1.5e8)))
    text = re.sub(r"\b(KOH|H2O|HO2|OH)\b", lambda name: name[0].lower(), base.write_yaml())
    Path("mine.yaml").write_text(
        text.replace("kinetics: bulk", "kinetics: bulk\n    transport: multicomponent")
    )
    gas = seeded("mine.yaml", "K")
    assert gas.species_names[10:] == [
        "K",
        "koh",
        "K2",
        "KO2",
        "KH",
        "KNO2",
        "KNO3",
        "KO",
        "K2O",
        "K2O2",
        "K2O2H2",
    ]
    assert gas.species("koh").thermo.h(1000) == pytest.approx(nasa("KOH")[0].thermo.h(1000))
    assert sum({*each.reactants, *each.products} == {"K", "h2o", "koh", "H"} for each in gas.reactions()) == 1
    assert gas.transport_model == "multicomponent" and has_transport(gas)
    assert seeded(base, "K").viscosity > 0 and base.species("KOH").transport is None


def test_another_reference_pressure_changes_no_equilibrium():
    def at_one_bar(each):
        entry = each.input_data
        rows = [[*row[:-1], row[-1] + np.log(1.01325)] for row in entry["thermo"]["data"]]
        return ct.Species.from_dict(
            entry | {"thermo": entry["thermo"] | {"data": rows, "reference-pressure": 1e5}}
        )

    usual = ct.Solution("h2o2.yaml")
    other = ct.Solution(thermo="ideal-gas", species=list(map(at_one_bar, usual.species())))
    both = [seeded(each, "Li", ions=True) for each in (usual, other)]
    for gas in both:
        gas.TPX = 2500, 1e5, "H2O:1, Li:0.01"
        gas.equilibrate("TP")
    assert_allclose(both[0].X, both[1].X, 1e-6)


def test_it_pickles_takes_a_second_metal_and_is_written_for_stock_cantera(alkali):
    moved = ab.variants("K")["monatomic viscosity"]
    gas = seeded(seeded("h2o2.yaml", moved, model="yargin-kinetic", ions=True), "Cs")
    gas.TPX = 1500, 1e4, "K:1"
    copy = pickle.loads(pickle.dumps(gas))
    assert copy.viscosity == pytest.approx(ab.transport(moved, T=1500, dimer_fraction=0).viscosity, rel=2e-3)
    assert_allclose(copy.forward_rate_constants, gas.forward_rate_constants)
    assert alkali("export cantera Rb --mechanism gri30.yaml --ions --rate-scale 2 -o rb.yaml").status == 0
    stock, ours = ct.Solution("rb.yaml"), seeded("gri30.yaml", "Rb", ions=True, rate_scale=2)
    for each in (stock, ours):
        each.TPX = 2500, 1e5, PRODUCTS["lean"] | {"Rb": 0.01}
    assert_allclose(stock.net_production_rates, ours.net_production_rates, 1e-9, 1e-20)
    assert "Estimate" in stock.species("RbOH").transport.input_data["note"] and stock.viscosity > 0
    assert has_transport(Solution("rb.yaml"))
    for line in ("c Rb --mechanism gri30.yaml", "cantera Rb --ions", "cantera Rb --mechanism none.yaml"):
        assert alkali(f"export {line}").status == 2
    assert alkali("export cantera K --mechanism rb.yaml -o rb.yaml").status == 2


@pytest.mark.parametrize("scale", [-1, np.nan, np.inf])
def test_bad_input_is_refused(scale):
    with pytest.raises(ab.AlkaliError, match="from 0 up"):
        seeded("h2o2.yaml", "K", rate_scale=scale)
    with pytest.raises(ab.AlkaliError, match="ideal gas"):
        seeded("h2o2.yaml", "K", name="ohmech-RK")


def test_any_compound_gets_estimated_transport():
    names = "K", "KO", "KOH", "KCL", "K2SO4", "K2O2H2"
    gas = Solution(thermo="ideal-gas", species=ct.Species.list_from_file("h2o2.yaml") + nasa(*names))
    found = {name: gas.species(name).transport for name in names[1:]}
    assert all("Estimate" in each.input_data["note"] for each in found.values())
    assert_allclose([found[name].diameter for name in ("KO", "KOH")], [3.812e-10, 4.52e-10], 0.002)
    assert found["K2SO4"].diameter > found["K2O2H2"].diameter > found["KOH"].diameter


def test_the_atom_diffuses_alike_in_similar_gases(metal):
    gas = methane(metal)
    gas.TP = 2000, 1e5
    D = dict(zip(gas.species_names, gas.binary_diff_coeffs[gas.species_index(metal)], strict=True))
    assert_allclose([D["CO"], D["O2"], D["NO"]], D["N2"], 0.13)
    assert D["H2"] > D["H2O"] > D["N2"] > D["CO2"]


@pytest.mark.parametrize("route", ["ours", "plain", "added"])
def test_a_metal_among_oxygen_without_its_compounds_warns_once(route):
    species = ct.Species.list_from_file("h2o2.yaml") + nasa("K")
    with pytest.warns(ab.AlkaliWarning, match="seeded") as caught:
        if route == "added":
            gas = Solution("potassium.yaml")
            for each in species[3:6]:
                gas.add_species(each)
        else:
            gas = (Solution if route == "ours" else ct.Solution)(thermo="ideal-gas", species=species)
        for _ in range(2):
            install_transport(gas)
            assert gas.viscosity > 0
    assert len(caught) == 1


@pytest.mark.parametrize(
    "name", ["TQ", "Tp", "PT", "pT", "Q", "p", "TX", "tpx", "pressure", "Transport_model"]
)
def test_a_misspelt_state_is_refused_and_a_users_own_attribute_is_not(name):
    gas = Solution("cesium.yaml")
    with pytest.raises(AttributeError, match="would not set its state"):
        setattr(gas, name, (900, 1))
    gas.label, gas.dt, gas.phi = "mine", 0.1, 1.0
    assert (gas.label, gas.dt, gas.phi) == ("mine", 0.1, 1.0)


def test_canteras_electrical_transport_warns_that_it_is_not_ours():
    plain = ct.Solution(mechanism_path("Cs"), "ionized")
    install_transport(plain)
    ours = Solution("Cs", "ionized")
    for gas, name in [
        (plain, "electrical_conductivity"),
        *((each, "mobilities") for each in (plain, ours, ct.SolutionArray(ours, 2))),
    ]:
        with pytest.warns(TransportWarning, match="one fixed mobility"):
            getattr(gas, name)


@pytest.mark.parametrize(
    ("X", "name"), [("Cs:0.3, Ar:0.7", "viscosity"), ("Cs:0.05, He:0.95", "thermal_conductivity")]
)
def test_a_plain_phase_that_holds_the_model_warns_of_canteras_mixing_rule(X, name):
    ours = Solution("Cs", "buffered")
    ours.TPX = 1200, 1e5, X
    clone = ct.IdealGasReactor(ours, clone=True).phase
    install_transport(clone)
    with pytest.warns(TransportWarning, match="more than 5 %"):
        assert getattr(clone, name) < 0.86 * getattr(ours, name)
    copy = pickle.loads(pickle.dumps(clone))
    assert type(copy) is ct.Solution and pytest.approx(clone.TP) == copy.TP and getattr(copy, name) > 0
    clone.transport_model = "multicomponent"
    assert not has_transport(clone) and getattr(clone, name) > 0


def test_a_dusty_gas_has_our_conductivity():
    gas = ct.DustyGas(mechanism_path("Cs"), "buffered")
    install_transport(gas)
    expected = ab.mixture({"Cs": 1, "Ar": 1}, T=1200, p=1e5)
    gas.TPX = 1200, 1e5, expected.mole_fractions
    assert gas.thermal_conductivity == pytest.approx(expected.conductivity_frozen)


def jet_of(gas, wall):
    gas.TPX = 1200, 1e5, "Cs:0.05, Ar:0.95"
    jet = ct.ImpingingJet(gas, width=0.01)
    jet.inlet.mdot, jet.surface.T = 0.05, wall
    return jet


@pytest.mark.parametrize("is_plain", [False, True])
def test_a_solve_warns_of_condensation_and_restarts_with_the_model(is_plain):
    def made():
        gas = (ct.Solution if is_plain else Solution)(
            mechanism_path("Cs"), "buffered", transport_model="multicomponent"
        )
        install_transport(gas)
        return gas

    jet = jet_of(made(), 400)
    jet.set_initial_guess(products="inlet")
    with pytest.warns(ab.ExtrapolationWarning, match="would condense.*At 400 K"):
        jet.solve(loglevel=0, auto=True)
    for restart in (
        lambda new: new.from_array(jet.to_array()),
        lambda new: new.set_initial_guess(data=jet.to_array()),
    ):
        gas = made()
        new = jet_of(gas, 900)
        restart(new)
        assert has_transport(gas) and new.transport_model == "multicomponent"


@pytest.mark.filterwarnings("error")
def test_missing_transport_data_are_supplied_without_a_deprecation():
    species = [*nasa("K"), ct.Solution("gri30.yaml").species("AR")]
    assert has_transport(Solution(thermo="ideal-gas", species=species, transport_model="multicomponent"))


FALLOFF = """
- equation: 2 Cs (+M) <=> Cs2 (+M)
  type: falloff
  low-P-rate-constant: {A: 1.0e+10, b: 0, Ea: 0}
  high-P-rate-constant: {A: 1.0e+08, b: 0, Ea: 0}
  Troe: {A: 0.5, T3: 100, T1: 1000}
"""
BY_PRESSURE = """
- equation: 2 Cs <=> Cs2
  type: pressure-dependent-Arrhenius
  rate-constants: [{P: 1000 Pa, A: 1.0e+06, b: 0, Ea: 0}, {P: 1e6 Pa, A: 1.0e+08, b: 0, Ea: 0}]
"""
CHEBYSHEV = """
- equation: 2 Cs <=> Cs2
  type: Chebyshev
  temperature-range: [300, 3000]
  pressure-range: [1000 Pa, 1e6 Pa]
  data: [[6.0, 0.5], [0.1, 0.0]]
"""


def with_own_rate(reaction, scale):
    phase = "{name: gas, thermo: ideal-gas, species: [{cesium.yaml/species: [Cs, Cs2]}], kinetics: gas}"
    gas = Solution(yaml=f"phases: [{phase}]\nreactions:{reaction}", rate_scale=scale)
    gas.TPX = 1200, 1e5, "Cs:1"
    return gas.forward_rate_constants[0]


@pytest.mark.parametrize("reaction", [FALLOFF, BY_PRESSURE])
def test_a_users_own_rate_of_the_dimer_is_scaled_whatever_its_form(reaction):
    assert with_own_rate(reaction, 3) == pytest.approx(3 * with_own_rate(reaction, 1))


def test_a_rate_that_cannot_be_scaled_says_so():
    with pytest.raises(ab.AlkaliError, match=r"Chebyshev.*set_multiplier"):
        with_own_rate(CHEBYSHEV, 3)


def test_a_seeded_flame_keeps_the_mechanisms_own_element():
    text = ct.Solution("h2o2.yaml").write_yaml().replace("Ar: 1", "Qq: 1").replace(" Ar,", " Qq,")
    own = ct.Solution(yaml=f"elements: [{{symbol: Qq, atomic-weight: 39.95}}]\n{text}")
    gas = seeded(own, "K")
    gas.TPX = 300, 1e5, "H2:1.5, O2:1, AR:5, KOH:0.00001"
    flame = ct.FreeFlame(gas, width=0.02)
    flame.solve(loglevel=0, auto=True)
    own.TPX = 300, 1e5, "H2:1.5, O2:1, AR:5"
    own.equilibrate("HP")
    assert "Qq" in gas.element_names
    assert flame.T[-1] == pytest.approx(own.T, rel=0.03)


def test_a_cantera_that_has_moved_a_name_is_refused(monkeypatch):
    monkeypatch.delattr(ct.FlameBase, "from_array")
    with pytest.raises(ImportError, match=r"moved or renamed FlameBase\.from_array"):
        check_names()
