"""Property columns for many states, with each row's phase and status in words."""

from collections.abc import Callable, Sequence
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from .._errors import AlkaliError, UnknownNameError
from .._flash.diagnosis import explain
from .._flash.flash import find_flash
from .._flash.pairs import ordered_pair
from .._flash.regions import Region, phase_name, region_of
from .._properties.backend import Backend
from .._properties.blend import Blend, ManyMixtures, mixed
from .._properties.catalogue import COORDINATES, PROPERTIES, find_property
from .._properties.limits import Limit
from .._properties.mixture_catalogue import BY_SPECIES, MIXTURE_PROPERTIES
from .._properties.output import EXTRAPOLATED, INVALID, Given
from .._properties.rules import warn_if_borrowed
from .._properties.states import ManyStates, flashed_arrays, given_pair
from .._types import Array

DEFAULT_PROPERTIES = ("viscosity", "conductivity")
# Finding the cause takes far longer than finding a state.
_MOST_EXPLAINED = 10_000


def heading(name: str) -> str:
    if name.endswith("_uncertainty"):
        return f"{name} [1]"
    if (kind := name.partition(":")[0]) in BY_SPECIES:
        return f"{name} [{BY_SPECIES[kind][0]}]"
    try:
        return f"{name} [{find_property(name, MIXTURE_PROPERTIES | PROPERTIES).unit}]"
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
            if not self._is_coordinate(name) and uncertainty:
                self._wanted[f"{name}_uncertainty"] = name, True
        self.names = list(self._wanted)
        self._passed: dict[Limit, None] = {}
        self._regions: dict[Region, None] = {}
        self._explained, self._is_over_solid = 0, False

    def _is_coordinate(self, name: str) -> bool:
        return find_property(name).name in COORDINATES

    def _flashed(self, inputs: dict[str, Array]) -> "_Flashed":
        flash = find_flash(self.backend.fluid, ordered_pair(inputs), None, True)
        a, b = (inputs[name] for name in flash.pair)
        states = flashed_arrays(self.backend, flash, a, b, a.shape)

        def passed(name: str, i: int) -> Sequence[Limit]:
            point = float(states.T[i]), float(states.p[i]), float(states.composition[0][i])
            return self.backend.output(name, region_of(point[2])).scalar(*point)[1]

        given = given_pair(states.composition)
        return _Flashed(
            states, states.regions(), given, lambda i: explain(flash, float(a[i]), float(b[i])), passed
        )

    def compute(self, inputs: dict[str, Array], skipped: Sequence[int] = ()) -> Computed:
        """The rows in `skipped` are the caller's to explain."""
        states, regions, of_uncertainty, why_no_state, passed = self._flashed(inputs)
        phase, status = np.full(states.T.size, "", object), np.full(states.T.size, "ok", object)
        for region, mask in regions.items():
            phase[mask], self._regions[region] = phase_name(region), None
        self._is_over_solid |= bool(np.any(self.backend.fluid.melting_point > states.T))
        values, gaps = {}, {}
        for column, (name, of_error) in self._wanted.items():
            result = states.evaluate(name, of_uncertainty if of_error else None)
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
        for i in np.flatnonzero(is_incomplete).tolist():
            self._explained += 1
            if self._explained > _MOST_EXPLAINED:
                cause = "out of range or undefined"
            elif not phase[i]:
                cause = str(why_no_state(i))
            else:
                missing = [name for name, gap in gaps.items() if gap[i]]
                refusals = (next(limit for limit in passed(name, i) if limit.refuses) for name in missing)
                cause = "; ".join(dict.fromkeys(limit.message for limit in refusals))
            status[i] = cause if status[i] == "ok" else f"{cause}; {status[i]}"
        return Computed(values, phase, status, is_incomplete)

    def warn(self) -> None:
        self.backend.warn_of(self._passed)
        uncertain = [name for name, of_error in self._wanted.values() if of_error]
        warn_if_borrowed(each for pair in product(uncertain, self._regions) for each in self._sources(*pair))

    def _title(self) -> str:
        return self.backend.fluid.name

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
        title = (
            f"{self._title()} by the model {self.backend.model.name}. SI units; uncertainties are relative."
        )
        return [title, *listed]


class MixtureColumns(Columns):
    """For one composition, at many T and p."""

    def __init__(
        self, blend: Blend, amounts: list[Any], properties: Sequence[str], uncertainty: bool
    ) -> None:
        if any(np.ndim(each) for each in amounts):
            raise AlkaliError("A table is for one composition. For arrays of amounts, use mixture().")
        self._blend, self._amounts = blend, amounts
        super().__init__(blend.backend, properties, uncertainty)

    def _is_coordinate(self, name: str) -> bool:
        return self._blend.find_property(name).name in COORDINATES

    def _flashed(self, inputs: dict[str, Array]) -> "_Flashed":
        if inputs.keys() != {"T", "p"}:
            raise AlkaliError(
                "A mixture's table needs T and p. For a pool, give \"saturated\" as the metal's amount."
            )
        blend, T, p = self._blend, inputs["T"], inputs["p"]
        states = mixed(blend, "T", T, p, self._amounts)
        assert isinstance(states, ManyMixtures)
        return _Flashed(
            states,
            {Region.VAPOUR: ~np.isnan(states.T)},
            ("T", "p"),
            lambda i: blend.flash.explain("T", float(T[i]), float(p[i]), *map(float, self._amounts)),
            lambda name, i: blend.output(name).scalar(*(float(each[i]) for each in states.settled))[1],
        )

    def _title(self) -> str:
        return self._blend.describe(self._amounts)

    def _sources(self, name: str, region: Region) -> list[str]:
        return self._blend.sources(name, self._is_over_solid)


class _Flashed(NamedTuple):
    states: ManyStates | ManyMixtures
    regions: dict[Region, Array]
    of_uncertainty: Given
    # Of a row: why it has no state, and the limits that one of its properties passes.
    why_no_state: Callable[[int], AlkaliError]
    passed: Callable[[str, int], Sequence[Limit]]
