"""States that a flash has found, one or many. They never warn; results and adapters do that."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np

from .._errors import AlkaliError, OutOfRangeError
from .._flash.flash import CHUNK
from .._flash.pairs import Pair
from .._flash.regions import Region, region_masks
from .._inputs.arrays import SCALARS, flatten
from .._kernels.kernel import WORTH_LOOPING, use_compiled
from .._types import Array, Flag
from .backend import Backend
from .definition import Guarded
from .interface import AnyBackend, AnyFlash, Name
from .limits import Limit, few_ions
from .output import EXTRAPOLATED, INVALID, VALID, UncertaintyInputs
from .uncertainty.phase import uncertain_phase

_T_AND_P = {"T": "T", "temperature": "T", "p": "p", "pressure": "p"}
_SAME_IN_BOTH_PHASES = ("Q", "saturation_pressure", "saturation_temperature", "cp_ideal_atoms")


def guarded(name: Name, pair: Pair, is_open_uncertainty: bool = False) -> Name | Guarded:
    """The name, with any limits that follow from the inputs which gave the state.

    A T or p that a flash worked out leaves out the ions. The uncertainty of a state from T and p takes its
    phase as sure, so it warns near saturation unless that phase was imposed.
    """
    if name in _T_AND_P:
        is_given = _T_AND_P[name] in pair or "Q" in pair
        return name if is_given else Guarded(_T_AND_P[name], few_ions)
    if (
        is_open_uncertainty
        and pair == ("T", "p")
        and isinstance(name, str)
        and name not in _SAME_IN_BOTH_PHASES
    ):
        return Guarded(name, uncertain_phase)
    return name


class OneState(NamedTuple):
    backend: AnyBackend
    # The numbers of the backend's point. p is NaN where it is not known.
    point: tuple[float, ...]
    region: Region
    # The inputs that gave it.
    pair: Pair = "T", "p"
    is_doubtful: bool = False
    # Whether a pure metal's phase was left to the inputs.
    is_open: bool = False

    @property
    def T(self) -> float:
        return self.point[0]

    @property
    def p(self) -> float:
        return self.point[1]

    @property
    def is_frozen(self) -> bool:
        return self.region is Region.FROZEN

    def regions(self) -> list[Region]:
        return [self.region]

    def evaluate(self, name: Name, given: UncertaintyInputs = None) -> tuple[float, Sequence[Limit]]:
        backend, point, region, pair, is_doubtful, is_open = self
        asked = guarded(name, pair, is_open and bool(given)) if given or name in _T_AND_P else name
        value, passed = backend.output(asked, region, given).scalar(*point)
        return value, [*passed, backend.doubt] if is_doubtful else passed


class Evaluated(NamedTuple):
    values: Array
    status: Array
    passed: list[Limit]
    # How many states exist but lack the property.
    refused: int


class ManyStates(NamedTuple):
    """As `OneState`, with flat arrays that are NaN where there is no state."""

    backend: AnyBackend
    shape: tuple[int, ...]
    point: Sequence[Array]
    # How many elements have no state, and why the first has none.
    failures: int
    first_error: AlkaliError | None
    pair: Pair = "T", "p"
    is_doubtful: Flag = False
    is_frozen: bool = False
    is_open: bool = False

    @property
    def T(self) -> Array:
        return self.point[0]

    @property
    def p(self) -> Array:
        return self.point[1]

    @property
    def marks(self) -> Array:
        """What tells each state's region or, in a frozen one, its dimer fraction."""
        return self.point[2]

    def one(self, index: int) -> OneState:
        point = tuple(float(each[index]) for each in self.point)
        return OneState(self.backend, point, self._region_of(self.marks[index]), self.pair)

    def _region_of(self, mark: float) -> Region:
        return Region.FROZEN if self.is_frozen else self.backend.region_of_mark.get(mark, Region.DOME)

    def regions(self, piece: slice = slice(None)) -> dict[Region, Array]:
        """Those that hold a state, with their elements."""
        marks = self.marks[piece]
        if self.is_frozen:
            masks = {Region.FROZEN: ~np.isnan(marks)}
        else:
            masks = region_masks(marks, self.backend.region_of_mark)
        return {region: mask for region, mask in masks.items() if mask.any()}

    def evaluate(self, name: Name, given: UncertaintyInputs = None) -> Evaluated:
        asked = guarded(name, self.pair, self.is_open and bool(given))
        result = self._few_without_trouble(asked, given) or self._in_chunks(asked, given)
        if self.is_doubtful is not False and np.any(self.is_doubtful):
            result.status[self.is_doubtful & (result.status == VALID)] = EXTRAPOLATED
            result.passed.append(self.backend.doubt)
        return result

    def _few_without_trouble(self, name: Name | Guarded, given: UncertaintyInputs) -> Evaluated | None:
        if self.failures or not 0 < self.T.size <= WORTH_LOOPING:
            return None
        columns = [each.tolist() for each in self.point]
        marks = self.marks.tolist()
        values = []
        with suppress(ArithmeticError, ValueError):
            kernels = {
                mark: self.backend.output(name, self._region_of(mark), given).kernel.scalar
                for mark in set(marks)
            }
            for mark, point in zip(marks, zip(*columns, strict=True), strict=True):
                value, trouble = kernels[mark](*point)
                if trouble:
                    return None
                values.append(value)
            return Evaluated(np.array(values), np.zeros(len(values), np.int8), [], 0)
        return None

    def _selections(self, piece: slice) -> Iterator[tuple[Region | None, slice | Array]]:
        """Each region with its elements. If there are several, None comes first, to fill all with NaN."""
        low = self.marks[piece].min()
        high = self.marks[piece].max()
        if low == high or 0 < low <= high < 1 or (self.is_frozen and low <= high):
            yield self._region_of(low), slice(None)
        else:
            yield None, slice(None)
            yield from self.regions(piece).items()

    def _in_chunks(self, name: Name | Guarded, given: UncertaintyInputs) -> Evaluated:
        values = np.empty(self.T.size)
        status = np.empty(self.T.size, np.int8)
        passed: dict[Limit, None] = {}
        compiled = use_compiled(values.size)
        refused = 0
        for start in range(0, values.size, CHUNK):
            piece = slice(start, start + CHUNK)
            for region, selection in self._selections(piece):
                if region is None:
                    values[piece] = np.nan
                    status[piece] = INVALID
                    continue
                inputs = [each[piece][selection] for each in self.point]
                out = [values[piece]] if isinstance(selection, slice) else []
                found, verdict = self.backend.output(name, region, given).array(inputs, compiled, passed, out)
                if not out:
                    values[piece][selection] = found
                status[piece][selection] = verdict
                refused += int(np.count_nonzero(verdict == INVALID))
        return Evaluated(values, status, list(passed), refused)


