"""A backend for a metal with a list of buffer gases."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any

from ..._flash.mixture import MixtureFlash
from ..._flash.mixture_equations import MixtureEquations
from ..._flash.mixture_numbers import MixtureNumbers
from ..._flash.pairs import Pair
from ..._flash.regions import Region
from ..._physics.collisions import diffusion_law
from ..._types import Real
from ..backend import Backend
from ..catalogue import COORDINATES
from ..interface import Name
from .base import OF_GAS_TRANSPORT, GasesBackend
from .catalogue import MixtureProperty
from .point import MixturePoint

SATURATED = "saturated"
# These rest on the metal's diffusion in each gas.
_OF_COLLISIONS = (*OF_GAS_TRANSPORT, "conductivity_reaction", "diffusion_coefficient")


class MixtureBackend(GasesBackend, Backend):
    """Its states are always vapour."""

    def __init__(self, pure: Backend, symbols: tuple[str, ...], by_mass: bool, is_saturated: bool) -> None:
        Backend.__init__(self, pure.fluid, pure.model)
        symbol = pure.fluid.symbol
        self._set_gases(symbol, symbols, by_mass)
        self.is_saturated = is_saturated
        self.symbols = [symbol, *symbols]
        self.species = [symbol, f"{symbol}2", *symbols]
        if symbols:
            self.name = f"{pure.name} in {' and '.join(symbols)}"
        self._arguments = pure, symbols, by_mass, is_saturated

    def __reduce__(self) -> tuple[Callable[..., "MixtureBackend"], tuple[Any, ...]]:
        return shared_mixture_backend, self._arguments

    def _equations(self, pair: Pair) -> MixtureEquations:
        return MixtureEquations(self.fluid, self.gases, self.by_mass, self.is_saturated, pair)

    def _new_flash(self, pair: Pair) -> MixtureFlash:
        return MixtureFlash(self._equations(pair), pair)

    @property
    def _subject_of_a_flash(self) -> str:
        return f"{self.subject} in a mixture"

    def _describe_metal(self, amount: float) -> list[str]:
        return [f"{self.fluid.name} {SATURATED if self.is_saturated else format(amount, 'g')}"]

    def point(self, region: Region, *numbers: Real) -> MixturePoint:
        return MixturePoint(self.fluid, self.model, self.gases, MixtureNumbers.of(numbers), self.is_saturated)

    def find_property(self, name: Name) -> MixtureProperty:
        return self._find_property(name, self.fluid)

    def sources(self, name: str, region: Region, over_solid: bool = False) -> list[str]:
        wanted = self.find_property(name)
        rule = wanted.rules[Region.VAPOUR]
        if rule.factors:
            of_factors = (each for part in rule.factors for each in self.sources(part, region, over_solid))
            return list(dict.fromkeys(of_factors))
        found = rule.sources(self.fluid, self.model)
        if wanted.name in COORDINATES or wanted.name.startswith("binary_diffusion"):
            return found
        for gas in self.gases:
            if wanted.name in _OF_COLLISIONS:
                found.append(f"diffusion in {gas.symbol}: {diffusion_law(self.fluid, gas).source}")
            found += self._sources_of_gas(gas, wanted)
        return found + self._curve_sources(over_solid) if self.is_saturated else found


@lru_cache(maxsize=256)
def shared_mixture_backend(*arguments: Any) -> MixtureBackend:
    return MixtureBackend(*arguments)
