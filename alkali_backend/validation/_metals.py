"""The shipped fluids themselves, even where a user's plugin has taken their names."""

from .._api.state import State, state
from .._parameters.fluid import Fluid
from .._plugins.registry import registry
from .._types import Array


def shipped(name: str) -> Fluid:
    return next(fluid for fluid in registry().built_in if name in (fluid.name, *fluid.aliases))


def liquid(metal: str, T: Array) -> State[Array]:
    return state(shipped(metal), T=T, Q=0)


def vapour(metal: str, T: Array) -> State[Array]:
    return state(shipped(metal), T=T, Q=1)
