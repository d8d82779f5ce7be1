import copy
import inspect
import pickle
import warnings

import cantera as ct
import cantera.with_units
import numpy as np
import pytest
from numpy.testing import assert_allclose

import alkali_backend as ab
from alkali_backend.cantera import (
    Solution,
    TransportWarning,
    has_transport,
    install_transport,
    mechanism_path,
)


def native(gas, name):
    """What Cantera's C++ code sees, whatever a subclass overrides."""
    return getattr(ct.Solution, name).__get__(gas)


def holds_the_model(gas, model="yargin"):
    gas.TPX = 1200, 1e5, {"Cs": 0.9, "Cs2": 0.1}
    expected = ab.transport("Cs", T=1200, dimer_fraction=0.1, model=model)
    ratios = (
        native(gas, "viscosity") / expected.viscosity,
        native(gas, "thermal_conductivity") / expected.conductivity_frozen,
    )
    return abs(ratios[0] - 1) < 0.002 and abs(ratios[1] - 1) < 0.01


def with_air():
    species = ct.Species.list_from_file("gri30.yaml") + ct.Solution(mechanism_path("Cs")).species()
    return ct.Solution(thermo="ideal-gas", species=species, transport_model="mixture-averaged")


@pytest.mark.parametrize("model", ["yargin", "yargin-kinetic"])
def test_the_default_phase_follows_the_model_at_its_composition(fluid, model):
    gas = Solution(f"{fluid.name.lower()}.yaml", model=model)
    gas.TPX = 1200, 1e3, [0.88, 0.12]
    expected = ab.transport(fluid, T=1200, dimer_fraction=0.12, model=model)
    assert isinstance(gas, ct.Solution)
    assert_allclose(
        [
            gas.viscosity,
            gas.thermal_conductivity,
            gas.frozen_thermal_conductivity,
            gas.reaction_thermal_conductivity,
        ],
        [
            expected.viscosity,
            expected.conductivity,
            expected.conductivity_frozen,
            expected.conductivity_reaction,
        ],
        1e-12,
    )


@pytest.mark.parametrize("phase", ["gas", "reacting", "buffered"])
@pytest.mark.parametrize("model", ["yargin", "yargin-kinetic"])
def test_native_getters(metal, model, phase):
    # For Na and Li no pair of values brings Cantera's rule for mixing conductivities within 1 %.
    gas, limit = Solution(metal, phase, model=model), 0.015 if metal in ("Na", "Li") else 0.01
    for T in np.linspace(700, 2000, 27):
        for x in np.linspace(0, 0.13 if metal == "Li" else 0.2, 21):
            gas.TPX = T, 1e-3, {metal: 1 - x, f"{metal}2": x}
            expected = ab.transport(metal, T=T, dimer_fraction=x, p=1e-3, model=model)
            assert abs(native(gas, "viscosity") / expected.viscosity - 1) < 0.002
            frozen = ab.transport(metal, T=T, dimer_fraction=x, model=model).conductivity_frozen
            assert abs(native(gas, "thermal_conductivity") / frozen - 1) < limit
            assert abs(native(gas, "binary_diff_coeffs")[0, 1] / expected.diffusion_coefficient - 1) < 0.01


@pytest.mark.parametrize("phase", ["reacting", "buffered"])
def test_reaction_heat_is_not_counted_twice(phase):
    gas, expected = Solution("cesium.yaml", phase), ab.state("Cs", T=1000, p=1e5)
    gas.TP = 1000, 1e5
    gas.X = {"Cs": 1 - expected.dimer_fraction, "Cs2": expected.dimer_fraction}
    assert (
        gas.thermal_conductivity
        == gas.frozen_thermal_conductivity
        == pytest.approx(expected.conductivity_frozen)
    )
    assert gas.reaction_thermal_conductivity == pytest.approx(expected.conductivity_reaction, rel=1e-4)
    assert gas.equilibrium_thermal_conductivity == pytest.approx(expected.conductivity, rel=0.01)


