"""One property in one region, as kernels, with the limits that a state passes."""

import math
import operator
from collections.abc import Mapping, Sequence
from functools import reduce
from typing import Protocol, TypeAlias

import numpy as np

from .._errors import OutOfRangeError, UndefinedPropertyError
from .._flash.pairs import Pair
from .._flash.regions import SATURATED, Region
from .._kernels.kernel import Kernel, SeldomKernel
from .._kernels.operations import absolute, logical_not
from .._types import Array, Flag, Real
from .catalogue import COORDINATES
from .definition import Property, Rule
from .limits import Limit, growth, over_solid
from .state_point import StatePoint
from .uncertainty import derived, stated
from .uncertainty.causes import Cause

# The status of a value in an array.
VALID = 0
EXTRAPOLATED = 1
INVALID = 2
_NOT_FINITE = Limit("the model gives no finite value here", lambda at: False, OutOfRangeError)


# None asks for a value. An uncertainty is asked for by the pair of inputs that gave the state.
UncertaintyInputs: TypeAlias = Pair | None


def is_exact(name: str, region: Region, given: Pair) -> bool:
    """Whether this is a coordinate that defines the state, and so has no uncertainty."""
    return name in COORDINATES and (name in given or (name == "Q" and region is not Region.DOME))


def _held(region: Region, given: Pair) -> tuple[str, ...]:
    """The inputs that a moved state must be brought back to. It has the same T with p or Q anyway."""
    if region in (Region.BUBBLE, Region.DEW) and "Q" not in given:
        # The inputs fell on the edge of the dome, so the state is taken to stay there.
        given = "p" if "p" in given else "T", "Q"
    return () if given in (("T", "p"), ("T", "Q")) else given


class Subject(Protocol):
    """What an output needs of a backend."""

    arity: int

    def find_property(self, name: str) -> Property: ...

    def input_property(self, name: str) -> Property: ...

    def why_missing(self, wanted: Property, region: Region) -> str: ...

    def limits(self, rule: Rule, region: Region) -> list[Limit]: ...

    def point(self, region: Region, *numbers: Real) -> StatePoint: ...

    def causes(self) -> Mapping[str, Cause]: ...


class Output:
    """Kernels take the numbers of a backend's `point`, which start with T and p.

    `kernel` gives (value, trouble); only trouble runs the exact checks.
    """

    def __init__(self, backend: Subject, wanted: Property, region: Region, given: UncertaintyInputs) -> None:
        self._backend = backend
        self._wanted = wanted
        self._region = region
        self._given = given
        arity = backend.arity
        self.refusal = backend.why_missing(wanted, region)
        if given and is_exact(wanted.name, region, given):
            self.refusal = f"{wanted.name} defines the state and has no uncertainty"
        undefined = Limit(self.refusal, lambda at: True, UndefinedPropertyError)
        self.limits = [undefined] if self.refusal else self._limits(wanted)
        # A derived uncertainty works its formula out for every cause, which makes it long.
        is_long = given and not self.refusal and not wanted.rules[region].stated
        self.kernel = (SeldomKernel if is_long else Kernel)(self.value_and_trouble, arity)
        self._checks = Kernel(self.exceeded, arity)

    def _limits(self, wanted: Property) -> list[Limit]:
        rule = wanted.rules[self._region]
        own = self._backend.limits(rule, self._region)
        factors = map(self._backend.find_property, rule.factors)
        of_factors = (limit for factor in factors for limit in self._limits(factor))
        return list({limit.message: limit for limit in (*own, *of_factors)}.values())

    def _uncertainty(self, at: StatePoint, given: Pair) -> Real:
        """A source's own figure, or else what the fluid's causes give."""
        wanted = self._wanted
        rule = self._wanted.rules[at.region]
        if wanted.name in given:
            return 0.0
        if rule.stated:
            return rule.stated(at) * growth(at, self.limits)
        if wanted.name == "p" and given == ("T", "Q"):
            return stated.saturation_pressure(at.fluid, at.T) * growth(
                at, over_solid(at.fluid, lambda _: at.T)
            )
        if wanted.name == "saturation_temperature" and at.region in SATURATED:
            # It belongs to the state's pressure, whichever input gave that.
            given = "p", "Q"
        held = {name: self._backend.input_property(name).formula for name in _held(at.region, given)}
        value = wanted.formula(at)
        moved = derived.moved_states(at, held, self._backend.causes().values())
        error = derived.from_causes(wanted.formula, at, moved, self.limits)
        others = [derived.change(value, wanted.formula(each)) for each in at.with_other_errors()]
        error = derived.in_quadrature(error, *others, rule.allowance(at))
        if any(limit.is_of_ions for limit in self.limits):
            left_out = derived.change(value, wanted.formula(derived.with_ions(at, held)))
            error = derived.in_quadrature(error, left_out)
        return error

    def value_and_trouble(self, *inputs: Real) -> tuple[Real, Flag]:
        if self.refusal:
            return math.nan, True
        at = self._backend.point(self._region, *inputs)
        value = self._uncertainty(at, self._given) if self._given else self._wanted.formula(at)
        suspicions = ((limit.suspected or limit.exceeded)(at) for limit in self.limits)
        return value, reduce(operator.or_, suspicions, logical_not(absolute(value) < math.inf))

    def exceeded(self, *inputs: Real) -> list[Flag]:
        """A flag for each limit, after one False. A kernel needs an output even where there is no limit."""
        at = self._backend.point(self._region, *inputs)
        return [False, *(limit.exceeded(at) for limit in self.limits)]

    def scalar(self, *inputs: float) -> tuple[float, Sequence[Limit]]:
        """The value, and the limits passed."""
        try:
            value, trouble = self.kernel.scalar(*inputs)
            if not trouble:
                return value, ()
        except (ArithmeticError, ValueError):
            value = self.kernel.array(*np.array(inputs)[:, None])[0].item()
        flags = self._checks.array(*np.array(inputs)[:, None])[1:]
        passed = [limit for limit, flag in zip(self.limits, flags, strict=True) if flag[0]]
        return value, passed if math.isfinite(value) else [*passed, _NOT_FINITE]

    def array(
        self, inputs: Sequence[Array], compiled: bool, passed: dict[Limit, None], out: Sequence[Array]
    ) -> tuple[Array, int | Array]:
        """The values, NaN where refused, and their status. Adds the limits passed to `passed`."""
        values, trouble = self.kernel.array(*inputs, compiled=compiled, out=out)
        if not trouble.any():
            return values, VALID
        suspects = np.flatnonzero(trouble)
        flags = self._checks.array(*(each[suspects] for each in inputs))[1:]
        checks = [*zip(self.limits, flags, strict=True), (_NOT_FINITE, ~np.isfinite(values[suspects]))]
        status = np.zeros(values.size, np.int8)
        # An element is reported under the first limit that refuses it, and then under no other.
        for limit, flag in sorted(checks, key=lambda check: not check[0].refuses):
            hit = suspects[flag & (status[suspects] != INVALID)]
            if hit.size:
                status[hit] = INVALID if limit.refuses else EXTRAPOLATED
                passed[limit] = None
        values[status == INVALID] = np.nan
        return values, status
