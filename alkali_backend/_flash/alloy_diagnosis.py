"""Says why an alloy's flash found no state. Only failures come here, so it may be slow."""

import math
from typing import cast

import numpy as np

from .._errors import AlkaliError, OutOfRangeError
from .._parameters.fluid import Alloy
from .._physics.phases import Liquid
from .diagnosis import UNITS, describe
from .flash import Flash


def _frozen(alloy: Alloy) -> str:
    return f"this is below the liquidus, {alloy.melting_point:g} K, where the alloy begins to freeze"


def _beyond_isobar(alloy: Alloy, flash: Flash, p: float, name: str, value: float) -> str:
    curve = flash.direct.curve
    if p < curve.lowest_pressure:
        return f"below {curve.lowest_pressure:.3g} Pa the alloy boils at its liquidus. {alloy._only_a_liquid}"
    bubble_point = float(curve.temperature_over_either(p))
    ends = Liquid(alloy._gibbs, np.array([alloy.melting_point, bubble_point]), p)
    values = {"T": ends.T, "rho": alloy.molar_mass / ends.v}.get(name)
    cold, hot = np.asarray(ends.value(name) / alloy.molar_mass if values is None else values)
    span = f"at this pressure {name} runs from {cold:.7g} to {hot:.7g}{UNITS[name]}"
    if (value - cold) / (hot - cold) < 0:
        return f"{_frozen(alloy)}; {span}"
    if p > curve.highest_pressure:
        return f"this is above {bubble_point:g} K, where the liquid's data end; {span}"
    return f"this is beyond the bubble point, {bubble_point:.1f} K; {span}. {alloy._only_a_liquid}"


def _cause(alloy: Alloy, flash: Flash, inputs: dict[str, float]) -> str:
    limits = alloy.limits
    coverage = (
        f"from the liquidus, {alloy.melting_point:g} K, to the bubble point, up to "
        f"{limits.liquid_temperature:g} K and {limits.liquid_pressure:.4g} Pa"
    )
    for name, value in inputs.items():
        if not math.isfinite(value) or (name in ("p", "rho") and value <= 0):
            return f"{name} must be a finite number, and p and rho above 0; the range is {coverage}"
    if inputs.get("Q", 0) != 0 or flash.phase in ("gas", "twophase"):
        return f"Q must be 0, and the phase liquid. {alloy._only_a_liquid}"
    if inputs.get("T", math.inf) < alloy.melting_point:
        return _frozen(alloy)
    p = inputs.pop("p", math.inf)
    if p <= limits.liquid_pressure and "Q" not in inputs:
        return _beyond_isobar(alloy, flash, p, *inputs.popitem())
    return f"no liquid state has these inputs; the range is {coverage}"


def explain(flash: Flash, a: float, b: float) -> AlkaliError:
    inputs = dict(zip(flash.pair, (a, b), strict=True))
    where = f"{flash.fluid.name} at {describe(inputs)}"
    return OutOfRangeError(f"{where}: {_cause(cast(Alloy, flash.fluid), flash, inputs)}.")
