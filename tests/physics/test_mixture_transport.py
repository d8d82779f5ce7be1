"""A mixture's transport against its two limits, a second transcription, measurements and Cantera."""

from itertools import combinations_with_replacement

import cantera as ct
import numpy as np
import pytest
import theory
from CoolProp.CoolProp import PropsSI
from hypothesis import given
from hypothesis import strategies as st
from metals import GASES, Everything
from numpy.testing import assert_allclose
from paths import DATA
from tools import coolprop_release

import alkali_backend as ab
from alkali_backend._physics.collisions import collision_ratios
from alkali_backend.cantera import mechanism_path

pytestmark = pytest.mark.usefixtures("extrapolating")
MASSES = {"He": 4.002602, "Ne": 20.1797, "Ar": 39.948, "Kr": 83.8, "Xe": 131.293, "N2": 28.0134}
SHARED = [name for name in ab.Mixture.units if name in ab.State.units]
FORMAT_2 = DATA / "releases" / "0.2.0" / "parameters.json"


class Tabulated(ab.TransportModel):
    """Cannot be traced."""

    name, citation = "tabulated", "A test"

    def viscosity(self, fluid, T, x):
        return self.viscosity_monatomic(fluid, T) * np.interp(x, [0, 0.3], [1, 0.6])

    uncertainty = Everything.uncertainty


@pytest.mark.parametrize("model", ["yargin", "yargin-kinetic", Everything(), Tabulated()], ids=str)
def test_with_no_buffer_gas_it_is_the_pure_vapour_and_approaches_it_smoothly(metal, model, untraced):
    T = np.linspace(800, 1690, 30)
    p = ab.state(metal, T=T, Q=1).p * np.resize([0.999, 0.5, 1e-3], T.size)
    pure = ab.state(metal, T=T, p=p, model=model)
    trace = np.array([[0], [1e-9], [2e-9]])
    alone, mixed = (ab.mixture(each, T=T, p=p, model=model) for each in ({metal: 1}, {metal: 1, "He": trace}))
    for name in SHARED:
        none, little, twice = mixed.get(name) / pure.get(name) - 1
        assert_allclose(alone.get(name), pure.get(name), 1e-9, err_msg=name)
        assert np.abs(none).max() < 1e-9 and np.abs(twice - 2 * little + none).max() < 1e-6, name
        assert name == "diffusion_coefficient" or np.abs(little).max() < 1e-6
        # The pure vapour has its source's figures for η and λ, whose steps the smooth causes round off.
        if name not in ("T", "p"):
            tolerance = {"viscosity": 0.4, "conductivity": 0.4, "diffusion_coefficient": 1e-3}.get(name, 1e-6)
            assert_allclose(alone.uncertainty(name), pure.uncertainty(name), tolerance, 1e-14, err_msg=name)


@pytest.mark.parametrize("gas", GASES)
@pytest.mark.parametrize(("key", "name"), [("V", "viscosity"), ("L", "conductivity"), ("C", "cp")])
def test_with_no_metal_it_is_coolprops_dilute_gas(gas, key, name):
    T = np.linspace(250, 2500, 46)
    ours = ab.mixture({"Cs": 0, gas: 1}, T=T, p=100).get(name)
    assert_allclose(ab.mixture({GASES[gas]: 2}, T=T, p=100).get(name), ours, 1e-12)
    if (gas, key) in (("Ne", "V"), ("Ne", "L"), ("Kr", "L")):
        # CoolProp has no model, but an atom's λ is (15/4) (R/M) η and up to 1 % more.
        pure = ab.mixture({gas: 1}, T=T, p=100)
        assert_allclose(pure.conductivity, 3750 * theory.R / MASSES[gas] * pure.viscosity, 0.01)
    elif coolprop_release() < (8, 1) and (gas, key) in (("Kr", "V"), ("Xe", "V"), ("Xe", "L"), ("N2", "L")):
        pytest.skip("CoolProp before 8.1 lacks this correlation")
    else:
        assert_allclose(ours, PropsSI(key, "T", T, "Dmass", 1e-6, GASES[gas]), 0.02 if key != "C" else 0.006)


