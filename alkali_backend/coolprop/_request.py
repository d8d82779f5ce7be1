"""A CoolProp call translated once, to be made many times."""

from collections.abc import Callable, Sequence

import numpy as np

from .._arrays import flatten, warn_of_gaps
from .._core import REGION_OF_MARK, Backend, Flashed, HostFlash, Limit, ManyStates, Region, value_of
from .._errors import AlkaliError
from .._types import Array, Real
from ._keys import CONSTANTS, PHASE, Key, imposed_phase, input_key, output_key, phase_index


def flash_for(backend: Backend, first: str, second: str, phase: str | None = None) -> HostFlash:
    """From two input keys, either of which may carry "|phase"."""
    (first, _, one), (second, _, other) = first.partition("|"), second.partition("|")
    if one and other:
        raise AlkaliError("A phase can be imposed on only one of the two input keys.")
    a, b, M = input_key(first), input_key(second), backend.fluid.molar_mass
    imposed = imposed_phase(one or other) if one or other else phase
    return HostFlash(
        backend, str(a.name), str(b.name), imposed, (M**-a.molar_mass_power, M**-b.molar_mass_power)
    )


class Reader:
    """One output key of a state."""

    def __init__(self, backend: Backend, key: str | Key) -> None:
        self._backend = backend
        self.constant = (
            float(CONSTANTS[key](backend.fluid)) if isinstance(key, str) and key in CONSTANTS else None
        )
        if self.constant is None:
            self._name, power = output_key(key) if not isinstance(key, tuple) else key
            self._scale: float = backend.fluid.molar_mass**power
        self._kernels: dict[Region, Callable[..., tuple[float, bool]]] = {}

    def value(self, point: Flashed, is_metastable: bool) -> float:
        region = REGION_OF_MARK.get(point[2], Region.DOME)
        try:
            value, trouble = self._kernels[region](*point)
            if not (trouble or is_metastable):
                return value * self._scale
        except (KeyError, ArithmeticError, ValueError):
            pass
        return self._checked_value(point, region, is_metastable)

    def _checked_value(self, point: Flashed, region: Region, is_metastable: bool) -> float:
        if self.constant is not None:
            return self.constant
        if self._name == PHASE:
            return float(phase_index(self._backend.fluid, *point))
        self._kernels[region] = self._backend.output(self._name, region).kernel.scalar
        return value_of(self._backend, self._name, point, is_metastable) * self._scale

    def values(self, states: ManyStates) -> tuple[Real, Sequence[Limit]]:
        if self.constant is not None:
            return self.constant, ()
        if self._name == PHASE:
            return phase_index(self._backend.fluid, states.T, states.p, states.composition[0]), ()
        result = states.evaluate(self._name)
        return np.multiply(result.values, self._scale, out=result.values), result.passed


class Request:
    def __init__(self, backend: Backend, outputs: Sequence[str], first: str, second: str) -> None:
        if not outputs:
            raise AlkaliError("No output was asked for.")
        self._readers = [Reader(backend, key) for key in outputs]
        self.needs_state = any(reader.constant is None for reader in self._readers)
        self._flash = flash_for(backend, first, second) if self.needs_state else None

    def scalar(self, a: float, b: float) -> float:
        flash, reader = self._flash, self._readers[0]
        if flash is None:
            return reader.constant  # type: ignore[return-value]
        point = flash.one(a, b)
        return reader.value(point, flash.is_imposed and flash.is_metastable(point))

    def table(self, a: object, b: object) -> Array:
        """The outputs along a last axis, with inf for each that fails. Raises if all do."""
        shape, (a, b) = flatten({"the first input": a, "the second input": b})
        if self._flash is None or not a.size:
            constants = [reader.constant or 0.0 for reader in self._readers]
            return np.broadcast_to(constants, (*shape, len(constants))).copy()
        states = self._flash.many(a, b)
        columns, limits = zip(*(reader.values(states) for reader in self._readers), strict=True)
        passed = [limit for listed in limits for limit in listed]
        return as_table(columns, passed, states.backend, states.first_error, shape)


def as_table(
    columns: Sequence[Real],
    passed: Sequence[Limit],
    backend: Backend,
    first_error: AlkaliError | None,
    shape: tuple[int, ...],
) -> Array:
    """The columns along a last axis, with inf for each value that failed. Raises if all did."""
    table = np.stack(np.broadcast_arrays(*columns), -1) if len(columns) > 1 else np.asarray(columns[0])
    gaps = np.isnan(table)
    if gaps.any():
        cause = first_error or backend.refusal(passed)
        if gaps.all():
            raise type(cause)(f"No output could be calculated. {cause}")
        table[gaps] = np.inf
        warn_of_gaps(int(gaps.sum()), table.size, cause, "inf")
    backend.warn_of(passed)
    return np.reshape(table, (*shape, len(columns)))
