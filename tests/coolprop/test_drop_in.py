"""The drop-in's whole surface, found by walking the host's."""

import copy
import json
import pickle
import re

import CoolProp.CoolProp as real
import pytest

import alkali_backend as ab
import alkali_backend.coolprop as ours

PUBLIC = [name for name in dir(real) if not name.startswith("_")]
METHODS = [name for name in dir(real.AbstractState) if not name.startswith("_")]
# Arguments for each function that we wrap.
CALLS = {
    "PropsSI": [
        ("D", "T", 400, "P", 1e5, "Water"),
        ("Tcrit", "Water"),
        ("D", "T", -1, "P", 1, "Water"),
        ("D",),
    ],
    "Props1SI": [("Water", "Tcrit"), ("Water", "H"), ("Water",)],
    "PhaseSI": [("T", 400, "P", 1e5, "Water"), ("T", -1, "P", 1e5, "Water")],
    "PropsSImulti": [(["D"], "T", [400], "P", [1e5], "HEOS", ["Water"], [1.0])],
    "get_fluid_param_string": [("Water", "CAS"), ("Water", "nonsense"), ("Nothing", "CAS")],
    "get_global_param_string": [("version",), ("nonsense",)],
    "get_aliases": [("Water",)],
    "get_REFPROPname": [("R290",)],
    "get_BibTeXKey": [("Water", "EOS")],
    "saturation_ancillary": [("Water", "P", 0, "T", 400)],
    "set_reference_state": [("Neon", "DEF"), ("Neon", "nonsense")],
    "set_reference_stateS": [("Neon", "DEF")],
    "set_reference_stateD": [("Nothing", 300, 1, 0, 0)],
}


def outcome(call, *arguments, **keywords):
    try:
        return re.sub("0x[0-9a-f]+", "", repr(call(*arguments, **keywords)))
    except Exception as error:
        return type(error)


def test_a_star_import_gives_every_name_and_only_the_wrapped_ones_differ():
    names = {}
    exec("from alkali_backend.coolprop import *", names)
    assert names.keys() - {"__builtins__", "register"} == {*PUBLIC, *CALLS} <= set(dir(ours))
    differing = {name for name in PUBLIC if names[name] is not getattr(real, name)}
    assert differing == {*CALLS, "AbstractState", "FluidsList"} & set(PUBLIC)


@pytest.mark.parametrize("name", CALLS)
def test_wrapped_functions_do_for_other_fluids_what_the_host_does(name):
    if name not in PUBLIC:
        pytest.skip(f"this CoolProp lacks {name}")
    for arguments in CALLS[name]:
        assert outcome(getattr(ours, name), *arguments) == outcome(getattr(real, name), *arguments)
    assert outcome(getattr(ours, name), nonsense=1) is TypeError


def test_keywords_of_older_hosts_are_passed_on_or_read(monkeypatch):
    monkeypatch.setattr(real, "PropsSI", lambda in1, in2, in3=None, in4=None, in5=None, in6=None: in6)
    monkeypatch.setattr(real, "get_fluid_param_string", lambda fluid, param: param)
    assert ours.PropsSI("D", "T", 400, in6="Water", in4="P", in5=1e5) == "Water"
    assert ours.get_fluid_param_string(param="CAS", fluid="Water") == "CAS"
    assert ours.PropsSI("D", "T", 1200, in6="Cs", in4="P", in5=1e5) == ab.state("Cs", T=1200, p=1e5).rho
    assert ours.get_fluid_param_string(param="CAS", fluid="Cs") == "7440-46-2"


def updated(kind, fluid):
    state = kind("HEOS", fluid)
    state.update(real.PT_INPUTS, 1e4, 1500)
    return state


def test_every_method_of_another_fluids_state_is_the_hosts():
    for name in set(METHODS) - {"build_phase_envelope", "build_spinodal", "all_critical_points"}:
        assert outcome(getattr(updated(ours.AbstractState, "Water"), name)) == outcome(
            getattr(updated(real.AbstractState, "Water"), name)
        ), name
    assert outcome(pickle.dumps, updated(ours.AbstractState, "Water")) is TypeError


