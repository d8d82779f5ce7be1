"""A `cantera.Solution` that keeps a model's transport."""

import copy
import inspect
import math
from collections.abc import Callable
from typing import Any

import cantera as ct
import numpy as np

from .._constants import R
from .._core import (
    Backend,
    Fluid,
    FluidLike,
    ModelLike,
    Region,
    TransportModel,
    find_backend,
    gibbs,
    reactions,
)
from .._errors import AlkaliError, warn
from .._types import Array
from . import _install as install
from ._paths import named_fluid, source_of
from ._ranges import metal_property
from ._species import fluid_of, metal_indices

_viscosity_polynomial = ct.Solution.get_viscosity_polynomial


def _native(gas: "Solution", name: str) -> float:
    return float(getattr(ct.Solution, name).__get__(gas))


def _polynomial_method(name: str) -> Callable[..., Any]:
    """One of Cantera's getters or setters of polynomials. What a user sets outlasts every restoring."""
    original = getattr(ct.Solution, name)

    def method(self: "Solution", *arguments: Any, **keywords: Any) -> Any:
        self._restore_if_lost()
        result = original(self, *arguments, **keywords)
        if name.startswith("set_"):
            given = inspect.signature(original).bind(self, *arguments, **keywords).args[1:]
            count = 1 if name.startswith(("set_viscosity", "set_thermal")) else 2
            self._own[name, *given[:count]] = copy.deepcopy(given[count:])
            self._note_polynomials()
        return result

    method.__doc__ = original.__doc__
    return method


def _kept(name: str) -> property:
    """One of Cantera's own getters, after a check that the model is still in place."""

    def getter(self: "Solution") -> Any:
        self._restore_if_lost()
        return getattr(ct.Solution, name).__get__(self)

    return property(getter, doc=getattr(ct.Solution, name).__doc__)