def species_data(metal, gases, T):
    """From the public figures alone. The dimer's own values follow from added diameters."""
    at = ab.mixture({metal: 0, "Ar": 1}, T=T, p=1.0)
    atom, fluid = ab.transport(metal, T=T, dimer_fraction=0), at.fluid
    names, size = [metal, f"{metal}2", *gases], (2 * fluid.vapour_transport.cross_section_ratio**0.5 - 1) ** 2
    pure = [ab.mixture({gas: 1}, T=T, p=1.0) for gas in gases]
    M = np.array([fluid.molar_mass, 2 * fluid.molar_mass, *(MASSES[gas] / 1000 for gas in gases)])
    eta = np.array([atom.viscosity, atom.viscosity * 2**0.5 / size, *(each.viscosity for each in pure)])
    pD = np.array([[at.binary_diffusion(a, b) for b in names] for a in names])
    ratios = np.empty((3, len(names), len(names)))
    for i, j in combinations_with_replacement(range(len(names)), 2):
        exponent = getattr(fluid.buffer_diffusion, f"{names[j]}_exponent") if i < 2 <= j else 1.7
        ratios[:, i, j] = ratios[:, j, i] = (1.2, 1.2, 0.877) if j < 2 else collision_ratios(exponent)
    return M, eta, pure, pD, ratios


@pytest.mark.parametrize("exponent", [1.6, 1.7, 1.8, 1.9, 2.0])
def test_collision_ratios_are_those_of_an_inverse_power_potential(exponent):
    assert_allclose(collision_ratios(exponent), theory.inverse_power_ratios(exponent), 0.004)


@given(
    st.sampled_from(["Cs", "Rb", "K", "Na", "Li"]),
    st.sampled_from([("He",), ("Ar",), ("N2",), ("Ne", "Xe"), tuple(GASES)]),
    st.lists(st.floats(1e-3, 1), min_size=7, max_size=7),
    st.floats(1650, 2000),
)
def test_against_a_second_transcription(metal, gases, amounts, T):
    ours = ab.mixture(dict(zip((metal, *gases), amounts, strict=False)), T=T, p=1e5, model="yargin-kinetic")
    X = np.array(list(ours.mole_fractions.values()))
    M, eta, pure, pD, (A, B, _) = species_data(metal, gases, T)
    assert ours.viscosity == pytest.approx(theory.viscosity(T, X, M, eta, pD, A), rel=1e-9)
    own = 3.75 * theory.R / M * eta
    inner = np.zeros(X.size)
    for k, each in enumerate(pure, 2):
        own[k], inner[k] = (
            (own[k], each.conductivity - own[k]) if gases[k - 2] == "N2" else (each.conductivity, 0)
        )
    inner[1] = ab.transport(metal, T=T, dimer_fraction=1).conductivity_internal
    frozen = theory.conductivity(T, X, M, own, pD, A, B) + np.sum(
        X * inner / (np.diag(pD) * (X / pD).sum(axis=1))
    )
    assert ours.conductivity_frozen == pytest.approx(frozen, rel=1e-9)
    assert ours.diffusion_coefficient * 1e5 == pytest.approx((1 - X[0]) / np.sum(X[1:] / pD[0, 1:]), rel=1e-9)


@pytest.mark.parametrize(
    ("gas", "limit"), [("Ar", 0.02), ("He", 0.06), ("Ne", 0.06), ("Xe", 0.02), ("N2", 0.06)]
)
def test_frozen_conductivity_against_canteras_multicomponent_model(metal, gas, limit):
    T, p = (1700, 5e4) if metal == "Li" else (1200, 5e4)
    _, eta, _, pD, ratios = species_data(metal, [gas], T)
    other = {"name": gas, "composition": {gas.rstrip("2"): 1 + (gas == "N2")}}
    species = ct.Solution(mechanism_path(metal), "buffered").species("N2" if gas == "N2" else "Ar").input_data
    listed = [*ct.Solution(mechanism_path(metal)).species(), ct.Species.from_dict(species | other)]
    cantera = ct.Solution(thermo="ideal-gas", species=listed, transport_model="multicomponent")
    for i, j in combinations_with_replacement(range(3), 2):
        cantera.set_viscosity_polynomial(i, np.pad([eta[i] ** 0.5 / T**0.25], (0, 4)))
        cantera.set_binary_diff_coeffs_polynomial(i, j, np.pad([pD[i, j] / T**1.5], (0, 4)))
        cantera.set_collision_integral_polynomial(
            i, j, *np.pad(ratios[:, i, j, None], [(0, 0), (0, 8)]), True
        )
    for share in (0, 0.001, 0.01, 0.05, 0.2, 0.5, 0.8, 0.95, 1):
        ours = ab.mixture({metal: share, gas: 1 - share}, T=T, p=p, model="yargin-kinetic")
        cantera.TPX = T, p, ours.mole_fractions
        assert ours.conductivity_frozen == pytest.approx(cantera.thermal_conductivity, rel=limit)


