"""What a CoolProp fluid string of ours stands for: a metal, or a metal in buffer gases."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple, Self

import numpy as np

from .._adapter_api import DEFAULT_MODEL, Backend, HostFlash, find_gas, mixture_backend_of, with_vapour
from .._errors import AlkaliError, UndefinedPropertyError
from .._types import Real
from ._fluid_strings import DEFAULT_BACKENDS, backend_for, check_pure, split
from ._keys import CONSTANTS, PHASE, PHASE_NAMES, Key, imposed_phase, input_key, output_key, phase_index

# How far the fractions may be from adding up to 1. CoolProp does not normalise them, so more is a slip.
_SUM_TOLERANCE = 1e-3
# An alloy has no critical point, and its liquidus is no triple point.
_OF_AN_ALLOY = ("gas_constant", "Tmin", "pmin", "pmax")


class Substance(NamedTuple):
    """Fractions and molar values count the metal as atoms."""

    backend: Backend
    # A mixture's components in the caller's order, and their positions in the backend's. A metal has none.
    names: tuple[str, ...] = ()
    order: tuple[int, ...] = ()
    # Empty while a mixture's are not set.
    moles: tuple[float, ...] = (1.0,)

    @property
    def fractions(self) -> list[float]:
        if not self.moles:
            raise AlkaliError(
                'The mixture\'s fractions are not set. Write them as in "Cesium[0.05]&Argon[0.95]", or call '
                "set_mole_fractions or set_mass_fractions on an AbstractState."
            )
        return list(self.moles)

    @property
    def components(self) -> list[Any]:
        """Each has a `name` and a `molar_mass`."""
        return [find_gas(name) or self.backend.fluid for name in self.names] or [self.backend.fluid]

    @property
    def masses(self) -> list[float]:
        """Of each component in one mole."""
        return [x * each.molar_mass for x, each in zip(self.fractions, self.components, strict=True)]

    def with_fractions(self, given: Sequence[Any], by_mass: bool = False) -> Self:
        if not self.names:
            check_pure(given)
            return self
        try:
            shares = [float(each) for each in given]
        except (TypeError, ValueError):
            shares = []
        if len(shares) != len(self.names) or min(shares) < 0 or not abs(sum(shares) - 1) < _SUM_TOLERANCE:
            raise AlkaliError(
                f"{'&'.join(self.names)} needs {len(self.names)} fractions from 0 to 1 that add up to 1; got "
                f"{list(given)!r}."
            )
        if by_mass:
            shares = [share / each.molar_mass for share, each in zip(shares, self.components, strict=True)]
        return self._replace(moles=tuple(each / math.fsum(shares) for each in shares))

    def constant(self, key: object) -> float | None:
        """None for a key that depends on the state."""
        if not (isinstance(key, str) and key in CONSTANTS):
            return None
        fluid = self.backend.fluid
        formula = CONSTANTS[key]
        if formula is CONSTANTS["M"]:
            return sum(self.masses)
        if self.names and formula is CONSTANTS["Tmin"]:
            return fluid._coldest
        if self.names and formula not in (CONSTANTS[each] for each in ("gas_constant", "Tmax", "pmax")):
            raise UndefinedPropertyError(f"{key!r} belongs to a pure fluid, and is not given for a mixture.")
        if not self.backend.has_vapour:
            return self._constant_of_alloy(key)
        return float(formula(fluid))

    def _constant_of_alloy(self, key: str) -> float:
        fluid = self.backend.fluid
        formula = CONSTANTS[key]
        if formula is CONSTANTS["Tmax"]:
            return self.backend.ranges.hottest
        if "triple" in key.casefold() or formula not in (CONSTANTS[each] for each in _OF_AN_ALLOY):
            with_vapour(fluid, f"The key {key!r}")
        return float(formula(fluid))

    def key(self, output: str) -> Key:
        if isinstance(output, str) and "_" in output and self.backend.has_property(output):
            return Key(output)
        key = output_key(output)
        if isinstance(key.name, str) and key.name != PHASE and not self.backend.has_property(key.name):
            raise UndefinedPropertyError(f"The key {output!r} is not given for a metal in a buffer gas.")
        return key

    def phase_index(self, T: Real, p: Real, quality: Real) -> Real:
        if self.names:
            return PHASE_NAMES.index("gas") + 0 * T
        if not self.backend.has_vapour:
            return np.select(
                [quality < 0, quality == 0], [PHASE_NAMES.index(e) for e in ("liquid", "twophase")], np.nan
            )
        return phase_index(self.backend.fluid, T, p, quality)

    def flash(self, first: str, second: str, phase: str | None = None) -> HostFlash:
        """From two input keys, either of which may carry "|phase"."""
        first, _, one = first.partition("|")
        second, _, other = second.partition("|")
        if one and other:
            raise AlkaliError("A phase can be imposed on only one of the two input keys.")
        a = input_key(first)
        b = input_key(second)
        M = sum(self.masses)
        if self.names and not {(a.name, b.name), (b.name, a.name)} & set(self.backend.pairs):
            raise AlkaliError(
                f"A mixture's inputs are P with one of T, H, S, U and D, or D with one of T, H, S and U; got "
                f"{first} and {second}."
            )
        imposed = imposed_phase(one or other) if one or other else phase
        scales = (M**-a.molar_mass_power, M**-b.molar_mass_power)
        amounts = [self.moles[k] for k in self.order]
        return HostFlash(self.backend, str(a.name), str(b.name), imposed, scales, amounts)


def substance_for(fluid: object, backend: str = "") -> Substance | None:
    """None for a fluid, or a mixture without a metal of ours, that belongs to CoolProp."""
    prefix, _, listed = fluid.rpartition("::") if isinstance(fluid, str) else ("", "", "")
    parts = [split(part)[1:] for part in listed.split("&")]
    model = prefix or backend
    if len(parts) < 2 or not any(backend_for(name, model) for name, _ in parts if not find_gas(name)):
        pure = backend_for(fluid, backend)
        return Substance(pure) if pure else None
    names, fractions = zip(*parts, strict=True)
    positions = {name: position for position, name in enumerate(names)}
    mixed, order = mixture_backend_of(positions, DEFAULT_MODEL if model in DEFAULT_BACKENDS else model)
    if len(order) < len(names):
        raise AlkaliError(f"A component is named twice in {'&'.join(names)}.")
    assert isinstance(mixed, Backend)
    mixture = Substance(mixed, names, tuple(order), ())
    return mixture.with_fractions(fractions) if any(each is not None for each in fractions) else mixture
