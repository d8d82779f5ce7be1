"""Partial derivatives by T, p, Q, rho, h, s, u and the Gibbs (g) and Helmholtz (a) energies."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple, cast

from .._flash.regions import LIQUIDS, SATURATED
from .._physics.saturation import clapeyron_slope, mix
from .._types import Real
from . import limits
from .catalogue import PROPERTIES
from .definition import Property, Rule
from .rules import COMPRESSIBLE, EQUILIBRIUM_VAPOURS
from .state_point import StatePoint

VARIABLES = ("T", "p", "Q", "rho", "h", "s", "u", "g", "a")
# A complex step takes no difference, so it can be far below rounding error.
_STEP = 1e-30
_IMAGINARY_STEP = cast(float, 1j * _STEP)
Steps = Sequence[tuple[str, str]]


class Derivative(NamedTuple):
    """`of`, differentiated by each (variable, held constant) in turn, per kilogram.

    `of` is a variable or, in a first derivative, a property such as cp.
    A two-phase derivative keeps the phases in equilibrium; at constant Q it follows the saturation line.
    """

    of: str
    steps: tuple[tuple[str, str], ...]
    two_phase: bool = False

    def as_property(self, among: Mapping[str, Property] = PROPERTIES) -> Property:
        variables = {self.of, *(name for step in self.steps for name in step)}
        ranges = limits.saturation if variables <= {"T", "p", "Q"} else limits.thermodynamics
        if self.of not in VARIABLES:
            rules = [
                rule._replace(
                    regions=[region],
                    stated=None,
                    needs=COMPRESSIBLE.needs if region in LIQUIDS else "",
                    needs_vapour=rule.needs_vapour or self.two_phase,
                )
                for region, rule in among[self.of].rules.items()
                if region in SATURATED or not self.two_phase
            ]
        elif self.two_phase:
            rules = [Rule(SATURATED, limits.combined(limits.needs_liquid, ranges), needs_vapour=True)]
        else:
            changes_of_pressure = sum(constant != "p" for _, constant in self.steps)
            is_stiff_enough = changes_of_pressure <= (0 if variables & {"rho", "a"} else 1)
            rules = [
                Rule(EQUILIBRIUM_VAPOURS, limits.combined(ranges, limits.little_heat_of_ionisation)),
                Rule(LIQUIDS, ranges, needs="" if is_stiff_enough else COMPRESSIBLE.needs),
            ]
        missing = "one phase alone: it belongs to saturated states; give Q" if self.two_phase else ""
        return Property(lambda at: self._value(at, self.steps, among), "", rules, missing)

    def _value(self, at: StatePoint, steps: Steps, among: Mapping[str, Property]) -> Real:
        *inner, (variable, constant) = steps
        if inner:
            top = [self._value(moved, inner, among).imag / _STEP for moved in self._stepped(at)]
        elif self.of in VARIABLES:
            top = list(self._gradient(at, self.of))
        else:
            top = [among[self.of].formula(moved).imag / _STEP for moved in self._stepped(at)]
        bottom = self._gradient(at, variable)
        held = self._gradient(at, constant)
        return (top[0] * held[1] - top[1] * held[0]) / (bottom[0] * held[1] - bottom[1] * held[0])

    def _stepped(self, at: StatePoint) -> list[StatePoint]:
        T = at.T + _IMAGINARY_STEP
        if self.two_phase:
            return [at.replace(T=T, p=at.curve.pressure(T)), at.replace(quality=at.quality + _IMAGINARY_STEP)]
        return [at.replace(T=T), at.replace(p=at.p + _IMAGINARY_STEP)]

    def _gradient(self, at: StatePoint, name: str) -> tuple[Real, Real]:
        """By T and p in one phase; by T and Q in two."""
        molar = "v" if name == "rho" else name
        first, second = _two_phase_gradient(at, molar) if self.two_phase else at.phase.gradient(molar)
        scale = 1.0 if name in ("T", "p", "Q") else 1 / at.molar_mass
        if name == "rho":
            volume = mix(at.quality, at.liquid.v, at.vapour.v) if self.two_phase else at.phase.v
            scale = -at.molar_mass / volume**2
        return scale * first, scale * second


def _two_phase_gradient(at: StatePoint, name: str) -> tuple[Real, Real]:
    if name == "Q":
        return 0.0, 1.0
    slope = clapeyron_slope(at.vapour, at.liquid)
    liquid, vapour = (
        by_T + slope * by_p for by_T, by_p in (at.liquid.gradient(name), at.vapour.gradient(name))
    )
    jump = 0.0 if name in ("T", "p", "g") else at.vapour.value(name) - at.liquid.value(name)
    return mix(at.quality, liquid, vapour), jump
