"""A mixture's amounts, whose units settle whether they are by moles or by mass."""

import re
from collections.abc import Hashable, Mapping
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from .._errors import AlkaliError
from .quantities import carries_unit, numbers_and_unit, parts_of, unit_as_text
from .units import measure_of, tidy


class _Unstated(str):
    """A default that can be told from the same word given on purpose."""


DEFAULT_BASIS: str = _Unstated("mole")
_BARE = frozenset((float, int, str, np.float64))
_BASES = {"mole": "mole", "molar": "mole", "mass": "mass"}
_DIMENSIONS = {"[mass]": "mass", "[substance]": "mole"}
_SHARES = {"%": 1e-2, "percent": 1e-2, "ppm": 1e-6, "ppb": 1e-9, "fraction": 1.0}
_SHARE = re.compile(rf"(?i)(.*?)({'|'.join(_SHARES)})(.*)")
_QUALIFIERS = {
    "mass": re.compile("w|wt|weight|m|mass|ww|mm"),
    # In an ideal gas, shares by volume are shares by moles.
    "mole": re.compile("mol|mole|molar|at|atom|atomic|v|vol|volume|vv"),
    "": re.compile(""),
}


class _Unit(NamedTuple):
    # "mole" or "mass", or empty for a plain share such as a per cent.
    basis: str
    factor: float = 1.0
    # Empty for a ratio.
    dimension: str = ""


@lru_cache(maxsize=256)
def _unit(text: str) -> _Unit | None:
    if text in ("", "1", "-", "dimensionless"):
        return _Unit("")
    if share := _SHARE.fullmatch(text):
        qualifier = re.sub(r"\bby\b|[\W_]", "", f"{share[1]} {share[3]}".casefold())
        bases = [basis for basis, words in _QUALIFIERS.items() if words.fullmatch(qualifier)]
        return _Unit(bases[0], _SHARES[share[2].casefold()]) if bases else None
    # Word by word, since g/kg as a whole has no dimension.
    kinds = {(measure_of(word) or (0, ""))[1] for word in re.findall(r"[^\W\d]+", text)}
    whole = measure_of(text)
    found = [_DIMENSIONS[kind] for kind in kinds & _DIMENSIONS.keys()]
    if whole and not found and not whole[1] and all("[length]" in kind for kind in kinds):
        found = ["mole"]
    return _Unit(found[0], *whole) if whole and len(found) == 1 else None


def _converted(name: Hashable, value: Any, inherited: str, units: dict[str, _Unit]) -> Any:
    """The numbers in base units. Each unit that is met goes into `units`."""
    label = f"the amount of {name}"
    numbers, text = numbers_and_unit(label, value) if carries_unit(value) else (value, inherited)
    if not text and carries_unit(value) and (parts := parts_of(value)):
        return np.array([_converted(name, each, inherited, units) for each in parts])
    if not (unit := _unit(tidy(text))):
        raise AlkaliError(
            f"The amount of {name} is in {text!r}, which is neither by moles nor by mass. Use a unit such "
            "as mol, g, mol%, wt%, ppmv or g/kg."
        )
    # Nothing is nothing in any unit.
    if text or np.any(numbers):
        units[text or "no unit"] = unit
    return np.asarray(numbers, float) * unit.factor if text else numbers


def _refuse_unclear_bare_amounts(
    named: Mapping[Any, Any], amounts: list[Any], units: dict[str, _Unit]
) -> None:
    """Beside 5 %, a bare 0.95 is a fraction. A bare 95 is not, and may be meant in the same unit."""
    bare: Any = 0.0
    others: Any = 0.0
    for given, amount in zip(named.values(), amounts, strict=True):
        if carries_unit(given):
            others = others + np.asarray(amount)
        elif not isinstance(given, str):
            bare = bare + np.asarray(amount, float)
    for text, unit in units.items():
        fits_the_unit = np.abs(others + bare * unit.factor - 1) < np.abs(others + bare - 1)
        if unit.factor != 1 and np.any((bare > 1 + 1e-6) | (fits_the_unit & (bare * unit.factor > 1e-3))):
            raise AlkaliError(
                f"Some amounts are in {text} and others have no unit, and do not look like fractions of 1. "
                "Give each of them its unit."
            )


def settled_amounts(
    composition: Mapping[Any, Any], basis: str
) -> tuple[tuple[Hashable, ...], list[Any], bool]:
    """The names, the bare amounts, and whether those are by mass."""
    if basis not in _BASES:
        raise AlkaliError(f'basis must be "mole" or "mass"; got {basis!r}.')
    if type(composition) is dict and _BARE.issuperset(map(type, composition.values())):
        return tuple(composition), [*composition.values()], basis == "mass"
    # A pandas Series holds one unit for all its amounts.
    shared = "" if type(composition) is dict else unit_as_text(composition)
    named = dict(composition)
    amounts = list(named.values())
    if not shared and not any(map(carries_unit, amounts)):
        return tuple(named), amounts, basis == "mass"
    units: dict[str, _Unit] = {}
    amounts = [
        each if isinstance(each, str) else _converted(name, each, shared, units)
        for name, each in named.items()
    ]
    bases = {unit.basis for unit in units.values()} - {""}
    if len(bases) > 1 or len({unit.dimension for unit in units.values()}) > 1:
        raise AlkaliError(
            f"The amounts' units clash: {', '.join(units)}. Give them all in units of one kind."
        )
    if "no unit" in units:
        _refuse_unclear_bare_amounts(named, amounts, units)
    if bases and not isinstance(basis, _Unstated) and _BASES[basis] not in bases:
        raise AlkaliError(f"The amounts are in {', '.join(units)}, which clashes with the basis {basis!r}.")
    return tuple(named), amounts, "mass" in (bases or {basis})
