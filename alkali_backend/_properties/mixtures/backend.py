"""A backend for a metal with a list of buffer gases, and how a user's amounts name one."""

import re
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from functools import cached_property, lru_cache
from typing import Any, cast

import numpy as np

from ..._constants import R
from ..._errors import AlkaliError, OutOfRangeError, UndefinedPropertyError, UnknownNameError, unknown_name
from ..._flash.mixture import PAIRS, MixtureFlash
from ..._flash.mixture_diagnosis import explain
from ..._flash.mixture_equations import SEALED, MixtureEquations
from ..._flash.mixture_numbers import REGION_IF_DRY, MixtureNumbers, amounts_fault, count_of_numbers
from ..._flash.pairs import Pair
from ..._flash.regions import Region
from ..._inputs.amounts import DEFAULT_BASIS, settled_amounts
from ..._inputs.arrays import accepted, as_array, flatten, unflatten
from ..._kernels.kernel import Kernel
from ..._parameters.buffer_gases import BufferGas, buffer_gases, find_gas
from ..._parameters.fluid import Fluid
from ..._physics.collisions import diffusion_law
from ..._plugins.registry import ModelLike, find_fluid, is_alloy, is_parameter_file, registry
from ..._types import Real
from ..backend import AnyFlash, Backend, Name, find_backend
from ..catalogue import COORDINATES, find_among
from ..definition import Property, Rule
from ..derivatives import VARIABLES
from ..rules import curve_sources
from . import rules as mixture_rules
from .catalogue import BY_SPECIES, MIXTURE_PROPERTIES, UNLISTED, MixtureProperty, of_species
from .point import MixturePoint

SATURATED = "saturated"
_HYDROCARBON = re.compile(r"(?i)(?:meth|eth|prop|but|pent|hex)ane|C\d*H\d+")
_REACTIVE = re.compile(r"(?i)air|water|steam|oxygen|hydrogen|carbon.*oxide|(?:(?:Cl|[CHNOSF])\d*){1,8}")
_OF_THE_METAL = ("dimer_fraction", "relaxation_time", "diffusion_coefficient", "dew_point")
_COLLISIONS = (
    "viscosity",
    "mean_free_path",
    "conductivity",
    "conductivity_frozen",
    "conductivity_reaction",
    "diffusion_coefficient",
)

_ORDERED: dict[tuple[str, ...], Pair] = {names: pair for pair in PAIRS for names in (pair, pair[::-1])}