def flashed(backend: AnyBackend, flash: AnyFlash, *inputs: Any) -> OneState | ManyStates:
    """From the flash's pair and any amounts. A scalar with no state raises; in an array it becomes NaN."""
    for each in inputs:
        if not isinstance(each, SCALARS):
            shape, arrays = flatten(dict(zip((*flash.pair, *backend.amount_names), inputs, strict=True)))
            if shape:
                return flashed_arrays(backend, flash, arrays, shape)
            return flashed(backend, flash, *(each.item() for each in arrays))
    try:
        numbers = [*map(float, inputs)]
    except OverflowError:
        raise OutOfRangeError("An input is too large to be a float.") from None
    point = flash.scalar(*numbers)
    if point is None:
        raise backend.explain(flash, *numbers)
    test = backend.doubt_test(flash)
    is_doubtful = bool(test and test.scalar(*point)[0])
    is_open = not (flash.phase or backend.amount_names)
    return OneState(backend, point, backend.region_of(point), flash.pair, is_doubtful, is_open)


def flashed_arrays(
    backend: AnyBackend, flash: AnyFlash, inputs: Sequence[Array], shape: tuple[int, ...]
) -> ManyStates:
    *point, failures = flash.array(*inputs)
    error = None
    if failures:
        first = int(np.argmax(np.isnan(point[0])))
        error = backend.explain(flash, *(float(each[first]) for each in inputs))
    test = backend.doubt_test(flash)
    is_doubtful = test.array(*point)[0] if test else False
    is_open = not (flash.phase or backend.amount_names)
    return ManyStates(backend, shape, point, failures, error, flash.pair, is_doubtful, is_open=is_open)


def at_composition(
    backend: Backend, T: object, p: object, x: object, coldest: float
) -> OneState | ManyStates:
    """Vapour at a given dimer fraction. p is None where it is not known, and is then held as NaN."""
    fluid = backend.fluid
    highest = backend.curve.highest_pressure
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
        point = [np.where(good, array, np.nan) for array in arrays]
        return ManyStates(backend, shape, point, int(np.count_nonzero(~good)), error, is_frozen=True)
    if error:
        raise error
    return OneState(backend, tuple(each.item() for each in arrays), Region.FROZEN)
