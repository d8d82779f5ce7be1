"""A `cantera.Solution` that keeps a model's transport."""

import math
import os
from pathlib import Path
from typing import Any

import cantera as ct
import numpy as np

from .._core import (
    DEFAULT_MODEL,
    Aspect,
    Backend,
    Fluid,
    FluidLike,
    ModelLike,
    Region,
    TransportModel,
    at_composition,
    find_backend,
    find_fluid,
    gibbs,
    is_parameter_file,
    kinetic,
    registry,
    saturation_curve,
)
from .._errors import AlkaliError, IonisationWarning, warn
from . import _install as install
from ._paths import mechanism_path
from ._species import fluid_of, metal_indices


def _named_fluid(infile: Any) -> Fluid | None:
    """The fluid that `infile` stands for, unless it is a file for Cantera to find."""
    if isinstance(infile, Fluid) or is_parameter_file(str(infile)):
        return find_fluid(infile)
    if any(Path(folder, infile).is_file() for folder in ct.get_data_directories()):
        return None
    if not str(infile).endswith((".yaml", ".yml")):
        return find_fluid(str(infile))
    return registry().fluids.get(os.path.splitext(infile)[0].casefold())


def _source_of(fluid: Fluid, model: "ModelLike | None") -> dict[str, Any]:
    try:
        return {"infile": mechanism_path(fluid)}
    except AlkaliError:
        from ._mechanism import mechanism_text

        return {
            "yaml": mechanism_text(
                fluid, find_backend(fluid, DEFAULT_MODEL if model is None else model).model
            )
        }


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
    _installed: bytes = b""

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
        if named := _named_fluid(infile) if infile else None:
            options |= _source_of(named, model)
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
            self._backend, self._metal, self._installed = origin._backend, origin._metal, origin._installed
            return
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
        if install.reads_polynomials(self.transport_model):
            install.write_polynomials(self, fluid, model)
            self._installed = self._sample()

    def _sample(self) -> bytes:
        return bytes(self.get_viscosity_polynomial(self._metal[1]))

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
        settings = self.basis, self.selected_species, multipliers
        return _unpickle, (type(self), options | {"fluid": self.fluid, "model": self.model}, *settings)

    __reduce_ex__ = object.__reduce_ex__

    def _restore_if_lost(self) -> None:
        """A flame changes its gas's transport model from C++, where no Python code can see it."""
        name = self.transport_model
        if install.reads_polynomials(name) and self._sample() != self._installed:
            self._adopt(self.fluid, self.model)
            warn(
                "Cantera had dropped the model's transport, as it does when a flame's transport model "
                "changes, so a solve since then used Lennard-Jones values. It is now restored: solve again.",
                install.TransportWarning,
            )
        install.warn_if_ignored(name)

    def _mole_fractions(self) -> Any:
        """Of all species. A solver leaves slightly negative ones."""
        X = self.X if self.n_selected_species == self.n_species else self[:].X
        return np.maximum(X, 0.0)

    def _from_model(self, name: str) -> float:
        """A property of the metal alone at its partial pressure, with its error or warning."""
        X = self._mole_fractions()
        atoms, dimers = (float(X[k]) for k in self._metal)
        share = atoms + dimers
        if not share:
            return 0.0
        fluid, backend = self.fluid, self._backend
        point = T, p, x = self.T, self.P * share, dimers / share
        if not (
            fluid.melting_point <= T <= fluid.limits.vapour_temperature
            and p <= saturation_curve(fluid).highest_pressure
        ):
            at_composition(backend, T, p, x, fluid.melting_point)  # raises, with the range
        value, passed = backend.output(name, Region.FROZEN).scalar(*point)
        if any(limit.kind is IonisationWarning for limit in passed):
            # A buffer gas dilutes the electrons' share.
            electrons = backend.output("electron_conductivity_share", Region.FROZEN).scalar(*point)[0]
            if (
                share * electrons
                <= backend.output(name, Region.FROZEN, Aspect.UNCERTAINTY_AT_GIVEN_T).scalar(*point)[0]
            ):
                passed = [limit for limit in passed if limit.kind is not IonisationWarning]
        backend.raise_if_refused(passed, T, p)
        backend.warn_of(passed)
        return value

    @property
    def _is_default_phase(self) -> bool:
        return bool(self.n_species == 2 and not self.n_reactions)

    def _either(self, native: str, name: str) -> float:
        """The model itself on the default phase; elsewhere what the solvers use, with the range checked."""
        self._restore_if_lost()
        value = self._from_model(name)
        return value if self._is_default_phase else float(getattr(ct.Solution, native).__get__(self))

    @property
    def viscosity(self) -> float:
        """In Pa s, at the present composition."""
        return self._either("viscosity", "viscosity")

    @property
    def frozen_thermal_conductivity(self) -> float:
        """In W/(m K), without the heat that dissociation carries."""
        return self._either("thermal_conductivity", "conductivity_frozen")

    def _reaction_part_in_mixture(self) -> float:
        pD = ct.Solution.binary_diff_coeffs.__get__(self) * self.P
        heat = float(gibbs.StandardState(self.fluid.dissociation.gibbs_series, self.T).h)
        stoichiometry = dict(zip(self._metal, (2, -1), strict=True))
        return float(
            kinetic.mixture_reaction_conductivity(pD, heat, self.T, self._mole_fractions(), stoichiometry)
        )

    @property
    def reaction_thermal_conductivity(self) -> float:
        """In W/(m K): the heat that dissociation carries where the gas stays in equilibrium."""
        self._restore_if_lost()
        of_metal = self._from_model("conductivity_reaction")
        return of_metal if self.n_species == 2 else self._reaction_part_in_mixture()

    @property
    def equilibrium_thermal_conductivity(self) -> float:
        """In W/(m K): the frozen and the reaction part together."""
        frozen = self.frozen_thermal_conductivity
        if self.n_species > 2:
            return frozen + self._reaction_part_in_mixture()
        x = self._mole_fractions()[self._metal[1]]
        return frozen + float(self.model.conductivity_reaction(self.fluid, self.T, x))

    @property
    def thermal_conductivity(self) -> float:
        """In W/(m K). Frozen on a phase with reactions, whose solver carries their heat; else the total."""
        return self.frozen_thermal_conductivity if self.n_reactions else self.equilibrium_thermal_conductivity

    binary_diff_coeffs, species_viscosities = map(_kept, ("binary_diff_coeffs", "species_viscosities"))
    mix_diff_coeffs, mix_diff_coeffs_mass, mix_diff_coeffs_mole = (
        _kept(f"mix_diff_coeffs{basis}") for basis in ("", "_mass", "_mole")
    )


def _unpickle(
    cls: type[Solution], options: dict[str, Any], basis: str, selected: Any, multipliers: list[float]
) -> Solution:
    gas = cls.__new__(cls, **options)
    Solution.__init__(gas, **options)
    gas.basis, gas.selected_species = basis, selected
    for index, multiplier in enumerate(multipliers):
        gas.set_multiplier(multiplier, index)
    return gas  # type: ignore[no-any-return]


def _over_states(name: str) -> property:
    def getter(states: Any) -> Any:
        values = np.empty(states.size)
        for location in range(states.size):
            states._set_loc(location)
            values[location] = getattr(states._phase, name)
        return values.reshape(states.shape)

    return property(getter, doc=getattr(Solution, name).__doc__)


# SolutionArray forwards only the names that it knew when Cantera was imported.
for _part in ("frozen", "reaction", "equilibrium"):
    setattr(ct.SolutionArray, f"{_part}_thermal_conductivity", _over_states(f"{_part}_thermal_conductivity"))
