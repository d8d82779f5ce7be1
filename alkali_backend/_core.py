"""The adapters' only door to the core. What is not named here is free to change without them.

An adapter finds a `Backend`, flashes with a `HostFlash` and reads with `value_of`. One that writes a host's
own data files also samples the formulas, and prints their kernels in the host's syntax.
"""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, NoReturn

from ._arrays import SCALARS, as_float
from ._flash.diagnosis import explain
from ._flash.flash import find_flash
from ._flash.pairs import ordered_pair
from ._flash.regions import REGION_OF_MARK, VAPOUR_MARK, Region, phase_name, region_of
from ._flash.solver import Flashed
from ._flash.watch import watching
from ._kernels import emit, operations
from ._kernels.kernel import Kernel
from ._kernels.piecewise import DEGREE, Piecewise
from ._kernels.trace import Lookup, is_boolean
from ._parameters.buffer_gases import BufferGas, buffer_gases, find_gas
from ._parameters.fluid import Fluid, fluid_file_text, fluid_from_text
from ._physics import collisions, gases, gibbs, ionisation, kinetic, liquid_transport, reactions
from ._physics.corrected import uncorrected
from ._physics.models import TransportModel, dimer_series, frozen_part, reaction_factor
from ._physics.phases import Liquid, Vapour
from ._physics.saturation import saturation_curve
from ._plugins.registry import (
    DEFAULT_MODEL,
    FluidLike,
    ModelLike,
    find_fluid,
    is_parameter_file,
    registry,
    reserved_fluid,
)
from ._properties.backend import Backend, Name, find_backend
from ._properties.catalogue import PROPERTIES
from ._properties.derivatives import Derivative
from ._properties.limits import SATURATION_BAND, Limit
from ._properties.metastable import METASTABLE, is_metastable
from ._properties.output import Given, Output
from ._properties.states import ManyStates, at_composition, flashed_arrays
from ._properties.together import any_of, clear_vapour_kernel, values_and_trouble
from ._sources.reference import read_json
from ._types import Array

if TYPE_CHECKING:
    from ._physics.mixture_transport import MixtureTransport
    from ._properties.blend import Blend, ManyMixtures, OneMixture

__all__ = [  # noqa: RUF022
    # What is installed
    "DEFAULT_MODEL", "Fluid", "FluidLike", "ModelLike", "TransportModel", "find_fluid", "fluid_file_text",
    "fluid_from_text", "is_parameter_file", "read_json", "registry", "reserved_fluid",
    "BufferGas", "buffer_gases", "find_gas",
    # States and their properties
    "PROPERTIES", "REGION_OF_MARK", "VAPOUR_MARK", "Given", "Backend", "Derivative", "Flashed", "HostFlash",
    "Limit", "ManyStates", "Name", "Output", "Region", "at_composition", "find_backend", "phase_name",
    "region_of", "value_of", "is_metastable", "ordered_pair", "watching", "SATURATION_BAND",
    "Blend", "ManyMixtures", "OneMixture", "blend_of", "mixed",
    # Formulas and their kernels
    "DEGREE", "Kernel", "Liquid", "Lookup", "Piecewise", "Vapour", "any_of", "clear_vapour_kernel",
    "collisions", "dimer_series", "emit", "find_flash", "gibbs", "is_boolean", "kinetic", "liquid_transport",
    "operations", "saturation_curve", "values_and_trouble", "gases", "reactions",
    "uncorrected", "frozen_part", "reaction_factor", "ionisation", "mixture_transport",
]  # fmt: skip


def _plain(value: object) -> float:
    """Hosts take bare numbers, and `float` would drop a unit."""
    return float(value) if isinstance(value, SCALARS) else as_float("an input", value)


class HostFlash:
    """Two inputs in the host's order, which `scales` take to SI per kilogram.

    Hosts take the melting point as the lowest temperature.
    """

    def __init__(
        self,
        backend: Backend,
        first: str,
        second: str,
        phase: str | None = None,
        scales: tuple[float, float] = (1.0, 1.0),
    ) -> None:
        self._arguments = backend, first, second, phase, scales
        self._first, self._second = scales
        pair = ordered_pair((first, second))
        self._backend, self._is_swapped = backend, pair[0] != first
        self._flash = find_flash(backend.fluid, pair, phase, False)
        self._solve = self._flash.scalar
        self.is_imposed = self._flash.phase is not None

    def __reduce__(self) -> tuple[object, ...]:
        return HostFlash, self._arguments

    def one(self, a: float, b: float) -> Flashed:
        if type(a) is not float or type(b) is not float:
            a, b = _plain(a), _plain(b)
        a, b = a * self._first, b * self._second
        if self._is_swapped:
            a, b = b, a
        return self._solve(a, b) or self._refuse(a, b)

    def _refuse(self, a: float, b: float) -> NoReturn:
        raise explain(self._flash, a, b)

    def many(self, a: Array, b: Array) -> ManyStates:
        """Of flat arrays."""
        a, b = a if self._first == 1 else a * self._first, b if self._second == 1 else b * self._second
        if self._is_swapped:
            a, b = b, a
        return flashed_arrays(self._backend, self._flash, a, b, a.shape)

    def is_metastable(self, state: Flashed) -> bool:
        return self.is_imposed and bool(is_metastable(self._backend.fluid).scalar(*state)[0])


def value_of(
    backend: Backend, name: Name, state: Flashed, is_metastable: bool = False, warns: bool = True
) -> float:
    """One value, with its error or warning."""
    value, passed = backend.output(name, region_of(state[2])).scalar(*state)
    if passed or is_metastable:
        backend.raise_if_refused(passed, *state[:2])
        if warns:
            backend.warn_of([*passed, *[METASTABLE] * is_metastable])
    return value


def blend_of(names: Mapping[Any, object], model: ModelLike) -> "tuple[Blend, list[Any]]":
    """A metal in buffer gases, and the amounts in its order. Mixtures are imported only when they are
    used.
    """
    from ._properties.blend import find_blend

    return find_blend(names, model, "mole")


def mixed(
    blend: "Blend", name: str, value: object, p: object, amounts: list[Any]
) -> "OneMixture | ManyMixtures":
    from ._properties import blend as module

    return module.mixed(blend, name, value, p, amounts)


def mixture_transport(*arguments: Any) -> "MixtureTransport":
    from ._physics.mixture_transport import MixtureTransport

    return MixtureTransport(*arguments)
