"""What `conduction` gives."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, fields
from functools import cached_property
from typing import Any, Generic

import numpy as np

from .._errors import plus_minus
from .._properties.definition import Value
from .._types import Array, Real
from ._solver import Solver


@dataclass(frozen=True, repr=False)
class GapConduction(Generic[Value]):
    """In SI. The flux, in W/m², is positive from the first wall to the second.

    For arrays of gaps each field has their shape, and the profiles a last axis more. The uncertainty and the
    profile are worked out when they are first read.
    """

    flux: Value
    uncertainty: Value  # relative: an estimate, with the reservoir's pressure but not the accommodation
    position: Array
    temperature: Array  # of the gas, so it jumps at the walls
    pressure: Value  # the metal's own
    knudsen: Value  # mean free path at the mean wall temperature, over the width
    conductance: Value = math.nan  # type: ignore[assignment]  # the flux over T1 - T2, in W/(m² K)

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

    def __init__(
        self, solver: Solver, gap: Sequence[Array], reservoir: Array | None, good: Array, points: int
    ) -> None:
        self.solver, self.gap, self.reservoir, self.good, self.points = solver, gap, reservoir, good, points
        self.results = solver.solve(gap)

    def placed(self, values: Array) -> Real:
        if not self.good.ndim:
            return values[0] if values.ndim > 1 else float(values[0])
        whole = np.full(self.good.shape + values.shape[1:], np.nan)
        whole[self.good] = values
        return whole


class Deferred(GapConduction[Any]):
    __slots__ = ("_solved",)
    _solved: Solved

    @classmethod
    def of(cls, solved: Solved) -> "Deferred":
        result, (T1, T2, _, pressure, *_), (_, conductance, knudsen, *_) = (
            object.__new__(cls),
            solved.gap,
            solved.results,
        )
        object.__setattr__(result, "_solved", solved)
        known = {
            "flux": conductance * (T1 - T2),
            "conductance": conductance,
            "pressure": pressure,
            "knudsen": knudsen,
        }
        vars(result).update({name: solved.placed(values) for name, values in known.items()})
        return result

    @cached_property
    def uncertainty(self) -> Real:
        at = self._solved
        return at.placed(at.solver.uncertainties(at.gap, at.results, at.reservoir))

    @cached_property
    def position(self) -> Real:  # type: ignore[override]
        return self._solved.placed(np.linspace(0, self._solved.gap[2], self._solved.points, axis=-1))

    @cached_property
    def temperature(self) -> Real:  # type: ignore[override]
        at = self._solved
        return at.placed(at.solver.profiles(at.gap, at.results, at.points))

    def __reduce__(self) -> tuple[Any, ...]:
        return GapConduction, tuple(getattr(self, each.name) for each in fields(self))
