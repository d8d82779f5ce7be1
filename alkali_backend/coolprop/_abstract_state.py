"""CoolProp's `AbstractState`, as a subclass that hands the metals to a `MetalState`."""

import copy
from collections.abc import Callable
from functools import partial, wraps
from typing import TYPE_CHECKING, Any, NoReturn, Self

from .._errors import UndefinedPropertyError
from . import _host
from ._metal_state import AnyState, MetalState, why_not_given
from ._substance import substance_for

if TYPE_CHECKING:
    _HostState = Any
else:
    _HostState = _host.real().AbstractState

# The host's object must exist under ours. This is the cheapest one, and is never asked.
_PLACEHOLDER = "IF97", "Water"
_OURS = [name for name in dir(MetalState) if not name.startswith("_")]


class AbstractState(_HostState):  # type: ignore[misc]
    """CoolProp's `AbstractState`, with the metals among its fluids. Its methods and units are CoolProp's.

    Parameters
    ----------
    *arguments, **keywords
        The backend and the fluid. For a metal the backend is "HEOS" or a model's name, and the object
        pickles.

    Examples
    --------
    >>> state = AbstractState("HEOS", "Cesium")
    >>> round(state.molar_mass(), 4)
    0.1329
    """

    _metal: AnyState | None = None

    def __new__(cls, *arguments: Any, **keywords: Any) -> Self:
        given = _host.positional(("backend", "fluid"), arguments, keywords)
        if len(given) == 2 and isinstance(given[0], str) and (ours := substance_for(given[1], given[0])):
            return cls._holding(AnyState(ours) if ours.names else MetalState(ours))
        state: Self = _host.forward(partial(_HostState.__new__, cls), given[1:2], arguments, keywords)
        return state

    def __init__(self, *arguments: Any, **keywords: Any) -> None:
        """As in the host, all is done in `__new__`."""

    @classmethod
    def _holding(cls, metal: AnyState) -> Self:
        state: Self = _HostState.__new__(cls, *_PLACEHOLDER)
        state._metal = metal
        # Unless a subclass has its own, a method goes straight to the metal.
        inherited = (name for name in _OURS if getattr(cls, name) is getattr(AbstractState, name))
        state.__dict__.update({name: getattr(metal, name) for name in inherited if hasattr(metal, name)})
        return state

    def __repr__(self) -> str:
        return f"<AbstractState of {'&'.join(self.fluid_names())} ({self.backend_name()})>"

    def __reduce__(self) -> str | tuple[object, ...]:
        if self._metal is None:
            raise TypeError(f"cannot pickle {type(self).__name__!r} object")
        own = {key: value for key, value in vars(self).items() if key not in (*_OURS, "_metal")}
        return self._holding, (copy.copy(self._metal),), own

    def __setstate__(self, own: dict[str, object]) -> None:
        """The one that hosts before release 8 hand down refuses."""
        self.__dict__.update(own)


def _refuse(name: str) -> NoReturn:
    if name in _OURS:
        raise UndefinedPropertyError(
            f"AbstractState.{name} is given for a pure metal, but not for a mixture."
        )
    raise UndefinedPropertyError(
        f"AbstractState.{name} is not given for the alkali metals: {why_not_given(name)}."
    )


def _for_either(name: str) -> Callable[..., Any]:
    def method(self: AbstractState, *arguments: Any, **keywords: Any) -> Any:
        if self._metal is None:
            return getattr(super(AbstractState, self), name)(*arguments, **keywords)
        if not hasattr(self._metal, name):
            _refuse(name)
        return getattr(self._metal, name)(*arguments, **keywords)

    # The host's compiled methods have their help, but no signature.
    method.__name__ = name
    method.__doc__ = getattr(_HostState, name, method).__doc__
    return wraps(getattr(MetalState, name), (), ())(method) if name in _OURS else method


for _name in {*_OURS, *(name for name in dir(_HostState) if not name.startswith("_"))}:
    setattr(AbstractState, _name, _for_either(_name))
