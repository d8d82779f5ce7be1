"""TESPy's mixing rule for a metal in our buffer gases."""

import math
from collections.abc import Mapping
from contextlib import suppress
from functools import partial
from typing import Any

from tespy.tools.fluid_properties import functions
from tespy.tools.fluid_properties.helpers import single_fluid
from tespy.tools.fluid_properties.mixtures import MIXING_RULES

from .._core import DEFAULT_MODEL, Backend, HostFlash, blend_of, find_gas, uncorrected, value_of, watching
from .._errors import AlkaliError, AlkaliWarning, OutOfRangeError, warn
from ._stack import is_a_trial, reporting_connection, solving_network
from ._wrapper import RULE, AlkaliWrapper

# By name, each fluid's "mass_fraction" and "wrapper".
FluidData = Mapping[str, Mapping[str, Any]]


def _blend(fluid_data: FluidData) -> tuple[Backend, list[float]]:
    masses: dict[Any, float] = {}
    model: Any = DEFAULT_MODEL
    for name, data in fluid_data.items():
        key: Any = name
        if isinstance(data["wrapper"], AlkaliWrapper) and not find_gas(name):
            key, model = data["wrapper"]._backend.fluid, uncorrected(data["wrapper"]._backend.model)
        # A solver leaves slightly negative shares, and lists every fluid of the circuit.
        if data["mass_fraction"] > 0:
            masses[key] = float(data["mass_fraction"])
    return blend_of(masses, model, "mass")


def _continued(name: str, blend: Backend, flash: HostFlash, T: float, p: float) -> float:
    """A trial state beyond the dew point or the model's temperatures continues the nearest gas's cp."""
    low, high = blend.fluid._coldest, blend.fluid.limits.vapour_temperature
    with suppress(AlkaliError):
        low = value_of(blend, "dew_point", flash.one(high, p), warns=False)
    end = min(max(T, low), high)
    value, cp = (value_of(blend, each, flash.one(end, p), warns=False) for each in (name, "cp"))
    return value + {"h": cp * (T - end), "s": cp * math.log(T / end), "rho": value * (end / T - 1)}.get(
        name, 0
    )


def _value(name: str, p: float, T: float, fluid_data: FluidData, **_: object) -> float:
    blend, amounts = _blend(fluid_data)
    flash, is_trial = HostFlash(blend, "T", "p", amounts=amounts), is_a_trial()
    if not is_trial:
        return value_of(blend, name, flash.one(T, p))
    # Trial states are none of the user's.
    with watching():
        try:
            return value_of(blend, name, flash.one(T, p), warns=False)
        except OutOfRangeError:
            return _continued(name, blend, flash, T, p)


def _warn_of_another_reference(fluid_data: FluidData) -> None:
    """A stream of one gas gets its enthalpy from its own engine, whose zero is not ours."""
    network = reporting_connection() and solving_network()
    for connection in network.conns["object"] if network else ():
        name = getattr(connection, "mixing_rule", None) == RULE and single_fluid(connection.fluid_data)
        if name in fluid_data and not isinstance(connection.fluid.wrapper[name], AlkaliWrapper):
            warn(
                f"A stream of pure {name} has another zero of enthalpy than our mixture, so the energy "
                f'balance where they meet is wrong. Add "{name}": AlkaliWrapper to fluid_engines.',
                AlkaliWarning,
            )


def _volume(p: float, T: float, fluid_data: FluidData, **_: object) -> float:
    """TESPy asks this of every solved connection."""
    _warn_of_another_reference(fluid_data)
    return 1 / _value("rho", p, T, fluid_data)


def register() -> None:
    MIXING_RULES.register(
        RULE,
        h_pT=partial(_value, "h"),
        s_pT=partial(_value, "s"),
        v_pT=_volume,
        viscosity_pT=partial(_value, "viscosity"),
    )
    # TESPy has no call for this, and starts its solver from it.
    functions._MIXING_RULE_PHASE[RULE] = "g"