@pytest.mark.parametrize(
    ("gas", "measured", "error"),
    [
        ("He", 0.33, 0.05),
        ("Ne", 0.214, 0.014),
        ("N2", 0.132, 0.007),
        ("Ar", 0.123, 0.009),
        ("Kr", 0.093, 0.009),
        ("Xe", 0.073, 0.004),
    ],
)
def test_rubidiums_diffusion_is_pouliots_and_the_rest_are_called_estimates(metal, gas, measured, error):
    cell, name = (
        ab.mixture({metal: "saturated", gas: 1}, T=297.15, p=101325),
        f"binary_diffusion:{metal}:{gas}",
    )
    assert cell.source(name).startswith("Measured" if metal == "Rb" else "Estimate")
    assert "Estimate" in cell.source(f"binary_diffusion:{gas}:{metal}2")
    assert cell.diffusion_coefficient == pytest.approx(cell.get(name), rel=1e-6)
    if metal == "Rb":
        assert cell.get(name) == pytest.approx(measured * 1e-4, rel=1e-12)
        assert cell.uncertainty(name) == pytest.approx(error / measured, rel=0.15)


@pytest.mark.parametrize(("gas", "at_1000K"), [("He", 3.31e-4), ("Ar", 9.674e-5)])
def test_diffusion_follows_the_collision_integrals_and_grows_less_certain(gas, at_1000K):
    at = ab.mixture({"Cs": 0, gas: 1}, T=[297.15, 1000], p=101325)
    assert at.binary_diffusion(gas, "Cs")[1] == pytest.approx(at_1000K, rel=0.01)
    cold, hot = at.uncertainty(f"binary_diffusion:Cs:{gas}")
    assert hot**2 - cold**2 == pytest.approx(((1000 / 297.15) ** 0.1 - 1) ** 2, rel=0.01)


def test_the_dimer_and_the_atom_diffuse_as_hard_spheres():
    """σ²Ω = 33.3 Å² at 1000 K and β12² = 2.2 are DD22's, and argon's 3.33 Å is GRI-Mech's."""
    at, atom = ab.mixture({"Cs": 0.1, "Ar": 1}, T=1000, p=1e5), 33.3**0.5
    dimer, M = atom * (2 * 2.2**0.5 - 1), 132.9054
    speeds = ((1 / 39.948 + 0.5 / M) / (1 / 39.948 + 1 / M)) ** 0.5
    ratio = at.binary_diffusion("Cs2", "Ar") / at.binary_diffusion("Cs", "Ar")
    assert ratio == pytest.approx(speeds * ((atom + 3.33) / (dimer + 3.33)) ** 2, rel=0.002)
    for a, b, size, reduced in (
        ("Cs", "Cs", atom, M / 2),
        ("Cs", "Cs2", (atom + dimer) / 2, 2 * M / 3),
        ("Cs2", "Cs2", dimer, M),
    ):
        # Chapman and Enskog's formula in cm²/s, atm and Å, with Ω(1,1) = Ω(2,2)/A*.
        textbook = 0.0018583 * (1000**3 / reduced) ** 0.5 / (1e5 / 101325 * size**2 / 1.2)
        assert at.binary_diffusion(a, b) * 1e4 == pytest.approx(textbook, rel=0.004)


@pytest.mark.parametrize("T", [300, 600, 1000, 2000])
def test_the_combining_rule_against_the_one_pair_that_nasa_lists(T):
    """The interaction viscosity of He and N2 by Svehla 1994, in NASA Glenn's trans.inp."""
    A, B, C, D = (
        (0.70332377, 7.7412205, -1771.54, 1.1440787)
        if T < 1000
        else (0.66785742, -84.659628, 26695.708, 1.4530051)
    )
    reduced = 1e-3 / (1 / MASSES["He"] + 1 / MASSES["N2"])
    theirs = 0.6 * 1.1 * theory.R * T * 1e-7 * np.exp(A * np.log(T) + B / T + C / T**2 + D) / reduced
    at = ab.mixture({"He": 1, "N2": 1}, T=T, p=1.0)
    assert at.binary_diffusion("He", "N2") == pytest.approx(
        theirs, rel=at.uncertainty("binary_diffusion:He:N2")
    )


