"""Says why a flash found no state. Only failures come here, so it may be slow."""

import math

import numpy as np

from .._errors import AlkaliError, AmbiguousStateError, OutOfRangeError
from .._physics.dome import find_dome
from .._physics.phases import Liquid, Vapour
from .._physics.saturation import mix
from .._types import Array
from .direct import MOST_DIMERS, ON_THE_LINE
from .flash import Flash, find_flash

UNITS = {"T": " K", "p": " Pa", "Q": "", "rho": " kg/m3", "h": " J/kg", "u": " J/kg", "s": " J/(kg K)"}
_NO_CRITICAL_POINT = "the model has no critical point"


def describe(inputs: dict[str, float]) -> str:
    return ", ".join(f"{name} = {value:.9g}{UNITS.get(name, '')}" for name, value in inputs.items())


def explain(flash: Flash, a: float, b: float) -> AlkaliError:
    inputs = dict(zip(flash.pair, (a, b), strict=True))
    with np.errstate(all="ignore"):
        cause = _bad_input(flash, inputs)
        ambiguity = None if cause else _ambiguity(flash, inputs)
        cause = cause or ambiguity or _beyond_model(flash, inputs)
    kind = AmbiguousStateError if ambiguity else OutOfRangeError
    return kind(f"{flash.fluid.name} at {describe(inputs)}: {cause}.")


def _bad_input(flash: Flash, inputs: dict[str, float]) -> str | None:
    fluid = flash.fluid
    span = f"{flash.direct.coldest:g}-{fluid.limits.vapour_temperature:g} K"
    for name, value in inputs.items():
        if not math.isfinite(value):
            valid = {"T": f" in {span}", "p": " above 0", "rho": " above 0", "Q": " from 0 to 1"}.get(
                name, ""
            )
            return (
                f"{name} is {'NaN' if math.isnan(value) else 'infinite'} and must be a finite number{valid}"
            )
        if name in ("p", "rho") and value <= 0:
            return f"{name} must be above 0"
    if not 0 <= inputs.get("Q", 0) <= 1:
        return "the quality Q must be from 0 to 1"
    if inputs.get("T", math.inf) < flash.direct.coldest:
        return f"T is below the melting point and the solid is not modelled; the range is {span}"
    if inputs.get("T", 0) > fluid.limits.vapour_temperature:
        return f"T is above the model's range, {span}"
    return None


def _ambiguity(flash: Flash, inputs: dict[str, float]) -> str | None:
    fluid = flash.fluid
    curve = flash.direct.curve
    a, b = list(inputs.values())
    if (
        flash.pair == ("T", "p")
        and flash.phase in (None, "twophase")
        and a <= fluid.limits.saturation_temperature
    ):
        if abs(b / float(curve.vapour_ceiling(a)) - 1) <= 2 * ON_THE_LINE:
            return "this is on the saturation line, where T and p do not fix the state; give Q, or a phase"
    elif flash.pair == ("T", "rho") and not fluid.liquid_compressibility:
        density = fluid.molar_mass / float(Liquid(fluid._gibbs, a, 0.0).v)
        is_dense = b >= density * (1 - ON_THE_LINE) or flash.phase == "liquid"
        if is_dense and fluid.melting_point <= a <= fluid.limits.liquid_temperature:
            return (
                "T and rho do not fix the state of a liquid, which the model takes as incompressible with "
                f"rho = {density:.7g} kg/m3 at this T; give p or Q"
            )
    elif flash.is_ambiguous(a, b):
        return (
            "these do not fix the state: they fit both a compressed liquid, which the model takes as "
            "incompressible, and a colder two-phase state; impose the phase liquid or twophase"
        )
    elif flash.pair == ("Q", "rho"):
        densities = _densities_at_quality(flash, a)
        if max(densities[0], densities[-1]) < b <= densities.max() * (1 + 1e-6):
            return "Q and rho do not fix the state: two temperatures have them; give T or p"
    return None


def _densities_at_quality(flash: Flash, quality: float) -> Array:
    fluid = flash.fluid
    T = np.linspace(fluid.melting_point, fluid.limits.liquid_temperature, 3000)
    return np.asarray(fluid.molar_mass / mix(quality, *find_dome(fluid._thermodynamics).ends("v", T)))


