"""Fits CoolProp's form of equation of state, a Helmholtz energy in T and density, to our Gibbs functions.

CoolProp's association term carries the dimers. Linear terms, each a shape in density times a bump in
temperature, add the rest of the vapour and a liquid branch. Between the two branches the fit means nothing.
"""

import math
from typing import Any

import numpy as np

from .._constants import ATMOSPHERE, R
from .._core import Fluid, Liquid, Vapour, gibbs, saturation_curve
from .._types import Array

# (d, c) of δ^d exp(-c δ). The damped ones serve the vapour, and the plain powers the liquid.
_SHAPES = [(1, 12.0), (2, 12.0), (1, 3.0), (2, 3.0), (3, 3.0), *((d, 0.0) for d in (3, 4, 5, 6))]
_BUMPS, _BUMP_POWER = 18, 10.0
# A Helmholtz energy needs a compressible liquid, and there are no data. It is made as stiff as a safely
# positive cv allows, to stay near our incompressible one.
LIQUID_CV_OVER_CP = 1 / 3
# CoolProp's flashes search up to this multiple of the declared highest temperature.
_SEARCH_REACH = 1.5


class HelmholtzFit:
    def __init__(self, fluid: Fluid) -> None:
        self._fluid, self._parameters, self._curve = fluid, fluid._gibbs, saturation_curve(fluid)
        self._temperature, self._volume = fluid.critical_point.temperature, fluid.critical_point.molar_volume
        self._hottest = _SEARCH_REACH * fluid.limits.validated_temperature
        self._centres = self._temperature / np.geomspace(
            0.75 * fluid.melting_point, 1.1 * self._hottest, _BUMPS
        )
        self._energy, self._strength = self._fit_association()

    def _saturation_temperatures(self, count: int) -> Array:
        low, high = np.log([self._fluid.melting_point, self._fluid.limits.saturation_temperature])
        return np.asarray(np.exp((low + high) / 2 - (high - low) / 2 * np.cos(np.linspace(0, np.pi, count))))

    def _fit_association(self) -> tuple[float, float]:
        """Matched in the cold, where the dimers' effect varies too fast for the linear terms."""
        T = np.linspace(1.5, 3.0, 20) * self._fluid.melting_point
        K = ATMOSPHERE * np.exp(-gibbs.StandardState(self._parameters.dissociation, T).g_over_RT)
        weights = Vapour(self._parameters, T, self._curve.pressure(T)).x
        slope, offset = np.polyfit(
            self._temperature / T, np.log(2 * R * T / (K * self._volume)), 1, w=weights
        )
        return float(slope), math.exp(offset)

    def _association(self, T: Array, v: Array) -> list[Array]:
        """The term and its first three derivatives by ln δ."""
        y = self._strength * np.expm1(self._energy * self._temperature / T) * self._volume / v
        X = 2 / (1 + np.sqrt(1 + 4 * y))
        dX = -X * (1 - X) / (2 - X)
        return [np.log(X) - X / 2 + 0.5, (X - 1) / 2, dX / 2, dX * (2 / (2 - X) ** 2 - 1) / 2]

    def _basis(self, T: Array, v: Array, order: int) -> Array:
        """Each linear term's derivative of this order by ln δ."""
        delta, ratio = self._volume / v, self._temperature / T[:, None] / self._centres
        shapes = []
        for power, damping in _SHAPES:
            slope, curvature = power - damping * delta, -damping * delta
            factor = [1.0, slope, slope**2 + curvature, slope**3 + 3 * slope * curvature + curvature][order]
            shapes.append(factor * delta**power * np.exp(curvature))
        bumps = (ratio * np.exp(1 - ratio)) ** _BUMP_POWER
        return np.hstack([shape[:, None] * bumps for shape in shapes])

    def _residual(self, phase: Liquid | Vapour) -> tuple[Array, Array]:
        """αr and its derivative by ln δ."""
        RT = R * phase.T
        ideal = (
            gibbs.StandardState(self._parameters.atom, phase.T).g_over_RT
            - 1
            + np.log(RT / (ATMOSPHERE * phase.v))
        )
        return phase.value("a") / RT - ideal, phase.p * phase.v / RT - 1

    def _conditions(self) -> list[tuple[Any, int, Array, Any]]:
        """(states, order of the derivative, its target, its tolerance)."""
        limits = self._fluid.limits
        T = self._saturation_temperatures(240)
        liquid = Liquid(self._parameters, T, self._curve.pressure(T))
        energy, pressure = self._residual(liquid)
        # The bulk modulus over ρRT, from cp - cv = T v α² K.
        stiffness = (1 - LIQUID_CV_OVER_CP) * liquid.cp / (R * (T * liquid.dv_dT / liquid.v) ** 2)
        curvature = stiffness - 1 - pressure
        slack = np.where(limits.liquid_temperature < T, 5.0, 1.0)
        conditions = [
            (liquid, 0, energy, 1e-5 * slack),
            (liquid, 1, pressure, 1e-5 * stiffness * slack),
            (liquid, 2, curvature, 1e-2 * stiffness * slack),
            (liquid, 3, 6 * stiffness, 3 * stiffness),
        ]
        hot = np.linspace(limits.saturation_temperature, self._hottest, 30)
        T, share = (grid.ravel() for grid in np.meshgrid(np.append(T[::3], hot), np.linspace(0.08, 1.04, 13)))
        vapour = Vapour(self._parameters, T, share * self._curve.vapour_ceiling(T))
        slack = np.where((vapour.p > self._curve.dome_pressure) | (limits.vapour_temperature < T), 10.0, 1.0)
        return conditions + [
            (vapour, order, each, 1e-4 * slack) for order, each in enumerate(self._residual(vapour))
        ]

    def residual_terms(self) -> list[dict[str, Any]]:
        blocks, targets = [], []
        for phase, order, target, tolerance in self._conditions():
            blocks.append(self._basis(phase.T, phase.v, order) / tolerance[:, None])
            targets.append((target - self._association(phase.T, phase.v)[order]) / tolerance)
        powers, dampings = np.repeat(_SHAPES, _BUMPS, axis=0).T
        centres = np.tile(self._centres, len(_SHAPES))
        # Small coefficients keep rounding noise out of the liquid's pressure, which CoolProp iterates on.
        blocks.append(np.diag(np.where(dampings > 0, 1e-2, 1e-3 * 3.0**powers)))
        targets.append(np.zeros(powers.size))
        coefficients = np.linalg.lstsq(np.vstack(blocks), np.hstack(targets))[0]
        ones = np.ones(powers.size)
        linear = {
            "n": coefficients * (math.e / centres) ** _BUMP_POWER,
            **{"d": powers, "gd": dampings, "ld": ones},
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
            {"type": "ResidualHelmholtzDoubleExponential", **{key: linear[key].tolist() for key in linear}},
        ]

    def ideal_terms(self) -> list[dict[str, Any]]:
        """The atom's Gibbs series, rewritten exactly."""
        h0, s0, c0, *higher = self._parameters.atom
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

    def ancillaries(self) -> dict[str, Any]:
        """CoolProp's start values on the saturation line."""
        T, Tc = self._saturation_temperatures(80), self._temperature
        p, pc = self._curve.pressure(T), self._fluid.critical_point.pressure
        liquid, vapour = (self._volume / phase(self._parameters, T, p).v for phase in (Liquid, Vapour))
        curves = {
            "pS": ("pL", pc, np.log(p / pc) * T / Tc, 8),
            "rhoV": ("rhoV", 1 / self._volume, np.log(vapour) * T / Tc, 8),
            "rhoL": ("rhoLnoexp", 1 / self._volume, liquid - 1, 4),
        }
        return {
            key: {
                **{"type": kind, "using_tau_r": key != "rhoL", "reducing_value": scale, "T_r": Tc},
                **{"Tmin": self._fluid.melting_point, "Tmax": Tc, "t": list(range(degree + 1))},
                "n": np.polyfit(1 - T / Tc, values, degree)[::-1].tolist(),
            }
            for key, (kind, scale, values, degree) in curves.items()
        }