class Counting(ours.AbstractState):
    def __init__(self, backend, fluid):
        self.updates = 0

    def update(self, *arguments):
        self.updates += 1
        super().update(*arguments)

    def volume(self):
        return 1 / ours.AbstractState.rhomass(self)


@pytest.mark.parametrize("fluid", ["Water", "Cesium"])
def test_isinstance_and_subclasses(fluid):
    state = updated(Counting, fluid)
    for each in (state, ours.AbstractState("HEOS", fluid)):
        assert isinstance(each, ours.AbstractState) and isinstance(each, real.AbstractState)
    assert type(state) is Counting and state.updates == 1
    assert 1 / state.volume() == pytest.approx(ours.PropsSI("D", "T", 1500, "P", 1e4, fluid))


def test_a_copy_is_its_own_state():
    state = updated(Counting, "Cesium")
    for other in (copy.copy(state), pickle.loads(pickle.dumps(state))):
        other.update(real.PT_INPUTS, 1e4, 1100)
        assert (state.T(), other.T(), other.updates) == (1500, 1100, 2)


@pytest.mark.parametrize("name", METHODS)
def test_every_method_answers_for_a_metal_or_gives_our_reason(metal, name):
    derivative = real.iHmass, real.iT, real.iP, real.iT, real.iP
    tries = [
        (),
        (0,),
        (real.iT,),
        ("CAS",),
        ([1.0],),
        (0, real.iT_critical),
        (1, 1500),
        derivative[:2],
        derivative[:3],
    ]
    tries += [
        derivative,
        (real.PT_INPUTS, 1e4, 1500),
        (real.PT_INPUTS, 1e4, 1500, None),
        (real.iP, 1, real.iT, 900),
    ]
    messages = []
    for arguments in tries:
        try:
            getattr(updated(ours.AbstractState, metal), name)(*arguments)
        except ab.AlkaliError as error:
            messages.append(str(error))
        except TypeError:
            continue
        else:
            return
    assert messages and not any("own backends" in each for each in messages if "options" not in name)


def test_what_has_a_plain_meaning(metal):
    state, core = updated(ours.AbstractState, metal), ab.state(metal, T=1500, p=1e4)
    assert state.fugacity(0) == pytest.approx(1e4 * (1 - core.dimer_fraction), rel=1e-3)
    assert state.chemical_potential(0) == state.gibbsmolar()
    assert sum(state.conductivity_contributions().values()) == pytest.approx(core.conductivity)
    assert state.get_fluid_constant(0, real.imolar_mass) == core.fluid.molar_mass
    state.update(real.PT_INPUTS, 1e-3, 1000)
    assert state.fundamental_derivative_of_gas_dynamics() == pytest.approx(4 / 3, rel=0.01)
    state.update_QT_pure_superanc(1, 1000)
    assert state.p() == ours.saturation_ancillary(metal, "P", 1, "T", 1000) == ab.state(metal, T=1000, Q=1).p


def test_the_metals_are_listed_and_described(fluid):
    listed = ours.FluidsList()
    assert listed.count(fluid.name) == 1 and set(real.FluidsList()) <= set(listed)
    assert ours.get_global_param_string("FluidsList").split(",") == listed
    assert fluid.symbol in ours.get_aliases(fluid.name)
    assert json.loads(ours.get_fluid_param_string(fluid.name, "JSON"))[0]["INFO"]["CAS"] == fluid.cas
    for name, arguments in (("S", ["NBP"]), ("D", [1000, 1, 0, 0])):
        with pytest.raises(ab.UndefinedPropertyError, match="reference state is fixed"):
            getattr(ours, f"set_reference_state{name}")(fluid.name, *arguments)


def test_dir_lists_only_what_can_be_got():
    import alkali_backend.coolprop as module

    assert all(hasattr(module, name) for name in dir(module)) and "PT_INPUTS" in dir(module)