def test_solution_array():
    T = np.linspace(1000, 1500, 6)
    states, expected = ct.SolutionArray(Solution("cesium.yaml"), 6), ab.state("Cs", T=T, p=1e5)
    states.TP = T, 1e5
    states.equilibrate("TP")
    assert_allclose(states.viscosity, expected.viscosity, 2e-4)
    assert_allclose(states.thermal_conductivity, expected.conductivity, 1e-3)
    assert_allclose(states[1:4].reaction_thermal_conductivity, expected.conductivity_reaction[1:4], 2e-3)


@pytest.mark.parametrize("duplicate", [lambda gas: pickle.loads(pickle.dumps(gas)), copy.deepcopy])
def test_a_copy_keeps_state_model_and_rate(duplicate):
    gas = Solution("cesium.yaml", "buffered", model="yargin-kinetic", rate_scale=0.5)
    gas.TPX = 1300, 2e5, "Cs:0.5, Cs2:0.05, Ar:0.45"
    other = duplicate(gas)
    for name in ("T", "X", "thermal_conductivity", "forward_rate_constants", "binary_diff_coeffs"):
        assert_allclose(getattr(other, name), getattr(gas, name), 1e-10)
    assert has_transport(other) and holds_the_model(other, "yargin-kinetic")


def test_rate_scale():
    rates = [
        Solution("cesium.yaml", "reacting", rate_scale=each).forward_rate_constants[0] for each in (1, 7)
    ]
    assert rates[1] == pytest.approx(7 * rates[0])
    for phase, scale in (("reacting", -1), ("gas", 2)):
        with pytest.raises(ab.AlkaliError, match="rate_scale"):
            Solution("cesium.yaml", phase, rate_scale=scale)


def test_a_change_of_transport_model_or_species():
    gas = Solution("cesium.yaml", "reacting")
    with pytest.warns(TransportWarning, match="diffusion"):
        gas.transport_model = "unity-Lewis-number"
    assert not has_transport(gas)
    gas.transport_model = "mixture-averaged"
    assert has_transport(gas) and holds_the_model(gas)
    gas.add_species(ct.Solution(mechanism_path("Cs"), "buffered").species("Ar"))
    assert has_transport(gas) and holds_the_model(gas)


def test_a_loss_inside_a_flow_domain_is_found_restored_and_reported():
    gas = Solution("cesium.yaml", "reacting")
    jet = ct.ImpingingJet(gas, width=0.01)
    assert has_transport(jet)
    jet.flame.transport_model = "multicomponent"
    jet.flame.transport_model = "mixture-averaged"
    assert not has_transport(jet)
    with pytest.warns(TransportWarning, match="solve again"):
        assert gas.viscosity > 0
    assert has_transport(jet) and holds_the_model(gas)


def test_write_yaml_says_what_is_lost_and_our_solution_gets_it_back(folder):
    with pytest.warns(TransportWarning, match="cannot hold"):
        Solution("cesium.yaml", model="yargin-kinetic").write_yaml("saved.yaml")
    assert not has_transport(ct.Solution("saved.yaml"))
    assert holds_the_model(Solution("saved.yaml"), "yargin-kinetic")


@pytest.mark.filterwarnings("ignore:This phase holds Cs with oxygen")
def test_installing_on_a_users_solution():
    gas = with_air()
    gas.TPX = 1200, 1e5, "CH4:1, O2:2"
    before = gas.viscosity
    assert not has_transport(gas)
    install_transport(gas)
    assert gas.viscosity == before
    assert has_transport(gas) and holds_the_model(gas)
    gas.transport_model = "multicomponent"
    gas.transport_model = "mixture-averaged"
    assert not has_transport(gas) and not holds_the_model(gas)


@pytest.mark.parametrize(
    ("buffer", "measured", "error"), [("He", 0.33, 0.05), ("Ar", 0.123, 0.009), ("N2", 0.132, 0.007)]
)
def test_rubidium_diffusion_against_pouliot(buffer, measured, error):
    gas = Solution("rubidium.yaml", "buffered")
    gas.TPX = 297.15, ct.one_atm, {buffer: 1}
    assert native(gas, "mix_diff_coeffs")[0] * 1e4 == pytest.approx(measured, abs=error)


