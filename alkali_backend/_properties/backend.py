"""The backends of a pure metal and of a liquid alloy."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import lru_cache
from typing import Any, cast

import numpy as np

from .._errors import AlkaliError
from .._flash import alloy_diagnosis, diagnosis
from .._flash.flash import Flash, find_flash
from .._flash.pairs import PAIRS, Pair, ordered_pair
from .._flash.regions import LIQUIDS, REGION_OF_MARK, SATURATED, Region
from .._kernels.kernel import Kernel
from .._parameters.fluid import Alloy, Fluid, with_vapour
from .._physics.corrected import uncorrected
from .._physics.models import TransportModel, uncertainty_lender
from .._physics.saturation import saturation_curve
from .._plugins.registry import DEFAULT_MODEL, FluidLike, ModelLike, find_fluid, find_model
from .._types import Real
from .catalogue import COORDINATES, PROPERTIES, find_property
from .definition import Property, Rule, sections
from .interface import AnyBackend, AnyFlash, Name, Ranges
from .limits import Limit
from .metastable import METASTABLE, is_metastable
from .rules import curve_sources
from .state_point import FrozenPoint, StatePoint
from .uncertainty.causes import Cause, causes


class Backend(AnyBackend):
    """A fluid with a transport model. As it stands it is a pure metal."""

    pairs = PAIRS
    arity = 3
    region_of_mark: Mapping[float, Region] = REGION_OF_MARK
    doubt = METASTABLE

    def __init__(self, fluid: Fluid, model: TransportModel) -> None:
        super().__init__()
        self.fluid = fluid
        self.model = model
        self.curve = saturation_curve(fluid)
        self.name = self.subject = fluid.name
        self.symbols = [fluid.symbol]
        limits = fluid.limits
        hottest = limits.vapour_temperature if self.has_vapour else limits.liquid_temperature
        self.ranges = Ranges(fluid._coldest, hottest, limits.liquid_pressure)
        self.borrows_uncertainty = self.has_vapour and any(
            uncertainty_lender(uncorrected(model), each) for each in ("viscosity", "conductivity")
        )

    def __reduce__(self) -> tuple[Callable[..., AnyBackend], tuple[Any, ...]]:
        return _shared_backend, (self.fluid, self.model)

    def describe(self, amounts: Sequence[float]) -> str:
        return self.name

    def ordered_pair(self, names: Iterable[str]) -> Pair:
        return ordered_pair(names)

    def flash(self, pair: Pair, phase: str | None = None, over_solid: bool = True) -> AnyFlash:
        return cast(AnyFlash, find_flash(self.fluid, pair, phase, over_solid))

    def explain(self, flash: AnyFlash, *inputs: float) -> AlkaliError:
        return diagnosis.explain(cast(Flash, flash), *inputs)

    def doubt_test(self, flash: AnyFlash) -> Kernel | None:
        return is_metastable(self.fluid) if flash.phase else None

    def point(self, region: Region, *numbers: Real) -> StatePoint:
        """From T, p and the marked quality or, in the frozen region, the dimer fraction."""
        if region is Region.FROZEN:
            return FrozenPoint(self.fluid, self.model, *numbers)
        return StatePoint(self.fluid, self.model, region, *numbers)

    def find_property(self, name: Name) -> Property:
        return find_property(name) if isinstance(name, str) else name.as_property()

    def has_property(self, name: str) -> bool:
        return name in PROPERTIES

    def why_missing(self, wanted: Property, region: Region) -> str:
        return "" if wanted.rule(self.fluid, region) else wanted.why_missing(region)

    def limits(self, rule: Rule, region: Region) -> list[Limit]:
        return rule.limits(self.fluid, self.model, region)

    def causes(self) -> Mapping[str, Cause]:
        return causes(self.fluid, self.model)

    @property
    def references(self) -> Mapping[str, str]:
        return self.fluid._references

    def is_over_solid(self, T: Real) -> bool:
        return bool(np.any(self.fluid.melting_point > T))

    def _curve_sources(self, over_solid: bool) -> list[str]:
        return curve_sources(self.fluid, self.model, over_solid)

    def sources(self, name: str, region: Region, over_solid: bool = False) -> list[str]:
        wanted = find_property(name)
        if self.why_missing(wanted, region):
            return []
        rule = wanted.rules[region]
        if rule.factors:
            return [each for factor in rule.factors for each in self.sources(factor, region, over_solid)]
        curve = self._curve_sources(over_solid)
        if wanted.name.startswith("saturation_") or (wanted.name in ("T", "p") and region in SATURATED):
            return curve
        own = rule.sources(self.fluid, self.model)
        rests_on_curve = region is Region.DEW and not rule.stated and wanted.name not in COORDINATES
        return own + curve if rests_on_curve else own


class AlloyBackend(Backend):
    """A liquid up to its bubble point, which is its saturation."""

    fluid: Alloy
    has_vapour = False

    def explain(self, flash: AnyFlash, *inputs: float) -> AlkaliError:
        return alloy_diagnosis.explain(cast(Flash, flash), *inputs)

    def why_missing(self, wanted: Property, region: Region) -> str:
        rule = wanted.rules.get(region)
        if region in LIQUIDS and rule and not rule.needs_vapour:
            return super().why_missing(wanted, region)
        return f"{wanted.name} needs the vapour, and {self.fluid._only_a_liquid}"

    def _curve_sources(self, over_solid: bool) -> list[str]:
        return sections("bubble_pressure")(self.fluid, self.model)


@lru_cache(maxsize=512)
def _shared_backend(fluid: Fluid, model: TransportModel) -> Backend:
    return AlloyBackend(fluid, model) if isinstance(fluid, Alloy) else Backend(fluid, model)


def find_backend(fluid: FluidLike, model: ModelLike = DEFAULT_MODEL) -> Backend:
    found = find_fluid(fluid)
    return _shared_backend(found, find_model(model, found))


def find_vapour_backend(fluid: FluidLike, model: ModelLike, purpose: str) -> Backend:
    """`purpose` starts the error for a fluid that has no vapour."""
    return find_backend(with_vapour(find_fluid(fluid), purpose), model)
