"""A CoolProp call translated once, to be made many times."""

from collections.abc import Callable, Sequence

import numpy as np

from .._adapter_api import Limit, ManyStates, Point, Region, guarded, value_of
from .._errors import AlkaliError
from .._inputs.arrays import flatten, warn_of_gaps
from .._types import Array, Real
from ._keys import PHASE, Key
from ._substance import Substance


class Reader:
    """One output key of a state."""

    def __init__(self, substance: Substance, key: str | Key, pair: tuple[str, str] = ("T", "p")) -> None:
        self._substance = substance
        self._backend = substance.backend
        self.constant = substance.constant(key)
        if self.constant is None:
            self._name, power = key if isinstance(key, Key) else substance.key(key)
            self._guarded = guarded(self._name, pair)
            self._scale: float = sum(substance.masses) ** power if power else 1.0
        # `Backend.region_of` would cost a call more.
        self._regions = self._backend.region_of_mark
        self._kernels: dict[Region, Callable[..., tuple[float, bool]]] = {}

    def value(self, point: Point, is_doubtful: bool) -> float:
        region = self._regions.get(point[2], Region.DOME)
        try:
            value, trouble = self._kernels[region](*point)
            if not (trouble or is_doubtful):
                return value * self._scale
        except (KeyError, ArithmeticError, ValueError):
            pass
        return self._checked_value(point, region, is_doubtful)

    def _checked_value(self, point: Point, region: Region, is_doubtful: bool) -> float:
        if self.constant is not None:
            return self.constant
        if self._name == PHASE:
            return float(self._substance.phase_index(*point[:3]))
        self._kernels[region] = self._backend.output(self._guarded, region).kernel.scalar
        return value_of(self._backend, self._guarded, point, is_doubtful) * self._scale

    def values(self, states: ManyStates) -> tuple[Real, Sequence[Limit]]:
        if self.constant is not None:
            return self.constant, ()
        if self._name == PHASE:
            return self._substance.phase_index(*states.point[:3]), ()
        result = states.evaluate(self._name)
        return np.multiply(result.values, self._scale, out=result.values), result.passed


class Request:
    def __init__(self, substance: Substance, outputs: Sequence[str], first: str, second: str) -> None:
        if not outputs:
            raise AlkaliError("No output was asked for.")
        self.needs_state = any(Reader(substance, key).constant is None for key in outputs)
        self._flash = substance.flash(first, second) if self.needs_state else None
        self._readers = [
            Reader(substance, key, self._flash.pair if self._flash else ("T", "p")) for key in outputs
        ]

    def scalar(self, a: float, b: float) -> float:
        flash = self._flash
        reader = self._readers[0]
        if flash is None:
            return reader.constant  # type: ignore[return-value]
        point = flash.one(a, b)
        return reader.value(point, flash.may_be_doubtful and flash.is_doubtful(point))

    def table(self, a: object, b: object) -> Array:
        """The outputs along a last axis, with inf for each that fails. Raises if all do."""
        shape, (a, b) = flatten({"the first input": a, "the second input": b})
        if self._flash is None or not a.size:
            constants = [reader.constant or 0.0 for reader in self._readers]
            return np.broadcast_to(constants, (*shape, len(constants))).copy()
        states = self._flash.many(a, b)
        columns, limits = zip(*(reader.values(states) for reader in self._readers), strict=True)
        passed = [limit for listed in limits for limit in listed]
        table = np.stack(np.broadcast_arrays(*columns), -1) if len(columns) > 1 else np.asarray(columns[0])
        gaps = np.isnan(table)
        if gaps.any():
            cause = states.first_error or states.backend.refusal(passed)
            if gaps.all():
                raise type(cause)(f"No output could be calculated. {cause}")
            table[gaps] = np.inf
            warn_of_gaps(int(gaps.sum()), table.size, cause, "inf")
        states.backend.warn_of(passed)
        return np.reshape(table, (*shape, len(columns)))