def test_installing_again_after_add_species():
    gas, buffered = ct.Solution(mechanism_path("Cs")), Solution("cesium.yaml", "buffered")
    install_transport(gas)
    gas.add_species(buffered.species("Ar"))
    assert not has_transport(gas)
    install_transport(gas)
    assert has_transport(gas) and holds_the_model(gas)
    buffered.TP = gas.TP
    assert gas.binary_diff_coeffs[0, 2] == pytest.approx(buffered.binary_diff_coeffs[0, 3])


def test_a_species_without_transport_data():
    bare = ct.Species("Xe", "Xe:1")
    bare.thermo = ct.ConstantCp(200, 5000, ct.one_atm, [298.15, 0, 0, 20786])
    with pytest.raises(ab.AlkaliError, match="No transport data for the species Xe"):
        Solution("cesium.yaml").add_species(bare)
    with pytest.raises(ab.AlkaliError, match="No transport data for the species Xe"):
        install_transport(
            ct.Solution(thermo="ideal-gas", species=[*ct.Solution(mechanism_path("Cs")).species(), bare])
        )
    with pytest.raises(ab.AlkaliError, match="Cs"):
        install_transport(ct.Solution("gri30.yaml"))


@pytest.mark.parametrize("phase", ["gas", "reacting"])
@pytest.mark.parametrize(
    ("state", "message"),
    [
        ((1200, 1e5, [0.3, 0.7]), "dimer fraction"),
        ((800, 1e5, [0.9, 0.1]), "condense"),
        ((2200, 1e5, [1, 0]), "700-2000"),
    ],
)
def test_out_of_range_warns(phase, state, message):
    gas = Solution("cesium.yaml", phase)
    gas.TPX = state
    with pytest.warns(ab.ExtrapolationWarning, match=message):
        assert gas.viscosity > 0
    gas.TP = 3000, 1e5
    with pytest.raises(ab.OutOfRangeError, match="2500"):
        assert gas.viscosity


GETTERS = [
    name for name, each in vars(ct.Transport).items() if inspect.isdatadescriptor(each) and name[0] != "_"
]


def outcome(call):
    try:
        return call()
    except (NotImplementedError, ct.CanteraError):
        return None


@pytest.mark.parametrize("transport", ["multicomponent", "mixture-averaged", "unity-Lewis-number"])
@pytest.mark.parametrize(
    "name", [name for name in GETTERS if name not in ("transport_model", "electrical_conductivity")]
)
def test_after_a_domains_change_every_getter_warns_and_gives_what_the_next_solve_uses(name, transport):
    gas, expected = Solution("cesium.yaml", "buffered"), Solution("cesium.yaml", "buffered")
    jet = ct.ImpingingJet(gas, width=0.01)
    jet.flame.transport_model = "multicomponent"
    jet.flame.transport_model = transport
    with warnings.catch_warnings(action="ignore"):
        expected.transport_model = transport
    gas.TPX = expected.TPX = 1400, 1e5, "Cs:1, Cs2:0.02, Ar:3"
    with pytest.warns(TransportWarning) as caught:
        found = outcome(lambda: getattr(gas, name))
    assert "solve again" in str(caught[0].message)
    with warnings.catch_warnings(action="ignore"):
        np.testing.assert_equal(found, outcome(lambda: getattr(expected, name)))


