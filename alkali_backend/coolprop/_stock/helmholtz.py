"""CoolProp's form of equation of state, a Helmholtz energy in T and density, with the terms that we fill.

Its association term carries the dimers. Linear terms, each a shape in density times a bump in temperature,
add the rest of the vapour and a liquid branch.
"""

import math

import numpy as np

from ..._adapter_api import Fluid, Liquid, Vapour, gibbs, saturation_curve
from ..._constants import ATMOSPHERE, R
from ..._types import Array, Real

Json = dict[str, object]

# (d, c) of δ^d exp(-c δ). The damped ones serve the vapour, and the plain powers the liquid.
_SHAPES = [
    (2, 40.0),
    (1, 12.0),
    (2, 12.0),
    (3, 12.0),
    (1, 3.0),
    (2, 3.0),
    (3, 3.0),
    (1, 1.0),
    *((d, 0.0) for d in (2, 3, 4, 5, 6)),
]
# Each shape in the density is repeated at this many temperatures.
_BUMPS = 20
# How narrow each of those is in T.
_BUMP_POWER = 10.0
# How steeply the guard term fades above the melting point.
_GUARD_POWER = 8
# CoolProp's flashes search up to this multiple of the declared highest temperature.
_SEARCH_REACH = 1.5


class HelmholtzEquation:
    """αr and its derivatives by ln δ, once `coefficients` are set. Volumes are per mole of atoms."""

    def __init__(self, fluid: Fluid) -> None:
        self.fluid = fluid
        self.hottest = _SEARCH_REACH * fluid.limits.validated_temperature
        self._temperature = fluid.critical_point.temperature
        self._volume = fluid.critical_point.molar_volume
        self._centres = self._temperature / np.geomspace(
            0.75 * fluid.melting_point, 1.1 * self.hottest, _BUMPS
        )
        self._energy, self._strength = self._fit_association()
        # Far below the melting point the bumps die away. This term keeps a liquid's pressure negative there.
        densest = self._volume / float(Liquid(fluid._gibbs, fluid.melting_point, 0.0).v)
        self._guard = -((0.5 * fluid.melting_point / self._temperature) ** _GUARD_POWER) / densest**2
        self.powers, self.dampings = np.repeat(_SHAPES, _BUMPS, axis=0).T
        self.coefficients: Array = np.zeros(self.powers.size)

    def _fit_association(self) -> tuple[float, float]:
        """Matched in the cold, where the dimers' effect varies too fast for the linear terms."""
        T = np.linspace(1.3, 2.4, 20) * self.fluid.melting_point
        parameters = self.fluid._gibbs
        K = ATMOSPHERE * np.exp(-gibbs.StandardState(parameters.dissociation, T).g_over_RT)
        weights = Vapour(parameters, T, saturation_curve(self.fluid).pressure(T)).x
        slope, offset = np.polyfit(
            self._temperature / T, np.log(2 * R * T / (K * self._volume)), 1, w=weights
        )
        return float(slope), math.exp(offset)

    def fixed_terms(self, T: Array, v: Array, order: int) -> Array:
        guard = 2**order * self._guard * (self._volume / v) ** 2 * (self._temperature / T) ** _GUARD_POWER
        y = self._strength * np.expm1(self._energy * self._temperature / T) * self._volume / v
        X = 2 / (1 + np.sqrt(1 + 4 * y))
        dX = -X * (1 - X) / (2 - X)
        return np.asarray([np.log(X) - X / 2 + 0.5, (X - 1) / 2, dX / 2][order] + guard)

    def basis(self, T: Array, v: Array, order: int) -> Array:
        """A column for each linear term."""
        delta = self._volume / v
        ratio = self._temperature / T[:, None] / self._centres
        shapes = []
        for power, damping in _SHAPES:
            slope = power - damping * delta
            curvature = -damping * delta
            shapes.append(
                (slope**2 + curvature if order == 2 else slope**order) * delta**power * np.exp(curvature)
            )
        bumps = (ratio * np.exp(1 - ratio)) ** _BUMP_POWER
        return np.hstack([shape[:, None] * bumps for shape in shapes])

    def residual(self, T: Array, v: Array, order: int) -> Array:
        return np.asarray(self.fixed_terms(T, v, order) + self.basis(T, v, order) @ self.coefficients)

    def ideal(self, T: Real, v: Real) -> Array:
        """α0."""
        atom = gibbs.StandardState(self.fluid._gibbs.atom, T)
        return np.asarray(atom.g_over_RT - 1 + np.log(R / ATMOSPHERE) + np.log(T) - np.log(v))

    def state(self, T: float, v: float, p: float) -> Json:
        """As the file's STATES hold one."""
        temperatures = T * np.array([1, 0.9999, 1.0001])
        volumes = np.full(3, v)
        a: Array = (
            R * temperatures * (self.ideal(temperatures, volumes) + self.residual(temperatures, volumes, 0))
        )
        s = float((a[1] - a[2]) / (2e-4 * T))
        return {"T": T, "p": p, "rhomolar": 1 / v, "hmolar": float(a[0] + T * s + p * v), "smolar": s}

    def residual_terms(self) -> list[Json]:
        centres = np.tile(self._centres, len(_SHAPES))
        ones = np.ones(self.powers.size)
        linear = {
            "n": self.coefficients * (math.e / centres) ** _BUMP_POWER,
            **{"d": self.powers, "gd": self.dampings, "ld": ones},
            **{"t": _BUMP_POWER * ones, "gt": _BUMP_POWER / centres, "lt": ones},
        }
        association = {
            "a": 1.0,
            "m": 1.0,
            "epsilonbar": self._energy,
            "vbarn": 0.0,
            "kappabar": self._strength,
        }
        return [
            {"type": "ResidualHelmholtzAssociating", **association},
            {"type": "ResidualHelmholtzPower", "n": [self._guard], "d": [2], "t": [_GUARD_POWER], "l": [0]},
            {"type": "ResidualHelmholtzDoubleExponential", **{key: linear[key].tolist() for key in linear}},
        ]

    def ideal_terms(self) -> list[Json]:
        """The atom's Gibbs series, rewritten exactly."""
        h0, s0, c0, *higher = self.fluid._gibbs.atom
        t = self._temperature / gibbs.TEMPERATURE_SCALE
        constant = (
            c0 - s0 - 1 - c0 * math.log(t) + math.log(R * self._temperature / (ATMOSPHERE * self._volume))
        )
        powers = range(1, len(higher) + 1)
        return [
            {"type": "IdealGasHelmholtzLead", "a1": constant, "a2": h0 / t},
            {"type": "IdealGasHelmholtzLogTau", "a": c0 - 1},
            {
                "type": "IdealGasHelmholtzPower",
                "n": [-c * t**k / (k * (k + 1)) for k, c in zip(powers, higher, strict=True)],
                "t": [-k for k in powers],
            },
        ]
