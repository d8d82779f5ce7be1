"""What `conduction` gives."""

import math
from collections.abc import Callable
from dataclasses import dataclass, fields
from typing import Any, Generic, TypeVar, cast

import numpy as np

from .._errors import plus_minus
from .._properties.definition import Value
from .._types import Array, Real
from ._inputs import Gap
from ._solver import Solver

_Held = TypeVar("_Held")


class _OnRequest(Generic[_Held]):
    """A field that may be given as a function, which is called when the field is first read."""

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    def __set__(self, result: object, value: _Held | Callable[[], _Held]) -> None:
        vars(result)[self._name] = value

    def __get__(self, result: object, owner: type) -> _Held:
        if result is None:
            raise AttributeError(self._name)  # which tells `dataclass` that there is no default
        fields = vars(result)
        if callable(fields[self._name]):
            fields[self._name] = fields[self._name]()
        return cast(_Held, fields[self._name])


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
    uncertainty: _OnRequest[Value] = _OnRequest()
    position: _OnRequest[Array] = _OnRequest()
    temperature: _OnRequest[Array] = _OnRequest()
    pressure: _OnRequest[Value] = _OnRequest()
    knudsen: _OnRequest[Value] = _OnRequest()
    conductance: Value = math.nan  # type: ignore[assignment]

    def __reduce__(self) -> tuple[Any, ...]:
        return GapConduction, tuple(getattr(self, each.name) for each in fields(self))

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
        self.solver = solver
        self.gap = gap
        self.reservoir = reservoir
        self.good = good
        self.points = points
        self.results = solver.solve(gap)

    def _placed(self, values: Real) -> Any:
        values = np.asarray(values)
        if not self.good.ndim:
            return values[0] if values.ndim > 1 else float(values[0])
        whole = np.full(self.good.shape + values.shape[1:], np.nan)
        whole[self.good] = values
        return whole

    def result(self) -> GapConduction:
        gap, results = self.gap, self.results
        return GapConduction(
            flux=self._placed(results.conductance * (gap.T1 - gap.T2)),
            uncertainty=lambda: self._placed(self.solver.uncertainties(gap, results, self.reservoir)),
            position=lambda: self._placed(np.linspace(0, gap.width, self.points, axis=-1)),
            temperature=lambda: self._placed(self.solver.profiles(gap, results, self.points)),
            pressure=self._placed(gap.metal.pressure),
            knudsen=self._placed(results.knudsen),
            conductance=self._placed(results.conductance),
        )