class MixtureBackend(Backend):
    """Its states are always vapour. Without a metal, that of `pure` is a stand-in whose amount is zero."""

    pairs = PAIRS
    region_of_mark = REGION_IF_DRY
    doubt = mixture_rules.NOT_IDEAL
    _kind_of_flash = MixtureFlash

    def __init__(
        self, pure: Backend, symbols: tuple[str, ...], by_mass: bool, is_saturated: bool, has_metal: bool
    ) -> None:
        super().__init__(pure.fluid, pure.model)
        self.gases = [buffer_gases()[each] for each in symbols]
        self.by_mass = by_mass
        self.is_saturated = is_saturated
        self.has_metal = has_metal
        self.species = [self.fluid.symbol, f"{self.fluid.symbol}2", *symbols] if has_metal else list(symbols)
        self.name = " and ".join(symbols)
        if has_metal:
            self.name = f"{self.fluid.name} in {self.name}" if symbols else self.fluid.name
        if not has_metal:
            self.subject = " and ".join(gas.name for gas in self.gases)
        self.arity = count_of_numbers(len(symbols))
        self.amount_names = tuple(f"the amount of {each}" for each in (self.fluid.symbol, *symbols))
        self._arguments = pure, symbols, by_mass, is_saturated, has_metal
        self._flashes: dict[Pair, AnyFlash] = {}

    def __reduce__(self) -> tuple[Callable[..., "MixtureBackend"], tuple[Any, ...]]:
        return shared_mixture_backend, self._arguments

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
            equations = MixtureEquations(self.fluid, self.gases, self.by_mass, self.is_saturated, pair)
            self._flashes[pair] = self._kind_of_flash(equations, pair)
        return self._flashes[pair]

    def explain(self, flash: AnyFlash, *inputs: float) -> AlkaliError:
        subject = f"{self.subject} in a mixture" if self.has_metal else self.subject
        return explain(cast(MixtureFlash, flash), subject, *inputs)

    @cached_property
    def _is_not_ideal(self) -> Kernel:
        return Kernel(lambda *numbers: [self.doubt.exceeded(self.point(Region.VAPOUR, *numbers))], self.arity)

    def doubt_test(self, flash: AnyFlash) -> Kernel | None:
        """T and p have no limits of their own, but from a density they rest on the gas law."""
        return self._is_not_ideal if "rho" in flash.pair or SEALED in flash.pair else None

    def point(self, region: Region, *numbers: Real) -> MixturePoint:
        return MixturePoint(self.fluid, self.model, self.gases, MixtureNumbers.of(numbers), self.is_saturated)

    def find_property(self, name: Name) -> MixtureProperty:
        if not isinstance(name, str):
            if name.two_phase or name.of not in (*"Tphsuga", "rho", *MIXTURE_PROPERTIES):
                raise UndefinedPropertyError(
                    "A mixture is always a gas, and this derivative is not given for it."
                )
            pure = name.as_property(MIXTURE_PROPERTIES)
            rule = mixture_rules.RESPONSE
            if name.of not in VARIABLES:
                rule = MIXTURE_PROPERTIES[name.of].rules[Region.VAPOUR]
            return MixtureProperty(pure.formula, "", rule)
        if not self.has_metal and (name in _OF_THE_METAL or not all(map(find_gas, name.split(":")[1:]))):
            raise UndefinedPropertyError(f"{name} needs a metal, and this mixture names none.")
        return UNLISTED.get(name) or of_species(name, self.fluid) or find_among(name, MIXTURE_PROPERTIES)

    def describe(self, amounts: Sequence[float]) -> str:
        """The composition as it was given, such as "Cesium 0.05, Ar 0.95 (by moles)"."""
        metal = f"{self.fluid.name} {SATURATED if self.is_saturated else format(amounts[0], 'g')}"
        gases = (f"{gas.symbol} {each:g}" for gas, each in zip(self.gases, amounts[1:], strict=True))
        listed = ", ".join([metal, *gases] if self.has_metal else gases)
        return f"{listed} (by {'mass' if self.by_mass else 'moles'})"

    def has_property(self, name: str) -> bool:
        return name in MIXTURE_PROPERTIES or name in UNLISTED or name.partition(":")[0] in BY_SPECIES

    def sources(self, name: str, region: Region, over_solid: bool = False) -> list[str]:
        wanted = self.find_property(name)
        rule: Rule = wanted.rules[Region.VAPOUR]
        if rule.factors:
            return list(
                dict.fromkeys(
                    each for part in rule.factors for each in self.sources(part, region, over_solid)
                )
            )
        own = rule.sources(self.fluid, self.model)
        if wanted.name in COORDINATES or wanted.name.startswith("binary_diffusion"):
            return own
        found = own if self.has_metal else []
        for gas in self.gases:
            found += self._sources_in(gas, wanted, rule)
        return found + curve_sources(self.fluid, self.model, over_solid) if self.is_saturated else found

    def _sources_in(self, gas: BufferGas, wanted: Property, rule: Rule) -> list[str]:
        if rule.limits in (mixture_rules.THERMODYNAMICS.limits, mixture_rules.RESPONSE.limits):
            return [f"{gas.symbol} as an ideal gas: {gas.species['source']}"]
        if wanted.name not in _COLLISIONS:
            return []
        found = (
            [f"diffusion in {gas.symbol}: {diffusion_law(self.fluid, gas).source}"] if self.has_metal else []
        )
        if wanted.name not in ("conductivity_reaction", "diffusion_coefficient"):
            found.append(f"{gas.symbol}: {gas.transport_source}")
        return found


@lru_cache(maxsize=256)
def shared_mixture_backend(*arguments: Any) -> MixtureBackend:
    return MixtureBackend(*arguments)


def unknown_gas(name: object, kind: str, others: Sequence[str] = ()) -> UnknownNameError:
    listing = f"The buffer gases are {', '.join(buffer_gases())}."
    if _HYDROCARBON.fullmatch(str(name)):
        return UnknownNameError(f"The package has no data for {name!r} as a buffer gas. {listing}")
    if _REACTIVE.fullmatch(str(name)) and not registry().fluid(str(name).removesuffix("2")):
        return UnknownNameError(
            f"{name!r} reacts with the metal. {listing} For any other gas, use Cantera with "
            "alkali_backend.cantera.seeded."
        )
    if str(name).endswith("2") and registry().fluid(str(name)[:-1]):
        listing += " Give the metal's whole amount as atoms; its dimers follow from it."
    error = unknown_name(
        kind, name, [*buffer_gases(), *(gas.name for gas in buffer_gases().values()), *others]
    )
    return UnknownNameError(f"{str(error).partition(' Known:')[0]} {listing}")


