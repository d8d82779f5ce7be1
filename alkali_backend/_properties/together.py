"""Several properties as one formula, so that compiled code works out what they share only once."""

import math
import operator
from collections.abc import Iterable, Sequence
from functools import reduce

from .._flash.direct import DirectFlashes
from .._flash.regions import Region
from .._kernels.kernel import Kernel
from .._kernels.operations import logical_not
from .._types import Flag, Real
from .backend import Backend
from .output import Output


def any_of(flags: Iterable[Flag]) -> Flag:
    return reduce(operator.or_, flags, False)


def values_and_trouble(outputs: Sequence[Output], *point: Real) -> tuple[list[Real], Flag]:
    """A property that the region lacks is NaN, and no trouble."""
    results = [(math.nan, False) if each.refusal else each.value_and_trouble(*point) for each in outputs]
    return [value for value, _ in results], any_of(trouble for _, trouble in results)


def clear_vapour_kernel(backend: Backend, names: Sequence[str]) -> Kernel:
    """From T and p to the values and a flag, raised by trouble or unless the state is plainly vapour."""
    direct = DirectFlashes(backend.fluid, backend.fluid._coldest)
    outputs = [backend.output(name, Region.VAPOUR) for name in names]

    def formula(T: Real, p: Real) -> list[Real]:
        if not backend.has_vapour:
            return [*(math.nan for _ in names), True]
        flashed = direct.Tp_clear_vapour(T, p)
        values, trouble = values_and_trouble(outputs, T, p, flashed.marked_quality)
        return [*values, trouble | logical_not(flashed.ok)]

    return Kernel(formula, 2)