class Solution(ct.Solution):  # type: ignore[misc]
    """`Solution("cesium.yaml")`, or with the phase "reacting" or "buffered". Units are Cantera's.

    `infile` may also be a fluid's name, a parameter file, a `Fluid`, or any mechanism that holds the atom and
    the dimer. `rate_scale` multiplies the estimated rate constant. Other arguments are Cantera's.

    >>> gas = Solution("cesium.yaml")
    >>> gas.TP = 1000, 1e5
    >>> gas.equilibrate("TP")
    >>> round(gas.viscosity * 1e7)
    264
    """

    _backend: Backend
    _metal: tuple[int, int]
    _installed: bytes
    # Whether the phase is the metal alone with no other transport asked for, so that the model answers.
    _is_bare: bool
    # A user's own polynomials, by the name of the setter and the species.
    _own: dict[tuple[Any, ...], tuple[Any, ...]]

    def __new__(
        cls,
        infile: Any = "",
        name: str = "",
        *arguments: Any,
        fluid: "FluidLike | None" = None,
        model: "ModelLike | None" = None,
        rate_scale: float = 1.0,
        **options: Any,
    ) -> Any:
        # Cantera reads its input here and not in __init__, through the one base that fixes the layout.
        if named := named_fluid(infile) if infile else None:
            options |= source_of(named, model)
            infile = options.pop("infile", "")
        try:
            return ct.Solution.__base__.__new__(cls, infile, name, *arguments, **options)
        except ct.CanteraError as error:
            if "transport data" in str(error):
                bare = ct.Solution(infile, name, *arguments, **options | {"transport_model": None})
                install.require_transport_data(bare.species())
            raise

    def __init__(
        self,
        *arguments: Any,
        fluid: "FluidLike | None" = None,
        model: "ModelLike | None" = None,
        rate_scale: float = 1.0,
        **options: Any,
    ) -> None:
        super().__init__(*arguments, **options)
        if isinstance(origin := options.get("origin"), Solution):
            # A selection of species, which shares the original's transport.
            self.__dict__.update(vars(origin))
            return
        self._own = {}
        found = fluid_of(self, fluid)
        self._adopt(found, install.model_of(self, found, model))
        install.warn_of_other_equilibrium(self, found)
        if self.transport_model == "none" and "transport_model" not in options:
            self.transport_model = install.MIXTURE_AVERAGED
        install.warn_if_ignored(self.transport_model)
        if rate_scale != 1:
            self._scale_rate(rate_scale)

    def _adopt(self, fluid: Fluid, model: TransportModel) -> None:
        self._backend, self._metal = find_backend(fluid, model), metal_indices(self, fluid)
        self._weights = np.array([each.molecular_weight for each in self.species()])
        self._viscosity, self._conductivity = (
            self._backend.output(name, Region.FROZEN).kernel.scalar for name in ("viscosity", "conductivity")
        )
        if install.reads_polynomials(self.transport_model):
            install.write_polynomials(self, fluid, model)
            for (setter, *species), coefficients in self._own.items():
                getattr(ct.Solution, setter)(self, *species, *coefficients)
        self._note_polynomials()

    def _install(self, fluid: Fluid, model: TransportModel) -> None:
        """On request, the model replaces a user's own polynomials for the metal."""
        metal = set(metal_indices(self, fluid))
        self._own = {key: value for key, value in self._own.items() if metal.isdisjoint(key[1:])}
        self._adopt(fluid, model)

    def _note_polynomials(self) -> None:
        name = self.transport_model
        self._installed = self._sample() if install.reads_polynomials(name) else b""
        self._is_bare = self.n_species == 2 and not self._own and name in (install.MIXTURE_AVERAGED, "none")

    def _sample(self) -> bytes:
        sample: bytes = _viscosity_polynomial(self, self._metal[1]).tobytes()
        return sample

    def _scale_rate(self, scale: float) -> None:
        """In the rate constant itself, since Cantera's multipliers are lost by its copies and files."""
        atom, dimer = map(self.species_name, self._metal)
        found = [
            (i, r) for i, r in enumerate(self.reactions()) if {*r.reactants, *r.products} == {atom, dimer}
        ]
        if not (0 <= scale < math.inf and found):
            raise AlkaliError(
                "rate_scale takes a finite number from 0 up, and a phase with the reaction; "
                f"got {scale!r} for the phase {self.name!r}."
            )
        for index, reaction in found:
            entry = reaction.input_data
            entry["rate-constant"]["A"] *= float(scale)
            self.modify_reaction(index, ct.Reaction.from_dict(entry, self))

    @property
    def fluid(self) -> Fluid:
        return self._backend.fluid

    @property
    def model(self) -> TransportModel:
        return self._backend.model

    @property
    def transport_model(self) -> Any:
        """As in Cantera. The model is put back after a change."""
        return super().transport_model

    @transport_model.setter
    def transport_model(self, name: str | None) -> None:
        if name not in (None, "none"):
            install.require_transport_data(self.species())
        ct.Solution.transport_model.__set__(self, name or "none")
        self._adopt(self.fluid, self.model)
        install.warn_if_ignored(self.transport_model)

    def add_species(self, species: Any) -> None:
        if self.transport_model != "none":
            install.require_transport_data([species])
        super().add_species(species)
        self._adopt(self.fluid, self.model)

    def write_yaml(self, *arguments: Any, **options: Any) -> Any:
        warn(
            "A YAML file cannot hold the model's transport: stock Cantera will use its Lennard-Jones values. "
            "Load it with alkali_backend.cantera.Solution to get the model back.",
            install.TransportWarning,
        )
        return super().write_yaml(*arguments, **options)

    def __reduce__(self) -> tuple[Any, ...]:
        options = {"yaml": super().write_yaml(precision=17), "transport_model": self.transport_model}
        multipliers = [self.multiplier(i) for i in range(self.n_reactions)]
        settings = self.basis, self.selected_species, multipliers, self._own
        return _unpickle, (type(self), options | {"fluid": self.fluid, "model": self.model}, *settings)

    __reduce_ex__ = object.__reduce_ex__

    def _restore_if_lost(self) -> None:
        """A flame changes its gas's transport model from C++, where no Python code can see it."""
        name = self.transport_model
        if not install.reads_polynomials(name):
            self._note_polynomials()
        elif self._sample() != self._installed:
            self._adopt(self.fluid, self.model)
            warn(
                "Cantera had dropped the model's transport, as it does when a flame's transport model "
                "changes, so a solve since then used Lennard-Jones values. It is now restored: solve again.",
                install.TransportWarning,
            )
        install.warn_if_ignored(name)

    def _mole_fractions(self) -> Array:
        """Of all species. A solver leaves slightly negative ones."""
        X = self.X if self.n_selected_species == self.n_species else self[:].X
        return np.asarray(np.maximum(X, 0.0))

    def _checked(self, name: str) -> float | None:
        """Warns of the metal's range, and gives the model's value if that is what the getter should."""
        self._restore_if_lost()
        X = self._mole_fractions()
        value = metal_property(self._backend, name, self.T, self.P, X, self._metal, self._weights)
        return value if self._is_bare and not self.n_reactions else None

    def _quickly(self, kernel: Callable[..., tuple[float, bool]]) -> float | None:
        """The model's value where there is nothing to restore or to warn of."""
        try:
            if self._is_bare and self._sample() == self._installed and not self.n_reactions:
                X = self.X.tolist()
                atoms, dimers = X if self._metal[1] else X[::-1]
                value, trouble = kernel(self.T, self.P, dimers / (atoms + dimers))
                return None if trouble or dimers < 0 or atoms < 0 else value
        except (ArithmeticError, ValueError, ct.CanteraError, NotImplementedError):
            pass
        return None

    @property
    def viscosity(self) -> float:
        """In Pa s, at the present composition."""
        return self._quickly(self._viscosity) or self._checked("viscosity") or _native(self, "viscosity")

    @property
    def frozen_thermal_conductivity(self) -> float:
        """In W/(m K), without the heat that dissociation carries. It goes with `cp_mass`."""
        return self._checked("conductivity_frozen") or _native(self, "thermal_conductivity")

    def _heat_of_reaction(self) -> float:
        return float(gibbs.StandardState(self.fluid.dissociation.gibbs_series, self.T).h)

    def _reaction_part(self) -> float:
        X = self._mole_fractions()
        if self._is_bare:
            return float(self.model.conductivity_reaction(self.fluid, self.T, X[self._metal[1]] / X.sum()))
        pD = ct.Solution.binary_diff_coeffs.__get__(self) * self.P
        heats = np.array([self._heat_of_reaction() / (R * self.T)])
        return reactions.conductivity(self._counts(), heats, X, self.T / pD)

    def _counts(self) -> Array:
        counts = np.zeros((1, self.n_species))
        counts[0, list(self._metal)] = 2, -1
        return counts

    @property
    def reaction_thermal_conductivity(self) -> float:
        """In W/(m K): the heat that dissociation carries where the gas stays in equilibrium."""
        self._checked("conductivity_reaction")
        return self._reaction_part()

    @property
    def equilibrium_thermal_conductivity(self) -> float:
        """In W/(m K): the frozen and the reaction part together. It goes with `equilibrium_cp_mass`."""
        return self._quickly(self._conductivity) or self.frozen_thermal_conductivity + self._reaction_part()

    @property
    def thermal_conductivity(self) -> float:
        """In W/(m K). Frozen on a phase with reactions, whose solver carries their heat; else the total."""
        return self.frozen_thermal_conductivity if self.n_reactions else self.equilibrium_thermal_conductivity

    @property
    def equilibrium_cp_mass(self) -> float:
        """In J/(kg K): `cp_mass`, and the heat that the metal's dissociation takes up in equilibrium."""
        thermo, X = [self.species(k).thermo for k in self._metal], self._mole_fractions()
        heat = (2 * thermo[0].h(self.T) - thermo[1].h(self.T)) / 1000
        shift = reactions.heat_capacity(self._counts(), np.array([heat / (R * self.T)]), X)
        return float(self.cp_mass + 1000 * shift / self.mean_molecular_weight)


# Found by walking the class, so that a getter which a later Cantera adds is covered too.
for _name, _member in vars(ct.Transport).items():
    if _name not in vars(Solution) and not _name.startswith("_"):
        if inspect.isdatadescriptor(_member):
            setattr(Solution, _name, _kept(_name))
        elif _name.startswith(("get_", "set_")) and "polynomial" in _name:
            setattr(Solution, _name, _polynomial_method(_name))


def _unpickle(
    cls: type[Solution],
    options: dict[str, Any],
    basis: str,
    selected: Any,
    multipliers: list[float],
    own: dict[tuple[Any, ...], tuple[Any, ...]],
) -> Solution:
    gas = cls.__new__(cls, **options)
    Solution.__init__(gas, **options)
    gas._own = dict(own)
    gas._adopt(gas.fluid, gas.model)
    gas.basis, gas.selected_species = basis, selected
    for index, multiplier in enumerate(multipliers):
        gas.set_multiplier(multiplier, index)
    return gas  # type: ignore[no-any-return]