@pytest.mark.parametrize("phase", ["gas", "buffered"])
@pytest.mark.parametrize("k", [0, 1])
@pytest.mark.parametrize("name", ["viscosity", "thermal_conductivity"])
def test_a_users_own_polynomials_are_respected(phase, k, name):
    gas, getter = Solution("cesium.yaml", phase), name.replace("thermal", "frozen_thermal")
    gas.TPX = 1200, 1e5, "Cs:0.9, Cs2:0.1"
    before, own = getattr(gas, getter), 1.5 * getattr(gas, f"get_{name}_polynomial")(k)
    getattr(gas, f"set_{name}_polynomial")(k, own)
    gas.transport_model = "mixture-averaged"
    for each in (gas, pickle.loads(pickle.dumps(gas))):
        assert getattr(each, getter) == native(each, name) > 1.01 * before
        assert_allclose(getattr(each, f"get_{name}_polynomial")(k), own, 0)
    assert not has_transport(gas)
    install_transport(gas)
    assert getattr(gas, getter) == before and has_transport(gas)


def test_a_users_own_diffusion_reaches_the_reaction_part():
    gas = Solution("cesium.yaml")
    before = gas.reaction_thermal_conductivity
    gas.set_binary_diff_coeffs_polynomial(0, 1, 2 * gas.get_binary_diff_coeffs_polynomial(0, 1))
    assert gas.reaction_thermal_conductivity == pytest.approx(2 * before, rel=1e-4)


@pytest.mark.parametrize("argon", [0, 3])
def test_equilibrium_cp_is_the_slope_of_the_equilibrium_enthalpy(metal, argon):
    gas, enthalpies = Solution(metal, "buffered"), []
    for T in (1699.9, 1700.1, 1700):
        gas.TPX = T, 1e5, {metal: 1, "Ar": argon}
        gas.equilibrate("TP")
        enthalpies.append(gas.enthalpy_mass)
    assert gas.equilibrium_cp_mass == pytest.approx((enthalpies[1] - enthalpies[0]) / 0.2, rel=1e-5)


@pytest.mark.parametrize("T", [200, 300, 3000, 5000])
def test_a_trace_of_metal_is_silent_and_more_warns(metal, T):
    gas = Solution(metal, "buffered")
    gas.TPX = T, 1e5, "Ar:1"
    argon = gas.viscosity, gas.thermal_conductivity, gas.equilibrium_thermal_conductivity
    gas.X = {"Ar": 1, metal: 1e-12}
    assert (gas.viscosity, gas.thermal_conductivity, gas.equilibrium_thermal_conductivity) == pytest.approx(
        argon
    )
    gas.X = {"Ar": 1, metal: 0.02, f"{metal}2": 1e-4}
    with pytest.warns(ab.ExtrapolationWarning):
        assert (gas.viscosity, gas.thermal_conductivity) == pytest.approx(argon[:2], rel=0.15)
    assert np.all(gas.mix_diff_coeffs > 0)


@pytest.mark.parametrize(
    "name", ["frozen_thermal_conductivity", "reaction_thermal_conductivity", "equilibrium_cp_mass"]
)
def test_containers_forward_our_names_and_keep_their_own(name):
    gas, air = Solution("cesium.yaml"), ct.Solution("air.yaml")
    assert getattr(ct.Quantity(gas), name) == getattr(ct.SolutionArray(gas, 1), name)[0] == getattr(gas, name)
    assert getattr(ct.SolutionArray(air, 2, extra={name: [1, 2]}), name).tolist() == [1, 2]
    assert not hasattr(ct.Quantity(air), name) and not hasattr(ct.SolutionArray(air, 2), name)


def test_installing_on_a_solution_with_units():
    gas = cantera.with_units.Solution(mechanism_path("Cs"))
    install_transport(gas)
    assert has_transport(gas) and holds_the_model(gas._phase)


def test_a_lighter_metal_beside_caesium_is_one_more_species():
    species = [each for name in ("Cs", "K") for each in ct.Solution(mechanism_path(name)).species()]
    assert Solution(thermo="ideal-gas", species=species).fluid.name == "Cesium"


def test_help_shows_canteras_own_signatures():
    names = [
        name for name in dir(ct.Solution) if "polynomial" in name and callable(getattr(ct.Solution, name))
    ]
    assert names and all(
        inspect.signature(getattr(Solution, name)) == inspect.signature(getattr(ct.Solution, name))
        for name in names
    )
