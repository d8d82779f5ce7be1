"""What a pure state and a mixture have in common: properties that are worked out, and warn, on request."""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, ClassVar, cast, overload

import numpy as np

from .._errors import UndefinedPropertyError, unknown_name
from .._inputs.arrays import warn_of_gaps
from .._physics.corrected import uncorrected
from .._physics.models import TransportModel
from .._properties.catalogue import COORDINATES, EverydayNames
from .._properties.definition import Property, Value
from .._properties.limits import Limit
from .._properties.output import UncertaintyInputs
from .._properties.rules import warn_if_borrowed
from .._properties.states import ManyStates, OneState
from .._types import Array, Real

if TYPE_CHECKING:
    from pandas import DataFrame

USUAL_COLUMNS = ("rho", "h", "s", "cp", "viscosity", "conductivity", "prandtl")
_VALIDITY = ("valid", "extrapolated", "invalid")


class Result(EverydayNames[Value]):
    units: ClassVar[dict[str, str]]

    @property
    def _usual_columns(self) -> tuple[str, ...]:
        return USUAL_COLUMNS

    def __init__(self, states: OneState | ManyStates) -> None:
        self._states = states
        self._cache: dict[str, Value] = {}
        self._warned: set[str] = set()
        if isinstance(states, ManyStates) and states.failures:
            warn_of_gaps(states.failures, states.T.size, f"The first: {states.first_error}")

    @property
    def model(self) -> TransportModel:
        """The transport model of the metal's vapour."""
        return uncorrected(self._states.backend.model)

    # Hidden, or a type checker would accept any name.
    if not TYPE_CHECKING:

        def __getattr__(self, name):
            raise AttributeError(
                name if name.startswith("_") else str(unknown_name("property", name, self.units))
            )

    def __getstate__(self) -> dict[str, object]:
        return {"_states": self._states, "_cache": {}, "_warned": set()}

    def get(self, name: str) -> Value:
        """A property by name.

        Parameters
        ----------
        name : str
            A property, from `units`.

        Returns
        -------
        float or ndarray
            The value in SI.

        Raises
        ------
        AlkaliError
            If the name is unknown, or a single state lacks the property. An array gets NaN and a warning.

        Warns
        -----
        ExtrapolationWarning
            If the value is outside its source's range. A result warns once for each cause.
        """
        if name not in self._cache:
            self._cache[name] = self._evaluate(name, None)  # type: ignore[assignment]
        return self._cache[name]

    def uncertainty(self, name: str) -> Value:
        """A property's relative uncertainty u, which is a bound meant to hold at about 95 %.

        It is an estimate, except where a source states it. The inputs that gave the state are taken as exact.
        Those of T, p and Q that were not given have one. It raises and warns as `get` does.

        Parameters
        ----------
        name : str
            A property, from `units`.

        Returns
        -------
        float or ndarray
            A fraction of the value. Read a large one as a factor of 1 + u either way.
        """
        value = self._evaluate(name, self._states.pair)
        if self._states.backend.borrows_uncertainty:
            warn_if_borrowed(self._sources(name))
        return cast(Value, value)

    @overload
    def validity(self: "Result[float]", name: str = "viscosity") -> str: ...

    @overload
    def validity(self: "Result[Array]", name: str = "viscosity") -> Array: ...

    def validity(self, name: str = "viscosity") -> str | Array:
        """Whether a property is in range. This never warns.

        Parameters
        ----------
        name : str
            A property, from `units`.

        Returns
        -------
        str or ndarray
            "valid", "extrapolated" or "invalid", for each element.
        """
        self._refuse_if_never_given(name)
        at = self._states
        if isinstance(at, OneState):
            _, passed = at.evaluate(name)
            if any(limit.refuses for limit in passed):
                return "invalid"
            return "extrapolated" if passed else "valid"
        return np.array(_VALIDITY, object)[at.evaluate(name).status].reshape(at.shape)

    def source(self, name: str) -> str:
        """Where a property comes from.

        Parameters
        ----------
        name : str
            A property, from `units`.

        Returns
        -------
        str
            The sources, with any estimate called so.
        """
        return "; ".join(self._sources(name))

    def to_pandas(self, properties: Sequence[str] | None = None, *, uncertainty: bool = False) -> "DataFrame":
        """A DataFrame with one row for each state.

        Parameters
        ----------
        properties : sequence of str, optional
            The columns after T and p. By default they are the usual ones.
        uncertainty : bool
            Whether a column such as `cp_uncertainty` follows each property. It is relative.

        Returns
        -------
        pandas.DataFrame
            In SI, with NaN where a state lacks a value. Its `attrs["units"]` holds each column's unit.
        """
        from .frames import data_frame

        named = [properties] if isinstance(properties, str) else properties
        columns = {}
        units = {}
        for name in dict.fromkeys(["T", "p", *(self._usual_columns if named is None else named)]):
            is_asked = name in (named or ())
            try:
                columns[name] = self._column(name, None, is_asked)
                units[name] = self._property(name).unit
            except UndefinedPropertyError:
                if is_asked:
                    raise
                continue
            if uncertainty and self._property(name).name not in COORDINATES:
                key = f"{name}_uncertainty"
                columns[key] = self._column(name, self._states.pair, False)
                units[key] = "1"
                if self._states.backend.borrows_uncertainty:
                    warn_if_borrowed(self._sources(name))
        return data_frame(columns | self._labels(), units)

    def _column(self, name: str, given: UncertaintyInputs, tells_of_gaps: bool) -> Array:
        self._refuse_if_never_given(name)
        if isinstance(self._states, OneState):
            value, passed = self._states.evaluate(name, given)
            gaps = int(any(limit.refuses for limit in passed))
            values = np.array([np.nan if gaps else value])
        else:
            values, _, passed, gaps = self._states.evaluate(name, given)
        if gaps and tells_of_gaps:
            warn_of_gaps(gaps, values.size, self._states.backend.refusal(passed))
        self._warn_once(passed)
        return values

    def _labels(self) -> dict[str, Array]:
        """The last columns of `to_pandas`, which tell its rows apart."""
        raise NotImplementedError

    def _sources(self, name: str) -> list[str]:
        at = self._states
        self._property(name)  # raises for an unknown name, even where there is no state
        over_solid = at.backend.is_over_solid(at.T)
        listed = (each for region in at.regions() for each in at.backend.sources(name, region, over_solid))
        return list(dict.fromkeys(listed))

    def _property(self, name: str) -> Property:
        return self._states.backend.find_property(name)

    def _refuse_if_never_given(self, name: str) -> None:
        """Raises if this kind of result lacks the property in every state."""

    def _evaluate(self, name: str, given: UncertaintyInputs) -> Real:
        self._refuse_if_never_given(name)
        if isinstance(one := self._states, OneState):
            value, passed = one.evaluate(name, given)
            if passed:
                one.backend.raise_if_refused(passed, one.T, one.p)
                self._warn_once(passed)
            return value
        many = one
        result = many.evaluate(name, given)
        if result.refused:
            warn_of_gaps(result.refused, many.T.size, many.backend.refusal(result.passed))
        if result.passed:
            self._warn_once(result.passed)
        result.values.setflags(write=False)
        return result.values.reshape(many.shape)

    def _warn_once(self, passed: Iterable[Limit]) -> None:
        new = [limit for limit in passed if limit.message not in self._warned]
        self._states.backend.warn_of(new)
        self._warned.update(limit.message for limit in new)
