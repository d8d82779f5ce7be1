"""TESPy's mixing rule for a metal in our buffer gases."""

from collections.abc import Callable, Mapping
from functools import partial, wraps
from typing import Any

from tespy.tools.fluid_properties import functions
from tespy.tools.fluid_properties.helpers import single_fluid
from tespy.tools.fluid_properties.mixtures import MIXING_RULES

from .._adapter_api import (
    DEFAULT_MODEL,
    AnyBackend,
    Backend,
    HostFlash,
    Region,
    mixture_backend_of,
    uncorrected,
    value_of,
)
from .._errors import AlkaliWarning, OutOfRangeError, warn
from ._stack import is_a_trial, reporting_connection, reporting_network
from ._wrapper import RULE, AlkaliWrapper, warn_of_effectiveness

# By name, each fluid's "mass_fraction" and "wrapper".
FluidData = Mapping[str, Mapping[str, Any]]


def _mixture_backend(fluid_data: FluidData) -> tuple[AnyBackend, list[float]]:
    masses: dict[Any, float] = {}
    model: Any = DEFAULT_MODEL
    for name, data in fluid_data.items():
        key: Any = name
        wrapper = data["wrapper"]
        if isinstance(wrapper, AlkaliWrapper) and isinstance(wrapper._backend, Backend):
            key = wrapper._backend.fluid
            model = uncorrected(wrapper._backend.model)
        # A solver leaves slightly negative shares, and lists every fluid of the circuit.
        if data["mass_fraction"] > 0:
            masses[key] = float(data["mass_fraction"])
    return mixture_backend_of(masses, model, "mass", condense=True)


def _ends(backend: AnyBackend) -> tuple[float, float]:
    return backend.ranges.coldest, backend.ranges.hottest


def _value(name: str, p: float, T: float, fluid_data: FluidData, **_: object) -> float:
    """A trial state does not warn. If it is colder or hotter than the model goes, it continues a line."""
    backend, amounts = _mixture_backend(fluid_data)
    flash = HostFlash(backend, "T", "p", amounts=amounts)
    low, high = _ends(backend)
    if low <= T <= high or not is_a_trial():
        return value_of(backend, name, flash.one(T, p), warns=not is_a_trial())
    end, inside = (low, low + 1) if low > T else (high, high - 1)
    at_end, further_in = (value_of(backend, name, flash.one(each, p), warns=False) for each in (end, inside))
    return at_end + (further_in - at_end) * (T - end) / (inside - end) if name in ("h", "s") else at_end


def _temperature(name: str, p: float, target: float, fluid_data: FluidData) -> float:
    """The inverse of `_value`."""
    backend, amounts = _mixture_backend(fluid_data)
    try:
        return HostFlash(backend, "p", name, amounts=amounts).one(p, target)[0]
    except OutOfRangeError:
        for end, step in zip(_ends(backend), (-1, 1), strict=True) if is_a_trial() else ():
            at_end, beyond = (_value(name, p, each, fluid_data) for each in (end, end + step))
            if (steps := (target - at_end) / (beyond - at_end)) > 0:
                return end + step * steps
        raise


def _viscosity(p: float, T: float, fluid_data: FluidData, **_: object) -> float:
    backend, amounts = _mixture_backend(fluid_data)
    is_wet = (
        _ends(backend)[0] <= T <= _ends(backend)[1]
        and backend.region_of(HostFlash(backend, "T", "p", amounts=amounts).one(T, p)) is Region.DOME
    )
    if is_wet and is_a_trial():
        warn(
            "TESPy's solver asked for the viscosity of a wet stream, and was given that of its gas. If the "
            "solution is wet too, its friction leaves out the condensate.",
            AlkaliWarning,
        )
        return _value("gas.viscosity", p, T, fluid_data)
    return _value("viscosity", p, T, fluid_data)


def _warn_of_another_reference(fluid_data: FluidData) -> None:
    """A stream of one gas gets its enthalpy from its own engine, whose zero is not ours."""
    network = reporting_connection() and reporting_network()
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
    if connection := reporting_connection():
        warn_of_effectiveness(connection, *_ends(_mixture_backend(fluid_data)[0]))
    return 1 / _value("rho", p, T, fluid_data)


_INVERTED = {partial(_value, name): name for name in ("h", "s")}


def _with_our_flashes(inverse: Callable[..., float]) -> Callable[..., float]:
    """TESPy finds T by Newton's method, which cycles round the kink at the dew point."""

    @wraps(inverse)
    def find_temperature(*arguments: Any, **named: Any) -> float:
        if name := _INVERTED.get(named.get("f")):  # type: ignore[arg-type]
            return _temperature(name, named["p"], named["target_value"], named["fluid_data"])
        return inverse(*arguments, **named)

    return find_temperature


def register() -> None:
    enthalpy, entropy = _INVERTED
    MIXING_RULES.register(RULE, h_pT=enthalpy, s_pT=entropy, v_pT=_volume, viscosity_pT=_viscosity)
    # TESPy has no call for either. It starts its solver from the phase.
    functions._MIXING_RULE_PHASE[RULE] = "g"
    functions.inverse_temperature_mixture = _with_our_flashes(functions.inverse_temperature_mixture)
