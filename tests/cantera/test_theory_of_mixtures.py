"""Cantera with buffer gases, several metals, ions, the liquid and a user's own species."""

import inspect
import pickle
import warnings
from pathlib import Path

import cantera as ct
import numpy as np
import pytest
from metals import GASES, Everything, fractions
from numpy.testing import assert_allclose
from paths import DATA
from test_solution import native
from theory import inverse_power_ratios

import alkali_backend as ab
from alkali_backend.cantera import (
    Solution,
    TransportWarning,
    has_transport,
    install_transport,
    mechanism_path,
)

RELEASES = DATA / "releases"
SHARES = (0, 0.001, 0.01, 0.05, 0.2, 0.5, 0.8, 0.95, 1)


def species_of(*metals):
    return [each for metal in metals for each in ct.Solution(mechanism_path(metal)).species()]


def nasa(*names):
    return [each for each in ct.Species.list_from_file("nasa_gas.yaml") if each.name in names]


def hot(metal):
    return 1700 if metal == "Li" else 1200


@pytest.mark.parametrize("transport", ["mixture-averaged", "multicomponent", "ionized-gas", None])
def test_getters_are_the_mixture_theory(metal, transport):
    gas = Solution(
        metal, "ionized" if transport == "ionized-gas" else "buffered-all", transport_model=transport
    )
    for amounts in (
        *({metal: y, name: 1 - y} for name in GASES for y in (0, 0.05, 0.6, 1)),
        dict.fromkeys([metal, *GASES], 1),
    ):
        expected = ab.mixture(amounts, T=hot(metal), p=2e4)
        gas.TPX = hot(metal), 2e4, amounts
        gas.equilibrate("TP")
        found = (
            gas.viscosity,
            gas.thermal_conductivity,
            gas.equilibrium_thermal_conductivity,
            gas.equilibrium_cp_mass,
        )
        assert_allclose(
            found, [expected.get(n) for n in ("viscosity", "conductivity_frozen", "conductivity", "cp")], 0.01
        )


@pytest.mark.usefixtures("extrapolating")
@pytest.mark.parametrize("phase", ["gas", "reacting", "buffered"])
def test_getters_follow_a_plugin_out_of_equilibrium(phase):
    gas, expected = (
        Solution("Cs", phase, model=Everything()),
        ab.transport("Cs", T=1100, dimer_fraction=0.15, model=Everything()),
    )
    gas.TPX = 1100, 1e4, "Cs:0.85, Cs2:0.15"
    found = (
        gas.viscosity,
        gas.equilibrium_thermal_conductivity,
        gas.frozen_thermal_conductivity + gas.reaction_thermal_conductivity,
    )
    assert_allclose(found, [expected.viscosity, expected.conductivity, expected.conductivity], 1e-10)
    assert native(gas, "thermal_conductivity") == pytest.approx(gas.frozen_thermal_conductivity, rel=0.02)


@pytest.mark.parametrize("name", GASES)
def test_multicomponent_transport_is_near_the_theory(metal, name):
    gas = Solution(metal, "buffered-all", model="yargin-kinetic", transport_model="multicomponent")
    assert has_transport(gas)
    for share in SHARES:
        gas.TPX = hot(metal), 5e4, {metal: share, name: 1 - share}
        gas.equilibrate("TP")
        assert native(gas, "thermal_conductivity") == pytest.approx(gas.thermal_conductivity, rel=0.015)


@pytest.mark.parametrize("name", ["He", "Ar"])
def test_the_soret_effect_goes_with_the_diffusion_coefficient(name):
    """The thermal diffusion factor of a trace, from the heat that each species carries in first-order
    theory.
    """
    gas = Solution("Cs", "buffered", transport_model="multicomponent")
    gas.TPX = 1000, 1e5, {"Cs": 1e-7, name: 1}
    k, (A, B, C) = gas.species_index(name), inverse_power_ratios({"He": 1.9, "Ar": 1.79}[name])
    D, (M1, M2) = gas.binary_diff_coeffs[0, k], gas.molecular_weights[[0, k]]
    light = 15 / 4 * ct.gas_constant / M2 * gas.viscosity
    gain, loss = M1 * M2 * (55 / 4 - 3 * B - 4 * A), 7.5 * M1**2 + (25 / 4 - 3 * B) * M2**2 + 4 * A * M1 * M2
    heavy = (25 * gas.P * D * (M1 + M2) ** 2 / (4 * gas.T) + gain * light) / loss
    expected = gas.T * (6 * C - 5) / (5 * gas.P * D) * (M1 * light - M2 * heavy) / (M1 + M2)
    assert gas.thermal_diff_coeffs[0] / (gas.density * gas.Y[0] * D) == pytest.approx(expected, rel=0.03)


