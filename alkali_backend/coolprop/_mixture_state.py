"""What CoolProp's `AbstractState` does for a metal in buffer gases."""

import copy
from collections.abc import Sequence
from typing import TYPE_CHECKING, cast

from .._core import find_gas
from . import _host
from ._keys import Key, imposed_phase, keys_in_pair
from ._metal_state import MetalState, no_state
from ._mixtures import HostMixture, check_gas

if TYPE_CHECKING:
    from .._core import OneMixture


class MixtureState:
    """Its plain getters are `MetalState`'s."""

    # The getters of T and p, which are the pure metal's, then ask `_read`.
    _point = None

    def __init__(self, mixture: HostMixture) -> None:
        self._mixture = mixture
        self._state: OneMixture | None = None

    def __copy__(self) -> "MixtureState":
        other = MixtureState(copy.copy(self._mixture))
        other._state = self._state
        return other

    def update(self, ipair: int, Value1: float, Value2: float) -> None:
        self._state = None
        first, second = keys_in_pair(_host.pair_name(ipair))
        self._state = cast("OneMixture", self._mixture.flashed(first, float(Value1), second, float(Value2)))

    def clear(self) -> bool:
        self._state = None
        return True

    def specify_phase(self, phase: int, /) -> None:
        check_gas(imposed_phase(_host.phase_name(phase)))

    def unspecify_phase(self) -> None:
        """A mixture is always a gas."""

    def _read(self, key: str | Key) -> float:
        if self._state is not None:
            return self._mixture.value(key, self._state)
        if (constant := self._mixture.constant(key)) is None:
            raise no_state()
        return constant

    def set_mole_fractions(self, fractions: Sequence[float], /) -> None:
        self._state = None
        self._mixture.set_fractions(fractions)

    def set_mass_fractions(self, fractions: Sequence[float], /) -> None:
        self._state = None
        self._mixture.set_fractions(fractions, by_mass=True)

    def get_mole_fractions(self) -> list[float]:
        return list(self._mixture.fractions)

    def get_mass_fractions(self) -> list[float]:
        mixture = self._mixture
        return [
            x * mass / mixture.molar_mass for x, mass in zip(mixture.fractions, mixture.masses, strict=True)
        ]

    def fluid_names(self) -> list[str]:
        metal = self._mixture.blend.fluid.name
        return [gas.name if (gas := find_gas(name)) else metal for name in self._mixture.names]

    def name(self) -> str:
        return "&".join(self.fluid_names())

    def backend_name(self) -> str:
        return self._mixture.blend.model.name


# These need only `_read` and `update`, so they serve a mixture as they stand.
for _name in (
    *("keyed_output", "trivial_keyed_output", "_derivative", "first_partial_deriv", "second_partial_deriv"),
    *("phase", "update_with_guesses", "has_melting_line", "using_mole_fractions", "using_mass_fractions"),
    *("using_volu_fractions", "available_in_high_level", "fundamental_derivative_of_gas_dynamics"),
    *(name for name, each in vars(MetalState).items() if getattr(each, "__name__", "") == "getter"),
):
    setattr(MixtureState, _name, vars(MetalState)[_name])
MixtureState.update_nogil = MixtureState.update  # type: ignore[attr-defined]
