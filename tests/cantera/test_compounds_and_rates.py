"""The rates, the superoxide, the halides, the sulphate and the ions of seeded mechanisms."""

import pickle
import re
import warnings
from functools import cache
from pathlib import Path
from types import SimpleNamespace

import cantera as ct
import cea
import numpy as np
import pytest
from metals import equilibrium_of_reacting_species, fractions
from numpy.testing import assert_allclose
from scipy.constants import Avogadro
from scipy.integrate import quad

import alkali_backend as ab
from alkali_backend._sources.reference import read_json
from alkali_backend.cantera import Solution, TransportWarning, seeded
from alkali_backend.cantera._seeding.flames import in_stages, warn_of_seed
from alkali_backend.cantera._seeding.superoxide import _rigid_rotor

pytestmark = pytest.mark.usefixtures("extrapolating")
PRODUCTS = {"CO2": 0.07, "H2O": 0.14, "O2": 0.05, "N2": 0.74}
R_IN_CAL = 1.98720426
HYDROGEN = "H2:0.25, O2:0.125, N2:0.625"


@cache
def nasa():
    return {each.name: each for each in ct.Species.list_from_file("nasa_gas.yaml")}


def with_species(*names):
    base = ct.Solution("h2o2.yaml")
    species = base.species() + [nasa()[name] for name in ("CO", "CO2", "NO", *names)]
    return ct.Solution(thermo="ideal-gas", kinetics="gas", species=species, reactions=base.reactions())


@cache
def dirty(metal):
    with pytest.warns(ab.AlkaliWarning, match=f"{metal}2SO4 has no reaction.* Only equilibrate"):
        return seeded(with_species("HCL", "CL", "CL2", "HF", "F", "SO2", "SO3", "SO"), metal, ions=True)


def by_cea(amounts, T, p, ions=False):
    """With every gas that CEA has for these elements."""
    reactants = cea.Mixture(list(amounts), ions=ions)
    names = cea.Mixture(list(amounts), products_from_reactants=True, ions=ions).species_names
    products = cea.Mixture([name for name in names if not name.endswith(")")], ions=ions)
    solver = cea.EqSolver(products, reactants=reactants, ions=ions, trace=1e-14)
    solution = cea.EqSolution(solver)
    solver.solve(solution, cea.TP, T, p / 1e5, reactants.moles_to_weights(np.array([*amounts.values()])))
    assert solution.converged
    return solution.mole_fractions


@pytest.mark.parametrize("impurity", ["HCL", "SO2", "HF"])
@pytest.mark.filterwarnings("ignore:A compound of the metal would condense")
def test_the_metals_compounds_against_cea(metal, impurity):
    gas, amounts = dirty(metal), PRODUCTS | {f"{metal}OH": 2e-5, impurity: 1e-4}
    for T in (1200, 1500, 1800, 2100, 2500):
        gas.TPX = T, ct.one_atm, amounts
        theirs = by_cea(amounts, T, ct.one_atm, ions=True)
        gas.equilibrate("TP")
        for name in (metal + ending for ending in ("", "OH", "Cl", "F", "2SO4")):
            if (expected := theirs.get(name.replace("Cl", "CL"), 0)) > 2e-8:
                assert fractions(gas, name).item() == pytest.approx(expected, rel=0.066), (name, T)


@pytest.mark.parametrize("chlorine", [{}, {"HCL": 1e-3}])
def test_the_electrons_in_oxy_fuel_products_against_cea(metal, chlorine):
    gas, amounts = dirty(metal), {"CO2": 0.33, "H2O": 0.64, "O2": 0.02, metal: 0.01} | chlorine
    for T in (2200, 2600, 3000):
        gas.TPX = T, 1e6, amounts
        gas.equilibrate("TP")
        assert fractions(gas, "E").item() == pytest.approx(
            by_cea(amounts, T, 1e6, ions=True)["e-"], rel=0.027
        )


