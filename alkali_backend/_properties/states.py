"""Known states, one or many, with no warnings of their own: what `State` and the adapters build on."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Generic, NamedTuple, TypeVar

import numpy as np

from .._arrays import SCALARS, flatten
from .._errors import AlkaliError, OutOfRangeError
from .._flash.diagnosis import explain
from .._flash.flash import CHUNK, Flash
from .._flash.pairs import Pair
from .._flash.regions import Region, region_masks, region_of
from .._kernels.kernel import WORTH_LOOPING, use_compiled
from .._types import Array, Flag
from .backend import Backend, Name
from .limits import Limit
from .metastable import METASTABLE, is_metastable
from .output import EXTRAPOLATED, INVALID, VALID, Given

Number = TypeVar("Number", float, Array)


class Equilibrium(NamedTuple, Generic[Number]):
    marked_quality: Number
    pair: Pair
    # Only an imposed phase can be.
    is_metastable: Flag


class Frozen(NamedTuple, Generic[Number]):
    dimer_fraction: Number


def given_pair(
    composition: Equilibrium[float] | Equilibrium[Array] | Frozen[float] | Frozen[Array],
) -> Pair:
    return composition.pair if isinstance(composition, Equilibrium) else ("T", "p")


class OneState(NamedTuple):
    backend: Backend
    T: float
    p: float  # NaN where it is not known
    composition: Equilibrium[float] | Frozen[float]
    region: Region

    def evaluate(self, name: Name, given: Given = None) -> tuple[float, Sequence[Limit]]:
        backend, T, p, composition, region = self
        value, passed = backend.output(name, region, given).scalar(T, p, composition[0])
        is_flagged = isinstance(composition, Equilibrium) and composition.is_metastable
        return value, [*passed, METASTABLE] if is_flagged else passed


class Evaluated(NamedTuple):
    values: Array
    status: Array
    passed: list[Limit]
    # How many states exist but lack the property.
    refused: int


class ManyStates(NamedTuple):
    """Flat arrays, NaN where there is no state."""

    backend: Backend
    shape: tuple[int, ...]
    T: Array
    p: Array
    composition: Equilibrium[Array] | Frozen[Array]
    # How many elements have no state, and why the first has none.
    failures: int
    first_error: AlkaliError | None

    def regions(self, piece: slice = slice(None)) -> dict[Region, Array]:
        """Those that hold a state, with their elements."""
        values = self.composition[0][piece]
        masks = (
            {Region.FROZEN: ~np.isnan(values)}
            if isinstance(self.composition, Frozen)
            else region_masks(values)
        )
        return {region: mask for region, mask in masks.items() if mask.any()}

    def evaluate(self, name: Name, given: Given = None) -> Evaluated:
        result = self._few_without_trouble(name, given) or self._in_chunks(name, given)
        flagged = isinstance(self.composition, Equilibrium) and self.composition.is_metastable
        if flagged is not False and np.any(flagged):
            result.status[flagged & (result.status == VALID)] = EXTRAPOLATED
            result.passed.append(METASTABLE)
        return result

    def _few_without_trouble(self, name: Name, given: Given) -> Evaluated | None:
        if self.failures or not 0 < self.T.size <= WORTH_LOOPING:
            return None
        values, is_frozen = [], isinstance(self.composition, Frozen)
        with suppress(ArithmeticError, ValueError):
            last, kernel = math.nan, None
            for T, p, third in zip(
                self.T.tolist(), self.p.tolist(), self.composition[0].tolist(), strict=True
            ):
                if third != last or not kernel:
                    region = Region.FROZEN if is_frozen else region_of(third)
                    last, kernel = third, self.backend.output(name, region, given).kernel.scalar
                value, trouble = kernel(T, p, third)
                if trouble:
                    return None
                values.append(value)
            return Evaluated(np.array(values), np.zeros(len(values), np.int8), [], 0)
        return None

    def _selections(self, piece: slice) -> Iterator[tuple[Region | None, slice | Array]]:
        """Where there are several regions, None comes first, for a blank start."""
        low, high = self.composition[0][piece].min(), self.composition[0][piece].max()
        if isinstance(self.composition, Frozen) and low <= high:
            yield Region.FROZEN, slice(None)
        elif low == high or 0 < low <= high < 1:
            yield region_of(low), slice(None)
        else:
            yield None, slice(None)
            yield from self.regions(piece).items()

    def _in_chunks(self, name: Name, given: Given) -> Evaluated:
        values, status = np.empty(self.T.size), np.empty(self.T.size, np.int8)
        passed: dict[Limit, None] = {}
        compiled, refused = use_compiled(values.size), 0
        for start in range(0, values.size, CHUNK):
            piece = slice(start, start + CHUNK)
            for region, selection in self._selections(piece):
                if region is None:
                    values[piece], status[piece] = np.nan, INVALID
                    continue
                inputs = [each[piece][selection] for each in (self.T, self.p, self.composition[0])]
                out = [values[piece]] if isinstance(selection, slice) else []
                found, verdict = self.backend.output(name, region, given).array(inputs, compiled, passed, out)
                if not out:
                    values[piece][selection] = found
                status[piece][selection] = verdict
                refused += int(np.count_nonzero(verdict == INVALID))
        return Evaluated(values, status, list(passed), refused)


def flashed(backend: Backend, flash: Flash, a: object, b: object) -> OneState | ManyStates:
    """A scalar with no state raises. In an array it becomes NaN and is counted."""
    if not (isinstance(a, SCALARS) and isinstance(b, SCALARS)):
        shape, (first, second) = flatten(dict(zip(flash.pair, (a, b), strict=True)))
        if shape:
            return flashed_arrays(backend, flash, first, second, shape)
        return flashed(backend, flash, first.item(), second.item())
    try:
        x, y = float(a), float(b)
    except OverflowError:
        raise OutOfRangeError("An input is too large to be a float.") from None
    found = flash.scalar(x, y)
    if found is None:
        raise explain(flash, x, y)
    metastable = flash.phase is not None and is_metastable(backend.fluid).scalar(*found)[0]
    T, p, quality = found
    return OneState(backend, T, p, Equilibrium(quality, flash.pair, metastable), region_of(quality))


def flashed_arrays(backend: Backend, flash: Flash, a: Array, b: Array, shape: tuple[int, ...]) -> ManyStates:
    T, p, quality, failures = flash.array(a, b)
    metastable = flash.phase is not None and is_metastable(backend.fluid).array(T, p, quality)[0]
    first = int(np.argmax(np.isnan(quality))) if failures else None
    error = None if first is None else explain(flash, float(a[first]), float(b[first]))
    return ManyStates(backend, shape, T, p, Equilibrium(quality, flash.pair, metastable), failures, error)


def at_composition(
    backend: Backend, T: object, p: object, x: object, coldest: float
) -> OneState | ManyStates:
    """Vapour at a given dimer fraction. p is None where it is not known, and is then held as NaN."""
    fluid, highest = backend.fluid, backend.curve.highest_pressure
    shape, arrays = flatten({"T": T, "p": np.nan if p is None else p, "dimer_fraction": x})
    temperature, pressure, fraction = arrays
    hottest = fluid.limits.vapour_temperature
    checks: list[tuple[str, Array, Array, str]] = [
        ("T", temperature, (temperature >= coldest) & (temperature <= hottest), f"{coldest:g}-{hottest:g} K"),
        (
            "p",
            pressure,
            ((pressure > 0) & (pressure <= highest)) | (p is None),
            f"above 0, to {highest:.4g} Pa",
        ),
        ("dimer_fraction", fraction, (fraction >= 0) & (fraction <= 1), "0 to 1"),
    ]
    good = checks[0][2] & checks[1][2] & checks[2][2]
    errors = (
        OutOfRangeError(f"{fluid.name}: {name} = {values[np.argmin(ok)]:.9g} is outside the range, {span}.")
        for name, values, ok, span in checks
        if not ok.all()
    )
    error = next(errors, None)
    if shape:
        temperature, pressure, fraction = (np.where(good, array, np.nan) for array in arrays)
        failures = int(np.count_nonzero(~good))
        return ManyStates(backend, shape, temperature, pressure, Frozen(fraction), failures, error)
    if error:
        raise error
    return OneState(backend, temperature.item(), pressure.item(), Frozen(fraction.item()), Region.FROZEN)
