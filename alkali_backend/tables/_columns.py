"""Property columns for many states, with each row's phase and status in words."""

from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from .._errors import AlkaliError, UnknownNameError
from .._flash.diagnosis import explain
from .._flash.flash import find_flash
from .._flash.pairs import ordered_pair
from .._flash.regions import Region, phase_name, region_of
from .._properties.backend import Backend
from .._properties.catalogue import COORDINATES, find_property
from .._properties.limits import Limit
from .._properties.output import EXTRAPOLATED, INVALID, Aspect
from .._properties.states import aspect_of_uncertainty, flashed_arrays
from .._types import Array

DEFAULT_PROPERTIES = ("viscosity", "conductivity")
# Finding the cause takes far longer than finding a state.
_MOST_EXPLAINED = 10_000


def heading(name: str) -> str:
    try:
        return f"{name} [{'1' if name.endswith('_uncertainty') else find_property(name).unit}]"
    except UnknownNameError:
        return name


class Computed(NamedTuple):
    values: dict[str, Array]
    phase: Array
    status: Array
    is_incomplete: Array


class Columns:
    """Silent until `warn` is called, so that a whole file warns once."""

    def __init__(self, backend: Backend, properties: Sequence[str], uncertainty: bool) -> None:
        self.backend = backend
        self.properties = list(dict.fromkeys([properties] if isinstance(properties, str) else properties))
        if not self.properties:
            raise AlkaliError("No property was asked for.")
        self._wanted: dict[str, tuple[str, bool]] = {}
        for name in self.properties:
            self._wanted[name] = name, False
            if find_property(name).name not in COORDINATES and uncertainty:
                self._wanted[f"{name}_uncertainty"] = name, True
        self.names = list(self._wanted)
        self._passed: dict[Limit, None] = {}
        self._regions: dict[Region, None] = {}
        self._explained, self._is_over_solid = 0, False

    def compute(self, inputs: dict[str, Array], skipped: Sequence[int] = ()) -> Computed:
        """The rows in `skipped` are the caller's to explain."""
        flash = find_flash(self.backend.fluid, ordered_pair(inputs), None, True)
        a, b = (inputs[name] for name in flash.pair)
        states = flashed_arrays(self.backend, flash, a, b, a.shape)
        phase, status = np.full(a.size, "", object), np.full(a.size, "ok", object)
        for region, mask in states.regions().items():
            phase[mask], self._regions[region] = phase_name(region), None
        self._is_over_solid |= bool(np.any(self.backend.fluid.melting_point > states.T))
        values, gaps = {}, {}
        for column, (name, of_error) in self._wanted.items():
            result = states.evaluate(
                name, aspect_of_uncertainty(states.composition) if of_error else Aspect.VALUE
            )
            values[column] = result.values
            if not of_error:
                self._passed |= dict.fromkeys(result.passed)
                gaps[name], is_extrapolated = result.status == INVALID, result.status == EXTRAPOLATED
                earlier = status[is_extrapolated]
                status[is_extrapolated] = np.where(
                    earlier == "ok", f"extrapolated: {name}", earlier + f" {name}"
                )
        is_incomplete = np.logical_or.reduce(list(gaps.values()))
        is_incomplete[list(skipped)] = False
        for i in np.flatnonzero(is_incomplete):
            self._explained += 1
            point = float(states.T[i]), float(states.p[i]), float(states.composition[0][i])
            if self._explained > _MOST_EXPLAINED:
                cause = "out of range or undefined"
            elif np.isnan(point[2]):
                cause = str(explain(flash, float(a[i]), float(b[i])))
            else:
                missing = [name for name, gap in gaps.items() if gap[i]]
                outputs = (self.backend.output(name, region_of(point[2])) for name in missing)
                refusals = (
                    next(limit for limit in each.scalar(*point)[1] if limit.refuses) for each in outputs
                )
                cause = "; ".join(dict.fromkeys(limit.message for limit in refusals))
            status[i] = cause if status[i] == "ok" else f"{cause}; {status[i]}"
        return Computed(values, phase, status, is_incomplete)

    def warn(self) -> None:
        self.backend.warn_of(self._passed)

    def sources(self) -> list[str]:
        fluid, model = self.backend.fluid, self.backend.model
        users: dict[str, dict[str, None]] = {}
        for name, region in product(self.properties, self._regions):
            if find_property(name).name not in COORDINATES and (
                sources := self.backend.sources(name, region, self._is_over_solid)
            ):
                users.setdefault("; ".join(dict.fromkeys(sources)), {})[f"{name} ({phase_name(region)})"] = (
                    None
                )
        listed = [f"Source of {' and '.join(names)}: {source}" for source, names in users.items()]
        return [f"{fluid.name} by the model {model.name}. SI units; uncertainties are relative.", *listed]
