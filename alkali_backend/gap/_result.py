"""What `conduction` gives."""

import math
from dataclasses import dataclass, fields
from functools import cached_property
from typing import Any, Generic

import numpy as np

from .._errors import plus_minus
from .._properties.definition import Value
from .._types import Array, Real
from ._inputs import Gap
from ._solver import Solver


@dataclass(frozen=True, repr=False)
class GapConduction(Generic[Value]):
    """The heat flux through a gap, as `conduction` gives it.

    For arrays of gaps each attribute has their shape, and the profiles a last axis more. The uncertainty and
    the profile are worked out when they are first read.

    Attributes
    ----------
    flux : float or ndarray
        In W/m², positive from the first wall to the second.
    uncertainty : float or ndarray
        Of the flux, relative. It is an estimate, with the reservoir's pressure but not the accommodation.
    position : ndarray
        The distance from the first wall, in m.
    temperature : ndarray
        The gas's mean temperature there, in K. Where the species differ, each counts by its share of the
        conductivity. The bulk's profile is continued to the walls, where it jumps.
    pressure : float or ndarray
        The metal's own pressure, in Pa.
    knudsen : float or ndarray
        The mean free path at the walls' mean temperature, over the width.
    conductance : float or ndarray
        The flux over T1 - T2, in W/(m² K).
    """

    flux: Value
    uncertainty: Value
    position: Array
    temperature: Array
    pressure: Value
    knudsen: Value
    conductance: Value = math.nan  # type: ignore[assignment]

    def __repr__(self) -> str:
        if np.ndim(self.flux):
            return f"<GapConduction: shape {np.shape(self.flux)}>"
        error = plus_minus(float(self.uncertainty))
        return (
            f"<GapConduction: {self.flux:.4g} W/m2 {error}, at {self.pressure:.4g} Pa and Kn = "
            f"{self.knudsen:.2g}>"
        )


class Solved:
    """The gaps that are `good`, as flat arrays, and where they stand among all."""

    def __init__(self, solver: Solver, gap: Gap, reservoir: Array | None, good: Array, points: int) -> None:
        self.solver, self.gap, self.reservoir, self.good, self.points = solver, gap, reservoir, good, points
        self.results = solver.solve(gap)

    def placed(self, values: Real) -> Real:
        values = np.asarray(values)
        if not self.good.ndim:
            return values[0] if values.ndim > 1 else float(values[0])
        whole = np.full(self.good.shape + values.shape[1:], np.nan)
        whole[self.good] = values
        return whole


class LazyGapConduction(GapConduction[Any]):
    __slots__ = ("_solved",)
    _solved: Solved

    @classmethod
    def of(cls, solved: Solved) -> "LazyGapConduction":
        result, gap, found = object.__new__(cls), solved.gap, solved.results
        object.__setattr__(result, "_solved", solved)
        known = {
            "flux": found.conductance * (gap.T1 - gap.T2),
            "conductance": found.conductance,
            "pressure": gap.metal.pressure,
            "knudsen": found.knudsen,
        }
        vars(result).update({name: solved.placed(values) for name, values in known.items()})
        return result

    @cached_property
    def uncertainty(self) -> Real:
        at = self._solved
        return at.placed(at.solver.uncertainties(at.gap, at.results, at.reservoir))

    @cached_property
    def position(self) -> Real:  # type: ignore[override]
        return self._solved.placed(np.linspace(0, self._solved.gap.width, self._solved.points, axis=-1))

    @cached_property
    def temperature(self) -> Real:  # type: ignore[override]
        at = self._solved
        return at.placed(at.solver.profiles(at.gap, at.results, at.points))

    def __reduce__(self) -> tuple[Any, ...]:
        return GapConduction, tuple(getattr(self, each.name) for each in fields(self))
