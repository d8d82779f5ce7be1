"""A metal with a list of buffer gases: its flash, its outputs and their sources, and its known states."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from .._arrays import SCALARS, as_array, flatten
from .._errors import AlkaliError, OutOfRangeError, UndefinedPropertyError, UnknownNameError, unknown_name
from .._flash.flash import CHUNK
from .._flash.mixture import MixtureFlash, Settled, amounts_fault
from .._flash.regions import Region
from .._kernels.kernel import use_compiled
from .._parameters.buffer_gases import BufferGas, buffer_gases, find_gas
from .._parameters.fluid import Fluid
from .._physics.collisions import diffusion_law
from .._plugins.registry import ModelLike, find_fluid, is_parameter_file, registry
from .._types import Array, Real
from . import mixture_rules
from .backend import Backend, Name, find_backend
from .catalogue import COORDINATES, find_property
from .definition import Property, Rule, sections
from .derivatives import VARIABLES
from .limits import Limit
from .mixture_catalogue import BY_SPECIES, MIXTURE_PROPERTIES, of_species
from .mixture_point import MixturePoint
from .output import INVALID, Given, Output
from .states import Evaluated

SATURATED = "saturated"
_BASES = {"mole": False, "molar": False, "mass": True}
_OF_THE_METAL = ("dimer_fraction", "relaxation_time", "diffusion_coefficient", "dew_point")
_COLLISIONS = (
    "viscosity",
    "conductivity",
    "conductivity_frozen",
    "conductivity_reaction",
    "diffusion_coefficient",
)


class _MixtureOutput(Output):
    """Its kernels take a `Settled` state."""

    catalogue = MIXTURE_PROPERTIES

    def __init__(self, blend: "Blend", wanted: Property, given: Given) -> None:
        self._blend = blend
        super().__init__(blend.fluid, blend.model, wanted, Region.VAPOUR, given, 4 + len(blend.gases))

    def _point(self, *inputs: Real) -> MixturePoint:
        return MixturePoint(self._fluid, self._model, self._blend.gases, self._blend.is_saturated, *inputs)


class Blend:
    """Without a metal, `backend` is a stand-in whose amount is zero."""

    def __init__(
        self, backend: Backend, symbols: tuple[str, ...], by_mass: bool, is_saturated: bool, has_metal: bool
    ) -> None:
        self.backend, self.fluid, self.model = backend, backend.fluid, backend.model
        self.gases = [buffer_gases()[each] for each in symbols]
        self.by_mass, self.is_saturated, self.has_metal = by_mass, is_saturated, has_metal
        self.species = [self.fluid.symbol, f"{self.fluid.symbol}2"] * has_metal + list(symbols)
        self.name = " in ".join(filter(None, [self.fluid.name * has_metal, " and ".join(symbols)]))
        self.flash = MixtureFlash(self.fluid, self.gases, by_mass, is_saturated)
        self._arguments = backend, symbols, by_mass, is_saturated, has_metal
        self._outputs: dict[tuple[Name, Given], Output] = {}

    def __reduce__(self) -> tuple[Callable[..., "Blend"], tuple[Any, ...]]:
        return shared_blend, self._arguments

    def find_property(self, name: Name) -> Property:
        if not isinstance(name, str):
            if name.two_phase or name.of not in (*"Tphsuga", "rho", *MIXTURE_PROPERTIES):
                raise UndefinedPropertyError(
                    "A mixture is always a gas, and this derivative is not given for it."
                )
            pure = name.as_property(MIXTURE_PROPERTIES)
            rule = mixture_rules.RESPONSE
            if name.of not in VARIABLES:
                rule = MIXTURE_PROPERTIES[name.of].rules[Region.VAPOUR]
            return Property(pure.formula, "", [rule])
        if not self.has_metal and (name in _OF_THE_METAL or not all(map(find_gas, name.split(":")[1:]))):
            raise UndefinedPropertyError(f"{name} needs a metal, and this mixture names none.")
        return of_species(name, self.fluid) or find_property(name, MIXTURE_PROPERTIES)

    def describe(self, amounts: Sequence[float]) -> str:
        """The composition as it was given, such as "Cesium 0.05, Ar 0.95 (by moles)"."""
        metal = f"{self.fluid.name} {SATURATED if self.is_saturated else format(amounts[0], 'g')}"
        gases = (f"{gas.symbol} {each:g}" for gas, each in zip(self.gases, amounts[1:], strict=True))
        return f"{', '.join([*[metal] * self.has_metal, *gases])} (by {'mass' if self.by_mass else 'moles'})"

    def has_property(self, name: str) -> bool:
        return name in MIXTURE_PROPERTIES or name.partition(":")[0] in BY_SPECIES

    def output(self, name: Name, given: Given = None) -> Output:
        if (name, given) not in self._outputs:
            self._outputs.setdefault((name, given), _MixtureOutput(self, self.find_property(name), given))
        return self._outputs[name, given]

    def sources(self, name: str, over_solid: bool) -> list[str]:
        wanted = self.find_property(name)
        rule: Rule = wanted.rules[Region.VAPOUR]
        if rule.factors:
            return list(
                dict.fromkeys(each for part in rule.factors for each in self.sources(part, over_solid))
            )
        own = rule.sources(self.fluid, self.model)
        if wanted.name in COORDINATES or wanted.name.startswith("binary_diffusion"):
            return own
        found = own if self.has_metal else []
        for gas in self.gases:
            found += self._sources_in(gas, wanted, rule)
        return found + sections("liquid", *["solid"] * over_solid)(self.fluid, self.model) * self.is_saturated

    def _sources_in(self, gas: BufferGas, wanted: Property, rule: Rule) -> list[str]:
        if rule.limits in (mixture_rules.THERMODYNAMICS.limits, mixture_rules.RESPONSE.limits):
            return [f"{gas.symbol} as an ideal gas: {gas.species['source']}"]
        if wanted.name not in _COLLISIONS:
            return []
        diffusion = [f"diffusion in {gas.symbol}: {diffusion_law(self.fluid, gas).source}"] * self.has_metal
        return diffusion + [f"{gas.symbol}: {gas.transport_source}"] * (wanted.name in _COLLISIONS[:3])


@lru_cache(maxsize=256)
def shared_blend(*arguments: Any) -> Blend:
    return Blend(*arguments)


def _metal_among(names: Sequence[Hashable]) -> tuple[int, Fluid] | None:
    """Its position and the fluid."""
    metals = []
    for position, name in enumerate(names):
        if isinstance(name, Fluid) or not find_gas(name):
            try:
                metals.append((position, find_fluid(name)))  # type: ignore[arg-type]
            except UnknownNameError:
                is_dimer = str(name)[-1:] == "2" and str(name)[:-1].casefold() in registry().fluids
                note = " Give the metal's whole amount as atoms; its dimers follow from it." * is_dimer
                known = [
                    *buffer_gases(),
                    *(gas.name for gas in buffer_gases().values()),
                    *registry().fluid_names(),
                ]
                error = unknown_name("gas or metal", name, known)
                listing = f" The buffer gases are {', '.join(buffer_gases())}."
                raise UnknownNameError(f"{str(error).partition(' Known:')[0]}{listing}{note}") from None
    if len(metals) > 1:
        raise AlkaliError(
            f"A mixture holds one metal, because the mixed dimers of two are not modelled; got "
            f"{' and '.join(fluid.name for _, fluid in metals)}."
        )
    return metals[0] if metals else None


def _read_names(
    names: tuple[Hashable, ...], model: ModelLike, basis: str, is_saturated: bool
) -> tuple[Blend, list[int]]:
    """The blend, and the positions of the metal and then the gases."""
    if basis not in _BASES:
        raise AlkaliError(f'basis must be "mole" or "mass"; got {basis!r}.')
    if not names:
        raise AlkaliError('A mixture needs its amounts, as in {"Cs": 0.05, "Ar": 0.95}.')
    metal = _metal_among(names)
    order = [position for position in range(len(names)) if not metal or position != metal[0]]
    symbols = tuple(gas.symbol for position in order if (gas := find_gas(names[position])))
    if len(set(symbols)) < len(symbols):
        raise AlkaliError(f"A gas is named twice in {', '.join(map(str, names))}; give each one amount.")
    backend = find_backend(metal[1], model) if metal else find_backend("Cesium")
    blend = shared_blend(backend, symbols, _BASES[basis], is_saturated, metal is not None)
    return blend, [metal[0], *order] if metal else order


_read_fixed_names = lru_cache(maxsize=256)(_read_names)
# Names that are known not to be parameter files, which may change between calls.
_is_fixed = lru_cache(maxsize=256)(lambda names: not any(map(is_parameter_file, names)))


def find_blend(composition: Mapping[Any, object], model: ModelLike, basis: str) -> tuple[Blend, list[Any]]:
    """The blend, and the amounts in its order. That of a saturated or absent metal is 0."""
    if type(composition) is not dict:
        if not hasattr(composition, "keys"):
            raise AlkaliError(
                f'A mixture takes its amounts as a dict, such as {{"Cs": 0.05, "Ar": 0.95}}; got '
                f"{composition!r:.60}."
            )
        composition = dict(composition)
    names, given = tuple(composition), list(composition.values())
    texts = [each for each in given if isinstance(each, str)]
    blend, order = (_read_fixed_names if _is_fixed(names) else _read_names)(names, model, basis, bool(texts))
    amounts = [given[position] for position in order]
    if texts and not (
        len(texts) == 1 and blend.has_metal and amounts[0] is texts[0] and texts[0] == SATURATED
    ):
        raise AlkaliError(
            f'An amount is a number or an array, and only the metal\'s may be "{SATURATED}"; got '
            f"{', '.join(map(repr, texts))}."
        )
    if texts and not blend.gases:
        raise AlkaliError("A saturated mixture needs a buffer gas. For the saturated vapour alone, use Q=1.")
    return blend, amounts if blend.has_metal and not texts else [0.0, *amounts[blend.has_metal :]]


class OneMixture(NamedTuple):
    blend: Blend
    backend: Backend
    T: float
    p: float
    settled: Settled
    pair: tuple[str, str]
    region: Region = Region.VAPOUR

    def evaluate(self, name: Name, given: Given = None) -> tuple[float, Sequence[Limit]]:
        return self.blend.output(name, given).scalar(*self.settled)


class ManyMixtures(NamedTuple):
    """Flat arrays, NaN where there is no state."""

    blend: Blend
    backend: Backend
    shape: tuple[int, ...]
    T: Array
    settled: Sequence[Array]
    failures: int
    first_error: AlkaliError | None
    pair: tuple[str, str]

    def evaluate(self, name: Name, given: Given = None) -> Evaluated:
        output, compiled = self.blend.output(name, given), use_compiled(self.T.size)
        values, status = np.full(self.T.size, np.nan), np.full(self.T.size, INVALID, np.int8)
        passed: dict[Limit, None] = {}
        for start in range(0, values.size, CHUNK):
            piece = slice(start, start + CHUNK)
            known = np.flatnonzero(~np.isnan(self.T[piece])) if self.failures else slice(None)
            inputs = [each[piece][known] for each in self.settled]
            values[piece][known], status[piece][known] = output.array(inputs, compiled, passed, ())
        return Evaluated(
            values, status, list(passed), int(np.count_nonzero(status == INVALID)) - self.failures
        )


def mixed(blend: Blend, name: str, value: Any, p: Any, amounts: Sequence[Any]) -> OneMixture | ManyMixtures:
    """At p and T, h or s. A scalar with no state raises. In an array it becomes NaN and is counted."""
    inputs = value, p, *amounts
    for each in inputs:
        if not isinstance(each, SCALARS):
            return _mixed_arrays(blend, name, inputs)
    try:
        settled = blend.flash.scalar(name, *map(float, inputs))
    except OverflowError:
        raise OutOfRangeError("An input is too large to be a float.") from None
    return OneMixture(blend, blend.backend, settled[0], settled[1], settled, (name, "p"))


def _mixed_arrays(blend: Blend, name: str, inputs: Sequence[object]) -> OneMixture | ManyMixtures:
    labels = [f"the amount of {each}" for each in (blend.fluid.symbol, *(gas.symbol for gas in blend.gases))]
    amounts = [as_array(label, each) for label, each in zip(labels, inputs[2:], strict=True)]
    if not any(each.ndim for each in amounts) and (fault := amounts_fault([each.item() for each in amounts])):
        raise OutOfRangeError(fault)
    shape, arrays = flatten({name: inputs[0], "p": inputs[1], **dict(zip(labels, amounts, strict=True))})
    if not shape:
        return mixed(blend, name, arrays[0].item(), arrays[1].item(), [each.item() for each in arrays[2:]])
    settled = blend.flash.array(name, *arrays)
    failed = np.flatnonzero(np.isnan(settled[0]))
    error = blend.flash.explain(name, *(float(each[failed[0]]) for each in arrays)) if failed.size else None
    return ManyMixtures(blend, blend.backend, shape, settled[0], settled, failed.size, error, (name, "p"))
