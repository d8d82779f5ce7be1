"""A mixture that may condense: the properties of the whole, and of its gas as in gas.viscosity."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any, TypeVar

from ..._constants import R
from ..._flash.condensing import CondensingFlash
from ..._flash.mixture_numbers import MixtureNumbers
from ..._flash.pairs import Pair
from ..._flash.regions import Region
from ..._kernels.operations import maximum
from ..._parameters.fluid import Fluid
from ..._physics.models import TransportModel
from ..._types import Real
from .. import limits, rules
from ..definition import Guarded, Rule
from ..interface import Name
from ..limits import Limit, Limits
from ..output import Output, UncertaintyInputs
from ..state_point import StatePoint
from . import rules as mixture_rules
from .backend import MixtureBackend, shared_mixture_backend
from .base import GasesBackend
from .catalogue import MixtureProperty, Whole
from .point import MixturePoint
from .wet_point import WetPoint

_Result = TypeVar("_Result")
# An estimate of how far the solid's volume may be from that of the liquid at its melting point.
_SOLID_VOLUME_ERROR = 0.06
_SOLID = "Estimate: the solid is assumed to have the density of the liquid at its melting point"
OF_GAS = "gas."


def _wet(at: StatePoint) -> WetPoint:
    assert isinstance(at, WetPoint)
    return at


def _of_gas(formula: Callable[[StatePoint], _Result]) -> Callable[[StatePoint], _Result]:
    return lambda at: formula(at.gas if isinstance(at, WetPoint) else at)


def _limit_of_gas(limit: Limit) -> Limit:
    return limit._replace(
        exceeded=_of_gas(limit.exceeded),
        suspected=limit.suspected and _of_gas(limit.suspected),
        distance=limit.distance and _of_gas(limit.distance),
    )


def _limits_of_gas(ranges: Limits) -> Limits:
    return lambda fluid, model, _: list(map(_limit_of_gas, ranges(fluid, model, Region.VAPOUR)))


def _condensate_range(fluid: Fluid, model: TransportModel, region: Region) -> list[Limit]:
    return [*limits.thermodynamics(fluid, model, Region.LIQUID), *limits.over_solid(fluid, lambda at: at.T)]


def _evaporation_error(point: StatePoint) -> Real:
    """Of the metal in the gas, from the gases' imperfection and from Poynting's term v_c p_g/RT."""
    at = _wet(point)
    poynting = at.whole.condensate["v"] * (at.p - at.partial_pressure) / (R * at.T)
    return poynting + mixture_rules.allowance(at.gas)


def _allowance(name: str) -> Callable[[StatePoint], Real]:
    def allowance(point: StatePoint) -> Real:
        at = _wet(point)
        if name == "condensed_fraction":
            return _evaporation_error(at) * (at.amount / maximum(at.whole.condensed, 1e-300) - 1)
        solid = at.solid_share * at.whole.condensed * at.whole.condensate["v"] / at.molar("v")
        error = mixture_rules.allowance(at.gas)
        return error + _SOLID_VOLUME_ERROR * solid if name == "rho" else error

    return allowance


def _asked_of_gas(name: str) -> str:
    """How to ask the gas for a property, in Python and, where that differs, by its name."""
    kind, *species = name.split(":")
    if not species:
        return OF_GAS + name
    in_python = f"{kind}{tuple(species)}" if len(species) > 1 else f"{kind}s"
    return f"{OF_GAS}{in_python}, which the command calls {OF_GAS}{name}"


def _of_whole(dry: MixtureProperty) -> MixtureProperty:
    rule = dry.rules[Region.VAPOUR]._replace(regions=[Region.DOME])
    if dry.whole is Whole.SUM:
        ranges = limits.combined(_limits_of_gas(mixture_rules.WITHOUT_IONS), _condensate_range)
        return dry.with_rule(rule._replace(limits=ranges, allowance=_allowance(dry.name)))
    if dry.whole is Whole.UNSPLIT and dry.measures_the_vapour:
        # The whole's share of metal is as it was given, so the vapour's limits do not bear on it.
        return dry.with_rule(Rule([Region.DOME]))
    if dry.whole is Whole.UNSPLIT:
        return dry.with_rule(rule._replace(allowance=_of_gas(rule.allowance)))
    refused = dry.with_rule(None)
    refused.in_dome = f"has no meaning for gas and condensate together; ask for {_asked_of_gas(dry.name)}"
    return refused


def _of_gas_phase(dry: MixtureProperty) -> MixtureProperty:
    """A cause of error moves the whole with its inputs held, and the gas follows from that."""
    rule = dry.rules[Region.VAPOUR]
    wet = rule._replace(
        regions=[Region.DOME],
        limits=_limits_of_gas(rule.limits),
        stated=rule.stated and _of_gas(rule.stated),
        allowance=_evaporation_error if dry.measures_the_vapour else _of_gas(rule.allowance),
    )
    found = dry.with_rule(wet)
    found.formula = _of_gas(dry.formula)
    found.whole = Whole.NOTHING
    return found


class _WetBackend(MixtureBackend):
    """What the whole and its gas share: their states, of which the wet ones have the region of the dome."""

    def __reduce__(self) -> tuple[Callable[..., MixtureBackend], tuple[Any, ...]]:
        return _shared, (type(self), *self._arguments)

    def _new_flash(self, pair: Pair) -> CondensingFlash:
        return CondensingFlash(self._equations(pair), pair)

    def point(self, region: Region, *numbers: Real) -> MixturePoint:
        if region is Region.DOME:
            return WetPoint(self.fluid, self.model, self.gases, MixtureNumbers.of(numbers))
        return super().point(region, *numbers)

    def input_property(self, name: str) -> MixtureProperty:
        return _of_whole(MixtureBackend.find_property(self, name))

    def sources(self, name: str, region: Region, over_solid: bool = False) -> list[str]:
        wanted = self.find_property(name)
        if region not in wanted.rules:
            return []
        found = shared_mixture_backend(*self._arguments).sources(name, Region.VAPOUR, over_solid)
        if region is not Region.DOME or wanted.whole is Whole.UNSPLIT:
            return found
        found += rules.curve_sources(self.fluid, self.model, over_solid)
        if wanted.whole is Whole.SUM:
            found += rules.LIQUID.sources(self.fluid, self.model)
            if over_solid:
                found.append(_SOLID)
        return list(dict.fromkeys(found))


class GasPhaseBackend(_WetBackend):
    """The gas of a mixture that may condense."""

    def find_property(self, name: Name) -> MixtureProperty:
        dry = super().find_property(name)
        return _of_whole(dry) if dry.name in ("T", "p") else _of_gas_phase(dry)


class CondensingBackend(_WetBackend):
    """The whole of a mixture that may condense. It passes a name such as gas.viscosity on to its `gas`."""

    @property
    def gas(self) -> MixtureBackend:
        return _shared(GasPhaseBackend, *self._arguments)

    def _name_in_gas(self, name: Name | Guarded) -> str:
        """Empty for a property of the whole. This is the one place that reads the prefix."""
        if isinstance(name, str) and name.startswith(OF_GAS):
            return name.removeprefix(OF_GAS)
        return ""

    def find_property(self, name: Name) -> MixtureProperty:
        if in_gas := self._name_in_gas(name):
            return self.gas.find_property(in_gas)
        return _of_whole(super().find_property(name))

    def output(self, name: Name | Guarded, region: Region, given: UncertaintyInputs = None) -> Output:
        if in_gas := self._name_in_gas(name):
            return self.gas.output(in_gas, region, given)
        return super().output(name, region, given)

    def sources(self, name: str, region: Region, over_solid: bool = False) -> list[str]:
        if in_gas := self._name_in_gas(name):
            return self.gas.sources(in_gas, region, over_solid)
        return super().sources(name, region, over_solid)


@lru_cache(maxsize=512)
def _shared(kind: type[_WetBackend], *arguments: Any) -> _WetBackend:
    return kind(*arguments)


def condensing(backend: GasesBackend) -> GasesBackend:
    """A mixture over a pool, or without a metal, is always a gas."""
    if backend.is_saturated or not isinstance(backend, MixtureBackend):
        return backend
    return _shared(CondensingBackend, *backend._arguments)
