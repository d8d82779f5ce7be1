"""A fluid with a transport model: its flashes, outputs and sources, and its errors and warnings."""

import math
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from typing import Any, Protocol, TypeAlias, cast

from .._errors import AlkaliError, ExtrapolationWarning, IonisationWarning, warn
from .._flash.diagnosis import explain
from .._flash.flash import Flash, find_flash
from .._flash.pairs import PAIRS, Pair, ordered_pair
from .._flash.regions import REGION_OF_MARK, SATURATED, Region
from .._kernels.kernel import Kernel
from .._parameters.fluid import Fluid
from .._physics.corrected import uncorrected
from .._physics.models import TransportModel, uncertainty_lender
from .._physics.saturation import saturation_curve
from .._plugins.registry import DEFAULT_MODEL, FluidLike, ModelLike, find_fluid, find_model
from .._types import Array, Real
from .catalogue import COORDINATES, PROPERTIES, find_property
from .definition import Guarded, Property
from .derivatives import Derivative
from .limits import Limit
from .metastable import METASTABLE, is_metastable
from .output import Output, UncertaintyInputs
from .rules import curve_sources
from .state_point import FrozenPoint, StatePoint

Name: TypeAlias = str | Derivative


class AnyFlash(Protocol):
    """From two inputs and any amounts to the numbers of a backend's `point`."""

    pair: Pair
    phase: str | None

    def scalar(self, a: float, b: float, /, *amounts: float) -> tuple[float, ...] | None: ...

    def array(self, a: Array, b: Array, /, *amounts: Array) -> tuple[Any, ...]:
        """Those numbers, NaN where there is no state, and then the count of such elements."""


class Backend:
    """A pure metal. `MixtureBackend` adds buffer gases, so a front end that takes one takes both."""

    pairs: tuple[Pair, ...] = PAIRS
    # How many numbers a `point` has. They start with T, p and a mark that tells the region.
    arity = 3
    # Any other mark is the dome's.
    region_of_mark = REGION_OF_MARK
    # The amounts that a flash takes after its pair.
    amount_names: tuple[str, ...] = ()
    # What every value of a state warns of, where `doubt_test` says so.
    doubt = METASTABLE

    def __init__(self, fluid: Fluid, model: TransportModel) -> None:
        self.fluid = fluid
        self.model = model
        self.curve = saturation_curve(fluid)
        # What errors and warnings call it.
        self.subject = fluid.name
        self.borrows_uncertainty = any(
            uncertainty_lender(uncorrected(model), each) for each in ("viscosity", "conductivity")
        )
        self._outputs: dict[tuple[Name | Guarded, Region, UncertaintyInputs], Output] = {}

    def __reduce__(self) -> tuple[Callable[..., "Backend"], tuple[Any, ...]]:
        return _shared_backend, (self.fluid, self.model)

    def describe(self, amounts: Sequence[float]) -> str:
        return self.fluid.name

    def ordered_pair(self, names: Iterable[str]) -> Pair:
        return ordered_pair(names)

    def flash(self, pair: Pair, phase: str | None = None, over_solid: bool = True) -> AnyFlash:
        return cast(AnyFlash, find_flash(self.fluid, pair, phase, over_solid))

    def explain(self, flash: AnyFlash, *inputs: float) -> AlkaliError:
        """Why these inputs have no state."""
        return explain(cast(Flash, flash), *inputs)

    def doubt_test(self, flash: AnyFlash) -> Kernel | None:
        """From a point to whether `doubt` holds, if it ever can with this flash."""
        return is_metastable(self.fluid) if flash.phase else None

    def region_of(self, numbers: Sequence[float]) -> Region:
        return self.region_of_mark.get(numbers[2], Region.DOME)

    def point(self, region: Region, *numbers: Real) -> StatePoint:
        """From T, p and the marked quality or, in the frozen region, the dimer fraction."""
        if region is Region.FROZEN:
            return FrozenPoint(self.fluid, self.model, *numbers)
        return StatePoint(self.fluid, self.model, region, *numbers)

    def find_property(self, name: Name) -> Property:
        return find_property(name) if isinstance(name, str) else name.as_property()

    def input_property(self, name: str) -> Property:
        """That which a flash's input of this name gives."""
        return self.find_property(name)

    def has_property(self, name: str) -> bool:
        return name in PROPERTIES

    def output(self, name: Name | Guarded, region: Region, given: UncertaintyInputs = None) -> Output:
        key = name, region, given
        if known := self._outputs.get(key):
            return known
        if isinstance(name, Guarded):
            wanted = name.applied_to(self.find_property(name.name), region)
        else:
            wanted = self.find_property(name)
        return self._outputs.setdefault(key, Output(self, wanted, region, given))

    def sources(self, name: str, region: Region, over_solid: bool = False) -> list[str]:
        wanted = find_property(name)
        name = wanted.name
        rule = wanted.rule(self.fluid, region)
        if not rule:
            return []
        if rule.factors:
            return [each for factor in rule.factors for each in self.sources(factor, region, over_solid)]
        own = rule.sources(self.fluid, self.model)
        curve = curve_sources(self.fluid, self.model, over_solid)
        if name.startswith("saturation_") or (name in ("T", "p") and region in SATURATED):
            return curve
        rests_on_curve = region is Region.DEW and not rule.stated and name not in COORDINATES
        return own + curve if rests_on_curve else own

    def raise_if_refused(self, passed: Iterable[Limit], T: float, p: float) -> None:
        for limit in passed:
            if limit.refuses:
                where = f"T = {T:.9g} K" + ("" if math.isnan(p) else f", p = {p:.9g} Pa")
                raise limit.kind(f"{self.subject} at {where}: {limit.message}.")

    def refusal(self, passed: Iterable[Limit]) -> Exception:
        """One error for the limits that refuse, of which there must be one."""
        kinds = {limit.message: limit.kind for limit in passed if limit.refuses}
        return next(iter(kinds.values()))(f"{self.subject}: {'; '.join(kinds)}.")

    def warn_of(self, passed: Iterable[Limit]) -> None:
        """One warning for all the limits. Its text holds no state, so a loop shows it once."""
        kinds = {limit.message: limit.kind for limit in passed if not limit.refuses}
        if kinds:
            kind = IonisationWarning if set(kinds.values()) == {IonisationWarning} else ExtrapolationWarning
            warn(f"{self.subject}: {'; '.join(kinds)}.", kind)


@lru_cache(maxsize=512)
def _shared_backend(fluid: Fluid, model: TransportModel) -> Backend:
    return Backend(fluid, model)


def find_backend(fluid: FluidLike, model: ModelLike = DEFAULT_MODEL) -> Backend:
    found = find_fluid(fluid)
    return _shared_backend(found, find_model(model, found))
