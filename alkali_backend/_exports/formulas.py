"""The kernels of a set of properties in one region, with the verdict that the C functions return."""

import math
from collections.abc import Sequence

from .._adapter_api import Backend, Kernel, Name, Output, Region, any_of, operations, values_and_trouble
from .._errors import AlkaliError, UndefinedPropertyError
from .._types import Flag, Real


def _value_and_doubt(output: Output, *point: Real) -> tuple[Real, Flag]:
    """NaN where it is refused. That is a doubt too, unless the property has no meaning there."""
    value = output.value_and_trouble(*point)[0]
    checks = list(zip(output.limits, output.exceeded(*point)[1:], strict=True))
    is_undefined = any_of(flag for limit, flag in checks if limit.kind is UndefinedPropertyError)
    is_not_finite = operations.logical_not(operations.absolute(value) < math.inf)
    is_refused = any_of(flag for limit, flag in checks if limit.refuses) | is_not_finite
    is_in_doubt = (is_refused | any_of(flag for _, flag in checks)) & operations.logical_not(is_undefined)
    return operations.where(is_refused, math.nan, value), is_in_doubt


class Together:
    """Kernels from T, p and the composition to the values and a flag. A frozen vapour's p is not known."""

    def __init__(self, backend: Backend, names: Sequence[Name], region: Region) -> None:
        self._outputs = [backend.output(n, region) for n in names]
        self._is_frozen = region is Region.FROZEN
        for name, output in zip(names, self._outputs, strict=True):
            if not (output.kernel.program and Kernel(output.exceeded, 3).program):
                raise AlkaliError(
                    f"The model {backend.model.name!r} cannot be written in C, because its {name} cannot be "
                    "traced. Its formulas, including that of the uncertainty, may use arithmetic, "
                    "comparisons and NumPy's exp, log, sqrt, abs, minimum, maximum, clip and where, but no "
                    "`if` on T, no `math` and no interpolation."
                )
        # The first flags all that the second might, and is cheaper unless there is no pressure to check.
        self.quick = None if self._is_frozen else Kernel(self._quick, 3)
        self.exact = Kernel(self._exact, 3)

    def _quick(self, *point: Real) -> list[Real]:
        values, trouble = values_and_trouble(self._outputs, *point)
        return [*values, trouble]

    def _exact(self, T: Real, p: Real, composition: Real) -> list[Real]:
        point = T, math.nan if self._is_frozen else p, composition
        results = [(math.nan, False) if e.refusal else _value_and_doubt(e, *point) for e in self._outputs]
        return [*(value for value, _ in results), any_of(doubt for _, doubt in results)]
