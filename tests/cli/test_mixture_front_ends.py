"""Mixtures through the drop-in, the command and the tables."""

import copy
import json
import pickle

import CoolProp.CoolProp as stock
import numpy as np
import pytest
from numpy.testing import assert_allclose

import alkali_backend as ab
import alkali_backend.coolprop as CP
from alkali_backend import tables

NAME, M = "Cesium[0.05]&Argon[0.95]", 0.05 * 0.1329054 + 0.95 * 0.039948


@pytest.fixture
def at():
    return ab.mixture({"Cs": 0.05, "Ar": 0.95}, T=1100, p=1e5)


def test_keys_and_pairs(at):
    expected = {
        "V": at.viscosity,
        "L": at.conductivity,
        "D": at.rho,
        "Dmolar": at.rho / M,
        "C": at.cp,
        "M": M,
    }
    expected |= {"Hmolar": at.h * M, "A": at.speed_of_sound, "Prandtl": at.prandtl, "d(Hmass)/d(T)|P": at.cp}
    expected |= {
        "d(P)/d(Dmass)|Smass": at.speed_of_sound**2,
        "d(T)/d(P)|Smass": at.T * at.expansion_coefficient / at.rho / at.cp,
    }
    expected |= {name: at.get(name) for name in ab.Mixture.units if "_" in name} | {"Q": -1, "T": 1100}
    expected["molar_mass"] = M  # CoolProp's key, which counts the metal as atoms
    expected["binary_diffusion:Cs:Ar"] = at.binary_diffusion("Cs", "Ar")
    for given in (("T", 1100), ("H", at.h), ("Smolar", at.s * M)):
        for key, value in expected.items():
            assert CP.PropsSI(key, "P", 1e5, *given, NAME) == pytest.approx(value, 1e-10), key
    table = CP.PropsSI(list(expected), "T", [1100, 1100], "P", 1e5, "HEOS::Ar[0.95]&Cs[0.05]")
    assert_allclose(table[1], list(expected.values()), 1e-10)
    assert CP.PropsSI("M", NAME) == pytest.approx(M) and CP.PhaseSI("T", 1100, "P", 1e5, NAME) == "gas"
    rows = CP.PropsSImulti(["V"], "T", [1100], "P", [1e5], "HEOS", ["Cesium", "Argon"], [0.05, 0.95])
    assert rows == [[pytest.approx(at.viscosity)]]
    slope = np.diff(CP.PropsSI("V", "T", [1099.9, 1100.1], "P", 1e5, NAME))[0] / 0.2
    assert CP.PropsSI("d(V)/d(T)|P", "T", 1100, "P", 1e5, NAME) == pytest.approx(slope, 1e-6)


