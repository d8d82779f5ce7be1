"""What a table or a plot is of: a metal, or a mixture with one composition."""

from collections.abc import Mapping
from typing import Any

from .._errors import AlkaliError
from .._inputs.arrays import as_array
from .._plugins.registry import FluidLike, ModelLike
from .backend import find_backend
from .interface import AnyBackend
from .mixtures.composition import find_mixture_backend, refuse_bad_amounts
from .mixtures.condensing import condensing

FluidOrAmounts = FluidLike | Mapping[Any, Any]


def backend_and_amounts(
    fluid: FluidOrAmounts, model: ModelLike, basis: str, condense: bool = False
) -> tuple[AnyBackend, list[float]]:
    """A pure metal has no amounts, and condenses whether or not it is asked to."""
    if not isinstance(fluid, Mapping):
        return find_backend(fluid, model), []
    backend, given = find_mixture_backend(fluid, model, basis)
    refuse_bad_amounts(backend, given)
    amounts = [as_array("the amount", each) for each in given]
    if any(each.ndim for each in amounts):
        raise AlkaliError("A table or a plot is for one composition. For arrays of amounts, use mixture().")
    return condensing(backend) if condense else backend, [each.item() for each in amounts]
