"""What every front end may ask of a backend, whether that is a metal, an alloy, a mixture or a gas."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple, Protocol, TypeAlias

from .._errors import AlkaliError, ExtrapolationWarning, IonisationWarning, warn
from .._flash.pairs import Pair
from .._flash.regions import Region
from .._kernels.kernel import Kernel
from .._physics.models import TransportModel
from .._types import Array, Real
from .definition import Guarded, Property, Rule
from .derivatives import Derivative
from .limits import Limit
from .output import Output, UncertaintyInputs
from .state_point import StatePoint
from .uncertainty.causes import Cause

Name: TypeAlias = str | Derivative


class AnyFlash(Protocol):
    """From two inputs and any amounts to the numbers of a backend's `point`."""

    pair: Pair
    phase: str | None

    def scalar(self, a: float, b: float, /, *amounts: float) -> tuple[float, ...] | None: ...

    def array(self, a: Array, b: Array, /, *amounts: Array) -> tuple[Any, ...]:
        """Those numbers, NaN where there is no state, and then the count of such elements."""


class Ranges(NamedTuple):
    """The outer limits of a backend's states, in K and Pa."""

    coldest: float
    hottest: float
    highest_pressure: float


class AnyBackend(ABC):
    # Its whole name, such as "Cesium in Ar", and the shorter one that starts its errors and warnings.
    name: str
    subject: str
    # The symbols of what it is made of, with any metal's first.
    symbols: list[str]
    ranges: Ranges
    has_vapour = True
    model: TransportModel
    borrows_uncertainty = False
    pairs: tuple[Pair, ...]
    # The amounts that a flash takes after its pair.
    amount_names: tuple[str, ...] = ()
    # How many numbers a `point` has. They start with T, p and a mark that tells the region.
    arity: int
    # Any other mark is the dome's.
    region_of_mark: Mapping[float, Region]
    # What every value of a state warns of, where `doubt_test` says so.
    doubt: Limit

    def __init__(self) -> None:
        self._outputs: dict[tuple[Name | Guarded, Region, UncertaintyInputs], Output] = {}

    @abstractmethod
    def describe(self, amounts: Sequence[float]) -> str:
        """Its name, with the composition if it has one."""

    @abstractmethod
    def ordered_pair(self, names: Iterable[str]) -> Pair:
        """It raises unless the inputs are one of its `pairs`."""

    @abstractmethod
    def flash(self, pair: Pair, phase: str | None = None, over_solid: bool = True) -> AnyFlash: ...

    @abstractmethod
    def explain(self, flash: AnyFlash, *inputs: float) -> AlkaliError:
        """Why these inputs have no state."""

    @abstractmethod
    def doubt_test(self, flash: AnyFlash) -> Kernel | None:
        """From a point to whether `doubt` holds, if it ever can with this flash."""

    @abstractmethod
    def point(self, region: Region, *numbers: Real) -> StatePoint: ...

    @abstractmethod
    def find_property(self, name: Name) -> Property: ...

    @abstractmethod
    def has_property(self, name: str) -> bool: ...

    @abstractmethod
    def why_missing(self, wanted: Property, region: Region) -> str:
        """Empty if the region has the property."""

    @abstractmethod
    def limits(self, rule: Rule, region: Region) -> list[Limit]: ...

    @abstractmethod
    def sources(self, name: str, region: Region, over_solid: bool = False) -> list[str]: ...

    @abstractmethod
    def causes(self) -> Mapping[str, Cause]:
        """Its metal's causes of error, by name."""

    @property
    def references(self) -> Mapping[str, str]:
        """Citations by key, which its sources may use besides the package's own."""
        return {}

    def is_over_solid(self, T: Real) -> bool:
        """Whether any of these states has its saturation pressure from the solid."""
        return False

    def region_of(self, numbers: Sequence[float]) -> Region:
        return self.region_of_mark.get(numbers[2], Region.DOME)

    def input_property(self, name: str) -> Property:
        """That which a flash's input of this name gives."""
        return self.find_property(name)

    def output(self, name: Name | Guarded, region: Region, given: UncertaintyInputs = None) -> Output:
        key = name, region, given
        if known := self._outputs.get(key):
            return known
        if isinstance(name, Guarded):
            wanted = name.applied_to(self.find_property(name.name), region)
        else:
            wanted = self.find_property(name)
        return self._outputs.setdefault(key, Output(self, wanted, region, given))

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
