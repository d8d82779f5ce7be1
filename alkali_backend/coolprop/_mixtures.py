"""CoolProp's calls for a metal in buffer gases, such as "Cesium[0.05]&Argon[0.95]".

Fractions and molar values count the metal as atoms.
"""

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, cast

import numpy as np

from .._arrays import flatten
from .._constants import R
from .._core import DEFAULT_MODEL, blend_of, find_gas, mixed
from .._errors import AlkaliError, UndefinedPropertyError
from .._types import Array
from ._fluid_strings import DEFAULT_BACKENDS, backend_for, split
from ._keys import (
    CONSTANTS,
    PHASE,
    PHASE_NAMES,
    Key,
    imposed_phase,
    input_key,
    output_key,
)
from ._request import as_table

if TYPE_CHECKING:
    from .._core import ManyMixtures, OneMixture

# How far the fractions may be from adding up to 1. CoolProp does not normalise them, so more is a slip.
_SUM_TOLERANCE = 1e-3


class HostMixture:
    """The components in the caller's order, and their mole fractions once they are known."""

    def __init__(self, names: Sequence[str], model: str) -> None:
        self.names = list(names)
        self.blend, self._order = blend_of({name: position for position, name in enumerate(names)}, model)
        if len(self._order) < len(names):
            raise AlkaliError(f"A component is named twice in {'&'.join(names)}.")
        self.masses = [
            gas.molar_mass if (gas := find_gas(name)) else self.blend.fluid.molar_mass for name in names
        ]
        self._fractions: list[float] = []

    @property
    def fractions(self) -> list[float]:
        if not self._fractions:
            raise AlkaliError(
                'The mixture\'s fractions are not set. Write them as in "Cesium[0.05]&Argon[0.95]", or call '
                "set_mole_fractions or set_mass_fractions on an AbstractState."
            )
        return self._fractions

    def set_fractions(self, given: Sequence[Any], by_mass: bool = False) -> None:
        try:
            fractions = [float(each) for each in given]
        except (TypeError, ValueError):
            fractions = []
        if (
            len(fractions) != len(self.names)
            or min(fractions) < 0
            or not abs(sum(fractions) - 1) < _SUM_TOLERANCE
        ):
            raise AlkaliError(
                f"{'&'.join(self.names)} needs {len(self.names)} fractions from 0 to 1 that add up to 1; got "
                f"{list(given)!r}."
            )
        moles = [each / mass if by_mass else each for each, mass in zip(fractions, self.masses, strict=True)]
        self._fractions = [each / math.fsum(moles) for each in moles]

    @property
    def molar_mass(self) -> float:
        return sum(each * mass for each, mass in zip(self.fractions, self.masses, strict=True))

    def constant(self, key: object) -> float | None:
        """None for a key that depends on the state."""
        if not (isinstance(key, str) and key in CONSTANTS):
            return None
        limits = self.blend.fluid.limits
        known = {"gas_constant": R, "Tmin": self.blend.fluid._coldest, "Tmax": limits.vapour_temperature}
        for name, value in (known | {"pmax": limits.liquid_pressure}).items():
            if CONSTANTS[key] is CONSTANTS[name]:
                return value
        if CONSTANTS[key] is not CONSTANTS["M"]:
            raise UndefinedPropertyError(f"{key!r} belongs to a pure fluid, and is not given for a mixture.")
        return self.molar_mass

    def flashed(self, first: str, a: Any, second: str, b: Any) -> "OneMixture | ManyMixtures":
        given = {}
        for text, value in ((first, a), (second, b)):
            key, _, phase = text.partition("|")
            check_gas(phase and imposed_phase(phase))
            name, power = input_key(key)
            given[str(name)] = value / self.molar_mass**power if power else value
        other = next((name for name in given if name in ("T", "h", "s")), None)
        if not (other and "p" in given):
            raise AlkaliError(f"A mixture's inputs are P with one of T, H and S; got {first} and {second}.")
        return mixed(self.blend, other, given[other], given["p"], [self.fractions[k] for k in self._order])

    def key(self, output: str | Key) -> Key:
        if isinstance(output, Key):
            return output
        is_extra = isinstance(output, str) and "_" in output and self.blend.has_property(output)
        key = Key(output) if is_extra else output_key(output)
        if (
            isinstance(key.name, str)
            and key.name not in (PHASE, "Q")
            and not self.blend.has_property(key.name)
        ):
            raise UndefinedPropertyError(f"The key {output!r} is not given for a metal in a buffer gas.")
        return key

    def fixed(self, output: str | Key) -> float | None:
        """The value of a key that is the same for every state. A mixture is always a gas."""
        if (constant := self.constant(output)) is not None:
            return constant
        name = self.key(output).name
        return float(PHASE_NAMES.index("gas")) if name == PHASE else -1.0 if name == "Q" else None

    def value(self, output: str | Key, state: "OneMixture") -> float:
        if (fixed := self.fixed(output)) is not None:
            return fixed
        name, power = self.key(output)
        value, passed = state.evaluate(name)
        state.backend.raise_if_refused(passed, state.T, state.p)
        state.backend.warn_of(passed)
        return float(value * self.molar_mass**power)


def check_gas(phase: str | None) -> None:
    if phase and phase != "gas":
        raise AlkaliError(
            f"A metal in a buffer gas is modelled only as a gas, so the phase cannot be {phase!r}."
        )


def mixture_for(fluid: object, backend: str = "") -> HostMixture | None:
    """None unless the string lists several components, of which one is a metal of ours."""
    if not isinstance(fluid, str):
        return None
    prefix, _, listed = fluid.rpartition("::")
    parts, backend = [split(part)[1:] for part in listed.split("&")], prefix or backend
    if len(parts) < 2 or not any(backend_for(name, backend) for name, _ in parts if not find_gas(name)):
        return None
    mixture = HostMixture(
        [name for name, _ in parts], DEFAULT_MODEL if backend in DEFAULT_BACKENDS else backend
    )
    if any(fraction is not None for _, fraction in parts):
        mixture.set_fractions([fraction for _, fraction in parts])
    return mixture


class MixtureRequest:
    """As `Request`, for a mixture."""

    def __init__(self, mixture: HostMixture, outputs: Sequence[str], first: str, second: str) -> None:
        if not outputs:
            raise AlkaliError("No output was asked for.")
        self._mixture, self._outputs, self._first, self._second = mixture, outputs, first, second
        self.needs_state = any(mixture.constant(each) is None for each in outputs)

    def scalar(self, a: float, b: float) -> float:
        if not self.needs_state:
            return cast(float, self._mixture.constant(self._outputs[0]))
        state = self._mixture.flashed(self._first, a, self._second, b)
        return self._mixture.value(self._outputs[0], cast("OneMixture", state))

    def table(self, a: object, b: object) -> Array:
        shape, (a, b) = flatten({"the first input": a, "the second input": b})
        mixture, columns, passed = self._mixture, [], []
        if not (self.needs_state and a.size):
            constants = [mixture.constant(each) or 0.0 for each in self._outputs]
            return np.broadcast_to(constants, (*shape, len(constants))).copy()
        states = cast("ManyMixtures", mixture.flashed(self._first, a, self._second, b))
        for output in self._outputs:
            if (fixed := mixture.fixed(output)) is not None:
                columns.append(np.where(np.isnan(states.T), np.nan, fixed))
                continue
            name, power = mixture.key(output)
            result = states.evaluate(name)
            columns.append(result.values * mixture.molar_mass**power)
            passed += result.passed
        return as_table(columns, passed, states.backend, states.first_error, shape)
