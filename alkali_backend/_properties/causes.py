"""The independent causes of error in a fluid's thermodynamics, each as a move of its Gibbs functions.

`State.uncertainty` and `variants` both rest on these moves. The vapour's need no more than a changed
parameter. The liquid is then fitted anew, so that what was measured on the saturation line stays as near as
it can.
"""

import math
from collections.abc import Callable, Sequence
from functools import lru_cache

import numpy as np

from .._constants import R
from .._kernels.operations import maximum, where
from .._parameters.fluid import Fluid, GibbsParameters
from .._physics.gibbs import TEMPERATURE_SCALE
from .._physics.models import by_band
from .._physics.phases import Liquid, Vapour
from .._physics.saturation import saturation_curve
from .._types import Array, Real

_POINTS, _STEPS = 48, 4
# How strongly a move is held to the plain shape that it starts from.
_KEEPING_SHAPE = 0.4


def of_constant(fluid: Fluid, T: Real) -> Real:
    """The uncertainty of ln K, for the dissociation constant K."""
    stated = fluid.dissociation
    return maximum(stated.energy_uncertainty / (R * T), stated.least_constant_uncertainty or 0.0)


def of_pressure(fluid: Fluid, T: Real) -> Real:
    """The relative uncertainty of the saturation pressure over the liquid."""
    error, rules = fluid.liquid.saturation_pressure_uncertainty, fluid.uncertainty_rules
    return (
        where(rules.cold_saturation_temperature >= T, rules.cold_saturation_uncertainty, error)
        if rules
        else error
    )


def of_heat_capacity(fluid: Fluid, T: Real) -> Real:
    """The relative uncertainty of the liquid's cp."""
    return by_band(fluid.liquid.uncertainty_band_edges, fluid.liquid.uncertainty, T)