def test_the_model_is_the_backend_and_other_mixtures_are_coolprops():
    kinetic = ab.mixture({"Cs": 0.9, "He": 0.1}, T=1100, p=1e5, model="yargin-kinetic").conductivity
    assert CP.PropsSI("L", "T", 1100, "P", 1e5, "yargin-kinetic::Cesium[0.9]&Helium[0.1]") == pytest.approx(
        kinetic
    )
    call = "D", "T", 300, "P", 1e5, "Nitrogen[0.8]&Argon[0.2]"
    assert CP.PropsSI(*call) == stock.PropsSI(*call)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (("V", "T", 600, "P", 1e5, NAME), "dew point"),
        (("V", "T", 1100, "Q", 1, NAME), "P with one of"),
        (("V", "T|liquid", 1100, "P", 1e5, NAME), "only as a gas"),
        (("I", "T", 1100, "P", 1e5, NAME), "not given"),
        (("Tcrit", NAME), "pure fluid"),
        (("V", "T", 1100, "P", 1e5, "Cesium&Argon"), "not set"),
        (("V", "T", 1100, "P", 1e5, "Cesium[0.5]&Argon[0.95]"), "add up to 1"),
        (("V", "T", 1100, "P", 1e5, "Cesium[-0.5]&Argon[1.5]"), "from 0 to 1"),
        (("V", "T", 1100, "P", 1e5, "Cesium[0.5]&Water[0.5]"), "buffer gases are"),
        (("V", "T", 1100, "P", 1e5, "Cesium[0.5]&Sodium[0.5]"), "mixed dimers"),
        (("V", "T", 1100, "P", 1e5, "Cesium[0.5]&Cesium[0.5]"), "twice"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(ab.AlkaliError, match=message):
        CP.PropsSI(*call)


def test_a_bad_element_is_inf(at):
    with pytest.warns(ab.InvalidStateWarning, match="dew point"):
        assert CP.PropsSI("V", "T", [600, 1100], "P", 1e5, NAME).tolist() == [
            np.inf,
            pytest.approx(at.viscosity),
        ]


def test_abstract_state(at):
    state = CP.AbstractState("HEOS", "Argon&Cesium")
    with pytest.raises(ab.AlkaliError, match="not set"):
        state.update(CP.PT_INPUTS, 1e5, 1100)
    state.set_mass_fractions([0.95 * 0.039948 / M, 0.05 * 0.1329054 / M])
    assert_allclose(state.get_mole_fractions(), [0.95, 0.05])
    assert_allclose(state.get_mass_fractions()[0], 0.95 * 0.039948 / M)
    state.update(CP.HmassP_INPUTS, at.h, 1e5)
    others = pickle.loads(pickle.dumps(state)), copy.copy(state)
    state.set_mole_fractions([0.5, 0.5])
    with pytest.raises(ab.AlkaliError, match="no state"):
        state.viscosity()
    for each in others:
        assert_allclose([each.T(), each.viscosity(), each.molar_mass()], [1100, at.viscosity, M])
        assert each.fluid_names() == ["Argon", "Cesium"] and each.phase() == CP.iphase_gas


def test_every_method_without_arguments_answers_or_refuses():
    state, answered = CP.AbstractState("HEOS", NAME), set()
    for name in (name for name in dir(stock.AbstractState) if name[0] != "_"):
        state.update(CP.PT_INPUTS, 1e5, 1100)
        try:
            getattr(state, name)()
            answered.add(name)
        except ab.UndefinedPropertyError:
            pass
        except TypeError as error:
            assert "argument" in str(error), name
    assert {"cvmolar", "Prandtl", "gibbsmass"} <= answered and not {"T_critical", "tau", "cp0mass"} & answered


@pytest.mark.parametrize("text", ["Cs:0.05,Ar:0.95", NAME, "Cs=5,Ar=95"])
def test_props(alkali, at, text):
    result = json.loads(alkali(f"props {text} --T 1100 --p 1bar --json").out)
    assert result["properties"]["dew_point"]["value"] == pytest.approx(at.dew_point)
    assert result["mole_fractions"] == pytest.approx(at.mole_fractions)
    assert "Mole fractions: Cs 0.0498" in alkali(f"props {text} --h {at.h} --p 1bar").out


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("props Cs:0,05,Ar:0,95 --T 1100 --p 1e5", "decimal point"),
        ("props Cs:1,Ar:1 --T 1100 --Q 1", "not --Q"),
        ("props Cs:1,Ar:1 --T 500 --p 1e5", "dew point"),
        ("table Cs:1,Ar:1 --T 1100 --saturated", "needs T and p"),
        ("table Cs:1,Ar:1 --T 1100,1200 --p 1e5 --cubic", "pure metal"),
        ("table Cs:-1,Ar:1 --T 1100,1200 --p 1e5", "not negative"),
    ],
)
def test_the_command_refuses(alkali, line, message):
    status, _, err = alkali(line)
    assert status == 2 and message in err


def test_tables(alkali, folder):
    assert (
        alkali("table Cs:1,He:1 --basis mass --T 500:1100:300 --p 1bar --uncertainty -o out.csv").status == 0
    )
    expected = ab.mixture({"Cs": 1, "He": 1}, T=1100, p=1e5, basis="mass")
    text = (folder / "out.csv").read_text()
    assert "by mass" in text and "dew point" in text and "diffusion in He" in text
    assert float(text.splitlines()[-1].split(",")[2]) == pytest.approx(expected.viscosity)
    cell = tables.table({"Rb": "saturated", "N2": 1}, ["number_density"], T=[300, 350], p=1e4)
    assert_allclose(cell.columns["number_density"], ab.state("Rb", T=[300, 350], Q=1).number_density)
