"""Compiled vapour properties, for a user's own @njit code. Needs the extra `fast`."""

import math
import operator
from collections.abc import Callable
from functools import lru_cache, reduce

import numpy as np

from ._adapter_api import (
    DEFAULT_MODEL,
    VAPOUR_MARK,
    Backend,
    FluidLike,
    Kernel,
    ModelLike,
    Region,
    clear_vapour_kernel,
    find_flash,
    find_vapour_backend,
)
from ._errors import AlkaliError, UndefinedPropertyError
from ._types import Real

try:
    import numba
except ImportError as error:
    raise ImportError(
        "alkali_backend.fast needs numba: install alkali-backend with the extra [fast]."
    ) from error

__all__ = ["vapour_kernel"]

_Compiled = Callable[[float, float], tuple[float, ...]]


def vapour_kernel(
    fluid: FluidLike, *names: str, model: ModelLike = DEFAULT_MODEL, extrapolate: bool = False
) -> _Compiled:
    """Compile a function of unsaturated vapour, for your own numba code.

    Compiled code cannot warn, so it gives NaN wherever `state` would raise or warn, and for a liquid.

    Parameters
    ----------
    fluid : str, path or Fluid
        A name such as "Cs", a parameter file, or a `Fluid`.
    *names : str
        The properties. By default they are viscosity and conductivity.
    model : str or TransportModel
        The vapour's transport model.
    extrapolate : bool
        Whether to give the value where `state` would only warn.

    Returns
    -------
    callable
        From T in K and p in Pa to a tuple of the properties in SI.

    Raises
    ------
    UndefinedPropertyError
        If unsaturated vapour lacks a property.

    Examples
    --------
    >>> viscosity, conductivity = vapour_kernel("Cs")(1000.0, 1e5)
    >>> round(viscosity * 1e7)
    264
    """
    backend = find_vapour_backend(fluid, model, "vapour_kernel()")
    names = names or ("viscosity", "conductivity")
    for name in names:
        if backend.output(name, Region.VAPOUR).refusal:
            raise UndefinedPropertyError(f"{backend.output(name, Region.VAPOUR).refusal}.")
    return _compile(backend, names, extrapolate)


@lru_cache(maxsize=64)
def _compile(backend: Backend, names: tuple[str, ...], extrapolate: bool) -> _Compiled:
    direct = find_flash(backend.fluid, ("T", "p"), None, True).direct
    outputs = [backend.output(name, Region.VAPOUR) for name in names]

    def is_refused(T: Real, p: Real) -> list[Real]:
        flashed = direct.Tp_either_phase(T, p)
        flags = (
            flag
            for output in outputs
            for limit, flag in zip(output.limits, output.exceeded(T, p, VAPOUR_MARK)[1:], strict=True)
            if limit.refuses or not extrapolate
        )
        return [reduce(operator.or_, flags, np.logical_not(flashed.ok & (flashed.marked_quality > 1)))]

    quick = clear_vapour_kernel(backend, names)
    exact = Kernel(is_refused, 2)
    if quick.program is None or exact.program is None:
        raise AlkaliError(
            f"The model {backend.model.name!r} cannot be compiled: it must use only arithmetic, comparisons "
            "and NumPy's exp, log, sqrt, abs, minimum, maximum and where."
        )
    evaluate = quick.for_numba()
    refuses = exact.for_numba()
    nothing = (math.nan,) * len(names)

    def kernel(T: float, p: float) -> tuple[float, ...]:
        results = evaluate((T, p))
        return nothing if results[-1] and refuses((T, p))[0] else results[:-1]

    compiled: _Compiled = numba.njit("(float64, float64)")(kernel)
    return compiled
