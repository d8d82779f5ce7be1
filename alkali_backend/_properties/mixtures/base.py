"""What the backends of buffer gases share, with a metal or without."""

from abc import abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import cast

from ..._errors import AlkaliError, UndefinedPropertyError
from ..._flash.mixture import PAIRS, MixtureFlash
from ..._flash.mixture_diagnosis import explain
from ..._flash.mixture_equations import SEALED
from ..._flash.mixture_numbers import REGION_IF_DRY, count_of_numbers
from ..._flash.pairs import Pair
from ..._flash.regions import Region
from ..._kernels.kernel import Kernel
from ..._parameters.buffer_gases import BufferGas, buffer_gases
from ..._parameters.fluid import Fluid
from ..._parameters.scatterers import scatterers
from ..catalogue import find_among
from ..definition import Property
from ..derivatives import VARIABLES, Derivative
from ..interface import AnyBackend, AnyFlash, Name
from . import rules
from .catalogue import BY_SPECIES, MIXTURE_PROPERTIES, UNLISTED, MixtureProperty, of_species

_ORDERED: dict[tuple[str, ...], Pair] = {names: pair for pair in PAIRS for names in (pair, pair[::-1])}
# These rest on the pure gases' own η and λ.
OF_GAS_TRANSPORT = ("viscosity", "mean_free_path", "conductivity", "conductivity_frozen")
# These rest on their cross-sections for electrons.
OF_ELECTRONS = ("electrical_conductivity", "electron_mobility")


def _derivative(name: Derivative) -> MixtureProperty:
    if name.two_phase or name.of not in (*"Tphsuga", "rho", *MIXTURE_PROPERTIES):
        raise UndefinedPropertyError("A mixture is always a gas, and this derivative is not given for it.")
    rule = rules.RESPONSE if name.of in VARIABLES else MIXTURE_PROPERTIES[name.of].rules[Region.VAPOUR]
    return MixtureProperty(name.as_property(MIXTURE_PROPERTIES).formula, "", rule)


class GasesBackend(AnyBackend):
    """Its flashes take the metal's amount, which may be zero, and then the gases'."""

    pairs = PAIRS
    region_of_mark: Mapping[float, Region] = REGION_IF_DRY
    doubt = rules.NOT_IDEAL
    is_saturated = False
    # The formulas of its particles.
    species: list[str]

    def _set_gases(self, metal: str, symbols: tuple[str, ...], by_mass: bool) -> None:
        self.gases = [buffer_gases()[each] for each in symbols]
        self.by_mass = by_mass
        self.arity = count_of_numbers(len(symbols))
        self.amount_names = tuple(f"the amount of {each}" for each in (metal, *symbols))
        self._flashes: dict[Pair, AnyFlash] = {}

    @abstractmethod
    def _new_flash(self, pair: Pair) -> MixtureFlash: ...

    @property
    def _subject_of_a_flash(self) -> str:
        return self.subject

    def _describe_metal(self, amount: float) -> list[str]:
        return []

    def describe(self, amounts: Sequence[float]) -> str:
        """The composition as it was given, such as "Cesium 0.05, Ar 0.95 (by moles)"."""
        of_metal, *of_gases = amounts
        gases = (f"{gas.symbol} {each:g}" for gas, each in zip(self.gases, of_gases, strict=True))
        listed = ", ".join([*self._describe_metal(of_metal), *gases])
        return f"{listed} (by {'mass' if self.by_mass else 'moles'})"

    def ordered_pair(self, names: Iterable[str]) -> Pair:
        given = tuple(names)
        if pair := _ORDERED.get(given):
            return pair
        raise AlkaliError(
            "A mixture needs p with one of T, h, s, u and rho, or rho with one of T, h, s and u. A sealed "
            f"cell needs T and its filling. Got: {', '.join(given).replace(SEALED, 'a filling') or 'none'}."
        )

    def flash(self, pair: Pair, phase: str | None = None, over_solid: bool = True) -> AnyFlash:
        if phase not in (None, "gas"):
            raise AlkaliError(
                f"A metal in a buffer gas is modelled only as a gas, so the phase cannot be {phase!r}."
            )
        if pair not in self._flashes:
            self._flashes[pair] = self._new_flash(pair)
        return self._flashes[pair]

    def explain(self, flash: AnyFlash, *inputs: float) -> AlkaliError:
        return explain(cast(MixtureFlash, flash), self._subject_of_a_flash, *inputs)

    @cached_property
    def _is_not_ideal(self) -> Kernel:
        return Kernel(lambda *numbers: [self.doubt.exceeded(self.point(Region.VAPOUR, *numbers))], self.arity)

    def doubt_test(self, flash: AnyFlash) -> Kernel | None:
        """T and p have no limits of their own, but from a density they rest on the gas law."""
        return self._is_not_ideal if "rho" in flash.pair or SEALED in flash.pair else None

    def _find_property(self, name: Name, metal: Fluid | None) -> MixtureProperty:
        if not isinstance(name, str):
            return _derivative(name)
        return UNLISTED.get(name) or of_species(name, metal) or find_among(name, MIXTURE_PROPERTIES)

    def has_property(self, name: str) -> bool:
        return name in MIXTURE_PROPERTIES or name in UNLISTED or name.partition(":")[0] in BY_SPECIES

    def _sources_of_gas(self, gas: BufferGas, wanted: Property) -> list[str]:
        if wanted.rules[Region.VAPOUR].limits in (rules.THERMODYNAMICS.limits, rules.RESPONSE.limits):
            return [f"{gas.symbol} as an ideal gas: {gas.species['source']}"]
        if wanted.name in OF_ELECTRONS:
            return [scatterers()[gas.symbol].source]
        return [f"{gas.symbol}: {gas.transport_source}"] if wanted.name in OF_GAS_TRANSPORT else []
