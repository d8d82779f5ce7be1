"""Results that rest on something uncertain must say so where the user meets them."""

import numpy as np
import pint
import pytest
from CoolProp.CoolProp import HmassP_INPUTS
from CoolProp.CoolProp import PropsSI as StockPropsSI
from numpy.testing import assert_allclose
from tools import needs_coolprop

import alkali_backend as ab
from alkali_backend.cantera import Solution
from alkali_backend.coolprop import AbstractState, PropsSI
from alkali_backend.fitting import fit_viscosity


@pytest.mark.parametrize("p", [1, 100])
@pytest.mark.parametrize("name", ["h", "s", "u", "rho"])
def test_a_temperature_that_ionisation_moves_warns_and_its_error_bar_reaches_the_truth(p, name):
    gas = Solution("Cs", "ionized")
    gas.TPX = 1900, p, "Cs:1"
    gas.equilibrate("TP")
    at = ab.state("Cs", p=p, **{name: gas.density if name == "rho" else getattr(gas, name)})
    assert at.validity("T") == at.validity("temperature") == "extrapolated" and at.validity("p") == "valid"
    with pytest.warns(ab.IonisationWarning):
        error, miss = at.uncertainty("T") * at.T, abs(at.T - 1900)
    # The entropy's own uncertainty moves T further than the ions do.
    assert error > 0.9 * miss and (name == "s" or error < 1.3 * miss + 20)


def test_every_front_end_warns_of_such_a_temperature():
    state = AbstractState("HEOS", "Cesium")
    state.update(HmassP_INPUTS, 9e5, 1)
    for ask in (
        state.T,
        lambda: PropsSI("T", "P", 1, "H", 9e5, "Cesium"),
        lambda: ab.state("Cs", p=1, h=[9e5] * 30).T,
        lambda: ab.state("Cs", T=2100, rho=1e-5).p,
        lambda: ab.mixture({"Cs": 1, "Ar": 1}, p=1, h=9e5).T,
    ):
        with pytest.warns(ab.IonisationWarning):
            ask()
    assert ab.state("Cs", T=2100, p=1).T == 2100 and ab.state("Cs", p=1e5, h=8e5).validity("T") == "valid"


@pytest.mark.parametrize("name", ["rho", "cp", "h", "speed_of_sound"])
def test_an_uncertainty_has_no_step_where_ionisation_starts_to_warn(name, extrapolating):
    errors = ab.state("Cs", T=np.arange(1200, 1900.0), p=10).uncertainty(name)
    assert np.abs(np.diff(np.log(errors))).max() < 0.03


@pytest.mark.parametrize("name", ["h", "viscosity", "rho"])
@pytest.mark.parametrize("offset", [-2, 2, [-2, 50]])
def test_an_uncertainty_beside_saturation_warns(name, offset):
    T = ab.state("Cs", p=5e5, Q=0).T + np.array(offset)
    at = ab.state("Cs", T=T, p=5e5)
    at.get(name), at.uncertainty("saturation_pressure")
    with pytest.warns(ab.AlkaliWarning, match="phase itself is uncertain"):
        at.uncertainty(name)


def test_it_is_quiet_further_away_or_with_the_phase_imposed():
    assert ab.state("Cs", T=[1141, 1154], p=5e5).uncertainty("h").all()
    assert ab.state("Cs", T=1145.27, p=5e5, phase="liquid").uncertainty("h")


def test_bare_amounts_beside_a_unit_must_be_fractions():
    Q = pint.Quantity
    for amounts in (
        {"Cs": Q(5, "%"), "He": 95},
        {"Cs": Q(50, "g/kg"), "He": 950},
        {"Cs": Q(99, "%"), "He": 1},
    ):
        with pytest.raises(ab.AlkaliError, match="Give each of them its unit"):
            ab.mixture(amounts, T=1300, p=1e5)
    for metal, gas, share in ((Q(5, "%"), 0.95, 0.05), (Q(10, "ppm"), 1, 1e-5), (Q(5, "%"), 1, 5 / 105)):
        assert ab.mixture({"Cs": metal, "He": gas}, T=1300, p=1e5).metal_fraction == pytest.approx(
            share, 1e-4
        )


