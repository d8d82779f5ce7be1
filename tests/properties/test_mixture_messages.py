"""What a mixture says of itself: its name, its composition, its compounds and its error bars."""

import cantera as ct
import numpy as np
import pytest
from metals import GASES

import alkali_backend as ab
from alkali_backend.cantera import mechanism_path
from alkali_backend.gap import conduction


@pytest.mark.parametrize(("gas", "name"), GASES.items())
def test_a_pure_gas_is_named_in_its_errors_and_warnings(gas, name):
    with pytest.raises(ab.OutOfRangeError, match=f"^{name} at T = 200 K"):
        ab.mixture({gas: 1}, T=200, p=1e5)
    with pytest.warns(ab.ExtrapolationWarning, match=f"^{name}: the buffer gas"):
        _ = ab.mixture({gas: 1}, T=250, p=6e6 if gas in ("He", "Ne") else 2e6 * (gas != "Xe") + 4e5).rho


@pytest.mark.parametrize("name", ["methane", "CH4", "ethane", "C2H6", "Propane"])
def test_a_hydrocarbon_is_not_said_to_react(name):
    with pytest.raises(ab.UnknownNameError, match="has no data for"):
        ab.mixture({"Rb": 1e-6, name: 1}, T=400, p=1e5)


@pytest.mark.parametrize(
    ("amounts", "T"),
    [({"Li": 1, "N2": 1}, 700), ({"Li": "saturated", "N2": 1}, 1400), ({"Li": 5e-4, "N2": 1}, 1000)],
)
def test_lithium_warns_of_its_nitride(amounts, T):
    at = ab.mixture(amounts, T=T, p=1e5, condense=True)
    with pytest.warns(ab.ExtrapolationWarning, match="nitride"):
        _ = at.h
    assert at.validity("rho") == "extrapolated"


@pytest.mark.parametrize(
    ("amounts", "T"),
    [
        ({"Li": 1, "Ar": 1}, 700),
        ({"Li": 1, "Ar": 1, "N2": 0}, 700),
        ({"Na": 1, "N2": 1}, 700),
        ({"Li": 0, "N2": 1}, 700),
        ({"Li": 0.01, "N2": 1}, 1600),
    ],
)
def test_what_only_resembles_that_is_valid(amounts, T):
    assert ab.mixture(amounts, T=T, p=1e5, condense=True).validity("h") == "valid"


def test_a_gap_warns_of_the_nitride_however_hot_it_is():
    with pytest.warns(ab.ExtrapolationWarning, match="nitride"):
        conduction("Li", 1600, 1400, 1e-3, p=100, gases={"N2": 100})
    assert conduction("Li", 1600, 1400, 1e-3, p=100, gases={"N2": 0, "Ar": 100}).flux > 0
    assert conduction("Li", 1600, 1400, 1e-3, p=0, gases={"N2": 100}).flux > 0


def test_molar_mass_and_mass_fractions_against_cantera(metal):
    at = ab.mixture({metal: 0.4, "He": 0.3, "N2": 0.3}, T=1700, p=2e5)
    gas = ct.Solution(mechanism_path(metal), "buffered")
    gas.X = at.mole_fractions
    assert at.molar_mass == pytest.approx(gas.mean_molecular_weight / 1000, rel=2e-4)
    assert at.mass_fractions == pytest.approx(gas.mass_fraction_dict(), rel=3e-4)
    assert sum(at.mass_fractions.values()) == pytest.approx(1)


def test_the_advice_for_a_wet_whole_can_be_typed():
    wet = ab.mixture({"Na": 1, "Ar": 1}, T=900, p=1e5, condense=True)
    for ask in (
        lambda: wet.mole_fractions,
        lambda: wet.mass_fractions,
        lambda: wet.binary_diffusion("Na", "Ar"),
    ):
        with pytest.raises(ab.UndefinedPropertyError) as caught:
            ask()
        assert eval(str(caught.value).partition("ask for ")[2].partition(", which")[0], {"gas": wet.gas})


@pytest.mark.usefixtures("extrapolating")
@pytest.mark.parametrize("amount", [1, 1e-12])
def test_a_cold_gas_given_by_its_enthalpy_is_as_uncertain_as_propagate_finds(amount):
    h = ab.mixture({"K": amount, "Ar": 1}, T=300, p=1e5, condense=True).h

    def gas(fluid):
        return ab.mixture({fluid: amount, "Ar": 1}, p=1e5, h=h, condense=True).gas

    by_variants = ab.propagate(lambda fluid: gas(fluid).viscosity, "K")
    of_argon = ab.mixture({"Ar": 1}, T=300, p=1e5).uncertainty("viscosity")
    expected = np.hypot(by_variants.uncertainty, of_argon)
    assert gas("K").uncertainty("viscosity") == pytest.approx(expected, rel=0.05)


@pytest.mark.usefixtures("extrapolating")
def test_the_crystal_misses_zero_by_what_the_manual_says(metal, fluid):
    h = ab.mixture({metal: 1, "Ar": 1e-6}, T=298.15, p=1e5, condense=True).h
    assert abs(h) * fluid.molar_mass < 400
    assert abs(h) < (50e3 if metal == "Li" else 9e3)
