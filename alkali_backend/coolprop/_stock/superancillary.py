"""The saturation line of the fitted equation, as CoolProp's superancillary and its start values.

Without a superancillary CoolProp's flashes accept metastable roots.
"""

import numpy as np
from numpy.polynomial import chebyshev

from ..._adapter_api import Liquid, Vapour, saturation_curve
from ..._constants import R
from ..._types import Array
from .closure import closed_dome
from .helmholtz import HelmholtzEquation, Json

# Of each interval's Chebyshev series.
_DEGREE = 12
# From the melting point to the end of our liquid.
_INTERVALS = 40
# Beyond that, the intervals halve towards the critical point.
_HALVINGS = 12
# With the ends among them, neighbouring intervals meet exactly.
_NODES = -np.cos(np.pi * np.arange(_DEGREE + 1) / _DEGREE)


def _equilibrium(equation: HelmholtzEquation, T: Array) -> tuple[Array, Array, Array]:
    """p and both molar densities, by Newton's method from the core's."""
    fluid = equation.fluid
    p = saturation_curve(fluid).pressure(T)
    densities = [np.asarray(1 / phase(fluid._gibbs, T, p).v) for phase in (Liquid, Vapour)]
    for _ in range(6):
        (p1, g1, k1), (p2, g2, k2) = (_reduced(equation, T, density) for density in densities)
        liquid, vapour = densities
        # With the same new pressure in both phases, dg = dp/ρ closes the gap in g.
        p = p2 + (g1 - g2 + (p2 - p1) / liquid) / (1 / vapour - 1 / liquid)
        densities = [liquid + (p - p1) / k1, vapour + (p - p2) / k2]
    return p * R * T, densities[0], densities[1]


def _reduced(equation: HelmholtzEquation, T: Array, density: Array) -> tuple[Array, Array, Array]:
    """p, g less a function of T, and ∂p/∂ρ, each over RT."""
    energy, first, second = (equation.residual(T, 1 / density, order) for order in range(3))
    return density * (1 + first), energy + first + np.log(density), 1 + first + second


class SaturationLine:
    """From the melting point to the quoted critical point; above the liquid's limit it is a closure."""

    def __init__(self, equation: HelmholtzEquation) -> None:
        fluid = self._fluid = equation.fluid
        top = fluid.limits.liquid_temperature
        critical = fluid.critical_point.temperature
        near = critical - (critical - top) * np.append(
            np.linspace(1, 0.5, 7)[1:-1], 0.5 ** np.arange(1, _HALVINGS)
        )
        self._edges = np.hstack([np.geomspace(fluid.melting_point, top, _INTERVALS + 1), near, critical])
        self._T = self._edges[:-1, None] + np.diff(self._edges)[:, None] * (_NODES + 1) / 2
        solved = _equilibrium(equation, self._T[:_INTERVALS].ravel())
        p, liquid, vapour = (float(each[-1]) for each in solved)
        closed = closed_dome(fluid, (p, liquid, vapour), self._T[_INTERVALS:].ravel())
        self.p, self.liquid, self.vapour = (np.append(*parts) for parts in zip(solved, closed, strict=True))

    def superancillary(self) -> Json:
        def expansions(values: Array) -> list[Json]:
            coefficients = chebyshev.chebfit(_NODES, values.reshape(self._T.shape).T, _DEGREE).T
            spans = zip(self._edges[:-1], self._edges[1:], coefficients, strict=True)
            return [
                {"xmin": float(low), "xmax": float(high), "coef": each.tolist()} for low, high, each in spans
            ]

        critical = self._fluid.critical_point
        return {
            "jexpansions_p": expansions(self.p),
            "jexpansions_rhoL": expansions(self.liquid),
            "jexpansions_rhoV": expansions(self.vapour),
            "meta": {
                "Tcrittrue / K": critical.temperature,
                "rhocrittrue / mol/m^3": 1 / critical.molar_volume,
            },
        }

    def ancillaries(self) -> dict[str, Json]:
        critical = self._fluid.critical_point
        T = self._T.ravel()
        Tc = critical.temperature
        density = 1 / critical.molar_volume
        pc = float(self.p[-1])
        curves = {
            "pS": ("pL", pc, np.log(self.p / pc) * T / Tc, np.arange(1.0, 9)),
            "rhoV": ("rhoV", density, np.log(self.vapour / density) * T / Tc, np.arange(1.0, 11) / 2),
            "rhoL": ("rhoLnoexp", density, self.liquid / density - 1, np.arange(1.0, 9) / 2),
        }
        distance = np.maximum(1 - T / Tc, 0)[:, None]
        return {
            key: {
                **{"type": kind, "using_tau_r": key != "rhoL", "reducing_value": scale, "T_r": Tc},
                **{"Tmin": self._fluid.melting_point, "Tmax": Tc, "t": powers.tolist()},
                "n": np.linalg.lstsq(distance**powers, values)[0].tolist(),
            }
            for key, (kind, scale, values, powers) in curves.items()
        }