def _metal_among(names: Sequence[Hashable]) -> tuple[int, Fluid] | None:
    """Its position and the fluid."""
    metals = []
    for position, name in enumerate(names):
        if isinstance(name, Fluid) or not find_gas(name):
            try:
                metals.append((position, find_fluid(name)))  # type: ignore[arg-type]
            except UnknownNameError:
                if is_alloy(name):
                    raise
                raise unknown_gas(name, "gas or metal", registry().fluid_names()) from None
    if len(metals) > 1:
        raise AlkaliError(
            f"A mixture holds one metal, because the mixed dimers of two are not modelled; got "
            f"{' and '.join(fluid.name for _, fluid in metals)}."
        )
    return metals[0] if metals else None


def _read_names(
    names: tuple[Hashable, ...], model: ModelLike, by_mass: bool, is_saturated: bool
) -> tuple[MixtureBackend, list[int]]:
    """The backend, and the positions of the metal and then the gases."""
    if not names:
        raise AlkaliError('A mixture needs its amounts, as in {"Cs": 0.05, "Ar": 0.95}.')
    metal = _metal_among(names)
    order = [position for position in range(len(names)) if not metal or position != metal[0]]
    symbols = tuple(gas.symbol for position in order if (gas := find_gas(names[position])))
    if len(set(symbols)) < len(symbols):
        raise AlkaliError(f"A gas is named twice in {', '.join(map(str, names))}; give each one amount.")
    pure = find_backend(metal[1], model) if metal else find_backend("Cesium")
    backend = shared_mixture_backend(pure, symbols, by_mass, is_saturated, metal is not None)
    return backend, [metal[0], *order] if metal else order


_read_fixed_names = lru_cache(maxsize=256)(_read_names)
# Names that are known not to be parameter files, which may change between calls.
_is_fixed = lru_cache(maxsize=256)(lambda names: not any(map(is_parameter_file, names)))


def find_mixture_backend(
    composition: Mapping[Any, object], model: ModelLike, basis: str = DEFAULT_BASIS
) -> tuple[MixtureBackend, list[Any]]:
    """The backend, and the amounts in its order. That of a saturated or absent metal is 0."""
    if type(composition) is not dict and not hasattr(composition, "keys"):
        raise AlkaliError(
            f'A mixture takes its amounts as a dict, such as {{"Cs": 0.05, "Ar": 0.95}}; got '
            f"{composition!r:.60}."
        )
    names, given, by_mass = settled_amounts(composition, basis)
    texts = [each for each in given if isinstance(each, str)]
    read = _read_fixed_names if _is_fixed(names) else _read_names
    backend, order = read(names, model, by_mass, bool(texts))
    amounts = [given[position] for position in order]
    if texts and not (
        len(texts) == 1 and backend.has_metal and amounts[0] is texts[0] and texts[0] == SATURATED
    ):
        raise AlkaliError(
            f'An amount is a number or an array, and only the metal\'s may be "{SATURATED}"; got '
            f"{', '.join(map(repr, texts))}."
        )
    if texts and not backend.gases:
        raise AlkaliError("A saturated mixture needs a buffer gas. For the saturated vapour alone, use Q=1.")
    if not backend.has_metal:
        return backend, [0.0, *amounts]
    if backend.is_saturated:
        return backend, [0.0, *amounts[1:]]
    return backend, amounts


def refuse_bad_amounts(backend: MixtureBackend, amounts: Sequence[Any]) -> None:
    """One bad composition for a whole array of states is an error, and not an array of gaps."""
    arrays = [as_array(name, each) for name, each in zip(backend.amount_names, amounts, strict=True)]
    if not any(each.ndim for each in arrays) and (fault := amounts_fault([each.item() for each in arrays])):
        raise OutOfRangeError(fault)


def filling(pressure: object, temperature: object) -> dict[str, Real]:
    """A sealed cell's input, n = p/(R T) of its gas as it was filled. It is empty without a filling."""
    if pressure is None and temperature is None:
        return {}
    if pressure is None or temperature is None:
        raise AlkaliError("A sealed cell needs both the pressure and the temperature at which it was filled.")
    shape, (p, T) = flatten({"fill_pressure": pressure, "fill_temperature": temperature})
    checks = [
        ((p > 0) & (p < np.inf), "The filling's pressure must be above 0 Pa."),
        ((T >= 60) & (T <= 2500), "The filling's temperature must be from 60 to 2500 K; is it in kelvin?"),
    ]
    return {SEALED: unflatten(p / (R * np.where(accepted(shape, checks), T, np.nan)), shape)}
