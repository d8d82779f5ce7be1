"""A plain `ct.Solution` that holds the model. Its getters stay Cantera's, and warn where they are far off."""

from typing import Any, ClassVar

import cantera as ct

from . import _install as install
from ._species import Contents
from ._theory import warn_if_far_off

_OUR_NAMES = {"viscosity": "viscosity", "thermal_conductivity": "conductivity_frozen"}


def _watched(name: str) -> property:
    def getter(gas: Any) -> Any:
        value = getattr(super(_Watched, gas), name)
        found = gas._alkali_contents
        if name in install.ELECTRICAL:
            install.warn_of_electrical_transport(name)
        elif len(found.elements) == gas.n_species and install.is_in_place(gas, found):
            warn_if_far_off(gas, found, _OUR_NAMES[name], value)
        return value

    return property(getter, doc=getattr(ct.Solution, name).__doc__)


class _Watched(ct.Solution):  # type: ignore[misc]
    __slots__ = ()
    _alkali_contents: ClassVar[Contents]
    _plain_class: ClassVar[type]

    viscosity, thermal_conductivity = map(_watched, _OUR_NAMES)
    electrical_conductivity, mobilities = map(_watched, install.ELECTRICAL)

    def __reduce_ex__(self, protocol: Any) -> tuple[Any, ...]:
        """A copy has lost the model, and so is what this was before."""
        return self._plain_class, (), self.__getstate__()


def is_watched(gas: Any) -> bool:
    return isinstance(gas, _Watched)


def watch(gas: Any, found: Contents) -> None:
    """A `ct.Solution` takes no attributes, so each gets a class of its own."""
    plain = getattr(gas, "_plain_class", type(gas))
    bases = (_Watched,) if plain is ct.Solution else (plain, _Watched)
    attributes = {"__slots__": (), "_alkali_contents": found, "_plain_class": plain}
    gas.__class__ = type(plain.__name__, bases, attributes)