@lru_cache(maxsize=64)
def vapour_moves(fluid: Fluid) -> dict[str, GibbsParameters]:
    """By cause. K moves towards more dimers, by the changes of ΔH and ΔS that come nearest its
    uncertainty.
    """
    usual, third = fluid._gibbs, fluid.third_virial
    T = np.linspace(fluid._coldest, fluid.limits.validated_temperature, _POINTS)
    error = np.maximum(of_constant(fluid, T), 1e-12)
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
        self._usual, limits, curve = fluid._gibbs, fluid.limits, saturation_curve(fluid)
        low, high = fluid.melting_point, limits.saturation_temperature
        # The stated uncertainties jump at these temperatures, which is where they are hardest to meet.
        jumps = [
            *fluid.liquid.uncertainty_band_edges,
            getattr(fluid.uncertainty_rules, "cold_saturation_temperature", low),
        ]
        self._T = T = np.hstack(
            [np.linspace(low, high, _POINTS), np.clip(np.add.outer(jumps, [-1, 1]), low, high).ravel()]
        )
        self.way = (T - low) / (high - low)
        self._p = curve.pressure(T)
        density, sound = fluid.liquid_density, fluid.liquid_compressibility
        errors = {"p": of_pressure(fluid, T), "cp": of_heat_capacity(fluid, T), "rho": density.uncertainty}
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
        self._start = np.hstack(
            [self._usual.liquid, self._usual.liquid_density, self._usual.log_compressibility]
        )
        self._measured = self._measure(self._usual)
        steps = 1e-6 * np.maximum(np.abs(self._start), 1)
        self._slopes = np.array(
            [self.shift_of(self._with(self._usual, self._start + step)) for step in np.diag(steps)]
        )
        weighted = (self._slopes * self._weights).reshape(steps.size, -1).T
        self._inverse = steps[:, None] * np.linalg.pinv(weighted, 1e-13)

    def _with(self, parameters: GibbsParameters, unknowns: Array) -> GibbsParameters:
        gibbs, density, kappa = (tuple(each.tolist()) for each in np.split(unknowns, [7, 12]))
        return parameters._replace(liquid=gibbs, liquid_density=density, log_compressibility=kappa)

    def _measure(self, parameters: GibbsParameters) -> Array:
        """At the usual saturation pressure, from which one Newton step gives the moved one."""
        liquid, vapour = Liquid(parameters, self._T, self._p), Vapour(parameters, self._T, self._p)
        values: dict[str, Callable[[], Real]] = {
            "p": lambda: (liquid.g - vapour.g) / (self._p * (vapour.v - liquid.v)),
            "cp": lambda: np.log(liquid.cp),
            "rho": lambda: -np.log(liquid.v),
            "expansion": lambda: np.log(np.maximum(np.abs(liquid.dv_dT / liquid.v), 1e-12)),
            "sound": lambda: np.log(liquid.speed_of_sound),
        }
        return np.array([values[name]() for name in self.names])

    def shift_of(self, parameters: GibbsParameters) -> Array:
        return np.asarray((self._measure(parameters) - self._measured) / self._errors)

    def refitted(self, parameters: GibbsParameters, shift: Real = 0.0) -> GibbsParameters:
        """With the liquid that comes nearest to this shift."""
        unknowns = self._start
        for _ in range(_STEPS):
            lacking = shift - self.shift_of(self._with(parameters, unknowns))
            unknowns = unknowns + self._inverse @ (lacking * self._weights).ravel()
        return self._with(parameters, unknowns)

    def balanced(self, plain: Sequence[tuple[str, Real]], taken: Sequence[Array], series: slice) -> Array:
        """Shifts near these plain ones that, with those already `taken`, add up to each stated uncertainty.

        Thermodynamics ties the quantities together, so no single move keeps to one of them. The shifts are
        bent until their root sum of squares is as near 1 as it can be, for every quantity and temperature.
        Only the quantities that they name move, and only as far as the coefficients in `series` can move
        them.
        """
        from scipy.optimize import least_squares

        is_moved = np.isin(self.names, [name for name, _ in plain])[:, None]
        weights, scale = (self._weights * is_moved).ravel(), math.sqrt(_POINTS)
        slopes = (self._slopes[series] * is_moved).reshape(-1, weights.size).T
        orthonormal, triangle = np.linalg.qr(slopes * weights[:, None])
        basis, rest = (
            slopes @ np.linalg.inv(triangle) * scale,
            np.sum(np.square(taken), axis=0).ravel() + 1e-4,
        )
        wanted = [
            [shape * (name == each) * np.ones(self.way.size) for each in self.names] for name, shape in plain
        ]
        start = np.reshape(wanted, (len(plain), -1)) * weights @ orthonormal / scale

        def misfit(flat: Array) -> tuple[Array, Array]:
            shifts = flat.reshape(start.shape) @ basis.T
            total = rest + np.sum(shifts**2, axis=0)
            return np.log2(total) / 2, shifts / (total * math.log(2))

        def residuals(flat: Array, sharpness: float) -> Array:
            # The high power makes the fit work hardest on an error near a factor of 2.
            error = misfit(flat)[0]
            return np.hstack(
                [weights * (error**3 + sharpness * error**15), _KEEPING_SHAPE * (flat - start.ravel())]
            )

        def jacobian(flat: Array, sharpness: float) -> Array:
            error, by_shift = misfit(flat)
            rows = np.einsum(
                "mi,ij->imj", weights * (3 * error**2 + 15 * sharpness * error**14) * by_shift, basis
            ).reshape(error.size, -1)
            return np.vstack([rows, _KEEPING_SHAPE * np.eye(flat.size)])

        best = start.ravel()
        for sharpness in (0.0, 1.0):
            best = least_squares(
                residuals,
                best,
                jacobian,
                method="lm",
                x_scale=1.0,
                ftol=1e-6,
                max_nfev=200,
                args=(sharpness,),
            ).x
        return np.reshape(best.reshape(start.shape) @ basis.T, (len(plain), *self._weights.shape))


@lru_cache(maxsize=64)
def all_moves(fluid: Fluid) -> dict[str, GibbsParameters]:
    """By cause, with the liquid fitted anew. The error of a curve needs waves as well as a level shift."""
    fit = _LiquidFit(fluid)
    moves = {cause: fit.refitted(parameters) for cause, parameters in vapour_moves(fluid).items()}
    first, second = np.cos(3 * math.pi * fit.way), np.sin(3 * math.pi * fit.way)
    of_gibbs_series: dict[str, tuple[str, Real]] = {
        "saturation pressure": ("p", 1.0),
        "liquid's heat capacity": ("cp", 1.0),
        "liquid's heat capacity, first wave": ("cp", first),
        "liquid's heat capacity, second wave": ("cp", second),
    }
    of_density: dict[str, tuple[str, Real]] = {
        "liquid's density": ("rho", 1.0),
        "liquid's expansion, first wave": ("expansion", first),
        "liquid's expansion, second wave": ("expansion", second),
    }
    taken = [0 * fit.shift_of(fluid._gibbs), *map(fit.shift_of, moves.values())]
    for plain, series in ((of_gibbs_series, slice(7)), (of_density, slice(7, 12))):
        shifts = fit.balanced(list(plain.values()), taken, series)
        moves |= {
            cause: fit.refitted(fluid._gibbs, shift) for cause, shift in zip(plain, shifts, strict=True)
        }
    if "sound" in fit.names:
        moves["liquid's speed of sound"] = fit.refitted(fluid._gibbs, np.isin(fit.names, "sound")[:, None])
    return moves
