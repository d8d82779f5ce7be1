"""The adapters' only door to the core. What is not named here is free to change without them.

An adapter finds a `Backend`, flashes with a `HostFlash` and reads with `value_of`. One that writes a host's
own data files also samples the formulas, and prints their kernels in the host's syntax.
"""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, NoReturn

import numpy as np

from ._flash.flash import find_flash
from ._flash.pairs import ordered_pair
from ._flash.regions import REGION_OF_MARK, VAPOUR_MARK, Region, phase_name
from ._flash.watch import unwatched
from ._inputs.arrays import SCALARS, as_float
from ._kernels import emit, operations
from ._kernels.kernel import Kernel
from ._kernels.piecewise import DEGREE, Piecewise
from ._kernels.trace import Lookup, is_boolean
from ._parameters import scatterers
from ._parameters.buffer_gases import BufferGas, buffer_gases, find_gas
from ._parameters.fluid import Fluid, fluid_file_text, fluid_from_text, with_vapour
from ._parameters.scatterers import Scatterer
from ._physics import collisions, electrons, gases, gibbs, ionisation, kinetic, liquid_transport, reactions
from ._physics.corrected import uncorrected
from ._physics.electrons import ElectronTransport, Plasma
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
from ._properties.backend import Backend, find_backend, find_vapour_backend
from ._properties.catalogue import PROPERTIES
from ._properties.definition import Guarded
from ._properties.derivatives import Derivative
from ._properties.interface import AnyBackend, Name
from ._properties.limits import SATURATION_BAND, Limit
from ._properties.metastable import is_metastable
from ._properties.output import Output, UncertaintyInputs
from ._properties.states import ManyStates, at_composition, flashed_arrays, guarded
from ._properties.together import any_of, clear_vapour_kernel, values_and_trouble
from ._sources.reference import read_json
from ._types import Array

if TYPE_CHECKING:
    from ._physics.mixture_transport import MixtureTransport

__all__ = [  # noqa: RUF022
    # What is installed
    "DEFAULT_MODEL", "Fluid", "FluidLike", "ModelLike", "TransportModel", "find_fluid", "fluid_file_text",
    "fluid_from_text", "is_parameter_file", "read_json", "registry", "reserved_fluid",
    "BufferGas", "buffer_gases", "find_gas",
    # States and their properties
    "PROPERTIES", "REGION_OF_MARK", "VAPOUR_MARK", "AnyBackend", "Backend", "Derivative",
    "find_vapour_backend", "with_vapour", "Point", "HostFlash",
    "Limit", "ManyStates", "Name", "Output", "Region", "at_composition", "find_backend", "phase_name",
    "value_of", "is_metastable", "ordered_pair", "unwatched", "SATURATION_BAND",
    "mixture_backend_of", "Guarded", "guarded", "UncertaintyInputs",
    # Formulas and their kernels
    "DEGREE", "Kernel", "Liquid", "Lookup", "Piecewise", "Vapour", "any_of", "clear_vapour_kernel",
    "collisions", "dimer_series", "emit", "find_flash", "gibbs", "is_boolean", "kinetic", "liquid_transport",
    "operations", "saturation_curve", "values_and_trouble", "gases", "reactions",
    "uncorrected", "frozen_part", "reaction_factor", "ionisation", "mixture_transport",
    "ElectronTransport", "Plasma", "Scatterer", "electrons", "scatterers",
]  # fmt: skip

# The numbers of a backend's point: T, p and the marked quality, or a mixture's flat `MixtureNumbers`.
Point = tuple[float, ...]


def _plain(value: object) -> float:
    """Hosts take bare numbers, and `float` would drop a unit."""
    return float(value) if isinstance(value, SCALARS) else as_float("an input", value)


class HostFlash:
    """Two inputs in the host's order, which `scales` take to SI per kilogram.

    Hosts take the melting point as the pure metal's lowest temperature. A mixture has its `amounts` too.
    """

    def __init__(
        self,
        backend: AnyBackend,
        first: str,
        second: str,
        phase: str | None = None,
        scales: tuple[float, float] = (1.0, 1.0),
        amounts: Sequence[float] = (),
    ) -> None:
        self._arguments = backend, first, second, phase, scales, amounts
        self._first, self._second = scales
        self.pair = pair = backend.ordered_pair((first, second))
        self._backend = backend
        self._is_swapped = pair[0] != first
        self._amounts = amounts
        self._flash = flash = backend.flash(pair, phase, over_solid=False)
        self._solve = (lambda a, b: flash.scalar(a, b, *amounts)) if amounts else flash.scalar
        self._doubt_test = backend.doubt_test(flash)
        self.may_be_doubtful = self._doubt_test is not None

    def __reduce__(self) -> tuple[object, ...]:
        return HostFlash, self._arguments

    def one(self, a: float, b: float) -> Point:
        if type(a) is not float or type(b) is not float:
            a = _plain(a)
            b = _plain(b)
        a = a * self._first
        b = b * self._second
        if self._is_swapped:
            a, b = b, a
        return self._solve(a, b) or self._refuse(a, b)

    def _refuse(self, a: float, b: float) -> NoReturn:
        raise self._backend.explain(self._flash, a, b, *self._amounts)

    def many(self, a: Array, b: Array) -> ManyStates:
        """Of flat arrays."""
        a = a if self._first == 1 else a * self._first
        b = b if self._second == 1 else b * self._second
        if self._is_swapped:
            a, b = b, a
        amounts = (np.broadcast_to(each, a.shape) for each in self._amounts)
        return flashed_arrays(self._backend, self._flash, [a, b, *amounts], a.shape)

    def is_doubtful(self, state: Point) -> bool:
        """Whether the backend's `doubt` holds, as it does for a metastable phase."""
        return bool(self._doubt_test and self._doubt_test.scalar(*state)[0])


def value_of(
    backend: AnyBackend, name: Name | Guarded, state: Point, is_doubtful: bool = False, warns: bool = True
) -> float:
    """One value, with its error or warning."""
    value, passed = backend.output(name, backend.region_of(state)).scalar(*state)
    if passed or is_doubtful:
        backend.raise_if_refused(passed, state[0], state[1])
        if warns:
            backend.warn_of([*passed, backend.doubt] if is_doubtful else passed)
    return value


def mixture_backend_of(
    names: Mapping[Any, object], model: ModelLike, basis: str = "mole", condense: bool = False
) -> "tuple[AnyBackend, list[Any]]":
    """A metal in buffer gases, and the amounts in its order. Mixtures are imported only on first use."""
    from ._properties.mixtures.composition import find_mixture_backend
    from ._properties.mixtures.condensing import condensing

    backend, amounts = find_mixture_backend(names, model, basis)
    return condensing(backend) if condense else backend, amounts


def mixture_transport(*arguments: Any) -> "MixtureTransport":
    from ._physics.mixture_transport import MixtureTransport

    return MixtureTransport(*arguments)
