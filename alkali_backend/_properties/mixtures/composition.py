"""How a user's amounts name a backend."""

import re
from collections.abc import Hashable, Mapping, Sequence
from functools import lru_cache
from typing import Any

import numpy as np

from ..._constants import R
from ..._errors import AlkaliError, OutOfRangeError, UnknownNameError, unknown_name
from ..._flash.mixture_equations import SEALED
from ..._flash.mixture_numbers import amounts_fault
from ..._inputs.amounts import DEFAULT_BASIS, settled_amounts
from ..._inputs.arrays import accepted, as_array, flatten, unflatten
from ..._parameters.buffer_gases import buffer_gases, find_gas
from ..._parameters.fluid import Fluid, with_vapour
from ..._plugins.registry import ModelLike, find_fluid, is_alloy, is_parameter_file, registry
from ..._types import Real
from ..backend import find_backend
from .backend import SATURATED, shared_mixture_backend
from .base import GasesBackend
from .gases import shared_gas_backend

_HYDROCARBON = re.compile(r"(?i)(?:meth|eth|prop|but|pent|hex)ane|C\d*H\d+")
_REACTIVE = re.compile(r"(?i)air|water|steam|oxygen|hydrogen|carbon.*oxide|(?:(?:Cl|[CHNOSF])\d*){1,8}")


def unknown_gas(name: object, kind: str, others: Sequence[str] = ()) -> UnknownNameError:
    listing = f"The buffer gases are {', '.join(buffer_gases())}."
    if _HYDROCARBON.fullmatch(str(name)):
        return UnknownNameError(f"The package has no data for {name!r} as a buffer gas. {listing}")
    if _REACTIVE.fullmatch(str(name)) and not registry().fluid(str(name).removesuffix("2")):
        return UnknownNameError(
            f"{name!r} reacts with the metal. {listing} For any other gas, use Cantera with "
            "alkali_backend.cantera.seeded."
        )
    if str(name).endswith("2") and registry().fluid(str(name)[:-1]):
        listing += " Give the metal's whole amount as atoms; its dimers follow from it."
    error = unknown_name(
        kind, name, [*buffer_gases(), *(gas.name for gas in buffer_gases().values()), *others]
    )
    return UnknownNameError(f"{str(error).partition(' Known:')[0]} {listing}")


def _metal_among(names: Sequence[Hashable]) -> tuple[int, Fluid] | None:
    """Its position and the fluid."""
    metals = []
    for position, name in enumerate(names):
        if isinstance(name, Fluid) or not find_gas(name):
            try:
                metals.append((position, find_fluid(name)))  # type: ignore[arg-type]
            except UnknownNameError:
                if is_alloy(name):
                    raise
                raise unknown_gas(name, "gas or metal", registry().fluid_names()) from None
    if len(metals) > 1:
        raise AlkaliError(
            f"A mixture holds one metal, because the mixed dimers of two are not modelled; got "
            f"{' and '.join(fluid.name for _, fluid in metals)}. For a liquid of sodium and potassium, use "
            "the fluid NaK."
        )
    return metals[0] if metals else None


def _read_names(
    names: tuple[Hashable, ...], model: ModelLike, by_mass: bool, is_saturated: bool
) -> tuple[GasesBackend, list[int]]:
    """The backend, and the positions of the metal and then the gases."""
    if not names:
        raise AlkaliError('A mixture needs its amounts, as in {"Cs": 0.05, "Ar": 0.95}.')
    metal = _metal_among(names)
    order = [position for position in range(len(names)) if not metal or position != metal[0]]
    symbols = tuple(gas.symbol for position in order if (gas := find_gas(names[position])))
    if len(set(symbols)) < len(symbols):
        raise AlkaliError(f"A gas is named twice in {', '.join(map(str, names))}; give each one amount.")
    if not metal:
        return shared_gas_backend(symbols, by_mass), order
    position, fluid = metal
    pure = find_backend(with_vapour(fluid, "A mixture"), model)
    return shared_mixture_backend(pure, symbols, by_mass, is_saturated), [position, *order]


_read_fixed_names = lru_cache(maxsize=256)(_read_names)
# Names that are known not to be parameter files, which may change between calls.
_is_fixed = lru_cache(maxsize=256)(lambda names: not any(map(is_parameter_file, names)))


def find_mixture_backend(
    composition: Mapping[Any, object], model: ModelLike, basis: str = DEFAULT_BASIS
) -> tuple[GasesBackend, list[Any]]:
    """The backend, and the amounts in its order. That of a saturated or absent metal is 0."""
    if type(composition) is not dict and not hasattr(composition, "keys"):
        raise AlkaliError(
            f'A mixture takes its amounts as a dict, such as {{"Cs": 0.05, "Ar": 0.95}}; got '
            f"{composition!r:.60}."
        )
    names, given, by_mass = settled_amounts(composition, basis)
    texts = [each for each in given if isinstance(each, str)]
    read = _read_fixed_names if _is_fixed(names) else _read_names
    backend, order = read(names, model, by_mass, bool(texts))
    amounts = [given[position] for position in order]
    has_metal = len(order) > len(backend.gases)
    if texts and not (len(texts) == 1 and has_metal and amounts[0] is texts[0] and texts[0] == SATURATED):
        raise AlkaliError(
            f'An amount is a number or an array, and only the metal\'s may be "{SATURATED}"; got '
            f"{', '.join(map(repr, texts))}."
        )
    if texts and not backend.gases:
        raise AlkaliError("A saturated mixture needs a buffer gas. For the saturated vapour alone, use Q=1.")
    if not has_metal:
        return backend, [0.0, *amounts]
    if backend.is_saturated:
        return backend, [0.0, *amounts[1:]]
    return backend, amounts


def refuse_bad_amounts(backend: GasesBackend, amounts: Sequence[Any]) -> None:
    """One bad composition for a whole array of states is an error, and not an array of gaps."""
    arrays = [as_array(name, each) for name, each in zip(backend.amount_names, amounts, strict=True)]
    if not any(each.ndim for each in arrays) and (fault := amounts_fault([each.item() for each in arrays])):
        raise OutOfRangeError(fault)


def filling(pressure: object, temperature: object) -> dict[str, Real]:
    """A sealed cell's input, n = p/(R T) of its gas as it was filled. It is empty without a filling."""
    if pressure is None and temperature is None:
        return {}
    if pressure is None or temperature is None:
        raise AlkaliError("A sealed cell needs both the pressure and the temperature at which it was filled.")
    shape, (p, T) = flatten({"fill_pressure": pressure, "fill_temperature": temperature})
    checks = [
        ((p > 0) & (p < np.inf), "The filling's pressure must be above 0 Pa."),
        ((T >= 60) & (T <= 2500), "The filling's temperature must be from 60 to 2500 K; is it in kelvin?"),
    ]
    return {SEALED: unflatten(p / (R * np.where(accepted(shape, checks), T, np.nan)), shape)}
