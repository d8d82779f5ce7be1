"""CoolProp's keys, in the core's names."""

import math
import re
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple, TypeVar

import numpy as np

from .._adapter_api import PROPERTIES, Derivative, Fluid, Name, saturation_curve
from .._constants import R
from .._errors import AlkaliError, UndefinedPropertyError, unknown_name
from .._types import Real

Value = TypeVar("Value")
PHASE = "phase"


class Key(NamedTuple):
    """The core's property, times this power of the molar mass."""

    name: Name
    molar_mass_power: int = 0


def _spellings(table: Mapping[str, Value]) -> dict[str, Value]:
    listed = {name: value for names, value in table.items() for name in names.split()}
    return {name.upper(): value for name, value in listed.items()} | listed


def _by_mass_and_mole(stem: str, letter: str, name: str, power: int = 1) -> dict[str, Key]:
    return {f"{stem}mass {letter}": Key(name), f"{stem}molar": Key(name, power)}


_INPUTS = {
    "T": Key("T"),
    "P": Key("p"),
    "Q Qmass": Key("Q"),
    **_by_mass_and_mole("D", "D", "rho", -1),
    **_by_mass_and_mole("H", "H", "h"),
    **_by_mass_and_mole("S", "S", "s"),
    **_by_mass_and_mole("U", "U", "u"),
}
INPUTS = _spellings(_INPUTS)
_DIFFERENTIABLE = _spellings(
    _INPUTS | _by_mass_and_mole("G", "G", "g") | _by_mass_and_mole("Helmholtz", "", "a")
)
_OUTPUTS = _spellings(
    {
        **{name: Key(name) for name in PROPERTIES if "_" in name},
        **_INPUTS,
        **_by_mass_and_mole("G", "G", "gibbs_energy"),
        **_by_mass_and_mole("Helmholtz", "", "helmholtz_energy"),
        **_by_mass_and_mole("Cp", "C", "cp"),
        **_by_mass_and_mole("Cv", "O", "cv"),
        **_by_mass_and_mole("Cp0", "", "cp_ideal_atoms"),
        "V viscosity": Key("viscosity"),
        "L conductivity": Key("conductivity"),
        "A": Key("speed_of_sound"),
        "I": Key("surface_tension"),
        "Z": Key("compressibility_factor"),
        "Prandtl": Key("prandtl"),
        "Phase": Key(PHASE),
        "isobaric_expansion_coefficient": Key("expansion_coefficient"),
        "isentropic_expansion_coefficient": Key("isentropic_exponent"),
    }
)


def _acentric_factor(fluid: Fluid) -> float:
    critical = fluid.critical_point
    return -math.log10(saturation_curve(fluid).pressure(0.7 * critical.temperature) / critical.pressure) - 1


_CONSTANTS: dict[str, Callable[[Fluid], float]] = {
    "M molar_mass molarmass molemass": lambda fluid: fluid.molar_mass,
    "gas_constant": lambda fluid: R,
    "Tcrit T_critical T_reducing": lambda fluid: fluid.critical_point.temperature,
    "Pcrit pcrit p_critical p_reducing": lambda fluid: fluid.critical_point.pressure,
    "rhocrit rhomass_critical rhomass_reducing": lambda fluid: (
        fluid.molar_mass / fluid.critical_point.molar_volume
    ),
    "rhomolar_critical rhomolar_reducing": lambda fluid: 1 / fluid.critical_point.molar_volume,
    "Ttriple T_triple Tmin T_min": lambda fluid: fluid.melting_point,
    "ptriple p_triple pmin P_min": lambda fluid: saturation_curve(fluid).triple_pressure,
    "Tmax T_max": lambda fluid: fluid.limits.vapour_temperature,
    "pmax P_max": lambda fluid: fluid.limits.liquid_pressure,
    "acentric": _acentric_factor,
}
CONSTANTS = _spellings(_CONSTANTS)

