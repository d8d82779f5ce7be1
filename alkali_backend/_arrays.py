"""Turns what callers pass into floats and flat arrays."""

import math
from collections.abc import Mapping

import numpy as np

from ._errors import AlkaliError, InvalidStateWarning, OutOfRangeError, warn
from ._types import Array, Real

SCALARS = (float, int, np.floating, np.integer)


def as_array(name: str, value: object) -> Array:
    if type(value) is np.ndarray and value.dtype == float:
        return value
    if hasattr(value, "magnitude") or hasattr(value, "to_value"):
        raise AlkaliError(f"{name} carries a unit, which would be lost; pass its magnitude in SI.")
    try:
        if np.iscomplexobj(value):  # type: ignore[arg-type]
            raise TypeError
        if type(value).__name__.startswith("Masked"):
            return np.ma.filled(np.ma.asarray(value, float), np.nan)
        return np.asarray(value, float)
    except (TypeError, ValueError, OverflowError):
        raise AlkaliError(
            f"{name} must be a real number or an array of them, in SI; got {value!r:.60}."
        ) from None


def flatten(inputs: Mapping[str, object]) -> tuple[tuple[int, ...], list[Array]]:
    """The broadcast shape, and each input as a flat array."""
    arrays = [as_array(name, value) for name, value in inputs.items()]
    try:
        shape = np.broadcast(*arrays).shape
    except ValueError:
        shapes = " and ".join(f"{name} {array.shape}" for name, array in zip(inputs, arrays, strict=True))
        raise AlkaliError(f"The shapes of {shapes} do not broadcast.") from None
    return shape, [_spread(array, shape).reshape(-1) for array in arrays]


def _spread(array: Array, shape: tuple[int, ...]) -> Array:
    if array.shape == shape:
        return array
    # A view saves memory, and a copy saves time.
    return np.full(shape, array) if math.prod(shape) < 1000 else np.broadcast_to(array, shape)


def accepted(shape: tuple[int, ...], checks: list[tuple[Array, str]]) -> Array:
    """Which elements pass every (test, message). A scalar that fails raises; an array warns."""
    good: Array = np.logical_and.reduce([passes for passes, _ in checks])
    message = next((message for passes, message in checks if not passes.all()), None)
    if message and not shape:
        raise OutOfRangeError(message)
    if message:
        warn_of_gaps(int(np.count_nonzero(~good)), good.size, message)
    return good


def warn_of_gaps(count: int, total: int, cause: object, filler: str = "NaN") -> None:
    warn(f"{count} of {total} values are {filler}. {cause}", InvalidStateWarning)


def unflatten(values: Real, shape: tuple[int, ...]) -> Real:
    return np.reshape(values, shape) if shape else float(np.asarray(values).item())