@pytest.mark.parametrize("phase", ["buffered", "buffered-all"])
def test_the_solvers_get_the_gases_true_values(phase):
    gas, T = Solution("Cs", phase), np.linspace(250, 2500, 19)
    assert gas.species_names == [
        "Cs",
        "Cs2",
        "He",
        "Ar",
        "N2",
        *(["Ne", "Kr", "Xe"] if "all" in phase else []),
    ]
    for name in gas.species_names[2:]:
        expected, found = ab.mixture({name: 1}, T=T, p=1e3), []
        for temperature in T:
            gas.TPX = temperature, 1e3, {name: 1}
            found.append(
                [native(gas, "viscosity"), native(gas, "thermal_conductivity"), gas.cp_mass, gas.entropy_mass]
            )
        assert_allclose(
            np.transpose(found), [expected.viscosity, expected.conductivity, expected.cp, expected.s], 0.006
        )


@pytest.mark.filterwarnings("ignore:This phase holds Cs with oxygen")
def test_among_other_species_the_getters_are_canteras_and_warn_of_the_metals_error():
    gas = Solution(thermo="ideal-gas", species=ct.Species.list_from_file("gri30.yaml") + species_of("Cs"))
    for composition in ("H2:1, CO2:1", "H2:1, CO2:1, Cs:0.003", "N2:1, H2O:0.2, Cs:0.01", "Cs:0.9, Cs2:0.1"):
        gas.TPX = 1200, 1e5, composition
        assert gas.viscosity == native(gas, "viscosity")
        assert gas.frozen_thermal_conductivity == native(gas, "thermal_conductivity")
    gas.TPX = 1200, 1e5, "H2:1, Cs:0.05"
    with pytest.warns(TransportWarning, match="conductivity more than 5 %.*multicomponent"):
        assert gas.frozen_thermal_conductivity == native(gas, "thermal_conductivity")
    gas.transport_model = "multicomponent"
    assert gas.frozen_thermal_conductivity > 0
    gas.X = "AR:1, Cs:1"
    with pytest.warns(TransportWarning, match="viscosity more than 5 %"):
        assert gas.viscosity == native(gas, "viscosity")


def slope_of_enthalpy(gas):
    (T, p, X), enthalpies = gas.TPX, []
    for step in (-0.1, 0.1, 0):
        gas.TPX = T + step, p, X
        gas.equilibrate("TP")
        enthalpies.append(gas.enthalpy_mass)
    return (enthalpies[1] - enthalpies[0]) / 0.2


@pytest.mark.parametrize(
    ("metals", "T", "cp"), [({"Na": 0.9, "K": 0.1}, 1200, 1842), ({"Cs": 0.1, "K": 0.9}, 1100, 668)]
)
def test_each_of_several_metals_counts_and_keeps_its_transport(metals, T, cp):
    first, second = metals
    made = Solution(thermo="ideal-gas", species=species_of(second, first), fluid=first)
    install_transport(made, second, "yargin-kinetic")
    changed = pickle.loads(pickle.dumps(made))
    changed.transport_model = "multicomponent"
    changed.transport_model = "mixture-averaged"
    for gas in (made, changed):
        assert gas.fluid.symbol == first and gas.model.name == "yargin" and has_transport(gas)
        for metal in metals:
            gas.TPX = 1500, 1e4, {metal: 0.9, f"{metal}2": 0.1}
            alone = ab.transport(metal, T=1500, dimer_fraction=0.1)
            assert_allclose(
                [gas.viscosity, gas.reaction_thermal_conductivity],
                [alone.viscosity, alone.conductivity_reaction],
                1e-3,
            )
        gas.TPX = T, 1e5, metals
        assert slope_of_enthalpy(gas) == pytest.approx(gas.equilibrium_cp_mass, rel=1e-5)
        assert gas.equilibrium_cp_mass == pytest.approx(cp, rel=0.002)


def test_two_reactions_carry_what_stefan_and_maxwell_say():
    """The fluxes that keep both equilibria along a gradient, with no net flux of either metal."""
    gas = Solution(thermo="ideal-gas", species=species_of("Na", "K"))
    gas.TPX = 1200, 1e5, "Na:0.6, K:0.4"
    gas.equilibrate("TP")
    X, c, h = gas.X, gas.density_mole, gas.partial_molar_enthalpies
    counts = np.array([[2, -1, 0, 0], [0, 0, 2, -1]])
    drag = X[:, None] / (c * gas.binary_diff_coeffs)
    gradients = (drag - np.diag(drag.sum(axis=0))) @ counts.T
    rates = np.linalg.solve(counts / X @ gradients, counts @ h / (ct.gas_constant * 1200**2))
    assert gas.reaction_thermal_conductivity == pytest.approx(-h @ counts.T @ rates, rel=1e-9)


