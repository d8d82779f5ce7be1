"""Each call is made on our caesium and on the real CoolProp's water, and must behave alike."""

import pickle
import re
from typing import NamedTuple

import CoolProp.CoolProp as real
import numpy as np
import pytest
from numpy.testing import assert_allclose
from tools import coolprop_release

import alkali_backend as ab
import alkali_backend.coolprop as ours


class Fluid(NamedTuple):
    CP: object
    name: str
    cas: str
    # At 100 kPa.
    gas_T: float
    liquid_T: float
    saturated_T: float


BOTH = (
    Fluid(ours, "Cesium", "7440-46-2", 1100.0, 850.0, 1000.0),
    Fluid(real, "Water", "7732-18-5", 500.0, 320.0, 400.0),
)
P = 1e5


def gas(f, output, T=None, name=None):
    return f.CP.PropsSI(output, "T", f.gas_T if T is None else T, "P", P, name or f.name)


def saturated(f, output, Q):
    return f.CP.PropsSI(output, "T", f.saturated_T, "Q", Q, f.name)


def updated(f, pair=real.PT_INPUTS, values=None):
    state = f.CP.AbstractState("HEOS", f.name)
    state.update(pair, *(values or (P, f.gas_T)))
    return state


def multi(f, outputs, T):
    return f.CP.PropsSImulti(outputs, "T", T, "P", [P] * len(T), "HEOS", [f.name], [1.0])


CALLS = {
    "integers": lambda f: gas(f, "V", int(f.gas_T)),
    "0-d array": lambda f: gas(f, "V", np.array(f.gas_T)),
    "list": lambda f: gas(f, "V", [f.gas_T, f.gas_T + 1]),
    "tuple of one": lambda f: gas(f, "V", (f.gas_T,)),
    "empty": lambda f: gas(f, "V", np.array([])),
    "one bad": lambda f: gas(f, "V", [f.gas_T, -1.0]),
    "all bad": lambda f: gas(f, "V", [-1.0, -2.0]),
    "bad": lambda f: gas(f, "V", -1.0),
    "nan": lambda f: gas(f, "V", np.nan),
    "outputs": lambda f: gas(f, ["V", "L"]),
    "one output in a list": lambda f: gas(f, ["V"], [f.gas_T] * 3),
    "outputs by states": lambda f: gas(f, ["V", "L"], [f.gas_T] * 3),
    "lower-case key": lambda f: gas(f, "hmass"),
    "unknown key": lambda f: gas(f, "nonsense"),
    "unknown fluid": lambda f: gas(f, "V", name=f.name + "x"),
    "same key twice": lambda f: f.CP.PropsSI("V", "T", f.gas_T, "T", f.gas_T, f.name),
    "on saturation": lambda f: f.CP.PropsSI("D", "T", f.saturated_T, "P", saturated(f, "P", 1), f.name),
    "phase on both keys": lambda f: f.CP.PropsSI("D", "T|gas", f.gas_T, "P|gas", P, f.name),
    "quality too high": lambda f: saturated(f, "H", 1.1),
    **{
        f"{key} in the dome": lambda f, key=key: saturated(f, key, 0.5)
        for key in ("V", "L", "Prandtl", "A", "H", "I")
    },
    **{f"{key} at Q = {Q}": lambda f, key=key, Q=Q: saturated(f, key, Q) for key in "VLC" for Q in (0, 1)},
    "constant": lambda f: f.CP.PropsSI("Tcrit", f.name),
    "constant, reversed": lambda f: f.CP.PropsSI(f.name, "Tcrit"),
    "constant, with no state": lambda f: f.CP.PropsSI("Tcrit", "", 0, "", 0, f.name),
    "not a constant": lambda f: f.CP.PropsSI("H", f.name),
    "Props1SI": lambda f: f.CP.Props1SI(f.name, "M"),
    "Props1SI fails": lambda f: f.CP.Props1SI(f.name, "H"),
    "PhaseSI gas": lambda f: f.CP.PhaseSI("T", f.gas_T, "P", P, f.name),
    "PhaseSI liquid": lambda f: f.CP.PhaseSI("T", f.liquid_T, "P", P, f.name),
    "PhaseSI saturated": lambda f: f.CP.PhaseSI("T", f.saturated_T, "Q", 1, f.name),
    "PhaseSI fails": lambda f: f.CP.PhaseSI("T", -1, "P", P, f.name),
    "multi": lambda f: multi(f, ["H", "S", "V"], [f.gas_T, f.liquid_T]),
    "multi, one bad": lambda f: multi(f, ["H"], [f.gas_T, -1.0]),
    "multi fails": lambda f: multi(f, ["nonsense"], [f.gas_T]),
    "multi, keys in an array": lambda f: multi(f, np.array(["H", "S"]), [f.gas_T]),
    "multi, a constant": lambda f: multi(f, ["Tcrit"], [f.gas_T]),
    "multi, a constant and no state": lambda f: multi(f, ["Tcrit"], []),
    "multi, a constant and two states": lambda f: multi(f, ["Tcrit"], [f.gas_T] * 2),
    "multi, a constant and no keys": lambda f: f.CP.PropsSImulti(
        ["Tcrit"], "", [], "", [], "HEOS", [f.name], [1]
    ),
    "update fails": lambda f: updated(f, values=(P, -1)),
    "unsupported pair": lambda f: updated(f, real.HmassQ_INPUTS),
}