_NOT_MODELLED = re.compile(
    r"(d\d?)?(alpha[0r]|[BC]virial).*|.*_(residual|idealgas|formation)|fraction_m..|GWP\d+|ODP|[FHP]H"
    r"|PIP|Tau|Delta|dipole_moment|fundamental_derivative_of_gas_dynamics|HFORMATION|T_freeze",
    re.IGNORECASE,
)
keys_in_pair = re.compile("[A-Z](?:mass|molar)?").findall
_FIRST = r"d\((\w+)\)/d\((\w+)\)\|(\w+)"
_FIRST_DERIVATIVE = re.compile(_FIRST)
_SECOND_DERIVATIVE = re.compile(rf"d\({_FIRST}\)/d\((\w+)\)\|(\w+)")


def _find(kind: str, key: str, table: Mapping[str, Key], others: Sequence[str] = ()) -> Key:
    if key in table:
        return table[key]
    if _NOT_MODELLED.fullmatch(key):
        raise UndefinedPropertyError(f"CoolProp's key {key!r} is not given for the alkali metals.")
    known = [*table, *others]
    capitals = {name.upper() for name in known if name != name.upper()}
    raise unknown_name(kind, key, [name for name in known if name not in capitals])


def derivative_key(of: str, *steps: str, two_phase: bool = False) -> Key:
    """`steps` alternates a variable and what is held constant."""
    # A first derivative may be of any property; a second needs the closed form that only the variables have.
    is_of_property = (
        len(steps) == 2 and of not in _DIFFERENTIABLE and _OUTPUTS.get(of, Key(PHASE)).name != PHASE
    )
    keys = [_OUTPUTS[of] if is_of_property else _find("variable", of, _DIFFERENTIABLE)]
    keys += [_find("variable", name, _DIFFERENTIABLE) for name in steps]
    names = [str(key.name) for key in keys]
    pairs = tuple(zip(names[1::2], names[2::2], strict=True))
    if any(variable == constant for variable, constant in pairs):
        raise AlkaliError("A derivative cannot hold constant the variable that it is taken by.")
    if "Q" in names and not two_phase:
        raise AlkaliError("Q is a variable of two-phase and saturation derivatives only.")
    power = keys[0].molar_mass_power - sum(key.molar_mass_power for key in keys[1::2])
    return Key(Derivative(names[0], pairs, two_phase), power)


def output_key(key: str) -> Key:
    if not isinstance(key, str):
        raise TypeError(f"An output key must be text, not {key!r}.")
    match = _FIRST_DERIVATIVE.fullmatch(key) or _SECOND_DERIVATIVE.fullmatch(key)
    if not match:
        return _find("output key", key, _OUTPUTS, list(CONSTANTS))
    on_saturation = all(name.lower() == "sigma" for name in match.groups()[2::2])
    names = ("Q" if on_saturation and name.lower() == "sigma" else name for name in match.groups())
    return derivative_key(*names, two_phase=on_saturation)


def input_key(key: str) -> Key:
    return _find("input key", key, INPUTS)


# In the order of CoolProp's enumeration.
PHASE_NAMES = (
    "liquid",
    "supercritical",
    "supercritical_gas",
    "supercritical_liquid",
    "critical_point",
    "gas",
    "twophase",
)
_IMPOSED = {"liquid": "liquid", "supercritical_liquid": "liquid", "gas": "gas", "supercritical_gas": "gas"}


def imposed_phase(name: str) -> str | None:
    phases = _IMPOSED | {"twophase": "twophase", "not_imposed": None}
    bare = name.removeprefix("iphase_").removeprefix("phase_")
    if bare not in phases:
        raise unknown_name("phase", name, phases, " The model has no critical point.")
    return phases[bare]


def phase_index(fluid: Fluid, T: Real, p: Real, q: Real) -> Real:
    """As in CoolProp, gas above the critical temperature and liquid above its pressure are named so."""
    critical = fluid.critical_point
    cases = {
        "supercritical_liquid": (q < 0) & (p > critical.pressure),
        "liquid": q < 0,
        "twophase": q <= 1,
        "supercritical_gas": critical.temperature < T,
        "gas": q > 1,
    }
    return np.select(list(cases.values()), [PHASE_NAMES.index(name) for name in cases], np.nan)
