"""What defines a property: a formula and, for each region, its limits, uncertainty and sources."""

import copy
from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Any, Generic, NamedTuple, Never, Self, overload

from .._flash.regions import LIQUIDS, Region
from .._parameters.fluid import Fluid
from .._physics.models import TransportModel
from .._types import Array
from .limits import Limits, combined, unlimited
from .state_point import Formula

if TYPE_CHECKING:
    from typing_extensions import TypeVar

    # A bare `State` may hold either.
    Value = TypeVar("Value", bound=float | Array, covariant=True, default=Any)
else:
    from typing import TypeVar

    Value = TypeVar("Value", covariant=True)

Sources = Callable[[Fluid, TransportModel], list[str]]

_PLACES = {
    Region.LIQUID: "compressed liquid",
    Region.BUBBLE: "saturated liquid",
    Region.DOME: "wet states",
    Region.DEW: "saturated vapour",
    Region.VAPOUR: "unsaturated vapour",
    Region.FROZEN: "vapour at a given dimer fraction",
}


def sections(*names: str) -> Sources:
    """Those of these sections that the fluid has."""
    return lambda fluid, _: [
        f"{name.replace('_', ' ')}: {section.source}" for name in names if (section := getattr(fluid, name))
    ]


class Rule(NamedTuple):
    regions: Iterable[Region]
    limits: Limits = unlimited
    sources: Sources = sections()
    # A source's own figure for the uncertainty. Without one it comes from the fluid's causes of error.
    stated: Formula | None = None
    # What the value may be off by for reasons that no cause holds, as where a mixture's gases are not ideal.
    allowance: Formula = lambda at: 0.0
    # An optional section of the parameter file, without which there is no value.
    needs: str = ""
    # Whether even the liquid's value rests on the vapour, which an alloy lacks.
    needs_vapour: bool = False
    # A product of these properties and their inverses takes its limits and sources from them.
    factors: tuple[str, ...] = ()


class HasProperties(Generic[Value]):
    def get(self, name: str) -> Value:
        raise NotImplementedError


class Alias:
    """As a class attribute of `State`, it gives the state's value of the property that has this name."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.__doc__ = f"Another name for `{name}`."

    @overload
    def __get__(self, state: None, owner: type) -> Self: ...

    @overload
    def __get__(self, state: HasProperties[Value], owner: type) -> Value: ...

    def __get__(self, state: HasProperties[Value] | None, owner: type) -> Value | Self:
        return self if state is None else state.get(self.name)

    def __set__(self, state: object, value: Never) -> None:
        raise AttributeError(f"A state cannot be changed; make a new one to set {self.name}.")


class Property(Alias):
    """A formula with its rules. It takes the name of the attribute that holds it."""

    in_dome = "has no meaning inside the two-phase dome; ask at Q = 0 or Q = 1"

    def __init__(
        self,
        formula: Formula,
        unit: str,
        rules: Iterable[Rule],
        missing: str = "",
        needs_pressure: bool = False,
    ) -> None:
        self.formula = formula
        self.unit = unit
        self.needs_pressure = needs_pressure
        self._missing = missing
        self.rules = {region: rule for rule in rules for region in rule.regions}
        self.name = "this derivative"
        places = ", ".join(place for region, place in _PLACES.items() if region in self.rules)
        self.__doc__ = f"{formula.__doc__}\n\nUnit: {unit}. Exists for: {places}."

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    def rule(self, fluid: Fluid, region: Region) -> Rule | None:
        rule = self.rules.get(region)
        return None if rule and rule.needs and not getattr(fluid, rule.needs) else rule

    def with_rule(self, rule: Rule | None) -> Self:
        other = copy.copy(self)
        if rule:
            other.rules = self.rules | dict.fromkeys(rule.regions, rule)
        return other

    def why_missing(self, region: Region) -> str:
        if region in self.rules:
            section = self.rules[region].needs
            cause = f"this fluid has no data on its {section.removeprefix('liquid_')} (the section {section})"
            return f"{self.name} is not given for the liquid: {cause}"
        if region is Region.FROZEN:
            return f"{self.name} is not given at a fixed dimer fraction, only transport is; use state()"
        if region is Region.DOME:
            return f"{self.name} {self.in_dome}"
        if region not in LIQUIDS:
            return f"{self.name} is not given for {self._missing or 'unsaturated vapour; give Q'}"
        return f"{self.name} is not given for {self._missing or 'the liquid: it is a property of the vapour'}"


class Guarded(NamedTuple):
    """A property's name, with more limits that follow from the inputs which gave the state."""

    name: str
    limits: Limits

    def applied_to(self, wanted: Property, region: Region) -> Property:
        rule = wanted.rules.get(region)
        return wanted.with_rule(
            rule and rule._replace(regions=[region], limits=combined(rule.limits, self.limits))
        )


def defined(
    unit: str, *rules: Rule, missing: str = "", needs_pressure: bool = False, in_dome: str = Property.in_dome
) -> Callable[[Formula], Property]:
    """`missing` names the single phase that lacks it, and says why. `in_dome` says why wet states do."""

    def define(formula: Formula) -> Property:
        wanted = Property(formula, unit, rules, missing, needs_pressure)
        wanted.in_dome = in_dome
        return wanted

    return define
