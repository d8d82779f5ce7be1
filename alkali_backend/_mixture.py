"""`mixture`: a metal's vapour in buffer gases."""

from collections.abc import Mapping
from typing import Any, ClassVar, Literal, overload

from ._errors import AlkaliError
from ._parameters.fluid import Fluid
from ._plugins.registry import DEFAULT_MODEL, ModelLike
from ._properties.blend import ManyMixtures, OneMixture, find_blend, mixed
from ._properties.definition import Property, Value
from ._properties.mixture_catalogue import MIXTURE_PROPERTIES, MixtureProperties
from ._result import Result
from ._types import Array, ArrayLike


class Mixture(MixtureProperties[Value], Result[Value]):
    """One mixture or an array of them, as `mixture` makes it. Properties warn when they are asked for.

    Every name in `Mixture.units` is an attribute, in SI and per kilogram of mixture. `get`, `uncertainty`,
    `source` and `validity` also take names such as "mole_fraction:Cs2" and "binary_diffusion:Cs:Ar".
    """

    units: ClassVar[dict[str, str]] = {name: each.unit for name, each in MIXTURE_PROPERTIES.items()}

    _usual_columns = ("metal_fraction", *Result._usual_columns)
    _states: OneMixture | ManyMixtures

    @property
    def fluid(self) -> Fluid | None:
        """The metal's parameters, or None if the mixture names no metal."""
        return self._states.blend.fluid if self._states.blend.has_metal else None

    @property
    def mole_fractions(self) -> dict[str, Value]:
        """Of the atom, the dimer and each gas, by formula. A dimer is one particle, and they add up to 1."""
        return {name: self.get(f"mole_fraction:{name}") for name in self._states.blend.species}

    def binary_diffusion(self, first: str, second: str) -> Value:
        """The diffusion coefficient in m²/s of any two of the atom, the dimer and the six buffer gases.

        It belongs to this temperature and total pressure, and does not depend on the composition.
        """
        return self.get(f"binary_diffusion:{first}:{second}")

    def _property(self, name: str) -> Property:
        return self._states.blend.find_property(name)

    def _given(self) -> tuple[str, str]:
        return self._states.pair

    def _sources(self, name: str) -> list[str]:
        return list(dict.fromkeys(self._states.blend.sources(name, self._is_over_solid())))

    def _labels(self) -> dict[str, Array]:
        names = (f"mole_fraction:{each}" for each in self._states.blend.species)
        return {name: self._column(name, None, False) for name in names}

    def __repr__(self) -> str:
        at = self._states
        where = f"shape {at.shape}" if isinstance(at, ManyMixtures) else f"{at.T:.6g} K, {at.p:.6g} Pa"
        return f"<Mixture of {at.blend.name} ({self.model.name}): {where}>"


@overload
def mixture(
    composition: Mapping[Any, float | Literal["saturated"]],
    *,
    p: float,
    T: float | None = None,
    h: float | None = None,
    s: float | None = None,
    basis: str = "mole",
    model: ModelLike = DEFAULT_MODEL,
) -> Mixture[float]: ...


@overload
def mixture(
    composition: Mapping[Any, ArrayLike],
    *,
    p: ArrayLike,
    T: ArrayLike | None = None,
    h: ArrayLike | None = None,
    s: ArrayLike | None = None,
    basis: str = "mole",
    model: ModelLike = DEFAULT_MODEL,
) -> Mixture[Array]: ...


def mixture(
    composition: Mapping[Any, ArrayLike],
    *,
    p: ArrayLike | None = None,
    T: ArrayLike | None = None,
    h: ArrayLike | None = None,
    s: ArrayLike | None = None,
    basis: str = "mole",
    model: ModelLike = DEFAULT_MODEL,
) -> Mixture:
    """One metal's vapour, with its dimers in equilibrium, in any of He, Ne, Ar, Kr, Xe and N2.

    `composition` gives each one's amount in moles, of atoms for the metal, or by mass with `basis="mass"`.
    Amounts are normalised, and may be zero. The metal's may be "saturated", as over a pool or a crystal.
    Give the total pressure `p` with one of `T`, `h` and `s`. All are floats or arrays that broadcast, in SI.
    A scalar that would condense raises an `OutOfRangeError`; in an array it becomes NaN, with a warning.

    >>> round(mixture({"Cs": 0.05, "Ar": 0.95}, T=1100, p=1e5).viscosity * 1e6)
    59
    """
    if p is None or (T is None) + (h is None) + (s is None) != 2:
        given = [name for name, value in {"T": T, "p": p, "h": h, "s": s}.items() if value is not None]
        raise AlkaliError(f"A mixture needs p with one of T, h and s. Got: {', '.join(given) or 'none'}.")
    name, value = ("T", T) if T is not None else ("h", h) if h is not None else ("s", s)
    blend, amounts = find_blend(composition, model, basis)
    return Mixture(mixed(blend, name, value, p, amounts))
