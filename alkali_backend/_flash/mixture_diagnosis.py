"""Says why a mixture's flash found no state. Only failures come here, so it may be slow."""

import math

import numpy as np

from .._errors import AlkaliError, AmbiguousStateError, OutOfRangeError
from .condensing import LEAST_GAS, CondensingFlash
from .diagnosis import UNITS, describe
from .mixture import SCAN_POINTS, MixtureFlash
from .mixture_equations import SEALED, MixtureEquations
from .mixture_numbers import MixtureNumbers, amounts_fault

_CONDENSE = "For the wet state, use mixture(..., condense=True) or --condense"


class _Failure:
    def __init__(self, flash: MixtureFlash, a: float, b: float, given: tuple[float, ...]) -> None:
        self._flash = flash
        self._equations = flash.equations
        self._sought, self._held = flash.sought_and_held(a, b)
        self._given = given
        self._name = flash.equations.sought
        self.inputs = describe({self._name: self._sought, flash.equations.held: self._held})
        self._dew, self._low, self._high = flash.span.floats(self._held, *given)

    def why_out_of_range(self) -> str:
        equations = self._equations
        highest = equations.highest_pressure
        if self._name == "T" and not equations.coldest <= self._sought <= equations.hottest:
            return f"T must be from {equations.coldest:g} to {equations.hottest:g} K"
        if equations.held == "p":
            return "" if 0 < self._held <= highest else f"p must be above 0 and at most {highest:.4g} Pa"
        if not 0 < self._held < math.inf:
            return f"{equations.held} must be finite and above 0"
        if equations.held == SEALED and not any(self._given[1:]):
            return "a sealed cell needs a buffer gas"
        T = self._flash.temperature(self._sought, self._held, *self._given)
        _, *point = self._flash.settle.floats(T, self._held, *self._given)
        if MixtureNumbers.of(point).p > highest:
            return f"p would be above {highest:.4g} Pa, where the model ends"
        return ""

    def _may_be_wet(self) -> bool:
        equations = self._equations
        if not (0 < self._held < math.inf and math.isfinite(self._sought)):
            return False
        if equations.held == "p" and self._held > equations.highest_pressure:
            return False
        return self._name != "T" or equations.coldest <= self._sought <= min(self._dew, equations.hottest)

    def why_not_wet(self) -> str:
        flash = self._flash
        equations = self._equations
        if not (isinstance(flash, CondensingFlash) and self._may_be_wet()):
            return ""
        if equations.amounts(self._given).gas < LEAST_GAS:
            return f"condensing needs at least {LEAST_GAS:g} of buffer gas by moles; for less, use state()"
        can_condense = self._dew > equations.coldest
        if self._name != "T" and can_condense:
            (cold,) = flash.coldest_value.floats(self._held, *self._given)
            (hot,) = flash.value.floats(equations.hottest, self._held, *self._given)
            if (self._sought - cold) * (self._sought - hot) > 0:
                return (
                    f"{self._name} must be from {min(cold, hot):.7g} to {max(cold, hot):.7g}"
                    f"{UNITS[self._name]}, which is from {equations.coldest:g} to {equations.hottest:g} K"
                )
        limits = flash.equations.fluid.limits
        if self._dew > limits.liquid_temperature or (equations.held != "p" and can_condense):
            return (
                f"it would be wet, but the liquid ends at {limits.liquid_temperature:g} K and "
                f"{limits.liquid_pressure:.4g} Pa, as the model has no critical point"
            )
        return ""

    def why_beyond_the_curve(self) -> str:
        equations = self._equations
        if not isinstance(equations, MixtureEquations) or equations.is_saturated:
            return ""
        top = equations.fluid.limits.saturation_temperature
        if not self._dew > top:
            return ""
        return (
            f"the metal's partial pressure is above {equations.curve.highest_pressure:.4g} Pa, so its dew "
            f"point is above {top:g} K, where the model's saturation curve ends"
        )

    def _saturation(self) -> tuple[str, str]:
        """Where the gas ends, and what would follow from going beyond that."""
        equations = self._equations
        if not equations.is_saturated:
            place = "" if equations.held == "p" else "at this density "
            advice = f', so the metal would condense. Raise T, or give less metal or "saturated". {_CONDENSE}'
            return f"the dew point {place}is {self._dew:.1f} K", advice
        boiling = (
            f"at {self._dew:.1f} K" if self._dew >= equations.coldest else f"below {equations.coldest:g} K"
        )
        if equations.held == "p":
            cause = f"the metal's saturation pressure reaches the total pressure {boiling}"
            return cause, ", so it would boil. Lower T or raise p"
        return f"the metal's saturated vapour alone has this density {boiling}", ". Lower T or raise rho"

    def is_ambiguous(self) -> bool:
        inputs = np.array([self._sought, self._held, *self._given])[:, None]
        return self._name != "T" and self._flash.bracket(*inputs).crossings.item() > 1

    def why_no_gas(self) -> str:
        cause, advice = self._saturation()
        if self._name == "T":
            return cause + advice
        T = np.linspace(self._low, self._high, SCAN_POINTS)
        (values,) = self._flash.value.array(
            T, *(np.full(T.size, each) for each in (self._held, *self._given))
        )
        text = (
            f"{self._name} must be from {values.min():.7g} to {values.max():.7g}{UNITS[self._name]}, which "
            f"is from {self._low:.1f} to {self._high:.1f} K"
        )
        equations = self._equations
        if not isinstance(equations, MixtureEquations):
            return text
        if not equations.coldest <= self._dew <= equations.fluid.limits.saturation_temperature:
            return text
        return f"{text}, since {cause}" if equations.is_saturated else f"{text}, since {cause}. {_CONDENSE}"


def explain(flash: MixtureFlash, subject: str, a: float, b: float, *given: float) -> AlkaliError:
    """`subject` is what the error calls the mixture."""
    if fault := amounts_fault(given[1:] if flash.equations.is_saturated else given):
        return OutOfRangeError(fault)
    failure = _Failure(flash, a, b, given)
    where = f"{subject} at {failure.inputs}"
    if cause := failure.why_not_wet() or failure.why_out_of_range() or failure.why_beyond_the_curve():
        return OutOfRangeError(f"{where}: {cause}.")
    if failure.is_ambiguous():
        name = flash.equations.sought
        return AmbiguousStateError(f"{where}: more than one temperature has this {name}. Give T instead.")
    return OutOfRangeError(f"{where}: {failure.why_no_gas()}.")