# In cm, molecules and s, as the sources print them.
PUBLISHED = {
    "Na + OH + M <=> NaOH + M": ("Evaluated by Gómez", lambda T: 2.7e-29 * (300 / T) ** 1.2),
    "NaOH + H <=> Na + H2O": ("Measured by Gómez", lambda T: 3.8e-11),
    "K + O2 + M <=> KO2 + M": ("Measured by Sorvajärvi", lambda T: 5.5e-26 * T**-1.55 * np.exp(-10 / T)),
    "Li + O2 + M <=> LiO2 + M": ("Measured by Plane", lambda T: 1.445e-27 * T**-1.02),
    "Na + O2 + M <=> NaO2 + M": ("Evaluated by Plane", lambda T: 5e-30 * (200 / T) ** 1.22),
    "NaO + O <=> Na + O2": ("Evaluated by Plane", lambda T: 2.2e-10 * (T / 200) ** 0.5),
    "NaO + H2 <=> NaOH + H": ("Evaluated by Plane", lambda T: 1.1e-9 * np.exp(-1100 / T)),
    "NaO + H2 <=> Na + H2O": ("Evaluated by Plane", lambda T: 1.1e-9 * np.exp(-1400 / T)),
    "NaO + H2O <=> NaOH + OH": (
        "Measured by Gómez",
        lambda T: 3.05e14 / Avogadro * np.exp(-477 / (R_IN_CAL * T)),
    ),
    "NaO2 + O <=> NaO + O2": ("Evaluated by Plane", lambda T: 5e-10 * np.exp(-940 / T)),
    "K + O + M <=> KO + M": ("Estimate: from Glarborg", lambda T: 3.033e-27 * T**-1.5),
    "K + OH + M <=> KOH + M": ("Estimate: .* rate of Na", lambda T: 2.7e-29 * (300 / T) ** 1.2),
    "K + HO2 <=> KOH + O": ("Estimate: from NETL", lambda T: 1e14 / Avogadro),
    "OH + E + M <=> OH- + M": ("Estimate: from NETL", lambda T: 3.006e-31),
    "Li + OH + M <=> LiOH + M": ("Estimate: .* rate of Na", lambda T: 2.7e-29 * (300 / T) ** 1.2),
    "Cs + O2 + M <=> CsO2 + M": ("Estimate: .* rate of K", lambda T: 5.5e-26 * T**-1.55 * np.exp(-10 / T)),
    "Rb + Rb + M <=> Rb2 + M": ("Estimate: the rate of hard", lambda T: 2e4 * 1e12 / Avogadro**2),
}
# In cm, mol and s, as NETL's drm19_SeededKero.yaml has them.
for _each, _rate in {
    "K + HO2 <=> KO + OH": 3e13,
    "KO + H <=> K + OH": 2e14,
    "KO + OH <=> KOH + O": 2e13,
    "KO + HO2 <=> KOH + O2": 5e13,
    "KO + H2 <=> K + H2O": 3.1e12,
    "KO + CO <=> K + CO2": 1e14,
}.items():
    PUBLISHED[_each] = "Estimate: from NETL", lambda T, rate=_rate: rate / Avogadro
for _M, (_A, _n) in {"Li": (1.0e19, 1), "Na": (2.4e22, 2), "K": (2.7e22, 2)}.items():
    PUBLISHED[f"H3O+ + {_M} <=> {_M}+ + H2O + H"] = (
        "Evaluated by Jensen",
        lambda T, A=_A, n=_n: A / Avogadro / T**n,
    )
for _M in ("Na", "K"):
    PUBLISHED[f"{_M} + HO2 <=> {_M}O2 + H"] = (
        "Evaluated by Jensen",
        lambda T: 6e12 / Avogadro * np.exp(-1990 / (R_IN_CAL * T)),
    )
for _each in ("KO + O <=> K + O2", "KO + H2O <=> KOH + OH", "KO + H2 <=> KOH + H", "KOH + H <=> K + H2O"):
    PUBLISHED[_each] = "Evaluated by Plane", lambda T: 2e-10 * np.exp(-120 / T)
