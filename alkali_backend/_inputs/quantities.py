"""Numbers that carry a unit, from pint, astropy, xarray and their kind, none of which is imported here."""

import re
from collections.abc import Iterator, Mapping
from itertools import product
from typing import Any

import numpy as np

from .._errors import AlkaliError, AlkaliWarning, warn
from .units import SI_UNITS, find_unit, is_any_unit

_UNIT_KEYS = ("units", "unit", "uom", "bunit")


def _stated_units(value: Any) -> Iterator[Any]:
    """All that a container says of its unit, in an attribute or among its metadata."""
    for holder, name in product((value, getattr(value, "dtype", None)), ("attrs", "meta", "metadata")):
        if isinstance(notes := getattr(holder, name, None), Mapping):
            yield from (unit for key, unit in notes.items() if _decoded(key).casefold() in _UNIT_KEYS)
    package = type(value).__module__.partition(".")[0]
    if package == "pyarrow" and hasattr(value, "schema"):
        # Arrow has no convention, so a key that holds "unit" or names a column may be meant.
        for key, unit in (
            item for each in (value.schema, *value.schema) for item in (each.metadata or {}).items()
        ):
            if b"unit" in key.lower() or _decoded(key) in value.schema.names:
                yield unit
    if package == "xarray":
        yield from _stated_units(value.data)
    elif not hasattr(value, "iloc"):  # in these two, labels are attributes too
        yield from (getattr(value, name, None) for name in ("units", "unit"))


def _decoded(text: object) -> str:
    return text.decode(errors="replace") if isinstance(text, bytes) else str(text)


def unit_as_text(value: Any) -> str:
    """The unit that a container holds beside its bare numbers, as xarray, pandas and netCDF do."""
    if _with_own_unit(value) is not None:
        return ""
    unit = next((each for each in _stated_units(value) if each is not None), "")
    if isinstance(unit, Mapping):
        # A DataFrame's units by column, as `to_pandas` leaves them. SI ones need no conversion.
        unit = unit.get(getattr(value, "name", None), "") if getattr(value, "ndim", 0) == 1 else ""
        return "" if unit in SI_UNITS.values() else str(unit)
    return _decoded(unit).strip()


def _with_own_unit(value: Any) -> Any:
    """The quantity of pint or astropy that a value is or wraps, or None."""
    if hasattr(value, "m_as") or (hasattr(value, "to_value") and hasattr(value, "unit")):
        return value
    package = type(value).__module__.partition(".")[0]
    if package == "xarray":
        return _with_own_unit(value.data)
    if hasattr(getattr(value, "dtype", None), "units"):
        return getattr(value, "array", value).quantity
    if hasattr(value, "quantity") and getattr(value, "unit", None) is not None:
        return (value.astype(float).filled(np.nan) if hasattr(value, "mask") else value).quantity
    return None


def parts_of(value: Any) -> list[Any]:
    """Of a container, in which each part may have a unit of its own."""
    if isinstance(value, list | tuple):
        return [] if set(map(type, value)) <= {float, int, np.float64} else list(value)
    if hasattr(value, "dtypes") and getattr(value, "ndim", 0) == 2:
        return [column for _, column in value.items()]
    return list(np.ravel(value)) if getattr(value, "dtype", None) == np.dtype(object) else []


def carries_unit(value: object) -> bool:
    if (
        hasattr(value, "magnitude")
        or hasattr(value, "to_value")
        or unit_as_text(value)
        or _with_own_unit(value) is not None
    ):
        return True
    return any(
        carries_unit(part)
        for part in parts_of(value)
        if part is not value and not np.isscalar(part) and part is not None
    )


def numbers_and_unit(name: str, value: Any) -> tuple[Any, str]:
    """Of a value that `carries_unit`, as they stand. The unit is empty if only its parts have one."""
    quantity = _with_own_unit(value)
    if quantity is None:
        if not (unit_as_text(value) or parts_of(value)):
            raise AlkaliError(f"{name} carries a unit of a kind that is not known here; pass bare numbers.")
        return value, unit_as_text(value)
    if hasattr(quantity, "m_as"):
        return quantity.magnitude, str(quantity.units)
    numbers = quantity.value
    return numbers.filled(np.nan) if hasattr(numbers, "mask") else numbers, str(quantity.unit)


def _from_text(name: str, numbers: Any, text: str, unit: str) -> Any:
    quantity = next((key for key, each in SI_UNITS.items() if each == unit), unit)
    found = find_unit(text, quantity)
    if found and found.is_gauge:
        raise AlkaliError(f"{name} is in {text!r}, a gauge pressure. Add the ambient pressure to it.")
    if found:
        return np.asarray(numbers, float) * found.factor + found.offset
    if is_any_unit(text) or any(find_unit(text, each) for each in SI_UNITS):
        raise AlkaliError(f"{name} is in {text!r}, which cannot be converted to {unit}.")
    warn(
        f"The unit {text!r} of {name} is not understood, so its numbers are taken to be in {unit}.",
        AlkaliWarning,
    )
    return numbers


def in_unit(name: str, value: Any, unit: str) -> Any:
    """The bare numbers of a value that `carries_unit`."""
    quantity = _with_own_unit(value)
    spelled = re.sub(r"(?<=[a-z])(\d)", r"**\1", unit.strip("1"))
    if quantity is None and unit_as_text(value):
        return _from_text(name, value, unit_as_text(value), unit)
    if quantity is None:
        if not (parts := parts_of(value)):
            raise AlkaliError(f"{name} carries a unit of a kind that is not known here; pass it in {unit}.")
        numbers = np.array(
            [in_unit(name, each, unit) if carries_unit(each) else each for each in parts], float
        )
        return (
            numbers.T
            if hasattr(value, "columns")
            else numbers.reshape(getattr(value, "shape", numbers.shape))
        )
    if hasattr(quantity, "m_as"):
        text = str(quantity.units)
        # pint would take a difference of temperatures for a temperature.
        if quantity.is_compatible_with(spelled) and not (unit == "K" and "delta" in text):
            return quantity.m_as(spelled)
    else:
        from astropy.units import UnrecognizedUnit, temperature  # loaded already, by the value's maker

        text = str(quantity.unit)
        kinds = temperature() if unit == "K" else []
        if isinstance(quantity.unit, UnrecognizedUnit):
            return _from_text(name, quantity.value, text, unit)
        if quantity.unit.is_equivalent(spelled, kinds):
            numbers = quantity.to_value(spelled, kinds)
            return numbers.filled(np.nan) if hasattr(numbers, "mask") else numbers
    raise AlkaliError(f"{name} is in {text or 'no unit'}, which cannot be converted to {unit}.")
