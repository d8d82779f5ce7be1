"""Buffer gases without a metal: their point, and their backend."""

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property, lru_cache
from typing import Any, Self

from ..._errors import UndefinedPropertyError
from ..._flash.mixture import MixtureFlash
from ..._flash.mixture_equations import GasEquations
from ..._flash.mixture_numbers import MixtureNumbers
from ..._flash.pairs import Pair
from ..._flash.regions import Region
from ..._parameters.buffer_gases import GAS_TEMPERATURES, HIGHEST_GAS_PRESSURE, BufferGas, find_gas
from ..._physics import electrons
from ..._physics.electrons import NeutralGas
from ..._physics.mixed_gas import IdealGases
from ..._physics.mixture_transport import GasTransport
from ..._physics.models import Yargin
from ..._types import Real
from ..catalogue import COORDINATES
from ..definition import Property, Rule
from ..interface import Name, Ranges
from ..limits import Limit
from ..rules import OWN_STATE
from ..state_point import StatePoint
from ..uncertainty.causes import Cause
from . import rules
from .base import OF_ELECTRONS, GasesBackend
from .catalogue import MixtureProperty, gas_pair_sources
from .point import ELECTRONS_HEAT, MixturePoint, as_mixture

_OF_THE_METAL = ("dimer_fraction", "relaxation_time", "diffusion_coefficient", "dew_point")
# In K. It is that of the built-in metals' mixtures.
_DIFFUSION_TO = 2000.0


class GasPoint(MixturePoint):
    """It has no fluid and no model, so a formula that needs the metal cannot run on it."""

    def __init__(self, gases: Sequence[BufferGas], numbers: MixtureNumbers) -> None:
        self.region = Region.VAPOUR
        self.is_liquid = False
        self.T = numbers.T
        self.p = numbers.p
        self._set_composition(gases, numbers, is_saturated=False)

    def replace(self, **changes: Any) -> Self:
        return StatePoint.replace(self, **changes)

    @cached_property
    def neutral_phase(self) -> IdealGases:
        return IdealGases(self.T, self.p, self.gas_amounts, self.moved)

    @property
    def metal_particles(self) -> Real:
        return 0.0

    def with_other_errors(self) -> Sequence[StatePoint]:
        return [each for each in super().with_other_errors() if as_mixture(each).moved != ELECTRONS_HEAT]

    @property
    def ionisation_fraction(self) -> Real:
        return 0.0

    @property
    def neutral_gas(self) -> NeutralGas:
        return NeutralGas(self.T, self.p, self._scattering_gases)

    @property
    def gas_transport(self) -> GasTransport:
        return GasTransport(self.T, self.gas_fractions, self.moved)


class PureGasBackend(GasesBackend):
    # `Mixture.model` has always given this. No formula here reads it.
    model = Yargin()
    ranges = Ranges(*GAS_TEMPERATURES, HIGHEST_GAS_PRESSURE)

    def __init__(self, symbols: tuple[str, ...], by_mass: bool) -> None:
        super().__init__()
        self._set_gases("the metal", symbols, by_mass)
        self.name = " and ".join(symbols)
        self.subject = " and ".join(gas.name for gas in self.gases)
        self.symbols = list(symbols)
        self.species = list(symbols)

    def __reduce__(self) -> tuple[Callable[..., "PureGasBackend"], tuple[Any, ...]]:
        return shared_gas_backend, (tuple(self.symbols), self.by_mass)

    def _new_flash(self, pair: Pair) -> MixtureFlash:
        return MixtureFlash(GasEquations(self.gases, self.by_mass, pair), pair)

    def point(self, region: Region, *numbers: Real) -> GasPoint:
        return GasPoint(self.gases, MixtureNumbers.of(numbers))

    def find_property(self, name: Name) -> MixtureProperty:
        if isinstance(name, str) and (name in _OF_THE_METAL or not all(map(find_gas, name.split(":")[1:]))):
            raise UndefinedPropertyError(f"{name} needs a metal, and this mixture names none.")
        return self._find_property(name, None)

    def why_missing(self, wanted: Property, region: Region) -> str:
        return ""

    def limits(self, rule: Rule, region: Region) -> list[Limit]:
        """Of a rule's limits, those that are not the metal's."""
        if rule.sources is rules.COORDINATE.sources:
            return []
        diffusion = [rules.diffusion_limit(_DIFFUSION_TO)] if rule.limits is rules.diffusion_range else []
        return [*diffusion, *rules.IDEAL_GASES]

    def causes(self) -> Mapping[str, Cause]:
        return {}

    def sources(self, name: str, region: Region, over_solid: bool = False) -> list[str]:
        wanted = self.find_property(name)
        rule = wanted.rules[Region.VAPOUR]
        if rule.factors:
            return list(dict.fromkeys(each for part in rule.factors for each in self.sources(part, region)))
        if wanted.name in COORDINATES:
            return [OWN_STATE]
        if wanted.name in ("electron_density", "ionisation_fraction"):
            return ["a gas without a metal is taken to have no electrons"]
        if wanted.name in OF_ELECTRONS:
            return [
                electrons.METHOD,
                *(each for gas in self.gases for each in self._sources_of_gas(gas, wanted)),
            ]
        if wanted.name.startswith("binary_diffusion"):
            return gas_pair_sources([gas for each in name.split(":")[1:] if (gas := find_gas(each))])
        return [each for gas in self.gases for each in self._sources_of_gas(gas, wanted)]


@lru_cache(maxsize=256)
def shared_gas_backend(symbols: tuple[str, ...], by_mass: bool) -> PureGasBackend:
    return PureGasBackend(symbols, by_mass)
