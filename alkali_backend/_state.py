"""`state` and `transport`: the package's front door."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, ClassVar, cast, overload

import numpy as np

from ._errors import UndefinedPropertyError, unknown_name
from ._flash.flash import find_flash
from ._flash.pairs import ordered_pair
from ._flash.regions import Region, phase_name
from ._parameters.fluid import Fluid
from ._physics.models import TransportModel
from ._plugins.registry import DEFAULT_MODEL, FluidLike, ModelLike
from ._properties.backend import find_backend
from ._properties.catalogue import PROPERTIES, Properties, find_property
from ._properties.definition import Value
from ._properties.limits import Limit
from ._properties.output import Aspect
from ._properties.states import Frozen, ManyStates, OneState, aspect_of_uncertainty, at_composition, flashed
from ._types import Array, ArrayLike, Real

_VALIDITY = ("valid", "extrapolated", "invalid")
_SERIES = ("viscosity", "conductivity_translational", "conductivity_internal")


class State(Properties[Value]):
    """One state or an array of them. Properties are worked out, and warn, when they are asked for.

    Every name in `State.units` is an attribute, in SI and per kilogram. Arrays are read-only.
    """

    units: ClassVar[dict[str, str]] = {name: each.unit for name, each in PROPERTIES.items()}

    def __init__(self, states: OneState | ManyStates) -> None:
        self._states = states
        self._cache: dict[str, Value] = {}
        self._warned: set[str] = set()
        if isinstance(states, ManyStates) and states.failures:
            states.warn_of_gaps(states.failures, f"The first: {states.first_error}")

    @property
    def fluid(self) -> Fluid:
        return self._states.backend.fluid

    @property
    def model(self) -> TransportModel:
        return self._states.backend.model

    # Hidden, or a type checker would accept any name.
    if not TYPE_CHECKING:

        def __getattr__(self, name):
            raise AttributeError(
                name if name.startswith("_") else str(unknown_name("property", name, PROPERTIES))
            )

    def __getstate__(self) -> dict[str, object]:
        return {"_states": self._states, "_cache": {}, "_warned": set()}

    def __repr__(self) -> str:
        at = self._states
        where = (
            f"shape {at.shape}"
            if isinstance(at, ManyStates)
            else f"{self.phase}, {at.T:.6g} K, {at.p:.6g} Pa"
        )
        return f"<State of {self.fluid.name} ({self.model.name}): {where}>"

    def get(self, name: str) -> Value:
        """A property by name. A state warns once for each cause."""
        if name not in self._cache:
            self._cache[name] = self._evaluate(name, Aspect.VALUE)  # type: ignore[assignment]
        return self._cache[name]

    def uncertainty(self, name: str) -> Value:
        """The relative uncertainty: the source's for the vapour's η and λ, and an estimate otherwise.

        A saturated state has one for whichever of T and p it was not given.
        """
        return cast(Value, self._evaluate(name, aspect_of_uncertainty(self._states.composition)))

    @overload
    def validity(self: "State[float]", name: str = "viscosity") -> str: ...

    @overload
    def validity(self: "State[Array]", name: str = "viscosity") -> Array: ...

    def validity(self, name: str = "viscosity") -> str | Array:
        """ "valid", "extrapolated" or "invalid" for each element, with no warning."""
        self._check_name(name)
        if isinstance(self._states, ManyStates):
            return np.array(_VALIDITY, object)[self._states.evaluate(name).status].reshape(self._states.shape)
        return _VALIDITY[max((1 + limit.refuses for limit in self._states.evaluate(name)[1]), default=0)]

    def source(self, name: str) -> str:
        """Where a property comes from, in the phases of this state."""
        return "; ".join(self._sources(name))

    def _sources(self, name: str) -> list[str]:
        at, over_solid = self._states, bool(np.any(self.fluid.melting_point > self._states.T))
        find_property(name)
        regions = at.regions() if isinstance(at, ManyStates) else [at.region]
        return list(
            dict.fromkeys(each for region in regions for each in at.backend.sources(name, region, over_solid))
        )

    @property
    def phase(self) -> str | Array:
        """ "liquid", "gas", "twophase" (which includes Q = 0 and 1) or, for a bad element, "invalid"."""
        if isinstance(self._states, OneState):
            return phase_name(self._states.region)
        names = np.full(self._states.T.shape, "invalid", object)
        for region, mask in self._states.regions().items():
            names[mask] = phase_name(region)
        return names.reshape(self._states.shape)

    def series(self, name: str) -> Array:
        """The coefficients of x, x² and x³ in a property over its monatomic value, along a last axis.

        They are the model's own, by Cauchy's integral round x = 0.
        """
        if name not in _SERIES:
            raise unknown_name("series", name, _SERIES)
        monatomic = np.asarray(self.get(f"{name.split('_')[0]}_monatomic"))[..., None]
        radius, nodes = 0.04, 16
        circle = radius * np.exp(2j * np.pi * np.arange(nodes) / nodes)
        T = np.reshape(self._states.T, monatomic.shape)
        with np.errstate(invalid="ignore"):
            transform = np.fft.fft(getattr(self.model, name)(self.fluid, T, circle) / monatomic)
        return np.asarray(transform.real[..., 1:4] / nodes / radius ** np.arange(1, 4))

    def _check_name(self, name: str) -> None:
        at, wanted = self._states, find_property(name)
        if isinstance(at.composition, Frozen):
            if Region.FROZEN not in wanted.rules:
                raise UndefinedPropertyError(f"{wanted.why_missing(Region.FROZEN)}.")
            if wanted.needs_pressure and np.any(np.isnan(at.p) & ~np.isnan(at.T)):
                raise UndefinedPropertyError(f"{name} needs the pressure; pass p to transport().")

    def _evaluate(self, name: str, aspect: Aspect) -> Real:
        self._check_name(name)
        at = self._states
        if isinstance(at, OneState):
            value, passed = at.evaluate(name, aspect)
            if passed:
                at.backend.raise_if_refused(passed, at.T, at.p)
                self._warn_once(passed)
            return value
        result = at.evaluate(name, aspect)
        if result.refused:
            at.warn_of_gaps(result.refused, at.backend.refusal(result.passed))
        if result.passed:
            self._warn_once(result.passed)
        result.values.setflags(write=False)
        return result.values.reshape(at.shape)

    def _warn_once(self, passed: Iterable[Limit]) -> None:
        new = [limit for limit in passed if limit.message not in self._warned]
        self._states.backend.warn_of(new)
        self._warned.update(limit.message for limit in new)


@overload
def state(
    fluid: FluidLike,
    *,
    T: float | None = None,
    p: float | None = None,
    Q: float | None = None,
    h: float | None = None,
    s: float | None = None,
    rho: float | None = None,
    u: float | None = None,
    model: ModelLike = DEFAULT_MODEL,
    phase: str | None = None,
) -> State[float]: ...


@overload
def state(
    fluid: FluidLike,
    *,
    T: ArrayLike | None = None,
    p: ArrayLike | None = None,
    Q: ArrayLike | None = None,
    h: ArrayLike | None = None,
    s: ArrayLike | None = None,
    rho: ArrayLike | None = None,
    u: ArrayLike | None = None,
    model: ModelLike = DEFAULT_MODEL,
    phase: str | None = None,
) -> State[Array]: ...


def state(
    fluid: FluidLike,
    *,
    T: ArrayLike | None = None,
    p: ArrayLike | None = None,
    Q: ArrayLike | None = None,
    h: ArrayLike | None = None,
    s: ArrayLike | None = None,
    rho: ArrayLike | None = None,
    u: ArrayLike | None = None,
    model: ModelLike = DEFAULT_MODEL,
    phase: str | None = None,
) -> State:
    """The equilibrium state that two inputs fix: floats or arrays that broadcast, in SI per kilogram.

    `fluid` is a name, a parameter file's path or a `Fluid`. `phase` imposes "liquid", "gas" or "twophase".
    A scalar with no state raises an `AlkaliError`; in an array it becomes NaN, with a warning.

    >>> round(state("Cs", T=1200, p=4e5).viscosity * 1e7)
    298
    """
    offered = {"T": T, "p": p, "Q": Q, "h": h, "s": s, "rho": rho, "u": u}
    pair = ordered_pair([name for name, value in offered.items() if value is not None])
    backend = find_backend(fluid, model)
    return State(
        flashed(backend, find_flash(backend.fluid, pair, phase, True), offered[pair[0]], offered[pair[1]])
    )


@overload
def transport(
    fluid: FluidLike,
    *,
    T: float,
    dimer_fraction: float,
    p: float | None = None,
    model: ModelLike = DEFAULT_MODEL,
) -> State[float]: ...


@overload
def transport(
    fluid: FluidLike,
    *,
    T: ArrayLike,
    dimer_fraction: ArrayLike,
    p: ArrayLike | None = None,
    model: ModelLike = DEFAULT_MODEL,
) -> State[Array]: ...


def transport(
    fluid: FluidLike,
    *,
    T: ArrayLike,
    dimer_fraction: ArrayLike,
    p: ArrayLike | None = None,
    model: ModelLike = DEFAULT_MODEL,
) -> State:
    """The vapour's transport at a given dimer mole fraction, in equilibrium or not.

    Only the diffusion coefficient, the mean free path and ionisation need p. A given p is checked too.

    >>> round(transport("Cs", T=1000, dimer_fraction=0).viscosity * 1e7, 1)
    292.4
    """
    backend = find_backend(fluid, model)
    return State(at_composition(backend, T, p, dimer_fraction, backend.fluid._coldest))