PUBLISHED["KO2 + O <=> KO + O2"] = "Evaluated by Plane", lambda T: 2e-10 * np.exp(-120 / T)
for _M in ("Li", "Na", "K"):
    PUBLISHED[f"{_M}O2 + OH <=> {_M}OH + O2"] = "Evaluated by Jensen", lambda T: 1.993e-11
    PUBLISHED[f"{_M}O2 + H2 <=> {_M}OH + OH"] = (
        "Evaluated by Jensen",
        lambda T: 2.989e-12 * np.exp(-10014 / T),
    )
    PUBLISHED[f"{_M}+ + OH- <=> {_M} + OH"] = "Evaluated by Jensen", lambda T: 9.963e-9 / T**0.5
for _M in ("Li", "Na", "K", "Rb", "Cs"):
    PUBLISHED[f"{_M}+ + E + M <=> {_M} + M"] = "Measured by Ashton", lambda T: 4.1e-24 / T


@pytest.mark.parametrize("equation", PUBLISHED)
def test_a_rate_read_back_from_cantera_is_its_sources(equation):
    wanted, (note, rate) = ct.Reaction(equation=equation, rate=ct.ArrheniusRate(1, 0, 0)), PUBLISHED[equation]
    metal = next((each for each in ("Li", "Na", "Rb", "Cs") if each in equation), "K")
    gas = seeded("gri30_ion.yaml", metal, ions=True) if "H3O+" in equation else dirty(metal)
    (found,) = (
        e for e in gas.reactions() if (e.reactants, e.products) == (wanted.reactants, wanted.products)
    )
    per_molecule = (1e-3 * Avogadro) ** (2 if " M " in equation else 1)
    assert_allclose([found.rate(T) / per_molecule for T in (600, 2000)], [rate(600), rate(2000)], 1e-6)
    assert re.match(note, found.input_data["note"])


def test_every_published_rate_is_read_back():
    data = read_json("flame_rates.json")
    for pattern, rates in data["reactions"].items():
        for metal, (*_, source) in rates.items():
            if not data["sources"][source][1].startswith("this project"):
                assert pattern.format(M=metal).replace("any", "M") in PUBLISHED


# This project's estimates, each with the step whose rate it takes or its round figure in cm, mol and s.
ESTIMATES = {
    5.4e21 * 1000**-1.55: ["K + H + M", "2 KOH + M", "K + CL + M", "2 KCl + M", "K2F2 + KF + M"],
    5e13: ["KH + H", "KH + OH"],
    5e12: ["K2 + H2O"],
    1e14: ["KOH + HCL", "K + HCL", "K + CL2", "OH- + HCL"],
    6e15 / 1000**0.5: ["K+ + Cl-"],
    1.09e17: ["CL + E + M"],
}


def test_this_projects_estimates_have_their_round_figures():
    by_side = {}
    for reaction in [*dirty("K").reactions(), *dirty("Na").reactions()]:
        for side in reaction.equation.replace("Na", "K").split(" <=> "):
            by_side.setdefault(
                frozenset(side.replace("2 KOH", "KOH").replace("2 KCl", "KCl").split(" + ")), []
            ).append(reaction)
    for expected, sides in ESTIMATES.items():
        for side in sides:
            ours = [
                e
                for e in by_side[frozenset(side.removeprefix("2 ").split(" + "))]
                if "this project, " in e.input_data.get("note", "")
            ]
            per_mole = 1e6 if side.endswith(" M") else 1e3
            assert any(each.rate(1000) * per_mole == pytest.approx(expected, rel=1e-3) for each in ours), side


def test_a_users_multipliers_outlast_seeding():
    base = ct.Solution("h2o2.yaml")
    base.set_multiplier(0.25, 3)
    gas = seeded(base, "K")
    assert [gas.multiplier(i) for i in (2, 3, gas.n_reactions - 1)] == [1, 0.25, 1]


def test_a_compounds_diameter_goes_as_the_root_of_its_atoms(metal):
    atom, potassium = (
        ab.transport(each, T=1000, dimer_fraction=0).collision_cross_section for each in (metal, "K")
    )
    expected = 4.52e-10 * (atom / potassium) ** 0.25
    assert seeded("h2o2.yaml", metal).species(f"{metal}OH").transport.diameter == pytest.approx(
        expected, rel=2e-3
    )


