"""A CoolProp call translated once, to be made many times."""

from collections.abc import Callable, Sequence

import numpy as np

from .._arrays import flatten
from .._core import REGION_OF_MARK, Backend, Flashed, HostFlash, Limit, ManyStates, Region, value_of
from .._errors import AlkaliError
from .._types import Array, Real
from ._keys import CONSTANTS, PHASE, Key, imposed_phase, input_key, output_key, phase_index


class Inputs:
    """Two input keys, either of which may carry "|phase"."""

    def __init__(self, backend: Backend, first: str, second: str, phase: str | None = None) -> None:
        (first, _, one), (second, _, other) = first.partition("|"), second.partition("|")
        if one and other:
            raise AlkaliError("A phase can be imposed on only one of the two input keys.")
        keys = input_key(first), input_key(second)
        imposed = imposed_phase(one or other) if one or other else phase
        self.flash = HostFlash(backend, str(keys[0].name), str(keys[1].name), imposed)
        self._first, self._second = (backend.fluid.molar_mass**-key.molar_mass_power for key in keys)

    def point(self, a: float, b: float) -> Flashed:
        return self.flash.one(float(a) * self._first, float(b) * self._second)

    def states(self, a: Array, b: Array) -> ManyStates:
        return self.flash.many(
            a if self._first == 1 else a * self._first, b if self._second == 1 else b * self._second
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
        self._inputs = Inputs(backend, first, second) if self.needs_state else None

    def scalar(self, a: float, b: float) -> float:
        inputs, reader = self._inputs, self._readers[0]
        if inputs is None:
            return reader.constant  # type: ignore[return-value]
        point = inputs.point(a, b)
        return reader.value(point, inputs.flash.is_imposed and inputs.flash.is_metastable(point))

    def table(self, a: object, b: object) -> Array:
        """The outputs along a last axis, with inf for each that fails. Raises if all do."""
        shape, (a, b) = flatten({"the first input": a, "the second input": b})
        if self._inputs is None or not a.size:
            constants = [reader.constant or 0.0 for reader in self._readers]
            return np.broadcast_to(constants, (*shape, len(constants))).copy()
        states = self._inputs.states(a, b)
        columns, limits = zip(*(reader.values(states) for reader in self._readers), strict=True)
        passed = [limit for listed in limits for limit in listed]
        table = np.stack(np.broadcast_arrays(*columns), -1) if len(columns) > 1 else columns[0]
        gaps = np.isnan(table)
        if gaps.any():
            cause = states.first_error or states.backend.refusal(passed)
            if gaps.all():
                raise type(cause)(f"No output could be calculated. {cause}")
            table[gaps] = np.inf
            states.warn_of_gaps(int(gaps.sum()), cause, "inf", table.size)
        states.backend.warn_of(passed)
        return np.reshape(table, (*shape, len(columns)))
