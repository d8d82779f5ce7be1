"""A fluid with a transport model: its outputs, their sources, and its errors and warnings."""

import math
from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import TypeAlias

from .._errors import ExtrapolationWarning, IonisationWarning, warn
from .._flash.regions import SATURATED, Region
from .._parameters.fluid import Fluid
from .._physics.corrected import uncorrected
from .._physics.models import TransportModel, uncertainty_lender
from .._physics.saturation import saturation_curve
from .._plugins.registry import DEFAULT_MODEL, FluidLike, ModelLike, find_fluid, find_model
from .catalogue import COORDINATES, find_property
from .definition import sections
from .derivatives import Derivative
from .limits import Limit
from .output import Given, Output

Name: TypeAlias = str | Derivative


class Backend:
    def __init__(self, fluid: Fluid, model: TransportModel) -> None:
        self.fluid, self.model, self.curve = fluid, model, saturation_curve(fluid)
        self.borrows_uncertainty = any(
            uncertainty_lender(uncorrected(model), each) for each in ("viscosity", "conductivity")
        )
        self._outputs: dict[tuple[Name, Region, Given], Output] = {}

    def __reduce__(self) -> tuple[Callable[..., "Backend"], tuple[Fluid, TransportModel]]:
        return _shared_backend, (self.fluid, self.model)

    def output(self, name: Name, region: Region, given: Given = None) -> Output:
        key = name, region, given
        if key not in self._outputs:
            wanted = find_property(name) if isinstance(name, str) else name.as_property()
            self._outputs.setdefault(key, Output(self.fluid, self.model, wanted, region, given))
        return self._outputs[key]

    def sources(self, name: str, region: Region, over_solid: bool = False) -> list[str]:
        name, rule = find_property(name).name, find_property(name).rule(self.fluid, region)
        if not rule:
            return []
        if rule.factors:
            return [each for factor in rule.factors for each in self.sources(factor, region, over_solid)]
        own, curve = rule.sources(self.fluid, self.model), sections("liquid", *["solid"] * over_solid)
        if name.startswith("saturation_") or (name in ("T", "p") and region in SATURATED):
            return curve(self.fluid, self.model)
        rests_on_curve = region is Region.DEW and not rule.stated and name not in COORDINATES
        return own + curve(self.fluid, self.model) if rests_on_curve else own

    def raise_if_refused(self, passed: Iterable[Limit], T: float, p: float) -> None:
        for limit in passed:
            if limit.refuses:
                where = f"T = {T:.9g} K" + ("" if math.isnan(p) else f", p = {p:.9g} Pa")
                raise limit.kind(f"{self.fluid.name} at {where}: {limit.message}.")

    def refusal(self, passed: Iterable[Limit]) -> Exception:
        """One error for the limits that refuse, of which there must be one."""
        kinds = {limit.message: limit.kind for limit in passed if limit.refuses}
        return next(iter(kinds.values()))(f"{self.fluid.name}: {'; '.join(kinds)}.")

    def warn_of(self, passed: Iterable[Limit]) -> None:
        """One warning for all the limits. Its text holds no state, so a loop shows it once."""
        kinds = {limit.message: limit.kind for limit in passed if not limit.refuses}
        if kinds:
            kind = IonisationWarning if set(kinds.values()) == {IonisationWarning} else ExtrapolationWarning
            warn(f"{self.fluid.name}: {'; '.join(kinds)}.", kind)


@lru_cache(maxsize=512)
def _shared_backend(fluid: Fluid, model: TransportModel) -> Backend:
    return Backend(fluid, model)


def find_backend(fluid: FluidLike, model: ModelLike = DEFAULT_MODEL) -> Backend:
    found = find_fluid(fluid)
    return _shared_backend(found, find_model(model, found))