def test_air_like_gases_against_canteras_lennard_jones_diffusion():
    stock = ct.Solution("gri30.yaml")
    stock.TP = 1000, 1e5
    theirs = stock.binary_diff_coeffs[stock.species_index("AR"), stock.species_index("N2")]
    assert ab.mixture({"Ar": 1}, T=1000, p=1e5).binary_diffusion("Ar", "N2") == pytest.approx(
        theirs, rel=0.07
    )


@pytest.mark.parametrize("gas", ["He", "Ar"])
@pytest.mark.parametrize(
    "name", ["viscosity", "conductivity", "conductivity_reaction", "diffusion_coefficient"]
)
def test_the_uncertainty_includes_that_of_diffusion(gas, name):
    document, amounts = ab.fluids()["Cesium"].to_dict(), {"Cs": 0.4, gas: 0.6}
    usual = ab.mixture(amounts, T=1100, p=1e5)
    stated = document["buffer_diffusion"]
    error = stated[f"{gas}_uncertainty"]["value"]
    stated[f"{gas}_uncertainty"]["value"] = stated["exponent_uncertainty"]["value"] = 0
    exact = ab.mixture({ab.load_fluid(document): 0.4, gas: 0.6}, T=1100, p=1e5)
    moves = []
    for key, change in ((gas, error * stated[gas]["value"]), (f"{gas}_exponent", 0.1)):
        stated[key]["value"] += change
        moves.append(ab.mixture({ab.load_fluid(document): 0.4, gas: 0.6}, T=1100, p=1e5).get(name))
        stated[key]["value"] -= change
    moved = np.linalg.norm(np.array(moves) / usual.get(name) - 1)
    assert moved > 0.02
    assert usual.uncertainty(name) == pytest.approx(np.hypot(exact.uncertainty(name), moved), rel=1e-4)


@pytest.mark.parametrize("gas", GASES)
def test_an_older_file_keeps_its_diffusion_and_gets_an_estimate_for_other_gases(gas):
    old, new = (ab.mixture({each: 0, gas: 1}, T=[297.15, 1000], p=101325) for each in (FORMAT_2, "Cs"))
    cold, hot = old.binary_diffusion("Cs", gas)
    assert hot / cold == pytest.approx((1000 / 297.15) ** 1.75)
    if stored := {"He": 2.99e-5, "Ar": 1.06e-5, "N2": 1.16e-5}.get(gas):
        assert cold == pytest.approx(stored, rel=1e-12)
    else:
        assert cold == pytest.approx(new.binary_diffusion("Cs", gas)[0], rel=0.09)
        assert "scaled" in old.source(f"binary_diffusion:Cs:{gas}")
        assert old.uncertainty(f"binary_diffusion:Cs:{gas}")[0] == pytest.approx(
            np.hypot(0.14, 0.2), rel=0.01
        )


@pytest.mark.parametrize("argon", [0, 0.5, 0.99])
def test_the_relaxation_time_is_that_of_canteras_reactor(metal, argon):
    ours = ab.mixture({metal: 1 - argon, "Ar": argon}, T=1650, p=2e4)
    gas = ct.Solution(mechanism_path(metal), "buffered")
    gas.TPX = 1650, 2e4, ours.mole_fractions
    gas.equilibrate("TP")
    settled = gas.Y
    gas.TDY = 1650, gas.density, settled + 1e-3 * settled[1] * np.array([-1, 1, 0, 0, 0])
    reactor = ct.IdealGasReactor(gas, energy="off", clone=False)
    network = ct.ReactorNet([reactor])
    network.rtol, network.atol = 1e-11, 1e-22
    network.advance(ours.relaxation_time)
    assert (reactor.phase.Y[1] / settled[1] - 1) * 1e3 == pytest.approx(np.exp(-1), rel=0.002)
    assert 1 + ours.uncertainty("relaxation_time") == pytest.approx(100, rel=0.01)


def test_a_file_without_a_rate_gets_the_hard_sphere_estimate(fluid):
    document = fluid.to_dict()
    del document["recombination"]
    estimated, stated = (ab.state(each, T=1700, p=1e4) for each in (ab.load_fluid(document), fluid))
    assert estimated.relaxation_time == stated.relaxation_time
    assert estimated.uncertainty("relaxation_time") == 99 and "Estimate" in estimated.source(
        "relaxation_time"
    )