def test_a_smooth_table_does_not_make_a_fit_exact(extrapolating):
    T, p = np.linspace(1100, 1500, 12), np.resize([2e4, 7e4, 1.2e5], 12)
    table = T, p, ab.state("K", T=T, p=p).viscosity
    unstated, stated = (fit_viscosity("K", *table, each).fluid() for each in (None, 0.01))
    assert 0.03 <= ab.state(unstated, T=1300, p=1e3).uncertainty("viscosity") < 0.031
    assert 0.01 <= ab.state(stated, T=1300, p=1e3).uncertainty("viscosity") < 0.011
    for inputs in ({"T": 1400, "p": 9e5}, {"T": 1400, "Q": 1}):
        fitted, estimate = (ab.state(each, **inputs).uncertainty("viscosity") for each in (unstated, "K"))
        assert fitted > 0.95 * estimate
    assert stated.vapour_transport.cross_section_ratio_uncertainty > 0.02


def test_propagate_names_an_entry_that_ignores_the_fluid():
    def function(fluid):
        return {"own": ab.state(fluid, T=900, Q=1).p, "fixed": ab.state("Cs", T=900, Q=1).p}

    with pytest.warns(ab.AlkaliWarning, match="moves the result 'fixed', so"):
        ab.propagate(function, "Cs")
    with pytest.warns(ab.AlkaliWarning, match="moves the result 1, so"):
        ab.propagate(
            lambda f: {0: PropsSI("P", "T", 900, "Q", 1, f), 1: PropsSI("P", "T", 900, "Q", 1, "Cs")}, "Cs"
        )
    assert ab.propagate(lambda f: {"p": ab.state(f, T=900, Q=1).p, "T": 900.0}, "Cs")["T"].uncertainty == 0


NEWER = needs_coolprop(8, 1, "the transport of xenon and nitrogen that we compare with")


@pytest.mark.parametrize(
    "gas", ["Helium", "Argon", *(pytest.param(e, marks=NEWER) for e in ("Xenon", "Nitrogen"))]
)
def test_a_gass_prandtl_number_is_within_its_uncertainty_of_coolprops(gas):
    T = np.linspace(300, 700, 5)
    at = ab.mixture({"Cs": 1e-12, gas: 1}, T=T, p=1e3)
    assert np.all(
        np.abs(at.prandtl / StockPropsSI("Prandtl", "T", T, "P", 1e3, gas) - 1) < at.uncertainty("prandtl")
    )


def test_messages_name_the_way_out():
    with pytest.raises(ab.UndefinedPropertyError, match="speed_of_sound_homogeneous"):
        ab.state("Cs", T=900, Q=0.5).get("speed_of_sound")
    for name in ("Na-K", "sodium-potassium alloy", "CsRb"):
        for ask in (
            ab.load_fluid,
            lambda e: ab.state(e, T=900, Q=0),
            lambda e: ab.mixture({e: 1}, T=900, p=1),
        ):
            with pytest.raises(ab.AlkaliError, match="NaK"):
                ask(name)


def test_a_mixtures_mean_free_path():
    argon = ab.mixture({"Ar": 1}, T=300, p=1e5)
    speed = np.sqrt(8 * 8.314462618 * 300 / (np.pi * 0.039948))
    assert argon.mean_free_path == pytest.approx(argon.viscosity / (0.49 * argon.rho * speed))
    gap = ab.gap.conduction("Cs", 1300, 1100, 1e-3, p=10, gases={"He": 30})
    assert_allclose(ab.mixture({"Cs": 1, "He": 3}, T=1200, p=40).mean_free_path, 1e-3 * gap.knudsen, 1e-4)


def test_a_bare_amount_above_one_is_no_fraction_whatever_the_sum():
    with pytest.raises(ab.AlkaliError, match="Give each of them its unit"):
        ab.mixture({"Cs": pint.Quantity(500, "ppm"), "He": 95}, T=1200, p=1e5)