def test_no_step_is_faster_than_its_collisions_and_borrowed_ones_run_downhill(metal):
    gas = dirty(metal)
    added = [(i, each) for i, each in enumerate(gas.reactions()) if i >= 29 and not each.third_body]
    for T in (1000, 2000, 3000):
        gas.TP = T, 1e5
        for i, each in added:
            for side, rate in (
                (each.reactants, gas.forward_rate_constants),
                (each.products, gas.reverse_rate_constants),
            ):
                pair = [gas.species(name) for name, count in side.items() for _ in range(int(count))]
                size = np.mean([e.transport.diameter if e.transport else 3.4e-10 for e in pair])
                speed = np.sqrt(8 * ct.gas_constant * T / np.pi * sum(1 / e.molecular_weight for e in pair))
                assert rate[i] < 1.5 * np.pi * size**2 * speed * ct.avogadro, each.equation
    gas.TP = 298.15, 1e5
    for i, each in added:
        assert re.match("Measured by|Evaluated by|Estimate: ", each.input_data["note"])
        assert "this project" not in each.input_data["note"] or gas.delta_standard_enthalpy[i] < 0


def reacted(gas, time):
    network = ct.ReactorNet([ct.IdealGasConstPressureReactor(gas, energy="off", clone=False)])
    network.atol = 1e-22
    network.advance(time)
    return gas


def test_the_atom_decays_in_oxygen_at_the_measured_rate():
    gas, molecules = seeded("h2o2.yaml", "K"), ct.one_atm / (ct.boltzmann * 700) * 1e-6
    gas.TPX = 700, ct.one_atm, "O2:0.01, N2:0.99, K:1e-8"
    expected = np.exp(-5.5e-26 * 700**-1.55 * np.exp(-10 / 700) * 0.01 * molecules**2 * 1e-6)
    assert fractions(reacted(gas, 1e-6), "K").item() / 1e-8 == pytest.approx(expected, rel=1e-3)
    gas.TPX = 1000, ct.one_atm, "O2:0.01, N2:0.99, K:1e-8"
    assert 0.001 < fractions(reacted(gas, 1e-3), "K").item() / 1e-8 < 0.004


def test_the_superoxides_thermodynamics(metal):
    gas, R = dirty(metal), ct.gas_constant
    superoxide, atom, oxygen = (gas.species(name).thermo for name in (f"{metal}O2", metal, "O2"))
    # Three vibrations take cp from 4 R to 7 R. The bond is D0 + 2 R T, less the vibrations' energy.
    assert superoxide.cp(5000) == pytest.approx(7 * R, rel=0.005) and 5 * R < superoxide.cp(300) < 6 * R
    bond = (atom.h(298.15) + oxygen.h(298.15) - superoxide.h(298.15)) / 1e6
    at_zero, *wavenumbers = {
        "Li": (263, 531, 754, 1167),
        "Na": (161, 351, 433, 1158),
        "K": (182, 306, 307, 1174),
        "Rb": (165, 267, 282, 1173),
        "Cs": (192, 253, 262, 1179),
    }[metal]
    vibrating = sum(1.4388 * each / np.expm1(1.4388 * each / 298.15) for each in wavenumbers)
    if metal == "K":
        # Its enthalpy of formation is measured, and agrees with the calculated bond.
        assert superoxide.h(298.15) / 1e6 == pytest.approx(-95.2, abs=0.01) and abs(bond - at_zero) < 4
    else:
        assert bond == pytest.approx(at_zero + R * (2 * 298.15 - vibrating) / 1e6, abs=0.05)
    assert superoxide.s(3000) - superoxide.s(300) == pytest.approx(
        quad(lambda T: superoxide.cp(T) / T, 300, 3000)[0]
    )


def test_the_rigid_rotor_gives_the_entropy_of_sulphur_dioxide():
    """It is such a triangle too, with S-O 1.431 Å and 119.3°, but its ground state is a singlet."""
    sulphur = SimpleNamespace(molar_mass=0.03206)
    constants = {"M-O": 1.431, "O-O": 2.470, "vibrations": [518, 1151, 1362]}
    cp, _, entropy = _rigid_rotor(sulphur, constants, np.array([298.15]))
    theirs, R = nasa()["SO2"].thermo, ct.gas_constant
    assert_allclose([cp[0], entropy[0] - np.log(2)], [theirs.cp(298.15) / R, theirs.s(298.15) / R], 0.003)