def test_a_metal_that_is_added_later_gets_its_model():
    gas = Solution("cesium.yaml")
    for each in nasa("K"):
        gas.add_species(each)
    gas.TPX = 1200, 1e3, "K:1"
    assert has_transport(gas) and gas.viscosity == pytest.approx(
        ab.transport("K", T=1200, dimer_fraction=0).viscosity, 1e-3
    )


@pytest.mark.usefixtures("extrapolating")
def test_the_ionized_phase_follows_saha(metal):
    gas = Solution(metal, "ionized")
    assert has_transport(gas) and gas.transport_model == "ionized-gas"
    for T in (1200, 1800, 2200, 2500):
        for p in (1, 100):
            gas.TPX = T, p, {metal: 1}
            cp = slope_of_enthalpy(gas)
            atoms, ions = fractions(gas, metal, f"{metal}+")
            assert ions / (atoms + ions) == pytest.approx(
                ab.state(metal, T=T, p=p).ionisation_fraction, rel=0.005
            )
            assert gas.equilibrium_cp_mass == pytest.approx(cp, rel=1e-4)
    gas.TPX = 1500, 1e5, {metal: 0.01, "Ar": 1}
    expected = ab.mixture({metal: 0, "Ar": 1}, T=1500, p=1e5).diffusion_coefficient
    assert native(gas, "binary_diff_coeffs")[0, 3] == pytest.approx(expected, rel=1e-3)


@pytest.mark.filterwarnings("ignore:This phase holds Cs with oxygen")
def test_a_users_ionized_gas_takes_the_model():
    gas = ct.Solution(thermo="ideal-gas", species=ct.Solution("gri30_ion.yaml").species() + nasa("Cs", "Cs+"))
    install_transport(gas)
    gas.transport_model = "ionized-gas"
    install_transport(gas)
    gas.TPX = 1500, 1e5, "AR:1"
    expected = ab.mixture({"Cs": 0, "Ar": 1}, T=1500, p=1e5).diffusion_coefficient
    assert has_transport(gas) and gas.mix_diff_coeffs[gas.species_index("Cs")] == pytest.approx(
        expected, rel=1e-3
    )


@pytest.mark.parametrize(
    "source",
    ["Cs", "Rb", "K", "Na", "Li", *sorted(RELEASES.glob("*/mechanism.yaml"))],
    ids=lambda each: str(each)[-20:],
)
def test_thermodynamics_stays_physical_to_6000_K_and_is_unchanged_below_2500(source):
    gas = Solution(source)
    (atom, dimer), fluid, T = (each.thermo for each in gas.species()), gas.fluid, np.arange(2500, 6001, 50.0)
    # Cantera ships no rubidium; these are NASA Glenn's thermo.inp at 3250, 4250 and 5750 K.
    theirs = (
        {3250: 2.96, 4250: 3.87, 5750: 5.49}
        if fluid.symbol == "Rb"
        else {t: nasa_cp(fluid.symbol, t) for t in T[::5]}
    )
    assert_allclose([atom.cp(t) / ct.gas_constant for t in theirs], list(theirs.values()), 0.04)
    assert all(3.5 < dimer.cp(t) / ct.gas_constant < 6 for t in T)
    for each in (atom, dimer):
        below, above = ([each.cp(t), each.h(t), each.s(t)] for t in (2500 - 1e-6, 2500 + 1e-6))
        assert_allclose(above, below, 1e-7)
    with warnings.catch_warnings(action="ignore", category=ab.ExtrapolationWarning):
        thin = ab.state(fluid, T=2499, p=1e-3)
        assert atom.h(2499) / 1000 == pytest.approx(thin.h * fluid.molar_mass, rel=1e-9)
    gas.TPX = 6000, 1e5, [1, 0]
    assert gas.cp_mole == pytest.approx(atom.cp(6000))
    line = fluid.vapour_transport
    assert native(gas, "viscosity") == pytest.approx(
        line.viscosity_at_1000K + 5000 * line.viscosity_slope, rel=0.1
    )


def nasa_cp(name, T):
    return nasa(name)[0].thermo.cp(T) / ct.gas_constant