LACKING_BEFORE_8 = {
    "0-d array|tuple of one|empty": "our handling of these arrays, and crashes on an empty one",
    "(V|L|Prandtl) in the dome": "the refusal of transport in the dome",
    "Props1SI|multi": "this function in Python",
}


def behaviour(call, fluid):
    try:
        result = call(fluid)
    except ValueError:
        return "ValueError"
    if isinstance(result, str):
        return result.partition(":")[0]
    return type(result), np.asarray(result).dtype, np.shape(result), np.isinf(result).tolist()


@pytest.mark.filterwarnings("ignore::alkali_backend.InvalidStateWarning")
@pytest.mark.parametrize("call", CALLS)
def test_same_types_shapes_and_failures(call):
    for calls, lacking in LACKING_BEFORE_8.items():
        if coolprop_release() < (8, 0) and re.match(calls, call):
            pytest.skip(f"CoolProp before 8 lacks {lacking}")
    assert behaviour(CALLS[call], BOTH[0]) == behaviour(CALLS[call], BOTH[1])


@pytest.mark.parametrize("f", BOTH, ids=lambda f: f.name)
class TestIdentities:
    def test_spellings_of_keys_and_fluids(self, f):
        for keys in (
            "V viscosity VISCOSITY",
            "L conductivity",
            "H Hmass HMASS",
            "C Cpmass",
            "A speed_of_sound",
        ):
            assert len({gas(f, key) for key in keys.split()}) == 1
        for name in (f.name.upper(), f.cas, f"HEOS::{f.name}", f"{f.name}[1.0]"):
            assert gas(f, "V", name=name) == gas(f, "V")
        assert f.CP.PropsSI("V", "P", P, "T", f.gas_T, f.name) == gas(f, "V")

    def test_quality_and_phase_index(self, f):
        assert gas(f, "Q") == gas(f, "Q", f.liquid_T) == -1
        assert gas(f, "Phase") == int(real.iphase_gas)
        assert updated(f, values=(P, f.liquid_T)).phase() == real.iphase_liquid

    def test_molar_values(self, f):
        M = f.CP.PropsSI("M", f.name)
        for stem in ("H", "S", "U", "G", "Helmholtz", "Cp", "Cv", "Cp0"):
            assert gas(f, f"{stem}molar") == pytest.approx(M * gas(f, f"{stem}mass"))
        assert gas(f, "Dmolar") == pytest.approx(gas(f, "D") / M)
        assert gas(f, "Z") == pytest.approx(P / (gas(f, "Dmolar") * gas(f, "gas_constant") * f.gas_T))
        assert gas(f, "Prandtl") == pytest.approx(gas(f, "C") * gas(f, "V") / gas(f, "L"))

    @pytest.mark.parametrize("key", ["T|gas", "T|phase_gas", "T|iphase_gas"])
    def test_an_imposed_phase_gives_a_metastable_state(self, f, key, extrapolating):
        density = f.CP.PropsSI("D", key, f.saturated_T, "P", 1.02 * saturated(f, "P", 1), f.name)
        assert 1.02 < density / saturated(f, "D", 1) < 1.03

    def test_specify_phase(self, f):
        state, p = updated(f), saturated(f, "P", 0)
        state.specify_phase(real.iphase_liquid)
        state.update(real.PT_INPUTS, p, f.saturated_T)
        assert state.rhomass() == pytest.approx(saturated(f, "D", 0))
        state.unspecify_phase()
        state.update(real.PT_INPUTS, P, f.gas_T)
        assert state.phase() == real.iphase_gas

    @pytest.mark.parametrize("basis", ["mass", "molar"])
    @pytest.mark.parametrize(
        "pair",
        ["PT", "H*P", "PS*", "PU*", "D*P", "D*T", "S*T", "D*H*", "D*S*", "D*U*", "H*S*", "QT", "PQ", "D*Q"],
    )
    def test_input_pairs(self, f, pair, basis):
        keys = [letter + basis * (letter in "DHSU") for letter in pair.replace("*", "")]
        values = [saturated(f, key, 1) if "Q" in pair else gas(f, key) for key in keys]
        state = updated(f, getattr(real, f"{''.join(keys)}_INPUTS"), values)
        assert state.T() == pytest.approx(f.saturated_T if "Q" in pair else f.gas_T)
        assert f.CP.PropsSI("H", keys[1], values[1], keys[0], values[0], f.name) == pytest.approx(
            state.hmass()
        )

    def test_getters(self, f):
        state = updated(f)
        keys = {
            "rhomass": "D",
            "smolar": "Smolar",
            "cpmass": "C",
            "cvmass": "O",
            "speed_sound": "A",
            "viscosity": "V",
            "conductivity": "L",
            "T_critical": "Tcrit",
            "molar_mass": "M",
            "gibbsmass": "G",
        }
        for method, key in keys.items():
            assert getattr(state, method)() == pytest.approx(gas(f, key))
            assert state.keyed_output(real.get_parameter_index(key)) == pytest.approx(gas(f, key))

    def test_partial_derivatives(self, f):
        state = updated(f)
        assert gas(f, "d(Hmass)/d(T)|P") == pytest.approx(gas(f, "C"))
        assert gas(f, "d(P)/d(Dmass)|Smass") == pytest.approx(gas(f, "A") ** 2)
        assert gas(f, "d(Hmass)/d(T)|P", f.liquid_T) == pytest.approx(gas(f, "C", f.liquid_T))
        assert state.first_partial_deriv(real.iUmolar, real.iT, real.iDmolar) == pytest.approx(
            state.cvmolar()
        )
        slope = (gas(f, "C", f.gas_T + 0.01) - gas(f, "C", f.gas_T - 0.01)) / 0.02
        assert gas(f, "d(Cpmass)/d(T)|P") == pytest.approx(slope, rel=1e-5)
        assert gas(f, "d(P)/d(Dmass)|Smass", f.liquid_T) == pytest.approx(gas(f, "A", f.liquid_T) ** 2)
        assert gas(f, "d(d(Hmass)/d(T)|P)/d(T)|P") == pytest.approx(slope, rel=1e-5)
        assert state.second_partial_deriv(real.iHmass, real.iT, real.iP, real.iT, real.iP) == pytest.approx(
            slope, rel=1e-5
        )

    @pytest.mark.parametrize("Q", [0, 1])
    def test_saturation_derivatives(self, f, Q):
        state = updated(f, real.QT_INPUTS, (Q, f.saturated_T))
        for key in ("P", "Hmass", "Dmass"):
            below, above = f.CP.PropsSI(
                key, "T", [f.saturated_T - 0.01, f.saturated_T + 0.01], "Q", Q, f.name
            )
            slope = pytest.approx((above - below) / 0.02, rel=1e-5)
            assert state.first_saturation_deriv(real.get_parameter_index(key), real.iT) == slope
            assert saturated(f, f"d({key})/d(T)|sigma", Q) == slope

    def test_two_phase_state(self, f):
        state = updated(f, real.QT_INPUTS, (0.4, f.saturated_T))
        assert state.saturated_vapor_keyed_output(real.iHmass) == pytest.approx(saturated(f, "H", 1))
        step = {key: saturated(f, key, 0.4001) - saturated(f, key, 0.3999) for key in "DH"}
        assert state.first_two_phase_deriv(real.iDmass, real.iHmass, real.iP) == pytest.approx(
            step["D"] / step["H"], rel=1e-6
        )


