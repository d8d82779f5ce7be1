"""One property in one region, as kernels, with the limits that a state passes."""

import math
import operator
from collections.abc import Mapping, Sequence
from enum import IntEnum, auto
from functools import reduce
from typing import ClassVar

import numpy as np

from .._errors import OutOfRangeError, UndefinedPropertyError
from .._flash.regions import SATURATED, Region
from .._kernels.kernel import Kernel
from .._kernels.operations import absolute, logical_not
from .._parameters.fluid import Fluid
from .._physics.models import TransportModel
from .._types import Array, Flag, Real
from . import uncertainty
from .catalogue import COORDINATES, PROPERTIES
from .definition import Property
from .limits import Limit
from .state_point import FrozenPoint, StatePoint

VALID, EXTRAPOLATED, INVALID = 0, 1, 2
_NOT_FINITE = Limit("the model gives no finite value here", lambda at: False, OutOfRangeError)


class Aspect(IntEnum):
    """At saturation the uncertainty depends on which of T and p was given: the other is uncertain."""

    VALUE = auto()
    UNCERTAINTY_AT_GIVEN_T = auto()
    UNCERTAINTY_AT_GIVEN_P = auto()


def is_given(name: str, region: Region, aspect: Aspect) -> bool:
    """Whether this is a coordinate that defines the state, and so has no uncertainty."""
    follows_curve = "T" if aspect is Aspect.UNCERTAINTY_AT_GIVEN_P else "p"
    return name in COORDINATES and not (region in SATURATED and name == follows_curve)


class Output:
    """Kernels take T, p and the composition: the marked quality or, in the frozen region, the dimer fraction.

    `kernel` gives (value, trouble); only trouble runs the exact checks.
    """

    catalogue: ClassVar[Mapping[str, Property]] = PROPERTIES

    def __init__(
        self,
        fluid: Fluid,
        model: TransportModel,
        wanted: Property,
        region: Region,
        aspect: Aspect,
        arity: int = 3,
    ) -> None:
        self._fluid, self._model, self._wanted = fluid, model, wanted
        self._region, self._aspect = region, aspect
        self.refusal = "" if wanted.rule(fluid, region) else wanted.why_missing(region)
        if aspect is not Aspect.VALUE and is_given(wanted.name, region, aspect):
            self.refusal = f"{wanted.name} defines the state and has no uncertainty"
        undefined = Limit(self.refusal, lambda at: True, UndefinedPropertyError)
        self.limits = [undefined] if self.refusal else self._limits(wanted)
        self.kernel, self._checks = Kernel(self.value_and_trouble, arity), Kernel(self.exceeded, arity)

    def _limits(self, wanted: Property) -> list[Limit]:
        rule = wanted.rules[self._region]
        own = rule.limits(self._fluid, self._model, self._region)
        of_factors = (limit for name in rule.factors for limit in self._limits(self.catalogue[name]))
        return list({limit.message: limit for limit in (*own, *of_factors)}.values())

    def _uncertainty(self, wanted: Property, at: StatePoint) -> Real:
        rule, pressure_is_given = wanted.rules[at.region], self._aspect is Aspect.UNCERTAINTY_AT_GIVEN_P
        if rule.factors:
            return uncertainty.in_quadrature(
                *(self._uncertainty(self.catalogue[n], at) for n in rule.factors)
            )
        if not rule.uncertainty:
            return uncertainty.from_curve(at, wanted.formula, pressure_is_given)
        own = rule.uncertainty(at, wanted.formula) * uncertainty.growth(at, self._limits(wanted))
        if at.region not in SATURATED or rule.is_stated or not at.fluid._counts_curve_uncertainty:
            return own
        return uncertainty.in_quadrature(own, uncertainty.from_curve(at, wanted.formula, pressure_is_given))

    def _point(self, *inputs: Real) -> StatePoint:
        if self._region is Region.FROZEN:
            return FrozenPoint(self._fluid, self._model, *inputs)
        return StatePoint(self._fluid, self._model, self._region, *inputs)

    def value_and_trouble(self, *inputs: Real) -> tuple[Real, Flag]:
        at = self._point(*inputs)
        if self.refusal:
            return math.nan, True
        value = (
            self._wanted.formula(at) if self._aspect is Aspect.VALUE else self._uncertainty(self._wanted, at)
        )
        suspicions = ((limit.suspected or limit.exceeded)(at) for limit in self.limits)
        return value, reduce(operator.or_, suspicions, logical_not(absolute(value) < math.inf))

    def exceeded(self, *inputs: Real) -> list[Flag]:
        """False, so that there is always an output, and then a flag for each limit."""
        at = self._point(*inputs)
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
                status[hit], passed[limit] = INVALID if limit.refuses else EXTRAPOLATED, None
        values[status == INVALID] = np.nan
        return values, status