def _coverage(flash: Flash) -> str:
    """The range, which is wider for the vapour where T and p are given and no thermodynamics is needed."""
    curve = flash.direct.curve
    limits = flash.fluid.limits
    is_wide = flash.pair == ("T", "p")
    pressure = curve.highest_pressure if is_wide else curve.dome_pressure
    temperature = limits.saturation_temperature if is_wide else limits.liquid_temperature
    return (
        f"the model covers the vapour at {flash.direct.coldest:g}-{limits.vapour_temperature:g} K up to "
        f"{pressure:.4g} Pa (saturation at {temperature:g} K), and the liquid up to "
        f"{limits.liquid_temperature:g} K and {limits.liquid_pressure:.4g} Pa"
    )


def _beyond_model(flash: Flash, inputs: dict[str, float]) -> str:
    fluid = flash.fluid
    curve = flash.direct.curve
    limits = flash.fluid.limits
    T = inputs.get("T", 0.0)
    p = inputs.get("p", 0.0)
    if flash.pair == ("Q", "rho"):
        densities = _densities_at_quality(flash, inputs["Q"])
        return f"at this quality rho runs from {densities.min():.6g} to {densities.max():.6g} kg/m3"
    if 0 < T < fluid.melting_point and flash.phase != "gas":
        return (
            f"below the melting point, {fluid.melting_point:g} K, the solid is not modelled, only the vapour "
            f"over it: Q = 1, or p below {curve.vapour_ceiling(T):.4g} Pa at this T"
        )
    if "Q" in inputs:
        cause = "below the triple point" if 0 < p < curve.triple_pressure else _NO_CRITICAL_POINT
        text = (
            f"{cause}; its saturation curve covers "
            f"{fluid.melting_point:g}-{limits.saturation_temperature:g} K, {curve.triple_pressure:.4g} to "
            f"{curve.highest_pressure:.4g} Pa"
        )
        if flash.direct.coldest < fluid.melting_point:
            text += f", and with Q = 1 the vapour over the solid from {curve.lowest_pressure:.4g} Pa"
        return text
    if flash.phase and find_flash(fluid, flash.pair, None, flash.over_solid).scalar(*inputs.values()):
        text = f"no state of the imposed phase {flash.phase!r} has these inputs"
        if flash.phase == "gas":
            text += f" (supersaturation is followed to a dimer fraction of {MOST_DIMERS:g})"
        return text
    if p > fluid.critical_point.pressure and fluid.critical_point.temperature < T:
        return f"this is supercritical and {_NO_CRITICAL_POINT}; {_coverage(flash)}"
    if p > limits.liquid_pressure:
        return f"p is too high; {_coverage(flash)}"
    if flash.pair[0] == "p":
        return _beyond_isobar(flash, p, flash.pair[1], inputs[flash.pair[1]])
    return f"no state in range has these inputs: it would be solid, too hot or too dense; {_coverage(flash)}"


def _beyond_isobar(flash: Flash, p: float, name: str, value: float) -> str:
    fluid = flash.fluid
    curve = flash.direct.curve
    limits = flash.fluid.limits
    pressure = np.float64(p)
    coldest: Liquid | Vapour = Liquid(fluid._gibbs, fluid.melting_point, pressure)
    if p < curve.triple_pressure:
        frost = curve.sublimation_temperature(max(p, curve.lowest_pressure)) if fluid.solid else 0.0
        coldest = Vapour(fluid._gibbs, max(float(frost), flash.direct.coldest), pressure)
    hottest = (
        Vapour(fluid._gibbs, limits.vapour_temperature, pressure)
        if p <= curve.dome_pressure
        else Liquid(fluid._gibbs, limits.liquid_temperature, pressure)
    )
    cold, hot = (
        fluid.molar_mass / end.v if name == "rho" else end.value(name) / fluid.molar_mass
        for end in (coldest, hottest)
    )
    span = (
        f"at this pressure {name} runs from {cold:.7g} ({coldest.T:g} K) to {hot:.7g}{UNITS[name]} "
        f"({hottest.T:g} K)"
    )
    position = (value - cold) / (hot - cold)
    if position < 0:
        return f"this is below the melting point and the solid is not modelled; {span}"
    if position > 1:
        return f"this is too hot; {span}" + (f"; {_coverage(flash)}" if p > curve.dome_pressure else "")
    return f"the flash did not converge on a state in range; {span}"