@pytest.mark.parametrize("names", [("K",), ("K", "K2")])
@pytest.mark.parametrize("route", ["parts", "multicomponent", "file", "plain"])
def test_a_users_species_without_lennard_jones_data(folder, names, route):
    options = {"thermo": "ideal-gas", "species": [*nasa(*names), ct.Solution("gri30.yaml").species("AR")]}
    Path("mine.yaml").write_text(
        "phases:\n- {name: mine, thermo: ideal-gas, transport: multicomponent, species: "
        f"[{{nasa_gas.yaml/species: [{', '.join(names)}]}}, {{gri30.yaml/species: [AR]}}]}}\n"
    )
    with warnings.catch_warnings(record=True, action="always") as caught:
        if route == "plain":
            install_transport(gas := ct.Solution(**options))
        else:
            extra = {"transport_model": route} if route == "multicomponent" else {}
            gas = Solution("mine.yaml") if route == "file" else Solution(**options, **extra)
    assert all(
        "dissociation constant" in str(each.message) for each in caught if each.category is TransportWarning
    )
    assert has_transport(gas) and (gas.transport_model == "multicomponent") == (
        route in ("file", "multicomponent")
    )
    gas.TPX = 1200, 1e3, "K:1"
    atoms = ab.transport("K", T=1200, dimer_fraction=0)
    assert native(gas, "viscosity") == pytest.approx(atoms.viscosity, rel=1e-3)
    assert native(gas, "thermal_conductivity") == pytest.approx(
        atoms.conductivity, rel=0.01 if "K2" in names else 0.002
    )
    if route != "plain":
        other = pickle.loads(pickle.dumps(gas))
        assert (
            other.thermal_conductivity == pytest.approx(atoms.conductivity)
            and other.reaction_thermal_conductivity == 0
        )
        assert other.equilibrium_cp_mass == pytest.approx(gas.cp_mass)


def test_a_list_of_the_files_species_is_what_it_was():
    assert [each.name for each in ct.Species.list_from_file("cesium.yaml")] == ["Cs", "Cs2", "He", "Ar", "N2"]


@pytest.mark.parametrize(("pressure", "limit"), [(1e2, 0.002), (1e4, 0.005), (1e5, 0.015), (1e6, 0.065)])
def test_a_mixture_with_the_liquid_finds_how_much_condenses(metal, pressure, limit):
    pressure = min(pressure, ab.state(metal, T=1990 if metal == "Li" else 1690, Q=1).p)
    T = ab.state(metal, p=pressure, Q=1).T
    gas, liquid = Solution(metal, "buffered"), Solution(metal, "liquid")
    gas.TPX = T, 2 * pressure, "Ar:1"
    both = ct.Mixture([(gas, 1.0), (liquid, 10.0)])
    both.T, both.P = T, 2 * pressure
    both.equilibrate("TP", solver="gibbs", max_steps=5000)
    assert gas.P * gas.X[:2].sum() == pytest.approx(pressure, rel=limit)
    assert 8.5 < both.phase_moles(1) < 9.2


def test_our_names_reach_pandas_and_help():
    states = ct.SolutionArray(Solution("cesium.yaml"), 2)
    frame = states.to_pandas(cols=["T", "equilibrium_thermal_conductivity"])
    assert frame["equilibrium_thermal_conductivity"].tolist() == states.thermal_conductivity.tolist()
    assert "equilibrium_cp_mass" not in dir(ct.SolutionArray(ct.Solution("air.yaml"), 2))
    for name in (name for name in vars(Solution) if name.startswith(("get_", "set_"))):
        assert inspect.signature(getattr(Solution, name)) == inspect.signature(getattr(ct.Solution, name))


def test_a_dusty_gas_follows_the_dusty_gas_equations_with_our_values():
    gas, free = ct.DustyGas(mechanism_path("Cs"), "buffered"), Solution("Cs", "buffered")
    gas.porosity, gas.tortuosity, gas.mean_pore_radius, gas.permeability = 0.4, 2.0, 5e-6, 1e-12
    assert not has_transport(gas)
    install_transport(gas)
    ends = []
    for p, X in ((1e5, "Cs:0.3, Cs2:0.005, He:0.2, Ar:0.5"), (0.98e5, "Cs:0.1, He:0.1, Ar:0.8")):
        free.TPX = 1200, p, X
        ends.append((free.density, free.Y, free.concentrations))
    (rho1, Y1, c1), (rho2, Y2, c2) = ends
    fluxes = gas.molar_fluxes(1200, 1200, rho1, rho2, Y1, Y2, 1e-3)
    free.TPX = 1200, 0.99e5, c1 + c2
    knudsen = 2 / 3 * 5e-6 * 0.2 * np.sqrt(8 * ct.gas_constant * 1200 / (np.pi * free.molecular_weights))
    X, D = free.X, 0.2 * free.binary_diff_coeffs
    friction = fluxes * (X / D).sum(axis=1) - X * (fluxes / D).sum(axis=1) + fluxes / knudsen
    drive = (c1 - c2) / 1e-3 + (c1 + c2) / 2 / knudsen * 1e-12 / free.viscosity * 2e3 / 1e-3
    assert has_transport(gas) and isinstance(gas, ct.DustyGas)
    assert_allclose(friction, drive, 1e-6, 1e-12)
