"""Turns what callers pass into floats and flat arrays."""

import math
from collections.abc import Mapping

import numpy as np

from .._errors import AlkaliError, InvalidStateWarning, OutOfRangeError, warn
from .._types import Array, Real

SCALARS = (float, int, np.floating, np.integer)


# The unit of each input, by the name under which it is passed. Any other takes bare numbers only.
_UNITS = {
    **dict.fromkeys(("T", "T1", "T2", "T_min", "T_max", "reservoir_temperature", "temperatures"), "K"),
    **{"fill_temperature": "K", "fill_pressure": "Pa", "the pressure": "Pa"},
    **dict.fromkeys(("p", "outlet_pressure", "pressure_drop", "pressures", "ambient"), "Pa"),
    **dict.fromkeys(("Q", "dimer_fraction", "uncertainty", "accommodation", "the amount"), "1"),
    **dict.fromkeys(("width", "tube_diameter", "insert_diameter", "length"), "m"),
    **{"h": "J/kg", "u": "J/kg", "s": "J/(kg K)", "rho": "kg/m3", "viscosity": "Pa s", "mass_flow": "kg/s"},
    **{"shape_factor": "m3", "shape_per_reynolds": "m3", "thermal_factor": "1", "thermal_per_kelvin": "1/K"},
}


def _bare(name: str, value: object) -> object:
    from .quantities import carries_unit, in_unit

    if not carries_unit(value):
        return value
    if unit := _UNITS.get(name.partition(" of ")[0]):
        return in_unit(name, value, unit)
    raise AlkaliError(f"A unit on {name} would be lost here. Pass bare numbers in SI.")


def as_array(name: str, value: object) -> Array:
    """Floats in SI. A value that carries a unit is converted."""
    if type(value) is np.ndarray and value.dtype == float and not value.dtype.metadata:
        return value
    try:
        value = value if isinstance(value, SCALARS) else _bare(name, value)
        if type(value).__name__.startswith("Masked") and not np.iscomplexobj(value):  # type: ignore[arg-type]
            return np.ma.filled(np.ma.asarray(value, float), np.nan)
        array = np.asarray(value)
        if array.dtype.kind == "c":
            raise TypeError
        return array if array.dtype == float else np.asarray(value, float)
    except AlkaliError:
        raise
    except (TypeError, ValueError, OverflowError):
        raise AlkaliError(
            f"{name} must be a real number or an array of them, in SI; got {value!r:.60}."
        ) from None


def as_float(name: str, value: object) -> float:
    array = as_array(name, value)
    if array.size != 1:
        raise AlkaliError(f"{name} must be one number; got {array.size}.")
    return float(array.item())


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
