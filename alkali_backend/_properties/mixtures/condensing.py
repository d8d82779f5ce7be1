"""A mixture that may condense: the properties of the whole, and of its gas as in gas.viscosity."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any, TypeVar

from ..._constants import R
from ..._flash.condensing import CondensingFlash
from ..._flash.mixture import SEALED
from ..._flash.pairs import Pair
from ..._flash.regions import Region
from ..._kernels.operations import maximum
from ..._parameters.fluid import Fluid
from ..._physics.models import TransportModel
from ..._types import Real
from .. import limits, rules
from ..backend import AnyFlash, Name
from ..definition import Property, Rule
from ..limits import Limit, Limits
from ..state_point import StatePoint
from . import rules as mixture_rules
from .backend import MixtureBackend, shared_mixture_backend
from .point import MixturePoint
from .wet_point import WetPoint

_Result = TypeVar("_Result")
_SUMS = (
    "rho",
    "h",
    "s",
    "u",
    "gibbs_energy",
    "helmholtz_energy",
    "compressibility_factor",
    "condensed_fraction",
)
# These do not depend on how the metal is split.
_OF_THE_INPUTS = ("T", "p", "metal_fraction", "dew_point", SEALED)
_OF_THE_VAPOUR = ("metal_fraction", "partial_pressure", "number_density")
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


def _of_whole(dry: Property) -> Property:
    rule = dry.rules[Region.VAPOUR]._replace(regions=[Region.DOME])
    if dry.name in _SUMS:
        ranges = limits.combined(_limits_of_gas(mixture_rules.WITHOUT_IONS), _condensate_range)
        return dry.with_rule(rule._replace(limits=ranges, allowance=_allowance(dry.name)))
    if dry.name == "metal_fraction":
        return dry.with_rule(Rule([Region.DOME]))
    if dry.name in _OF_THE_INPUTS:
        return dry.with_rule(rule._replace(allowance=_of_gas(rule.allowance)))
    refused = dry.with_rule(None)
    refused.in_dome = f"has no meaning for gas and condensate together; ask for {_asked_of_gas(dry.name)}"
    return refused


def _of_gas_phase(dry: Property) -> Property:
    """A cause of error moves the whole with its inputs held, and the gas follows from that."""
    if dry.name in ("T", "p"):
        return _of_whole(dry)
    rule = dry.rules[Region.VAPOUR]
    wet = rule._replace(
        regions=[Region.DOME],
        limits=_limits_of_gas(rule.limits),
        stated=rule.stated and _of_gas(rule.stated),
        allowance=_evaporation_error if dry.name in _OF_THE_VAPOUR else _of_gas(rule.allowance),
    )
    found = dry.with_rule(wet)
    found.formula, found.name = _of_gas(dry.formula), OF_GAS + dry.name
    return found


class CondensingBackend(MixtureBackend):
    """Its wet states have the region of the dome."""

    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        self.arity += 1

    def __reduce__(self) -> tuple[Callable[..., MixtureBackend], tuple[Any, ...]]:
        return _shared, self._arguments

    def _new_flash(self, pair: Pair) -> AnyFlash:
        return CondensingFlash(self.fluid, self.gases, self.by_mass, pair, f"{self.subject} in a mixture")

    def point(self, region: Region, *numbers: Real) -> MixturePoint:
        """The last number is the solid's share of the condensate."""
        if region is Region.DOME:
            T, p, _, *rest = numbers
            return WetPoint(self.fluid, self.model, self.gases, T, p, *rest)
        return super().point(region, *numbers[:-1])

    def find_property(self, name: Name) -> Property:
        if isinstance(name, str) and name.startswith(OF_GAS):
            return _of_gas_phase(super().find_property(name.removeprefix(OF_GAS)))
        return _of_whole(super().find_property(name))

    def sources(self, name: str, region: Region, over_solid: bool = False) -> list[str]:
        wanted = self.find_property(name)
        if region not in wanted.rules:
            return []
        found = shared_mixture_backend(*self._arguments).sources(
            name.removeprefix(OF_GAS), Region.VAPOUR, over_solid
        )
        if region is not Region.DOME or wanted.name in _OF_THE_INPUTS:
            return found
        found += rules.curve_sources(self.fluid, self.model, over_solid)
        if wanted.name in _SUMS:
            found += rules.LIQUID.sources(self.fluid, self.model)
        if wanted.name in _SUMS and over_solid:
            found.append(_SOLID)
        return list(dict.fromkeys(found))


@lru_cache(maxsize=256)
def _shared(*arguments: Any) -> CondensingBackend:
    return CondensingBackend(*arguments)


def condensing(backend: MixtureBackend) -> MixtureBackend:
    """A mixture over a pool, or without a metal, is always a gas."""
    return _shared(*backend._arguments) if backend.has_metal and not backend.is_saturated else backend
