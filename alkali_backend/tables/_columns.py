"""Property columns for many states, with each row's phase and status in words."""

from collections.abc import Mapping, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from .._errors import AlkaliError, UnknownNameError
from .._flash.regions import Region, phase_name
from .._properties.catalogue import COORDINATES, PROPERTIES, find_among
from .._properties.interface import AnyBackend
from .._properties.limits import Limit
from .._properties.mixtures.catalogue import BY_SPECIES, MIXTURE_PROPERTIES
from .._properties.output import EXTRAPOLATED, INVALID
from .._properties.rules import warn_if_borrowed
from .._properties.states import flashed_arrays
from .._types import Array, Real

DEFAULT_PROPERTIES = ("viscosity", "conductivity")
# Finding the cause takes far longer than finding a state.
_MOST_EXPLAINED = 10_000


def usual_properties(asked: Sequence[str], fluid: object, condense: bool) -> Sequence[str]:
    """A wet whole has no transport, so by default it gets what it does have."""
    if asked is DEFAULT_PROPERTIES and condense and isinstance(fluid, Mapping):
        return "condensed_fraction", "rho", "h", "s"
    return asked


def unit_of(column: str) -> str:
    """Empty for a column that has none. A `Table` has no backend to ask, so this goes by the name."""
    if column == "fill_pressure":
        return "Pa"
    if column.endswith("_uncertainty"):
        return "1"
    name = column.rpartition(".")[2].partition(":")[0]
    if name in BY_SPECIES:
        return BY_SPECIES[name].unit
    try:
        return find_among(name, {**MIXTURE_PROPERTIES, **PROPERTIES}).unit
    except UnknownNameError:
        return ""


def heading(column: str) -> str:
    unit = unit_of(column)
    return f"{column} [{unit}]" if unit else column


class Computed(NamedTuple):
    values: dict[str, Array]
    phase: Array
    status: Array
    is_incomplete: Array


class Columns:
    """Silent until `warn` is called, so that a whole file warns once."""

    def __init__(
        self, backend: AnyBackend, amounts: Sequence[float], properties: Sequence[str], uncertainty: bool
    ) -> None:
        self.backend = backend
        self._amounts = amounts
        self.properties = list(dict.fromkeys([properties] if isinstance(properties, str) else properties))
        if not self.properties:
            raise AlkaliError("No property was asked for.")
        self._wanted: dict[str, tuple[str, bool]] = {}
        for name in self.properties:
            self._wanted[name] = name, False
            if not self._is_coordinate(name) and uncertainty:
                self._wanted[f"{name}_uncertainty"] = name, True
        self.names = list(self._wanted)
        self._passed: dict[Limit, None] = {}
        self._regions: dict[Region, None] = {}
        self._explained = 0
        self._is_over_solid = False

    def _is_coordinate(self, name: str) -> bool:
        return self.backend.find_property(name).name in COORDINATES

    def compute(self, inputs: Mapping[str, Real], skipped: Sequence[int] = ()) -> Computed:
        """The rows in `skipped` are the caller's to explain."""
        flash = self.backend.flash(self.backend.ordered_pair(inputs))
        given = np.broadcast_arrays(*(inputs[name] for name in flash.pair), *self._amounts)
        states = flashed_arrays(self.backend, flash, given, given[0].shape)
        phase = np.full(states.T.size, "", object)
        status = np.full(states.T.size, "ok", object)
        for region, mask in states.regions().items():
            phase[mask] = phase_name(region)
            self._regions[region] = None
        self._is_over_solid |= self.backend.is_over_solid(states.T)
        values = {}
        gaps = {}
        for column, (name, of_error) in self._wanted.items():
            result = states.evaluate(name, states.pair if of_error else None)
            values[column] = result.values
            self._passed |= dict.fromkeys(result.passed)
            if not of_error:
                gaps[name] = result.status == INVALID
                is_extrapolated = result.status == EXTRAPOLATED
                earlier = status[is_extrapolated]
                status[is_extrapolated] = np.where(
                    earlier == "ok", f"extrapolated: {name}", earlier + f" {name}"
                )
        is_incomplete = np.logical_or.reduce(list(gaps.values()))
        is_incomplete[list(skipped)] = False
        for i in np.flatnonzero(is_incomplete).tolist():
            self._explained += 1
            if self._explained > _MOST_EXPLAINED:
                cause = "out of range or undefined"
            elif not phase[i]:
                cause = str(self.backend.explain(flash, *(float(each[i]) for each in given)))
            else:
                missing = [name for name, gap in gaps.items() if gap[i]]
                passed = (states.one(i).evaluate(name)[1] for name in missing)
                refusals = (next(limit for limit in limits if limit.refuses) for limits in passed)
                cause = "; ".join(dict.fromkeys(limit.message for limit in refusals))
            status[i] = cause if status[i] == "ok" else f"{cause}; {status[i]}"
        return Computed(values, phase, status, is_incomplete)

    def warn(self) -> None:
        self.backend.warn_of(self._passed)
        uncertain = [name for name, of_error in self._wanted.values() if of_error]
        warn_if_borrowed(each for pair in product(uncertain, self._regions) for each in self._sources(*pair))

    def _sources(self, name: str, region: Region) -> list[str]:
        return self.backend.sources(name, region, self._is_over_solid)

    def sources(self) -> list[str]:
        users: dict[str, list[str]] = {}
        for name, region in product(self.properties, self._regions):
            if not self._is_coordinate(name) and (sources := self._sources(name, region)):
                users.setdefault("; ".join(dict.fromkeys(sources)), []).append(
                    f"{name} ({phase_name(region)})"
                )
        listed = [
            f"Source of {' and '.join(dict.fromkeys(names))}: {source}" for source, names in users.items()
        ]
        subject = f"{self.backend.describe(self._amounts)} by the model {self.backend.model.name}"
        title = f"{subject}. SI units; uncertainties are relative."
        return [title, *listed]