def test_values_are_the_cores():
    for prefix, model in (("", "yargin"), ("yargin-kinetic::", "yargin-kinetic")):
        state = ab.state("Rb", T=1200, p=4e5, model=model)
        for key in (
            "viscosity",
            "conductivity",
            "conductivity_frozen",
            "conductivity_reaction",
            "dimer_fraction",
        ):
            assert ours.PropsSI(key, "T", 1200, "P", 4e5, f"{prefix}Rubidium") == state.get(key)


def test_other_fluids_and_names_pass_through():
    for fluid in ("Water", "IF97::Water", "Methane[0.8]&Ethane[0.2]"):
        assert ours.PropsSI("D", "T", 400, "P", P, fluid) == real.PropsSI("D", "T", 400, "P", P, fluid)
    assert isinstance(ours.AbstractState("HEOS", "Water"), real.AbstractState)
    assert ours.HAPropsSI is real.HAPropsSI and ours.PT_INPUTS == real.PT_INPUTS


def test_deliberate_differences():
    cesium = BOTH[0]
    assert gas(cesium, "V", np.full((2, 3), 1100)).shape == (2, 3)
    with pytest.raises(ValueError, match="dome"):
        saturated(cesium, "C", 0.5)
    with pytest.warns(ab.ExtrapolationWarning):
        gas(cesium, "V", 2200)
    with pytest.warns(ab.InvalidStateWarning):
        assert_allclose(gas(cesium, "V", [1100, 1]), [gas(cesium, "V"), np.inf])
    with pytest.raises(ValueError, match="reference state is fixed"):
        ours.set_reference_state("Cesium", "NBP")
    with pytest.raises(ValueError, match="fraction must be 1"):
        gas(cesium, "V", name="Cesium[0.5]")
    with pytest.raises(ValueError, match="Did you mean 'yargin-kinetic'"):
        gas(cesium, "V", name="yargin-kinetik::Cesium")


def test_a_state_pickles_and_forgets_a_failed_update():
    state = updated(BOTH[0])
    assert pickle.loads(pickle.dumps(state)).hmass() == state.hmass()
    with pytest.raises(ValueError, match="solid"):
        state.update(real.PT_INPUTS, P, 100)
    with pytest.raises(ValueError, match="no state"):
        state.hmass()
