"""The causes of error in a fluid's thermodynamics, each as a move of its Gibbs functions.

The vapour's need no more than a changed parameter. The liquid is then fitted anew, so that what was measured
on the saturation line stays as near as it can.
"""

import math
from collections.abc import Callable

import numpy as np

from ..._parameters.fluid import Fluid, GibbsParameters
from ..._physics.gibbs import TEMPERATURE_SCALE
from ..._physics.phases import Liquid, Vapour
from ..._physics.saturation import saturation_curve
from ..._types import Array, Real
from . import stated

# The temperatures of each fit.
_POINTS = 48
# A fixed number, so that every processor gives the same fluid.
_STEPS = 4


def vapour_moves(fluid: Fluid) -> dict[str, GibbsParameters]:
    """By cause. K moves towards more dimers, by the changes of ΔH and ΔS that come nearest its
    uncertainty.
    """
    usual = fluid._gibbs
    third = fluid.third_virial
    T = np.linspace(fluid._coldest, fluid.limits.validated_temperature, _POINTS)
    error = np.maximum(stated.dissociation_constant(fluid, T), 1e-12)
    shifts = np.linalg.lstsq(
        np.column_stack([TEMPERATURE_SCALE / T, -np.ones_like(T)]) / error[:, None], error / error
    )[0]
    energy, entropy = (shifts + usual.dissociation[:2]).tolist()
    volume = usual.virial_volume * max(1 - fluid.virial.uncertainty, 0)
    moves = {
        "atom's thermodynamics": usual._replace(
            atom=tuple(c * (1 + fluid.atom.uncertainty) for c in usual.atom)
        ),
        "dissociation constant": usual._replace(dissociation=(energy, entropy, *usual.dissociation[2:])),
        "second virial term": usual._replace(
            virial_volume=volume + (fluid.virial.uncertainty_of_zero or 0.0)
        ),
        "third virial term": usual._replace(
            third_virial=usual.third_virial * max(1 - third.uncertainty, 0) if third else 0.0
        ),
    }
    return {cause: moved for cause, moved in moves.items() if moved != usual}


class _LiquidFit:
    """Weighted least squares for the liquid's three series, on what is measured along the saturation line.

    A `shift` has a row for each measured quantity and a column for each temperature. It holds the change of
    that quantity's logarithm, in units of its uncertainty.
    """

    def __init__(self, fluid: Fluid) -> None:
        self._usual = fluid._gibbs
        limits = fluid.limits
        curve = saturation_curve(fluid)
        low = fluid.melting_point
        high = limits.saturation_temperature
        self._T = T = np.linspace(low, high, _POINTS)
        self.way = (T - low) / (high - low)
        self._p = curve.pressure(T)
        density = fluid.liquid_density
        sound = fluid.liquid_compressibility
        errors = {
            "p": stated.pressure_over_liquid(fluid, T),
            "cp": stated.liquid_heat_capacity(fluid, T),
            "rho": density.uncertainty,
        }
        errors |= {"expansion": density.expansion_uncertainty} | (
            {"sound": sound.uncertainty} if sound else {}
        )
        self.names = list(errors)
        self._errors = np.log1p(
            [np.broadcast_to(np.maximum(each, 1e-6), T.shape) for each in errors.values()]
        )
        # Where the liquid's own properties are extrapolated, they need only stay sensible.
        is_known = (self._p <= limits.validated_pressure) & (limits.liquid_temperature >= T)
        self._weights = np.array([np.where(is_known | (name == "p"), 1.0, 0.2) for name in errors])
        # The pressure over the solid, as in a cold vapour cell, moves with that at the melting point.
        self._weights[0, 0] = 10.0
        self._start = np.hstack(
            [self._usual.liquid, self._usual.liquid_density, self._usual.log_compressibility]
        )
        self._measured = self._measure(self._usual)
        steps = 1e-6 * np.maximum(np.abs(self._start), 1)
        slopes = np.array(
            [self._shift_of(self._with(self._usual, self._start + step)) for step in np.diag(steps)]
        )
        weighted = (slopes * self._weights).reshape(steps.size, -1).T
        self._inverse = steps[:, None] * np.linalg.pinv(weighted, 1e-13)

    def _with(self, parameters: GibbsParameters, unknowns: Array) -> GibbsParameters:
        gibbs, density, kappa = (tuple(each.tolist()) for each in np.split(unknowns, [7, 12]))
        return parameters._replace(liquid=gibbs, liquid_density=density, log_compressibility=kappa)

    def _measure(self, parameters: GibbsParameters) -> Array:
        """At the usual saturation pressure, from which one Newton step gives the moved one."""
        liquid = Liquid(parameters, self._T, self._p)
        vapour = Vapour(parameters, self._T, self._p)
        values: dict[str, Callable[[], Real]] = {
            "p": lambda: (liquid.g - vapour.g) / (self._p * (vapour.v - liquid.v)),
            "cp": lambda: np.log(liquid.cp),
            "rho": lambda: -np.log(liquid.v),
            "expansion": lambda: np.log(np.maximum(np.abs(liquid.dv_dT / liquid.v), 1e-12)),
            "sound": lambda: np.log(liquid.speed_of_sound),
        }
        return np.array([values[name]() for name in self.names])

    def _shift_of(self, parameters: GibbsParameters) -> Array:
        return np.asarray((self._measure(parameters) - self._measured) / self._errors)

    def refitted(self, parameters: GibbsParameters, shift: Real = 0.0) -> GibbsParameters:
        """With the liquid that comes nearest to this shift. The problem is linear but for a few per cent."""
        unknowns = self._start
        for _ in range(_STEPS):
            lacking = shift - self._shift_of(self._with(parameters, unknowns))
            unknowns = unknowns + self._inverse @ (lacking * self._weights).ravel()
        return self._with(parameters, unknowns)


def all_moves(fluid: Fluid) -> dict[str, GibbsParameters]:
    """By cause, with the liquid fitted anew. The error of a curve needs waves as well as a level shift."""
    fit = _LiquidFit(fluid)
    moves = {cause: fit.refitted(parameters) for cause, parameters in vapour_moves(fluid).items()}
    first = np.cos(3 * math.pi * fit.way)
    second = np.sin(3 * math.pi * fit.way)
    shapes: dict[str, tuple[str, Real]] = {
        "saturation pressure": ("p", 1.0),
        "liquid's heat capacity": ("cp", 1.0),
        "liquid's heat capacity, first wave": ("cp", first),
        "liquid's heat capacity, second wave": ("cp", second),
        "liquid's density": ("rho", 1.0),
        "liquid's expansion, first wave": ("expansion", first),
        "liquid's expansion, second wave": ("expansion", second),
        "liquid's speed of sound": ("sound", 1.0),
    }
    for cause, (quantity, shape) in shapes.items():
        if quantity in fit.names:
            is_moved = np.isin(fit.names, quantity)[:, None]
            moves[cause] = fit.refitted(fluid._gibbs, is_moved * shape)
    return moves