def test_a_reactor_with_halogens_reaches_equilibrium(metal):
    gas = dirty(metal)
    gas.TPX = 2200, 1e5, {"H2O": 2, "H2": 0.1, "O2": 0.1, "AR": 7, metal: 0.02, "HCL": 0.01, "HF": 0.005}
    reached = reacted(gas, 10).mole_fraction_dict()
    assert reached == pytest.approx(equilibrium_of_reacting_species(gas), rel=1e-3, abs=1e-15)


@pytest.mark.parametrize("halogen", ["Br", "I"])
def test_the_heavier_halogens_bind_the_metal_too(halogen):
    atom = nasa()["CL"].input_data | {"name": halogen, "composition": {halogen: 1}}
    base = ct.Solution(thermo="ideal-gas", species=[ct.Species.from_dict(atom), nasa()["Ar"]])
    assert seeded(base, "Cs").species_names[2:] == ["Cs", "Cs2", f"Cs{halogen}", f"Cs2{halogen}2"]


def test_boron_gets_its_borate():
    assert "KBO2" in seeded(with_species("HBO2"), "K").species_names


def test_the_flames_own_ions_charge_the_metal():
    gas = seeded("gri30_ion.yaml", "K", ions=True)
    (transfer,) = (each for each in gas.reactions() if each.reactants.keys() == {"H3O+", "K"})
    assert transfer.rate(2000) == pytest.approx(2.7e19 / 2000**2) and "K+" in transfer.products


def test_rate_scale_reaches_every_rate_of_ours_or_says_so(folder):
    usual = seeded("h2o2.yaml", "K")
    with pytest.warns(TransportWarning):
        usual.write_yaml("seeded.yaml")
    for gas in (
        seeded("h2o2.yaml", "K", rate_scale=10),
        seeded(usual, "K", rate_scale=10),
        seeded("seeded.yaml", "K", rate_scale=10),
        Solution("seeded.yaml", rate_scale=10),
    ):
        gas.TPX = usual.TPX = 1500, 1e5, "N2:1"
        ratios = gas.forward_rate_constants / usual.forward_rate_constants
        assert_allclose(ratios, np.where(np.arange(ratios.size) < 29, 1, 10))
    own = ct.Solution(thermo="ideal-gas", kinetics="gas", species=[nasa()["K"], nasa()["K2"]])
    own.add_reaction(ct.Reaction(equation="2 K <=> K2", rate=ct.ArrheniusRate(1, 0, 0)))
    with warnings.catch_warnings(action="ignore", category=TransportWarning):
        for make in (lambda: seeded(own, "K", rate_scale=2), lambda: Solution("Cs", "liquid", rate_scale=2)):
            with pytest.warns(ab.AlkaliWarning, match="rate_scale changes nothing"):
                make()


def test_the_rates_that_release_0_4_wrote_are_known_as_ours():
    base = ct.Solution(thermo="ideal-gas", kinetics="gas", species=seeded("h2o2.yaml", "K").species())
    note = "Estimate: potassium's rate in NETL's drm19_SeededKero.yaml, which names no source"
    entry = {"equation": "KOH + H <=> K + H2O", "rate-constant": {"A": 5e10, "b": 0, "Ea": 0}, "note": note}
    base.add_reaction(ct.Reaction.from_dict(entry, base))
    assert seeded(base, "K", rate_scale=2).reaction(0).rate(1000) == pytest.approx(1e11)


def test_a_mechanisms_own_elements_are_kept(folder):
    text = (Path(ct.__file__).parent / "data" / "h2o2.yaml").read_text("utf-8")
    own = "elements:\n- {symbol: Xx, atomic-weight: 21.5}\n- {symbol: N, atomic-weight: 15.0}\n"
    text = own + text.replace("[O, H, Ar, N]", "[O, H, Xx, N]").replace("{Ar: 1}", "{Xx: 1}")
    (folder / "own.yaml").write_text(text, "utf-8")
    base = ct.Solution("own.yaml")
    gas, usual = seeded(base, "K", ions=True), seeded("h2o2.yaml", "K", ions=True)
    for each in (base, gas, seeded("own.yaml", "K"), pickle.loads(pickle.dumps(gas))):
        assert [each.species(name).molecular_weight for name in ("AR", "N2")] == [21.5, 30.0]
    gas.TPX = usual.TPX = 1500, 1e5, "H2:1, O2:1, K:0.01"
    assert_allclose(gas.forward_rate_constants, usual.forward_rate_constants, 1e-12)


def solved(gas, T, X, is_fine=False):
    """The flame, and our warnings."""
    gas.TPX = T, ct.one_atm, X
    flame = ct.FreeFlame(gas, width=0.02)
    if is_fine:
        flame.set_refine_criteria(ratio=3, slope=0.1, curve=0.2)
    with warnings.catch_warnings(record=True, action="always", category=ab.AlkaliWarning) as caught:
        flame.solve(loglevel=0, auto=True)
    return flame, [str(each.message) for each in caught if issubclass(each.category, ab.AlkaliWarning)]


@cache
def unseeded_speed(T):
    return solved(ct.Solution("h2o2.yaml"), T, HYDROGEN)[0].velocity[0]


def test_a_free_flame_converges_and_warns_once_that_its_speed_rests_on_the_rates(metal):
    flame, (warning,) = solved(seeded("h2o2.yaml", metal), 300, f"{HYDROGEN}, {metal}OH:0.001")
    assert "uncertain by a factor" in warning and 0.5 < flame.velocity[0] / unseeded_speed(300) < 0.97
    assert flame.gas.multiplier(flame.gas.n_reactions - 1) == 1


def test_a_hundred_ppm_slows_a_flame_and_so_warns():
    assert "uncertain by a factor" in solved(seeded("h2o2.yaml", "Na"), 300, f"{HYDROGEN}, NaOH:1e-4")[1][0]


def test_a_solve_that_fails_leaves_the_rates_as_they_were():
    def fail(*_):
        raise ct.CanteraError("no solution")

    gas = seeded("h2o2.yaml", "K")
    gas.TPX = 300, 1e5, f"{HYDROGEN}, KOH:0.001"
    with pytest.raises(ct.CanteraError):
        in_stages(fail)(ct.FreeFlame(gas, width=0.03), auto=True)
    assert {gas.multiplier(i) for i in range(gas.n_reactions)} == {1}


def test_a_trace_is_quiet():
    assert solved(seeded("h2o2.yaml", "Na"), 300, f"{HYDROGEN}, NaOH:1e-6")[1] == []


def test_a_seed_that_reacts_in_the_inlet_gives_the_true_speed_or_a_warning():
    flame, _ = solved(seeded("h2o2.yaml", "K"), 700, f"{HYDROGEN}, KOH:0.001", True)
    unseeded, _ = solved(ct.Solution("h2o2.yaml"), 700, HYDROGEN, True)
    # The false speed of a domain that has widened is many times the unseeded one.
    assert 0.9 < flame.velocity[0] / unseeded.velocity[0] < 1 and flame.grid[-1] < 2
    flame.inlet.T = 1200
    with pytest.warns(ab.AlkaliWarning, match="no true flame speed"):
        warn_of_seed(flame, flame.gas._contents)


def test_ions_warn_unless_the_transport_keeps_them_together():
    X = f"{HYDROGEN}, KOH:1e-6"
    assert "diffuse away" in solved(seeded("h2o2.yaml", "K", ions=True), 300, X)[1][0]
    flame, said = solved(seeded("h2o2.yaml", "K", ions=True, transport_model="ionized-gas"), 300, X)
    flame.electric_field_enabled = True
    flame.solve(loglevel=0)
    assert not said and flame.X[flame.gas.species_index("E"), 0] < 1e-12


def test_a_seed_that_ignites_the_inlet_warns_before_the_long_solve():
    gas = seeded("h2o2.yaml", "K")
    gas.TPX = 700, ct.one_atm, f"{HYDROGEN}, K:0.02"
    # The tests turn a warning into an error, which ends the solve.
    with pytest.raises(ab.AlkaliWarning, match="may never converge"):
        ct.FreeFlame(gas, width=0.03).solve(loglevel=0, auto=True)
